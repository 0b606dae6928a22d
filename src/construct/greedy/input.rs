//! Checks that the algorithm applies to the gallery, and finds the start vertex.

use crate::error::{Error, ErrorKind, Result};
use crate::gallery::{Gallery, Vertex, VertexId};

pub(super) fn require_one_ring(gallery: &Gallery) -> Result<()> {
    let mut least_vertices = Vec::new();
    gallery.for_each_ring(|ring| least_vertices.push(ring[0]));
    let Some(&other) = least_vertices.get(1) else {
        return Ok(());
    };
    let (need, found) = match gallery.corners()[other].convex {
        true => ("of one part", "a second part"),
        false => ("without holes", "a hole"),
    };
    let place = gallery.vertex(other);
    Err(Error::new(
        ErrorKind::Unsupported,
        format!("the greedy method needs a gallery {need}, but {found} has a corner at {place}"),
    ))
}

pub(super) fn find_start(gallery: &Gallery, start: Vertex) -> Result<VertexId> {
    let (corners, place) = (gallery.corners(), [start.x, start.y]);
    let first = corners.partition_point(|corner| gallery.axes().point(corner.x, corner.y) < place);
    let here: Vec<Vertex> = (first..corners.len())
        .map(|index| gallery.vertex(VertexId::new(index)))
        .take_while(|vertex| [vertex.x, vertex.y] == place)
        .collect();
    if let Some(offset) = here.iter().position(|&vertex| vertex == start) {
        return Ok(VertexId::new(first + offset));
    }
    Err(Error::input(match here[..] {
        [] => format!("the start {start} is not a vertex of the gallery"),
        [_] => format!("the start {start} is not on a pinch, so it takes no facing"),
        [one, .., other] => format!("the start {start} is on a pinch: choose {one} or {other}"),
    }))
}
