//! The visibility graph, up to a radius.
//!
//! A shortest path bends only at a reflex vertex, and there both its segments are *tangent*: their
//! lines have both walls of the vertex on one side.

use super::mesh::Mesh;
use crate::base::{Control, Csr, Quota, Result, VertexId};
use crate::gallery::polygon::points::COORDINATE_ERROR;
use crate::gallery::{Boundary, Polygon};

/// Each takes up to 16 bytes.
const MAX_STEPS: usize = 50_000_000;
const STEPS: &str = "pairs of vertices that see each other and are closer than the target";
const VERTICES_A_CHUNK: usize = 64;

#[derive(Default)]
pub(super) struct Steps {
    /// In the frame. No step up to this length is missing.
    pub radius: f64,
    /// For each vertex, those that it sees with none between, nearest first.
    pub first: Csr<VertexId>,
    /// Of those, the ones that are tangent at the vertex.
    pub onward: Csr<VertexId>,
}

impl Steps {
    pub fn new(mesh: &Mesh, radius: f64, control: &Control) -> Result<Self> {
        let (polygon, points) = (mesh.polygon, mesh.points);
        let (reach, quota) = (radius + 64.0 * COORDINATE_ERROR, Quota::of_pairs(MAX_STEPS, STEPS));
        let scratch = <(Vec<_>, Vec<(f64, VertexId)>)>::default;
        let work = |(beams, near): &mut (_, Vec<_>), chunk: std::ops::Range<usize>| {
            let (mut first, mut onward) = (Csr::default(), Csr::default());
            for eye in chunk.map(VertexId::new) {
                let mut add = |to| {
                    near.extend(Some((points.distance(eye, to), to)).filter(|it| it.0 <= reach))
                };
                mesh.fan(eye).for_each(|edge| add(mesh.ends(edge)[1]));
                add(polygon.previous(eye));
                mesh.look_from(eye, beams, |beam, entry| {
                    let Some(entry) = entry else { return true };
                    entry.sees_apex().then(|| add(entry.apex));
                    let ends = mesh.ends(beam.edge).map(|end| points.approximate(end));
                    squared_gap(points.approximate(eye), ends) <= reach * reach
                });
                near.sort_unstable_by_key(|&(length, to): &(f64, _)| (length.to_bits(), to));
                first.push(near.iter().map(|&(_, to)| to));
                near.retain(|&(_, to)| is_tangent(polygon, eye, to));
                onward.push(near.drain(..).map(|(_, to)| to));
            }
            quota.spend(first.total()).map(|()| (first, onward))
        };
        let chunks =
            control.map_chunks_of(VERTICES_A_CHUNK, polygon.vertex_count(), scratch, work)?;
        let (first, onward) = chunks.into_iter().unzip();
        Ok(Self { radius, first: Csr::concat(first), onward: Csr::concat(onward) })
    }
}

/// Whether a shortest path can bend at `vertex` on its way to or from `other`, which it sees.
#[inline]
pub(super) fn is_tangent(polygon: &Polygon, vertex: VertexId, other: VertexId) -> bool {
    let side = |end| polygon.points.side(vertex, other, end) as i8;
    let (previous, next) = (polygon.previous(vertex), polygon.next(vertex));
    let is_along_wall = other == previous || other == next;
    (is_along_wall || side(previous) * side(next) >= 0) && !polygon.is_convex(vertex)
}

/// The squared distance from a point to a segment.
#[inline]
fn squared_gap(point: [f64; 2], [from, to]: [[f64; 2]; 2]) -> f64 {
    let [along, off] = [to, point].map(|end| [end[0] - from[0], end[1] - from[1]]);
    let dot = |u: [f64; 2], v: [f64; 2]| u[0] * v[0] + u[1] * v[1];
    let share = (dot(off, along) / dot(along, along).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    let gap = [off[0] - share * along[0], off[1] - share * along[1]];
    dot(gap, gap)
}
