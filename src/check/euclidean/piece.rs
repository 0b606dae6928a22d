//! Convex pieces of the gallery, and cutting them.
//!
//! A piece is kept as the lines of its edges, each of which is given by vertices. So however often
//! it is cut, the only predicate is the determinant of three such lines.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::boxes::Bounds;
use super::line::{Line, around, dot, product};
use super::rough::Rough;
use super::trapezoids::Trapezoid;
use crate::base::VertexId;
use crate::gallery::polygon::Points;
use crate::gallery::polygon::points::{homogeneous, meeting, side_of};

/// It has an interior, which is left of all its edges, and it turns at every corner.
#[derive(Clone)]
pub(super) struct Piece(Vec<Edge>);

#[derive(Clone, Copy)]
struct Edge {
    line: Line,
    /// Where the next edge starts, as `[x, y, w]` with a positive `w`.
    end: [Rough; 3],
}

impl Piece {
    pub fn new(
        points: &Points,
        trapezoid: &Trapezoid,
        next: impl Fn(VertexId) -> VertexId,
    ) -> Self {
        let &Trapezoid { floor, ceiling, west, east } = trapezoid;
        let [floor, ceiling] = [floor, ceiling].map(|wall| Line::Through(wall, next(wall)));
        // An end at which the two walls meet is a corner, and no edge.
        let has_height = |end: Line, from: Line, to: Line| {
            let corner = product(&from.rough(points), &end.rough(points));
            let side = dot(&to.rough(points), &corner).sign();
            side.unwrap_or_else(|| to.exact_side(points, from, end)).is_gt().then_some(end)
        };
        let east = has_height(Line::Up(east), floor, ceiling);
        let west = has_height(Line::Down(west), ceiling, floor);
        let lines = Vec::from_iter([Some(floor), east, Some(ceiling), west].into_iter().flatten());
        let edge = |at: usize| Edge::new(points, lines[at], lines[(at + 1) % lines.len()]);
        Self((0..lines.len()).map(edge).collect())
    }

    /// Its parts to the left and to the right of the line, as far as they have an interior.
    pub fn split(self, points: &Points, line: Line) -> [Option<Self>; 2] {
        let sides = self.sides(points, line);
        match [Ordering::Greater, Ordering::Less].map(|side| sides.contains(&side)) {
            [_, false] => [Some(self), None],
            [false, _] => [None, Some(self)],
            _ => [(line, Ordering::Greater), (line.reversed(), Ordering::Less)]
                .map(|(line, side)| Some(self.part(points, line, |at| sides[at] == side))),
        }
    }

    /// Whether some of it is strictly left of the line.
    pub fn reaches(&self, points: &Points, line: Line) -> bool {
        self.sides(points, line).contains(&Ordering::Greater)
    }

    fn sides(&self, points: &Points, line: Line) -> Vec<Ordering> {
        let rough = line.rough(points);
        let side = |(at, edge): (usize, &Edge)| {
            let exact = || line.exact_side(points, edge.line, self.0[(at + 1) % self.0.len()].line);
            dot(&rough, &edge.end).sign().unwrap_or_else(exact)
        };
        self.0.iter().enumerate().map(side).collect()
    }

    /// The edges that have an end which is `kept`, closed by the line.
    fn part(&self, points: &Points, line: Line, kept: impl Fn(usize) -> bool) -> Self {
        let (count, mut edges) = (self.0.len(), Vec::with_capacity(self.0.len() + 1));
        for (at, &edge) in self.0.iter().enumerate() {
            match [kept((at + count - 1) % count), kept(at)] {
                [true, true] => edges.push(edge),
                [true, false] => edges.push(Edge::new(points, edge.line, line)),
                [false, true] => edges.extend([Edge::new(points, line, edge.line), edge]),
                [false, false] => {}
            }
        }
        Self(edges)
    }

    pub fn bounds(&self) -> Bounds {
        self.0.iter().map(|edge| around(edge.end)).fold(Bounds::EMPTY, Bounds::with)
    }

    /// In the input's units.
    pub fn corners(&self, points: &Points) -> Vec<[BigRational; 2]> {
        let line = |at: usize| self.0[at % self.0.len()].line.exact(points);
        (0..self.0.len()).map(|at| meeting(&line(at), &line(at + 1))).collect()
    }

    /// Whether the point is in its interior.
    pub fn holds(&self, points: &Points, point: &[BigRational; 2]) -> bool {
        self.0.iter().all(|edge| side_of(&edge.line.exact(points), &homogeneous(point)).is_gt())
    }
}

impl Edge {
    fn new(points: &Points, line: Line, next: Line) -> Self {
        Self { line, end: product(&line.rough(points), &next.rough(points)) }
    }
}
