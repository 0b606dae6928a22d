//! The independent ways to an answer.

use crate::names::named;

/// How a gallery is solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Exact, with a SAT solver.
    Sat,
    /// Exact, with an integer linear programming solver.
    Ilp,
}

named!(Method, "a method", {
    Sat => "sat",
    Ilp => "ilp",
});
