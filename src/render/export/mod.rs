//! The formats of a picture.
//!
//! A page is laid out once, as a tree of SVG elements, from which Ipe and TikZ are written too.
//! GeoJSON has no page, and is written from the scene.

mod flat;
pub(super) mod geojson;
mod ipe;
mod ipe_floor;
mod tikz;

use std::io::Write;
use std::path::Path;

use svg::Document;

use self::flat::Sheet;
use crate::base::atomic::Staged;
use crate::base::{Error, Result, named};
use crate::gallery::Gallery;

/// What a picture is written as. Its name is the extension of its files.
///
/// ```
/// use dispersive_agp::FigureFormat;
///
/// assert_eq!(FigureFormat::of_path("figures/hall.TEX")?, FigureFormat::TikZ);
/// assert!(FigureFormat::of_path("hall.pdf").is_err());
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FigureFormat {
    /// An SVG document.
    #[default]
    Svg,
    /// A drawing for the editor Ipe, which can be read back as the gallery.
    Ipe,
    /// A bare `tikzpicture`, for `\input`.
    TikZ,
    /// A `FeatureCollection` in the gallery's own coordinates.
    GeoJson,
}

named!(FigureFormat, "a format of figures", {
    Svg => "svg",
    Ipe => "ipe",
    TikZ => "tex",
    GeoJson => "geojson",
});

impl FigureFormat {
    /// The format that the extension of `path` names, in any case of letters.
    ///
    /// # Errors
    /// If it names none.
    pub fn of_path(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        path.extension().and_then(|ending| ending.to_str()?.parse().ok()).ok_or_else(|| {
            let (name, all) = (path.display(), Self::all_names());
            Error::input(format!("the extension of {name} is none that a figure can have: {all}"))
        })
    }
}

/// The text of a page, which shows `gallery` unless it is a plot.
pub(super) fn page(
    document: &Document,
    gallery: Option<&Gallery>,
    format: FigureFormat,
) -> Result<String> {
    match format {
        FigureFormat::Svg => {
            Ok(format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{document}\n"))
        }
        FigureFormat::Ipe => Ok(ipe::text(&Sheet::new(document), gallery)),
        FigureFormat::TikZ => Ok(tikz::text(&Sheet::new(document))),
        FigureFormat::GeoJson => {
            Err(Error::input("GeoJSON holds shapes in a gallery's coordinates, and so no plot"))
        }
    }
}

pub(super) fn write(text: &str, mut out: impl Write) -> Result<()> {
    out.write_all(text.as_bytes())?;
    Ok(out.flush()?)
}

pub(super) fn save(text: &str, path: &Path) -> Result<()> {
    Staged::new(path, |out| write(text, out))?.publish()
}
