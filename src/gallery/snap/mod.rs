//! Repairs what rounding has left: walls that are nearly axis-parallel, and slivers.

mod join;
mod moves;

pub(crate) use join::{Wall, cancelled, first_reversed};
pub(crate) use moves::Moves;

use std::fmt;

use super::slant::brief;
use crate::base::Number;

/// Which slanted walls to straighten while reading.
///
/// Features that are a million times smaller than the other walls are closed up too, and walls
/// that come to coincide cancel.
///
/// A wall that is off by more than a twentieth of its length is a diagonal, and is never
/// straightened. The orthogonal model refuses a wall that cannot be, and the Euclidean one keeps it.
///
/// ```
/// use dispersive_agp::{Gallery, ReadOptions, Snap};
///
/// let file = "POLYGON ((0 0, 3 0, 3.0000000000000004 2, 0 2, 0 0))";
/// assert!(file.parse::<Gallery>().is_err());
///
/// let mut options = ReadOptions::default();
/// options.snap = Some(Snap::Slight);
/// let gallery = Gallery::from_reader(file.as_bytes(), &options)?;
/// assert_eq!(gallery.snapped().map(|moved| moved.points), Some(1));
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Snap {
    /// Those that are off by less than a thousandth of their length.
    Slight,
    /// Those that are off by at most this much, in the input's units. No coordinate moves further.
    Within(Number),
}

/// What a [`Snap`] changed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Snapped {
    /// How many of the file's points moved.
    pub points: usize,
    /// The largest change of a coordinate, in the input's units.
    pub farthest: f64,
}

impl Snapped {
    /// What two rounds of snapping changed at most.
    pub(crate) fn sum(one: Option<Self>, other: Option<Self>) -> Option<Self> {
        one.into_iter().chain(other).reduce(|one, other| Self {
            points: one.points + other.points,
            farthest: one.farthest + other.farthest,
        })
    }
}

impl fmt::Display for Snapped {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (points, farthest) = (self.points, brief(self.farthest));
        let plural = if points == 1 { "" } else { "s" };
        write!(out, "snapping moved {points} point{plural}, by at most {farthest}")
    }
}
