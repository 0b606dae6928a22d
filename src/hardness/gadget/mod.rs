//! A workbench for gadgets: pictures whose capital letters are ports.
//!
//! A port is the first cell of an endless corridor of width 1. It is *fed* when a guard far out in
//! that corridor covers it, and the cells in line with it. The gadget's own guards cover the rest.
//!
//! ```
//! use dispersive_agp::gadget::Gadget;
//! use dispersive_agp::{Dispersion, Options};
//!
//! let z: Gadget = "// expect any: never covers A B at 5\nB..\n###\n..A".parse()?;
//! let table = z.table(5, 100, &Options::new())?;
//! assert_eq!(table.rows[0].best, Dispersion::Finite(4.into()));
//! assert_eq!(table.rows[1].fed, ['A']);
//! assert_eq!(table.rows[1].covers, [['B']]);
//! assert!(table.broken.is_empty());
//! # Ok::<(), dispersive_agp::Error>(())
//! ```

mod breach;
mod cases;
mod design;
mod expectation;
mod explain;
mod lemma;
mod picture;
mod ports;
mod table;

pub use breach::Breach;
pub use design::{Design, Designed};
pub use lemma::Lemma;
pub use table::{GuardSet, Row, Table};

use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use crate::base::{Error, Result};
use crate::io::text::{decode, read_file, unpacked};
use crate::{Gallery, Number, Rectangle};
use expectation::Expectation;
use ports::{Cell, Ports};

/// A polyomino with ports, and what its file expects of it.
#[derive(Debug)]
pub struct Gadget {
    cells: Vec<Cell>,
    gallery: Gallery,
    ports: Ports,
    expectations: Vec<Expectation>,
}

impl Gadget {
    /// The most ports that a gadget may have. Each one doubles its table.
    pub const MAX_PORTS: usize = 10;

    /// Reads the gadget file at `path`.
    ///
    /// # Errors
    /// If it cannot be read, or a port or an expectation is malformed.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        read_file(path.as_ref(), Self::from_reader)
    }

    /// Reads a stream to its end.
    ///
    /// # Errors
    /// As for [`Gadget::read`].
    pub fn from_reader(reader: impl Read) -> Result<Self> {
        Self::from_bytes(&unpacked(reader)?)
    }

    fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let text = &*decode(bytes)?;
        let picture::Squares { cells, letters, .. } = picture::read(text)?;
        let gallery = Gallery::from_cells(cells.iter().copied())?;
        let ports = Ports::find(&cells, &letters)?;
        let expectations = Expectation::all_in(text, &ports)?;
        Ok(Self { cells, gallery, ports, expectations })
    }

    /// The cells as drawn, each port being one cell. The guards of every result stand on it.
    pub fn gallery(&self) -> &Gallery {
        &self.gallery
    }

    /// The distance that the file's expectations name after `at`, if they name exactly one.
    pub fn distance(&self) -> Option<Number> {
        let mut named = self.expectations.iter().filter_map(Expectation::distance);
        named.next().filter(|&first| named.all(|other| other == first))
    }

    /// Each lettered cell. A letter comes twice if it marks both ends of one corridor.
    pub fn ports(&self) -> impl Iterator<Item = (char, Rectangle)> + '_ {
        self.ports.mouths.iter().map(|mouth| (mouth.letter, ports::rectangle([mouth.cell; 2])))
    }

    /// The cells that feeding the ports `fed` covers: a rectangle for each corridor.
    pub fn lit_by(&self, fed: &[char]) -> Vec<Rectangle> {
        let mouths = self.ports.mouths.iter().filter(|mouth| fed.contains(&mouth.letter));
        let mut lit = Vec::from_iter(mouths.map(|mouth| ports::rectangle(mouth.line)));
        lit.sort_unstable();
        lit.dedup();
        lit
    }

    /// Opens and letters the ports in a `figure` of the [gallery](Self::gallery), and hatches what
    /// the ports `fed` cover.
    pub fn mark<'a>(&self, figure: crate::Figure<'a>, fed: &[char]) -> crate::Figure<'a> {
        let lit = self.lit_by(fed).into_iter().map(|it| [it.x0, it.y0, it.x1, it.y1]);
        let figure = figure.shade("covered from outside", lit);
        let mouths = self.ports.mouths.iter();
        mouths.fold(figure, |figure, mouth| figure.port(mouth.letter, mouth.cell, mouth.out))
    }
}

impl FromStr for Gadget {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::from_bytes(text.as_bytes())
    }
}
