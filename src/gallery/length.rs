//! Integer coordinates and lengths.
//!
//! A *tick* is one over the least common denominator of all coordinates, so every coordinate and
//! every distance is a whole number of ticks. A *rank* is a coordinate's place on its axis.

use std::ops::{Add, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::error::{Error, Result};
use crate::number::{MAX_DIGITS, MAX_MAGNITUDE, Number};

/// A distance in ticks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Length(pub u128);

impl Length {
    pub const ZERO: Self = Self(0);
    pub const TICK: Self = Self(1);
    pub const MAX_PERIMETER: Self = Self(MAX_MAGNITUDE as u128 / 2);
    /// Longer than any path, yet safe to add to a few others.
    pub const ENDLESS: Self = Self(MAX_MAGNITUDE as u128 * 2);

    /// The L1 distance of two positions, walls ignored.
    pub fn between(from: [i128; 2], to: [i128; 2]) -> Self {
        Self(from[0].abs_diff(to[0]) + from[1].abs_diff(to[1]))
    }

    pub fn doubled(self) -> Self {
        (self + self).min(Self::ENDLESS)
    }

    pub fn half_rounded_up(self) -> Self {
        Self(self.0.div_ceil(2))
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

/// The coordinates that occur in a gallery, and the way back from ticks to the input's units.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Axes {
    /// The x coordinate of each rank, in ticks, ascending.
    pub xs: Vec<i128>,
    /// The y coordinate of each rank, in ticks, ascending.
    pub ys: Vec<i128>,
    pub ticks_per_unit: i128,
}

impl Axes {
    pub fn ticks(&self, x: u32, y: u32) -> [i128; 2] {
        [self.xs[x as usize], self.ys[y as usize]]
    }

    /// The point at the given ranks, in the input's units.
    pub fn point(&self, x: u32, y: u32) -> [Number; 2] {
        self.ticks(x, y).map(|ticks| Number::reduced(ticks, self.ticks_per_unit))
    }

    /// A length in the input's units.
    pub fn in_units(&self, length: Length) -> Number {
        Number::reduced(length.0 as i128, self.ticks_per_unit)
    }

    /// The least positive length that is at least `distance`. No two guards are closer than a tick.
    pub fn at_least(&self, distance: Number) -> Result<Length> {
        if distance.numerator() < 0 {
            return Err(Error::input(format!("the distance {distance} is negative")));
        }
        let scaled = BigInt::from(distance.numerator()) * self.ticks_per_unit;
        let ticks = scaled.div_ceil(&distance.denominator().into()).to_u128();
        Ok(ticks.map_or(Length::ENDLESS, Length).clamp(Length::TICK, Length::ENDLESS))
    }
}

/// The distinct `values` in ascending order, and the rank of each value among them.
pub(super) fn ranked<T: Copy + Ord + Into<i128>>(
    values: impl Iterator<Item = T>,
) -> (Vec<i128>, Vec<u32>) {
    let mut sorted: Vec<(T, u32)> = values.zip(0..).collect();
    sorted.sort_unstable_by_key(|&(value, _)| value);
    let (mut distinct, mut ranks) = (Vec::new(), vec![0; sorted.len()]);
    for same in sorted.chunk_by(|a, b| a.0 == b.0) {
        for &(_, index) in same {
            ranks[index as usize] = distinct.len() as u32;
        }
        distinct.push(same[0].0.into());
    }
    (distinct, ranks)
}

pub(super) fn too_fine(what: impl std::fmt::Display) -> Error {
    Error::limit(format!(
        "over the common denominator of the coordinates, {what} does not fit in {MAX_DIGITS} digits, \
         the limit for exact arithmetic"
    ))
}
