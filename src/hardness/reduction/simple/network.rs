//! Sites on a grid, joined by edges. Each edge must be *charged* to one of its two sites.
//!
//! No site has two vertical edges, as their notches would touch. So a leg zigzags, and a place of
//! the formula's grid takes two rows of sites and two columns, or three columns for a fork:
//!
//! ```text
//! |        |
//! o-o      o-F-o
//!   |        | |
//! o-o      o-o o-
//! |        |
//! ```

use crate::base::{Error, Result};
use crate::hardness::reduction::grid::{Grid, Kind, Part, Piece};

/// Each site costs at least four vertices, used or not.
const MOST_SITES: i64 = 1_000_000;

/// Which charges a site can take together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Role {
    /// That of its vertical edge, or else any others. With no vertical edge, only one.
    #[default]
    Wire,
    /// Any two of its three.
    Clause,
    /// None; its only edge is vertical.
    End,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Site {
    pub role: Role,
    /// 1 if it has an edge to the row above, -1 if to the row below, and else 0.
    pub vertical: i8,
    /// Whether it has an edge to the site before it, and to the one after it.
    pub along: [bool; 2],
}

#[derive(Clone, Debug)]
pub struct Network {
    /// At least 2.
    pub(super) width: usize,
    /// Row by row, from the lowest.
    pub(super) sites: Vec<Site>,
    /// The lower site of the edge that is the variable at each position. A charge there means true.
    pub(super) variables: Vec<usize>,
}

impl Network {
    pub(super) fn empty(width: usize, height: usize) -> Self {
        Self { width, sites: vec![Site::default(); width * height], variables: Vec::new() }
    }

    pub(in crate::hardness::reduction) fn new(grid: &Grid) -> Result<Self> {
        let parts = || {
            grid.pieces.iter().filter_map(|&(piece, _)| match piece {
                Piece::Part(part, place) => Some((part, place)),
                Piece::Wire(..) => None,
            })
        };
        let is_fork = |part| matches!(part, Part::FanFirst | Part::FanMiddle);
        let columns = parts().fold(0, |most, (_, [column, _])| column.max(most)) as usize + 1;
        let mut widths = vec![2_i64; columns + 1];
        for (_, [column, _]) in parts().filter(|&(part, _)| is_fork(part)) {
            widths[column as usize] = 3;
        }
        let starts = Vec::from_iter(
            widths.iter().scan(0_i64, |next, width| Some(std::mem::replace(next, *next + width))),
        );
        // The outermost parts need only their first row of sites.
        let [above, below] = [1, -1]
            .map(|sign| 2 * parts().fold(1, |most, (_, [_, row])| (sign * row).max(most)) - 1);
        let (width, height) = (starts[columns], above + below);
        if width.saturating_mul(height) > MOST_SITES {
            return Err(Error::limit(format_args!(
                "the simple polyomino would have {width} by {height} sites, and the limit is \
                 {MOST_SITES} in all"
            )));
        }

        // The site that is so far to the right of a place's first, and so far from the variables.
        let site = |[column, row]: [i64; 2], [right, out]: [i64; 2]| {
            let out = 2 * (row.abs() - 1) + out;
            let y = if row > 0 { below + out } else { below - 1 - out };
            (y * width + starts[column as usize] + right) as usize
        };
        let mut network = Self::empty(width as usize, height as usize);
        for &(piece, kind) in &grid.pieces {
            match piece {
                Piece::Part(Part::Variable, [column, _]) => {
                    let ends = [-1, 1].map(|row| site([column, row], [0, 0]));
                    network.variables.push(ends[0]);
                    network.join(&ends);
                }
                Piece::Part(Part::UnitClause, at) => {
                    network.sites[site(at, [0, 0])].role = Role::End
                }
                Piece::Part(Part::ClauseMiddle, at) => {
                    network.sites[site(at, [0, 0])].role = Role::Clause;
                }
                Piece::Part(part, at) if is_fork(part) => {
                    network.join(&[[1, 1], [2, 1], [2, 0]].map(|step| site(at, step)));
                }
                Piece::Part(..) => {}
                // The room is connected without ties, so their legs end in the open.
                Piece::Wire(..) if kind == Kind::Tie => {}
                Piece::Wire([column, from], [other, to]) if column == other => {
                    for row in from.abs().max(1)..to.abs() {
                        let zigzag = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 2]];
                        network.join(&zigzag.map(|step| site([column, row * to.signum()], step)));
                    }
                }
                Piece::Wire(from, to) => {
                    let first = site(from, [if kind == Kind::Clause { 0 } else { 2 }, 0]);
                    network.join(&Vec::from_iter(first..=site(to, [0, 0])));
                }
            }
        }
        Ok(network)
    }

    /// Adds the edges of a `path` of neighbouring sites.
    pub(super) fn join(&mut self, path: &[usize]) {
        for edge in path.windows(2) {
            let (low, high) = (edge[0].min(edge[1]), edge[0].max(edge[1]));
            if high == low + 1 {
                (self.sites[low].along[1], self.sites[high].along[0]) = (true, true);
            } else {
                debug_assert!(self.sites[low].vertical == 0 && self.sites[high].vertical == 0);
                (self.sites[low].vertical, self.sites[high].vertical) = (1, -1);
            }
        }
    }
}
