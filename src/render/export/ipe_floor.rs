//! The floor of an Ipe drawing, from which the gallery is read back exactly.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::ipe::line;
use crate::base::Number;
use crate::gallery::Gallery;
use crate::render::decimal::{self, power_of_ten};
use crate::render::shapes::Point;

/// Fractions with a longer common denominator are rounded.
const MOST_DENOMINATOR_BITS: u64 = 256;

pub(super) struct ExactFloor {
    pub path: String,
    /// From the path's coordinates to the page.
    pub matrix: String,
    /// From the page to the gallery's coordinates, exactly.
    pub inverse: String,
}

/// Along one axis, the path has `(value - origin) * factor`, and the page `scale` times that plus
/// `shift`.
struct Axis {
    origin: BigRational,
    factor: BigRational,
    scale: BigRational,
    shift: BigRational,
}

impl ExactFloor {
    /// The gallery's least and greatest corner come to lie at the points `extent`.
    pub fn new(gallery: &Gallery, extent: [Point; 2]) -> Self {
        let [x, y] = [0, 1].map(|axis| {
            let values = Vec::from_iter(gallery.vertices().map(|at| [at.x, at.y][axis]));
            Axis::new(&values, extent.map(|corner| corner[axis]))
        });
        let rings = gallery.rings().into_iter().map(|ring| {
            line(&Vec::from_iter(ring.iter().map(|at| [x.written(at.x), y.written(at.y)])), true)
        });
        let matrix = |parts: fn(&Axis) -> [BigRational; 2]| {
            let [[a, s], [d, t]] = [&x, &y].map(|axis| parts(axis).map(Number::from_big));
            format!("{a} 0 0 {d} {s} {t}")
        };
        Self {
            path: rings.collect(),
            matrix: matrix(|axis| [axis.scale.clone(), axis.shift.clone()]),
            inverse: matrix(|axis| {
                let back = (&axis.scale * &axis.factor).recip();
                let shift = &axis.origin - &axis.shift * &back;
                [back, shift]
            }),
        }
    }
}

impl Axis {
    fn new(values: &[Number], [from, to]: Point) -> Self {
        let [low, high] = [values.iter().min(), values.iter().max()]
            .map(|end| end.expect("a gallery has vertices").to_big());
        let size = &high - &low;
        let denominator = common_denominator(values);
        // Ipe computes in floats, and saves six digits of them.
        let is_modest = denominator.is_one()
            && (-2..5).contains(&decimal::magnitude(&size))
            && low.abs() <= &size * BigInt::from(16);
        let (origin, factor) = match is_modest {
            true => (BigRational::zero(), BigRational::one()),
            false => {
                let digits = decimal::magnitude(&(&size * &denominator));
                (low.clone(), power_of_ten(2 - digits) * denominator)
            }
        };
        let float = |value: BigRational| value.to_f64().expect("no denominator is zero");
        let scale = (to - from) / float(size * &factor);
        let shift = from - scale * float((low - &origin) * &factor);
        let [scale, shift] = [format!("{scale:.5e}"), format!("{shift:.2}")]
            .map(|short| Number::parse_long(&short).expect("it is a number").to_big());
        Self { origin, factor, scale, shift }
    }

    fn written(&self, value: Number) -> Number {
        if self.origin.is_zero() && self.factor.is_one() && value.is_finite_decimal() {
            return value;
        }
        decimal::exact_or_rounded(
            Number::from_big((value.to_big() - &self.origin) * &self.factor),
            30,
        )
    }
}

/// A factor that makes decimals of all `values`, or 1 if it would be too long.
fn common_denominator(values: &[Number]) -> BigInt {
    let mut fractions = values.iter().filter(|value| !value.is_finite_decimal());
    let common = fractions.try_fold(BigInt::one(), |common, value| {
        Some(common.lcm(value.to_big().denom())).filter(|it| it.bits() <= MOST_DENOMINATOR_BITS)
    });
    common.unwrap_or_else(BigInt::one)
}
