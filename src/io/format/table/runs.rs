//! Where one ring ends and the next starts, in a table of corners.

use crate::base::limits::RINGS;
use crate::base::{Error, Result, excerpt};
use crate::gallery::Point;

const RING_WORDS: [&str; 9] =
    ["ring", "hole", "part", "polygon", "poly", "loop", "contour", "boundary", "shape"];
const HEIGHT_WORDS: [&str; 4] = ["z", "m", "height", "elevation"];
/// The corners of the smallest ring.
const LEAST: usize = 3;

/// The words of a column's name.
pub(super) fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(|letter: char| !letter.is_alphanumeric())
}

/// A column that is no coordinate, as its runs of one value.
pub(super) struct Column<'a> {
    pub at: usize,
    name: &'a str,
    value: Option<&'a str>,
    rows: usize,
    /// The rows at which a run starts, for as long as the runs could be rings.
    starts: Vec<usize>,
    /// Whether a run but the last is too short for a ring, and whether any is longer than a row.
    has_short: bool,
    has_repeat: bool,
}

impl<'a> Column<'a> {
    pub fn new(at: usize, name: &'a str) -> Self {
        Self {
            at,
            name,
            value: None,
            rows: 0,
            starts: Vec::new(),
            has_short: false,
            has_repeat: false,
        }
    }

    /// An empty field goes on with the run above it, as under a merged cell.
    pub fn push(&mut self, row: usize, value: &'a str) {
        self.rows = row + 1;
        if self.value.is_some_and(|last| last == value || value.is_empty()) {
            self.has_repeat = true;
        } else if !self.has_short {
            self.has_short = self.starts.last().is_some_and(|start| row - start < LEAST);
            self.starts.push(row);
        }
        self.value = Some(value).filter(|it| !it.is_empty()).or(self.value).or(Some(""));
    }

    pub fn has_long_runs(&self) -> bool {
        !self.has_short && self.starts.last().is_some_and(|start| self.rows - start >= LEAST)
    }

    fn is_called(&self, names: &[&str]) -> bool {
        words(self.name).any(|word| names.iter().any(|name| word.eq_ignore_ascii_case(name)))
    }

    fn shown(&self) -> String {
        match self.name {
            "" => format!("column {}", self.at + 1),
            name => format!("column `{}`", excerpt(name)),
        }
    }
}

/// Cuts `points` where a column changes, or else at the `gaps` that blank rows leave; and then
/// wherever closed rings follow one another.
pub(super) fn rings(
    points: Vec<Point>,
    columns: &[Column],
    mut gaps: Vec<usize>,
    notices: &mut Vec<String>,
) -> Result<Vec<Vec<Point>>> {
    let is_for_rings = |it: &&Column| it.is_called(&RING_WORDS) && it.has_repeat;
    if let Some(column) = columns.iter().filter(is_for_rings).find(|it| !it.has_long_runs()) {
        return Err(Error::input(format!(
            "{} gives a ring fewer than {LEAST} rows; the rows of a ring must follow one another",
            column.shown()
        )));
    }
    let is_named = columns.iter().any(|it| is_for_rings(&it));
    let cuts = |it: &&Column| match is_named {
        true => is_for_rings(it) || it.is_called(&["id", "fid"]),
        false => !it.is_called(&HEIGHT_WORDS),
    };
    let cutting =
        columns.iter().filter(cuts).filter(|it| it.has_long_runs() && it.starts.len() > 1);
    let mut causes =
        Vec::from_iter(cutting.clone().take(3).map(|it| format!("{} changes", it.shown())));
    let mut ends =
        Vec::from_iter(cutting.flat_map(|it| it.starts.iter().copied()).chain([0, points.len()]));
    gaps.retain(|&at| 0 < at && at < points.len());
    if causes.is_empty() && !gaps.is_empty() {
        let with_gaps = [&[0], &gaps[..], &[points.len()]].concat();
        if !is_named && with_gaps.windows(2).all(|it| it[1] - it[0] >= LEAST) {
            ends = with_gaps;
            causes.push("a row is blank".to_owned());
        } else {
            notices.push("the table's blank rows are skipped, and end no ring".to_owned());
        }
    }
    ends.sort_unstable();
    ends.dedup();
    let mut rings = Vec::new();
    for run in ends.windows(2).map(|it| &points[it[0]..it[1]]) {
        for ring in closed_rings(run).unwrap_or_else(|| vec![run]) {
            RINGS.push(&mut rings, ring.to_vec())?;
        }
    }
    if rings.len() >= ends.len() {
        causes.push("a ring's first corner comes again".to_owned());
    }
    if !causes.is_empty() {
        notices.push(format!(
            "the table is read as {} rings, which end where {}",
            rings.len(),
            causes.join(" or ")
        ));
    }
    Ok(rings)
}

/// `None` unless all of `points` are rings that end on their first point.
fn closed_rings(mut points: &[Point]) -> Option<Vec<&[Point]>> {
    let mut rings = Vec::new();
    while let Some(first) = points.first() {
        let last = LEAST + points.iter().skip(LEAST).position(|point| point == first)?;
        rings.push(points.split_off(..=last)?);
    }
    Some(rings)
}
