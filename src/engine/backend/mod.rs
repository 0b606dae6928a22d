//! The solvers, behind one trait.

#[cfg(feature = "cadical")]
mod cadical;
mod external;
mod linear;
mod varisat;

use std::sync::Arc;

pub use self::external::SolverCommand;
pub(crate) use self::varisat::prove;
use super::encode::{Literal, Sink};
use crate::base::{Control, Error, Result, named};

/// A solver with its formula. Nothing that it says is believed but a refutation.
pub(crate) trait Backend: Sink {
    /// Looks for a model in which the `assumed` literals hold, and gives its first `variables`.
    ///
    /// Being stopped is an error. Only a finished search may give [`Reply::Unsat`].
    fn solve(
        &mut self,
        variables: usize,
        assumed: &[Literal],
        budget: Budget,
    ) -> Result<Reply<Vec<bool>>>;

    /// After a refutation, the assumed literals that it blames. That is only a hint.
    fn blamed(&self) -> Vec<Literal> {
        Vec::new()
    }
}

/// Starts an empty solver. Only if the flag is set does it get assumptions or later clauses.
pub(crate) type Start =
    Arc<dyn for<'a> Fn(&'a Control, bool) -> Result<Box<dyn Backend + 'a>> + Send + Sync>;

/// About how many conflicts a solver may spend, or `None` for no limit. An ILP solver has none.
/// Effort is counted in steps and not in time, so that runs repeat exactly.
pub(crate) type Budget = Option<u32>;

pub(crate) enum Reply<T> {
    Sat(T),
    Unsat,
    /// The budget ran out.
    Unknown,
}

impl<T> Reply<T> {
    pub fn map<U>(self, next: impl FnOnce(T) -> U) -> Reply<U> {
        match self {
            Self::Sat(found) => Reply::Sat(next(found)),
            Self::Unsat => Reply::Unsat,
            Self::Unknown => Reply::Unknown,
        }
    }
}

/// The program that answers the formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Solver {
    /// The SAT solver varisat, which is always built.
    Varisat,
    /// The SAT solver CaDiCaL, which needs the cargo feature `cadical`.
    Cadical,
    /// The ILP solver microlp, which is always built.
    Microlp,
    /// The ILP solver HiGHS, which needs the cargo feature `highs`.
    Highs,
}

named!(Solver, "a solver", {
    Varisat => "varisat",
    Cadical => "cadical",
    Microlp => "microlp",
    Highs => "highs",
});

impl Solver {
    /// Whether this build has the solver.
    pub fn is_built(self) -> bool {
        match self {
            Self::Varisat | Self::Microlp => true,
            Self::Cadical => cfg!(feature = "cadical"),
            Self::Highs => cfg!(feature = "highs"),
        }
    }

    pub(crate) fn check_built(self) -> Result<()> {
        if self.is_built() { Ok(()) } else { Err(self.not_built()) }
    }

    fn not_built(self) -> Error {
        let tools = if self == Self::Highs { ", cmake and libclang" } else { "" };
        let message = format!(
            "this build has no {self}; to get it, run `cargo install --locked --path . --features \
             {self}` in the source folder, which needs a C++ compiler{tools}"
        );
        Error::unsupported(message)
    }

    pub(crate) fn start(
        self,
        control: &Control,
        incremental: bool,
    ) -> Result<Box<dyn Backend + '_>> {
        Ok(match self {
            Self::Varisat => Box::new(varisat::Varisat::new(control, incremental)),
            #[cfg(feature = "cadical")]
            Self::Cadical => Box::new(cadical::Cadical::new(control)),
            Self::Microlp => Box::new(linear::Linear::new(control, linear::with_microlp)),
            #[cfg(feature = "highs")]
            Self::Highs => Box::new(linear::Linear::new(control, linear::with_highs)),
            #[cfg(not(all(feature = "cadical", feature = "highs")))]
            _ => return Err(self.not_built()),
        })
    }

    fn failed(self, cause: impl std::fmt::Display) -> Error {
        Error::solver(format_args!("{self} failed: {cause}"))
    }
}
