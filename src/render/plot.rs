//! Plots of measured values.

use std::io::Write;
use std::path::Path;

use svg::node::element::{Group, Path as Shape};
use svg::{Document, Node};

use super::block::Block;
use super::export::{self, FigureFormat};
use super::page::Page;
use super::palette::{INK, Marker, PAPER, QUIET, Style};
use super::plot_scale::Scale;
use super::shapes::{Point, layer, line, moved, rectangle, stroked};
use super::text::{self, BODY, SMALL};
use super::{legend, plot_scale};
use crate::base::Result;

/// The size of the frame, in pixels.
const FRAME: Point = [560.0, 340.0];
const GRID: &str = "#dddddd";
const STROKE: f64 = 1.8;
const RADIUS: f64 = 4.0;
/// A line of more points than this has a marker only on some.
const MOST_MARKERS: usize = 40;

/// Series of points over two axes, with a legend. Any text is safe.
///
/// A point that an axis cannot show, such as zero on a logarithmic one, is left out and counted in
/// a note. Positive infinity gets a mark of its own at the axis's end.
///
/// ```
/// use dispersive_agp::plot::{Axis, Plot, Series};
///
/// let front = Series::steps("best").points([[32.0, 6.0]]).bounds([[36.0, 7.0]]);
/// let plot = Plot::new(Axis::linear("guards"), Axis::linear("dispersion")).series(front);
/// let mut svg = Vec::new();
/// plot.title("A maze").write(&mut svg)?;
/// assert!(String::from_utf8_lossy(&svg).contains("only a bound"));
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Plot {
    axes: [Axis; 2],
    title: String,
    caption: String,
    bound_meaning: String,
    series: Vec<Series>,
}

/// An axis, whose range fits the points. Where they are all whole numbers, so are its marks.
#[derive(Clone, Debug)]
pub struct Axis {
    label: String,
    logarithmic: bool,
}

/// Points that share a name, a colour and a marker.
#[derive(Clone, Debug)]
#[must_use]
pub struct Series {
    name: String,
    joint: Joint,
    marks: Vec<Mark>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Joint {
    Steps,
    Line,
    None,
}

#[derive(Clone, Copy, Debug)]
struct Mark {
    at: Point,
    hollow: bool,
}

impl Axis {
    /// An axis of equal differences.
    pub fn linear(label: impl Into<String>) -> Self {
        Self { label: label.into(), logarithmic: false }
    }

    /// An axis of equal ratios.
    pub fn logarithmic(label: impl Into<String>) -> Self {
        Self { label: label.into(), logarithmic: true }
    }
}

impl Series {
    /// A staircase through the points from left to right, which holds each y until the next x.
    pub fn steps(name: impl Into<String>) -> Self {
        Self { name: name.into(), joint: Joint::Steps, marks: Vec::new() }
    }

    /// A line through the points from left to right.
    pub fn line(name: impl Into<String>) -> Self {
        Self { joint: Joint::Line, ..Self::steps(name) }
    }

    /// Markers alone.
    pub fn scatter(name: impl Into<String>) -> Self {
        Self { joint: Joint::None, ..Self::steps(name) }
    }

    /// Adds points, each `[x, y]`.
    pub fn points(mut self, points: impl IntoIterator<Item = [f64; 2]>) -> Self {
        self.marks.extend(points.into_iter().map(|at| Mark { at, hollow: false }));
        self
    }

    /// Adds points that are only bounds, and are drawn hollow.
    pub fn bounds(mut self, points: impl IntoIterator<Item = [f64; 2]>) -> Self {
        self.marks.extend(points.into_iter().map(|at| Mark { at, hollow: true }));
        self
    }

    /// Draws `marks`, which are this series' own in pixels.
    fn draw(&self, mut marks: Vec<Mark>, style: Style) -> Group {
        let mut group = Group::new().set("class", "series");
        let mut stride = 1;
        if self.joint != Joint::None && marks.len() > 1 {
            marks.sort_by(|one, other| one.at[0].total_cmp(&other.at[0]));
            let mut path = vec![marks[0].at];
            for pair in marks.windows(2) {
                path.extend((self.joint == Joint::Steps).then_some([pair[1].at[0], pair[0].at[1]]));
                path.push(pair[1].at);
            }
            group.append(stroked(line(&path), style.colour(), STROKE));
            stride = marks.len().div_ceil(MOST_MARKERS);
        }
        let radius = if marks.len() > MOST_MARKERS { 0.75 * RADIUS } else { RADIUS };
        for (after, mark) in (0..marks.len()).rev().zip(&marks) {
            let marker = style.marker(mark.at, radius);
            if mark.hollow {
                group.append(hollow(marker, style.colour()));
            } else if after % stride == 0 {
                group.append(marker);
            }
        }
        group
    }

