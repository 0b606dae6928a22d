//! The search for the optimum: a lower bound from guards, an upper bound from refutations.

mod direct;
mod fewest;
mod lane;
mod listing;
mod placement;
mod refutation;
mod resumption;
mod schedule;
mod sweep;
mod table;
mod weighting;
mod window;

use std::time::{Duration, Instant};

pub(crate) use fewest::Sample;
use resumption::Resumption;
use schedule::{Finding, Schedule};
use sweep::Sweep;
use table::Table;

use super::backend::{Budget, Reply};
use super::coverage::Coverage;
use super::tuning::{LONG_AISLE, MANY_PAIRS, MOST_SITES, SMALL_INSTANCE, SMALL_TASK};
use super::{Instance, Oracle, Problem, Task};
use crate::base::{Distance, Error, Result, Threshold, VertexId, or_past_limit};

/// What is known so far.
pub(crate) struct Bounds<D> {
    /// The best guard set, with no redundant guard; empty until one is found.
    pub guards: Vec<VertexId>,
    /// The dispersion of `guards`.
    pub lower: D,
    /// No guard set has a greater dispersion.
    pub upper: D,
    /// The task that gave the upper bound. Its witnesses have all their watchers.
    pub refuted: Option<Task>,
    /// If that is asked, no guard set that reaches `lower` has fewer guards.
    pub least_guards: Option<usize>,
    pub probes: Vec<Probe<D>>,
}

impl<D: Distance> Default for Bounds<D> {
    fn default() -> Self {
        let (guards, probes) = Default::default();
        Self {
            guards,
            lower: D::ZERO,
            upper: D::INFINITE,
            refuted: None,
            least_guards: None,
            probes,
        }
    }
}

/// One threshold that was tried.
pub(crate) struct Probe<D> {
    pub threshold: Threshold<D>,
    /// `None` if it was stopped, or the budget ran out.
    pub feasible: Option<bool>,
    pub calls: usize,
    pub time: Duration,
}

/// What came of one threshold.
enum Decision {
    Guards(Vec<VertexId>),
    /// A part of the problem that has no solution.
    Refuted(Task),
    Unknown,
}

/// How thresholds become tasks, with what is kept from one to the next.
enum Way<I: Instance> {
    Windows(Box<Sweep<I>>),
    /// The whole problem each time, as no window would be small.
    Table(Table<I::Distance>),
    /// The same, once windows have failed on a problem that gains witnesses.
    Resuming(Box<Resumption<I::Distance>>),
    /// The whole problem, and not even presolved.
    AsGiven,
}

pub(crate) struct Search<'a, I: Instance> {
    pub problem: &'a mut Problem<I>,
    pub oracle: &'a mut Oracle,
    pub bounds: &'a mut Bounds<I::Distance>,
    /// Whether to solve in windows, or give the solver the whole formula.
    pub windows: bool,
    /// Called when a bound moves.
    pub report: &'a dyn Fn(&Bounds<I::Distance>),
}

