//! Sums of square roots of integers, compared exactly.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

/// Binary places. A comparison that they cannot decide panics, and does not guess.
const PLACES: usize = 512;

#[derive(Clone, Default)]
pub struct Length {
    squares: Vec<BigInt>,
    /// The sum of the roots, each rounded down to `PLACES`.
    floor: BigInt,
}

impl Length {
    pub fn root(square: BigInt) -> Self {
        Self { floor: (&square << (2 * PLACES)).sqrt(), squares: vec![square] }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let squares = [&self.squares[..], &other.squares[..]].concat();
        Self { squares, floor: &self.floor + &other.floor }
    }

    /// A lower and an upper bound.
    pub fn bounds(&self) -> [BigRational; 2] {
        let unit = BigInt::from(1) << PLACES;
        [0, self.squares.len()].map(|slack| BigRational::new(&self.floor + slack, unit.clone()))
    }

    /// Its value, unless that is irrational.
    pub fn whole(&self) -> Option<BigInt> {
        self.squares.iter().map(exact_root).sum()
    }

    /// Whether the lengths are equal though their segments are not, as with √2 + √8 and √18.
    pub fn ties_with(&self, other: &Self) -> bool {
        self == other && self.squares.iter().any(|square| !other.squares.contains(square))
    }

    /// Roots with different square-free parts are linearly independent. Those that share it with
    /// `base` turn whole when multiplied by its root, which saves factoring numbers of 50 digits.
    fn cancels(&self, other: &Self) -> bool {
        self.squares.iter().chain(&other.squares).all(|base| {
            let share = |sum: &Self| -> BigInt {
                sum.squares.iter().filter_map(|square| exact_root(&(square * base))).sum()
            };
            (share(self) - share(other)).is_zero()
        })
    }
}

fn exact_root(square: &BigInt) -> Option<BigInt> {
    Some(square.sqrt()).filter(|root| root * root == *square)
}

impl Ord for Length {
    fn cmp(&self, other: &Self) -> Ordering {
        if (&self.floor - &other.floor).abs() > (self.squares.len() + other.squares.len()).into() {
            return self.floor.cmp(&other.floor);
        }
        let is_equal = self.squares == other.squares || self.cancels(other);
        assert!(is_equal, "{self:?} and {other:?} need more than {PLACES} places");
        Ordering::Equal
    }
}

impl PartialOrd for Length {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Length {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Length {}

impl fmt::Debug for Length {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "the sum of the roots of {:?}", self.squares)
    }
}
