//! Sight and distance. Each geometry gives the engine an instance.

pub(crate) mod euclidean;
pub(crate) mod orthogonal;

use crate::engine::Line;

const MAX_SIGHTINGS: usize = 200_000_000;
const SIGHTINGS: &str =
    "pairs of a place and a vertex that sees it; the gallery has too many walls around open space";

/// When the engine gets its witnesses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Delivery {
    /// All at the start, as a whole model needs them.
    AtOnce,
    /// At the start if that is cheap, and otherwise on demand.
    Cheapest,
    /// None at the start.
    #[cfg(test)]
    OnDemand,
}

/// The axis along which `positions` spread further: 0 for x, and 1 for y.
fn longer_axis(positions: impl Iterator<Item = [i128; 2]>) -> Line {
    let (mut least, mut most) = ([i128::MAX; 2], [i128::MIN; 2]);
    for [x, y] in positions {
        (least, most) = ([least[0].min(x), least[1].min(y)], [most[0].max(x), most[1].max(y)]);
    }
    let [width, height] = [0, 1].map(|axis| most[axis].abs_diff(least[axis]));
    let slender = width.max(height) / 2 >= width.min(height);
    Line { direction: usize::from(height > width), slender }
}

/// A key that sorts numbers into an order with no pattern.
fn scramble(number: u64) -> u64 {
    let mixed = number.wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed ^ mixed >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
