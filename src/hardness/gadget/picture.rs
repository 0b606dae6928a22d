//! The cells and the letters of a gadget's picture.

use super::ports::{Cell, Letter};
use crate::error::Result;
use crate::formats::Place;

/// All cells, and those among them that have a letter, in reading order.
pub(super) fn read(text: &str) -> Result<(Vec<Cell>, Vec<Letter<'_>>)> {
    let rows = || text.lines().filter(|line| !line.starts_with("//")).map(str::trim_end);
    let height = rows().rev().skip_while(|row| row.is_empty()).count();
    let (mut cells, mut letters) = (Vec::new(), Vec::new());
    for (y, row) in (0..height as i64).rev().zip(rows()) {
        for (x, (at, letter)) in (0..).zip(row.char_indices()) {
            let place = Place::of(text, &row[at..]);
            match letter {
                '.' | ' ' => continue,
                '#' => {}
                'A'..='Z' => letters.push(Letter { letter, cell: [x, y], place }),
                _ => {
                    return Err(place.error(format_args!(
                        "{letter:?} is not a gadget character: `#` is a cell, a capital letter \
                         from A to Z is a port, `.` or a space is empty, and a comment line \
                         starts with `//`"
                    )));
                }
            }
            cells.push([x, y]);
        }
    }
    Ok((cells, letters))
}
