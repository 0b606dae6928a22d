//! The refusal of an edge that is neither horizontal nor vertical.

use std::fmt::Display;

use super::Point;
use crate::error::Error;

pub(super) fn is_slanted(from: &Point, to: &Point) -> bool {
    from[0] != to[0] && from[1] != to[1]
}

/// For the edge that leaves `ring[index]`.
pub(crate) fn slanted_in_ring(ring: &[Point], index: usize) -> Error {
    let shown = |index: usize| {
        let [x, y] = ring[index];
        format!("point {} ({x}, {y})", index + 1)
    };
    slanted(shown(index), shown((index + 1) % ring.len()))
}

pub(super) fn slanted(from: impl Display, to: impl Display) -> Error {
    Error::input(format!(
        "the edge from {from} to {to} is slanted; walls must be horizontal or vertical"
    ))
}
