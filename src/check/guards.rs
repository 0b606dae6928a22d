//! One guard set: where its guards stand, what they see, and what is said of their dispersion.

use std::cmp::Ordering;

use super::fixed::Fixed;
use super::geometry::{Geometry, Spread};
use super::{Claim, Fault, Verdict, sums};
use crate::base::{Dispersion, Error, Number, Result, VertexId};
use crate::gallery::{Boundary, Vertex};

/// Judges only the `guards`, and what is said of their dispersion. Also returns that, exactly.
pub(super) fn judge<G: Geometry>(
    geometry: &G,
    fixed: &Fixed,
    claim: &Claim,
) -> Result<(Verdict, Spread<G::Length>)> {
    let gallery = geometry.gallery();
    let (guards, misplaced) = place(geometry, &claim.guards)?;
    let closest = geometry.closest_pair(&guards)?;
    let closest_pair = closest.as_ref().map(|(_, pair)| pair.map(|guard| gallery.vertex(guard)));
    let spread = closest.map_or(Spread::Unbounded, |(length, _)| Spread::Finite(length));
    let dispersion = geometry.dispersion(&spread);
    let exact = spread.finite().filter(|_| G::rounds()).map(|length| squares(geometry, length));
    let measured =
        Verdict { dispersion, exact, closest_pair, ..Verdict::unmeasured(G::MODEL, None) };
    let misplaced = misplaced.or_else(|| fixed.broken_by(gallery, &guards));
    let fault = match other_gallery(gallery, claim).or(misplaced) {
        None => geometry.unseen(&guards)?.map(|cell| Fault::Unseen { cell }),
        earlier => earlier,
    };
    let fault = fault
        .or_else(|| too_close(geometry, claim, spread.finite()?, &measured))
        .or_else(|| understated::<G>(claim, dispersion))
        .or_else(|| false_exact(geometry, claim, &spread))
        .or_else(|| false_bound::<G>(claim, dispersion));
    Ok((Verdict { fault, ..measured }, spread))
}

/// The distinct vertices that hold a guard, in order, and the first fault of the list.
pub(super) fn place(
    geometry: &impl Geometry,
    listed: &[Vertex],
) -> Result<(Vec<VertexId>, Option<Fault>)> {
    let gallery = geometry.gallery();
    let mut taken = vec![false; gallery.vertex_count()];
    let mut first_fault = None;
    for &guard in listed {
        let here = meant(geometry, guard);
        let is_vertex = || !geometry.vertices_at([guard.x, guard.y]).is_empty();
        let fault = match here[..] {
            [] if is_vertex() => Some(Fault::FacesOutside { guard }),
            [] => Some(Fault::NotAVertex { guard }),
            [vertex] => {
                std::mem::replace(&mut taken[vertex], true).then_some(Fault::ListedTwice { guard })
            }
            _ => return Err(on_a_pinch(guard, &gallery.listed(&here))),
        };
        first_fault = first_fault.or(fault);
    }
    Ok((gallery.ids().filter(|&vertex| taken[vertex]).collect(), first_fault))
}

/// The vertices that a guard which is written so may stand on.
pub(super) fn meant(geometry: &impl Geometry, guard: Vertex) -> Vec<VertexId> {
    let mut here = geometry.vertices_at([guard.x, guard.y]);
    here.retain(|&vertex| geometry.fits(guard, vertex));
    here
}

fn on_a_pinch(guard: Vertex, here: &[Vertex]) -> Error {
    let facings = here.iter().map(|vertex| Some(format!("\"{}\"", vertex.facing?)));
    let choice = match facings.collect::<Option<Vec<_>>>() {
        Some(facings) => format!("\"facing\": {}", facings.join(" or ")),
        None => format!("a \"wedge\" from 1 to {}", here.len()),
    };
    let count = if here.len() == 2 { "two".to_owned() } else { here.len().to_string() };
    Error::input(format!(
        "the guard at {guard} stands on a pinch, which is {count} vertices: give it {choice}"
    ))
}

pub(super) fn other_gallery(gallery: &impl Boundary, claim: &Claim) -> Option<Fault> {
    let (claimed, actual) = (claim.vertices?, gallery.vertex_count());
    (claimed != actual).then_some(Fault::OtherGallery { claimed, actual })
}

fn squares<G: Geometry>(geometry: &G, length: &G::Length) -> Vec<Number> {
    let mut squares = Vec::from_iter(geometry.squares(length).into_iter().map(Number::from_big));
    squares.sort_unstable();
    squares
}

fn too_close<G: Geometry>(
    geometry: &G,
    claim: &Claim,
    length: &G::Length,
    measured: &Verdict,
) -> Option<Fault> {
    let (guards, distance) = (measured.closest_pair?, measured.dispersion.finite()?);
    let claimed =
        claim.dispersion.filter(|&it| G::compare_dispersion(measured.dispersion, it).is_lt());
    // The caller's demand is not rounded.
    let demanded = claim.at_least.filter(|&least| {
        distance < least
            && sums::compare(geometry.squares(length), vec![least.to_big().pow(2)]).is_lt()
    });
    let required = claimed.max(demanded.map(Dispersion::Finite))?;
    Some(Fault::TooClose { guards, distance, required })
}

fn understated<G: Geometry>(claim: &Claim, actual: Dispersion) -> Option<Fault> {
    let claimed = claim.dispersion?;
    G::compare_dispersion(actual, claimed).is_gt().then_some(Fault::Understated { claimed, actual })
}

fn false_exact<G: Geometry>(
    geometry: &G,
    claim: &Claim,
    spread: &Spread<G::Length>,
) -> Option<Fault> {
    let claimed = claim.exact.as_ref()?;
    let actual = spread.finite().map_or(Vec::new(), |length| squares(geometry, length));
    let big = |squares: &[Number]| squares.iter().map(|square| square.to_big()).collect();
    let holds = claimed.iter().all(|&square| square >= 0.into())
        && claimed.is_empty() == actual.is_empty()
        && sums::compare(big(claimed), big(&actual)).is_eq();
    (!holds).then_some(Fault::FalseExact { actual })
}

fn false_bound<G: Geometry>(claim: &Claim, dispersion: Dispersion) -> Option<Fault> {
    let upper_bound = claim.upper_bound?;
    match G::compare_dispersion(dispersion, upper_bound) {
        Ordering::Greater => Some(Fault::BoundTooLow { upper_bound, dispersion }),
        Ordering::Less if claim.optimal => Some(Fault::BoundNotMet { upper_bound, dispersion }),
        _ => None,
    }
}
