//! The independent verifier: the definitions, and nothing of the solver's geometry or search.

#![allow(clippy::result_large_err, reason = "a fault ends the check, so it is moved once")]

mod certificate;
mod claim;
mod counting;
mod euclidean;
mod explanation;
mod fault;
mod fixed;
mod geometry;
mod guards;
mod halt;
mod lists;
mod orthogonal;
mod sums;
mod unchecked;
mod verdict;

pub(crate) use certificate::{
    BOUND_FILES, COUNT_FILES, Core, Counter, Ladder, Legend, MANIFEST_FILE, Manifest, Order,
    Stored, Weighted, Weights,
};
pub use claim::Claim;
pub(crate) use claim::{Declared, Elimination, Explained, Point, Weighing};
pub use fault::Fault;
pub use verdict::Verdict;

use std::cmp::Ordering;

use crate::base::{Dispersion, Error, Result};
use crate::gallery::{Gallery, Shape};
use fixed::Fixed;
use geometry::{Geometry, Spread};
use halt::Halt;

/// Checks that the guards of `claim` stand on vertices, see the whole gallery, and are as far
/// apart as claimed. It does the same for every other guard set in the claim, and checks its
/// explanation. What it cannot prove, such as optimality, it names in [`Verdict::unchecked`].
///
/// The guard sets must obey the claim's [restrictions](Claim::restrictions), and the verdict holds
/// under those.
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
/// If the claim is for another [model](Claim::model) than the gallery, a guard at a pinch does not
/// say on which vertex it stands, a distance is required of a result without guards, or the check is
/// past one of the verifier's limits. Also if a solver's model leaves out vertices, and its guards
/// do not see everything. A false claim is no error: it gives a [`Verdict`] with a [`Fault`].
pub fn verify(gallery: &Gallery, claim: &Claim) -> Result<Verdict> {
    let restrictions = claim.restrictions.clone();
    let Some(values) = &claim.values else {
        return Ok(Verdict { restrictions, ..in_its_model(gallery, claim)? });
    };
    let guards = claim.guards_in(gallery);
    let verdict = verify(gallery, &Claim { guards, values: None, ..claim.clone() })?;
    // A solver may leave out the variables that do not matter, but these did.
    let count = gallery.vertices().count() as u64;
    match (&verdict.fault, (1..=count).find(|variable| !values.contains_key(variable))) {
        (Some(unseen @ Fault::Unseen { .. }), Some(variable)) => Err(Error::input(format!(
            "the model is incomplete: the gallery has {count} vertices, variable {variable} has no \
             value, and so far {unseen}"
        ))),
        _ => Ok(verdict),
    }
}

fn in_its_model(gallery: &Gallery, claim: &Claim) -> Result<Verdict> {
    let model = gallery.model();
    let rejected = |fault| Ok(Verdict::rejected(model, gallery.parts(), claim, fault));
    if claim.misnumbered {
        let reason =
            "does not fit `model`: 1 is for the orthogonal model, and 2 names the euclidean";
        return rejected(Fault::contradiction("format", reason));
    }
    if let Some(claimed) = claim.model().filter(|&claimed| claimed != model) {
        return Err(Error::input(format!(
            "the result is for the {claimed} model, but the gallery was read in the {model} one"
        )));
    }
    if let Some(fault) = certificate::misfit(gallery, claim) {
        return rejected(fault);
    }
    match gallery.shape() {
        Shape::Orthogonal(gallery) => judge(&orthogonal::Strips::new(gallery), claim),
        Shape::Euclidean(polygon) => judge(&euclidean::Walls::new(polygon), claim),
    }
}

fn judge<G: Geometry>(geometry: &G, claim: &Claim) -> Result<Verdict> {
    let fixed = &match Fixed::new(geometry, &claim.restrictions) {
        Ok(fixed) => fixed,
        Err(fault) => {
            let fault = guards::other_gallery(geometry.gallery(), claim).unwrap_or(fault);
            return Ok(Verdict::rejected(G::MODEL, geometry.parts(), claim, fault));
        }
    };
    let (mut verdict, reached) = match (claim.guardless, claim.at_least) {
        (false, _) => {
            guards::judge(geometry, fixed, claim).map(|(verdict, it)| (verdict, Some(it)))?
        }
        (true, None) => {
            (Verdict::unmeasured(G::MODEL, guards::other_gallery(geometry.gallery(), claim)), None)
        }
        (true, Some(distance)) => {
            return Err(Error::input(format!(
                "the result has no guards, so none can be required to be {distance} apart"
            )));
        }
    };
    let reached = reached.as_ref().filter(|_| verdict.is_valid());
    let dispersion = reached.map(|_| verdict.dispersion);
    verdict.unchecked = unchecked::fields(geometry.parts(), claim, dispersion);
    verdict.fault = verdict.fault.or_else(|| contradiction(claim));
    if verdict.is_valid() {
        verdict.fault = lists::fault(geometry, fixed, claim, reached)?;
    }
    // No guard set has a dispersion above this.
    let mut bound = None;
    if verdict.is_valid() {
        match explanation::check(geometry, fixed, claim, reached.and_then(Spread::finite)) {
            Ok(Some(widest)) => {
                verdict.proved("obstruction");
                // With no step, it has shown a place without a watcher, whatever the distance.
                let argument = claim.explanation.argument.as_ref();
                if claim.infeasible && argument.is_some_and(|it| it.exclusions.is_empty()) {
                    verdict.proved("status");
                }
                bound = Some(Spread::Finite(widest));
            }
            Ok(None) => {}
            Err(halt) => verdict.fault = Some(halt.fault()?),
        }
    }
    if let (true, Some(stored), Some(reached)) = (verdict.is_valid(), &claim.certificate, reached) {
        if let Some(length) = reached.finite() {
            certificate::check(geometry, fixed, claim, stored, length, &mut verdict)?;
        }
        if verdict.is_valid() {
            (verdict.optimal, bound) = (true, Some(reached.clone()));
        }
    }
    if let Some(bound) = bound {
        let written = geometry.dispersion(&bound);
        if claim.upper_bound.is_some_and(|it| G::compare_dispersion(written, it).is_le()) {
            verdict.proved("upper_bound");
        }
        if claim.optimal && reached >= Some(&bound) {
            verdict.proved("status");
        }
    }
    Ok(verdict)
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
    if claim.guardless && claim.exact.as_ref().is_some_and(|squares| !squares.is_empty()) {
        return Some(Fault::contradiction("exact", "is given, but `guards` is empty"));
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
