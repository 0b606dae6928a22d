//! Roughly where the vertices lie. The engine may keep this longer than the gallery lives.

use crate::base::VertexId;
use crate::engine::{Layout, Line};
use crate::gallery::{Boundary, Polygon};
use crate::geometry::longer_axis;

pub(super) struct Plane {
    positions: Vec<[i32; 2]>,
    is_convex: Vec<bool>,
}

impl Plane {
    pub fn new(polygon: &Polygon) -> Self {
        let position =
            |at| polygon.points.approximate(at).map(|it| (it * f64::from(i32::MAX)) as i32);
        let is_convex = polygon.ids().map(|at| polygon.is_convex(at)).collect();
        Self { positions: polygon.ids().map(position).collect(), is_convex }
    }
}

impl Layout for Plane {
    /// No witness counts as an aisle: its watchers may be anywhere along a line of sight.
    fn line(&self, vertices: &mut dyn Iterator<Item = VertexId>) -> Line {
        Line {
            slender: false,
            ..longer_axis(vertices.map(|vertex| self.positions[vertex].map(i128::from)))
        }
    }

    fn key(&self, vertex: VertexId, direction: usize) -> i128 {
        self.positions[vertex][direction].into()
    }

    fn remoteness(&self, one: VertexId, other: VertexId) -> u128 {
        let gap = |axis: usize| self.positions[one][axis].abs_diff(self.positions[other][axis]);
        u128::from(gap(0)).pow(2) + u128::from(gap(1)).pow(2)
    }

    fn is_secluded(&self, vertex: VertexId) -> bool {
        self.is_convex[vertex]
    }
}
