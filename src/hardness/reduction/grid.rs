//! Draws a formula on a grid, as parts joined by straight wires. Every variant starts from this.
//!
//! Row 0 has the variables. On each side, row 1 fans their outputs out into legs, and the rows from
//! 2 have the clauses. The lower side is laid out like the upper one, in the negative rows.

use super::nesting::{Nesting, Side};

const FAN_ROW: i64 = 1;

pub(super) struct Grid {
    pub pieces: Vec<(Piece, Kind)>,
    /// The column of the variable at each position.
    pub variables: Vec<i64>,
}

/// A place is a column and a row.
#[derive(Clone, Copy)]
pub(super) enum Piece {
    /// In a negative row it is upside down.
    Part(Part, [i64; 2]),
    /// Joins two parts of one row or column, from the one that is further left or nearer to row 0.
    Wire([i64; 2], [i64; 2]),
}

/// The comments name the wires of a part on the upper side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    /// Up when true, and down when false.
    Variable,
    /// Down; closes an unused output.
    Stub,
    /// In from below, and out to the right and up.
    FanFirst,
    /// In from the left, and out to the right and up.
    FanMiddle,
    /// In from the left, and out upwards.
    FanLast,
    /// Down.
    UnitClause,
    /// Down and right.
    ClauseFirst,
    /// Left, down and right.
    ClauseMiddle,
    /// Left and down.
    ClauseLast,
    /// Down and right; asks for nothing, and carries no signal.
    TieFirst,
    /// Left and down; likewise.
    TieLast,
}

/// What a piece belongs to, for figures.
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

impl Grid {
    pub fn new(Nesting { sides }: &Nesting) -> Self {
        let widths = sides[0].legs.iter().zip(&sides[1].legs).map(|(a, b)| a.len().max(b.len()));
        let variables: Vec<i64> = widths
            .scan(0, |next, width| Some(std::mem::replace(next, *next + width.max(1) as i64)))
            .collect();
        let mut pen = Pen { pieces: Vec::new(), sign: 1 };
        for &column in &variables {
            pen.part(Part::Variable, column, 0, Kind::Variable);
        }
        for (side, sign) in sides.iter().zip([1, -1]) {
            pen.sign = sign;
            pen.side(side, &variables);
        }
        Self { pieces: pen.pieces, variables }
    }
}

struct Pen {
    pieces: Vec<(Piece, Kind)>,
    /// That of the rows of the side being drawn.
    sign: i64,
}

impl Pen {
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
            let (kind, parts): (_, &[Part]) = match (side.arches[arch].clause, columns.len()) {
                (None, _) => (Kind::Tie, &[Part::TieFirst, Part::TieLast]),
                (_, 1) => (Kind::Clause, &[Part::UnitClause]),
                (_, 2) => (Kind::Clause, &[Part::ClauseFirst, Part::ClauseLast]),
                _ => (Kind::Clause, &[Part::ClauseFirst, Part::ClauseMiddle, Part::ClauseLast]),
            };
            for (&part, &column) in parts.iter().zip(columns) {
                self.part(part, column, row(arch), kind);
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
            self.part(Part::Stub, first, FAN_ROW, Kind::Stub);
            return FAN_ROW;
        }
        let last = first + legs as i64 - 1;
        for column in first..last {
            let part = if column == first { Part::FanFirst } else { Part::FanMiddle };
            self.part(part, column, FAN_ROW, Kind::Duplicator);
            self.bar(column, column + 1, FAN_ROW, Kind::Corridor);
        }
        self.part(Part::FanLast, last, FAN_ROW, Kind::Connector);
        FAN_ROW
    }

    fn part(&mut self, part: Part, column: i64, row: i64, kind: Kind) {
        self.pieces.push((Piece::Part(part, [column, self.sign * row]), kind));
    }

    fn leg(&mut self, column: i64, from: i64, to: i64) {
        let [from, to] = [from, to].map(|row| [column, self.sign * row]);
        self.pieces.push((Piece::Wire(from, to), Kind::Corridor));
    }

    fn bar(&mut self, from: i64, to: i64, row: i64, kind: Kind) {
        let [from, to] = [from, to].map(|column| [column, self.sign * row]);
        self.pieces.push((Piece::Wire(from, to), kind));
    }
}
