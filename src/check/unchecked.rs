//! The claims that guard sets alone cannot prove.

use super::Claim;
use super::claim::Point;
use crate::base::Dispersion;

/// The fields of `claim` that need a proof, given the dispersion that its guards are known to reach.
pub(super) fn fields(
    parts: usize,
    claim: &Claim,
    reached: Option<Dispersion>,
) -> Vec<&'static str> {
    let Claim { explanation, .. } = claim;
    let unbeatable = reached == Some(Dispersion::Unbounded);
    // One place alone takes one guard, so neither of two can be dropped, if each has a watcher.
    let may_be_unwatched = reached.is_none() && !claim.restrictions.forbidden.is_empty();
    let surely_minimal = if may_be_unwatched { 1 } else { 2 };
    let open = [
        ("status", claim.infeasible || (claim.optimal && !unbeatable)),
        ("upper_bound", claim.upper_bound.and_then(Dispersion::finite).is_some()),
        // Every part needs a guard.
        ("least_guards", claim.least_guards.is_some_and(|least| least > parts)),
        (
            "guard_sets",
            claim.guard_sets.as_ref().is_some_and(|sets| claim.finished || !sets.is_empty()),
        ),
        ("capped", claim.capped),
        ("points", claim.points.as_ref().is_some_and(|points| front_is_open(claim, points))),
        ("obstruction", !explanation.obstruction.is_empty()),
        ("minimal", explanation.minimal && explanation.obstruction.len() > surely_minimal),
    ];
    let open = open.into_iter().filter_map(|(field, open)| open.then_some(field));
    open.chain(claim.about_formula.iter().copied()).collect()
}

/// A finished run says that no point is missing, and an exact point that nothing beats it.
fn front_is_open(claim: &Claim, points: &[Point]) -> bool {
    match points {
        // It has one guard in each part, so it is the whole front.
        [only] if only.dispersion == Some(Dispersion::Unbounded) => false,
        _ => claim.finished || points.iter().any(|point| point.exact),
    }
}
