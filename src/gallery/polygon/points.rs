//! Points with rational coordinates, and the exact predicates on them.
//!
//! A predicate is first evaluated in floating point, with a bound on its error. Only a value within
//! that bound of zero is computed again, in 128 bits if the points allow it and else in big integers.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::base::{Number, VertexId};
use crate::gallery::Point;

/// No approximate coordinate is further off than this: three roundings of a value up to 1.
pub(crate) const COORDINATE_ERROR: f64 = 2.0 * f64::EPSILON;
/// Whole coordinates stay below two to this power, so that a determinant of differences fits.
const WHOLE_BITS: u32 = 62;

/// A point `[x / w, y / w]` as `[x, y, w]` with a positive `w`, or a line as its coefficients.
pub(crate) type Homogeneous = [BigInt; 3];

/// Moves and scales the plane so that the points have coordinates from -1 to 1.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    origin: [BigRational; 2],
    /// The length, in the input's units, that is 1 in the frame. It is a power of two.
    unit: BigRational,
}

#[derive(Clone, Debug)]
pub(crate) struct Points {
    exact: Vec<Point>,
    /// In the frame.
    approximate: Vec<[f64; 2]>,
    /// The points times their common denominator, or nothing if that is too large.
    whole: Vec<[i64; 2]>,
    pub frame: Frame,
}

impl Frame {
    fn around(points: &[Point]) -> Self {
        let ends = |axis: usize| {
            let values = points.iter().map(|point| point[axis]);
            [values.clone().min(), values.max()].map(|end| end.unwrap_or(0.into()).to_big())
        };
        let [[x0, x1], [y0, y1]] = [ends(0), ends(1)];
        let extent = (&x1 - &x0).max(&y1 - &y0);
        let furthest = x0.abs().max(x1.abs()).max(y0.abs()).max(y1.abs());
        // Far from zero, floats would spend their digits on what all points have in common.
        let (origin, size) = match furthest > &extent * BigInt::from(16) {
            true => ([x0, y0], extent),
            false => (Default::default(), furthest),
        };
        let power = size.numer().bits() as i32 - size.denom().bits() as i32 + 1;
        Self { origin, unit: BigRational::from(BigInt::from(2)).pow(power) }
    }

    /// A point of the input, to within [`COORDINATE_ERROR`] if it is amid the points.
    pub fn approximate(&self, point: &[BigRational; 2]) -> [f64; 2] {
        [0, 1].map(|axis| self.shrunk(&(&point[axis] - &self.origin[axis])))
    }

    /// A length of the input, to the nearest float.
    pub fn shrunk(&self, length: &BigRational) -> f64 {
        let (above, below) = (self.unit.denom(), self.unit.numer());
        let quotient = BigRational::new_raw(length.numer() * above, length.denom() * below);
        quotient.to_f64().expect("the denominator is not zero")
    }

    /// A finite length of the frame, exactly, in the input's units.
    pub fn enlarged(&self, length: f64) -> BigRational {
        BigRational::from_float(length).expect("the length is finite") * &self.unit
    }

    /// A point of the frame, exactly, in the input's units.
    pub fn exact(&self, point: [f64; 2]) -> [BigRational; 2] {
        [0, 1].map(|axis| self.enlarged(point[axis]) + &self.origin[axis])
    }
}

impl Points {
    pub fn new(exact: Vec<Point>) -> Self {
        let frame = Frame::around(&exact);
        let unit = frame.unit.to_f64().filter(|unit| (1e-100..1e100).contains(unit));
        let unit = unit.filter(|_| frame.origin.iter().all(Zero::is_zero));
        let approximate = |point: &Point| match (point.map(Number::to_fraction), unit) {
            ([Some(x), Some(y)], Some(unit)) => [x, y].map(|(p, q)| p as f64 / q as f64 / unit),
            _ => frame.approximate(&point.map(Number::to_big)),
        };
        let approximate = exact.iter().map(approximate).collect();
        Self { whole: whole(&exact).unwrap_or_default(), approximate, exact, frame }
    }

    /// The points with these indices, in the same frame.
    pub fn select(&self, ids: &[VertexId]) -> Self {
        Self {
            exact: ids.iter().map(|&id| self.exact[id]).collect(),
            approximate: ids.iter().map(|&id| self.approximate[id]).collect(),
            whole: ids.iter().filter_map(|id| self.whole.get(id.index()).copied()).collect(),
            frame: self.frame.clone(),
        }
    }

    pub fn all(&self) -> &[Point] {
        &self.exact
    }

    pub fn exact(&self, id: VertexId) -> Point {
        self.exact[id]
    }

    /// In the frame, to within [`COORDINATE_ERROR`].
    #[inline]
    pub fn approximate(&self, id: VertexId) -> [f64; 2] {
        self.approximate[id]
    }

    /// The point times the common denominator of all, if none then reaches 2^62.
    pub fn whole(&self, id: VertexId) -> Option<[i64; 2]> {
        self.whole.get(id.index()).copied()
    }

    pub fn homogeneous(&self, id: VertexId) -> Homogeneous {
        homogeneous(&self.exact[id].map(Number::to_big))
    }

    /// By x, and then by y.
    pub fn compare(&self, one: VertexId, other: VertexId) -> Ordering {
        let gap = self.approximate[one][0] - self.approximate[other][0];
        match gap.abs() > 4.0 * COORDINATE_ERROR {
            true => gap.total_cmp(&0.0),
            false => self.exact[one].cmp(&self.exact[other]),
        }
    }

