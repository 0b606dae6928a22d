//! A gallery of the Euclidean model: walls of any direction, between exact points.
//!
//! A vertex is a *wedge*: an angle of the gallery at a point, other than a straight one. Where the
//! boundary touches itself, several wedges share a point, and nothing passes from one to another.

mod nesting;
pub(crate) mod points;
mod segment;
mod sweep;
mod turns;

pub(crate) use points::Points;
pub(crate) use segment::Segment;

use std::ops::Range;

use num_rational::BigRational;
use num_traits::Signed;

use super::{Boundary, Facing, Point, Vertex};
use crate::base::{Number, Result, VertexId};
use turns::Turns;

#[derive(Debug)]
pub(crate) struct Polygon {
    /// For each vertex, by x and then by y.
    pub points: Points,
    next: Vec<VertexId>,
    previous: Vec<VertexId>,
    /// For each vertex. Parts are numbered by their least vertex.
    part: Vec<u32>,
    /// The listed points that are no vertices, as they lie inside a straight wall.
    pub dropped: usize,
    /// Where a vertex touches a straight wall from behind: the vertex at which the wall starts, and
    /// the first vertex at that point. They are in order of the walls, and then along each.
    pub touches: Vec<[VertexId; 2]>,
    /// In threes: a stretch of wall from the first to the last, and between them a corner that all
    /// but touches it.
    pub grazes: Points,
}

impl Polygon {
    /// `owners` gives each ring's polygon, or is empty if the file has no such thing.
    pub fn new(rings: Vec<Vec<Point>>, owners: &[u32], notices: &mut Vec<String>) -> Result<Self> {
        let turns = Turns::of(rings)?;
        let sweep::Wedges { points, next, parts, touches, grazes } =
            sweep::wedges(&turns, owners, notices)?;
        let dropped = turns.straight.iter().filter(|at| points.binary_search(at).is_err()).count();
        let mut previous = next.clone();
        next.iter().enumerate().for_each(|(from, &to)| previous[to] = VertexId::new(from));
        Ok(Self {
            points: turns.points.select(&points),
            next,
            previous,
            part: parts,
            dropped,
            touches,
            grazes: turns.points.select(grazes.as_flattened()),
        })
    }

    pub fn previous(&self, id: VertexId) -> VertexId {
        self.previous[id]
    }

    pub fn part(&self, id: VertexId) -> usize {
        self.part[id] as usize
    }

    pub fn parts(&self) -> usize {
        self.part.iter().max().map_or(0, |&last| last as usize + 1)
    }

    pub fn is_convex(&self, id: VertexId) -> bool {
        self.points.side(self.previous[id], id, self.next[id]).is_gt()
    }

    /// The indices of the vertices at the same point, its own among them.
    pub fn sharing(&self, id: VertexId) -> Range<usize> {
        let (all, point) = (self.points.all(), self.points.exact(id));
        let neighbours = [id.index().wrapping_sub(1), id.index() + 1];
        if neighbours.iter().all(|&index| all.get(index) != Some(&point)) {
            return id.index()..id.index() + 1;
        }
        let (before, after) = all.split_at(id.index());
        before.partition_point(|&other| other != point)
            ..id.index() + after.partition_point(|&other| other == point)
    }

    /// The vertices that touch the wall after `id` from behind, along it and one for each point.
    pub fn touching(&self, id: VertexId) -> impl Iterator<Item = VertexId> {
        let rest = &self.touches[self.touches.partition_point(|touch| touch[0] < id)..];
        rest.iter().take_while(move |touch| touch[0] == id).map(|touch| touch[1])
    }

    /// Whether the diagonal leads from the vertex into its wedge, and not along a wall.
    pub fn leads_inside(&self, id: VertexId, facing: Facing) -> bool {
        let here = self.points.exact(id).map(Number::to_big);
        // Positive if the diagonal is left of the way to `other`.
        let side = |other: VertexId| {
            let [x, y] = [0, 1].map(|axis| self.points.exact(other)[axis].to_big() - &here[axis]);
            let signed = |value: BigRational, plus: bool| if plus { value } else { -value };
            signed(x, facing.plus_y) - signed(y, facing.plus_x)
        };
        let within = [side(self.next[id]).is_positive(), side(self.previous[id]).is_negative()];
        if self.is_convex(id) { within == [true; 2] } else { within != [false; 2] }
    }

    fn facing(&self, id: VertexId) -> Option<Facing> {
        let all = [(true, true), (false, true), (false, false), (true, false)].into_iter();
        all.map(|(x, y)| Facing::new(x, y)).find(|&facing| self.leads_inside(id, facing))
    }
}

impl Boundary for Polygon {
    fn vertex_count(&self) -> usize {
        self.next.len()
    }

    fn point(&self, id: VertexId) -> Point {
        self.points.exact(id)
    }

    fn vertex(&self, id: VertexId) -> Vertex {
        let ([x, y], sharing) = (self.point(id), self.sharing(id));
        let plain = Vertex::new(x, y);
        if sharing.len() == 1 {
            return plain;
        }
        let all_face = sharing.clone().all(|other| self.facing(VertexId::new(other)).is_some());
        match all_face {
            true => Vertex { facing: self.facing(id), ..plain },
            false => plain.with_wedge((id.index() - sharing.start + 1) as u32),
        }
    }

    fn next(&self, id: VertexId) -> VertexId {
        self.next[id]
    }
}
