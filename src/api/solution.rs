//! The answer to `solve` or `decide`, which is also the stored result format.

use std::fmt;

use serde::Serialize;

use super::Stats;
use crate::base::{Dispersion, Number};
use crate::check::{Claim, Declared};
use crate::gallery::{Model, Restrictions, Vertex};

/// What is known about a gallery after a run.
///
/// With `serde_json` it serialises to the result format: version 1, or 2 in the Euclidean model.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    pub(super) format: u32,
    /// The problem that was solved. JSON names it unless it is the orthogonal one.
    #[serde(skip_serializing_if = "Model::is_default")]
    pub model: Model,
    /// The vertices that were required or forbidden. If there are any, all other fields speak only
    /// of the guard sets that obey them.
    #[serde(flatten)]
    pub restrictions: Restrictions,
    /// What the run established.
    pub status: Status,
    /// The dispersion of `guards`, or `None` where there are no guards. In the Euclidean model it is
    /// rounded down to a double, so that the guards still reach it.
    pub dispersion: Option<Dispersion>,
    /// In the Euclidean model, the squared lengths of the segments of a shortest path between the
    /// closest two guards, ascending. A finite dispersion is the sum of their roots.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exact: Option<Vec<Number>>,
    /// It is proved that no guard set has a greater dispersion. It is rounded as `dispersion` is.
    pub upper_bound: Dispersion,
    /// The number of vertices of the gallery.
    pub vertices: usize,
    /// A guard set, by x and then by y. Only the greedy method may leave a redundant guard that is
    /// not required. It is empty when the status is infeasible, or when the run was stopped before it had any.
    pub guards: Vec<Vertex>,
    /// If the [fewest guards](crate::Options::fewest_guards) were asked for, it is proved that the
    /// optimum takes at least this many. Unless the run was stopped, `guards` has no more.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_guards: Option<usize>,
    /// Whether the time limit or a cancellation ended the run before it had all that was asked.
    pub stopped: bool,
    /// Measurements of the run.
    pub stats: Stats,
}

/// What a run established.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// The guards are proved to be the most dispersed.
    Optimal,
    /// The guards see everything and reach any distance that was asked for, but may not be best.
    Feasible,
    /// No guard set reaches the distance that was asked for.
    Infeasible,
    /// The run was stopped before it knew any of these.
    Unknown,
}

impl fmt::Display for Status {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::Infeasible => "infeasible",
            Self::Unknown => "unknown",
        })
    }
}

impl From<&Solution> for Claim {
    fn from(solution: &Solution) -> Self {
        let mut claim = Self::new(solution.guards.clone());
        (claim.dispersion, claim.upper_bound) = (solution.dispersion, Some(solution.upper_bound));
        (claim.optimal, claim.vertices) =
            (solution.status == Status::Optimal, Some(solution.vertices));
        (claim.model, claim.exact) = (Declared(Some(solution.model)), solution.exact.clone());
        claim.restrictions = solution.restrictions.clone();
        claim.least_guards = solution.least_guards;
        (claim.infeasible, claim.finished) =
            (solution.status == Status::Infeasible, !solution.stopped);
        claim
    }
}
