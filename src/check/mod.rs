//! The independent verifier: the definitions, and nothing of the solver's geometry or search.

#![allow(clippy::result_large_err, reason = "a fault ends the check, so it is moved once")]

mod certificate;
mod claim;
mod counting;
mod coverage;
mod distance;
mod explanation;
mod guards;
mod halt;
mod lists;
mod places;
mod steps;
mod strips;
mod tally;
mod unchecked;
mod verdict;
mod visibility;
mod walls;

pub(crate) use certificate::{
    BOUND_FILES, COUNT_FILES, Core, Counter, Ladder, Legend, MANIFEST_FILE, Manifest, Order,
    Stored, Weighted, Weights,
};
pub use claim::Claim;
pub(crate) use claim::{Elimination, Explained, Point, Weighing};
pub use verdict::{Fault, Verdict};

use std::cmp::Ordering;

use crate::base::{Dispersion, Error, Result};
use crate::gallery::{Boundary, Gallery};
use halt::Halt;
use strips::Strips;

/// Checks that the guards of `claim` stand on vertices, see the whole gallery, and are as far
/// apart as claimed. It does the same for every other guard set in the claim, and checks its
/// explanation. What it cannot prove, such as optimality, it names in [`Verdict::unchecked`].
///
/// ```
/// use dispersive_agp::{Claim, Gallery, verify};
///
/// let gallery = Gallery::from_cells([[0, 0], [1, 0], [0, 1]])?;
/// let claim: Claim = r#"{"guards": [[2, 0], [0, 2]], "dispersion": 4}"#.parse()?;
/// assert!(verify(&gallery, &claim)?.is_valid());
///
/// let verdict = verify(&gallery, &r#"{"guards": [[2, 0]]}"#.parse()?)?;
/// assert_eq!(verdict.fault.unwrap().to_string(), "no guard sees the cell (0, 1)");
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
///
/// # Errors
/// If a guard at a pinch has no facing, a distance is required of a result without guards, or the
/// check is past one of the verifier's limits. A false claim is no error: it gives a [`Verdict`]
/// with a [`Fault`].
pub fn verify(gallery: &Gallery, claim: &Claim) -> Result<Verdict> {
    match &claim.certificate {
        Some(stored) => certificate::judge(gallery, claim, stored),
        None => judge(&Strips::new(gallery.temporary()), claim),
    }
}

/// Everything but a certificate's proof.
fn judge(strips: &Strips, claim: &Claim) -> Result<Verdict> {
    let gallery = strips.gallery;
    let mut verdict = match (claim.guardless, claim.at_least) {
        (false, _) => judge_guards(strips, claim)?,
        (true, None) => Verdict::unmeasured(other_gallery(gallery, claim)),
        (true, Some(distance)) => {
            return Err(Error::input(format!(
                "the result has no guards, so none can be required to be {distance} apart"
            )));
        }
    };
    let reached = (verdict.is_valid() && !claim.guardless).then_some(verdict.dispersion);
    verdict.unchecked = unchecked::fields(gallery.parts(), claim, reached);
    verdict.fault = verdict.fault.or_else(|| contradiction(claim));
    if verdict.is_valid() {
        verdict.fault = lists::fault(strips, claim, reached)?;
    }
    if verdict.is_valid() {
        match explanation::check(strips, claim) {
            Ok(Some(bound)) => {
                verdict.proved("obstruction");
                verdict.proved_bound(claim, bound);
            }
            Ok(None) => {}
            Err(halt) => verdict.fault = Some(halt.fault()?),
        }
    }
    Ok(verdict)
}

/// Only the `guards`, and what is said of their dispersion.
fn judge_guards(strips: &Strips, claim: &Claim) -> Result<Verdict> {
    let gallery = strips.gallery;
    let (guards, misplaced) = guards::place(strips, &claim.guards)?;
    let closest = distance::closest_pair(strips, &guards)?;
    let closest_pair = closest.map(|(_, pair)| pair.map(|guard| gallery.vertex(guard)));
    let dispersion = closest.map(|(length, _)| gallery.axes().in_units(length)).into();
    let measured = Verdict { dispersion, closest_pair, ..Verdict::unmeasured(None) };
    let fault = match other_gallery(gallery, claim).or(misplaced) {
        None => coverage::unseen_cell(strips, &guards)?.map(|cell| Fault::Unseen { cell }),
        earlier => earlier,
    };
    let fault = fault
        .or_else(|| too_close(claim, &measured))
        .or_else(|| understated(claim, dispersion))
        .or_else(|| false_bound(claim, dispersion));
    Ok(Verdict { fault, ..measured })
}

/// Fields that cannot all be true, whatever the gallery.
fn contradiction(claim: &Claim) -> Option<Fault> {
    let count = claim.guards.len();
    if claim.infeasible && (count > 0 || claim.lists_guard_sets()) {
        return Some(Fault::contradiction("status", "is infeasible, but guards are listed"));
    }
    if claim.guardless && claim.dispersion.and_then(Dispersion::finite).is_some() {
        return Some(Fault::contradiction("dispersion", "is given, but `guards` is empty"));
    }
    if claim.upper_bound.is_some_and(|bound| bound < Dispersion::Finite(0.into())) {
        return Some(Fault::contradiction("upper_bound", "is negative, which no distance is"));
    }
    let none_listed = claim.guard_sets.as_ref().is_some_and(Vec::is_empty);
    if none_listed && count > 0 && claim.finished && !claim.capped {
        let reason = "is empty and complete, but `guards` is a guard set";
        return Some(Fault::contradiction("guard_sets", reason));
    }
    let least = claim.least_guards.filter(|_| count > 0)?;
    let reason = match least.cmp(&count) {
        Ordering::Greater => format!("is {least}, but `guards` has only {count}"),
        Ordering::Less if claim.finished => {
            format!("is {least}, but `guards` has {count} and the run was not stopped")
        }
        _ => return None,
    };
    Some(Fault::contradiction("least_guards", reason))
}

fn other_gallery(gallery: &impl Boundary, claim: &Claim) -> Option<Fault> {
    let (claimed, actual) = (claim.vertices?, gallery.vertex_count());
    (claimed != actual).then_some(Fault::OtherGallery { claimed, actual })
}

fn too_close(claim: &Claim, measured: &Verdict) -> Option<Fault> {
    let required = claim.dispersion.max(claim.at_least.map(Dispersion::Finite))?;
    let (guards, distance) = (measured.closest_pair?, measured.dispersion.finite()?);
    (measured.dispersion < required).then_some(Fault::TooClose { guards, distance, required })
}

fn understated(claim: &Claim, actual: Dispersion) -> Option<Fault> {
    let claimed = claim.dispersion?;
    (claimed < actual).then_some(Fault::Understated { claimed, actual })
}

fn false_bound(claim: &Claim, dispersion: Dispersion) -> Option<Fault> {
    let upper_bound = claim.upper_bound?;
    if upper_bound < dispersion {
        return Some(Fault::BoundTooLow { upper_bound, dispersion });
    }
    (claim.optimal && upper_bound > dispersion)
        .then_some(Fault::BoundNotMet { upper_bound, dispersion })
}
