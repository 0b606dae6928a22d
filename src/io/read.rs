//! Galleries from files, streams and strings.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use super::format::table::{corners, geometries};
use super::format::{Format, array, counted, graphml, grid, image, ipe, json, map, picture, wkt};
use super::recognise::{self, Clues};
use super::text::{decode_owned, read_file, unpacked_within};
use super::{foreign, repair, size, title};
use crate::base::limits::{BYTES, LINES, Limit, PIXELS};
use crate::base::{Error, Result};
use crate::gallery::{Drawing, Gallery, Model, Snap};

/// How to read a gallery file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The file's format. With `None` it is recognised from the content.
    pub format: Option<Format>,
    /// Which slanted walls to straighten. The orthogonal model refuses those that remain.
    pub snap: Option<Snap>,
    /// The model to read the gallery in.
    pub model: Model,
    /// Whether the dark pixels of an image are floor, and not the light ones. Any other format
    /// is then refused.
    pub invert: bool,
    /// Lowers the limits on a file's bytes, once unpacked, and on an image's pixels to this many.
    pub size_limit: Option<usize>,
    /// The file name of a stream. Its extension helps to recognise the format, as a path's does.
    pub name: Option<PathBuf>,
}

impl ReadOptions {
    fn lowered(&self, limit: Limit) -> Limit {
        self.size_limit.map_or(limit, |most| limit.at_most(most))
    }

    fn unpacked(&self, mut source: impl Read) -> Result<Vec<u8>> {
        unpacked_within(&mut source as &mut dyn Read, self.lowered(BYTES).most)
    }
}

impl Gallery {
    /// Reads the file at `path`, in any [`Format`], plain or packed with xz or
    /// gzip.
    ///
    /// # Errors
    /// If the file cannot be read or is not a gallery. The message starts with the path.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Self::read_with(path, &ReadOptions::default())
    }

    /// Reads the file at `path` as `options` say.
    ///
    /// # Errors
    /// As for [`Gallery::read`].
    pub fn read_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let path = path.as_ref();
        read_file(path, |file| gallery(options.unpacked(file)?, Some(path), options))
    }

    /// Reads a stream, such as standard input, to its end. It needs no buffering.
    ///
    /// # Errors
    /// If the stream cannot be read or is not a gallery.
    pub fn from_reader(reader: impl Read, options: &ReadOptions) -> Result<Self> {
        gallery(options.unpacked(reader)?, options.name.as_deref(), options)
    }
}

/// Reads text in any [`Format`].
///
/// ```
/// use dispersive_agp::Gallery;
///
/// let gallery: Gallery = "#.\n##".parse()?;
/// assert_eq!(gallery.vertices().len(), 6);
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
impl FromStr for Gallery {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        gallery(text.into(), None, &ReadOptions::default())
    }
}

/// Reads a gallery file's `bytes`. The `path` only lends its extension.
fn gallery(bytes: Vec<u8>, path: Option<&Path>, options: &ReadOptions) -> Result<Gallery> {
    let mut notices = Vec::new();
    Ok(noting(bytes, path, options, &mut notices)?.with_notices(notices))
}

/// A reader adds to `notices` which of two readings it took, and what it left out.
fn noting(
    bytes: Vec<u8>,
    path: Option<&Path>,
    options: &ReadOptions,
    notices: &mut Vec<String>,
) -> Result<Gallery> {
    let pixels = options.lowered(PIXELS);
    if options.format.is_none_or(|it| it == Format::Image) && image::starts(&bytes) {
        let cells = image::read(&bytes, options.invert, pixels, notices)?;
        drop(bytes);
        return Gallery::from_drawing(cells, options.model, None);
    }
    let (text, model) = (decode_owned(bytes)?, options.model);
    if text.len() > LINES.most {
        LINES.check(memchr::memchr_iter(b'\n', text.as_bytes()).count())?;
    }
    if options.format.is_none() {
        foreign::refuse_content(&text)?;
    }
    let (mut text, separator) = title::blanked(text, notices);
    if text.trim_start().is_empty() {
        return Err(Error::input("the input is empty, or holds only comments"));
    }
    if matches!(options.format, None | Some(Format::Picture | Format::Grid)) {
        text = size::blanked(text, options.format.is_some(), model, notices)?;
    }
    let extension = path.and_then(recognise::extension);
    let clues = Clues { text: &text, separator, extension: extension.as_deref(), model };
    let (format, split) = match options.format {
        Some(format) => (format, None),
        None => recognise::format(&clues)?,
    };
    if options.invert && format != Format::Image {
        return Err(Error::unsupported(format_args!(
            "`--invert` is only for images, and the input's format is {format}"
        )));
    }
    if format == Format::Picture && options.format.is_none() {
        picture::refuse_if_spaced_out(&text)?;
    }
    let drawing = match format {
        Format::Picture => picture::read(&text),
        Format::Grid if array::starts(&text) => array::read(&text),
        Format::Grid => grid::read(&text, separator, notices),
        Format::Corners => corners::read(&text, model, notices),
        Format::Map => map::read(&text),
        Format::Pol => {
            counted::read(&text, counted::Layout::Pol, split, model).map(Drawing::into_polygon)
        }
        Format::Poly => counted::read(&text, counted::Layout::Poly, split, model),
        Format::Line => counted::read(&text, counted::Layout::Line, split, model),
        Format::Json => json::read(&text, model, notices),
        Format::Wkt => geometries::read(&text, notices, |text, _| wkt::read(text, model)),
        Format::Ipe => ipe::read(&text, notices),
        Format::Image => image::read(text.trim_start().as_bytes(), options.invert, pixels, notices),
        Format::GraphMl => {
            let graph = graphml::read(&text, model)?;
            drop(text);
            return repair::graph(graph, options, notices);
        }
    }?;
    drop(text);
    repair::drawing(drawing, options, notices)
}
