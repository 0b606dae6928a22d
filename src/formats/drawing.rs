//! What a file draws, before anything is checked.

use crate::number::Number;

/// A point as `[x, y]`.
pub(crate) type Point = [Number; 2];

/// The content of a gallery file, whatever its format.
#[derive(Debug, PartialEq)]
pub(crate) enum Drawing {
    /// Closed rings, in the file's order. Repeated and collinear points may be left in.
    Rings(Vec<Vec<Point>>),
    /// Unit cells, as runs in any order. Runs may touch or overlap.
    Cells {
        runs: Vec<Run>,
        /// Whether the format draws y growing downwards.
        y_down: bool,
    },
}

/// The cells `(x, y)` with `x` in `start..end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Run {
    pub y: i64,
    pub start: i64,
    pub end: i64,
}
