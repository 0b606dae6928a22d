//! The names of the formats, and the options for reading.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::number::excerpt;

/// A file format for galleries.
///
/// ```
/// use dispersive_agp::Format;
///
/// assert_eq!("graphml".parse::<Format>()?, Format::GraphMl);
/// assert_eq!(Format::Picture.to_string(), "picture");
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Rows of text in which `#` is a cell.
    Picture,
    /// A Moving AI grid map.
    Map,
    /// The Art Gallery Problem instance library's outer ring and counted holes.
    Pol,
    /// One counted ring a line.
    Poly,
    /// The Salzburg database's counted rings, each ending on its first point.
    Line,
    /// A GraphML graph whose nodes have coordinates and whose edges are walls.
    GraphMl,
    /// A JSON object with `outer_boundary` and `holes`, or with `cells`.
    Json,
}

impl Format {
    /// Every format that can be read.
    pub const ALL: &[Self] =
        &[Self::Picture, Self::Map, Self::Pol, Self::Poly, Self::Line, Self::GraphMl, Self::Json];

    /// The name that the format prints as and parses from.
    pub fn name(self) -> &'static str {
        match self {
            Self::Picture => "picture",
            Self::Map => "map",
            Self::Pol => "pol",
            Self::Poly => "poly",
            Self::Line => "line",
            Self::GraphMl => "graphml",
            Self::Json => "json",
        }
    }

    pub(super) fn all_names() -> String {
        Self::ALL.iter().map(|format| format.name()).collect::<Vec<_>>().join(", ")
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let named = Self::ALL.iter().find(|format| format.name().eq_ignore_ascii_case(name));
        named.copied().ok_or_else(|| {
            Error::input(format!("`{}` is not a format: {}", excerpt(name), Self::all_names()))
        })
    }
}

/// How to read a gallery file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The file's format. With `None` it is recognised from the content.
    pub format: Option<Format>,
}
