//! What a file draws, before anything is checked.

use crate::base::limits::RINGS;
use crate::base::{Number, Result, excerpt};

/// A point as `[x, y]`.
pub(crate) type Point = [Number; 2];

/// A point as messages name it. A long number is rounded, or cut short if no float is near it.
pub(crate) fn shown(point: Point) -> String {
    let [x, y] = point.map(|value| match (value.to_fraction(), value.to_f64()) {
        (Some(_), _) => value.to_string(),
        (None, near) if near != 0.0 && near.is_finite() => format!("about {near:?}"),
        (None, _) => excerpt(&value.to_string()),
    });
    format!("({x}, {y})")
}

/// The content of a gallery file, whatever its format.
#[derive(Debug, PartialEq)]
pub(crate) enum Drawing {
    /// Closed rings, in the file's order. Repeated and collinear points may be left in.
    Rings(Vec<Vec<Point>>),
    /// The same where all coordinates are whole, in a quarter of the memory.
    WholeRings(WholeRings),
    /// Rings that the file groups into polygons, which must not overlap.
    Polygons(Polygons),
    /// Unit cells, as runs in any order. Runs may touch or overlap.
    Cells {
        runs: Vec<Run>,
        /// Whether the format draws y growing downwards.
        y_down: bool,
    },
}

/// Rings that are stored end to end.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct WholeRings {
    pub points: Vec<[i64; 2]>,
    /// How many points each ring has.
    pub lengths: Vec<usize>,
}

impl WholeRings {
    pub fn exact(&self) -> Vec<Vec<Point>> {
        let mut points = self.points.iter().map(|point| point.map(Number::from));
        self.lengths.iter().map(|&length| points.by_ref().take(length).collect()).collect()
    }
}

/// Rings, and the polygon that each belongs to. Within a polygon, nesting decides what is a hole.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Polygons {
    pub rings: Vec<Vec<Point>>,
    /// For each ring, how many polygons come before its own.
    pub owners: Vec<u32>,
    ended: u32,
}

impl Polygons {
    /// An empty ring draws nothing, and is left out.
    pub fn add_ring(&mut self, mut ring: Vec<Point>) -> Result<()> {
        if !ring.is_empty() {
            ring.shrink_to_fit();
            RINGS.push(&mut self.rings, ring)?;
            self.owners.push(self.ended);
        }
        Ok(())
    }

    pub fn end_polygon(&mut self) {
        self.ended += 1;
    }
}

/// The cells `(x, y)` with `x` in `start..end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Run {
    pub y: i64,
    pub start: i64,
    pub end: i64,
}
