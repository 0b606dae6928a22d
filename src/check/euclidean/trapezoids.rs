//! Cuts the gallery into trapezoids, by a vertical line from each vertex up and down to a wall.

use std::collections::BTreeMap;

use super::Walls;
use crate::base::{Csr, VertexId};
use crate::gallery::Boundary;
use crate::gallery::polygon::Segment;

/// What lies between two walls, from the x of one vertex to the greater x of another.
pub(super) struct Trapezoid {
    pub floor: VertexId,
    pub ceiling: VertexId,
    pub west: VertexId,
    pub east: VertexId,
}

/// They make up the gallery, and no wall meets the interior of one.
pub(super) fn trapezoids(walls: &Walls) -> Vec<Trapezoid> {
    let (polygon, points) = (walls.polygon, &walls.polygon.points);
    // The first vertex at a point stands for the point.
    let mut firsts = Vec::from_iter(polygon.ids());
    for same in firsts.chunk_by_mut(|&one, &other| points.exact(one) == points.exact(other)) {
        same.fill(same[0]);
    }
    let segment = |wall| Segment::new(points, firsts[wall], firsts[polygon.next(wall)]);
    let starts = polygon.ids().map(|wall| (segment(wall).from.index(), wall));
    let starting = Csr::grouped(firsts.len(), starts);

    let mut cut = BTreeMap::<Segment, VertexId>::new();
    // For each wall that is cut, where the trapezoid above it began.
    let (mut since, mut found) = (firsts.clone(), Vec::new());
    for point in polygon.ids().filter(|&vertex| firsts[vertex] == vertex) {
        let probe = Segment::probe(points, point);
        let mut lower = cut.range(..probe).next_back().map(|(_, &wall)| wall);
        let mut ending = Vec::new();
        for (upper, &ceiling) in cut.range(probe..) {
            if let Some(floor) = lower.replace(ceiling) {
                let west = std::mem::replace(&mut since[floor], point);
                // A wall that runs east has the gallery above it.
                if floor < polygon.next(floor) && points.exact(west)[0] != points.exact(point)[0] {
                    found.push(Trapezoid { floor, ceiling, west, east: point });
                }
            }
            if upper.side(point).is_ne() {
                break;
            }
            ending.extend((upper.to == point).then_some(*upper));
        }
        ending.iter().for_each(|segment| _ = cut.remove(segment));
        for &wall in &starting[point.index()] {
            since[wall] = point;
            cut.insert(segment(wall), wall);
        }
    }
    found
}
