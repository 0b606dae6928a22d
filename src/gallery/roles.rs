//! Which rings a file gives as shells and as holes, and what is said where they lie otherwise.
//!
//! Rings are named by their index. `owners` gives each ring's polygon.

use super::{Point, shown};
use crate::base::Error;

/// Whether the ring follows another of its polygon.
pub(crate) fn is_hole(owners: &[u32], ring: usize) -> bool {
    ring > 0 && owners.get(ring).is_some_and(|&owner| owner == owners[ring - 1])
}

/// The notice for a hole that has floor inside it.
pub(crate) fn renested(ring: usize) -> String {
    format!(
        "ring {} is given as a hole, but encloses its shell or lies in another hole; nesting \
         decides, so there is floor inside it",
        ring + 1
    )
}

/// For two rings of a polygon, each with a point on it, that none of its rings encloses.
pub(crate) fn apart(mut rings: [(usize, Point); 2]) -> Error {
    rings.sort_unstable();
    let [(shell, _), (hole, point)] = rings;
    Error::input(format!(
        "ring {} is given as a hole, but at {} it lies outside ring {}; a further part is a \
         polygon of its own, as in a MULTIPOLYGON",
        hole + 1,
        shown(point),
        shell + 1
    ))
}

pub(crate) fn overlap(owner: u32, point: Point) -> Error {
    Error::input(format!(
        "polygon {} overlaps another polygon at {}; unite them, or make the inner one a hole",
        owner + 1,
        shown(point)
    ))
}

/// For a ring that has the floor on the wrong side at `point`, once walls have been joined.
pub(crate) fn reversed(owners: &[u32], ring: usize, point: Point) -> Error {
    match is_hole(owners, ring) {
        true => Error::input(format!(
            "ring {} is given as a hole, but at {} it lies outside its shell or in another hole; \
             to join walls, snapping needs each shell before its holes, and each part as a \
             polygon of its own",
            ring + 1,
            shown(point)
        )),
        false => overlap(owners[ring], point),
    }
}
