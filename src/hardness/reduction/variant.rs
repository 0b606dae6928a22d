//! The kinds of polyomino that a formula can become.

use super::grid::Grid;
use super::layout::Layout;
use super::shape::Shape;
use super::simple::{self, Band, Network};
use super::tiles::{self, TileSet};
use crate::base::{Result, named};

/// Which hardness result a [`Reduction`](super::Reduction) is an instance of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Variant {
    /// A thin polyomino with holes, whose optimum is 5 or 4.
    #[default]
    Five,
    /// A polyomino with holes, whose optimum is 4 or 3.
    Four,
    /// A polyomino without holes, which reaches 7 or does not. Its vertices follow the area of the
    /// formula's grid, and its picture the square of that.
    Simple,
}

named!(Variant, "a variant of the reduction", {
    Five => "five",
    Four => "four",
    Simple => "simple",
});

impl Variant {
    /// A formula is satisfiable exactly if the dispersion of its polyomino reaches this.
    pub fn distance(self) -> i64 {
        self.tiles().map_or(simple::DISTANCE, |tiles| tiles.distance)
    }

    pub(super) fn build(self, grid: &Grid) -> Result<Shape> {
        Ok(match self.tiles() {
            Some(tiles) => Shape::Tiled(Layout::new(grid, tiles)),
            None => Shape::Band(Band::new(Network::new(grid)?)),
        })
    }

    fn tiles(self) -> Option<&'static TileSet> {
        match self {
            Self::Five => Some(&tiles::FIVE),
            Self::Four => Some(&tiles::FOUR),
            Self::Simple => None,
        }
    }
}
