//! Pictures: rows of text with `#` for a cell, the last row being row 0.

use super::Drawing;
use super::grid::{Square, push_runs, shown};
use super::place::Place;
use crate::error::Result;

pub(super) fn read(text: &str) -> Result<Drawing> {
    let rows = || text.lines().filter(|line| !line.starts_with("//")).map(str::trim_end);
    let height = rows().rev().skip_while(|row| row.is_empty()).count();
    let mut runs = Vec::new();
    for (y, row) in (0..height as i64).rev().zip(rows()) {
        push_runs(&mut runs, y, row, square).map_err(|(at, letter)| {
            Place::of(text, &row[at..]).error(format_args!(
                "{} is not a picture character: `#` is a cell, `.` or a space is empty, \
                 and a comment line starts with `//`",
                shown(letter)
            ))
        })?;
    }
    Ok(Drawing::Cells { runs, y_down: false })
}

fn square(letter: char) -> Option<Square> {
    match letter {
        '#' => Some(Square::Cell),
        '.' | ' ' => Some(Square::Empty),
        _ => None,
    }
}
