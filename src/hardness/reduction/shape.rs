//! The polyomino of any variant: as rings, in time that follows its vertices and not its area, and
//! as a picture.

use std::borrow::Cow;
use std::io::{BufWriter, Write};

use super::layout::{Block, Layout};
use super::simple::Band;
use crate::base::{Error, Result};
use crate::gallery::Gallery;
use crate::io::format::picture::write_rows;

const MOST_SQUARES: i64 = 1_000_000_000;

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Tiled(Layout),
    Band(Band),
}

impl Shape {
    pub fn rings(&self) -> Vec<Vec<[i64; 2]>> {
        match self {
            Self::Tiled(layout) => rings(layout),
            Self::Band(band) => vec![band.ring()],
        }
    }

    /// The width and the height. The least x and y are 0.
    pub fn size(&self) -> [i64; 2] {
        match self {
            Self::Tiled(layout) => layout.size,
            Self::Band(band) => band.size(),
        }
    }

    /// What a figure colours.
    pub fn blocks(&self) -> Cow<'_, [Block]> {
        match self {
            Self::Tiled(layout) => Cow::from(&layout.blocks),
            Self::Band(band) => band.blocks().into(),
        }
    }

    /// Points whose guards together give the variable at `position` its `value`.
    pub fn guards(&self, position: usize, value: bool) -> Vec<[i64; 2]> {
        match self {
            Self::Tiled(layout) => layout.guards(position, value),
            Self::Band(band) => band.guards(position, value).pop().into_iter().collect(),
        }
    }

    /// Whether a guard set that reaches the distance makes the variable at `position` true.
    pub fn is_true(&self, position: usize, is_guard: impl Fn([i64; 2]) -> bool) -> bool {
        match self {
            Self::Tiled(layout) => layout.signs(position).any(is_guard),
            Self::Band(band) => band.guards(position, true).into_iter().any(is_guard),
        }
    }
}

fn rings(layout: &Layout) -> Vec<Vec<[i64; 2]>> {
    let corners = |&Block { least: [x0, y0], greatest: [x1, y1], .. }: &Block| {
        [[x0, y0], [x0, y1], [x1, y0], [x1, y1]]
    };
    let mut points: Vec<_> = layout.blocks.iter().flat_map(corners).collect();
    points.sort_unstable();
    // With no overlap and no pinch, a vertex is a corner of an odd number of blocks. Sorted by x,
    // the vertices pair up into the vertical walls, and sorted by y into the horizontal ones.
    let odd = points.chunk_by(PartialEq::eq).filter(|equal| equal.len() % 2 == 1);
    let vertices: Vec<_> = odd.map(|equal| equal[0]).collect();
    let mut by_y = Vec::from_iter(0..vertices.len());
    by_y.sort_unstable_by_key(|&at| (vertices[at][1], at));
    let mut across = vec![None; vertices.len()];
    for wall in by_y.chunks(2) {
        (across[wall[0]], across[wall[1]]) = (Some(wall[1]), Some(wall[0]));
    }

    let mut rings = Vec::new();
    for mut at in 0..vertices.len() {
        let mut ring = Vec::new();
        while let Some(next) = across[at].take() {
            across[next] = None;
            ring.extend([vertices[at], vertices[next]]);
            at = next ^ 1;
        }
        if !ring.is_empty() {
            rings.push(ring);
        }
    }
    rings
}

pub(super) fn write_picture(shape: &Shape, gallery: &Gallery, out: impl Write) -> Result<()> {
    let [width, height] = shape.size();
    if width.saturating_mul(height) > MOST_SQUARES {
        return Err(Error::limit(format_args!(
            "the picture would be {width} by {height} squares, and the limit is {MOST_SQUARES} \
             in all; the polyomino can still be solved, or written as WKT"
        )));
    }
    let mut out = BufWriter::new(out);
    write_rows(gallery, &mut out)?;
    Ok(out.flush()?)
}