    /// `Greater` if `c` is left of the line from `a` to `b`, and `Less` if it is right of it.
    #[inline]
    pub fn side(&self, a: VertexId, b: VertexId, c: VertexId) -> Ordering {
        let filtered = clear_side(self.approximate[a], self.approximate[b], self.approximate[c]);
        filtered.unwrap_or_else(|| self.exact_side(a, b, c))
    }

    #[cold]
    fn exact_side(&self, a: VertexId, b: VertexId, c: VertexId) -> Ordering {
        if a == b || b == c || c == a {
            return Ordering::Equal;
        }
        if !self.whole.is_empty() {
            let [a, b, c] = [a, b, c].map(|id| self.whole[id].map(i128::from));
            return ((b[0] - a[0]) * (c[1] - a[1])).cmp(&((b[1] - a[1]) * (c[0] - a[0])));
        }
        let [a, b, c] = [a, b, c].map(|id| self.homogeneous(id));
        side_of(&cross(&a, &b), &c)
    }

    /// The square of the straight distance, in the input's units.
    pub fn squared_distance(&self, one: VertexId, other: VertexId) -> BigRational {
        let gap = |axis: usize| self.exact[one][axis].to_big() - self.exact[other][axis].to_big();
        gap(0).pow(2) + gap(1).pow(2)
    }

    /// The straight distance in the frame, to within eight times [`COORDINATE_ERROR`].
    #[inline]
    pub fn distance(&self, one: VertexId, other: VertexId) -> f64 {
        let ([x0, y0], [x1, y1]) = (self.approximate[one], self.approximate[other]);
        ((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0)).sqrt()
    }
}

/// As [`Points::side`] for approximate points of the frame, unless their errors leave it open.
///
/// A difference is off by at most 2.5 coordinate errors, which each product multiplies by the other
/// difference. The products and their difference add less than one more.
#[inline]
pub(crate) fn clear_side(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Option<Ordering> {
    let [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
    let size = ux.abs() + uy.abs() + vx.abs() + vy.abs() + 8.0 * COORDINATE_ERROR;
    let value = ux * vy - uy * vx;
    let side = if value > 0.0 { Ordering::Greater } else { Ordering::Less };
    (value.abs() > 4.0 * COORDINATE_ERROR * size).then_some(side)
}

pub(crate) fn homogeneous([x, y]: &[BigRational; 2]) -> Homogeneous {
    [x.numer() * y.denom(), y.numer() * x.denom(), x.denom() * y.denom()]
}

/// The line from one point to another, or the point in which two lines meet, up to its sign.
pub(crate) fn cross(a: &Homogeneous, b: &Homogeneous) -> Homogeneous {
    [[1, 2], [2, 0], [0, 1]].map(|[i, j]| &a[i] * &b[j] - &a[j] * &b[i])
}

/// `Greater` if the point is left of the line.
pub(crate) fn side_of(line: &Homogeneous, point: &Homogeneous) -> Ordering {
    line.iter().zip(point).map(|(a, b)| a * b).sum::<BigInt>().cmp(&BigInt::ZERO)
}

/// The point in which two lines meet that are not parallel.
pub(crate) fn meeting(one: &Homogeneous, other: &Homogeneous) -> [BigRational; 2] {
    let [x, y, w] = cross(one, other);
    [BigRational::new(x, w.clone()), BigRational::new(y, w)]
}

fn whole(points: &[Point]) -> Option<Vec<[i64; 2]>> {
    let fits = |value: &i128| value.unsigned_abs() >> WHOLE_BITS == 0;
    let mut common = 1_i128;
    for value in points.iter().flatten() {
        let (_, denominator) = value.to_fraction()?;
        if denominator > 1 && common % denominator != 0 {
            common = (common / common.gcd(&denominator)).checked_mul(denominator).filter(fits)?;
        }
    }
    let scaled = |value: Number| {
        let factor = if common == 1 { 1 } else { common / value.denominator() };
        Some(value.numerator().checked_mul(factor).filter(fits)? as i64)
    };
    points.iter().map(|&[x, y]| Some([scaled(x)?, scaled(y)?])).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        /// Three points of a line, with the last moved by next to nothing.
        #[test]
        fn sides_are_exact(
            line in any::<[i16; 4]>(),
            steps in any::<[i16; 2]>(),
            denominator in prop::sample::select(&[1_i64, 3, 1_000_000_007]),
            (sign, tiny) in (-1..=1_i64, prop::sample::select(&[0, 9, 17, 30, 400])),
        ) {
            let whole = |value: i64| BigRational::from(BigInt::from(value));
            let at = |step: i16| [0, 1].map(|axis| {
                whole(i64::from(line[axis]) + i64::from(step) * i64::from(line[2 + axis]))
                    / whole(denominator)
            });
            let [a, b, mut c] = [0, steps[0], steps[1]].map(at);
            c[1] += whole(sign) / whole(10).pow(tiny);
            let expected = (i64::from(steps[0]) * i64::from(line[2]) * sign).cmp(&0);
            let points = Points::new([a, b, c].map(|point| point.map(Number::from_big)).into());
            let [a, b, c] = [0, 1, 2].map(VertexId::new);
            prop_assert_eq!(points.side(a, b, c), expected);
            prop_assert_eq!(points.side(c, b, a), expected.reverse());
        }
    }
}
