//! Staircases with a hook, which two guards see but whose optimum takes many.

use super::limits::positive;
use super::plan::Plan;
use super::random::Random;
use crate::base::Result;

/// The columns left of the staircase: the hook, and the gap beside it.
const HOOK: usize = 2;

/// A staircase of square steps, with a hook at its corner. It is simple, and nothing is random.
///
/// With K steps it has 2K + 6 vertices, and two guards see it. From 3 steps up, its optimum is 8
/// and takes ⌈K/2⌉ + 1 guards.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stairs {
    steps: u64,
    uneven: bool,
}

impl Default for Stairs {
    fn default() -> Self {
        Self { steps: 6, uneven: false }
    }
}

settings!(Stairs {
    /// The number of steps. The default is 6.
    steps: u64 => steps,
    /// Whether the steps have the sides 3, 1, 1, 3, 1, 1 and so on, instead of 2. With 3m + 1
    /// steps, from 7 up, the optimum is then 5 and takes 2m + 2 guards.
    uneven: bool => uneven,
});

impl Stairs {
    pub(super) fn plan(self, _: Random) -> Result<Plan> {
        let steps = positive("steps", self.steps)?;
        let (sides, height) = match self.uneven {
            true => ([3, 1, 1], steps + 2.0 * (steps / 3.0).ceil()),
            false => ([2, 2, 2], 2.0 * steps),
        };
        Plan::new([HOOK as f64 + height, height], 2.0 * steps + 6.0, move |canvas| {
            let mut width = 0;
            for side in sides.into_iter().cycle().take(steps as usize) {
                width += side;
                // The steps are square, so the width so far is also the depth.
                for y in (0..side).rev().map(|row| height as usize - width + row) {
                    let hook = [(0, HOOK), (0, 1)].get(y).copied();
                    canvas.band(1, hook.into_iter().chain([(HOOK, width)]))?;
                }
            }
            Ok(())
        })
    }
}
