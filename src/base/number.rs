//! Exact numbers, as users write and read them.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::{BigRational, Ratio};
use num_traits::ToPrimitive;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::long;
use crate::base::{Error, ErrorKind, Result};

/// Numerators and denominators have at most this many digits, so ten times either fits an `i128`.
pub(crate) const MAX_DIGITS: u32 = 37;
pub(crate) const MAX_MAGNITUDE: i128 = 10_i128.pow(MAX_DIGITS);
/// The most digits, and the largest exponent, of a decimal that may still reduce to fewer.
const MAX_WRITTEN: usize = 200;

/// An exact rational number: a coordinate or a distance, in the input's units.
///
/// It prints with all its digits where it is a finite decimal, and as a fraction otherwise.
///
/// Its numerator and denominator have at most 37 digits. Only the Euclidean model has *long* numbers
/// too, which come from its galleries and results, or from [`parse_long`](Self::parse_long).
///
/// ```
/// use dispersive_agp::Number;
///
/// assert_eq!("445/16".parse::<Number>()?.to_string(), "27.8125");
/// assert_eq!("1e-05".parse::<Number>()?.to_string(), "0.00001");
/// assert_eq!("2/6".parse::<Number>()?.to_string(), "1/3");
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Number(
    /// A long number has its index in the store over the denominator 0.
    Ratio<i128>,
);

impl Number {
    /// The number `numerator / denominator`.
    ///
    /// # Errors
    /// If the denominator is zero, or either part has more than 37 digits.
    pub fn fraction(numerator: i128, denominator: i128) -> Result<Self> {
        let written = format_args!("{numerator}/{denominator}");
        if denominator == 0 {
            return Err(Error::input(format!("`{written}` has a zero denominator")));
        }
        if numerator.unsigned_abs().max(denominator.unsigned_abs()) > MAX_MAGNITUDE as u128 {
            return Err(too_long(&written.to_string()));
        }
        Ok(Self::reduced(numerator, denominator))
    }

    /// Parses as [`FromStr`] does, but allows up to 10,000 digits above and below the line.
    ///
    /// The value of a long number is kept until the program ends.
    ///
    /// # Errors
    /// If the text is no number or has more digits, or if such values already take a gigabyte.
    pub fn parse_long(text: &str) -> Result<Self> {
        match text.parse() {
            Err::<_, Error>(error) if error.kind() == ErrorKind::Limit => {
                long::check_room()?;
                Ok(Self::from_big(long::parse(text)?))
            }
            short => short,
        }
    }

    /// The numerator and the denominator in lowest terms, unless the number is long.
    #[inline]
    pub fn to_fraction(self) -> Option<(i128, i128)> {
        Some(self.0.into_raw()).filter(|&(_, denominator)| denominator != 0)
    }

    /// The numerator in lowest terms, which carries the sign.
    ///
    /// # Panics
    /// If the number is long; see [`to_fraction`](Self::to_fraction).
    pub fn numerator(self) -> i128 {
        self.to_fraction().expect("a long number has no numerator in 128 bits").0
    }

    /// The denominator in lowest terms, which is positive.
    ///
    /// # Panics
    /// If the number is long; see [`to_fraction`](Self::to_fraction).
    pub fn denominator(self) -> i128 {
        self.to_fraction().expect("a long number has no denominator in 128 bits").1
    }

    /// The nearest float, for plotting.
    pub fn to_f64(self) -> f64 {
        self.long().map_or_else(|| self.0.to_f64(), ToPrimitive::to_f64).unwrap_or(f64::NAN)
    }

