//! What a vertex sees, and which vertices see a cell, under r-visibility.
//!
//! The rectangle between two points is inside the gallery when all heights between theirs are
//! inside in every strip between them. So we walk along a row, and keep the heights that have been
//! inside all the way. Inside and outside swap only at walls, so the walk jumps from wall to wall.
//!
//! A walk ends when its row meets a wall, which keeps it from passing a pinch. That leaves out bare
//! lines of sight that graze walls on both sides. They cover no area, and a path can follow them
//! in steps, from the end of one grazed wall to the next.

use super::strips::Strips;
use super::walls::{Contact, Span};
use crate::base::VertexId;
use crate::gallery::{Corner, Facing};

/// A walk along a row.
pub(super) struct Sight<'a> {
    strips: &'a Strips<'a>,
    row: u32,
    eastwards: bool,
    /// The line that it has come to.
    pub line: u32,
    /// Heights that have been inside the gallery all the way. They include an edge of the row.
    pub seen: Span,
}

impl<'a> Sight<'a> {
    /// The walks from `vertex` into each of its quadrants, with whether that lies above it.
    pub fn quadrants(
        strips: &'a Strips<'a>,
        vertex: VertexId,
    ) -> impl Iterator<Item = (Self, bool)> {
        let corner = strips.gallery.corners()[vertex];
        let all = [[false, false], [false, true], [true, false], [true, true]].into_iter();
        let open = all.filter(move |&[east, up]| leads_inside(corner, Facing::new(east, up)));
        open.map(move |[eastwards, up]| {
            let [strip, row] = [corner.x - u32::from(!eastwards), corner.y - u32::from(!up)];
            let wall = strips.wall_from([strip, row], 1, up);
            let seen = Span { low: corner.y.min(wall), high: corner.y.max(wall) };
            (Self { strips, row, eastwards, line: corner.x, seen }, up)
        })
    }

    /// Goes on to the next line on which a wall meets the seen heights.
    pub fn advance(&mut self, contact: Contact) {
        let next = if self.eastwards { self.line + 1 } else { self.line - 1 };
        let line = self.strips.walls[0].first(next, self.eastwards, self.seen, contact);
        self.line = line.expect("the row ends at a wall");
    }

    /// Keeps the heights between the nearest walls on the line, unless one of them ends the row.
    pub fn pass(&mut self) -> bool {
        let walls = self.strips.walls[0].on(self.line);
        let (below, rest) = walls.split_at(walls.partition_point(|wall| wall.high <= self.row));
        let low = below.last().map_or(0, |wall| wall.high);
        let high = rest.first().map_or(u32::MAX, |wall| wall.low);
        self.seen = Span { low: self.seen.low.max(low), high: self.seen.high.min(high) };
        self.row < high
    }

    /// The seen vertices on the line that it has come to, or on the line that it is `leaving`.
    ///
    /// Each vertex of a pinch belongs to its own cell, and is closed to the other side.
    pub fn vertices(&self, leaving: bool) -> impl DoubleEndedIterator<Item = VertexId> + use<'a> {
        let (gallery, east) = (self.strips.gallery, self.eastwards == leaving);
        let on_line = self.strips.vertices_on(self.line, self.seen);
        on_line.filter(move |&id| gallery.corners()[id].east == east || !gallery.is_pinch(id))
    }
}

/// Rectangles that make up all that `vertex` sees, each as its span of x and of y. Of each
/// quadrant there are only the `most` nearest.
pub(super) fn view(
    strips: &Strips,
    vertex: VertexId,
    most: usize,
) -> impl Iterator<Item = [Span; 2]> {
    Sight::quadrants(strips, vertex).flat_map(move |(mut sight, _)| {
        let mut open = true;
        std::iter::from_fn(move || {
            let (from, ys) = open.then_some((sight.line, sight.seen))?;
            sight.advance(Contact::Stretch);
            open = sight.pass();
            Some([Span { low: from.min(sight.line), high: from.max(sight.line) }, ys])
        })
        .take(most)
    })
}

/// The vertices that see the cell whose least corner has the ranks `x` and `y`, ascending, unless
/// it is outside the gallery. Visibility is mutual, so this walks away from the cell.
pub(super) fn watchers(strips: &Strips, x: u32, y: u32) -> Option<Vec<VertexId>> {
    let seen = strips.is_inside([x, y]).then(|| strips.span_through([x, y], 1))?;
    let mut found = Vec::new();
    for (eastwards, line) in [(false, x + 1), (true, x)] {
        let mut sight = Sight { strips, row: y, eastwards, line, seen };
        loop {
            sight.advance(Contact::Point);
            found.extend(sight.vertices(false));
            if !sight.pass() {
                break;
            }
        }
    }
    found.sort_unstable();
    Some(found)
}

/// A convex vertex has one quadrant inside the gallery, and a reflex vertex has three.
pub(super) fn leads_inside(corner: Corner, facing: Facing) -> bool {
    match corner.convex {
        true => facing == corner.facing(),
        false => facing != Facing::new(!corner.east, !corner.north),
    }
}
