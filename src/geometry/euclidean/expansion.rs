//! What an eye sees, by triangular expansion (Bungiu et al., 2014).
//!
//! Sight leaves a triangle as a *beam* through an edge, and the next triangle's apex splits it. Beams
//! are open, so lines of sight that only graze are left out. They add no area to a view, and a path
//! along one can stop at the vertex that it grazes.

use std::cmp::Ordering;

use super::mesh::{HalfEdge, Mesh, next, previous};
use crate::base::VertexId;

/// The rays that cross `edge` from its triangle, between those through two vertices.
#[derive(Clone, Copy)]
pub(super) struct Beam {
    pub edge: HalfEdge,
    pub right: VertexId,
    pub left: VertexId,
}

/// The triangle that a beam enters.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub triangle: u32,
    /// Its corner opposite the beam's edge.
    pub apex: VertexId,
    /// `Greater` if the apex is on the inner side of the beam's right ray, and then of its left ray.
    pub inside: [Ordering; 2],
}

impl Entry {
    pub fn sees_apex(&self) -> bool {
        self.inside == [Ordering::Greater; 2]
    }
}

impl Mesh<'_> {
    /// All of an edge, from an eye in its triangle.
    pub fn beam(&self, edge: HalfEdge) -> Beam {
        let [right, left] = self.ends(edge);
        Beam { edge, right, left }
    }

    /// Follows the `beams`, the last first and each from right to left. `side(a, b)` is `Greater` if
    /// the eye has `b` left of `a`. `visit` gets each beam with what it enters, which is nothing at a
    /// wall, and says whether to go on through that.
    #[inline]
    pub fn expand(
        &self,
        beams: &mut Vec<Beam>,
        side: impl Fn(VertexId, VertexId) -> Ordering,
        mut visit: impl FnMut(Beam, Option<Entry>) -> bool,
    ) {
        while let Some(beam) = beams.pop() {
            let Some(edge) = self.twin(beam.edge) else {
                visit(beam, None);
                continue;
            };
            let (Beam { right, left, .. }, apex) = (beam, self.origin(previous(edge)));
            let inside = [side(right, apex), side(apex, left)];
            if !visit(beam, Some(Entry { triangle: edge / 3, apex, inside })) {
                continue;
            }
            match inside.map(Ordering::is_gt) {
                [true, true] => beams.extend([
                    Beam { edge: previous(edge), right: apex, left },
                    Beam { edge: next(edge), right, left: apex },
                ]),
                [true, false] => beams.push(Beam { edge: next(edge), right, left }),
                [false, _] => beams.push(Beam { edge: previous(edge), right, left }),
            }
        }
    }

    /// Expands from a vertex, anticlockwise. Its own triangles are not visited.
    #[inline]
    pub fn look_from(
        &self,
        eye: VertexId,
        beams: &mut Vec<Beam>,
        visit: impl FnMut(Beam, Option<Entry>) -> bool,
    ) {
        beams.extend(self.fan(eye).map(|edge| self.beam(next(edge))));
        beams.reverse();
        self.expand(beams, |a, b| self.points.side(eye, a, b), visit);
    }

    /// The part of `eye`'s view in each triangle that it reaches. A triangle may have several.
    pub fn view(&self, eye: VertexId, beams: &mut Vec<Beam>, cones: &mut Vec<(u32, Cone)>) {
        cones.extend(self.fan(eye).map(|edge| (edge / 3, Cone { eye, through: [eye; 2] })));
        self.look_from(eye, beams, |beam, entry| {
            if let Some(Entry { triangle, inside, .. }) = entry {
                let (rays, ends) = ([beam.right, beam.left], self.ends(beam.edge));
                let misses = |ray: usize| rays[ray] == ends[ray] && inside[ray].is_ge();
                let through = [0, 1].map(|ray| if misses(ray) { eye } else { rays[ray] });
                cones.push((triangle, Cone { eye, through }));
            }
            true
        });
    }
}

/// The line from one vertex through another.
pub(super) type Line = [VertexId; 2];

/// The part of a triangle between two rays from a vertex.
#[derive(Clone, Copy, Default)]
pub(super) struct Cone {
    pub eye: VertexId,
    /// On the right ray and on the left one. It is the eye where that ray misses the triangle.
    through: [VertexId; 2],
}

impl Cone {
    pub fn is_whole(&self) -> bool {
        self.through == [self.eye; 2]
    }

    /// The lines that have it on their left.
    pub fn bounds(&self) -> impl Iterator<Item = Line> + use<> {
        let (eye, [right, left]) = (self.eye, self.through);
        [[eye, right], [left, eye]].into_iter().filter(|[from, to]| from != to)
    }
}
