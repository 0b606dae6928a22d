//! The colours of Okabe and Ito, each with a hatching and a marker that stand in for it in grey.

use std::f64::consts::TAU;

use svg::node::element::{Path, Pattern};

use super::shapes::{Point, filled, outlined, rectangle, ring, rounded, stroked};

pub(super) const INK: &str = "#000000";
pub(super) const PAPER: &str = "#ffffff";
/// For rulers, frames and notes.
pub(super) const QUIET: &str = "#555555";
/// Vermilion, kept for what the reader must find first.
pub(super) const ALERT: &str = "#d55e00";

const COLOURS: [&str; Style::DISTINCT] =
    ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#f0e442"];
/// Strokes on a tile of 8 by 8: rising, falling, dotted, level, upright and crossed.
const HATCHINGS: [&str; Style::DISTINCT] = [
    "M-1 1L1-1M-1 9L9-1M7 9L9 7",
    "M7-1L9 1M-1-1L9 9M-1 7L1 9",
    "M1.5 1.5h1v1h-1ZM5.5 5.5h1v1h-1Z",
    "M0 2H8M0 6H8",
    "M2 0V8M6 0V8",
    "M0 0L8 8M0 8L8 0",
];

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

    pub fn pattern_id(self) -> String {
        format!("hatching-{}", self.0)
    }

    /// A translucent tile, so that overlapping areas show both hatchings.
    pub fn pattern(self) -> Pattern {
        // Yellow lines would vanish on paper.
        let lines = if self.colour() == COLOURS[5] { "#9a9120" } else { self.colour() };
        Pattern::new()
            .set("id", self.pattern_id())
            .set("patternUnits", "userSpaceOnUse")
            .set("width", 8)
            .set("height", 8)
            .add(filled(rectangle([0.0; 2], [8.0; 2]), self.colour()).set("fill-opacity", 0.2))
            .add(stroked(HATCHINGS[self.texture()], lines, 0.7).set("stroke-opacity", 0.8))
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
