//! The independent verifier: the definitions, and nothing of the solver's geometry or search.

mod certificate;
mod claim;
mod coverage;
mod distance;
mod guards;
mod sight;
mod strips;
mod verdict;

pub use certificate::verify_certificate;
pub(crate) use certificate::{FORMULA_FILE, Ladder, MANIFEST_FILE, Manifest, Order, PROOF_FILE};
pub use claim::Claim;
pub use verdict::{Fault, Verdict};

use crate::dispersion::Dispersion;
use crate::error::Result;
use crate::gallery::Gallery;
use strips::Strips;

/// Checks that the guards of `claim` stand on vertices, see the whole gallery, and are as far
/// apart as claimed. It does not check that no other guard set is better.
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
/// If a guard at a pinch has no facing, or the gallery is past the verifier's size limit. A false
/// claim is no error: it gives a [`Verdict`] with a [`Fault`].
pub fn verify(gallery: &Gallery, claim: &Claim) -> Result<Verdict> {
    judge(&Strips::new(gallery)?, claim)
}

fn judge(strips: &Strips, claim: &Claim) -> Result<Verdict> {
    let gallery = strips.gallery;
    let (guards, misplaced) = guards::place(strips, &claim.guards)?;
    let closest = distance::closest_pair(strips, &guards);
    let closest_pair = closest.map(|(_, pair)| pair.map(|guard| gallery.vertex(guard)));
    let dispersion = closest.map(|(length, _)| gallery.axes().in_units(length)).into();
    let measured = Verdict { fault: None, dispersion, closest_pair, optimal: false };
    let fault = other_gallery(gallery, claim)
        .or(misplaced)
        .or_else(|| coverage::unseen_cell(strips, &guards).map(|cell| Fault::Unseen { cell }))
        .or_else(|| too_close(claim, &measured))
        .or_else(|| understated(claim, dispersion))
        .or_else(|| false_bound(claim, dispersion));
    Ok(Verdict { fault, ..measured })
}

fn other_gallery(gallery: &Gallery, claim: &Claim) -> Option<Fault> {
    let (claimed, actual) = (claim.vertices?, gallery.vertices().len());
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
