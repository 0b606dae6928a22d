//! Edges that are neither horizontal nor vertical: how far off they are, and their refusal.

use std::fmt::Display;

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::{Point, shown};
use crate::base::{Error, Number};

/// An edge is off by less than its length over this if plain `--snap` repairs it.
pub(crate) const SLIGHT: u32 = 1000;
/// An edge that is off by more than its length over this is a diagonal, whatever the tolerance.
const DIAGONAL: u32 = 20;

pub(crate) fn is_slanted(from: &Point, to: &Point) -> bool {
    from[0] != to[0] && from[1] != to[1]
}

/// An edge, measured along the axis that it follows more closely.
pub(crate) struct Slant {
    /// The axis on which the ends should agree.
    pub axis: usize,
    pub off: BigRational,
    pub length: BigRational,
}

impl Slant {
    pub fn of(from: &Point, to: &Point) -> Self {
        let [x, y] = [0, 1].map(|axis| gap(from[axis], to[axis]));
        match x < y {
            true => Self { axis: 0, off: x, length: y },
            false => Self { axis: 1, off: y, length: x },
        }
    }

    pub fn is_slight(&self) -> bool {
        self.off < share(&self.length, SLIGHT)
    }

    pub fn is_diagonal(&self) -> bool {
        self.off > share(&self.length, DIAGONAL)
    }

    /// `from` and `to` name the edge's ends.
    pub fn refusal(&self, from: impl Display, to: impl Display) -> Error {
        let [off, length] = [&self.off, &self.length].map(|size| brief(approximate(size)));
        let advice = if self.is_slight() {
            ", and `--snap` straightens this one".to_owned()
        } else if self.is_diagonal() {
            ", and `--snap` repairs no diagonal".to_owned()
        } else {
            let enough = brief(10_f64.powf(approximate(&self.off).log10().floor() + 1.0));
            format!(", and `--snap={enough}` straightens this one")
        };
        Error::input(format!(
            "the edge from {from} to {to} is slanted by {off} over a length of {length}; walls \
             must be horizontal or vertical{advice}; `--model euclidean` allows any direction"
        ))
    }
}

/// For the edge that leaves `ring[index]`.
pub(crate) fn slanted_in_ring(ring: &[Point], index: usize) -> Error {
    let next = (index + 1) % ring.len();
    let named = |index: usize| format!("point {} {}", index + 1, shown(ring[index]));
    Slant::of(&ring[index], &ring[next]).refusal(named(index), named(next))
}

/// The difference of two numbers need not fit a [`Number`].
pub(crate) fn gap(one: Number, other: Number) -> BigRational {
    (one.to_big() - other.to_big()).abs()
}

pub(crate) fn share(whole: &BigRational, parts: u32) -> BigRational {
    BigRational::new_raw(whole.numer().clone(), whole.denom() * parts)
}

pub(crate) fn approximate(size: &BigRational) -> f64 {
    size.to_f64().unwrap_or(f64::NAN)
}

/// A size for a message, to six digits.
pub(crate) fn brief(size: f64) -> String {
    let rounded = format!("{size:.5e}").parse().unwrap_or(size);
    if (1e-4..1e9).contains(&rounded) { format!("{rounded}") } else { format!("{rounded:e}") }
}
