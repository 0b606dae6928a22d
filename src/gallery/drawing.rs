//! What a file draws, before anything is checked.

use super::slant::approximate;
use crate::base::limits::RINGS;
use crate::base::{Error, Number, Result, excerpt};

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
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Drawing {
    /// Closed rings, in the file's order. Repeated and collinear points may be left in.
    Rings(Vec<Vec<Point>>),
    /// The same where all coordinates are whole, in a quarter of the memory.
    WholeRings(WholeRings),
    /// Whole rings of which the first is the shell, and the others are its holes.
    WholePolygon(WholeRings),
    /// Rings that the file groups into polygons, which must not overlap.
    Polygons(Polygons),
    /// Unit cells, as runs in any order. Runs may touch or overlap.
    Cells {
        runs: Vec<Run>,
        /// Whether the format draws y growing downwards.
        y_down: bool,
    },
}

impl Drawing {
    /// For a format which says that the first ring is the shell, and the others are its holes.
    pub fn into_polygon(self) -> Self {
        match self {
            Self::Rings(rings) => Self::Polygons(Polygons {
                owners: vec![0; rings.len()],
                rings,
                ..Polygons::default()
            }),
            Self::WholeRings(rings) => Self::WholePolygon(rings),
            other => other,
        }
    }

    /// The same drawing, in which no ring is stored as whole numbers.
    pub fn widened(self) -> Self {
        match self {
            Self::WholeRings(rings) => Self::Rings(rings.exact()),
            Self::WholePolygon(rings) => Self::Rings(rings.exact()).into_polygon(),
            other => other,
        }
    }
}

/// Rings that are stored end to end.
#[derive(Clone, Debug, Default, PartialEq)]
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

/// Rings, and the polygon that each belongs to. One of a polygon's rings, as a rule the first,
/// must enclose the others.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Polygons {
    pub rings: Vec<Vec<Point>>,
    /// For each ring, how many polygons come before its own.
    pub owners: Vec<u32>,
    ended: u32,
    has_empty_shell: bool,
}

impl Polygons {
    /// An empty ring draws nothing, and is left out.
    pub fn add_ring(&mut self, mut ring: Vec<Point>) -> Result<()> {
        let is_shell = self.owners.last() != Some(&self.ended);
        if ring.is_empty() {
            self.has_empty_shell |= is_shell;
            return Ok(());
        }
        ring.shrink_to_fit();
        RINGS.push(&mut self.rings, ring)?;
        self.owners.push(self.ended);
        match self.has_empty_shell {
            true => Err(Error::input(format!(
                "ring {} is given as a hole, but its shell is empty",
                self.rings.len()
            ))),
            false => Ok(()),
        }
    }

    pub fn end_polygon(&mut self) {
        (self.ended, self.has_empty_shell) = (self.ended + 1, false);
    }
}

/// Each point of a ring with the one that follows it.
pub(crate) fn edges(ring: &[Point]) -> impl Iterator<Item = [Point; 2]> + Clone {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

/// By the sign of a ring's area in floating point, so it is no proof.
pub(crate) fn runs_anticlockwise(edges: impl Iterator<Item = [Point; 2]>) -> bool {
    let mut origin = None;
    let areas = edges.map(|edge| {
        let origin = origin.get_or_insert_with(|| edge[0].map(Number::to_big));
        let [[x0, y0], [x1, y1]] = edge
            .map(|point| [0, 1].map(|axis| approximate(&(point[axis].to_big() - &origin[axis]))));
        x0 * y1 - x1 * y0
    });
    areas.sum::<f64>() > 0.0
}

/// The cells `(x, y)` with `x` in `start..end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Run {
    pub y: i64,
    pub start: i64,
    pub end: i64,
}
