//! Exact numbers for formats that have only decimals.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::base::Number;

pub(super) fn power_of_ten(exponent: i32) -> BigRational {
    BigRational::from(BigInt::from(10)).pow(exponent)
}

/// The logarithm to base 10 of a positive `value`, to within 1.
pub(super) fn magnitude(value: &BigRational) -> i32 {
    let bits = value.numer().bits() as f64 - value.denom().bits() as f64;
    (bits * std::f64::consts::LOG10_2).round() as i32
}

pub(super) fn rounded(value: &BigRational, places: i32) -> Number {
    let shift = power_of_ten(places);
    Number::from_big((value * &shift).round() / shift)
}

pub(super) fn exact_or_rounded(value: Number, places: i32) -> Number {
    if value.is_finite_decimal() { value } else { rounded(&value.to_big(), places) }
}
