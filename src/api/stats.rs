//! What a run did, and where its time went.

use std::fmt;

use serde::Serialize;

use crate::base::Number;

/// Measurements of one run. Unlike the answer, they may differ between runs and releases.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Stats {
    /// The time of each stage.
    pub seconds: Seconds,
    /// The number of minimal witnesses.
    pub witnesses: usize,
    /// The number of formulas given to the solver.
    pub solver_calls: usize,
    /// How often the [solver command](crate::Options::solver_command) ran, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub command_calls: Option<usize>,
    /// The variables of all those formulas together.
    pub variables: usize,
    /// The clauses of all those formulas together.
    pub clauses: usize,
    /// The targets that were tried, in order.
    pub probes: Vec<Probe>,
}

/// Wall-clock seconds for each stage. The stages do not overlap.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Seconds {
    /// Reading and validating the gallery. The library leaves this for its caller to fill in.
    pub read: f64,
    /// Finding the witnesses and their watchers.
    pub witnesses: f64,
    /// Building the graph of shortest paths, and measuring guard sets in it.
    pub paths: f64,
    /// Placing guards and growing windows.
    pub search: f64,
    /// Encoding and solving.
    pub solver: f64,
    /// Confirming the refutations of the solver command, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub confirmation: Option<f64>,
}

/// One target distance that was tried.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Probe {
    /// The dispersion that was asked for.
    pub target: Number,
    /// How it ended.
    pub outcome: Outcome,
    /// The number of formulas that it gave to the solver.
    pub solver_calls: usize,
    /// Its wall-clock time.
    pub seconds: f64,
}

/// How a [`Probe`] ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Outcome {
    /// A guard set reaches the target.
    Feasible,
    /// No guard set does.
    Infeasible,
    /// It was stopped, or its budget ran out.
    Unknown,
}

/// What a run is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Finding the witnesses and their watchers.
    Witnesses,
    /// Closing the bounds.
    Search,
    /// Shrinking the obstruction, and proving it.
    Obstruction,
}

impl fmt::Display for Stage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Witnesses => "finding witnesses",
            Self::Search => "searching",
            Self::Obstruction => "shrinking the obstruction",
        })
    }
}
