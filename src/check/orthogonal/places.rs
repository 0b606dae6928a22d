//! The places of an obstruction, and the vertices that see them.

use super::strips::Strips;
use super::visibility;
use super::walls::Contact;
use crate::base::VertexId;
use crate::gallery::Rectangle;

/// The vertices that see a place, ascending, if its corners are on the gallery's lines and all see
/// alike. Every guard set holds one of them, as some guard sees the cell in the least corner.
///
/// Proofs need no more than that. The other corners show that these vertices see all of the place:
/// each of its points lies in the rectangle between the vertex and some corner.
pub(super) fn watchers(strips: &Strips, place: Rectangle) -> Option<Vec<VertexId>> {
    let [[x0, y0], [x1, y1]] = ranks(strips, place)?;
    let watchers = visibility::watchers(strips, x0, y0).filter(|_| x0 < x1 && y0 < y1)?;
    let alike = |[x, y]: [u32; 2]| visibility::watchers(strips, x, y).as_ref() == Some(&watchers);
    [[x1 - 1, y0], [x0, y1 - 1], [x1 - 1, y1 - 1]].into_iter().all(alike).then_some(watchers)
}

/// As [`watchers`], if also no other vertex sees a part of the place, as an explanation says.
///
/// A vertex that sees a part but no corner looks straight across, so it sees a cell of the first
/// row or of the first column. Take the span from wall to wall across that row, through its first
/// cell. Up to the first wall that touches it, each cell of the row has the same span, so whoever
/// sees one sees all. That wall changes the span, and has an end that sees only one side's cell.
pub(super) fn sole_watchers(strips: &Strips, place: Rectangle) -> Option<Vec<VertexId>> {
    let ([least, greatest], watchers) = (ranks(strips, place)?, watchers(strips, place)?);
    let alike = |axis: usize| {
        let across = strips.span_through(least, 1 - axis);
        let wall = strips.walls[axis].first(least[axis] + 1, true, across, Contact::Point);
        wall.is_some_and(|line| line >= greatest[axis])
    };
    (alike(0) && alike(1)).then_some(watchers)
}

fn ranks(strips: &Strips, place: Rectangle) -> Option<[[u32; 2]; 2]> {
    Some([strips.ranks([place.x0, place.y0])?, strips.ranks([place.x1, place.y1])?])
}
