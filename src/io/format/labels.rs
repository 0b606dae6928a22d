//! The header and the index that pandas and spreadsheets put round a grid.

use super::grid::{square, truth};
use super::rows::filled;
use super::table::unquoted;
use crate::base::Number;
use crate::io::text::Position;

pub(super) struct Labels<'a> {
    /// The text below the header.
    pub rows: &'a str,
    /// Whether the first field of each row is its label.
    pub indexed: bool,
}

impl<'a> Labels<'a> {
    /// A `separator` of `None` is any run of spaces.
    pub fn find(text: &'a str, separator: Option<char>, notices: &mut Vec<String>) -> Self {
        let first = filled(text).next().unwrap_or(text);
        let position = Position::of(text, first);
        let header = header(text, separator);
        let rows = if header.is_some() { &text[position.offset() + first.len()..] } else { text };
        let labels = filled(rows).map(|row| Self::split(row, separator).0);
        let indexed = header == Some(true) || counted(labels).is_some_and(|(_, end)| end > 2);
        let line = position.line();
        notices.extend(match (header.is_some(), indexed) {
            (true, true) => {
                Some(format!("line {line} and the first column are read as labels, not as squares"))
            }
            (true, false) => {
                Some(format!("line {line} is read as the columns' labels, not as a row"))
            }
            (false, true) => {
                Some("the first column is read as the rows' numbers, not as squares".to_owned())
            }
            (false, false) => doubt(text, separator, line),
        });
        Self { rows, indexed }
    }

    pub fn has_header(text: &str, separator: Option<char>) -> bool {
        header(text, separator).is_some()
    }

    /// The first field of `row`, and the others.
    pub fn split(row: &str, separator: Option<char>) -> (&str, &str) {
        let (row, mark) = separator.map_or((row.trim_start(), ' '), |mark| (row, mark));
        row.split_once(mark).unwrap_or((row, &row[row.len()..]))
    }
}

fn fields(row: &str, separator: Option<char>) -> impl Iterator<Item = &str> + Clone {
    let fields = row.split(separator.unwrap_or(' ')).map(unquoted);
    fields.filter(move |field| separator.is_some() || !field.is_empty())
}

/// The range of `labels` that count up from 0 or 1.
fn counted<'a>(labels: impl Iterator<Item = &'a str>) -> Option<(usize, usize)> {
    let mut numbers = labels.map(|label| {
        let number: Number = Some(unquoted(label)).filter(|it| it.len() < 64)?.parse().ok()?;
        usize::try_from(number.is_whole().then(|| number.numerator())?).ok()
    });
    let start = numbers.next()?.filter(|&start| start < 2)?;
    Some((start, numbers.try_fold(start + 1, |next, it| (it? == next).then_some(next + 1))?))
}

/// If the first line is a header, whether it leaves room for an index.
fn header(text: &str, separator: Option<char>) -> Option<bool> {
    let mut rows = filled(text);
    let (first, second) = (rows.next()?, rows.next()?);
    // Some programs end every line with a separator.
    let trimmed = |row| separator.and_then(|mark| str::strip_suffix(row, mark));
    let (first, second) = trimmed(first).zip(trimmed(second)).unwrap_or((first, second));
    let all = fields(first, separator);
    let is_square = |field: &str| square(field).or_else(|| truth(field)).is_some();
    let is_name = |field: &str| field.starts_with(char::is_alphabetic) && !is_square(field);
    let corner = all.clone().next()?;
    let has_corner = corner.is_empty() || is_name(corner) && counted(all.clone().skip(1)).is_some();
    let names = all.clone().skip(usize::from(has_corner));
    let numbers = counted(names.clone());
    if numbers.is_none() && !names.clone().all(is_name) {
        return None;
    }
    let (count, width) = (names.count(), fields(second, separator).count());
    let indexed = width == count + 1 && (has_corner || separator.is_none());
    let index = || counted(filled(text).skip(1).map(|row| Labels::split(row, separator).0));
    let is_header = match numbers {
        Some((_, 3..)) => true,
        // All of it could be squares.
        Some((start, _)) => {
            let is_pandas = start == 0 && count == 2 && has_corner;
            indexed && index().is_some_and(|(start, end)| end > 2 || is_pandas && start == 0)
        }
        // Two names are more likely those of coordinates.
        None => count > 2 || count > 0 && has_corner,
    };
    let fits = (indexed || width == count && !has_corner)
        && fields(second, separator).skip(1).all(is_square);
    (is_header && fits).then_some(indexed)
}

/// A grid of two columns may have been meant otherwise.
fn doubt(text: &str, separator: Option<char>, line: usize) -> Option<String> {
    let rows = filled(text).take(6).map(|row| Vec::from_iter(fields(row, separator).take(3)));
    let mut rows = Vec::from_iter(rows);
    let (height, is_header) = (rows.len(), *rows.first()? == ["0", "1"]);
    rows.sort_unstable();
    rows.dedup();
    if height < 6 && rows == [["0", "0"], ["0", "1"], ["1", "0"], ["1", "1"]] {
        return Some(
            "the input is read as a grid; if its rows are corners, put `x,y` above them".into(),
        );
    }
    is_header
        .then(|| format!("line {line} is read as a row; if it is a header, put `//` before it"))
}
