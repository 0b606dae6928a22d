//! Writes a gallery in another format, with every coordinate as it is.

use std::io::{BufWriter, Write};

use super::format::counted::Layout;
use super::format::{Format, counted, graphml, json, picture, wkt};
use crate::base::{Error, Result};
use crate::gallery::Gallery;

/// Writes `gallery` in any format but a grid or a map. Reading it back in the same model gives the
/// same vertices.
///
/// The JSON of several parts is GeoJSON, unless a coordinate is no finite decimal. Then it has
/// `outer_boundary` and `holes`, as that of one part does, with all further rings under `holes`.
///
/// ```
/// use dispersive_agp::{Format, convert};
///
/// let mut text = Vec::new();
/// convert(&"##".parse()?, Format::Wkt, &mut text)?;
/// assert_eq!(text, b"POLYGON ((0 0, 2 0, 2 1, 0 1, 0 0))\n");
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
///
/// # Errors
/// If the format cannot hold the gallery exactly, and then nothing is written; or if writing fails.
pub fn convert(gallery: &Gallery, format: Format, out: impl Write) -> Result<()> {
    let mut out = BufWriter::new(out);
    match format {
        Format::Picture => picture::write(gallery, &mut out),
        Format::Pol => counted::write(gallery, Layout::Pol, &mut out),
        Format::Poly => counted::write(gallery, Layout::Poly, &mut out),
        Format::Line => counted::write(gallery, Layout::Line, &mut out),
        Format::Json => json::write(gallery, &mut out),
        Format::Wkt => wkt::write(gallery, &mut out),
        Format::GraphMl => graphml::write(gallery, &mut out),
        _ => Err(Error::unsupported(format_args!("the format {format} is only read, not written"))),
    }?;
    Ok(out.flush()?)
}
