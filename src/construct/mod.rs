//! Guard sets that are built directly, with no solver and none of the shared geometry.

pub mod greedy;
pub(crate) mod tree;
