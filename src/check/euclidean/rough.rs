//! Floats that carry a bound on their error.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// The true value is within `error` of `value`.
#[derive(Clone, Copy, Default)]
pub(super) struct Rough {
    pub value: f64,
    pub error: f64,
}

impl Rough {
    pub fn exactly(value: f64) -> Self {
        Self { value, error: 0.0 }
    }

    /// The result of one operation, whose operands could move it by `inherited`. The margins are
    /// for the rounding of the value, for that of the bound itself, and for underflow.
    #[inline]
    pub fn rounded(value: f64, inherited: f64) -> Self {
        Self { value, error: inherited * (1.0 + 1e-14) + value.abs() * f64::EPSILON + 1e-150 }
    }

    /// How it compares with zero, unless the error leaves that open.
    #[inline]
    pub fn sign(self) -> Option<Ordering> {
        (self.value.abs() > self.error).then(|| self.value.total_cmp(&0.0))
    }
}

impl Add for Rough {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::rounded(self.value + other.value, self.error + other.error)
    }
}

impl Neg for Rough {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

impl Sub for Rough {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Rough {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let moved = self.error * (other.value.abs() + other.error) + other.error * self.value.abs();
        Self::rounded(self.value * other.value, moved)
    }
}
