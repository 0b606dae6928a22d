//! Decides one threshold by covering the witnesses in turn, with a window wherever that gets stuck.

use super::Decision;
use super::lane::{Halt, Lane, Round};
use super::window::turn;
use crate::base::{Csr, Result, Threshold};
use crate::engine::backend::Budget;
use crate::engine::tuning::{
    BEFORE_FORK, FIRST_ROUND, LEAST_FORK, LEAST_WINDOW, MANY_SIGHTINGS, SMALL_BUDGET,
    SMALL_INSTANCE, VERTICES_A_FORKED,
};
use crate::engine::{Instance, Oracle, Problem, WitnessId};

/// The guards are kept from one threshold to the next, so a lower one resumes the same sweep.
pub(super) struct Sweep<I: Instance> {
    lane: Lane<I>,
    /// The witnesses of each turn.
    order: Csr<WitnessId>,
    /// The last threshold that was left to the whole formula. New witnesses only make it harder.
    given_up: Option<Threshold<I::Distance>>,
}

impl<I: Instance> Sweep<I> {
    pub fn new(problem: &Problem<I>) -> Self {
        Self { lane: Lane::new(problem), order: Csr::default(), given_up: None }
    }

    /// Returns `None` if the instance is small and windows cost more than the whole formula would.
    ///
    /// A spot that needs a large window waits for a later round, as a small one may refute first.
    pub fn run(
        &mut self,
        problem: &mut Problem<I>,
        oracle: &mut Oracle,
        threshold: Threshold<I::Distance>,
        budget: Budget,
    ) -> Result<Option<Decision>> {
        let (coverage, vertices) = (&problem.coverage, problem.instance.vertex_count());
        let small = vertices <= SMALL_INSTANCE;
        let patience = match small {
            true if coverage.watchers.total() > MANY_SIGHTINGS * vertices => 0,
            true if self.given_up == Some(threshold) => 0,
            true => vertices.div_ceil(4),
            false => usize::MAX,
        };
        if self.order.total() < coverage.watchers.len() {
            let turns = coverage.witnesses().map(|at| (turn(coverage, at) as usize, at));
            self.order = Csr::grouped(u32::BITS as usize, turns);
            self.lane.placement.recount(problem);
        }
        if let Some(task) = problem.refuted_by_caps(threshold) {
            return Ok(Some(Decision::Refuted(task)));
        }
        self.lane.window.stop_aiming(problem, threshold);
        self.lane.placement.set_threshold(problem, threshold)?;
        let budget = if small { Some(SMALL_BUDGET) } else { budget };
        let sizes = LEAST_WINDOW..=FIRST_ROUND;
        let mut round = Round { sizes, budget, patience, postponed: Vec::new() };
        while self.order.iter().flatten().any(|&witness| !self.lane.placement.sees(witness)) {
            round.postponed = vec![false; vertices];
            match self.pass(problem, oracle, &mut round)? {
                Some(Halt::Refuted(task)) => return Ok(Some(Decision::Refuted(task))),
                Some(Halt::Unknown) if small => {
                    self.given_up = Some(threshold);
                    return Ok(None);
                }
                Some(Halt::Unknown) => return Ok(Some(Decision::Unknown)),
                None => round.sizes = round.sizes.end() * 2..=round.sizes.end() * 4,
            }
        }
        Ok(Some(Decision::Guards(self.lane.placement.guards())))
    }

    /// Gives each unseen witness its turn.
    fn pass(
        &mut self,
        problem: &mut Problem<I>,
        oracle: &mut Oracle,
        round: &mut Round,
    ) -> Result<Option<Halt>> {
        let (Self { lane, order, .. }, mut covered) = (self, 0);
        let (threshold, vertices) = (lane.placement.threshold, problem.instance.vertex_count());
        // A user's encoder or solver is not called for work that may be thrown away.
        let may_fork = *round.sizes.start() == LEAST_WINDOW && oracle.is_all_ours();
        let least_fork = LEAST_FORK.max(vertices / VERTICES_A_FORKED);
        for witnesses in order.iter() {
            for (index, &witness) in witnesses.iter().enumerate() {
                if covered == BEFORE_FORK && may_fork {
                    covered += 1;
                    let rest = &witnesses[index..];
                    let mut unseen = rest.iter().filter(|&&at| !lane.placement.sees(at));
                    if unseen.nth(least_fork).is_some()
                        && let Some(halt) = lane.fork(problem, oracle, round, rest)?
                    {
                        return Ok(Some(halt));
                    }
                }
                if lane.placement.sees(witness) {
                    continue;
                }
                if lane.needs_caps(problem, witness, covered == 0) {
                    lane.window.crowding = 0;
                    problem.find_caps(threshold)?;
                    if let Some(task) = problem.refuted_by_caps(threshold) {
                        return Ok(Some(Halt::Refuted(task)));
                    }
                }
                if let Some(halt) = lane.cover(problem, oracle, round, witness)? {
                    return Ok(Some(halt));
                }
                covered += 1;
            }
        }
        Ok(None)
    }
}
