//! A gallery of the orthogonal model: vertices in coordinate ranks, joined by walls.

mod cells;
mod class;
mod corner;
mod length;
mod passing;
mod ranks;
mod rings;
mod walls;

pub(crate) use corner::Corner;
pub(crate) use length::{Axes, Length};

use super::{Boundary, Drawing, Point, Vertex};
use crate::base::{Result, VertexId};

#[derive(Debug)]
pub(crate) struct Rectilinear {
    axes: Axes,
    /// In the order of [`Corner::sweep_key`].
    corners: Vec<Corner>,
    /// For each vertex, the other end of its horizontal wall.
    across: Vec<VertexId>,
}

impl Rectilinear {
    pub fn new(drawing: Drawing, notices: &mut Vec<String>) -> Result<Self> {
        let (axes, corners) = match drawing {
            Drawing::Rings(rings) => rings::corners(rings, &[], notices),
            Drawing::WholeRings(rings) => rings::whole_corners(rings, &[], notices),
            Drawing::WholePolygon(rings) => {
                let owners = vec![0; rings.lengths.len()];
                rings::whole_corners(rings, &owners, notices)
            }
            Drawing::Polygons(all) => rings::corners(all.rings, &all.owners, notices),
            Drawing::Cells { runs, .. } => cells::corners(runs),
        }?;
        debug_assert!(corners.is_sorted_by_key(Corner::sweep_key));
        let across = corner::horizontal_partners(&corners, axes.ys.len());
        let longest = [&axes.xs, &axes.ys].map(|axis| axis[axis.len() - 1].abs_diff(axis[0]));
        let most = longest[0].max(longest[1]).saturating_mul(corners.len() as u128);
        let gallery = Self { axes, corners, across };
        if Length(most) > Length::MAX_PERIMETER {
            gallery.perimeter()?;
        }
        Ok(gallery)
    }

    pub fn axes(&self) -> &Axes {
        &self.axes
    }

    /// All vertices in ranks, indexed by [`VertexId`]. Entries `2i` and `2i + 1` are the lower and
    /// the upper end of a vertical wall.
    pub fn corners(&self) -> &[Corner] {
        &self.corners
    }

    /// The other end of the vertex's horizontal wall.
    pub fn across(&self, id: VertexId) -> VertexId {
        self.across[id]
    }

    /// The vertex's scaled coordinates.
    pub fn position(&self, id: VertexId) -> [i128; 2] {
        self.axes.scaled(self.corners[id].x, self.corners[id].y)
    }

    pub fn is_pinch(&self, id: VertexId) -> bool {
        let place = |index: usize| self.corners.get(index).map(|corner| (corner.x, corner.y));
        let twin = if self.corners[id].wall_goes_up() {
            id.index().wrapping_sub(1)
        } else {
            id.index() + 1
        };
        place(twin) == place(id.index())
    }

    /// The length of all walls. No shortest path is longer than twice this, so once it is within
    /// [`Length::MAX_PERIMETER`] a sum of a few distances cannot overflow.
    fn perimeter(&self) -> Result<Length> {
        self.ids().try_fold(Length::ZERO, |sum, id| {
            let sum = sum + Length::between(self.position(id), self.position(self.next(id)));
            match sum <= Length::MAX_PERIMETER {
                true => Ok(sum),
                false => Err(length::too_fine("the total length of the walls")),
            }
        })
    }
}

impl Boundary for Rectilinear {
    fn vertex_count(&self) -> usize {
        self.corners.len()
    }

    fn point(&self, id: VertexId) -> Point {
        self.axes.point(self.corners[id].x, self.corners[id].y)
    }

    fn vertex(&self, id: VertexId) -> Vertex {
        let [x, y] = self.point(id);
        Vertex { facing: self.is_pinch(id).then(|| self.corners[id].facing()), ..Vertex::new(x, y) }
    }

    fn next(&self, id: VertexId) -> VertexId {
        let corner = self.corners[id];
        match corner.wall_goes_up() == corner.east {
            true => self.across[id],
            false => VertexId::new(id.index() ^ 1),
        }
    }
}
