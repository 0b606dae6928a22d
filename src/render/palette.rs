//! The colours of Okabe and Ito, each with a hatching and a marker that stand in for it in grey.

use std::f64::consts::TAU;

use svg::node::element::Path;

use super::shapes::{Point, line, outlined, ring, rounded};
use super::viewport::Bounds;

pub(super) const INK: &str = "#000000";
pub(super) const PAPER: &str = "#ffffff";
/// For rulers, frames and notes.
pub(super) const QUIET: &str = "#555555";
/// Vermilion, kept for what the reader must find first.
pub(super) const ALERT: &str = "#d55e00";

const COLOURS: [&str; Style::DISTINCT] =
    ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#f0e442"];
/// The ways of the strokes: rising, falling, level, upright, and two kinds of crossing.
const HATCHINGS: [&[Point]; Style::DISTINCT] = [
    &[[1.0, -1.0]],
    &[[1.0, 1.0]],
    &[[1.0, 0.0]],
    &[[0.0, 1.0]],
    &[[1.0, -1.0], [1.0, 1.0]],
    &[[1.0, 0.0], [0.0, 1.0]],
];
/// The pixels from one stroke to the next, along an axis.
const PITCH: f64 = 7.0;

/// The red, green and blue of `#rrggbb`, each up to 255.
pub(super) fn channels(colour: &str) -> [f64; 3] {
    [1, 3, 5].map(|at| u8::from_str_radix(&colour[at..at + 2], 16).expect("it is a colour").into())
}

/// An opaque colour that is a `share` of the way from white to `colour`.
pub(super) fn tint(colour: &str, share: f64) -> String {
    let [red, green, blue] = channels(colour).map(|dark| (255.0 - share * (255.0 - dark)) as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The look of one member of a series.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Style(usize);

impl Style {
    /// This many differ in everything. Later ones pair the colours with other hatchings.
    pub const DISTINCT: usize = 6;

    pub fn nth(index: usize) -> Self {
        Self(index % (Self::DISTINCT * Self::DISTINCT))
    }

    pub fn colour(self) -> &'static str {
        COLOURS[self.0 % Self::DISTINCT]
    }

    pub fn marker(self, at: Point, radius: f64) -> Path {
        let shapes = [
            Marker::Disc,
            Marker::Square,
            Marker::Triangle,
            Marker::Diamond,
            Marker::Wedge,
            Marker::Star,
        ];
        shapes[self.texture()].draw(at, radius, self.colour())
    }

    /// The colour for areas. The darker blue stays apart from the lighter, and yellow from paper.
    pub fn pale(self) -> String {
        let strong = [COLOURS[0], COLOURS[5]].contains(&self.colour());
        tint(self.colour(), if strong { 0.48 } else { 0.32 })
    }

    /// The colour for lines. Yellow ones would vanish on paper.
    pub fn line_colour(self) -> &'static str {
        if self.colour() == COLOURS[5] { "#9a9120" } else { self.colour() }
    }

    /// Path data for strokes across `area`. They line up with those of any other area.
    pub fn hatching(self, area: Bounds) -> String {
        let (Bounds { low, high }, mut data) = (area, String::new());
        for way in HATCHINGS[self.texture()] {
            // Each stroke starts on the line where the coordinate `run` is zero.
            let (run, side) = if way[0] == 0.0 { (1, 0) } else { (0, 1) };
            let drift = [low[run], high[run]].map(|at| at * way[side]);
            let first = ((low[side] - drift[0].max(drift[1])) / PITCH).ceil() as i64;
            let last = ((high[side] - drift[0].min(drift[1])) / PITCH).floor() as i64;
            for start in (first..=last).map(|nth| nth as f64 * PITCH) {
                let reached = [low[side], high[side]].map(|at| (at - start) * way[side]);
                let [from, to] = match way[side] == 0.0 {
                    true => [low[run], high[run]],
                    false => reached.map(|at| at.clamp(low[run], high[run])),
                };
                data += &line(&[from, to].map(|at| {
                    let mut point = [at; 2];
                    point[side] = start + at * way[side];
                    point
                }));
            }
        }
        data
    }

    fn texture(self) -> usize {
        (self.0 + self.0 / Self::DISTINCT) % Self::DISTINCT
    }
}

#[derive(Clone, Copy)]
pub(super) enum Marker {
    Disc,
    Square,
    Triangle,
    Diamond,
    Wedge,
    Star,
}

impl Marker {
    /// All shapes look about as heavy as a disc of `radius`.
    pub fn draw(self, [x, y]: Point, radius: f64, colour: &str) -> Path {
        let polygon = |corners: usize, turn: f64, reaches: [f64; 2]| {
            let corner = |index: usize| {
                let (sin, cos) = (TAU * (turn + index as f64 / corners as f64)).sin_cos();
                let reach = radius * reaches[index % 2];
                [x + reach * sin, y - reach * cos]
            };
            ring(&(0..corners).map(corner).collect::<Vec<_>>())
        };
        let data = match self {
            Self::Disc => {
                let [left, y, r] = [x - radius, y, radius].map(rounded);
                format!("M{left} {y}a{r} {r} 0 0 0 {0} 0a{r} {r} 0 0 0-{0} 0Z", 2.0 * r)
            }
            Self::Square => polygon(4, 0.125, [1.27; 2]),
            Self::Triangle => polygon(3, 0.0, [1.45; 2]),
            Self::Diamond => polygon(4, 0.0, [1.3; 2]),
            Self::Wedge => polygon(3, 0.5, [1.45; 2]),
            Self::Star => polygon(10, 0.0, [1.5, 0.7]),
        };
        outlined(data, colour, INK, radius / 4.5)
    }
}
