//! The kinds of polyomino that a formula can become.

use super::tiles::{self, TileSet};
use crate::base::named;

/// Which hardness result a [`Reduction`](super::Reduction) is an instance of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Variant {
    /// A thin polyomino with holes, whose optimum is 5 or 4.
    #[default]
    Five,
    /// A polyomino with holes, whose optimum is 4 or 3.
    Four,
}

named!(Variant, "a variant of the reduction", {
    Five => "five",
    Four => "four",
});

impl Variant {
    /// A formula is satisfiable exactly if the dispersion of its polyomino reaches this.
    pub fn distance(self) -> i64 {
        self.tiles().distance
    }

    pub(super) fn tiles(self) -> &'static TileSet {
        match self {
            Self::Five => &tiles::FIVE,
            Self::Four => &tiles::FOUR,
        }
    }
}
