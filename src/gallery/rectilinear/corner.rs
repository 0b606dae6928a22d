//! A vertex of an orthogonal gallery, as the library works with it.

use crate::base::VertexId;
use crate::gallery::Facing;

/// A vertex in coordinate ranks, with the sides on which the gallery lies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Corner {
    pub x: u32,
    pub y: u32,
    /// Whether the gallery lies on the +x side of this vertex's vertical wall.
    pub east: bool,
    /// Whether the gallery lies on the +y side of this vertex's horizontal wall.
    pub north: bool,
    /// Both vertices of a pinch are convex.
    pub convex: bool,
}

impl Corner {
    /// Whether this is the lower end of its vertical wall.
    pub fn wall_goes_up(&self) -> bool {
        self.north == self.convex
    }

    /// Orders by x, then y, and the lower cell's vertex first at a pinch.
    pub fn sweep_key(&self) -> u64 {
        u64::from(self.x) << 32 | u64::from(self.y) << 1 | u64::from(self.north)
    }

    /// The same vertex with x and y exchanged.
    pub fn transposed(&self) -> Self {
        Self { x: self.y, y: self.x, east: self.north, north: self.east, convex: self.convex }
    }

    pub fn facing(&self) -> Facing {
        Facing::new(self.east, self.north)
    }
}

/// Pairs up the ends of the horizontal walls, which are consecutive along each line.
pub(super) fn horizontal_partners(corners: &[Corner], lines: usize) -> Vec<VertexId> {
    // For each line, the western end of its last wall.
    let mut open = vec![VertexId::default(); lines];
    let mut across = vec![VertexId::default(); corners.len()];
    let mut first = 0;
    for point in corners.chunk_by(|a, b| (a.x, a.y) == (b.x, b.y)) {
        let line = &mut open[point[0].y as usize];
        let (before, starts) = (*line, point[0].transposed().wall_goes_up());
        let id = VertexId::new(first);
        if point.len() == 1 {
            // A western end is its own partner for now, which spares a branch.
            let partner = std::hint::select_unpredictable(starts, id, before);
            (across[partner], across[id], *line) = (id, partner, id);
        } else {
            // At a pinch one wall ends, and another starts on the same line.
            let [end, start] = [starts, !starts].map(|it| VertexId::new(first + usize::from(it)));
            (across[before], across[end], *line) = (end, before, start);
        }
        first += point.len();
    }
    across
}
