//! Seeded families of galleries and formulas, of any size.
//!
//! The same family, settings and seed give the same gallery on every platform and in every release.
//!
//! ```
//! use dispersive_agp::generate::{Blueprint, Maze};
//!
//! let maze = Blueprint::new(Maze::new().width(8).height(5), 1)?.gallery()?;
//! assert!(maze.info().tree_shaped);
//!
//! let mut file = Vec::new();
//! Blueprint::new(Maze::new().vertices(500).loops(10.0), 1)?.general_position(true).write(&mut file)?;
//! # Ok::<(), dispersive_agp::Error>(())
//! ```

/// Gives a family `new`, and a method for each setting.
macro_rules! settings {
    ($family:ident { $($(#[$doc:meta])* $name:ident: $type:ty => $($field:ident).+,)* }) => {
        impl $family {
            /// The default settings.
            pub fn new() -> Self {
                Self::default()
            }

            $(
                $(#[$doc])*
                #[must_use]
                pub fn $name(mut self, $name: $type) -> Self {
                    self.$($field).+ = $name.into();
                    self
                }
            )*
        }
    };
}

mod band;
mod blocks;
mod cave;
mod chain;
mod city;
mod comb;
mod floor;
mod formula;
mod hall;
mod limits;
mod maze;
mod office;
mod outline;
mod passages;
mod plan;
mod polyomino;
mod random;
mod size;
mod skyline;
mod stairs;
mod warehouse;

use std::fmt;
use std::io::{BufWriter, Write};

pub use band::Band;
pub use cave::Cave;
pub use chain::Chain;
pub use city::City;
pub use comb::Comb;
pub use floor::Floor;
pub use formula::PlanarFormula;
pub use hall::Hall;
pub use maze::Maze;
pub use office::Office;
pub use polyomino::Polyomino;
pub use skyline::Skyline;
pub use stairs::Stairs;
pub use warehouse::Warehouse;

use crate::{Error, Format, Gallery, Model, ReadOptions};
use outline::{Outline, write_ring};
use plan::Plan;
use random::Random;

/// Lists the families once, for the enum, its conversions and its plans.
macro_rules! families {
    ($($family:ident),*) => {
        /// A family of galleries, with its settings.
        #[derive(Clone, Debug)]
        #[non_exhaustive]
        #[allow(missing_docs, reason = "each family has the documentation")]
        pub enum Family {
            $($family($family),)*
        }

        impl Family {
            fn plan(self, random: Random) -> Result<Draft, Error> {
                match self {
                    $(Self::$family(family) => family.plan(random).map(Draft::from),)*
                }
            }
        }

        $(impl From<$family> for Family {
            fn from(family: $family) -> Self {
                Self::$family(family)
            }
        })*
    };
}

families!(
    Maze, Floor, Polyomino, Office, Warehouse, Skyline, Comb, Chain, Hall, City, Band, Cave, Stairs
);

/// What a family makes: cells, or the rings of a general polygon.
enum Draft {
    Cells(Plan),
    Rings(Vec<Vec<[i64; 2]>>),
}

impl From<Plan> for Draft {
    fn from(plan: Plan) -> Self {
        Self::Cells(plan)
    }
}

impl From<Vec<Vec<[i64; 2]>>> for Draft {
    fn from(rings: Vec<Vec<[i64; 2]>>) -> Self {
        Self::Rings(rings)
    }
}

/// One gallery of a family, ready to be written or built.
pub struct Blueprint {
    draft: Draft,
    seed: u64,
    general_position: bool,
}

impl Blueprint {
    /// The member of `family` that `seed` picks. Refuses settings that are senseless or too large.
    pub fn new(family: impl Into<Family>, seed: u64) -> Result<Self, Error> {
        let draft = family.into().plan(Random::for_shape(seed))?;
        Ok(Self { draft, seed, general_position: false })
    }

    /// Whether to scale the gallery up and move each wall inwards at random, so that no two lie on
    /// one line. Pinches come apart; the numbers of vertices, parts and holes stay. It is for
    /// orthogonal families: with any other, writing fails.
    #[must_use]
    pub fn general_position(self, general_position: bool) -> Self {
        Self { general_position, ..self }
    }

    /// What [`write`](Self::write) writes: a picture, or else rings as [`Format::Poly`].
    pub fn format(&self) -> Format {
        match &self.draft {
            Draft::Cells(plan) if plan.suits_picture() && !self.general_position => Format::Picture,
            _ => Format::Poly,
        }
    }

    /// The model of the [`gallery`](Self::gallery): the Euclidean one if it has slanted walls.
    pub fn model(&self) -> Model {
        match self.draft {
            Draft::Cells(_) => Model::Orthogonal,
            Draft::Rings(_) => Model::Euclidean,
        }
    }

    /// Writes the gallery's file. A picture is written while it is drawn.
    pub fn write(self, out: impl Write) -> Result<(), Error> {
        let (mut out, format) = (BufWriter::new(out), self.format());
        match self.draft {
            Draft::Cells(plan) if format == Format::Picture => plan.write_picture(&mut out)?,
            Draft::Cells(plan) => {
                let mut outline = Outline::of(plan)?;
                if self.general_position {
                    outline.scatter(Random::for_walls(self.seed));
                }
                outline.write(&mut out)?;
            }
            Draft::Rings(_) if self.general_position => {
                return Err(Error::unsupported(
                    "general position moves the walls of cells, and this family has slanted walls",
                ));
            }
            Draft::Rings(rings) => {
                rings.into_iter().try_for_each(|ring| write_ring(&mut out, ring.into_iter()))?;
            }
        }
        Ok(out.flush()?)
    }

    /// The gallery that the file holds.
    pub fn gallery(self) -> Result<Gallery, Error> {
        let options = ReadOptions { model: self.model(), ..ReadOptions::default() };
        let mut file = Vec::new();
        self.write(&mut file)?;
        Gallery::from_reader(&file[..], &options)
    }
}

impl fmt::Debug for Blueprint {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Blueprint").field("seed", &self.seed).finish_non_exhaustive()
    }
}
