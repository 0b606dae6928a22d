//! The solvers, behind a narrow trait.

#[cfg(feature = "cadical")]
mod cadical;
mod varisat;

use crate::control::Control;
use crate::encode::ClauseSink;
use crate::error::{Error, ErrorKind, Result};
use crate::names::named;

/// The program that answers the formulas.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Solver {
    /// The SAT solver varisat, which is always built.
    #[default]
    Varisat,
    /// The SAT solver CaDiCaL, which needs the cargo feature `cadical`.
    Cadical,
}

named!(Solver, "a solver", { Varisat => "varisat", Cadical => "cadical" });

impl Solver {
    /// Whether this build has the solver.
    pub fn is_built(self) -> bool {
        match self {
            Self::Varisat => true,
            Self::Cadical => cfg!(feature = "cadical"),
        }
    }

    pub(crate) fn check_built(self) -> Result<()> {
        if self.is_built() { Ok(()) } else { Err(self.not_built()) }
    }

    fn not_built(self) -> Error {
        let message = format!(
            "this build has no {self}; to get it, run `cargo install --locked --path . --features \
             {self}` in the source folder, which needs a C++ compiler"
        );
        Error::new(ErrorKind::Unsupported, message)
    }

    /// An empty solver. Only one that is `incremental` takes more clauses after it has solved.
    pub(crate) fn start(
        self,
        control: &Control,
        incremental: bool,
    ) -> Result<Box<dyn SatSolver + '_>> {
        match self {
            Self::Varisat => Ok(Box::new(varisat::Varisat::new(control, incremental))),
            #[cfg(feature = "cadical")]
            Self::Cadical => Ok(Box::new(cadical::Cadical::new(control))),
            #[allow(
                unreachable_patterns,
                reason = "which solvers are missing depends on the features"
            )]
            _ => Err(self.not_built()),
        }
    }
}

/// A solver's answer. One that is stopped or fails gives an error instead.
pub(crate) enum Reply<T> {
    Yes(T),
    No,
    /// Its patience ran out. That is counted in steps, not time, so that runs repeat exactly.
    Undecided,
}

impl<T> Reply<T> {
    pub fn and_then<U>(self, next: impl FnOnce(T) -> Result<U>) -> Result<Reply<U>> {
        Ok(match self {
            Self::Yes(found) => Reply::Yes(next(found)?),
            Self::No => Reply::No,
            Self::Undecided => Reply::Undecided,
        })
    }
}

pub(crate) trait SatSolver: ClauseSink {
    /// Finds the values of the first `variables` variables in a model.
    ///
    /// It gives up after about `patience` conflicts, or never if that is `None`.
    fn solve(&mut self, variables: usize, patience: Option<u32>) -> Result<Reply<Vec<bool>>>;
}
