//! Convex pieces of a triangle, cut by lines through two vertices.
//!
//! A corner is kept as the two lines that meet in it, so no predicate has a degree above four,
//! however often a piece is cut.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::expansion::{Cone, Line};
use super::mesh::Mesh;
use crate::base::{Number, VertexId};
use crate::gallery::polygon::points::{
    COORDINATE_ERROR, Homogeneous, Points, cross, meeting, side_of,
};

#[derive(Clone, Copy)]
enum Source {
    Vertex(VertexId),
    Meeting([Line; 2]),
}

#[derive(Clone, Copy)]
pub(super) struct Corner {
    source: Source,
    pub at: [f64; 2],
    /// No coordinate of `at` is further off.
    error: f64,
    /// The line of the side that follows, with the piece on its left.
    pub side: Line,
}

/// It has an area, and its corners go anticlockwise.
#[derive(Clone)]
pub(super) struct Piece {
    pub triangle: u32,
    pub corners: Vec<Corner>,
}

/// How a piece lies to a cone, their boundaries aside.
pub(super) enum Overlap {
    Inside,
    Outside,
    /// This line of the cone cuts it.
    Cut(Line),
}

impl Piece {
    pub fn whole(mesh: &Mesh, triangle: u32) -> Self {
        let [a, b, c] = mesh.corners(triangle);
        let corner = |side: Line| Corner {
            source: Source::Vertex(side[0]),
            at: mesh.points.approximate(side[0]),
            error: COORDINATE_ERROR,
            side,
        };
        Self { triangle, corners: [[a, b], [b, c], [c, a]].map(corner).into() }
    }

    pub fn overlap(&self, points: &Points, cone: &Cone) -> Overlap {
        let mut overlap = Overlap::Inside;
        for line in cone.bounds() {
            let (mut left, mut right) = (false, false);
            for side in self.corners.iter().map(|corner| corner.side_of(points, line)) {
                (left, right) = (left | side.is_gt(), right | side.is_lt());
            }
            match (left, right) {
                (false, _) => return Overlap::Outside,
                (true, true) => overlap = Overlap::Cut(line),
                (true, false) => {}
            }
        }
        overlap
    }

    /// The parts on the left and on the right of a line that cuts it.
    pub fn split(&self, points: &Points, line: Line) -> [Self; 2] {
        let count = self.corners.len();
        let mut parts = [(); 2].map(|()| Vec::with_capacity(count + 1));
        let (cuts, first) = ([line, [line[1], line[0]]], self.corners[0].side_of(points, line));
        let mut here = first;
        for (index, &corner) in self.corners.iter().enumerate() {
            let there = self.corners.get(index + 1).map_or(first, |it| it.side_of(points, line));
            let [from, to] = [here, there].map(|side| usize::from(side.is_lt()));
            if here.is_eq() {
                // Its side leads into one part, and the other goes on along the cut.
                parts[to].push(corner);
                parts[1 - to].push(Corner { side: cuts[1 - to], ..corner });
            } else {
                parts[from].push(corner);
            }
            if here.is_ne() && there == here.reverse() {
                let crossing = Corner::meeting(points, corner.side, line);
                parts[to].push(crossing);
                parts[from].push(Corner { side: cuts[from], ..crossing });
            }
            here = there;
        }
        parts.map(|corners| Self { triangle: self.triangle, corners })
    }
}

fn minus(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0] - b[0], a[1] - b[1]]
}

fn size([x, y]: [f64; 2]) -> f64 {
    x.abs() + y.abs() + 8.0 * COORDINATE_ERROR
}

/// The cross product of two differences of points, and the error that `clear_side` allows it.
fn product(u: [f64; 2], v: [f64; 2]) -> (f64, f64) {
    (u[0] * v[1] - u[1] * v[0], 4.0 * COORDINATE_ERROR * (size(u) + size(v)))
}

impl Corner {
    /// Where `line` crosses `side`, which goes on from there.
    fn meeting(points: &Points, side: Line, line: Line) -> Self {
        let [a, b, c, d] = [side[0], side[1], line[0], line[1]].map(|at| points.approximate(at));
        let (along, across) = (minus(b, a), minus(d, c));
        let ((above, above_error), (below, below_error)) =
            (product(minus(c, a), across), product(along, across));
        let source = Source::Meeting([side, line]);
        if below.abs() <= 2.0 * below_error {
            return Self { source, at: a, error: f64::INFINITY, side };
        }
        let share = above / below;
        let share_error = 2.0 * (above_error + share.abs() * below_error) / below.abs();
        let error = share_error * size(along) + 8.0 * COORDINATE_ERROR * (1.0 + share.abs());
        Self { source, at: [0, 1].map(|axis| a[axis] + share * along[axis]), error, side }
    }

    /// `Greater` if it is left of the line.
    #[inline]
    fn side_of(&self, points: &Points, line: Line) -> Ordering {
        let [from, to] = line.map(|at| points.approximate(at));
        let along = minus(to, from);
        let (value, error) = product(along, minus(self.at, from));
        match value.abs() > error + 2.0 * self.error * size(along) {
            true => value.total_cmp(&0.0),
            false => self.exact_side_of(points, line),
        }
    }

    fn exact_side_of(&self, points: &Points, line: Line) -> Ordering {
        let [one, other] = match self.source {
            Source::Vertex(vertex) => return points.side(line[0], line[1], vertex),
            Source::Meeting(lines) => lines,
        };
        if [one, other].iter().any(|&own| own == line || own == [line[1], line[0]]) {
            return Ordering::Equal;
        }
        small_side(points, [one, other, line]).unwrap_or_else(|| {
            let point = cross(&coefficients(points, one), &coefficients(points, other));
            let side = side_of(&coefficients(points, line), &point);
            if point[2] < BigInt::ZERO { side.reverse() } else { side }
        })
    }

    pub fn exact(&self, points: &Points) -> [BigRational; 2] {
        match self.source {
            Source::Vertex(vertex) => points.exact(vertex).map(Number::to_big),
            Source::Meeting([one, other]) => {
                meeting(&coefficients(points, one), &coefficients(points, other))
            }
        }
    }
}

pub(super) fn coefficients(points: &Points, [from, to]: Line) -> Homogeneous {
    cross(&points.homogeneous(from), &points.homogeneous(to))
}

/// The side of the third line on which the others meet, if 128 bits are enough.
fn small_side(points: &Points, lines: [Line; 3]) -> Option<Ordering> {
    let gap = |[from, to]: Line| {
        let (from, to) = (points.whole(from)?, points.whole(to)?);
        Some([0, 1].map(|axis| i128::from(to[axis] - from[axis])))
    };
    let product = |u: Line, v: Line| gap(u).zip(gap(v)).map(|(u, v)| u[0] * v[1] - u[1] * v[0]);
    let [one, other, line] = lines;
    let (above, below) = (product([one[0], other[0]], other)?, product(one, other)?);
    let at_start = product(line, [line[0], one[0]])?.checked_mul(below)?;
    let side = at_start.checked_add(product(line, one)?.checked_mul(above)?)?.cmp(&0);
    Some(if below < 0 { side.reverse() } else { side })
}