impl<I: Instance> Search<'_, I> {
    /// Closes the bounds. Both only ever move to distances that occur.
    pub fn optimise(&mut self) -> Result<()> {
        let guess = self.problem.instance.typical_distance();
        self.start(Threshold::at_least(guess))?;
        let mut schedule = Schedule::new(
            guess.max(self.bounds.lower.doubled()),
            self.oracle.portfolio && self.windows,
        );
        let mut way = self.way();
        while self.bounds.lower < self.bounds.upper {
            let finding = self.probe(&mut way, schedule.threshold, schedule.budget, true);
            // The optimum can be found without a threshold that is too costly to pose.
            let finding = if schedule.is_above {
                or_past_limit(finding, || Ok(Finding::Unknown))
            } else {
                finding
            }?;
            if matches!(way, Way::Resuming(_)) {
                schedule.creep();
            }
            schedule.is_costly |= matches!(&way, Way::Table(table) if table.entries() > MANY_PAIRS);
            schedule.advance(finding, self.bounds);
        }
        Ok(())
    }

    /// Moves one of the bounds past `threshold`.
    pub fn decide(&mut self, threshold: Threshold<I::Distance>) -> Result<()> {
        let guess = Threshold::at_least(self.problem.instance.typical_distance());
        self.start(guess.min(threshold))?;
        if !threshold.is_met_by(self.bounds.lower) {
            let mut way = self.way();
            self.probe(&mut way, threshold, None, false)?;
        }
        Ok(())
    }

    fn way(&self) -> Way<I> {
        let Coverage { watchers, seen } = &self.problem.coverage;
        let may_be_aisles =
            watchers.total() >= LONG_AISLE * watchers.len() && seen.len() <= MOST_SITES;
        match self.windows {
            true if self.oracle.portfolio
                && may_be_aisles
                && self.problem.without_conflicts().is_all_aisles() =>
            {
                Way::Table(Table::new())
            }
            true => Way::Windows(Box::new(Sweep::new(self.problem))),
            false => Way::AsGiven,
        }
    }

    /// Starts from a guard set that ignores distances. Those are prepared up to `radius`, unless one
    /// guard a part is enough, as in a convex room, where they can be quadratic.
    fn start(&mut self, radius: Threshold<I::Distance>) -> Result<()> {
        while self.bounds.guards.is_empty() {
            let guards = self.problem.coverage.greedy_cover();
            if guards.len() > self.problem.instance.parts() {
                self.problem.prepare(radius)?;
            }
            self.offer(&guards)?;
        }
        Ok(())
    }

    /// Takes guards that see the witnesses so far. Returns whether they see everything.
    fn offer(&mut self, guards: &[VertexId]) -> Result<bool> {
        let Some(guards) = self.problem.confirm(guards)? else { return Ok(false) };
        let dispersion = self.problem.dispersion(&guards)?;
        if dispersion > self.bounds.lower {
            (self.bounds.guards, self.bounds.lower) = (guards, dispersion);
        }
        self.announce().map(|()| true)
    }

    /// Takes the upper bound that a `refuted` task proves.
    fn bound_by(&mut self, upper: I::Distance, refuted: Task) -> Result<()> {
        (self.bounds.upper, self.bounds.refuted) = (upper, Some(refuted));
        self.announce()
    }

    fn announce(&self) -> Result<()> {
        if self.bounds.lower > self.bounds.upper {
            return Err(Error::solver("guards beat a bound that the solver proved"));
        }
        (self.report)(self.bounds);
        Ok(())
    }

    /// Tries one threshold. With `tighten`, a window that refutes it is solved to its own optimum.
    fn probe(
        &mut self,
        way: &mut Way<I>,
        threshold: Threshold<I::Distance>,
        budget: Budget,
        tighten: bool,
    ) -> Result<Finding> {
        let (start, calls) = (Instant::now(), self.oracle.work.calls);
        let mut attempt = || loop {
            match self.try_known_witnesses(way, threshold, budget)? {
                Decision::Guards(guards) if self.offer(&guards)? => return Ok(Finding::Reached),
                Decision::Guards(_) => {}
                Decision::Refuted(task) => {
                    return match way {
                        Way::Table(table) => {
                            self.bound_by(table.longest(threshold), task).map(|()| Finding::Refuted)
                        }
                        // Its tasks are too hard to solve a dozen more times.
                        Way::Resuming(_) => self.refute(task, threshold, false),
                        _ => self.refute(task, threshold, tighten),
                    };
                }
                Decision::Unknown => return Ok(Finding::Unknown),
            }
        };
        let finding = attempt();
        let decided = finding.as_ref().ok().filter(|&&finding| finding != Finding::Unknown);
        self.bounds.probes.push(Probe {
            threshold,
            feasible: decided.map(|&finding| finding == Finding::Reached),
            calls: self.oracle.work.calls - calls,
            time: start.elapsed(),
        });
        finding
    }

    fn try_known_witnesses(
        &mut self,
        way: &mut Way<I>,
        threshold: Threshold<I::Distance>,
        budget: Budget,
    ) -> Result<Decision> {
        self.problem.prepare(threshold)?;
        let may_resume = self.oracle.portfolio
            && self.problem.has_grown
            && self.problem.instance.vertex_count() <= SMALL_INSTANCE;
        let resuming = || Way::Resuming(Box::new(Resumption::new(&self.bounds.guards)));
        let task = match way {
            Way::Windows(sweep) => match sweep.run(self.problem, self.oracle, threshold, budget)? {
                Some(Decision::Refuted(task)) if may_resume && task.vertices.len() > SMALL_TASK => {
                    *way = resuming();
                    return Ok(Decision::Refuted(task));
                }
                Some(decision) => return Ok(decision),
                None if may_resume => {
                    *way = resuming();
                    return self.try_known_witnesses(way, threshold, budget);
                }
                None => self.problem.whole(threshold)?,
            },
            Way::Resuming(last) => return last.run(self.problem, self.oracle, threshold, budget),
            Way::Table(table) => {
                match or_past_limit(table.pose(self.problem, threshold).map(Some), || Ok(None))? {
                    Some(task) => task,
                    None => {
                        *way = Way::Windows(Box::new(Sweep::new(self.problem)));
                        return self.try_known_witnesses(way, threshold, budget);
                    }
                }
            }
            Way::AsGiven => self.problem.whole(threshold)?,
        };
        let reply = match way {
            Way::AsGiven => self.oracle.solve_as_given(&task, budget)?,
            _ => self.oracle.solve(&task, budget)?,
        };
        Ok(match reply {
            Reply::Sat(guards) => Decision::Guards(guards),
            Reply::Unsat => Decision::Refuted(task),
            Reply::Unknown => Decision::Unknown,
        })
    }
}