    fn long(self) -> Option<&'static BigRational> {
        self.to_fraction().is_none().then(|| long::value(*self.0.numer() as usize))
    }

    /// `value` must be in lowest terms.
    pub(crate) fn from_big(value: BigRational) -> Self {
        let short = |part: &BigInt| {
            part.to_i128().filter(|part| part.unsigned_abs() <= MAX_MAGNITUDE as u128)
        };
        match (short(value.numer()), short(value.denom())) {
            (Some(numerator), Some(denominator)) => Self(Ratio::new_raw(numerator, denominator)),
            _ => Self(Ratio::new_raw(long::keep(value) as i128, 0)),
        }
    }

    pub(crate) fn to_big(self) -> BigRational {
        let (numerator, denominator) = self.0.into_raw();
        let short = || BigRational::new_raw(numerator.into(), denominator.into());
        self.long().map_or_else(short, Clone::clone)
    }

    /// The value, for use as a distance.
    pub(crate) fn as_distance(self) -> Result<BigRational> {
        match self < 0.into() {
            true => Err(Error::input(format!("the distance {self} is negative"))),
            false => Ok(self.to_big()),
        }
    }

    /// Whether its numerator and denominator keep to so many digits, which are at least 38.
    pub(crate) fn has_at_most(self, digits: u32) -> bool {
        self.long().is_none_or(|value| long::within(value, digits))
    }

    pub(crate) fn reduced(numerator: i128, denominator: i128) -> Self {
        match denominator {
            1 => Self(Ratio::from_integer(numerator)),
            _ => Self(Ratio::new(numerator, denominator)),
        }
    }

    /// The same number, if it is whole and fits.
    pub(crate) fn to_i64(self) -> Option<i64> {
        let (numerator, denominator) = self.0.into_raw();
        i64::try_from(numerator).ok().filter(|_| denominator == 1)
    }

    pub(crate) fn is_whole(self) -> bool {
        self.long().map_or(*self.0.denom() == 1, BigRational::is_integer)
    }

    pub(crate) fn is_finite_decimal(self) -> bool {
        if let Some(value) = self.long() {
            return long::decimal_places(value).is_some();
        }
        let mut rest = self.denominator() >> self.denominator().trailing_zeros();
        while rest > 1 && rest % 5 == 0 {
            rest /= 5;
        }
        rest == 1
    }
}

// Numbers are in lowest terms, which spares the divisions that `Ratio` compares and hashes with.
impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.0.into_raw() == other.0.into_raw()
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.into_raw().hash(state);
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let ((a, b), (c, d)) = (self.0.into_raw(), other.0.into_raw());
        if b == d && b != 0 {
            return a.cmp(&c);
        }
        if b == 0 || d == 0 {
            return compare_long(*self, *other);
        }
        match [a, b, c, d].iter().all(|&part| i64::try_from(part).is_ok()) {
            true => a.wrapping_mul(d).cmp(&c.wrapping_mul(b)),
            false => self.0.cmp(&other.0),
        }
    }
}

#[cold]
fn compare_long(one: Number, other: Number) -> Ordering {
    if one == other {
        return Ordering::Equal;
    }
    let (one, other) = (one.to_big(), other.to_big());
    (one.numer() * other.denom()).cmp(&(other.numer() * one.denom()))
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<i64> for Number {
    fn from(value: i64) -> Self {
        Self::reduced(value.into(), 1)
    }
}

impl From<i32> for Number {
    fn from(value: i32) -> Self {
        Self::reduced(value.into(), 1)
    }
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Some(number) = short_decimal(text) {
            return Ok(number);
        }
        match text.split_once('/') {
            Some((above, below)) => Self::fraction(integer(above, text)?, integer(below, text)?),
            None => decimal(text),
        }
    }
}

/// The common case in one pass and in 64 bits: at most 19 characters of digits and a point.
fn short_decimal(text: &str) -> Option<Number> {
    let (sign, unsigned) = split_sign(text);
    if !(1..=19).contains(&unsigned.len()) || unsigned == "." {
        return None;
    }
    let (mut value, mut places) = (0_u64, None);
    for (after, byte) in (0..unsigned.len() as u32).rev().zip(unsigned.bytes()) {
        match byte {
            b'0'..=b'9' => value = value * 10 + u64::from(byte - b'0'),
            b'.' if places.is_none() => places = Some(after),
            _ => return None,
        }
    }
    // Only twos and fives can cancel against a power of ten.
    let mut fives = places.unwrap_or(0);
    let shared_twos = value.trailing_zeros().min(fives);
    let twos = fives - shared_twos;
    value >>= shared_twos;
    while fives > 0 && value % 5 == 0 {
        (value, fives) = (value / 5, fives - 1);
    }
    Some(Number(Ratio::new_raw(sign * i128::from(value), (5_u64.pow(fives) << twos).into())))
}

pub(super) fn split_sign(text: &str) -> (i128, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (-1, rest),
        None => (1, text.strip_prefix('+').unwrap_or(text)),
    }
}

pub(super) fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn value_of(digits: impl IntoIterator<Item = u8>) -> Option<i128> {
    digits.into_iter().try_fold(0_i128, |value, digit| {
        Some(value * 10 + i128::from(digit - b'0')).filter(|&next| next <= MAX_MAGNITUDE)
    })
}

