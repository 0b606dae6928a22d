//! The order, from the bottom up, of the segments that a sweep line cuts.
//!
//! The sweep goes by x and then by y, as if its line leant a little to the left. So a vertical
//! segment runs upwards, and what is on its left counts as above it.

use std::cmp::Ordering;

use super::Points;
use crate::base::VertexId;

/// The points must be numbered in the order of the sweep. Two segments compare only while the sweep
/// cuts both, and has not passed a point in which they cross.
#[derive(Clone, Copy)]
pub(crate) struct Segment<'a> {
    points: &'a Points,
    pub from: VertexId,
    pub to: VertexId,
}

impl<'a> Segment<'a> {
    pub fn new(points: &'a Points, one: VertexId, other: VertexId) -> Self {
        Self { points, from: one.min(other), to: one.max(other) }
    }

    /// For searching: it comes just below the segments that pass through `point`.
    pub fn probe(points: &'a Points, point: VertexId) -> Self {
        Self { points, from: point, to: point }
    }

    /// `Greater` if the point is above the segment's line.
    pub fn side(&self, point: VertexId) -> Ordering {
        self.points.side(self.from, self.to, point)
    }

    /// Whether the two meet in one point that is an end of neither.
    pub fn crosses(&self, other: &Self) -> bool {
        let parts =
            |one: &Self, other: &Self| one.side(other.from) as i8 * one.side(other.to) as i8 == -1;
        parts(self, other) && parts(other, self)
    }
}

impl Ord for Segment<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.from == self.to, other.from == other.to) {
            _ if (self.from, self.to) == (other.from, other.to) => Ordering::Equal,
            (true, _) => other.side(self.from).then(Ordering::Less),
            (_, true) => other.cmp(self).reverse(),
            _ if self.from < other.from => other.cmp(self).reverse(),
            _ => other.side(self.from).then_with(|| other.side(self.to)),
        }
    }
}

impl PartialOrd for Segment<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Segment<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Segment<'_> {}
