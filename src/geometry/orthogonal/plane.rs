//! Where the vertices lie. The engine may keep this longer than the gallery lives.

use crate::base::VertexId;
use crate::engine::{Layout, Line};
use crate::gallery::{Axes, Corner, Length, Rectilinear};
use crate::geometry::longer_axis;

/// The directions are the axes: 0 for x, and 1 for y.
pub(super) struct Plane {
    axes: Axes,
    pub corners: Vec<Corner>,
}

impl Plane {
    pub fn new(gallery: &Rectilinear) -> Self {
        Self { axes: gallery.axes().clone(), corners: gallery.corners().to_vec() }
    }

    pub fn position(&self, vertex: VertexId) -> [i128; 2] {
        self.axes.scaled(self.corners[vertex].x, self.corners[vertex].y)
    }

    /// The L1 distance, walls ignored.
    pub fn between(&self, one: VertexId, other: VertexId) -> Length {
        Length::between(self.position(one), self.position(other))
    }
}

impl Layout for Plane {
    fn line(&self, vertices: &mut dyn Iterator<Item = VertexId>) -> Line {
        longer_axis(vertices.map(|vertex| self.position(vertex)))
    }

    fn key(&self, vertex: VertexId, direction: usize) -> i128 {
        self.position(vertex)[direction]
    }

    fn remoteness(&self, one: VertexId, other: VertexId) -> u128 {
        self.between(one, other).0
    }

    /// Every other vertex of a staircase has the same shape.
    fn kind(&self, vertex: VertexId) -> u8 {
        let Corner { convex, east, north, .. } = self.corners[vertex];
        4 * u8::from(convex) + 2 * u8::from(east) + u8::from(north)
    }

    fn is_secluded(&self, vertex: VertexId) -> bool {
        self.corners[vertex].convex
    }
}
