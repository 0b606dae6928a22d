//! Predicates on integer points.

use std::cmp::Ordering;

use num_bigint::BigInt;

/// A point or a direction.
pub type Point = [i128; 2];
/// A wall, or a piece of one, with the polygon on its left.
pub type Wall = [Point; 2];

pub fn towards(from: Point, to: Point) -> Point {
    [to[0] - from[0], to[1] - from[1]]
}

/// Greater if the direction `other` is left of `one`.
pub fn turn(one: Point, other: Point) -> Ordering {
    match (one[0].checked_mul(other[1]), one[1].checked_mul(other[0])) {
        (Some(left), Some(right)) => left.cmp(&right),
        _ => (BigInt::from(one[0]) * other[1]).cmp(&(BigInt::from(one[1]) * other[0])),
    }
}

/// Greater if `point` is left of the wall's line.
pub fn side([from, to]: Wall, point: Point) -> Ordering {
    turn(towards(from, to), towards(from, point))
}

/// Whether `point` is on the segment, and is not an end of it.
pub fn is_between([from, to]: Wall, point: Point) -> bool {
    from.min(to) < point && point < from.max(to) && side([from, to], point).is_eq()
}

/// Whether the segments meet in a single point that is an end of neither.
pub fn cross(one: Wall, other: Wall) -> bool {
    let parts = |line, [a, b]: Wall| side(line, a) as i8 * (side(line, b) as i8) < 0;
    parts(one, other) && parts(other, one)
}

/// Compares two directions by their anticlockwise angle from `start`, which itself comes first.
pub fn by_angle(start: Point, one: Point, other: Point) -> Ordering {
    let is_late = |way: Point| match turn(start, way) {
        Ordering::Equal => start.map(i128::signum) != way.map(i128::signum),
        sense => sense.is_lt(),
    };
    is_late(one).cmp(&is_late(other)).then_with(|| turn(other, one))
}

pub fn walls(ring: &[Point]) -> impl Iterator<Item = Wall> + '_ {
    (0..ring.len()).map(|index| [ring[index], ring[(index + 1) % ring.len()]])
}

pub fn is_clockwise(ring: &[Point]) -> bool {
    let area = walls(ring).map(|[a, b]| BigInt::from(a[0]) * b[1] - BigInt::from(a[1]) * b[0]);
    area.sum::<BigInt>() < BigInt::ZERO
}
