//! The gallery as other programs want it: for each part a shell and its holes, all simple rings.

use std::collections::{BTreeMap, HashMap};

use crate::base::{Number, VertexId};
use crate::gallery::{Boundary, Gallery, Point, Polygon, Rectilinear, Shape};

/// Not closed. A shell runs anticlockwise, and a hole clockwise.
pub(crate) type Ring = Vec<[Number; 2]>;

/// For each part, its shell and then its holes. Rings touch at pinches, but none touches itself.
pub(crate) fn polygons(gallery: &Gallery) -> Vec<Vec<Ring>> {
    let mut rings = Vec::new();
    gallery.for_each_ring(|ring| rings.push(ring.to_vec()));
    let parts = match gallery.shape() {
        Shape::Orthogonal(gallery) => parts(gallery, &rings),
        Shape::Euclidean(polygon) => rings.iter().map(|ring| polygon.part(ring[0])).collect(),
    };
    let mut polygons: Vec<Vec<Ring>> = Vec::new();
    for (ring, part) in rings.iter().zip(parts) {
        if part == polygons.len() {
            polygons.push(Vec::new());
        }
        polygons[part].extend(match gallery.shape() {
            Shape::Orthogonal(gallery) => {
                simple_loops(ring.iter().map(|&id| (gallery.point(id), gallery.is_pinch(id))))
            }
            Shape::Euclidean(polygon) => {
                simple_loops(with_touches(polygon, ring).map(|id| (polygon.point(id), true)))
            }
        });
    }
    polygons
}

/// The ring, with a stop wherever its own part touches one of its walls from behind.
fn with_touches(polygon: &Polygon, ring: &[VertexId]) -> impl Iterator<Item = VertexId> {
    ring.iter().flat_map(move |&id| {
        let is_own = move |&touching: &VertexId| {
            polygon.sharing(touching).any(|it| polygon.part(VertexId::new(it)) == polygon.part(id))
        };
        std::iter::once(id).chain(polygon.touching(id).filter(is_own))
    })
}

/// The part of each ring. A hole belongs to the part of the next wall to its west.
fn parts(gallery: &Rectilinear, rings: &[Vec<VertexId>]) -> Vec<usize> {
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

/// Cuts a ring where it touches itself, which it may at the points that are marked. The loop with
/// its first wall comes first, and that is the shell if there is one.
fn simple_loops(ring: impl Iterator<Item = (Point, bool)>) -> Vec<Ring> {
    let (mut loops, mut open, mut places) = (Vec::new(), Vec::new(), HashMap::new());
    let mut first = None;
    for (point, may_touch) in ring {
        let start = if may_touch { *places.entry(point).or_insert(open.len()) } else { open.len() };
        if start < open.len() {
            match (start, &first) {
                (0, None) => first = Some(open.split_off(0)),
                _ => loops.push(open.split_off(start)),
            }
        }
        open.push(point);
    }
    loops.push(open);
    first.into_iter().chain(loops.into_iter().rev()).collect()
}
