//! A size above a picture or a grid, as puzzles and contests have it.

use super::format::rows::{from_first_row, head, upwards};
use super::format::{grid, picture};
use super::rings;
use super::text::{Position, comments};
use crate::base::Result;
use crate::gallery::Model;

/// Blanks the size, if there is one. A line that could be a row too stays one if the format was
/// `named`.
pub(super) fn blanked(
    text: String,
    named: bool,
    model: Model,
    notices: &mut Vec<String>,
) -> Result<String> {
    let end = end(&text, named, model, notices)?;
    Ok(comments::blanked(text, 0..end))
}

/// Where the size ends, or 0.
fn end(text: &str, named: bool, model: Model, notices: &mut Vec<String>) -> Result<usize> {
    let Some((mut size, mut below)) = numbers(text) else { return Ok(0) };
    // The two numbers may have a line each.
    if let Some((more, further)) = numbers(below).filter(|(more, _)| size.len() + more.len() == 2)
        && Rows::of(further).is_some_and(|rows| rows.width > 2 && rows.fit(&[size[0], more[0]]))
    {
        (size, below) = (vec![size[0], more[0]], further);
    }
    let Some(rows) = Rows::of(below) else { return Ok(0) };
    let end = Position::of(text, below).offset();
    let (written, position) = (text[..end].trim(), Position::of(text, text.trim_start()));
    let Rows { height, width, .. } = rows;
    let fits = rows.fit(&size);
    let is_digits = !below.contains(|it| it != '1' && picture::is_cell(it));
    if is_digits && size.iter().all(|&number| number == 1) {
        return Ok(0);
    }
    let is_row =
        is_digits && written.chars().all(|it| "01 \n".contains(it)) && !grid::is_grid(text);
    // Pairs are points, unless the size cannot be their count.
    let is_no_count = size.len() == 2 || size == [2] && height == 2;
    let are_points = rows.are_grid && (width == 2 || height == 1) && !(fits && is_no_count);
    if are_points || (rows.are_grid || !is_row) && rings::are_sound(text, model) {
        return Ok(0);
    }
    let line = position.line();
    let stands_out = !rows.are_ragged && width > written.len() && height > 1;
    if fits && (!is_row || stands_out && size.contains(&height) && !named) {
        let hint = if is_row { "; name the format `picture` if it is a row" } else { "" };
        notices.push(format!(
            "line {line} is read as the size of the {height} rows of {width} below it{hint}"
        ));
        return Ok(end);
    }
    if !is_row {
        let size = Vec::from_iter(size.iter().map(usize::to_string)).join(" by ");
        return Err(position.error(format_args!(
            "this line looks like a size of {size}, but {height} rows of {width} follow"
        )));
    }
    if fits || stands_out && size.iter().all(|&number| number > 1) {
        notices.push(format!(
            "line {line} is read as a row, but may be a size; if it is one, put `//` before it"
        ));
    }
    Ok(0)
}

/// The one or two positive numbers that the first line consists of, and what follows it.
fn numbers(text: &str) -> Option<(Vec<usize>, &str)> {
    let text = from_first_row(text);
    let (line, below) = text.split_at(head(text, 80).find('\n')?);
    let line = line.trim().trim_end_matches([',', ';']);
    let is_plain = |word: &&str| word.starts_with(|it| matches!(it, '1'..='9')) && word.len() < 7;
    let words = line.split([' ', '\t', ',', ';', 'x', 'X', '×']).filter(|word| !word.is_empty());
    let size: Option<Vec<usize>> =
        words.map(|word| Some(word).filter(is_plain)?.parse().ok()).collect();
    let is_size =
        |size: &Vec<usize>| size.len() <= 2 && line.starts_with(|it: char| it.is_ascii_digit());
    Some((size.filter(is_size)?, below))
}

#[derive(Clone, Copy)]
struct Rows {
    height: usize,
    /// Of the widest.
    width: usize,
    are_grid: bool,
    are_ragged: bool,
}

impl Rows {
    /// `None` unless `text` is a picture or a grid.
    fn of(text: &str) -> Option<Self> {
        let is_mark =
            |it: char| picture::is_square(it) || it.is_whitespace() || ",;\"e+".contains(it);
        if !text.chars().all(is_mark) {
            return None;
        }
        let are_grid = text.contains(['0', '1']) && grid::is_grid(text);
        let separator = grid::separator(text);
        let widths = upwards(text).map(|row| match separator {
            _ if !are_grid => Some(row.trim_end().chars().count()),
            Some(mark) => {
                row.split(mark).try_fold(0, |count, it| grid::square(it).map(|_| count + 1))
            }
            None => {
                row.split_whitespace().try_fold(0, |count, it| grid::square(it).map(|_| count + 1))
            }
        });
        let (mut height, mut least, mut width) = (0, usize::MAX, 0);
        for found in widths {
            (height, least, width) = (height + 1, least.min(found?), width.max(found?));
        }
        (height > 0).then_some(Self { height, width, are_grid, are_ragged: least < width })
    }

    /// In either order. Ragged rows may have lost the spaces at their ends.
    fn fit(self, size: &[usize]) -> bool {
        let is_width = |width| self.width == width || self.are_ragged && self.width < width;
        match *size {
            [one, other] => {
                self.height == one && is_width(other) || self.height == other && is_width(one)
            }
            _ => size == [self.height] || size == [self.width],
        }
    }
}
