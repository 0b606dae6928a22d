//! Dispersive covering in the abstract: choose vertices so that each witness has a watcher, and the
//! closest two are as far apart as possible.
//!
//! A geometry supplies an [`Instance`]. The [`Search`] tries thresholds on it, and cuts each into
//! [`Task`]s. The [`Oracle`] encodes a task, gives it to a back end, and checks what comes back.

pub(crate) mod backend;
mod caps;
mod coverage;
pub(crate) mod encode;
mod instance;
pub(crate) mod obstruction;
mod oracle;
pub(crate) mod portfolio;
mod problem;
mod search;
mod task;
mod tuning;

pub(crate) use coverage::{WitnessId, minimal};
pub(crate) use instance::{Cap, Instance, Layout, Line, Spacing};
pub(crate) use oracle::{Oracle, Outsider};
pub(crate) use problem::{Demand, Problem};
pub(crate) use search::{Bounds, Probe, Sample, Search};
pub(crate) use task::Measured;
pub use task::{Site, Task};

#[cfg(test)]
mod tests;
