//! Integer coordinates and lengths.
//!
//! *Scaled* coordinates are multiplied by [`Axes::scale`], their least common denominator, so they
//! and all distances are integers. A *rank* is a coordinate's index among those on its axis.

use std::ops::{Add, Sub};

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::base::{
    Dispersion, Distance, Error, MAX_DIGITS, MAX_MAGNITUDE, Number, Result, Threshold,
};
use crate::gallery::model::too_long_for_orthogonal;

/// A scaled distance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Length(pub u128);

impl Length {
    pub const ZERO: Self = Self(0);
    pub const LEAST: Self = Self(1);
    pub const MAX_PERIMETER: Self = Self(MAX_MAGNITUDE as u128 / 2);
    /// Longer than any path, yet safe to add to a few others.
    pub const INFINITE: Self = Self(MAX_MAGNITUDE as u128 * 2);

    /// The L1 distance of two positions, walls ignored.
    pub fn between(from: [i128; 2], to: [i128; 2]) -> Self {
        Self(from[0].abs_diff(to[0]) + from[1].abs_diff(to[1]))
    }

    pub fn doubled(self) -> Self {
        (self + self).min(Self::INFINITE)
    }

    pub fn half_rounded_up(self) -> Self {
        Self(self.0.div_ceil(2))
    }
}

impl Distance for Length {
    const ZERO: Self = Self::ZERO;
    const INFINITE: Self = Self::INFINITE;

    fn midway(self, greater: Self) -> Self {
        Self(self.0.midpoint(greater.0 - 1))
    }

    fn doubled(self) -> Self {
        self.doubled()
    }

    fn approximate(self) -> f64 {
        self.0 as f64
    }
}

impl Threshold<Length> {
    /// The least length that meets it, which there is because lengths are integers.
    pub fn least(self) -> Length {
        Length(self.distance.0 + u128::from(self.strict)).min(Length::INFINITE)
    }
}

impl Add for Length {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Length {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

/// The coordinates that occur in a gallery, and the way back from scaled ones to the input's units.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Axes {
    /// The scaled x coordinate of each rank, ascending.
    pub xs: Vec<i128>,
    /// The scaled y coordinate of each rank, ascending.
    pub ys: Vec<i128>,
    pub scale: i128,
}

impl Axes {
    pub fn scaled(&self, x: u32, y: u32) -> [i128; 2] {
        [self.xs[x as usize], self.ys[y as usize]]
    }

    /// The point at the given ranks, in the input's units.
    pub fn point(&self, x: u32, y: u32) -> [Number; 2] {
        self.scaled(x, y).map(|value| Number::reduced(value, self.scale))
    }

    /// A length in the input's units.
    pub fn in_units(&self, length: Length) -> Number {
        Number::reduced(length.0 as i128, self.scale)
    }

    /// The same, where an infinite length is unbounded.
    pub fn dispersion(&self, length: Length) -> Dispersion {
        (length < Length::INFINITE).then(|| self.in_units(length)).into()
    }

    /// The least positive length that is at least `distance`. No two guards are at distance 0.
    pub fn at_least(&self, distance: Number) -> Result<Length> {
        let length = (distance.as_distance()? * BigInt::from(self.scale)).ceil().to_u128();
        Ok(length.map_or(Length::INFINITE, Length).clamp(Length::LEAST, Length::INFINITE))
    }
}

pub(super) fn too_fine(what: impl std::fmt::Display) -> Error {
    too_long_for_orthogonal(format_args!(
        "over the common denominator of the coordinates, {what} does not fit in {MAX_DIGITS} digits, \
         the limit for exact arithmetic"
    ))
}
