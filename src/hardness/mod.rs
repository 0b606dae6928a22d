//! The NP-hardness construction. It uses the solver as any other program would.

pub mod gadget;
pub mod reduction;
