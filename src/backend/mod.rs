//! The solvers, behind a narrow trait.

mod varisat;

pub(crate) use self::varisat::Varisat;

use crate::encode::ClauseSink;
use crate::error::Result;

pub(crate) trait SatSolver: ClauseSink {
    /// The values of the first `variables` variables in a model, or `None` if there is no model.
    ///
    /// A solver that is stopped or fails gives an error, never `None`.
    fn solve(&mut self, variables: usize) -> Result<Option<Vec<bool>>>;
}
