//! Flips diagonals towards the constrained Delaunay triangulation (Lawson, 1977).
//!
//! Sight crosses far fewer round triangles than thin ones. As that only changes the speed, floats
//! choose the flips. Whether a flip is possible is decided exactly.

use super::mesh::{HalfEdge, WALL, next, previous};
use crate::base::{Control, Result, VertexId};
use crate::gallery::polygon::Points;

/// The flips can be quadratic, so they stop at so many for each half-edge.
const MOST_FLIPS: usize = 32;

pub(super) fn improve(
    points: &Points,
    origins: &mut [VertexId],
    twins: &mut [HalfEdge],
    control: &Control,
) -> Result<()> {
    let (mut pending, mut flips_left) = (Vec::new(), MOST_FLIPS * origins.len());
    for first in 0..origins.len() as HalfEdge {
        pending.extend((twins[first as usize] < first).then_some(first));
        while let Some(edge) = pending.pop().filter(|_| flips_left > 0) {
            let twin = twins[edge as usize];
            if twin == WALL {
                continue;
            }
            let [a, b, c, d] = [edge, twin, previous(edge), previous(twin)];
            let [a, b, c, d] = [a, b, c, d].map(|edge| origins[edge as usize]);
            if !(is_in_circle([a, b, c, d].map(|at| points.approximate(at)))
                && points.side(c, a, d).is_gt()
                && points.side(d, b, c).is_gt())
            {
                continue;
            }
            (origins[edge as usize], origins[twin as usize]) = (d, c);
            let outer = [previous(twin), previous(edge)].map(|edge| twins[edge as usize]);
            for (one, other) in
                [(edge, outer[0]), (twin, outer[1]), (previous(edge), previous(twin))]
            {
                twins[one as usize] = other;
                twins.get_mut(other as usize).into_iter().for_each(|back| *back = one);
            }
            pending.extend([edge, next(edge), twin, next(twin)]);
            flips_left -= 1;
            if flips_left.is_multiple_of(1 << 16) {
                control.check()?;
            }
        }
    }
    Ok(())
}

/// Whether the last point is clearly inside the circle through the others, which go anticlockwise.
fn is_in_circle([a, b, c, d]: [[f64; 2]; 4]) -> bool {
    let [a, b, c] = [a, b, c].map(|point| [point[0] - d[0], point[1] - d[1]]);
    let terms = [[a, b, c], [b, c, a], [c, a, b]]
        .map(|[p, q, r]| (p[0] * p[0] + p[1] * p[1]) * (q[0] * r[1] - q[1] * r[0]));
    terms.iter().sum::<f64>() > 1e-9 * terms.iter().map(|term| term.abs()).sum::<f64>()
}
