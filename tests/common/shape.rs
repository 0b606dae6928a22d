//! A set of unit cells.

use std::collections::BTreeSet;
use std::fmt;

use dispersive_agp::Gallery;

/// A lattice point, or the cell that has it as its least corner.
pub type Point = [i64; 2];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shape {
    pub cells: BTreeSet<Point>,
}

/// The corners of a cell, anticlockwise.
pub(super) fn corners_of([x, y]: Point) -> [Point; 4] {
    [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]]
}

/// The neighbours of a cell, in the order of the sides that start at its corners.
pub(super) fn neighbours_of([x, y]: Point) -> [Point; 4] {
    [[x, y - 1], [x + 1, y], [x, y + 1], [x - 1, y]]
}

impl Shape {
    pub fn new(cells: impl IntoIterator<Item = Point>) -> Self {
        Self { cells: cells.into_iter().collect() }
    }

    /// The `#` cells of `rows`, of which the last is row 0.
    pub fn from_rows(rows: &[&str]) -> Self {
        let row = |(row, y): (&&str, i64)| {
            row.match_indices('#').map(|(x, _)| [x as i64, y]).collect::<Vec<_>>()
        };
        Self::new(rows.iter().rev().zip(0..).flat_map(row))
    }

    pub fn gallery(&self) -> Gallery {
        Gallery::from_cells(self.cells.iter().copied()).unwrap()
    }

    pub fn translated(&self, [dx, dy]: Point) -> Self {
        Self::new(self.cells.iter().map(|[x, y]| [x + dx, y + dy]))
    }

    /// The same shape with its least x and y at zero.
    pub fn normalised(&self) -> Self {
        self.translated([0, 1].map(|axis| -self.extent(axis).start()))
    }

    /// The eight rotations and mirror images about the origin, the identity first.
    pub fn symmetries(&self) -> Vec<Self> {
        let image = |bits: u8, [x, y]: Point| {
            let x = if bits & 1 == 0 { x } else { -1 - x };
            let y = if bits & 2 == 0 { y } else { -1 - y };
            if bits & 4 == 0 { [x, y] } else { [y, x] }
        };
        (0..8).map(|bits| Self::new(self.cells.iter().map(|&cell| image(bits, cell)))).collect()
    }

    /// The corners of the boundary, in rings that have the cells on their left.
    pub fn rings(&self) -> Vec<Vec<Point>> {
        let sides = self.cells.iter().flat_map(|&cell| (0..4).map(move |side| (cell, side)));
        let mut walls: BTreeSet<_> =
            sides.filter(|&(cell, side)| !self.has(neighbours_of(cell)[side])).collect();
        let mut rings = Vec::new();
        while let Some(&(mut cell, mut side)) = walls.first() {
            let mut ring = Vec::new();
            while walls.remove(&(cell, side)) {
                let left = (side + 1) % 4;
                let (end, ahead) = (corners_of(cell)[left], neighbours_of(cell)[left]);
                let diagonal = neighbours_of(ahead)[side];
                let before = side;
                (cell, side) = match (self.has(ahead), self.has(diagonal)) {
                    (false, _) => (cell, left),
                    (true, false) => (ahead, side),
                    (true, true) => (diagonal, (side + 3) % 4),
                };
                if side != before {
                    ring.push(end);
                }
            }
            rings.push(ring);
        }
        rings
    }

    pub fn has(&self, cell: Point) -> bool {
        self.cells.contains(&cell)
    }

    fn extent(&self, axis: usize) -> std::ops::RangeInclusive<i64> {
        let values = || self.cells.iter().map(|cell| cell[axis]);
        values().min().unwrap()..=values().max().unwrap()
    }
}

/// A picture of the bounding box, in the input format of that name.
impl fmt::Display for Shape {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let columns = self.extent(0);
        self.extent(1).rev().try_for_each(|y| {
            let row = columns.clone().map(|x| if self.has([x, y]) { '#' } else { '.' });
            writeln!(out, "{}", row.collect::<String>())
        })
    }
}
