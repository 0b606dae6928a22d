//! Tools for experiments. They use the solver as any other program would.

pub mod crosscheck;
pub mod generate;
