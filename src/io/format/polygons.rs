//! The gallery as other programs want it: for each part a shell and its holes, all simple rings.

use std::collections::{BTreeMap, HashMap};

use crate::base::{Number, VertexId};
use crate::gallery::{Boundary, Gallery};

/// Not closed. A shell runs anticlockwise, and a hole clockwise.
pub(super) type Ring = Vec<[Number; 2]>;

/// For each part, its shell and then its holes. Rings touch at pinches, but none touches itself.
pub(super) fn polygons(gallery: &Gallery) -> Vec<Vec<Ring>> {
    let mut rings = Vec::new();
    gallery.for_each_ring(|ring| rings.push(ring.to_vec()));
    let mut polygons: Vec<Vec<Ring>> = Vec::new();
    for (ring, part) in rings.iter().zip(parts(gallery, &rings)) {
        if part == polygons.len() {
            polygons.push(Vec::new());
        }
        polygons[part].extend(simple_loops(gallery, ring).into_iter().rev());
    }
    polygons
}

/// The part of each ring. A hole belongs to the part of the next wall to its west.
fn parts(gallery: &Gallery, rings: &[Vec<VertexId>]) -> Vec<usize> {
    let corners = gallery.corners();
    let mut ring_of = vec![0; corners.len()];
    rings
        .iter()
        .enumerate()
        .for_each(|(index, ring)| ring.iter().for_each(|&id| ring_of[id] = index));
    // From each key upwards, the part of the last wall so far. Rings come in the order of the sweep.
    let mut westward = BTreeMap::from([(0, 0)]);
    let (mut parts, mut count) = (Vec::new(), 0);
    for low in gallery.ids().step_by(2) {
        let [bottom, top] = [low.index(), low.index() + 1].map(|end| corners[end].y);
        let at = |y| *westward.range(..=y).next_back().expect("zero is a key").1;
        if ring_of[low] == parts.len() {
            parts.push(if corners[low].convex { count } else { at(bottom) });
            count += usize::from(corners[low].convex);
        }
        let above = at(top);
        while let Some((&y, _)) = westward.range(bottom..top).next() {
            westward.remove(&y);
        }
        westward.extend([(bottom, parts[ring_of[low]]), (top, above)]);
    }
    parts
}

/// Cuts a ring where it touches itself. The loop with its first vertex comes last.
fn simple_loops(gallery: &Gallery, ring: &[VertexId]) -> Vec<Ring> {
    let (mut loops, mut open, mut pinches) = (Vec::new(), Vec::new(), HashMap::new());
    for vertex in ring.iter().map(|&id| gallery.vertex(id)) {
        let point = [vertex.x, vertex.y];
        if let Some(start) = vertex.facing.and_then(|_| pinches.insert(point, open.len())) {
            loops.push(open.split_off(start));
        }
        open.push(point);
    }
    loops.push(open);
    loops
}
