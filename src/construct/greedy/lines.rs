//! The vertices and walls on the lines of one direction, for queries in logarithmic time.

use std::cell::OnceCell;
use std::ops::Range;

use super::grid::{Grid, Uneven};
use super::ranks::Ranks;
use super::wavelet::Wavelet;
use crate::base::{Control, Result, VertexId};
use crate::gallery::{Boundary, Corner, Rectilinear};

/// Reading this many vertices in a row is quicker than a search.
const MOST_SCANNED: usize = 64;

/// A vertex on a line. It is small, because searches wait for memory.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub y: u32,
    /// Twice the vertex's number, and one more if the gallery is east of its wall.
    packed: u32,
}

impl Entry {
    pub fn vertex(self) -> VertexId {
        VertexId::new(self.packed as usize / 2)
    }

    pub fn east(self) -> bool {
        self.packed % 2 == 1
    }
}

/// The lines on which one coordinate is constant.
///
/// All is said as if they were vertical. The horizontal ones hold transposed corners.
pub(super) struct Lines {
    /// Line by line from the bottom up, so that entries `2i` and `2i + 1` are the ends of a wall.
    vertices: Vec<Entry>,
    /// Where each line begins in `vertices`.
    starts: Vec<u32>,
    /// The greatest height.
    top: u32,
    grid: Grid,
    /// The heights of `vertices`, built once the grid gives up on a search.
    heights: OnceCell<Wavelet>,
    /// See [`Self::ray`].
    rays: Vec<[[u32; 2]; 2]>,
}

impl Lines {
    /// The lines on which coordinate `axis` is constant.
    pub fn new(gallery: &Rectilinear, axis: usize, control: &Control) -> Result<Self> {
        control.check()?;
        let turned = |corner: &Corner| if axis == 0 { *corner } else { corner.transposed() };
        let mut vertices: Vec<_> =
            gallery.corners().iter().map(turned).zip(gallery.ids()).collect();
        vertices.sort_unstable_by_key(|(corner, _)| corner.sweep_key());
        let mut starts = Vec::new();
        for (index, (corner, _)) in (0..).zip(&vertices) {
            starts.resize(corner.x as usize + 1, index);
        }
        starts.push(vertices.len() as u32);
        control.check()?;
        let ranks = [&gallery.axes().xs, &gallery.axes().ys];
        let greatest = [axis, 1 - axis].map(|axis| ranks[axis].len() as u32 - 1);
        let points = vertices.iter().map(|(corner, _)| [corner.x, corner.y]);
        let grid = Grid::new(points, vertices.len(), greatest);
        let rays = shoot_rays(&vertices, greatest[1], control)?;
        let entry = |&(corner, id): &(Corner, VertexId)| Entry {
            y: corner.y,
            packed: 2 * id.index() as u32 + u32::from(corner.east),
        };
        let vertices = vertices.iter().map(entry).collect();
        Ok(Self { vertices, starts, top: greatest[1], grid, heights: OnceCell::new(), rays })
    }

    /// The height at which a ray from `vertex`, just beside its line, meets a wall.
    pub fn ray(&self, vertex: VertexId, east: bool, up: bool) -> u32 {
        self.rays[vertex][usize::from(east)][usize::from(up)]
    }

    /// The first height past `from`, and short of `end`, at which one of `lines` has a vertex.
    pub fn next_height(
        &self,
        lines: Range<u32>,
        from: u32,
        up: bool,
        end: Option<u32>,
    ) -> Option<u32> {
        let all = if up { from + 1..self.top + 1 } else { 0..from };
        let heights = end.map_or(all, |end| between(from, end));
        if lines.is_empty() || heights.is_empty() {
            return None;
        }
        let (entries, height) = (self.entries(lines.clone()), |entry: &Entry| entry.y);
        if entries.len() <= MOST_SCANNED {
            let within = self.vertices[entries].iter().map(height).filter(|y| heights.contains(y));
            return if up { within.min() } else { within.max() };
        }
        self.grid.first(&lines, &heights, up).unwrap_or_else(|Uneven| {
            let all = || Wavelet::new(self.vertices.iter().map(height).collect());
            self.heights.get_or_init(all).nearest(entries, from, up).filter(|y| heights.contains(y))
        })
    }

    /// The vertices on `line` at `heights`, from the bottom up.
    pub fn vertices(&self, line: u32, heights: Range<u32>) -> &[Entry] {
        &self.vertices[self.entries_at(line, heights)]
    }

    /// The lower and upper ends of the walls on `line` that have a point in `low..=high`.
    pub fn walls(&self, line: u32, low: u32, high: u32) -> &[[Entry; 2]] {
        let entries = self.entries_at(line, low..high + 1);
        &self.vertices.as_chunks().0[entries.start / 2..entries.end.div_ceil(2)]
    }

    fn entries(&self, lines: Range<u32>) -> Range<usize> {
        self.starts[lines.start as usize] as usize..self.starts[lines.end as usize] as usize
    }

    fn entries_at(&self, line: u32, heights: Range<u32>) -> Range<usize> {
        let all = self.entries(line..line + 1);
        let on_line = &self.vertices[all.clone()];
        let below = |height| all.start + on_line.partition_point(|entry| entry.y < height);
        below(heights.start)..below(heights.end)
    }
}

/// The ranks strictly between two.
pub(super) fn between(one: u32, other: u32) -> Range<u32> {
    one.min(other) + 1..one.max(other)
}

/// Whether the quadrant at `corner` in the given direction starts inside the gallery.
pub(super) fn opens(corner: Corner, east: bool, north: bool) -> bool {
    match corner.convex {
        true => east == corner.east && north == corner.north,
        false => east == corner.east || north == corner.north,
    }
}

/// Sweeps from west to east, keeping the heights of the walls that the sweep line cuts.
fn shoot_rays(
    vertices: &[(Corner, VertexId)],
    greatest: u32,
    control: &Control,
) -> Result<Vec<[[u32; 2]; 2]>> {
    let mut rays = vec![[[0; 2]; 2]; vertices.len()];
    let mut cut = Ranks::new(greatest);
    for line in vertices.chunk_by(|a, b| a.0.x == b.0.x) {
        control.check()?;
        let mut shoot = |cut: &Ranks, east: bool| {
            for &(corner, vertex) in line {
                for up in [false, true].into_iter().filter(|&up| opens(corner, east, up)) {
                    rays[vertex][usize::from(east)][usize::from(up)] =
                        cut.nearest(corner.y, up).expect("a ray inside the gallery meets a wall");
                }
            }
        };
        shoot(&cut, false);
        line.iter().for_each(|(corner, _)| cut.toggle(corner.y));
        shoot(&cut, true);
    }
    Ok(rays)
}
