//! Directed lines that are given by vertices, and the corners in which they meet.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

use num_bigint::BigInt;

use super::boxes::Bounds;
use super::rough::Rough;
use crate::base::VertexId;
use crate::gallery::polygon::Points;
use crate::gallery::polygon::points::{COORDINATE_ERROR, Homogeneous, cross, side_of};

/// Below two to this power, whole coordinates give determinants that fit in 128 bits.
const SMALL_BITS: u32 = 29;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Line {
    Through(VertexId, VertexId),
    Up(VertexId),
    Down(VertexId),
}

impl Line {
    pub fn reversed(self) -> Self {
        match self {
            Self::Through(from, to) => Self::Through(to, from),
            Self::Up(vertex) => Self::Down(vertex),
            Self::Down(vertex) => Self::Up(vertex),
        }
    }

    /// Its coefficients, from those of points and of the direction upwards.
    #[inline]
    fn with<T>(self, point: impl Fn(VertexId) -> T, up: T, cross: impl Fn(&T, &T) -> T) -> T {
        match self {
            Self::Through(from, to) => cross(&point(from), &point(to)),
            Self::Up(vertex) => cross(&point(vertex), &up),
            Self::Down(vertex) => cross(&up, &point(vertex)),
        }
    }

    #[inline]
    pub fn rough(self, points: &Points) -> [Rough; 3] {
        let point = |vertex| {
            let ([x, y], error) = (points.approximate(vertex), COORDINATE_ERROR);
            [Rough { value: x, error }, Rough { value: y, error }, Rough::exactly(1.0)]
        };
        self.with(point, [0.0, 1.0, 0.0].map(Rough::exactly), product)
    }

    fn small(self, points: &Points) -> Option<[i128; 3]> {
        let fits = |point: &[i64; 2]| point.iter().all(|it| it.unsigned_abs() >> SMALL_BITS == 0);
        let point = |id| points.whole(id).filter(fits).map(|[x, y]| [x.into(), y.into(), 1]);
        self.with(point, Some([0, 1, 0]), |one, other| Some(product(&(*one)?, &(*other)?)))
    }

    pub fn exact(self, points: &Points) -> Homogeneous {
        self.with(|vertex| points.homogeneous(vertex), [0, 1, 0].map(BigInt::from), cross)
    }

    fn vertices(self) -> [VertexId; 2] {
        match self {
            Self::Through(from, to) => [from, to],
            Self::Up(vertex) | Self::Down(vertex) => [vertex; 2],
        }
    }

    fn holds(self, vertex: VertexId) -> bool {
        self.vertices().contains(&vertex)
    }

    /// The side on which `edge` turns left into `next`.
    pub fn exact_side(self, points: &Points, edge: Self, next: Self) -> Ordering {
        if [self, self.reversed()].iter().any(|line| [edge, next].contains(line))
            || self.vertices().iter().any(|&vertex| edge.holds(vertex) && next.holds(vertex))
        {
            return Ordering::Equal;
        }
        if let [Some(line), Some(edge), Some(next)] = [self, edge, next].map(|it| it.small(points))
        {
            return dot(&line, &product(&edge, &next)).cmp(&0);
        }
        side_of(&self.exact(points), &cross(&edge.exact(points), &next.exact(points)))
    }

    /// A box round the point in which it meets a line that is not parallel.
    pub fn meets(self, points: &Points, other: Self) -> Bounds {
        around(product(&self.rough(points), &other.rough(points)))
    }
}

/// A box round a point of the frame. It is the whole frame if floats do not tell more.
pub(super) fn around([x, y, w]: [Rough; 3]) -> Bounds {
    if w.value.abs() <= 2.0 * w.error {
        return Bounds { low: [-1.0; 2], high: [1.0; 2] };
    }
    // The true quotient is at most 1 in size.
    let error = (x.error + y.error + w.error) / w.value.abs();
    let at = [x.value / w.value, y.value / w.value];
    Bounds { low: at.map(|it| it - error), high: at.map(|it| it + error) }
}

pub(super) trait Scalar:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
}
impl Scalar for Rough {}
impl Scalar for i128 {}

#[inline]
pub(super) fn product<T: Scalar>(a: &[T; 3], b: &[T; 3]) -> [T; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

#[inline]
pub(super) fn dot<T: Scalar>(a: &[T; 3], b: &[T; 3]) -> T {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}
