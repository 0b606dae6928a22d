//! What the galleries of both models are made of: numbered vertices, joined into rings.

use super::{Point, Vertex};
use crate::base::{Error, Result, VertexId};

/// Vertices are numbered by x and then by y.
pub(crate) trait Boundary {
    fn vertex_count(&self) -> usize;

    fn point(&self, id: VertexId) -> Point;

    /// The vertex as users see it.
    fn vertex(&self, id: VertexId) -> Vertex;

    /// The next vertex along the boundary, with the gallery on the left.
    fn next(&self, id: VertexId) -> VertexId;

    fn ids(&self) -> impl ExactSizeIterator<Item = VertexId> + Clone + 'static {
        (0..self.vertex_count()).map(VertexId::new)
    }

    fn listed(&self, ids: &[VertexId]) -> Vec<Vertex> {
        ids.iter().map(|&id| self.vertex(id)).collect()
    }

    /// The vertices at a point. Only a pinch has more than one.
    fn vertices_at(&self, point: Point) -> impl Iterator<Item = VertexId> {
        let (mut low, mut high) = (0, self.vertex_count());
        while low < high {
            let middle = low.midpoint(high);
            match self.point(VertexId::new(middle)) < point {
                true => low = middle + 1,
                false => high = middle,
            }
        }
        let rest = (low..self.vertex_count()).map(VertexId::new);
        rest.take_while(move |&id| self.point(id) == point)
    }

    /// The vertex that is written as `listed`.
    fn find(&self, listed: Vertex) -> Result<VertexId> {
        // Any number of wedges may share a point, so they are not searched.
        let first = self.vertices_at([listed.x, listed.y]).next();
        if let (Some(first), Some(wedge @ 1..)) = (first, listed.wedge)
            && let index = first.index().saturating_add(wedge as usize - 1)
            && index < self.vertex_count()
            && self.vertex(VertexId::new(index)) == listed
        {
            return Ok(VertexId::new(index));
        }
        let ids = Vec::from_iter(self.vertices_at([listed.x, listed.y]));
        let here = self.listed(&ids);
        if let Some(index) = here.iter().position(|&vertex| vertex == listed) {
            return Ok(ids[index]);
        }
        Err(Error::input(match here[..] {
            [] => format!("{listed} is not a vertex of the gallery"),
            [_] => format!("{listed} is not on a pinch, so it takes no facing"),
            [one, other] => format!("{listed} is on a pinch: choose {one} or {other}"),
            [one, .., other] => format!("{listed} is on a pinch: choose from {one} to {other}"),
        }))
    }

    /// Each ring starts at its least vertex, and the rings come in the order of those.
    fn for_each_ring(&self, mut visit: impl FnMut(&[VertexId])) {
        let mut seen = vec![false; self.vertex_count()];
        let mut ring = Vec::new();
        for mut id in self.ids() {
            ring.clear();
            while !std::mem::replace(&mut seen[id.index()], true) {
                ring.push(id);
                id = self.next(id);
            }
            if !ring.is_empty() {
                visit(&ring);
            }
        }
    }
}
