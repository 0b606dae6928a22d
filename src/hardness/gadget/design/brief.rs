//! A gadget file with free cells: the box to search in, and what is asked of a shape.

use std::collections::HashSet;

use super::board::{Board, Shape};
use super::demand::Demand;
use crate::base::{Error, Result};
use crate::hardness::gadget::expectation::Expectation;
use crate::hardness::gadget::picture::{self, Squares};
use crate::hardness::gadget::ports::{Cell, Letter, Mouth, Ports, SIDES, moved};

/// Annealing gets nowhere in a larger box. A shape then has fewer than 1,024 vertices.
const MOST_CELLS: usize = 500;
const MOST_SQUARES: i64 = 10_000;

#[derive(Clone, Debug)]
pub(super) struct Brief {
    text: String,
    /// Each `?`, with its offset in the text.
    marks: Vec<(Cell, usize)>,
    pub board: Board,
    pub demands: Vec<Demand>,
}

impl Brief {
    pub fn new(text: &str) -> Result<Self> {
        let Squares { cells, letters, free: marks } = picture::read_with_free(text)?;
        let mut fixed = HashSet::from_iter(cells);
        let mut free = HashSet::from_iter(marks.iter().map(|&(cell, _)| cell));
        let far = |axis: usize| fixed.iter().chain(&free).map(|cell: &Cell| cell[axis] + 1).max();
        let size = far(0).zip(far(1)).ok_or_else(|| Error::input("the picture has no cell"))?;
        if fixed.len() + free.len() > MOST_CELLS || size.0 * size.1 > MOST_SQUARES {
            return Err(Error::limit(format!(
                "the picture has {} cells in {} by {} squares, and the limit for a design is \
                 {MOST_CELLS} cells in {MOST_SQUARES} squares",
                fixed.len() + free.len(),
                size.0,
                size.1
            )));
        }
        join_twins(&letters, &mut fixed, &mut free);
        letters.iter().for_each(|letter| clear_way_out(letter, &mut fixed, &mut free));
        let [fixed, free] = [fixed, free].map(|cells| {
            let mut cells = Vec::from_iter(cells);
            cells.sort_unstable();
            cells
        });
        let ports = Ports::find(&[&fixed[..], &free].concat(), &letters)?;
        let expectations = Expectation::all_in(text, &ports)?;
        if expectations.is_empty() {
            return Err(Error::input(
                "the file expects nothing; state the goal, as in `// expect none: best = 3`",
            ));
        }
        let board = Board::new([size.0, size.1], &fixed, &free, &ports)?;
        Ok(Self {
            text: text.to_owned(),
            marks,
            board,
            demands: Demand::all(&expectations, &ports),
        })
    }

    /// The file, with each `?` filled in.
    pub fn filled(&self, shape: &Shape) -> String {
        let mut text = self.text.clone();
        for &(cell, at) in &self.marks {
            text.replace_range(at..=at, if shape[self.board.square(cell)] { "#" } else { "." });
        }
        if !text.ends_with('\n') {
            text.push('\n');
        }
        text
    }
}

/// A letter that comes twice marks the ends of one straight corridor.
fn join_twins(letters: &[Letter], fixed: &mut HashSet<Cell>, free: &mut HashSet<Cell>) {
    for (index, one) in letters.iter().enumerate() {
        for other in letters[..index].iter().filter(|other| other.letter == one.letter) {
            let [low, high] = [one.cell.min(other.cell), one.cell.max(other.cell)];
            if low[0] == high[0] || low[1] == high[1] {
                let between =
                    |cell: &Cell| (0..2).all(|at| (low[at]..=high[at]).contains(&cell[at]));
                fixed.extend(free.extract_if(between));
            }
        }
    }
}

/// Gives a port its one neighbour, and takes the free cells off its sides and its corridor. Where it
/// could leave in several directions, it takes the one that costs the fewest.
fn clear_way_out(port: &Letter, fixed: &mut HashSet<Cell>, free: &mut HashSet<Cell>) {
    let behind = |out: Cell| moved(port.cell, out, -1);
    let in_the_way = |out: Cell, cell: Cell| {
        let beside = SIDES.iter().any(|&side| side != out && behind(side) == cell);
        beside || Mouth::leaving(port, out).touches([cell; 2])
    };
    let possible = SIDES.into_iter().filter(|&out| {
        (fixed.contains(&behind(out)) || free.contains(&behind(out)))
            && !fixed.iter().any(|&cell| in_the_way(out, cell))
    });
    let lost = |&out: &Cell| free.iter().filter(|&&cell| in_the_way(out, cell)).count();
    // With no way out, reading the ports says why.
    if let Some(out) = possible.min_by_key(lost) {
        free.retain(|&cell| cell != behind(out) && !in_the_way(out, cell));
        fixed.insert(behind(out));
    }
}
