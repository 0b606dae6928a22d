//! Decides thresholds on the whole problem, where witnesses come on demand and windows are large.
//!
//! Guards that are found afresh miss something new each time. So local search mends the last ones.
//! Where it fails, the witnesses that it kept missing are the likely cause, and the solver gets more and
//! more of the heaviest. Both efforts double in turn, and the solver's last task is the whole problem.

use std::cmp::Reverse;

use super::Decision;
use super::weighting::{Trail, Weighting};
use crate::base::{Distance, Result, Threshold, VertexId};
use crate::engine::backend::{Budget, Reply};
use crate::engine::tuning::{
    BISECTING_EFFORTS, FORGETTING, LEAST_CORE, SMALL_BUDGET, STEP_EFFORTS, WEIGHTING_TICKS,
};
use crate::engine::{Instance, Measured, Oracle, Problem, Site, Task};

pub(super) struct Resumption<D> {
    /// The whole problem, and how far it is measured.
    measured: Option<(Measured<D>, Threshold<D>)>,
    posed: Option<Threshold<D>>,
    trail: Trail,
}

impl<D: Distance> Resumption<D> {
    pub fn new(guards: &[VertexId]) -> Self {
        Self { measured: None, posed: None, trail: Trail::new(sites(guards)) }
    }

    pub fn run<I: Instance<Distance = D>>(
        &mut self,
        problem: &mut Problem<I>,
        oracle: &mut Oracle,
        threshold: Threshold<D>,
        budget: Budget,
    ) -> Result<Decision> {
        let (measured, _) = match self.measured.take().filter(|(_, radius)| threshold <= *radius) {
            Some(wide_enough) => self.measured.insert(wide_enough),
            None => {
                let measured = problem.measured(problem.without_conflicts(), threshold)?;
                self.measured.insert((measured, threshold))
            }
        };
        if self.posed.replace(threshold) != Some(threshold) {
            measured.pose(threshold);
            self.trail.weights.iter_mut().for_each(|weight| *weight = 1 + *weight / FORGETTING);
        }
        problem.update(&mut measured.task);
        let (task, trail) = (&measured.task, &mut self.trail);
        let efforts = std::iter::successors(Some(SMALL_BUDGET), |it| Some(it.saturating_mul(2)));
        for effort in efforts.take_while(|&effort| budget.is_none_or(|budget| effort <= budget)) {
            let ticks = WEIGHTING_TICKS.saturating_mul(effort as usize);
            if Weighting::new(task, trail).run(ticks, &problem.control)? {
                return Ok(Decision::Guards(
                    trail.guards.iter().map(|&at| task.vertices[at]).collect(),
                ));
            }
            let times = if budget.is_some() { BISECTING_EFFORTS } else { STEP_EFFORTS };
            let budgets = times.map(|times| effort.checked_mul(times));
            match heaviest_first(task, &trail.weights, oracle, budgets)? {
                Decision::Guards(guards) => {
                    trail.guards = sites(&guards);
                    return Ok(Decision::Guards(guards));
                }
                Decision::Refuted(core) => return Ok(Decision::Refuted(core)),
                Decision::Unknown => {}
            }
        }
        Ok(Decision::Unknown)
    }
}

fn sites(vertices: &[VertexId]) -> Vec<Site> {
    vertices.iter().map(|vertex| Site::new(vertex.index())).collect()
}

fn heaviest_first(
    task: &Task,
    weights: &[i64],
    oracle: &mut Oracle,
    budgets: [Budget; 2],
) -> Result<Decision> {
    let (mut heaviest, mut size) = (Vec::from_iter(0..weights.len()), LEAST_CORE);
    heaviest.sort_by_key(|&witness| Reverse(weights[witness]));
    loop {
        let core = heaviest.iter().copied().take(size);
        let used = task.watching(core.clone());
        let core = task.restricted(core, task.sites().filter(|&site| used[site]));
        match oracle.solve_in_turn(&core, budgets)? {
            Reply::Sat(_) if size < heaviest.len() => size *= 4,
            Reply::Sat(guards) => return Ok(Decision::Guards(guards)),
            Reply::Unsat => return Ok(Decision::Refuted(core)),
            Reply::Unknown => return Ok(Decision::Unknown),
        }
    }
}
