//! Gallery files: a reader for each format.
//!
//! Bytes are unpacked, decoded to text, recognised, and read into a [`Drawing`].

mod counted;
mod drawing;
mod format;
mod graphml;
mod grid;
pub(crate) mod json;
pub(crate) mod limits;
mod map;
mod picture;
mod place;
mod recognise;
mod slant;
mod text;
mod unpack;
mod wall_graph;
mod wkt;

pub(crate) use drawing::{Drawing, Point, Polygons, Run};
pub use format::{Format, ReadOptions};
pub(crate) use place::Place;
pub(crate) use slant::slanted_in_ring;
pub(crate) use text::decode;
pub(crate) use unpack::unpacked;

use std::path::Path;

use crate::error::{Error, Result};

/// Reads a gallery file's `bytes`. The `path` only lends its extension.
pub(crate) fn drawing(bytes: &[u8], path: Option<&Path>, options: &ReadOptions) -> Result<Drawing> {
    let text = &*decode(bytes)?;
    if text.trim_start().is_empty() {
        return Err(Error::input("the input is empty"));
    }
    let format = match options.format {
        Some(format) => format,
        None => recognise::format(text, path.and_then(recognise::by_extension))?,
    };
    match format {
        Format::Picture => picture::read(text),
        Format::Map => map::read(text),
        Format::Pol => counted::read(text, counted::Layout::Pol),
        Format::Poly => counted::read(text, counted::Layout::Poly),
        Format::Line => counted::read(text, counted::Layout::Line),
        Format::GraphMl => graphml::read(text),
        Format::Json => json::read(text),
        Format::Wkt => wkt::read(text),
    }
}
