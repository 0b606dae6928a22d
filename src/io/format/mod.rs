//! The formats of galleries. Each file has one format's reader, and its writer if it has one.

pub(super) mod array;
pub(super) mod counted;
pub(super) mod graphml;
pub(super) mod grid;
pub(super) mod image;
pub(crate) mod ipe;
pub(super) mod json;
pub(super) mod map;
pub(crate) mod picture;
pub(crate) mod polygons;
pub(super) mod table;
pub(super) mod wkt;

// What several formats share.
mod labels;
mod names;
mod plain_xml;
pub(super) mod rows;
pub(super) mod wall_graph;
mod words;

use crate::base::named;
use crate::gallery::{Gallery, Vertex};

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
    /// Rows of text in which `#`, or a character like it, is a cell.
    Picture,
    /// Rows of 0 and 1, separated by commas, semicolons, tabs or spaces.
    Grid,
    /// A Moving AI grid map.
    Map,
    /// The Art Gallery Problem instance library's outer ring and counted holes.
    Pol,
    /// Counted rings, with a ring or a point on each line.
    Poly,
    /// The Salzburg database's counted rings, each ending on its first point.
    Line,
    /// A GraphML graph whose nodes have coordinates and whose edges are walls.
    GraphMl,
    /// A JSON object with `outer_boundary` and `holes`, or with `cells`; or GeoJSON.
    Json,
    /// Well-known text: `POLYGON` and `MULTIPOLYGON`, alone or in a table.
    Wkt,
    /// A table with a row for each corner.
    Corners,
    /// A drawing of the editor Ipe, as XML, whose closed paths are rings.
    Ipe,
    /// A PNG, PBM, PGM or PPM image, whose light pixels are cells.
    Image,
}

named!(Format, "a format", {
    Picture => "picture",
    Grid => "grid",
    Map => "map",
    Pol => "pol",
    Poly => "poly",
    Line => "line",
    GraphMl => "graphml",
    Json => "json",
    Wkt => "wkt",
    Corners => "corners",
    Ipe => "ipe",
    Image => "image",
});

/// The first vertex that decimals cannot give exactly.
fn first_fraction(gallery: &Gallery) -> Option<Vertex> {
    gallery.vertices().find(|at| !at.x.is_finite_decimal() || !at.y.is_finite_decimal())
}
