//! Grids of 0 and 1, as spreadsheets and NumPy write them. The last row is row 0.

use super::labels::Labels;
use super::rows::{Square, filled, head, numbered, push_runs, upwards};
use crate::base::{Error, Number, Result, excerpt};
use crate::gallery::Drawing;
use crate::io::text::Position;

/// By rank: beside a semicolon or a tab, a comma is a decimal comma.
const SEPARATORS: [char; 3] = [';', '\t', ','];

/// `named` is the separator of a `sep=` line.
pub fn read(whole: &str, named: Option<char>, notices: &mut Vec<String>) -> Result<Drawing> {
    let separator = named.or_else(|| separator(whole));
    let Labels { rows: text, indexed } = Labels::find(whole, separator, notices);
    // Truth values in a grid of digits are a spreadsheet's accident.
    let is_true_or_false =
        |row: &str| row.split([',', ';', '\t', ' ', '|']).any(|it| truth(it).is_some());
    let mut lowest = upwards(text).filter(|row| row.contains(char::is_alphanumeric));
    let has_truths = lowest.next().is_some_and(|row| is_true_or_false(head(row.trim_start(), 400)));
    let separator = match separator {
        None if !indexed && !has_truths => spacing(whole, text)?,
        known => known,
    };
    let square = |(), field: &str| {
        let truth = || truth(field).filter(|_| has_truths);
        square(field).or_else(truth).ok_or_else(|| not_a_field(whole, field))
    };
    // Spreadsheets pad a sheet with rows such as `,,`, which with tabs would be blank lines.
    let is_padding = |letter: char| letter.is_whitespace() || Some(letter) == separator;
    let padding = upwards(text).take_while(|row| row.chars().all(is_padding)).count() as i64;
    refuse_blank_line(whole, text, is_padding)?;
    let mut runs = Vec::new();
    for (y, row) in numbered(text).map(|(y, row)| (y - padding, row)) {
        let unlocated = |field| ((), field);
        let row = if indexed { Labels::split(row, separator).1 } else { row };
        match separator {
            Some(mark) => push_runs(&mut runs, y, row.split(mark).map(unlocated), square)?,
            None => push_runs(&mut runs, y, row.split_whitespace().map(unlocated), square)?,
        };
    }
    Ok(Drawing::Cells { runs, y_down: false })
}

pub(super) fn not_a_field(text: &str, field: &str) -> Error {
    let shown = excerpt(field.trim());
    Position::of(text, field.trim_start())
        .error(format_args!("`{shown}` is not a field of a grid: 1, 0 or nothing"))
}

/// Whether `text` starts with a truth value, or with the names of a grid's columns.
pub fn starts_with_words(text: &str) -> bool {
    let Some(row) = filled(text).next().map(str::trim) else { return false };
    let first = row.split([',', ';', '\t', ' ']).next().unwrap_or(row);
    truth(first).is_some()
        || row.starts_with(|it: char| it == '"' || it.is_alphabetic())
            && Labels::has_header(text, separator(head(text, 1 << 16)))
}

/// A spreadsheet writes an empty row with its separators, so a blank line may be no row at all.
fn refuse_blank_line(whole: &str, text: &str, is_padding: impl Fn(char) -> bool) -> Result<()> {
    let mut rows = upwards(text).skip_while(|row| row.chars().all(&is_padding));
    match rows.find(|row| row.trim_matches(' ').is_empty()) {
        Some(blank) => Err(Position::of(whole, blank)
            .error("a blank line splits the grid; remove it, or write 0 if it is an empty row")),
        None => Ok(()),
    }
}

/// Whether rows of digits are a grid, rather than a picture with a character for each square.
pub fn is_grid(text: &str) -> bool {
    let any_has = |mark: char| upwards(text).any(|row| row.trim().contains(mark));
    let lone_ones = |row: &str| row.split_whitespace().all(|word| matches!(word, "1" | "1."));
    separator(text).is_some()
        || any_has('"')
        || any_has('e') && any_has(' ')
        || match any_has('0') {
            true => any_has(' ') || any_has('.'),
            false => any_has(' ') && upwards(text).all(lone_ones),
        }
}

pub fn separator(text: &str) -> Option<char> {
    let occurs = |&mark: &char| {
        text.contains(mark) && upwards(text).any(|row| row.trim_end().contains(mark))
    };
    SEPARATORS.into_iter().find(occurs)
}

/// `None` if spaces only set the fields apart, or a space if two in a row enclose an empty field.
fn spacing(whole: &str, text: &str) -> Result<Option<char>> {
    let rows = || numbered(text).map(|(_, row)| row);
    let Some(wide) = rows().find(|row| row.starts_with(' ') || row.trim_end().contains("  "))
    else {
        return Ok(None);
    };
    // Where empty squares are written as 0, wide gaps only line up the columns.
    let longest = rows().max_by_key(|row| row.split_whitespace().count()).unwrap_or(wide);
    let lined_up =
        |row| columns(row).zip(columns(longest)).all(|(a, b)| a[0] == b[0] || a[1] == b[1]);
    let has_zero = |row: &str| row.split_whitespace().any(|it| square(it) == Some(Square::Empty));
    let only_indented = || rows().all(|row| !row.trim().contains("  "));
    if rows().all(lined_up) && (rows().any(has_zero) || only_indented()) {
        return Ok(None);
    }
    let fields = |row: &str| row.split(' ').count();
    let same_widths = rows().all(|row| fields(row) == fields(wide));
    let full_row = |row: &str| !row.split(' ').any(str::is_empty);
    if same_widths && rows().any(full_row) {
        return Ok(Some(' '));
    }
    Err(Position::of(whole, wide).error(
        "the spaces in this row leave its columns in doubt; write 0 for each empty square, or name \
         the format `picture` if each character is a square",
    ))
}

/// Where each word of `row` starts and ends.
fn columns(row: &str) -> impl Iterator<Item = [usize; 2]> {
    row.split_whitespace().map(move |word| {
        let start = Position::of(row, word).offset();
        [start, start + word.len()]
    })
}

/// As Python and spreadsheets write them.
pub(super) fn truth(field: &str) -> Option<Square> {
    let field = field.trim().trim_matches('"');
    let mut words = [("true", Square::Cell), ("false", Square::Empty)].into_iter();
    words.find_map(|(word, square)| field.eq_ignore_ascii_case(word).then_some(square))
}

pub fn square(field: &str) -> Option<Square> {
    let field = field.trim();
    let unquoted = field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let value: Number = match unquoted.map_or(field, str::trim) {
        "" | "0" => return Some(Square::Empty),
        "1" => return Some(Square::Cell),
        // `01` is two fields that have lost their separator.
        number
            if number.len() > 64
                || number.as_bytes().get(1)?.is_ascii_digit() && !number.starts_with('-') =>
        {
            return None;
        }
        number => number.replace(',', ".").parse().ok()?,
    };
    [(0, Square::Empty), (1, Square::Cell)]
        .into_iter()
        .find_map(|(number, square)| (value == number.into()).then_some(square))
}
