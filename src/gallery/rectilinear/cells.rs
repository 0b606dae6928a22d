//! From runs of unit cells to vertices.

use super::ranks::{ranked, starts};
use super::{Axes, Corner};
use crate::base::limits::VERTICES;
use crate::base::{Error, Result};
use crate::gallery::Run;

/// The corners, by x, then by y, and the lower cell's first at a pinch.
pub(super) fn corners(runs: Vec<Run>) -> Result<(Axes, Vec<Corner>)> {
    let runs = merged(runs);
    if runs.is_empty() {
        return Err(Error::input("the gallery has no cells"));
    }
    // Each end of a run is on a vertical wall, so these are the x of the vertices.
    let (xs, ranks) = ranked(runs.iter().flat_map(|run| [run.start, run.end]));
    let mut found = Found::default();
    let (mut rest, mut below, mut top) = (&ranks[..], &[][..], runs[0].y);
    for row in runs.chunk_by(|a, b| a.y == b.y) {
        let y = row[0].y;
        if y == i64::MAX {
            return Err(Error::limit(format!("row {y} is too far out")));
        }
        if top < y {
            found.scan_line(top, std::mem::take(&mut below), &[])?;
        }
        let above;
        (above, rest) = rest.split_at(2 * row.len());
        found.scan_line(y, below, above)?;
        (below, top) = (above, y + 1);
    }
    found.scan_line(top, below, &[])?;
    drop((runs, ranks));
    let corners = found.in_columns(xs.len());
    Ok((Axes { xs, ys: found.ys, scale: 1 }, corners))
}

/// The same cells as sorted runs that do not touch.
fn merged(mut runs: Vec<Run>) -> Vec<Run> {
    runs.retain(|run| run.start < run.end);
    // A picture comes from its top, and then needs no more sorting than this.
    if runs.first() > runs.last() {
        runs.reverse();
        runs.chunk_by_mut(|a, b| a.y == b.y).for_each(<[_]>::reverse);
    }
    runs.sort_unstable();
    runs.dedup_by(|next, kept| {
        let touches = next.y == kept.y && next.start <= kept.end;
        if touches {
            kept.end = kept.end.max(next.end);
        }
        touches
    });
    runs
}

/// A vertex on a known line: the rank of its x, above these three flags.
type Packed = u32;
const EAST: Packed = 1;
const NORTH: Packed = 2;
const CONVEX: Packed = 4;
const FLAGS: u32 = 3;

/// The vertices so far, line by line.
#[derive(Default)]
struct Found {
    ys: Vec<i128>,
    /// How many vertices each of `ys` has.
    counts: Vec<usize>,
    vertices: Vec<Packed>,
}

impl Found {
    /// Finds the vertices on the line `y`, from the ends of the runs `below` and `above` it.
    fn scan_line(&mut self, y: i64, below: &[u32], above: &[u32]) -> Result<()> {
        let around: [_; 16] = std::array::from_fn(vertices_amid);
        let first = self.vertices.len();
        // Looking up and writing both slots is quicker than branches that cannot be predicted.
        self.vertices.resize(first + below.len() + above.len() + 1, 0);
        let (mut lower, mut upper, mut end) = (0, 0, first);
        while lower < below.len() || upper < above.len() {
            let next = [below.get(lower), above.get(upper)].map(|x| *x.unwrap_or(&u32::MAX));
            let x = next[0].min(next[1]);
            let west = lower % 2 + upper % 2 * 2;
            lower += usize::from(next[0] == x);
            upper += usize::from(next[1] == x);
            let (count, flags) = around[west + lower % 2 * 4 + upper % 2 * 8];
            self.vertices[end..end + 2].copy_from_slice(&flags.map(|it| x << FLAGS | it));
            end += count;
        }
        self.vertices.truncate(end);
        if end > first {
            self.ys.push(y.into());
            self.counts.push(end - first);
        }
        VERTICES.check(end)
    }

    fn in_columns(&self, columns: usize) -> Vec<Corner> {
        let mut next = starts(columns, self.vertices.iter().map(|vertex| vertex >> FLAGS));
        let mut corners = vec![Corner::default(); self.vertices.len()];
        let mut vertices = self.vertices.iter();
        for (y, &count) in (0..).zip(&self.counts) {
            for vertex in vertices.by_ref().take(count) {
                let [east, north, convex] = [EAST, NORTH, CONVEX].map(|flag| vertex & flag != 0);
                let x = vertex >> FLAGS;
                corners[next[x as usize] as usize] = Corner { x, y, east, north, convex };
                next[x as usize] += 1;
            }
        }
        corners
    }
}

/// The number and the flags of the vertices at a point. Bit `2 * east + north` of `filled` tells
/// whether that one of the four cells around it is there.
fn vertices_amid(filled: usize) -> (usize, [Packed; 2]) {
    let has =
        |east: bool, north: bool| filled >> (2 * usize::from(east) + usize::from(north)) & 1 == 1;
    let (mut count, mut flags) = (0, [0; 2]);
    for (east, north) in [(false, false), (true, false), (false, true), (true, true)] {
        let beside = [has(!east, north), has(east, !north)];
        let convex = beside == [false; 2];
        let reflex = beside == [true; 2] && !has(!east, !north);
        if has(east, north) && (convex || reflex) {
            flags[count] = Packed::from(east) * EAST
                + Packed::from(north) * NORTH
                + Packed::from(convex) * CONVEX;
            count += 1;
        }
    }
    (count, flags)
}
