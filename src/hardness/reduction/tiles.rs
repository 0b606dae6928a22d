//! The gadgets as tiles of 7 by 7 cells, taken from the files that `dagp gadget` checks.

use std::sync::LazyLock;

use super::grid::Part;

/// The gadgets of one distance.
#[derive(Debug)]
pub(super) struct TileSet {
    pub distance: i64,
    /// Keeps the vertices of different tiles `distance` apart, so that no two gadgets interfere.
    pub pitch: i64,
    /// How far a tile's cells reach from its centre cell. Its ports are that far out.
    pub reach: i64,
    pub tile: fn(Part) -> &'static [Run],
    /// The variable's guards for false and for true: the top left corners of these columns and
    /// lines of its picture.
    guards: [&'static [[i64; 2]]; 2],
    /// Likewise, the vertices that can cover its positive output at `distance`.
    signs: &'static [[i64; 2]],
}

/// Cells side by side, relative to the centre cell and with y growing away from the variables.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub y: i64,
    pub first: i64,
    pub last: i64,
}

macro_rules! tile {
    ($set:ident, $folder:literal, $name:literal, $turn:expr) => {{
        static RUNS: LazyLock<Vec<Run>> = LazyLock::new(|| {
            let file = include_str!(concat!("../../../instances/gadgets/", $folder, $name, ".txt"));
            runs(file, $set.reach, $turn)
        });
        &RUNS
    }};
}

/// Turns the gadgets of a set, whose ports lie alike in all sets, to suit each part.
macro_rules! tiles {
    ($set:ident, $folder:literal, $middle:literal, $tie:literal) => {
        |part| match part {
            Part::Variable => tile!($set, $folder, "variable", |cell| cell),
            Part::Stub => tile!($set, $folder, "stub", |cell| cell),
            Part::FanFirst => tile!($set, $folder, "duplicator", |[x, y]| [y, x]),
            Part::FanMiddle => tile!($set, $folder, "duplicator", |cell| cell),
            Part::FanLast => tile!($set, $folder, "bend", |[x, y]| [-x, -y]),
            Part::UnitClause => tile!($set, $folder, "unit", |cell| cell),
            Part::ClauseFirst => tile!($set, $folder, "bend", |cell| cell),
            Part::ClauseMiddle => tile!($set, $folder, $middle, |cell| cell),
            Part::ClauseLast => tile!($set, $folder, "bend", |[x, y]| [-x, y]),
            Part::TieFirst => tile!($set, $folder, $tie, |cell| cell),
            Part::TieLast => tile!($set, $folder, $tie, |[x, y]| [-x, y]),
        }
    };
}

pub(super) static FIVE: TileSet = TileSet {
    distance: 5,
    pitch: 10,
    reach: 3,
    tile: tiles!(FIVE, "", "tap", "corner"),
    guards: [&[[6, 2], [4, 5]], &[[4, 2], [6, 5]]],
    signs: &[[4, 2]],
};

/// Its variable has several guard sets for a value. One guard that sees an output fixes it.
pub(super) static FOUR: TileSet = TileSet {
    distance: 4,
    pitch: 9,
    reach: 3,
    tile: tiles!(FOUR, "four/", "clause", "tie"),
    guards: [&[[3, 6]], &[[3, 1]]],
    signs: &[[3, 1], [4, 2]],
};

impl TileSet {
    /// The guards that give a variable `value`, relative to the least corner of its centre cell.
    pub fn variable_guards(&self, value: bool) -> impl Iterator<Item = [i64; 2]> {
        self.centred(self.guards[usize::from(value)])
    }

    /// The points where a guard shows that a variable is true, relative to the same corner.
    pub fn variable_signs(&self) -> impl Iterator<Item = [i64; 2]> {
        self.centred(self.signs)
    }

    fn centred(&self, points: &'static [[i64; 2]]) -> impl Iterator<Item = [i64; 2]> {
        points.iter().map(|[column, line]| [column - self.reach, self.reach + 1 - line])
    }
}

/// The cells of a gadget file's picture, each moved by `turn`.
fn runs(file: &str, reach: i64, turn: fn([i64; 2]) -> [i64; 2]) -> Vec<Run> {
    let is_cell = |square: u8| square == b'#' || square.is_ascii_uppercase();
    let is_row = |line: &&str| !line.is_empty() && line.bytes().all(|at| at == b'.' || is_cell(at));
    let mut cells = Vec::new();
    for (line, row) in (0..).zip(file.lines().filter(is_row)) {
        let columns = (0..).zip(row.bytes()).filter(|&(_, square)| is_cell(square));
        cells.extend(columns.map(|(column, _)| turn([column - reach, reach - line])));
    }
    cells.sort_unstable_by_key(|&[x, y]| [y, x]);
    let run =
        |row: &[[i64; 2]]| Run { y: row[0][1], first: row[0][0], last: row[row.len() - 1][0] };
    cells.chunk_by(|&[x, y], &next| next == [x + 1, y]).map(run).collect()
}