/// Reads `part` of the number written as `text`.
fn integer(part: &str, text: &str) -> Result<i128> {
    let (sign, digits) = split_sign(part);
    if digits.is_empty() || !all_digits(digits) {
        return Err(not_a_number(text));
    }
    Ok(sign * value_of(digits.bytes()).ok_or_else(|| too_long(text))?)
}

fn decimal(text: &str) -> Result<Number> {
    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, integer(exponent, text)?),
        None => (text, 0),
    };
    let (sign, unsigned) = split_sign(mantissa);
    let (whole, places) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    if whole.len() + places.len() == 0 || !all_digits(whole) || !all_digits(places) {
        return Err(not_a_number(text));
    }
    let places = places.trim_end_matches('0');
    let shift = exponent - places.len() as i128;
    let digits = whole.bytes().chain(places.bytes());
    let value = match value_of(digits.clone()) {
        Some(value) if value == 0 || shift == 0 => Some(Number::reduced(value, 1)),
        Some(value) if (-i128::from(MAX_DIGITS)..0).contains(&shift) => {
            Some(Number::reduced(value, 10_i128.pow(-shift as u32)))
        }
        _ => long_decimal(&digits.take(MAX_WRITTEN + 1).collect::<Vec<_>>(), shift),
    };
    let Number(value) = value.ok_or_else(|| too_long(text))?;
    Ok(Number(if sign < 0 { -value } else { value }))
}

/// The number `digits * 10^shift`, if it is within the limit in lowest terms.
///
/// A fraction such as 1/2^100 prints with a hundred places, and has to read back.
fn long_decimal(digits: &[u8], shift: i128) -> Option<Number> {
    if digits.len() > MAX_WRITTEN || shift.unsigned_abs() > MAX_WRITTEN as u128 {
        return None;
    }
    let ten = Ratio::from_integer(BigInt::from(10));
    let value = ten.pow(shift as i32) * BigInt::parse_bytes(digits, 10)?;
    Number::fraction(value.numer().to_i128()?, value.denom().to_i128()?).ok()
}

/// Two lowercase digits for each byte, as hashes are written.
pub(crate) fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The start of `text`, short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    one_line(text, 48)
}

/// At most `letters` characters of `text`, with control characters escaped.
pub(crate) fn one_line(text: &str, letters: usize) -> String {
    let mut shown = String::new();
    for letter in text.chars().take(letters) {
        match letter.is_control() {
            true => shown.extend(letter.escape_default()),
            false => shown.push(letter),
        }
    }
    if text.chars().nth(letters).is_some() {
        shown.push_str("...");
    }
    shown
}

pub(super) fn not_a_number(text: &str) -> Error {
    let text = excerpt(text);
    Error::input(format!("`{text}` is not a number such as 7, -4.25, 1e-05 or 445/16"))
}

fn too_long(text: &str) -> Error {
    let text = excerpt(text);
    Error::limit(format!(
        "`{text}` needs more than {MAX_DIGITS} digits, the limit for exact arithmetic"
    ))
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(value) = self.long() {
            return out.pad(&long::text(value));
        }
        let (numerator, denominator) = self.0.into_raw();
        if denominator == 1 {
            return numerator.fmt(out);
        }
        if !self.is_finite_decimal() {
            return out.pad(&format!("{numerator}/{denominator}"));
        }
        let (whole, mut rest) = numerator.abs().div_rem(&denominator);
        let mut text = format!("{}{whole}.", if numerator < 0 { "-" } else { "" });
        while rest != 0 {
            let digit;
            (digit, rest) = (rest * 10).div_rem(&denominator);
            text.push(char::from(b'0' + digit as u8));
        }
        out.pad(&text)
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// For `serde_json`: a JSON number with all its digits, or else a string such as `"715/192"`.
impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let Some(integer) = self.to_i64() {
            serializer.serialize_i64(integer)
        } else if self.is_finite_decimal() {
            let digits = RawValue::from_string(self.to_string());
            digits.map_err(serde::ser::Error::custom)?.serialize(serializer)
        } else {
            serializer.collect_str(self)
        }
    }
}

/// Reads what [`Serialize`] writes, with all its digits. Like that, it is for `serde_json` only.
impl<'de> serde::Deserialize<'de> for Number {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let written = Box::<RawValue>::deserialize(deserializer)?;
        Self::parse_long(written.get().trim_matches('"')).map_err(serde::de::Error::custom)
    }
}
