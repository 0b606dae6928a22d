//! The library's entry points. [`Options`] resolve into a plan, and a context carries it out.

mod certificate;
mod conflicts;
mod construct;
mod context;
mod explain;
mod export;
mod geometry;
mod instance;
mod method;
mod options;
mod plan;
mod progress;
mod solution;
mod solve;
mod stats;
mod tradeoff;

pub use certificate::{Certificate, certify};
pub use conflicts::conflicts;
pub use explain::{
    Argument, Clique, ClosePair, Counting, Exclusion, Explanation, explain, explain_distance,
};
pub use export::{export_dimacs, export_direct_lp, export_lp};
pub use instance::{Instance, instance};
pub use method::Method;
pub use options::Options;
pub use progress::{Progress, Snapshot};
pub use solution::{Solution, Status};
pub use solve::{decide, guard_sets, solve};
pub use stats::{Outcome, Probe, Seconds, Stage, Stats};
pub use tradeoff::{Tradeoff, TradeoffPoint, tradeoff};

#[cfg(test)]
mod tests;
