//! The gallery in coordinate ranks, and what lies on each of its lines.
//!
//! *Line* `x` is the vertical line through the vertices of x rank `x`. *Strip* `x` lies between
//! lines `x` and `x + 1`, and *row* `y` likewise between two heights. A strip and a row meet in a
//! *cell*, which is wholly inside the gallery or wholly outside. Cells can be quadratically many,
//! so only the walls are stored.

use super::walls::{Contact, Span, Walls};
use crate::base::{Csr, Number, VertexId};
use crate::gallery::{Point, Rectilinear};

pub(in crate::check) struct Strips<'a> {
    pub gallery: &'a Rectilinear,
    /// The vertical walls by x, and the horizontal ones by y.
    pub(super) walls: [Walls; 2],
    /// Where each line starts among the vertices, and where the last one ends.
    first_vertex: Vec<u32>,
}

impl<'a> Strips<'a> {
    pub fn new(gallery: &'a Rectilinear) -> Self {
        let (corners, axes) = (gallery.corners(), gallery.axes());
        let vertical = (corners.as_chunks().0.iter())
            .map(|[lower, upper]| (lower.x as usize, Span { low: lower.y, high: upper.y }));
        let vertical = Csr::grouped(axes.xs.len(), vertical);
        let horizontal = corners.iter().enumerate().filter_map(|(index, west)| {
            let east = corners[gallery.across(VertexId::new(index))];
            (west.x < east.x).then_some((west.y as usize, Span { low: west.x, high: east.x }))
        });
        let horizontal = Csr::grouped(axes.ys.len(), horizontal);
        let mut first_vertex = vec![0];
        for (line, walls) in vertical.iter().enumerate() {
            first_vertex.push(first_vertex[line] + 2 * walls.len() as u32);
        }
        Self { gallery, walls: [vertical, horizontal].map(Walls::new), first_vertex }
    }

    /// The ranks of a point, unless one of its coordinates is not the gallery's.
    pub fn ranks(&self, [x, y]: Point) -> Option<[u32; 2]> {
        let axes = self.gallery.axes();
        let rank = |axis: &[i128], value: Number| {
            let (above, below) = value.to_fraction().filter(|it| axes.scale % it.1 == 0)?;
            axis.binary_search(&above.checked_mul(axes.scale / below)?).ok().map(|rank| rank as u32)
        };
        Some([rank(&axes.xs, x)?, rank(&axes.ys, y)?])
    }

    /// Whether the nearest wall to the west of a cell has the gallery on its east.
    pub fn is_inside(&self, [x, y]: [u32; 2]) -> bool {
        let line = self.walls[0].first(x, false, Span::unit(y), Contact::Stretch);
        let lower_end =
            line.and_then(|line| self.vertices_on(line, Span { low: 0, high: y }).next_back());
        lower_end.is_some_and(|vertex| self.gallery.corners()[vertex].east)
    }

    /// The rank of the wall that is met by going along `axis` from a cell of the gallery.
    pub fn wall_from(&self, cell: [u32; 2], axis: usize, ascending: bool) -> u32 {
        let (line, lane) = (cell[axis] + u32::from(ascending), Span::unit(cell[1 - axis]));
        let wall = self.walls[axis].first(line, ascending, lane, Contact::Stretch);
        wall.expect("walls enclose the gallery")
    }

    /// From wall to wall along `axis`, through a cell of the gallery.
    pub(super) fn span_through(&self, cell: [u32; 2], axis: usize) -> Span {
        Span { low: self.wall_from(cell, axis, false), high: self.wall_from(cell, axis, true) }
    }

    /// The vertices on a line whose heights are within `span`, from the bottom up.
    pub(super) fn vertices_on(
        &self,
        line: u32,
        span: Span,
    ) -> impl DoubleEndedIterator<Item = VertexId> + use<> {
        let [first, end] = [line, line + 1].map(|line| self.first_vertex[line as usize] as usize);
        let corners = &self.gallery.corners()[first..end];
        let below = corners.partition_point(|corner| corner.y < span.low);
        let up_to = corners.partition_point(|corner| corner.y <= span.high);
        (first + below..first + up_to).map(VertexId::new)
    }
}
