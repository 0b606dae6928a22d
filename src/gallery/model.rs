//! The two problems that a gallery can pose.

use crate::base::{Error, ErrorKind, Number, Result, excerpt, named};

/// In the Euclidean model. A double, written as a fraction, has up to 324 digits.
const COORDINATE_DIGITS: u32 = 1000;

/// What a guard sees, and how far apart two guards are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Model {
    /// Walls are horizontal or vertical. A guard sees a point if the rectangle between them lies in
    /// the gallery, and paths are measured in the L1 norm.
    #[default]
    Orthogonal,
    /// Walls have any direction. A guard sees a point if the segment between them lies in the
    /// gallery, and paths have their Euclidean length.
    Euclidean,
}

named!(Model, "a model", {
    Orthogonal => "orthogonal",
    Euclidean => "euclidean",
});

impl Model {
    pub(crate) fn is_default(&self) -> bool {
        *self == Self::default()
    }

    /// Reads a coordinate, which may be long only in the Euclidean model.
    #[inline]
    pub(crate) fn coordinate(self, text: &str) -> Result<Number> {
        text.parse().or_else(|error| self.long_coordinate(text, error))
    }

    #[cold]
    fn long_coordinate(self, text: &str, error: Error) -> Result<Number> {
        match self {
            _ if error.kind() != ErrorKind::Limit => Err(error),
            Self::Orthogonal => Err(too_long_for_orthogonal(error)),
            Self::Euclidean => Number::parse_long(text).and_then(within_digits),
        }
    }

    /// The version of the format that its results have.
    pub fn result_format(self) -> u32 {
        match self {
            Self::Orthogonal => 1,
            Self::Euclidean => 2,
        }
    }
}

pub(super) fn too_long_for_orthogonal(cause: impl std::fmt::Display) -> Error {
    Error::limit(format!(
        "{cause}; `--model euclidean` allows {COORDINATE_DIGITS} digits in each coordinate"
    ))
}

/// Refuses a coordinate that is too long even for the Euclidean model.
pub(super) fn within_digits(value: Number) -> Result<Number> {
    match value.has_at_most(COORDINATE_DIGITS) {
        true => Ok(value),
        false => Err(Error::limit(format!(
            "the coordinate {} needs more than {COORDINATE_DIGITS} digits, the limit",
            excerpt(&value.to_string())
        ))),
    }
}
