//! Answers one target by covering the witnesses in turn, with a window wherever that gets stuck.

use super::placement::Placement;
use super::window::{Window, WindowOutcome};
use super::{Answer, Engine};
use crate::error::Result;
use crate::gallery::Length;
use crate::problem::{Problem, WitnessId};

/// The most vertices that a window takes in the first round.
const FIRST_ROUND: usize = 256;

/// The guards are kept from one target to the next, so a lower target resumes the same sweep.
pub(super) struct Sweep {
    placement: Placement,
    window: Window,
    order: Vec<WitnessId>,
}

impl Sweep {
    pub fn new(problem: &Problem) -> Self {
        let mut order: Vec<_> = problem.coverage.witnesses().collect();
        // Witnesses with many watchers go last, and are then mostly seen already.
        order.sort_by_key(|&witness| problem.coverage.watchers[witness].len().max(8).ilog2());
        Self { placement: Placement::new(problem), window: Window::new(problem), order }
    }

    /// A spot that needs a large window waits for a later round, as a small one may refute first.
    pub fn run(
        &mut self,
        problem: &Problem,
        engine: &mut Engine,
        target: Length,
    ) -> Result<Answer> {
        self.placement.retarget(problem, target);
        let mut open: Vec<_> =
            self.order.iter().copied().filter(|&witness| !self.placement.sees(witness)).collect();
        let mut sizes = Window::LEAST_SIZE..=FIRST_ROUND;
        while !open.is_empty() {
            for witness in std::mem::take(&mut open) {
                if self.placement.sees(witness) {
                    continue;
                }
                problem.control.check()?;
                if self.placement.try_cover(problem, witness) {
                    continue;
                }
                match self.window.resolve(
                    problem,
                    engine,
                    &mut self.placement,
                    witness,
                    sizes.clone(),
                )? {
                    WindowOutcome::Repaired => {}
                    WindowOutcome::Refuted(task) => return Ok(Answer::Refuted(task)),
                    WindowOutcome::TooSmall => open.push(witness),
                }
            }
            sizes = sizes.end() * 2..=sizes.end() * 4;
        }
        Ok(Answer::Guards(self.placement.guards()))
    }
}
