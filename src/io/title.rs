//! What may stand round the content: comments, a title, and a spreadsheet's `sep=` line.

use super::format::rows::{from_first_row, head};
use super::format::table::{self, geometries};
use super::format::{array, grid, image, map, picture, wkt};
use super::text::{Position, comments};
use crate::base::Number;

/// In bytes. A longer line is no title.
const LONGEST: usize = 400;

/// A result without its comments and title.
pub(super) fn bare(text: String) -> String {
    blanked(text, &mut Vec::new()).0
}

/// Overwrites all but the content with spaces, so that positions in messages stay true.
/// Also returns the separator that a `sep=` line names.
pub(super) fn blanked(text: String, notices: &mut Vec<String>) -> (String, Option<char>) {
    let is_drawn = is_drawn_with_hashes(&text);
    let is_comment = |line: &str| match line.trim().strip_prefix('#') {
        Some(rest) if is_drawn => rest.starts_with(' ') && is_title(rest),
        _ => comments::is_comment(line),
    };
    let mut doubtful = None;
    let mut doubt = |line: &str| {
        if is_drawn && line.trim_start().starts_with('#') {
            doubtful.get_or_insert_with(|| Position::of(&text, line).line());
        }
    };
    let offset = |part: &str| Position::of(&text, part).offset();
    let (mut rest, mut separator, mut titled) = (&text[..], None, false);
    loop {
        let (line, below) = first_line(rest);
        // NumPy writes the names of the columns as a comment.
        let names = line.strip_prefix('#').map(|names| &text[offset(names)..]);
        if let Some(named) = named_separator(line).filter(|_| separator.is_none()) {
            separator = Some(named);
        } else if let Some(names) = names.filter(|it| !is_drawn && table::has_header(it)) {
            // A lone `#` is the name of the first column.
            if !table::has_header(rest) {
                rest = names;
            }
            break;
        } else if is_comment(line) || is_padding(line) {
            doubt(line);
        } else if titled
            || !is_title(line)
            || starts_content(rest)
            || !heads(line, below, is_comment)
        {
            break;
        } else {
            titled = true;
        }
        rest = below;
    }
    // Between the rows of a picture, or inside XML, such a line may be content.
    let is_markup = rest.trim_start().starts_with('<');
    let may_end_field =
        |line: &str| !is_markup && !is_drawn && comments::has_odd_quotes(line.as_bytes());
    let is_spare = |line: &&str| line.trim().is_empty() || is_comment(line) && !may_end_field(line);
    let below = rest.lines().rev().take_while(is_spare);
    let end = below.inspect(|line| doubt(line)).last().map_or(text.len(), offset);
    notices.extend(doubtful.map(|line| format!("line {line} is read as a comment, not as a row")));
    let (start, length) = (offset(rest), text.len());
    let text = comments::blanked(comments::blanked(text, 0..start), end..length);
    (if is_markup { text } else { comments::erased(text, start, !is_drawn) }, separator)
}

/// Whether a line that starts with `#` may be a row, as the text is a picture.
fn is_drawn_with_hashes(text: &str) -> bool {
    let is_row = |line: &str| line.contains('#') && line.chars().all(|it| "#. ·".contains(it));
    let lines = head(text, 1 << 16).lines().map(str::trim);
    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with("//")).take(200);
    let (mut has_rows, mut has_remarks, mut titled) = (false, false, false);
    while let Some(line) = lines.next() {
        if !line.starts_with('#') && (std::mem::replace(&mut titled, true) || !is_title(line)) {
            let is_picture = line.starts_with(['.', '·'])
                || line.chars().all(|it| picture::is_square(it) && !it.is_ascii_digit());
            // Rows of `#` round a remark are its frame. A size may stand above a picture.
            let is_next_a_row = || lines.take(2).any(|line| line != "#" && is_row(line));
            return is_picture || has_rows && !has_remarks || is_next_a_row();
        }
        has_rows |= is_row(line) && line != "#";
        has_remarks |= line.starts_with('#')
            && line.contains(char::is_alphanumeric)
            && comments::is_comment(line);
        if has_rows && !has_remarks && line.contains('.') {
            break;
        }
    }
    has_rows || !has_remarks || head(text, 1 << 16).lines().any(|line| line.trim() == "#")
}

/// Whether `text` starts with words that belong to a format.
fn starts_content(text: &str) -> bool {
    wkt::starts(text.trim_start())
        || array::starts(text)
        || table::has_header(text)
        || geometries::starts_with_row(text)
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
fn heads(line: &str, mut below: &str, is_comment: impl Fn(&str) -> bool) -> bool {
    let row = loop {
        let (row, further) = first_line(below);
        if !is_comment(row) && !is_padding(row) && named_separator(row).is_none() {
            break row.trim_start();
        }
        below = further;
    };
    match row.chars().next() {
        None => false,
        _ if starts_content(below) || geometries::is_table(below) => true,
        Some('0' | '1' | ',' | ';' | '"') => !resembles(line, row),
        Some('2'..='9' | '-') if row.contains([',', ';']) => !resembles(line, row),
        _ if image::starts(row.as_bytes()) => true,
        Some('x' | 'X') => !line.split([' ', '.']).any(|word| word.eq_ignore_ascii_case("x")),
        Some(first) if first.is_alphabetic() => {
            map::starts(below) && !map::starts(line)
                || grid::starts_with_words(below)
                || row.get(..4).is_some_and(|it| it.eq_ignore_ascii_case("type"))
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

/// A spreadsheet's empty row.
fn is_padding(line: &str) -> bool {
    line.starts_with([',', ';']) && line.trim_end().chars().all(|it| it == ',' || it == ';')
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
