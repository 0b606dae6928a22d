//! The walls of a polygon, with a tree to search them.
//!
//! A wall is named by the vertex at which it starts, and has the gallery on its left. Two walls
//! never cross, but the end of one may touch another from the right.

use super::boxes::{Bounds, Tree};
use crate::base::{Quota, VertexId};
use crate::gallery::{Boundary, Polygon};

const MOST_BOXES: usize = 2_000_000_000;

pub(in crate::check) struct Walls<'a> {
    pub(super) polygon: &'a Polygon,
    pub(super) tree: Tree,
    /// For the watchers of all places together.
    pub(super) for_places: Quota,
}

impl<'a> Walls<'a> {
    pub fn new(polygon: &'a Polygon) -> Self {
        let at = |vertex| Bounds::at(polygon.points.approximate(vertex));
        let tree = Tree::new(polygon.ids().map(|wall| at(wall).with(at(polygon.next(wall)))));
        Self { polygon, tree, for_places: box_quota() }
    }

    pub(super) fn ends(&self, wall: VertexId) -> [VertexId; 2] {
        [wall, self.polygon.next(wall)]
    }

    pub(super) fn at(&self, vertex: VertexId) -> [f64; 2] {
        self.polygon.points.approximate(vertex)
    }
}

/// Views can be linear in size, and long slanted walls have boxes that are always in the way.
pub(super) fn box_quota() -> Quota {
    Quota::new(MOST_BOXES, "boxes of walls and guards that the verifier searches")
}
