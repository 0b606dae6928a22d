//! Tables, as spreadsheets and GIS programs save them.
//!
//! The `csv` crate copies its fields, which loses their positions, and it would split WKT that is
//! not quoted.

pub mod corners;
pub mod geometries;
mod runs;

use super::rows::from_first_row;
use super::wkt;
use crate::io::text::comments::ERASED;

/// By rank: beside a semicolon or a tab, a comma is a decimal comma.
const SEPARATORS: [char; 5] = [';', '\t', '|', ',', ' '];
/// The rest of a wider line is one field.
const MOST_COLUMNS: usize = 10_000;

/// Whether `text` starts with the header of a table of corners or of geometries.
pub fn has_header(text: &str) -> bool {
    corners::has_header(text) || geometries::has_header(text)
}

pub(super) fn unquoted(field: &str) -> &str {
    let field = field.trim();
    field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map_or(field, str::trim)
}

/// A row's fields, as slices of the text, with their quotes. There is at least one.
type Record<'a> = Vec<&'a str>;

fn is_blank(record: &Record) -> bool {
    record.iter().all(|field| unquoted(field).is_empty())
}

/// The rows that are no comments. A run of spaces is one `separator`.
fn records(text: &str, separator: char) -> impl Iterator<Item = Record<'_>> + Clone {
    let mut rest = from_first_row(text);
    std::iter::from_fn(move || {
        while rest.starts_with(ERASED) {
            rest = rest.split_once('\n')?.1;
        }
        let mut record = Vec::new();
        if rest.is_empty() {
            return None;
        }
        loop {
            rest = rest.trim_start_matches(' ');
            let mark = if record.len() < MOST_COLUMNS { separator } else { '\n' };
            let kept = enclosed(rest);
            let end = rest[kept..].find([mark, '\n']).map_or(rest.len(), |end| kept + end);
            let (field, after) = rest.split_at(end);
            if separator != ' ' || !field.is_empty() || record.is_empty() {
                record.push(field);
            }
            rest = after.get(1..).unwrap_or(after);
            if after.is_empty() || after.starts_with('\n') {
                return Some(record);
            }
        }
    })
}

/// How many bytes at the start of a field are held together by quotes, or by the brackets of WKT.
fn enclosed(field: &str) -> usize {
    let bytes = field.as_bytes();
    if field.starts_with('"') {
        // A quote inside is doubled, so the one that closes is the second, fourth, ...
        let mut closing = memchr::memchr_iter(b'"', bytes).skip(1).step_by(2);
        return closing.find(|&at| bytes.get(at + 1) != Some(&b'"')).map_or(0, |at| at + 1);
    }
    if !field.starts_with(char::is_alphabetic) || !wkt::starts(super::rows::head(field, 64)) {
        return 0;
    }
    let mut depth = 0;
    let ends = |&byte: &u8| {
        depth += i64::from(byte == b'(') - i64::from(byte == b')');
        byte == b'\n' || depth == 0 && matches!(byte, b')' | b',' | b'\t' | b'|')
    };
    let end = bytes.iter().position(ends).unwrap_or(bytes.len());
    // `POLYGON EMPTY` has no brackets of its own.
    let mut empty = bytes[..end.min(64)].windows(6).take_while(|it| it[0] != b'(');
    empty.position(|it| it.eq_ignore_ascii_case(b"EMPTY;")).unwrap_or(end)
}
