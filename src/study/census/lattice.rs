//! The lattice points of a small polyomino, and who sees what, as sets in one word each.

use super::shape::{MAX_CELLS, Shape};

pub(super) const MAX_POINTS: usize = 2 * MAX_CELLS + 2;
const SIDE: usize = MAX_CELLS + 1;

/// A pinch is two points.
pub(super) struct Lattice {
    pub cells: usize,
    pub points: usize,
    pub pinches: usize,
    /// For each point, those one step away.
    pub steps: [u64; MAX_POINTS],
    /// For each place in the grid that has a cell, its corners that are vertices.
    vertices: [[u64; SIDE]; SIDE],
    /// For each place in the grid, the last point that was made there.
    point_at: [[u8; SIDE]; SIDE],
}

impl Lattice {
    pub fn new() -> Self {
        Self {
            cells: 0,
            points: 0,
            pinches: 0,
            steps: [0; MAX_POINTS],
            vertices: [[0; SIDE]; SIDE],
            point_at: [[0; SIDE]; SIDE],
        }
    }

    pub fn load(&mut self, shape: &Shape) {
        (self.cells, self.points, self.pinches, self.steps) = (0, 0, 0, [0; MAX_POINTS]);
        for [x, y] in shape.cells() {
            // Bit `dx` of `near[dy]` is the cell (x + dx - 1, y + dy - 1).
            let near = [y.wrapping_sub(1), y, y + 1]
                .map(|y| shape.rows.get(y).map_or(0, |row| row << 1 >> x & 7));
            let mut vertices = 0;
            let corners = [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[dx, dy]| {
                // The four cells round the corner, in the order in which cells are loaded.
                let around = near[dy] >> dx & 3 | (near[dy + 1] >> dx & 3) << 2;
                let (own, pinch) = (1 << (3 - dx - 2 * dy), around == 0b1001 || around == 0b0110);
                if pinch || around & (own - 1) == 0 {
                    self.point_at[y + dy][x + dx] = self.points as u8;
                    self.points += 1;
                }
                let point = usize::from(self.point_at[y + dy][x + dx]);
                self.pinches += usize::from(pinch && dy == 0);
                vertices |= u64::from(pinch || around.count_ones() % 2 == 1) << point;
                point
            });
            for side in 0..4 {
                self.steps[corners[side]] |=
                    1 << corners[(side + 1) % 4] | 1 << corners[(side + 3) % 4];
            }
            self.vertices[y][x] = vertices;
            self.cells += 1;
        }
    }

    /// By Euler's formula.
    pub fn holes(&self) -> usize {
        let sides: u32 = self.steps.iter().map(|steps| steps.count_ones()).sum();
        1 + sides as usize / 2 - self.points - self.cells
    }

    /// The vertices that see a cell: the corners of each cell with which it spans a full rectangle.
    pub fn watchers(&self, shape: &Shape, [x, y]: [usize; 2]) -> u64 {
        let mut found = 0;
        for upwards in [false, true] {
            let (mut y, mut open) = (y, u32::MAX);
            while shape.has(x, y) {
                open &= shape.rows[y];
                let first = x + 1 - (open << (31 - x)).leading_ones() as usize;
                let end = x + (open >> x).trailing_ones() as usize;
                found =
                    self.vertices[y][first..end].iter().fold(found, |all, corners| all | corners);
                y = if upwards { y + 1 } else { y.wrapping_sub(1) };
            }
        }
        found
    }
}
