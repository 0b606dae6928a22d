//! Puts a tile on each part of a grid, and makes its wires corridors.

use super::grid::{Grid, Kind, Piece};
use super::tiles::TileSet;

/// The polyomino as rectangles that do not overlap. Its least x and y are 0.
#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub blocks: Vec<Block>,
    /// The width and the height.
    pub size: [i64; 2],
    /// The centre cell of the variable at each position.
    variables: Vec<[i64; 2]>,
    tiles: &'static TileSet,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    pub least: [i64; 2],
    pub greatest: [i64; 2],
    pub kind: Kind,
}

impl Block {
    /// The cells from `first` to `last`, both included.
    fn of_cells(first: [i64; 2], last: [i64; 2], kind: Kind) -> Self {
        let least = [0, 1].map(|axis| first[axis].min(last[axis]));
        Self { least, greatest: [0, 1].map(|axis| first[axis].max(last[axis]) + 1), kind }
    }

    pub fn corners(&self) -> [i64; 4] {
        [self.least[0], self.least[1], self.greatest[0], self.greatest[1]]
    }
}

impl Layout {
    pub fn new(grid: &Grid, tiles: &'static TileSet) -> Self {
        let centre = |place: [i64; 2]| place.map(|at| at * tiles.pitch);
        let mut blocks = Vec::new();
        for &(piece, kind) in &grid.pieces {
            match piece {
                Piece::Part(part, place) => {
                    let ([x, y], up) = (centre(place), if place[1] < 0 { -1 } else { 1 });
                    blocks.extend((tiles.tile)(part).iter().map(|run| {
                        let y = y + up * run.y;
                        Block::of_cells([x + run.first, y], [x + run.last, y], kind)
                    }));
                }
                Piece::Wire(from, to) => {
                    let [first, last] = [(from, to), (to, from)].map(|(end, other)| {
                        let out = |axis: usize| (other[axis] - end[axis]).signum();
                        [0, 1].map(|axis| centre(end)[axis] + out(axis) * (tiles.reach + 1))
                    });
                    blocks.push(Block::of_cells(first, last, kind));
                }
            }
        }

        let origin = [0, 1].map(|axis| blocks.iter().fold(0, |at, of| of.least[axis].min(at)));
        let moved = |[x, y]: [i64; 2]| [x - origin[0], y - origin[1]];
        for block in &mut blocks {
            (block.least, block.greatest) = (moved(block.least), moved(block.greatest));
        }
        let size = [0, 1].map(|axis| blocks.iter().fold(0, |at, of| of.greatest[axis].max(at)));
        let variables = grid.variables.iter().map(|&column| moved(centre([column, 0]))).collect();
        Self { blocks, size, variables, tiles }
    }

    /// The points whose guards give the variable at `position` its `value`.
    pub fn guards(&self, position: usize, value: bool) -> Vec<[i64; 2]> {
        let [x, y] = self.variables[position];
        self.tiles.variable_guards(value).map(|[right, up]| [x + right, y + up]).collect()
    }

    /// A guard set that reaches the distance makes that variable true if it has any of these.
    pub fn signs(&self, position: usize) -> impl Iterator<Item = [i64; 2]> {
        let [x, y] = self.variables[position];
        self.tiles.variable_signs().map(move |[right, up]| [x + right, y + up])
    }
}
