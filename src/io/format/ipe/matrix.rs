//! Ipe's affine maps, in exact arithmetic.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::base::{Error, Result, excerpt};
use crate::gallery::{Model, Point};

/// `[a, b, c, d, s, t]` takes (x, y) to (ax + cy + s, bx + dy + t). `None` moves nothing.
#[derive(Default)]
pub struct Matrix(Option<[BigRational; 6]>);

impl Matrix {
    /// The map that applies the attribute `inner` first, and then this one.
    pub fn after(&self, inner: &str) -> Result<Self> {
        let numbers = inner.split_whitespace().take(7).map(|word| Ok(number(word)?.to_big()));
        let inner: [_; 6] = numbers.collect::<Result<Vec<_>>>()?.try_into().map_err(|_| {
            Error::input(format!("the matrix `{}` does not have six numbers", excerpt(inner)))
        })?;
        let Some(outer) = &self.0 else { return Ok(Self(Some(inner))) };
        let product: [_; 6] = std::array::from_fn(|index| {
            let (axis, column) = (index % 2, index / 2 * 2);
            let turned = &outer[axis] * &inner[column] + &outer[2 + axis] * &inner[column + 1];
            if column == 4 { turned + &outer[4 + axis] } else { turned }
        });
        // Nested groups must not make numbers of any length.
        product.iter().try_for_each(|entry| number(&entry.to_string()).map(drop))?;
        Ok(Self(Some(product)))
    }

    /// What is left of the map for an object that allows only some `transformations`.
    pub fn restricted(&self, transformations: &str) -> Result<Self> {
        let Some([a, b, _, _, s, t]) = &self.0 else { return Ok(Self(None)) };
        let [cos, sin] = match transformations {
            "translations" => [1, 0].map(|it| BigRational::from_integer(it.into())),
            "rigid" if a.is_zero() || b.is_zero() => [a.signum(), b.signum()],
            "rigid" => {
                return Err(Error::input(
                    "a rigid object that is turned by no right angle has no exact coordinates; \
                     allow it affine transformations",
                ));
            }
            _ => return Ok(Self(self.0.clone())),
        };
        Ok(Self(Some([cos.clone(), sin.clone(), -sin, cos, s.clone(), t.clone()])))
    }

    pub fn apply(&self, point: Point) -> Result<Point> {
        let Some(map) = &self.0 else { return Ok(point) };
        let [x, y] = point.map(|it| it.to_big());
        let moved = |axis: usize| {
            number(&(&map[axis] * &x + &map[2 + axis] * &y + &map[4 + axis]).to_string())
        };
        Ok([moved(0)?, moved(1)?])
    }
}

/// As long as any model allows, since a matrix or snapping may yet shorten it.
pub fn number(text: &str) -> Result<crate::base::Number> {
    Model::Euclidean.coordinate(text)
}
