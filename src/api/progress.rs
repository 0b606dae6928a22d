//! What a run reports on its way.

use super::geometry::Geometry;
use super::{Solution, Stage, Stats, Status};
use crate::base::{Dispersion, Distance, Number, Threshold, VertexId};
use crate::engine::Bounds;
use crate::gallery::{Boundary, Gallery, Restrictions};

/// The state of a run in progress.
pub struct Progress<'a> {
    stage: Stage,
    status: Status,
    gallery: &'a Gallery,
    restrictions: &'a Restrictions,
    guards: &'a [VertexId],
    least_guards: Option<usize>,
    lower: Dispersion,
    exact: Option<Vec<Number>>,
    upper: Dispersion,
    seeks_optimum: bool,
}

impl Status {
    pub(super) fn of<D: Distance>(bounds: &Bounds<D>, target: Option<Threshold<D>>) -> Self {
        match target {
            None if bounds.lower == bounds.upper => Self::Optimal,
            Some(target) if !target.is_met_by(bounds.upper) => Self::Infeasible,
            Some(target) if !target.is_met_by(bounds.lower) => Self::Unknown,
            _ if bounds.guards.is_empty() => Self::Unknown,
            _ => Self::Feasible,
        }
    }
}

impl<'a> Progress<'a> {
    pub(super) fn of<G: Geometry>(
        stage: Stage,
        gallery: &'a Gallery,
        restrictions: &'a Restrictions,
        geometry: G,
        bounds: &'a Bounds<G::Distance>,
        target: Option<Threshold<G::Distance>>,
    ) -> Self {
        Self {
            stage,
            status: Status::of(bounds, target),
            gallery,
            restrictions,
            guards: &bounds.guards,
            least_guards: bounds.least_guards,
            lower: geometry.dispersion(bounds.lower),
            exact: geometry.exact(bounds.lower),
            upper: geometry.dispersion(bounds.upper),
            seeks_optimum: target.is_none(),
        }
    }
}

impl Progress<'_> {
    /// What the run is busy with.
    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// What the bounds so far establish.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The dispersion of the best guard set so far, if there is one.
    pub fn lower_bound(&self) -> Option<Dispersion> {
        (!self.guards.is_empty()).then_some(self.lower)
    }

    /// It is proved that no guard set has a greater dispersion.
    pub fn upper_bound(&self) -> Dispersion {
        self.upper
    }

    /// What the run would return if it stopped now, without its measurements.
    pub fn solution(&self) -> Solution {
        self.snapshot().solution()
    }

    /// The same, to keep for later. It takes far less time and memory where guards are many.
    pub fn snapshot(&self) -> Snapshot {
        let (status, least_guards) = (self.status(), self.least_guards);
        let dispersion = self.lower_bound().filter(|_| status != Status::Infeasible);
        let guards = if dispersion.is_some() { self.guards } else { &[] };
        let rest = Solution {
            format: self.gallery.model().result_format(),
            model: self.gallery.model(),
            restrictions: self.restrictions.clone(),
            exact: dispersion.and(self.exact.clone()),
            status,
            dispersion,
            upper_bound: self.upper_bound(),
            vertices: self.gallery.vertex_count(),
            guards: Vec::new(),
            least_guards,
            stopped: least_guards.is_some_and(|least| least < guards.len())
                || status == Status::Unknown
                || (self.seeks_optimum && status == Status::Feasible),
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