    fn symbol(&self, style: Style) -> Group {
        let mut symbol = Group::new();
        if self.joint != Joint::None {
            let sample = line(&[[-legend::REACH, 0.0], [legend::REACH, 0.0]]);
            symbol.append(stroked(sample, style.colour(), STROKE));
        }
        symbol.add(style.marker([0.0; 2], RADIUS))
    }
}

fn hollow(marker: Shape, colour: &str) -> Shape {
    marker.set("fill", PAPER).set("stroke", colour).set("stroke-width", 1.4).set("class", "bound")
}

impl Plot {
    /// An empty plot.
    pub fn new(x: Axis, y: Axis) -> Self {
        Self {
            axes: [x, y],
            title: String::new(),
            caption: String::new(),
            bound_meaning: "only a bound".to_owned(),
            series: Vec::new(),
        }
    }

    /// Sets the heading.
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Sets a sentence below the heading.
    pub fn caption(self, caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    /// Sets what the legend says of hollow markers.
    pub fn bound_meaning(self, meaning: impl Into<String>) -> Self {
        Self { bound_meaning: meaning.into(), ..self }
    }

    /// Adds a series. The legend lists it unless its name is empty.
    pub fn series(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }

    /// Writes the SVG document.
    ///
    /// # Errors
    /// If writing fails.
    pub fn write(&self, out: impl Write) -> Result<()> {
        self.write_as(FigureFormat::Svg, out)
    }

    /// Writes the picture in `format`.
    ///
    /// # Errors
    /// If writing fails, or `format` is GeoJSON, which cannot hold a plot.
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
        export::page(&self.document(), None, format)
    }

    fn document(&self) -> Document {
        let fits = |mark: &&Mark| {
            (0..2).all(|axis| plot_scale::can_show(mark.at[axis], self.axes[axis].logarithmic))
        };
        let marks = || self.series.iter().flat_map(|series| &series.marks);
        let scales = [0, 1].map(|axis| {
            let values: Vec<_> = marks().filter(fits).map(|mark| mark.at[axis]).collect();
            Scale::new(&values, self.axes[axis].logarithmic, FRAME[axis])
        });
        let in_pixels = |&Mark { at: [x, y], hollow }: &Mark| Mark {
            at: [scales[0].pixel(x), FRAME[1] - scales[1].pixel(y)],
            hollow,
        };

        let (mut page, mut drawn) = (Page::default(), Group::new());
        for series in &self.series {
            let style = page.style_of(&series.name);
            let marks = series.marks.iter().filter(fits).map(in_pixels).collect();
            drawn.append(series.draw(marks, style));
            if !series.name.is_empty() {
                page.legend.add(series.symbol(style), &series.name);
            }
        }
        if marks().filter(fits).any(|mark| mark.hollow) {
            let symbol = hollow(Marker::Disc.draw([0.0; 2], RADIUS, PAPER), INK);
            page.legend.add(symbol, &self.bound_meaning);
        }
        match marks().filter(|mark| !fits(mark)).count() {
            0 => {}
            lost => page.note(format!("Points that the axes cannot show: {lost}.")),
        }
        page.finish(&self.title, &self.caption, self.framed(drawn, &scales))
    }

    /// Puts the grid behind `drawn`, and the marks and labels of the axes around it.
    fn framed(&self, drawn: Group, [across, up]: &[Scale; 2]) -> Block {
        let [width, height] = FRAME;
        let (mut grid, mut labels) = (String::new(), Group::new().set("fill", QUIET));
        for (x, label) in across.ticks() {
            grid += &line(&[[x, 0.0], [x, height]]);
            labels.append(text::centred(label, [x, height + SMALL], SMALL));
        }
        for (y, label) in up.ticks().map(|(y, label)| (height - y, label)) {
            grid += &line(&[[0.0, y], [width, y]]);
            labels.append(text::label(label, [-5.0, y], SMALL).set("text-anchor", "end"));
        }
        let left = up.widest_label() + 5.0 + 2.0 * BODY;
        let upright =
            text::centred(&self.axes[1].label, [0.0; 2], BODY).set("transform", "rotate(-90)");
        let below = height + 1.5 * SMALL + BODY;
        let axes = Group::new()
            .add(stroked(grid, GRID, 0.7))
            .add(stroked(rectangle([0.0; 2], FRAME), QUIET, 0.8))
            .add(labels)
            .add(text::centred(&self.axes[0].label, [width / 2.0, below], BODY))
            .add(moved(upright, [0.7 * BODY - left, height / 2.0]));
        let group = Group::new().add(layer("axes", axes)).add(layer("series", drawn));
        let size = [left + width + across.widest_label() / 2.0, SMALL + below + BODY];
        Block { group: moved(group, [left, SMALL]), size }
    }
}
