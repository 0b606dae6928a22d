//! A triangulation of the gallery, as half-edges.

use super::{delaunay, triangulate};
use crate::base::{Control, Result, VertexId};
use crate::gallery::polygon::Points;
use crate::gallery::{Boundary, Polygon};

/// Triangle `t` has the half-edges `3t`, `3t + 1` and `3t + 2`, and lies on their left.
pub(super) type HalfEdge = u32;
/// The twin of a half-edge that is a wall.
pub(super) const WALL: HalfEdge = HalfEdge::MAX;

pub(super) fn next(edge: HalfEdge) -> HalfEdge {
    if edge % 3 == 2 { edge - 2 } else { edge + 1 }
}

pub(super) fn previous(edge: HalfEdge) -> HalfEdge {
    if edge.is_multiple_of(3) { edge + 2 } else { edge - 1 }
}

/// The vertices of a pinch share no triangle, so no walk leads through one.
pub(super) struct Mesh<'a> {
    pub polygon: &'a Polygon,
    pub points: &'a Points,
    origins: Vec<VertexId>,
    twins: Vec<HalfEdge>,
    /// For each vertex, the wall that leaves it.
    walls: Vec<HalfEdge>,
}

impl<'a> Mesh<'a> {
    pub fn new(polygon: &'a Polygon, control: &Control) -> Result<Self> {
        let mut origins = triangulate::triangles(polygon, control)?;
        let mut twins = twins(polygon, &origins);
        delaunay::improve(&polygon.points, &mut origins, &mut twins, control)?;
        let mut walls = vec![WALL; polygon.vertex_count()];
        for edge in (0..twins.len()).filter(|&edge| twins[edge] == WALL) {
            walls[origins[edge]] = edge as HalfEdge;
        }
        let mesh = Self { polygon, points: &polygon.points, origins, twins, walls };
        // Anticlockwise triangles whose unpaired edges are the walls cover the gallery exactly once.
        let is_wall = |at: VertexId| mesh.ends(mesh.walls[at]) == [at, polygon.next(at)];
        assert!(polygon.ids().all(is_wall), "the triangles fill the gallery");
        Ok(mesh)
    }

    pub fn triangle_count(&self) -> usize {
        self.origins.len() / 3
    }

    pub fn corners(&self, triangle: u32) -> [VertexId; 3] {
        [0, 1, 2].map(|corner| self.origin(3 * triangle + corner))
    }

    #[inline]
    pub fn origin(&self, edge: HalfEdge) -> VertexId {
        self.origins[edge as usize]
    }

    #[inline]
    pub fn ends(&self, edge: HalfEdge) -> [VertexId; 2] {
        [self.origin(edge), self.origin(next(edge))]
    }

    #[inline]
    pub fn twin(&self, edge: HalfEdge) -> Option<HalfEdge> {
        Some(self.twins[edge as usize]).filter(|&twin| twin != WALL)
    }

    /// The half-edges that leave `vertex`, anticlockwise from its wall: one for each of its triangles.
    pub fn fan(&self, vertex: VertexId) -> impl Iterator<Item = HalfEdge> {
        std::iter::successors(Some(self.walls[vertex]), |&edge| self.twin(previous(edge)))
    }
}

fn twins(polygon: &Polygon, origins: &[VertexId]) -> Vec<HalfEdge> {
    let diagonal = |edge: HalfEdge| {
        let [from, to] = [edge, next(edge)].map(|edge| origins[edge as usize]);
        let ends = (from.min(to).index() as u64) << 32 | from.max(to).index() as u64;
        (polygon.next(from) != to).then_some((ends, edge))
    };
    let mut diagonals = Vec::from_iter((0..origins.len() as HalfEdge).filter_map(diagonal));
    diagonals.sort_unstable_by_key(|&(ends, _)| ends);
    let mut twins = vec![WALL; origins.len()];
    for pair in diagonals.chunk_by(|one, other| one.0 == other.0) {
        let &[(_, one), (_, other)] = pair else { unreachable!("a diagonal has two triangles") };
        (twins[one as usize], twins[other as usize]) = (other, one);
    }
    twins
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gallery::{Gallery, Model, Shape};

    #[test]
    fn the_triangles_of_any_cells_have_their_area() {
        for mask in (1..1_u32 << 16).step_by(37) {
            let cells = (0..16).filter(|bit| mask >> bit & 1 == 1).map(|bit| [bit % 4, bit / 4]);
            let gallery = Gallery::from_cells(cells).unwrap().in_model(Model::Euclidean).unwrap();
            let Shape::Euclidean(polygon) = gallery.shape() else { unreachable!() };
            let mesh = Mesh::new(polygon, &Control::default()).unwrap();
            let doubled_area = |triangle| {
                let [a, b, c] = mesh.corners(triangle).map(|at| mesh.points.whole(at).unwrap());
                (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
            };
            let areas = Vec::from_iter((0..mesh.triangle_count() as u32).map(doubled_area));
            assert!(areas.iter().all(|&area| area > 0));
            assert_eq!(areas.iter().sum::<i64>(), 2 * i64::from(mask.count_ones()));
        }
    }
}
