//! The gadgets as tiles of 7 by 7 cells, taken from the files that `dagp gadget` checks.

use std::sync::LazyLock;

/// How far a tile's cells reach from its centre cell. Its ports are that far out.
pub(super) const REACH: i64 = 3;

/// The variable's only two guard sets at 5, for false and for true: the top left corners of these
/// columns and lines of its picture.
const VARIABLE_GUARDS: [[[i64; 2]; 2]; 2] = [[[6, 2], [4, 5]], [[4, 2], [6, 5]]];

/// Cells side by side, relative to the centre cell and with y growing away from the variables.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub y: i64,
    pub first: i64,
    pub last: i64,
}

pub(super) type Tile = LazyLock<Vec<Run>>;

macro_rules! tile {
    ($name:literal, $turn:expr) => {
        LazyLock::new(|| {
            runs(include_str!(concat!("../../../instances/gadgets/", $name, ".txt")), $turn)
        })
    };
}

pub(super) static VARIABLE: Tile = tile!("variable", |cell| cell);
pub(super) static STUB: Tile = tile!("stub", |cell| cell);
/// A fan runs to the right, and sends a leg up from each of its tiles.
pub(super) static FAN_FIRST: Tile = tile!("duplicator", |[x, y]| [y, x]);
pub(super) static FAN_MIDDLE: Tile = tile!("duplicator", |cell| cell);
pub(super) static FAN_LAST: Tile = tile!("bend", |[x, y]| [-x, -y]);
pub(super) static UNIT_CLAUSE: Tile = tile!("unit", |cell| cell);
pub(super) static CLAUSE_FIRST: Tile = tile!("bend", |cell| cell);
pub(super) static CLAUSE_MIDDLE: Tile = tile!("tap", |cell| cell);
pub(super) static CLAUSE_LAST: Tile = tile!("bend", |[x, y]| [-x, y]);
pub(super) static TIE_FIRST: Tile = tile!("corner", |cell| cell);
pub(super) static TIE_LAST: Tile = tile!("corner", |[x, y]| [-x, y]);

/// The guards that give a variable `value`, relative to the least corner of its centre cell.
pub(super) fn variable_guards(value: bool) -> [[i64; 2]; 2] {
    VARIABLE_GUARDS[usize::from(value)].map(|[column, line]| [column - REACH, REACH + 1 - line])
}

/// The cells of a gadget file's picture, each moved by `turn`.
fn runs(file: &str, turn: fn([i64; 2]) -> [i64; 2]) -> Vec<Run> {
    let is_cell = |square: u8| square == b'#' || square.is_ascii_uppercase();
    let is_row = |line: &&str| !line.is_empty() && line.bytes().all(|at| at == b'.' || is_cell(at));
    let mut cells = Vec::new();
    for (line, row) in (0..).zip(file.lines().filter(is_row)) {
        let columns = (0..).zip(row.bytes()).filter(|&(_, square)| is_cell(square));
        cells.extend(columns.map(|(column, _)| turn([column - REACH, REACH - line])));
    }
    cells.sort_unstable_by_key(|&[x, y]| [y, x]);
    let run =
        |row: &[[i64; 2]]| Run { y: row[0][1], first: row[0][0], last: row[row.len() - 1][0] };
    cells.chunk_by(|&[x, y], &next| next == [x + 1, y]).map(run).collect()
}
