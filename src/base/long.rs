//! Numbers that do not fit in 37 digits: their store, and their spelling.
//!
//! A [`Number`](super::Number) is `Copy`, so a long one is an index into this store. Each value is
//! kept once, for as long as the program runs, so equal numbers have equal indices.

use std::collections::HashMap;
use std::sync::{LazyLock, PoisonError, RwLock};

use num_bigint::BigInt;
use num_rational::{BigRational, Ratio};
use num_traits::{Signed, ToPrimitive, Zero};

use super::number::{all_digits, not_a_number, split_sign};
use super::{Error, Result, excerpt};

/// The digits of a numerator or a denominator. That holds the squared distance of any two points.
const MAX_LONG_DIGITS: usize = 10_000;
/// Files may fill the store up to this, so that reading cannot take all memory for good.
const MOST_BYTES: u64 = 1 << 30;
/// About what an entry takes beside its digits.
const OVERHEAD: u64 = 200;

#[derive(Default)]
struct Store {
    values: Vec<&'static BigRational>,
    indices: HashMap<[&'static BigInt; 2], usize>,
    bytes: u64,
}

static STORE: LazyLock<RwLock<Store>> = LazyLock::new(RwLock::default);

/// The index of `value`, which is in lowest terms.
pub(super) fn keep(value: BigRational) -> usize {
    let mut store = STORE.write().unwrap_or_else(PoisonError::into_inner);
    if let Some(&index) = store.indices.get(&[value.numer(), value.denom()]) {
        return index;
    }
    let (value, index) = (&*Box::leak(Box::new(value)), store.values.len());
    store.values.push(value);
    store.indices.insert([value.numer(), value.denom()], index);
    store.bytes += OVERHEAD + (value.numer().bits() + value.denom().bits()) / 8;
    index
}

pub(super) fn value(index: usize) -> &'static BigRational {
    STORE.read().unwrap_or_else(PoisonError::into_inner).values[index]
}

pub(super) fn check_room() -> Result<()> {
    match STORE.read().unwrap_or_else(PoisonError::into_inner).bytes <= MOST_BYTES {
        true => Ok(()),
        false => Err(Error::limit(format!(
            "numbers of more than 37 digits take over {MOST_BYTES} bytes in all, the limit"
        ))),
    }
}

/// A number of any spelling, within the limit for long ones.
pub(super) fn parse(text: &str) -> Result<BigRational> {
    let too_long = || {
        let text = excerpt(text);
        Error::limit(format!("`{text}` needs more than {MAX_LONG_DIGITS} digits, the limit"))
    };
    // One over a power of two has over three places for each of its digits.
    let most_written = 5 * MAX_LONG_DIGITS;
    let whole = |part: &str| match split_sign(part) {
        (_, digits) if digits.is_empty() || !all_digits(digits) => Err(not_a_number(text)),
        (_, digits) if digits.len() > most_written => Err(too_long()),
        _ => part.parse::<BigInt>().map_err(|_| not_a_number(text)),
    };
    let value = if let Some((above, below)) = text.split_once('/') {
        let (above, below) = (whole(above)?, whole(below)?);
        if below.is_zero() {
            return Err(Error::input(format!("`{}` has a zero denominator", excerpt(text))));
        }
        Ratio::new(above, below)
    } else {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (before, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if !all_digits(places) {
            return Err(not_a_number(text));
        }
        let (digits, shift) = (whole(&[before, places].concat())?, whole(exponent)? - places.len());
        let shift = shift.to_i32().filter(|shift| shift.unsigned_abs() as usize <= most_written);
        Ratio::from(BigInt::from(10)).pow(shift.ok_or_else(too_long)?) * digits
    };
    if within(&value, MAX_LONG_DIGITS as u32) { Ok(value) } else { Err(too_long()) }
}

pub(super) fn within(value: &BigRational, digits: u32) -> bool {
    let fits = |part: &BigInt| {
        part.bits() < 3 * u64::from(digits) || part.abs() <= BigInt::from(10).pow(digits)
    };
    fits(value.numer()) && fits(value.denom())
}

/// How many places `value` has after the point, if they end.
pub(super) fn decimal_places(value: &BigRational) -> Option<u32> {
    let twos = value.denom().trailing_zeros()?;
    let rest = value.denom() >> twos;
    let fives = (rest.bits() as f64 / 5_f64.log2()) as u32;
    (BigInt::from(5).pow(fives) == rest).then_some(fives.max(twos as u32))
}

pub(super) fn text(value: &BigRational) -> String {
    let Some(places) = decimal_places(value).filter(|&places| places > 0) else {
        return value.to_string();
    };
    let digits = (value.numer().abs() * BigInt::from(10).pow(places) / value.denom()).to_string();
    let digits = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
    let (whole, rest) = digits.split_at(digits.len() - places as usize);
    format!("{}{whole}.{rest}", if value.is_negative() { "-" } else { "" })
}

#[cfg(test)]
mod tests {
    use crate::base::{ErrorKind, Number};

    #[test]
    fn long_numbers_print_read_back_and_compare() {
        let subnormal = format!("-3/{}", num_bigint::BigInt::from(2).pow(1074));
        let sevenths = format!("1/{}", "7".repeat(60));
        let ascending = ["-1e50", "-1", &subnormal, "0", "5e-324", &sevenths, "1", "1.5e40"];
        let numbers = ascending.map(|text| Number::parse_long(text).unwrap());
        assert!(numbers.is_sorted_by(|one, other| one < other));
        for number in numbers {
            assert_eq!(Number::parse_long(&number.to_string()).unwrap(), number);
            let json = serde_json::to_string(&number).unwrap();
            assert_eq!(serde_json::from_str::<Number>(&json).unwrap(), number);
        }
        assert_eq!((numbers[2].to_f64(), numbers[2].to_fraction()), (-1.5e-323, None));
        assert_eq!(Number::parse_long(&i128::MIN.to_string()).unwrap().to_fraction(), None);
        let reducible = format!("3{0}/6{0}", "0".repeat(50));
        assert_eq!(Number::parse_long(&reducible).unwrap().to_fraction(), Some((1, 2)));
    }

    #[test]
    fn the_limit_and_bad_spellings_are_refused() {
        let kind = |text: &str| Number::parse_long(text).unwrap_err().kind();
        assert_eq!([kind("1e10001"), kind("1e-99999999999")], [ErrorKind::Limit; 2]);
        let long = "9".repeat(40);
        assert_eq!([kind(&format!("{long}/0")), kind(&format!("{long}/x"))], [ErrorKind::Input; 2]);
    }
}
