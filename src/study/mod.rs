//! Tools for experiments. They use the solver as any other program would.

pub mod campaign;
pub mod census;
pub mod crosscheck;
pub mod generate;
mod shard;

pub use shard::Shard;
