//! What a picture is to show.

use std::io::Write;
use std::path::Path;

use super::export::{self, FigureFormat, geojson};
use super::layout::{self, Setting};
use super::page::Page;
use crate::api::Explanation;
use crate::base::{Number, Result};
use crate::check::Fault;
use crate::construct::greedy::Node;
use crate::gallery::{Gallery, Vertex};

/// A picture of a gallery, in the orientation of its input and with a legend.
///
/// ```
/// use dispersive_agp::{Figure, Gallery, Options, solve};
///
/// let gallery: Gallery = "#.#\n###".parse()?;
/// let solution = solve(&gallery, &Options::new())?;
/// let mut svg = Vec::new();
/// Figure::new(&gallery).title("A cup").guards(&solution.guards).write(&mut svg)?;
/// assert!(String::from_utf8_lossy(&svg).contains("closest pair"));
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Figure<'a> {
    pub(super) gallery: &'a Gallery,
    pub(super) title: String,
    pub(super) caption: String,
    pub(super) guards: &'a [Vertex],
    pub(super) sight: bool,
    pub(super) pair: Option<[Vertex; 2]>,
    pub(super) obstruction: Option<&'a Explanation>,
    pub(super) fault: Option<&'a Fault>,
    pub(super) gates: &'a [Node],
    pub(super) shades: Vec<(String, Vec<[Number; 4]>)>,
    pub(super) ports: Vec<Port>,
    pub(super) plain: bool,
}

/// A cell of a gadget, one of whose walls is open.
#[derive(Clone, Copy, Debug)]
pub(super) struct Port {
    pub letter: char,
    cell: [i64; 2],
    /// The step through that wall.
    pub out: [i64; 2],
}

impl Port {
    /// The ends of the open wall.
    pub fn opening(&self) -> [[Number; 2]; 2] {
        let along =
            |axis: usize, end| if self.out[axis] == 0 { end } else { self.out[axis].max(0) };
        [0, 1].map(|end| [0, 1].map(|axis| (self.cell[axis] + along(axis, end)).into()))
    }
}

impl<'a> Figure<'a> {
    /// The bare gallery.
    pub fn new(gallery: &'a Gallery) -> Self {
        Self {
            gallery,
            title: String::new(),
            caption: String::new(),
            guards: &[],
            sight: true,
            pair: None,
            obstruction: None,
            fault: None,
            gates: &[],
            shades: Vec::new(),
            ports: Vec::new(),
            plain: false,
        }
    }

    /// Sets the heading. Any text is safe.
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Sets a sentence below the heading.
    pub fn caption(self, caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    /// Draws `guards`, what each sees, and a shortest path between the closest two.
    ///
    /// A guard that is on no vertex is drawn as a cross, and sees nothing.
    pub fn guards(self, guards: &'a [Vertex]) -> Self {
        Self { guards, ..self }
    }

    /// Whether to draw what the guards see, their visibility regions. The default is to draw them.
    pub fn sight(self, sight: bool) -> Self {
        Self { sight, ..self }
    }

    /// Says which two guards to show as the closest, where several pairs tie.
    pub fn closest_pair(self, pair: [Vertex; 2]) -> Self {
        Self { pair: Some(pair), ..self }
    }

    /// Draws the places of an obstruction and the vertices that see them, and zooms to them.
    /// For a proof by counting, it shades the places by weight and outlines some cliques.
    pub fn obstruction(self, explanation: &'a Explanation) -> Self {
        Self { obstruction: Some(explanation), ..self }
    }

    /// Marks the place of a fault, if it has one, and zooms to it.
    pub fn fault(self, fault: &'a Fault) -> Self {
        Self { fault: Some(fault), ..self }
    }

    /// Draws the gates of a [recursion tree](crate::greedy::recursion_tree), and rings its root.
    pub fn gates(self, tree: &'a [Node]) -> Self {
        Self { gates: tree, ..self }
    }

    /// Shades `rectangles`, each `[x0, y0, x1, y1]`, and lists them in the legend as `name`.
    pub fn shade<N: Into<Number>>(
        mut self,
        name: impl Into<String>,
        rectangles: impl IntoIterator<Item = [N; 4]>,
    ) -> Self {
        let exact = rectangles.into_iter().map(|corners| corners.map(N::into));
        self.shades.push((name.into(), exact.collect()));
        self
    }

    /// Whether to draw as papers do: a light floor, a black boundary and discs for guards, with no
    /// heading, rulers, legend or views.
    pub fn plain(self, plain: bool) -> Self {
        Self { plain, ..self }
    }

    pub(crate) fn port(mut self, letter: char, cell: [i64; 2], out: [i64; 2]) -> Self {
        self.ports.push(Port { letter, cell, out });
        self
    }

    /// Writes the SVG document.
    ///
    /// # Errors
    /// If writing fails, or the search for the closest pair passes a size limit.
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

    pub(super) fn shows_views(&self) -> bool {
        self.sight && !self.plain
    }

    fn text(&self, format: FigureFormat) -> Result<String> {
        if format == FigureFormat::GeoJson {
            let heading = if self.plain { [""; 2] } else { [&*self.title, &*self.caption] };
            return geojson::text(std::slice::from_ref(self), Setting::Alone, heading);
        }
        let mut page = Page::default();
        let body = layout::draw(self, Setting::Alone, &mut page)?;
        let document = match self.plain {
            true => page.finish_plain(body),
            false => page.finish(&self.title, &self.caption, body),
        };
        export::page(&document, Some(self.gallery), format)
    }
}
