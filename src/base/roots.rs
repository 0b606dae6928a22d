//! Sums of square roots, which are the lengths of polygonal paths, compared exactly.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Number, long};

/// The sum of the roots of some rationals. Two sums are equal if their values are.
#[derive(Clone, Debug, Default)]
pub(crate) struct RootSum {
    /// None is negative.
    squares: Vec<BigRational>,
}

/// `factor` times the root of `radicand`.
struct Term {
    factor: BigRational,
    radicand: BigInt,
}

impl RootSum {
    pub fn of_squares(squares: impl IntoIterator<Item = BigRational>) -> Self {
        let squares = Vec::from_iter(squares);
        assert!(!squares.iter().any(Signed::is_negative), "a square is not negative");
        Self { squares }
    }

    /// The absolute value of `value`.
    pub fn of(value: &BigRational) -> Self {
        Self { squares: vec![value.pow(2)] }
    }

    /// The squares, in the order in which they were given.
    pub fn squares(&self) -> Vec<Number> {
        self.squares.iter().cloned().map(Number::from_big).collect()
    }

    /// The greatest double that does not print as more than the sum, as it prints. So guards reach
    /// the distance that is printed for them, even after a program has read it as a float. Outside
    /// the range of doubles, it is the first 17 digits or so.
    pub fn rounded(&self) -> Number {
        if self.squares.iter().all(Zero::is_zero) {
            return 0.into();
        }
        let floor = |bits| self.squares.iter().map(|it| root_floor(it, bits)).sum::<BigInt>();
        let mut tries = (7..).map(|power| (floor(1 << power), 1_usize << power));
        let (sum, bits) = tries.find(|(sum, _)| sum.bits() > 100).expect("the sum is positive");
        let below = BigRational::new(sum, BigInt::from(1) << bits);
        let Some(near) = below.to_f64().filter(|near| (1e-300..1e300).contains(near)) else {
            let size = below.numer().bits() as f64 - below.denom().bits() as f64;
            let unit = BigRational::from(BigInt::from(10)).pow((size * 2_f64.log10()) as i32 - 18);
            let last = (below / &unit).floor() * &unit;
            let next = &last + unit;
            return Number::from_big(if Self::of(&next) <= *self { next } else { last });
        };
        let printed = |float: f64| long::parse(&format!("{float:e}")).expect("it is a number");
        let candidates = std::iter::successors(Some(near.next_up()), |it| Some(it.next_down()));
        let best = candidates.map(printed).find(|printed| Self::of(printed) <= *self);
        Number::from_big(best.expect("the candidates fall to zero"))
    }

    /// `self - other`, as roots of which no two have a rational ratio, and none the factor zero.
    /// Such roots are linearly independent over the rationals (Besicovitch, 1940).
    fn difference(&self, other: &Self) -> Vec<Term> {
        let mut terms: Vec<Term> = Vec::new();
        let signed = [(self, 1), (other, -1)].into_iter();
        let signed = signed.flat_map(|(sum, sign)| sum.squares.iter().map(move |it| (it, sign)));
        for (square, sign) in signed.filter(|(square, _)| !square.is_zero()) {
            let radicand = square.numer() * square.denom();
            let factor = BigRational::new_raw(BigInt::from(sign), square.denom().clone());
            let like = terms.iter_mut().find_map(|term| {
                let product = &term.radicand * &radicand;
                let root = product.sqrt();
                (&root * &root == product).then_some((term, root))
            });
            match like {
                Some((term, root)) => term.factor += factor * root / &term.radicand,
                None => terms.push(Term { factor, radicand }),
            }
        }
        terms.retain(|term| !term.factor.is_zero());
        terms
    }
}

/// The root of `square`, times two to the `bits`, rounded down.
fn root_floor(square: &BigRational, bits: usize) -> BigInt {
    ((square.numer() << (2 * bits)) / square.denom()).sqrt()
}

impl Ord for RootSum {
    fn cmp(&self, other: &Self) -> Ordering {
        if let ([one], [other]) = (&self.squares[..], &other.squares[..]) {
            return (one.numer() * other.denom()).cmp(&(other.numer() * one.denom()));
        }
        let terms = self.difference(other);
        if terms.is_empty() {
            return Ordering::Equal;
        }
        // The difference is not zero, so at some precision it exceeds the errors, each below 1.
        let sign_at = |bits: usize| {
            let floor = |term: &Term| {
                root_floor(&(term.factor.pow(2) * &term.radicand), bits)
                    * term.factor.numer().signum()
            };
            let sum: BigInt = terms.iter().map(floor).sum();
            (sum.abs() >= terms.len().into()).then(|| sum.cmp(&BigInt::ZERO))
        };
        (6..).find_map(|power| sign_at(1 << power)).expect("the range has no end")
    }
}

impl PartialOrd for RootSum {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for RootSum {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for RootSum {}

#[cfg(test)]
mod tests {
    use super::*;

    fn sum(squares: &[&str]) -> RootSum {
        RootSum::of_squares(squares.iter().map(|it| Number::parse_long(it).unwrap().to_big()))
    }

    #[test]
    fn ties_are_found() {
        assert_eq!(sum(&["2", "8"]), sum(&["18"]));
        assert_eq!(sum(&["1/2", "3", "1/2", "0"]), sum(&["3/4", "2", "3/4"]));
        assert_eq!(sum(&["9", "16"]), RootSum::of(&BigRational::from(BigInt::from(7))));
    }

    #[test]
    fn near_ties_are_told_apart() {
        // The root is concave, so these differ, but only after the hundredth digit.
        let at = |offset: u32| format!("1{offset:070}");
        assert!(sum(&[&at(0), &at(2)]) < sum(&[&at(1), &at(1)]));
        assert!(sum(&["2", "8", "1e-600"]) > sum(&["18"]));
    }

    #[test]
    fn rounding_never_goes_up() {
        let printed = |squares: &[&str]| sum(squares).rounded().to_string();
        assert_eq!(printed(&["2", "5"]), "3.6502815398728847");
        // The nearest double prints as 1.4142135623730951.
        assert_eq!(printed(&["2"]), "1.414213562373095");
        assert_eq!([printed(&["0.01"]), printed(&["9", "16"]), printed(&[])], ["0.1", "7", "0"]);
        assert_eq!(sum(&["1e-800"]).rounded(), Number::parse_long("1e-400").unwrap());
        assert!(printed(&["2e800"]).starts_with("14142135623730950"));
    }
}
