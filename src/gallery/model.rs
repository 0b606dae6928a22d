//! The two problems that a gallery can pose.

use crate::base::named;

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

    /// The version of the format that its results have.
    pub(crate) fn result_format(self) -> u32 {
        match self {
            Self::Orthogonal => 1,
            Self::Euclidean => 2,
        }
    }
}
