//! The cells at which a thin polyomino ends, turns or branches, found from its vertices alone.

use super::piece::Side;
use crate::base::VertexId;
use crate::gallery::{Boundary, Length, Rectilinear};

pub(super) struct KeyCell {
    /// Its column and its row, as given by [`lane`].
    lanes: [u32; 2],
    /// Each vertex is owned by one cell: a convex one by the cell that it is a corner of, a reflex
    /// one by the cell diagonally opposite the outside.
    pub vertices: [VertexId; 4],
    /// The corners at which it owns a vertex.
    pub owned: u8,
    /// The sides that are not walls.
    pub open: u8,
    /// The next key cell beyond each open side.
    pub beyond: [u32; 4],
}

impl KeyCell {
    /// The number of cells between this one and `other`, which lies beyond `side`.
    pub fn run_to(&self, other: &Self, side: Side, gallery: &Rectilinear) -> Length {
        let lines = [&gallery.axes().xs, &gallery.axes().ys][side.axis()];
        let [from, to] = [self, other].map(|cell| {
            let lane = cell.lanes[side.axis()];
            lines[lane.div_ceil(2) as usize] - i128::from(lane % 2)
        });
        Length(from.abs_diff(to) - 1)
    }
}

/// Numbers the unit columns, or rows, beside the `lines`: `2 * rank` is the one after that line,
/// and `2 * rank - 1` the one before it, unless that already has a number.
fn lane(lines: &[i128], rank: u32, after: bool) -> u32 {
    match after {
        true => 2 * rank,
        false if lines[rank as usize - 1] + 1 == lines[rank as usize] => 2 * rank - 2,
        false => 2 * rank - 1,
    }
}

/// The key cells of a thin polyomino, by column and then by row.
pub(super) fn key_cells(gallery: &Rectilinear) -> Vec<KeyCell> {
    let (axes, corners) = (gallery.axes(), gallery.corners());
    let owner = |id: VertexId| {
        let corner = corners[id];
        ([lane(&axes.xs, corner.x, corner.east), lane(&axes.ys, corner.y, corner.north)], id)
    };
    let mut owners: Vec<_> = gallery.ids().map(owner).collect();
    owners.sort_unstable_by_key(|&([column, row], _)| u64::from(column) << 32 | u64::from(row));

    let mut cells: Vec<KeyCell> = Vec::new();
    let mut last_in_row = vec![0; 2 * axes.ys.len()];
    for same in owners.chunk_by(|a, b| a.0 == b.0) {
        let (lanes, vertices) = (same[0].0, Default::default());
        let mut cell = KeyCell { lanes, vertices, owned: 0, open: 0, beyond: [0; 4] };
        let mut known = 0;
        for &(_, id) in same {
            let corner = usize::from(!corners[id].east) | usize::from(!corners[id].north) << 1;
            let sides: u8 = Side::at(corner).map(Side::bit).into_iter().sum();
            cell.vertices[corner] = id;
            cell.owned |= 1 << corner;
            cell.open |= if corners[id].convex { 0 } else { sides };
            known |= sides;
        }
        // A side with no vertex is the way out of a dead end, or the wall of a T.
        if cell.open == 0 {
            cell.open = !known & 0b1111;
        }
        let index = cells.len() as u32;
        let west = std::mem::replace(&mut last_in_row[lanes[1] as usize], index);
        for (side, other) in [(Side::West, west), (Side::South, index.wrapping_sub(1))] {
            if cell.open & side.bit() != 0 {
                cell.beyond[side as usize] = other;
                cells[other as usize].beyond[side.opposite() as usize] = index;
            }
        }
        cells.push(cell);
    }
    cells
}
