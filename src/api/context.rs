//! One run on one gallery: the instance, the bounds and the clock.

use std::time::{Duration, Instant};

use super::plan::{Plan, Strategy};
use super::{Options, Outcome, Probe, Progress, Seconds, Solution, Stage, Stats, Status};
use crate::base::{Error, ErrorKind, Number, Result, Threshold};
use crate::construct::greedy;
use crate::construct::tree::{self, Finding};
use crate::engine::{self, Bounds, Problem, Search, Task};
use crate::gallery::{Gallery, Length, Rectangle, Vertex};
use crate::geometry::orthogonal::{Delivery, Orthogonal};

pub(super) struct Context<'a> {
    pub gallery: &'a Gallery,
    pub plan: Plan,
    /// `None` asks for the optimum.
    pub target: Option<Threshold<Length>>,
    pub bounds: Bounds<Length>,
    /// It is built when a solver first needs it.
    pub problem: Option<Problem<Orthogonal<'a>>>,
    stopped: bool,
    /// The time of all work on the bounds, and of two parts of it.
    busy: Duration,
    seconds: Seconds,
}

impl<'a> Context<'a> {
    /// Asks for the optimum, or whether `distance` can be reached.
    pub fn new(gallery: &'a Gallery, options: &Options, distance: Option<Number>) -> Result<Self> {
        let least = distance.map(|distance| gallery.axes().at_least(distance)).transpose()?;
        options.check()?;
        Ok(Self::planned(gallery, options.plan(), least.map(Threshold::at_least)))
    }

    pub fn planned(gallery: &'a Gallery, plan: Plan, target: Option<Threshold<Length>>) -> Self {
        let (bounds, problem, stopped, busy, seconds) = Default::default();
        Self { gallery, plan, target, bounds, problem, stopped, busy, seconds }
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
            (Strategy::Greedy { start }, _) => self.timed(|this| this.with_greedy(start)),
            (Strategy::Tree, _) => self.timed(Self::with_tree),
        }?;
        match self.plan.fewest_guards && self.target.is_none() {
            true => self.search(|search| search.minimise_guards()),
            false => Ok(()),
        }
    }

    pub fn search<T>(
        &mut self,
        work: impl FnOnce(&mut Search<Orthogonal<'a>>) -> Result<T>,
    ) -> Result<T> {
        self.timed(|this| {
            if this.problem.is_none() {
                this.report(Stage::Witnesses);
                let (start, problem) =
                    (Instant::now(), this.plan.problem(this.gallery, Delivery::Cheapest));
                this.seconds.witnesses = start.elapsed().as_secs_f64();
                this.problem = Some(problem?);
            }
            let Self { gallery, target, plan: Plan { observer, oracle, strategy, .. }, .. } = this;
            let report = |bounds: &Bounds<Length>| {
                let progress = Progress { stage: Stage::Search, gallery, bounds, target: *target };
                observer.iter().for_each(|observer| observer(&progress));
            };
            let windows = *strategy == Strategy::Search { windows: true };
            let (problem, bounds) =
                (this.problem.as_mut().expect("it was built"), &mut this.bounds);
            work(&mut Search { problem, oracle, bounds, windows, report: &report })
        })
    }

    /// Where the witnesses of one of this run's tasks are.
    pub fn rectangles(&self, task: &Task) -> Vec<Rectangle> {
        let instance = &self.problem.as_ref().expect("the task came from it").instance;
        task.witnesses.iter().map(|&witness| instance.rectangle(witness)).collect()
    }

    pub fn report(&self, stage: Stage) {
        self.plan.observer.iter().for_each(|observer| observer(&self.progress(stage)));
    }

    fn progress(&self, stage: Stage) -> Progress<'_> {
        Progress { stage, gallery: self.gallery, bounds: &self.bounds, target: self.target }
    }

    pub fn status(&self) -> Status {
        match (self.plan.strategy, self.progress(Stage::Search).status()) {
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
        seconds.search =
            self.busy.as_secs_f64() - seconds.witnesses - seconds.paths - seconds.solver;
        let probe = |probe: &engine::Probe<Length>| Probe {
            target: self.gallery.axes().in_units(probe.threshold.least()),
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

    fn with_greedy(&mut self, first: Option<Vertex>) -> Result<()> {
        if self.target.is_some() {
            return Err(Error::unsupported(
                "the greedy method cannot decide a distance, as it never proves that one is out of reach",
            ));
        }
        self.report(Stage::Search);
        let (guards, start) =
            (greedy::guards(self.gallery.temporary(), first, &self.plan.control)?, Instant::now());
        let dispersion = match guards.len() {
            1 => Ok(Length::INFINITE),
            _ => Orthogonal::measure(self.gallery.temporary(), &guards, &self.plan.control),
        };
        self.seconds.paths = start.elapsed().as_secs_f64();
        (self.bounds.lower, self.bounds.guards) = (dispersion?, guards);
        Ok(())
    }

    fn with_tree(&mut self) -> Result<()> {
        self.report(Stage::Search);
        let (target, control) = (self.target.map(Threshold::least), self.plan.control.clone());
        tree::search(self.gallery.temporary(), target, &control, &mut |finding| {
            let bounds = &mut self.bounds;
            match finding {
                Finding::Guards(guards, lower) => (bounds.guards, bounds.lower) = (guards, lower),
                Finding::UpperBound(upper) => bounds.upper = upper,
                Finding::Probe { target, feasible, time } => {
                    let threshold = Threshold::at_least(target);
                    return bounds.probes.push(engine::Probe {
                        threshold,
                        feasible,
                        calls: 0,
                        time,
                    });
                }
            }
            self.report(Stage::Search);
        })
    }
}
