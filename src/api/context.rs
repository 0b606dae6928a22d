//! One run on one gallery: the instance, the bounds and the clock.

use std::time::{Duration, Instant};

use super::geometry::Geometry;
use super::plan::{Plan, Strategy};
use super::{Options, Outcome, Probe, Progress, Seconds, Solution, Stage, Stats, Status};
use crate::base::{ErrorKind, Number, Result, Threshold};
use crate::engine::{self, Bounds, Demand, Outsider, Problem, Search, Task};
use crate::gallery::{Boundary, Gallery, Rectangle, Vertex};
use crate::geometry::Delivery;

pub(super) struct Context<'a, G: Geometry> {
    pub gallery: &'a Gallery,
    pub geometry: G,
    pub plan: Plan,
    /// `None` asks for the optimum.
    pub target: Option<Threshold<G::Distance>>,
    pub bounds: Bounds<G::Distance>,
    /// It is built when a solver first needs it.
    pub problem: Option<Problem<G::Instance>>,
    stopped: bool,
    /// The time of all work on the bounds, and of two parts of it.
    busy: Duration,
    pub seconds: Seconds,
}

impl<'a, G: Geometry> Context<'a, G> {
    /// Asks for the optimum, or whether `distance` can be reached.
    pub fn new(
        gallery: &'a Gallery,
        geometry: G,
        options: &Options,
        distance: Option<Number>,
    ) -> Result<Self> {
        let target = distance.map(|distance| geometry.at_least(distance)).transpose()?;
        options.check()?;
        Ok(Self::planned(gallery, geometry, options.plan(), target))
    }

    pub fn planned(
        gallery: &'a Gallery,
        geometry: G,
        plan: Plan,
        target: Option<Threshold<G::Distance>>,
    ) -> Self {
        let (bounds, problem, stopped, busy, seconds) = Default::default();
        Self { gallery, geometry, plan, target, bounds, problem, stopped, busy, seconds }
    }

    /// Does `work`, unless the run is stopped. This is the one place where that is no error.
    pub fn run<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        match (!self.stopped).then(|| work(self)).transpose() {
            Err(error) if error.kind() == ErrorKind::Stopped => {
                self.stopped = true;
                Ok(None)
            }
            outcome => outcome,
        }
    }

    /// Closes the bounds or moves one past the target, and counts the guards if that is asked.
    pub fn answer(&mut self) -> Result<()> {
        match (self.plan.strategy, self.target) {
            (Strategy::Search { .. }, None) => self.search(|search| search.optimise()),
            (Strategy::Search { .. }, Some(target)) => self.search(|search| search.decide(target)),
            (Strategy::Direct, _) => self.search(|search| search.optimise_directly()),
            (Strategy::Greedy { .. } | Strategy::Tree, _) => self.timed(G::construct),
        }?;
        match self.plan.fewest_guards && self.target.is_none() {
            true => self.search(|search| search.minimise_guards()),
            false => Ok(()),
        }
    }

    pub fn search<T>(
        &mut self,
        work: impl FnOnce(&mut Search<G::Instance>) -> Result<T>,
    ) -> Result<T> {
        self.timed(|this| {
            if this.problem.is_none() {
                this.report(Stage::Witnesses);
                let start = Instant::now();
                let bare = this.plan.bare_problem(this.gallery, this.geometry, Delivery::Cheapest);
                let built = bare.and_then(|bare| this.problem.insert(bare).add_first_witnesses());
                this.seconds.witnesses = start.elapsed().as_secs_f64();
                built?;
            }
            let Self {
                gallery,
                geometry,
                target,
                plan: Plan { observer, oracle, strategy, restrictions, .. },
                ..
            } = this;
            let report = |bounds: &Bounds<G::Distance>| {
                let progress = || {
                    Progress::of(Stage::Search, gallery, restrictions, *geometry, bounds, *target)
                };
                observer.iter().for_each(|observer| observer(&progress()));
            };
            let windows = *strategy == Strategy::Search { windows: true }
                && !oracle.wants_whole(gallery.vertex_count());
            let (problem, bounds) =
                (this.problem.as_mut().expect("it was built"), &mut this.bounds);
            work(&mut Search { problem, oracle, bounds, windows, report: &report })
        })
    }

    /// Where the witnesses of one of this run's tasks are. That of a required vertex is its point.
    pub fn rectangles(&self, task: &Task) -> Vec<Rectangle> {
        let problem = self.problem.as_ref().expect("the task came from it");
        let place = |&witness| match problem.demand(witness) {
            Demand::Sight(witness) => G::place(&problem.instance, witness),
            Demand::Guard(vertex) => {
                let Vertex { x, y, .. } = self.gallery.vertex(vertex);
                Rectangle::new([x, y], [x, y])
            }
        };
        task.witnesses.iter().map(place).collect()
    }

    /// For each witness of such a task, the required vertex that it stands for, if any.
    pub fn required(&self, task: &Task) -> Vec<Option<Vertex>> {
        let problem = self.problem.as_ref().expect("the task came from it");
        let vertex = |&witness| match problem.demand(witness) {
            Demand::Guard(vertex) => Some(self.gallery.vertex(vertex)),
            Demand::Sight(_) => None,
        };
        task.witnesses.iter().map(vertex).collect()
    }

    pub fn report(&self, stage: Stage) {
        self.plan.observer.iter().for_each(|observer| observer(&self.progress(stage)));
    }

    fn progress(&self, stage: Stage) -> Progress<'_> {
        Progress::of(
            stage,
            self.gallery,
            &self.plan.restrictions,
            self.geometry,
            &self.bounds,
            self.target,
        )
    }

    pub fn status(&self) -> Status {
        match (self.plan.strategy, Status::of(&self.bounds, self.target)) {
            // It claims no optimum, even where one guard is enough.
            (Strategy::Greedy { .. }, Status::Optimal) => Status::Feasible,
            (_, status) => status,
        }
    }

    pub fn solution(&self) -> Solution {
        let mut solution = self.progress(Stage::Search).solution();
        (solution.status, solution.stopped) = (self.status(), self.stopped);
        solution.stats = self.stats();
        solution
    }

    fn stats(&self) -> Stats {
        let (work, mut seconds) = (self.plan.oracle.work, self.seconds.clone());
        seconds.solver = work.time.as_secs_f64();
        seconds.paths += self.problem.as_ref().map_or(0.0, |at| at.distance_time.as_secs_f64());
        let outsider = self.plan.oracle.outsider.as_ref();
        seconds.confirmation = outsider.map(|_| work.confirmation.as_secs_f64());
        let busy = self.busy.saturating_sub(work.confirmation).as_secs_f64();
        seconds.search = busy - seconds.witnesses - seconds.paths - seconds.solver;
        let probe = |probe: &engine::Probe<G::Distance>| Probe {
            target: self.geometry.target(probe.threshold),
            outcome: match probe.feasible {
                Some(true) => Outcome::Feasible,
                Some(false) => Outcome::Infeasible,
                None => Outcome::Unknown,
            },
            solver_calls: probe.calls,
            seconds: probe.time.as_secs_f64(),
        };
        Stats {
            seconds,
            witnesses: self.problem.as_ref().map_or(0, |problem| problem.coverage.watchers.len()),
            solver_calls: work.calls,
            command_calls: outsider.map(Outsider::processes),
            variables: work.size.variables,
            clauses: work.size.clauses,
            probes: self.bounds.probes.iter().map(probe).collect(),
        }
    }

    fn timed<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (start, outcome) = (Instant::now(), work(self));
        self.busy += start.elapsed();
        outcome
    }
}
