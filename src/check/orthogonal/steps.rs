//! The steps of which shortest paths are made.
//!
//! A shortest path can be pulled taut into a chain of vertices, each of which sees the next. Such
//! a *step* lies in a rectangle, so its length is the plain L1 distance. A third vertex in that
//! rectangle sees both ends and splits the step at no cost, so steps past a vertex can be left out.

use super::strips::Strips;
use super::visibility::Sight;
use super::walls::Contact;
use crate::base::VertexId;
use crate::gallery::Length;

/// Visits each step from `from` that is shorter than `reach`, perhaps more than once.
/// Returns how many it has looked at.
pub(super) fn for_each_step(
    strips: &Strips,
    from: VertexId,
    reach: Length,
    mut visit: impl FnMut(VertexId, Length),
) -> usize {
    let gallery = strips.gallery;
    let (corner, start) = (gallery.corners()[from], gallery.position(from));
    let mut looked_at = 0;
    for (mut sight, up) in Sight::quadrants(strips, from) {
        while Length(gallery.axes().xs[sight.line as usize].abs_diff(start[0])) < reach {
            let leaving = sight.line == corner.x;
            let mut seen = sight.vertices(leaving).filter(|&vertex| vertex != from);
            if let Some(to) = if up { seen.next() } else { seen.next_back() } {
                looked_at += 1;
                let step = Length::between(start, gallery.position(to));
                if step < reach {
                    visit(to, step);
                }
                // From here on, a step to this height or beyond would pass `to`.
                match gallery.corners()[to].y {
                    y if y == corner.y => break,
                    y if up => sight.seen.high = y - 1,
                    y => sight.seen.low = y + 1,
                }
            }
            if !leaving && !sight.pass() {
                break;
            }
            sight.advance(Contact::Point);
        }
    }
    looked_at
}
