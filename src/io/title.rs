//! What may stand above the content: comments, a title, and a spreadsheet's `sep=` line.

use super::format::rows::from_first_row;
use super::format::{image, picture, wkt};
use super::text::Position;
use crate::base::Number;

/// In bytes. A longer line is no title.
const LONGEST: usize = 400;

/// Overwrites what stands above the content with spaces, so that positions in messages stay true.
/// Also returns the separator that a `sep=` line names.
pub(super) fn blanked(text: String) -> (String, Option<char>) {
    let (mut rest, mut separator, mut titled) = (&text[..], None, false);
    let mut end = 0;
    loop {
        let (line, below) = first_line(rest);
        if let Some(named) = named_separator(line).filter(|_| separator.is_none()) {
            separator = Some(named);
        } else if !line.starts_with("//") {
            if titled || wkt::starts(rest.trim_start()) || !heads(line, below) {
                break;
            }
            titled = true;
        }
        rest = below;
        end = Position::of(&text, below).offset();
    }
    if end == 0 {
        return (text, None);
    }
    let mut bytes = text.into_bytes();
    bytes[..end].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
    (String::from_utf8(bytes).expect("whole lines were blanked"), separator)
}

/// Whether `line` is plainly prose, and cannot be a row of `#` or a ring that has been damaged.
pub(crate) fn is_title(line: &str) -> bool {
    let line = line.trim().trim_start_matches('"');
    if line.len() > LONGEST || !line.starts_with(char::is_alphabetic) {
        return false;
    }
    let words = || line.split(|letter: char| !letter.is_alphabetic());
    let only_crosses = |word: &str| !word.is_empty() && word.trim_matches(['x', 'X']).is_empty();
    let draws = line.char_indices().any(|(at, letter)| match letter {
        '#' => !line[at + 1..].starts_with(|next: char| next.is_ascii_digit()),
        '{' | '<' => true,
        '1' | 'x' | 'X' => false,
        _ => picture::is_cell(letter),
    });
    let pieces = line.split([' ', '\t', ',', ';', '(', ')', '[', ']']);
    words().any(is_prose)
        && !draws
        && !words().next().is_some_and(only_crosses)
        && !["XX", "xx", "X.", ".X", ".."].iter().any(|marks| line.contains(marks))
        && pieces.filter(|piece| piece.parse::<Number>().is_ok()).count() < 4
}

/// Three letters or more, which are neither one mark repeated nor a spreadsheet's value.
fn is_prose(word: &str) -> bool {
    let word = word.to_lowercase();
    let others = word.replace('x', "");
    let length = word.chars().count();
    length >= 3
        && 3 * others.chars().count() >= 2 * length
        && others.chars().any(|letter| !others.starts_with(letter))
        && !["true", "false", "nan", "null", "none", "inf"].contains(&word.as_str())
}

/// Whether `line` is a title for the content `below` it.
fn heads(line: &str, mut below: &str) -> bool {
    if !is_title(line) {
        return false;
    }
    let row = loop {
        let (row, further) = first_line(below);
        if !row.starts_with("//") && named_separator(row).is_none() {
            break row.trim_start();
        }
        below = further;
    };
    match row.chars().next() {
        None => false,
        Some('0' | '1' | ',' | ';' | '"') if !wkt::starts(row) => !resembles(line, row),
        _ if image::starts(row.as_bytes()) => true,
        Some('x' | 'X') => !line.split([' ', '.']).any(|word| word.eq_ignore_ascii_case("x")),
        Some(first) if first.is_alphabetic() => {
            wkt::starts(below) || row.get(..4).is_some_and(|it| it.eq_ignore_ascii_case("type"))
        }
        Some(_) => true,
    }
}

/// Whether `line` could be a damaged row, or the head of a table, above the `row` of digits.
fn resembles(line: &str, row: &str) -> bool {
    let line = line.trim();
    let bits = |field: &&str| {
        let field = field.trim().trim_matches('"');
        field.contains(['0', '1']) && field.trim_matches(['0', '1', '.']).is_empty()
    };
    if let Some(separator) = [';', '\t', ','].into_iter().find(|&it| row.trim_end().contains(it)) {
        let filled = line.split(separator).filter(|field| !field.trim_matches('"').is_empty());
        let filled = filled.count();
        let heads_columns = filled > 1 && filled == row.split(separator).count();
        return heads_columns || line.split(separator).any(|field| bits(&field));
    }
    let (width, words) = (row.split_whitespace().count(), line.split_whitespace().count());
    match width {
        1 => words == 1 && (line.matches(['0', '1']).count() > 1 || line.ends_with(['0', '1'])),
        _ => width == words || line.split_whitespace().filter(bits).count() > 1,
    }
}

/// The first line that is not blank, and what follows it.
fn first_line(text: &str) -> (&str, &str) {
    let text = from_first_row(text);
    text.split_at(text.find('\n').map_or(text.len(), |end| end + 1))
}

fn named_separator(line: &str) -> Option<char> {
    let line = line.trim_end_matches('\n').trim_start_matches('"');
    let (key, value) = line.split_at_checked(4)?;
    let separator = value.chars().next().filter(|it| ",;\t| ".contains(*it))?;
    let alone = value.trim_matches([separator, '"', ' ', '\t']).is_empty();
    (key.eq_ignore_ascii_case("sep=") && alone).then_some(separator)
}
