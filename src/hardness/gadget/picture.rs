//! The cells and the letters of a gadget's picture.

use super::ports::{Cell, Letter};
use crate::base::Result;
use crate::base::limits::GADGET_CELLS;
use crate::io::text::Position;
use crate::io::title::is_title;

/// What a picture has, in reading order.
#[derive(Default)]
pub(super) struct Squares<'a> {
    pub cells: Vec<Cell>,
    /// Those of the cells that have one.
    pub letters: Vec<Letter<'a>>,
    /// Each `?`, with its offset in the text.
    pub free: Vec<(Cell, usize)>,
}

pub(super) fn read(text: &str) -> Result<Squares<'_>> {
    let squares = read_with_free(text)?;
    match squares.free.first() {
        Some(&(_, at)) => Err(Position::of(text, &text[at..])
            .error("'?' is not a gadget character: it is a free cell, which `dagp design` fills")),
        None => Ok(squares),
    }
}

pub(super) fn read_with_free(text: &str) -> Result<Squares<'_>> {
    let lines = || text.lines().filter(|line| !line.starts_with("//")).map(str::trim_end);
    // A line of capitals alone could be a row of ports.
    let is_heading = |line: &&str| is_title(line) && line.contains(char::is_lowercase);
    let first = lines().position(|line| !line.is_empty()).unwrap_or(0);
    let skipped = lines().nth(first).filter(is_heading).map_or(0, |_| first + 1);
    let rows = || lines().skip(skipped);

    let height =
        (1..).zip(rows()).filter(|(_, row)| !row.is_empty()).last().map_or(0, |(count, _)| count);
    let Squares { mut cells, mut letters, mut free } = Squares::default();
    for (y, row) in (0..height).rev().zip(rows()) {
        for (x, (at, letter)) in (0..).zip(row.char_indices()) {
            let position = Position::of(text, &row[at..]);
            match letter {
                '.' | ' ' => continue,
                '?' => {
                    let offset = row.as_ptr().addr() - text.as_ptr().addr() + at;
                    GADGET_CELLS.push(&mut free, ([x, y], offset))?;
                    continue;
                }
                '#' => {}
                'A'..='Z' => letters.push(Letter { letter, cell: [x, y], position }),
                _ => {
                    return Err(position.error(format_args!(
                        "{letter:?} is not a gadget character: `#` is a cell, a capital letter \
                         from A to Z is a port, `.` or a space is empty, and a comment line \
                         starts with `//`"
                    )));
                }
            }
            GADGET_CELLS.push(&mut cells, [x, y])?;
        }
    }
    Ok(Squares { cells, letters, free })
}
