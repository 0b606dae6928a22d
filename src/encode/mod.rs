//! From a task to clauses.

mod clauses;
mod dimacs;
mod pairwise;

pub(crate) use clauses::{ClauseSink, Formula, Literal};
pub(crate) use dimacs::write_dimacs;
pub(crate) use pairwise::encode;
