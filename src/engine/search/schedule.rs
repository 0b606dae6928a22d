//! Which threshold to try next, and how hard.
//!
//! Thresholds near the optimum can be very hard, and refuting one costs the most. So the bisection
//! gives up on a hard one and looks below it. When only hard ones are left it steps upwards, which
//! pays for one refutation only. Before that it may look above the hard ones, where counting is
//! cheap, so that a run which is stopped has a good upper bound.
//!
//! The search ends because every threshold lies between the bounds. One that is decided moves a
//! bound to another of the finitely many distances. One that is not narrows the range to bisect,
//! until a step is taken, and a step has no budget.

use super::Bounds;
use crate::base::{Distance, Threshold};
use crate::engine::backend::Budget;
use crate::engine::tuning::{
    CREEPING_GAP, MOST_DESCENTS, MOST_STEPS, NARROW_GAP, SMALL_BUDGET, STEP_BUDGET, WIDE_GAP,
};

/// How the last probe ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Finding {
    Reached,
    Refuted,
    /// Refuted, and the upper bound is now the optimum of a small window.
    Tightened,
    Unknown,
}

/// How an upward step is taken. A packing can be much easier to find near the upper bound, where
/// it is nearly forced, so a step that does not come soon waits for a look there.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stride {
    Trying,
    Leaping,
    Insisting,
}

pub(super) struct Schedule<D> {
    pub threshold: Threshold<D>,
    pub budget: Budget,
    /// The budget of the bisection.
    allowance: u32,
    /// The least distance that was too hard for it.
    hard: Option<D>,
    /// The greatest, if thresholds above that are to be tried.
    last_hard: Option<D>,
    looks_above: bool,
    /// A hard threshold within this ratio of the lower bound ends the bisection.
    narrow_gap: f64,
    /// Whether the threshold is one of those.
    pub is_above: bool,
    /// Whether a higher threshold costs much more to pose.
    pub is_costly: bool,
    stride: Stride,
    descents: u32,
    steps: u32,
}

impl<D: Distance> Schedule<D> {
    pub fn new(first: D, looks_above: bool) -> Self {
        Self {
            threshold: Threshold::at_least(first),
            budget: Some(SMALL_BUDGET),
            allowance: SMALL_BUDGET,
            hard: None,
            last_hard: None,
            looks_above,
            narrow_gap: NARROW_GAP,
            is_above: false,
            is_costly: false,
            stride: Stride::Trying,
            descents: 0,
            steps: 0,
        }
    }

    /// For a search in which guards are cheap to find, and every refutation is dear.
    pub fn creep(&mut self) {
        (self.looks_above, self.narrow_gap) = (false, CREEPING_GAP);
    }

    /// A threshold above all hard ones, if the upper bound leaves more than `gap` of room.
    fn above(&self, lower: D, upper: D, gap: f64) -> Option<Threshold<D>> {
        let hard = self.last_hard.filter(|&hard| hard.approximate() * gap < upper.approximate())?;
        let end = upper.min(a_quarter_more(hard));
        let next = Some(hard.midway(end)).filter(|&next| next > hard && next < lower.doubled());
        next.map(Threshold::more_than)
    }

    pub fn advance(&mut self, finding: Finding, &Bounds { lower, upper, .. }: &Bounds<D>) {
        match finding {
            Finding::Unknown if self.budget == Some(STEP_BUDGET) => {
                self.stride =
                    if self.stride == Stride::Trying { Stride::Leaping } else { Stride::Insisting }
            }
            Finding::Unknown => {
                let distance = Some(self.threshold.distance);
                self.hard = if self.is_above { self.hard } else { distance };
                self.last_hard = self
                    .last_hard
                    .filter(|&hard| hard < upper)
                    .max(distance)
                    .filter(|_| self.looks_above);
            }
            Finding::Tightened => self.descents += 1,
            Finding::Reached if self.budget.is_none_or(|budget| budget == STEP_BUDGET) => {
                (self.steps, self.stride) = (self.steps + 1, Stride::Trying)
            }
            Finding::Reached | Finding::Refuted => {}
        }
        if lower == upper {
            return;
        }
        if self.steps == MOST_STEPS {
            (self.steps, self.hard, self.allowance) = (0, None, self.allowance.saturating_mul(4));
        }
        let (step, top) = (Threshold::more_than(lower), Threshold::at_least(upper));
        let hard = self.hard.filter(|&hard| hard < upper);
        let is_narrow = |hard: D| hard.approximate() <= lower.approximate() * self.narrow_gap;
        // A wide gap above goes before the bisection below, and a narrow one after it.
        let above = hard.and_then(|hard| {
            self.above(lower, upper, if is_narrow(hard) { NARROW_GAP } else { WIDE_GAP })
        });
        let above = above.filter(|above| !above.is_met_by(lower));
        self.is_above = above.is_some();
        self.threshold = above.unwrap_or_else(|| match hard {
            Some(hard) if is_narrow(hard) => step,
            Some(hard) => Threshold::more_than(lower.midway(hard)),
            None if upper == D::INFINITE && self.is_costly => {
                Threshold::more_than(a_quarter_more(lower))
            }
            None if upper == D::INFINITE => Threshold::at_least(lower.doubled()),
            // The tightest spot so far often decides, and the sweep resumes where it stopped.
            None if finding == Finding::Tightened && self.descents < MOST_DESCENTS => top,
            None if finding == Finding::Reached && self.descents >= MOST_DESCENTS => top,
            None => Threshold::more_than(lower.midway(upper)),
        });
        self.budget = (self.threshold != step).then_some(self.allowance);
        let leap = lower.midway(upper);
        if self.budget.is_none() && self.looks_above && leap > lower && upper < D::INFINITE {
            (self.threshold, self.budget) = match self.stride {
                Stride::Trying => (step, Some(STEP_BUDGET)),
                Stride::Leaping => (Threshold::more_than(leap.midway(upper)), Some(STEP_BUDGET)),
                Stride::Insisting => (step, None),
            };
        }
        debug_assert!(!self.threshold.is_met_by(lower) && self.threshold.is_met_by(upper));
    }
}

fn a_quarter_more<D: Distance>(distance: D) -> D {
    let towards = |end: D| if distance < end { distance.midway(end) } else { distance };
    towards(towards(distance.doubled()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::tests::Hops;

    #[test]
    fn the_bounds_close_even_if_every_budget_runs_out() {
        for (optimum, easy) in (1..200).flat_map(|optimum| [(optimum, 0), (optimum, 5)]) {
            let mut bounds = Bounds { lower: Hops(1), ..Bounds::default() };
            let (mut schedule, mut probes) = (Schedule::new(Hops(4), optimum % 2 == 0), 0);
            while bounds.lower < bounds.upper {
                let least = schedule.threshold.distance.0 + u32::from(schedule.threshold.strict);
                let finding = if schedule.budget.is_some() && least.abs_diff(optimum) > easy {
                    Finding::Unknown
                } else if least <= optimum {
                    bounds.lower = Hops(least);
                    Finding::Reached
                } else {
                    bounds.upper = Hops(least - 1);
                    Finding::Refuted
                };
                schedule.advance(finding, &bounds);
                probes += 1;
                assert!(probes < 1000, "it goes round in circles for {optimum}");
            }
            assert_eq!(bounds.lower, Hops(optimum));
        }
    }
}
