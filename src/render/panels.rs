//! Several figures in one picture.

use std::io::Write;
use std::num::NonZeroUsize;
use std::path::Path;

use svg::Document;

use super::Figure;
use super::block::Block;
use super::export::{self, FigureFormat, geojson};
use super::layout::{self, Setting};
use super::page::Page;
use crate::base::Result;

const GAP: f64 = 16.0;
const LEAST_WIDTH: f64 = 160.0;

/// Figures in a grid, each under its own title, with one legend for all.
///
/// ```
/// use dispersive_agp::{Figure, Gallery, Panels};
///
/// let gallery: Gallery = "###".parse()?;
/// let case = |x: i64| Figure::new(&gallery).title(format!("At {x}")).shade("port", [[x, 0, x + 1, 1]]);
/// let mut svg = Vec::new();
/// Panels::new([case(0), case(2)]).title("Two cases").write(&mut svg)?;
/// assert_eq!(String::from_utf8_lossy(&svg).matches("port").count(), 1);
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Panels<'a> {
    figures: Vec<Figure<'a>>,
    title: String,
    columns: Option<NonZeroUsize>,
    plain: bool,
}

impl<'a> Panels<'a> {
    /// Sets `figures` in rows, from the top left.
    pub fn new(figures: impl IntoIterator<Item = Figure<'a>>) -> Self {
        Self {
            figures: figures.into_iter().collect(),
            title: String::new(),
            columns: None,
            plain: false,
        }
    }

    /// Sets the heading of the whole picture.
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Sets the number of figures in a row. The default makes the grid about square.
    pub fn columns(self, columns: NonZeroUsize) -> Self {
        Self { columns: Some(columns), ..self }
    }

    /// Whether all figures are [plain](Figure::plain). Each keeps its heading, which tells it from the others.
    pub fn plain(self, plain: bool) -> Self {
        let figures = self.figures.into_iter().map(|figure| figure.plain(plain)).collect();
        Self { figures, plain, ..self }
    }

    /// Writes the SVG document.
    ///
    /// # Errors
    /// As for [`Figure::write`].
    pub fn write(&self, out: impl Write) -> Result<()> {
        self.write_as(FigureFormat::Svg, out)
    }

    /// Writes the picture in `format`.
    ///
    /// # Errors
    /// As for [`write`](Self::write).
    pub fn write_as(&self, format: FigureFormat, out: impl Write) -> Result<()> {
        export::write(&self.text(format)?, out)
    }

    /// Writes the SVG document to a file of any name, which appears whole or not at all.
    ///
    /// # Errors
    /// As for [`write`](Self::write).
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        self.save_as(FigureFormat::Svg, path)
    }

    /// Writes the picture in `format` to a file, which appears whole or not at all.
    ///
    /// # Errors
    /// As for [`write_as`](Self::write_as).
    pub fn save_as(&self, format: FigureFormat, path: impl AsRef<Path>) -> Result<()> {
        export::save(&self.text(format)?, path.as_ref())
    }

    fn text(&self, format: FigureFormat) -> Result<String> {
        if format == FigureFormat::GeoJson {
            let title = if self.plain { "" } else { &self.title };
            return geojson::text(&self.figures, Setting::Panel, [title, ""]);
        }
        export::page(&self.document()?, self.figures.first().map(|first| first.gallery), format)
    }

    fn document(&self) -> Result<Document> {
        let mut page = Page::default();
        let drawn =
            self.figures.iter().map(|figure| layout::draw(figure, Setting::Panel, &mut page));
        let bodies = drawn.collect::<Result<Vec<_>>>()?;
        let width = bodies.iter().map(|body| body.size[0]).fold(LEAST_WIDTH, f64::max);
        let square = self.figures.len().saturating_sub(1).isqrt() + 1;

        let mut bodies = bodies.into_iter();
        let row = |figures: &[Figure]| {
            let headings: Vec<_> =
                figures.iter().map(|one| Block::heading(&one.title, &one.caption, width)).collect();
            let tallest = headings.iter().map(|heading| heading.size[1]).fold(0.0, f64::max);
            let panel = |(heading, body): (Block, Block)| {
                let both =
                    Block::stack(1, 0.0, [Block { size: [width, tallest], ..heading }, body]);
                Block { size: [width, both.size[1]], ..both }
            };
            Block::stack(0, GAP, headings.into_iter().zip(&mut bodies).map(panel))
        };
        let rows = self.figures.chunks(self.columns.map_or(square, NonZeroUsize::get)).map(row);
        let body = Block::stack(1, GAP, rows);
        Ok(if self.plain { page.finish_plain(body) } else { page.finish(&self.title, "", body) })
    }
}
