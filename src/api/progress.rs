//! What a run reports on its way.

use super::{Solution, Stage, Stats, Status};
use crate::base::{Dispersion, Threshold, VertexId};
use crate::engine::Bounds;
use crate::gallery::{Boundary, Gallery, Length};

/// The state of a run in progress.
pub struct Progress<'a> {
    pub(super) stage: Stage,
    pub(super) gallery: &'a Gallery,
    pub(super) bounds: &'a Bounds<Length>,
    pub(super) target: Option<Threshold<Length>>,
}

impl Progress<'_> {
    /// What the run is busy with.
    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// What the bounds so far establish.
    pub fn status(&self) -> Status {
        let &Bounds { lower, upper, .. } = self.bounds;
        match self.target {
            None if lower == upper => Status::Optimal,
            Some(target) if !target.is_met_by(upper) => Status::Infeasible,
            Some(target) if !target.is_met_by(lower) => Status::Unknown,
            _ if self.bounds.guards.is_empty() => Status::Unknown,
            _ => Status::Feasible,
        }
    }

    /// The dispersion of the best guard set so far, if there is one.
    pub fn lower_bound(&self) -> Option<Dispersion> {
        (!self.bounds.guards.is_empty()).then(|| self.gallery.axes().dispersion(self.bounds.lower))
    }

    /// It is proved that no guard set has a greater dispersion.
    pub fn upper_bound(&self) -> Dispersion {
        self.gallery.axes().dispersion(self.bounds.upper)
    }

    /// What the run would return if it stopped now, without its measurements.
    pub fn solution(&self) -> Solution {
        self.snapshot().solution()
    }

    /// The same, to keep for later. It takes far less time and memory where guards are many.
    pub fn snapshot(&self) -> Snapshot {
        let (status, least_guards) = (self.status(), self.bounds.least_guards);
        let dispersion = self.lower_bound().filter(|_| status != Status::Infeasible);
        let guards = if dispersion.is_some() { &self.bounds.guards[..] } else { &[] };
        let rest = Solution {
            format: self.gallery.model().result_format(),
            model: self.gallery.model(),
            exact: None,
            status,
            dispersion,
            upper_bound: self.upper_bound(),
            vertices: self.gallery.corners().len(),
            guards: Vec::new(),
            least_guards,
            stopped: least_guards.is_some_and(|least| least < guards.len())
                || status == Status::Unknown
                || (self.target.is_none() && status == Status::Feasible),
            stats: Stats::default(),
        };
        Snapshot { gallery: self.gallery.clone(), guards: guards.to_vec(), rest }
    }
}

/// What a run knew at one [report](Progress::snapshot).
#[derive(Clone, Debug)]
pub struct Snapshot {
    gallery: Gallery,
    guards: Vec<VertexId>,
    /// All but the guards.
    rest: Solution,
}

impl Snapshot {
    /// What the run would have returned if it had stopped then, without its measurements.
    pub fn solution(&self) -> Solution {
        Solution { guards: self.gallery.listed(&self.guards), ..self.rest.clone() }
    }
}
