//! Puts tiles on a grid and joins them by corridors.
//!
//! Row 0 has the variables. On each side, row 1 fans their outputs out into legs, and the rows from
//! 2 have the clauses. The lower side is laid out like the upper one, and mirrored.

use super::nesting::{Nesting, Side};
use super::tiles::{self, REACH, Tile};

/// Keeps the vertices of different tiles at least 5 apart, so that no two gadgets interfere.
const PITCH: i64 = 10;
const FAN_ROW: i64 = 1;

/// The polyomino as rectangles that do not overlap. Its least x and y are 0.
#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub blocks: Vec<Block>,
    /// The width and the height.
    pub size: [i64; 2],
    /// The centre cell of the variable at each position.
    variables: Vec<[i64; 2]>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    pub least: [i64; 2],
    pub greatest: [i64; 2],
    pub kind: Kind,
}

/// What a block is part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Variable,
    Duplicator,
    Connector,
    Clause,
    Corridor,
    Stub,
    Tie,
}

impl Block {
    pub fn corners(&self) -> [i64; 4] {
        [self.least[0], self.least[1], self.greatest[0], self.greatest[1]]
    }
}

impl Kind {
    /// All but the corridors, which are no gadgets.
    pub const NAMED: [(Self, &str); 6] = [
        (Self::Variable, "variable"),
        (Self::Clause, "clause"),
        (Self::Duplicator, "duplicator"),
        (Self::Connector, "L-connector"),
        (Self::Stub, "stub"),
        (Self::Tie, "tie"),
    ];
}

impl Layout {
    pub fn new(Nesting { sides }: &Nesting) -> Self {
        let widths = sides[0].legs.iter().zip(&sides[1].legs).map(|(a, b)| a.len().max(b.len()));
        let columns: Vec<i64> = widths
            .scan(0, |next, width| Some(std::mem::replace(next, *next + width.max(1) as i64)))
            .collect();
        let mut grid = Grid { blocks: Vec::new(), mirrored: false };
        for &column in &columns {
            grid.tile(&tiles::VARIABLE, column, 0, Kind::Variable);
        }
        for (side, mirrored) in sides.iter().zip([false, true]) {
            grid.mirrored = mirrored;
            grid.side(side, &columns);
        }

        let mut blocks = grid.blocks;
        let origin = [0, 1].map(|axis| blocks.iter().fold(0, |at, of| of.least[axis].min(at)));
        let moved = |[x, y]: [i64; 2]| [x - origin[0], y - origin[1]];
        for block in &mut blocks {
            (block.least, block.greatest) = (moved(block.least), moved(block.greatest));
        }
        let size = [0, 1].map(|axis| blocks.iter().fold(0, |at, of| of.greatest[axis].max(at)));
        let variables = columns.iter().map(|column| moved([column * PITCH, 0])).collect();
        Self { blocks, size, variables }
    }

    /// The two points whose guards give the variable at `position` its `value`.
    pub fn guards(&self, position: usize, value: bool) -> [[i64; 2]; 2] {
        let [x, y] = self.variables[position];
        tiles::variable_guards(value).map(|[right, up]| [x + right, y + up])
    }
}

struct Grid {
    blocks: Vec<Block>,
    mirrored: bool,
}

impl Grid {
    /// Draws the fans, legs and bars of one side. The variables stand in `columns`.
    fn side(&mut self, side: &Side, columns: &[i64]) {
        let row = |arch: usize| FAN_ROW + 1 + side.arches[arch].level as i64;
        let mut stations = vec![Vec::new(); side.arches.len()];
        for (legs, &first) in side.legs.iter().zip(columns) {
            let start = self.fan(first, legs.len());
            for (column, &arch) in (first..).zip(legs) {
                self.leg(column, start, row(arch));
                stations[arch].push(column);
            }
        }
        for (arch, columns) in stations.iter().enumerate() {
            let (kind, tiles): (_, &[&Tile]) = match (side.arches[arch].clause, columns.len()) {
                (None, _) => (Kind::Tie, &[&tiles::TIE_FIRST, &tiles::TIE_LAST]),
                (_, 1) => (Kind::Clause, &[&tiles::UNIT_CLAUSE]),
                (_, 2) => (Kind::Clause, &[&tiles::CLAUSE_FIRST, &tiles::CLAUSE_LAST]),
                _ => (
                    Kind::Clause,
                    &[&tiles::CLAUSE_FIRST, &tiles::CLAUSE_MIDDLE, &tiles::CLAUSE_LAST],
                ),
            };
            for (tile, &column) in tiles.iter().zip(columns) {
                self.tile(tile, column, row(arch), kind);
            }
            columns.windows(2).for_each(|pair| self.bar(pair[0], pair[1], row(arch), kind));
        }
    }

    /// Splits the output of the variable in column `first`, and returns the row where `legs` start.
    fn fan(&mut self, first: i64, legs: usize) -> i64 {
        if legs == 1 {
            return 0;
        }
        self.leg(first, 0, FAN_ROW);
        if legs == 0 {
            self.tile(&tiles::STUB, first, FAN_ROW, Kind::Stub);
            return FAN_ROW;
        }
        let last = first + legs as i64 - 1;
        for column in first..last {
            let tile = if column == first { &tiles::FAN_FIRST } else { &tiles::FAN_MIDDLE };
            self.tile(tile, column, FAN_ROW, Kind::Duplicator);
            self.bar(column, column + 1, FAN_ROW, Kind::Corridor);
        }
        self.tile(&tiles::FAN_LAST, last, FAN_ROW, Kind::Connector);
        FAN_ROW
    }

    fn tile(&mut self, tile: &Tile, column: i64, row: i64, kind: Kind) {
        let (x, y) = (column * PITCH, row * PITCH);
        for run in tile.iter() {
            self.cells([x + run.first, x + run.last], [y + run.y; 2], kind);
        }
    }

    fn leg(&mut self, column: i64, from: i64, to: i64) {
        self.cells([column * PITCH; 2], between(from, to), Kind::Corridor);
    }

    fn bar(&mut self, from: i64, to: i64, row: i64, kind: Kind) {
        self.cells(between(from, to), [row * PITCH; 2], kind);
    }

    /// Both ends of both ranges are included.
    fn cells(&mut self, [left, right]: [i64; 2], [near, far]: [i64; 2], kind: Kind) {
        let [bottom, top] = if self.mirrored { [-far, -near] } else { [near, far] };
        self.blocks.push(Block { least: [left, bottom], greatest: [right + 1, top + 1], kind });
    }
}

/// The first and the last cell between the ports of two tiles.
fn between(from: i64, to: i64) -> [i64; 2] {
    [from * PITCH + REACH + 1, to * PITCH - REACH - 1]
}
