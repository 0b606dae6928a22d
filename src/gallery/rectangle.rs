//! A rectangle of a gallery, such as a witness or an unseen cell.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Axes;
use crate::base::Number;

/// An axis-parallel rectangle in the input's units, with `x0 < x1` and `y0 < y1`.
///
/// A place of the Euclidean model is a point. Then both corners are that point, and JSON has its
/// `x` and `y`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(into = "Written", try_from = "Written")]
#[non_exhaustive]
pub struct Rectangle {
    /// The least x.
    pub x0: Number,
    /// The least y.
    pub y0: Number,
    /// The greatest x.
    pub x1: Number,
    /// The greatest y.
    pub y1: Number,
}

#[derive(Default, Serialize, Deserialize)]
struct Written {
    #[serde(skip_serializing_if = "Option::is_none")]
    x: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    y: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    x0: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    y0: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    x1: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    y1: Option<Number>,
}

impl From<Rectangle> for Written {
    fn from(place: Rectangle) -> Self {
        let [x0, y0, x1, y1] = [place.x0, place.y0, place.x1, place.y1].map(Some);
        match place.as_point() {
            Some(_) => Self { x: x0, y: y0, ..Self::default() },
            None => Self { x0, y0, x1, y1, ..Self::default() },
        }
    }
}

impl TryFrom<Written> for Rectangle {
    type Error = &'static str;

    fn try_from(Written { x, y, x0, y0, x1, y1 }: Written) -> Result<Self, Self::Error> {
        match ([x, y], [x0, y0, x1, y1]) {
            (_, [Some(x0), Some(y0), Some(x1), Some(y1)]) => Ok(Self { x0, y0, x1, y1 }),
            ([Some(x), Some(y)], [None, None, None, None]) => Ok(Self::new([x, y], [x, y])),
            _ => Err("a place needs `x0`, `y0`, `x1` and `y1`, or as a point `x` and `y`"),
        }
    }
}

impl Rectangle {
    /// Its `[x, y]`, if it is a point.
    pub fn as_point(&self) -> Option<[Number; 2]> {
        ([self.x0, self.y0] == [self.x1, self.y1]).then_some([self.x0, self.y0])
    }

    pub(crate) fn at_ranks(axes: &Axes, [x0, y0, x1, y1]: [u32; 4]) -> Self {
        Self::new(axes.point(x0, y0), axes.point(x1, y1))
    }

    pub(crate) fn new([x0, y0]: [Number; 2], [x1, y1]: [Number; 2]) -> Self {
        Self { x0, y0, x1, y1 }
    }
}

impl fmt::Display for Rectangle {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some([x, y]) = self.as_point() {
            return write!(out, "the point ({x}, {y})");
        }
        write!(out, "the rectangle from ({}, {}) to ({}, {})", self.x0, self.y0, self.x1, self.y1)
    }
}
