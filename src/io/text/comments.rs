//! Comment lines, which start with `//` or `#`.

use std::ops::Range;

/// Starts a line that was a comment. Decoded text has none of its own. To a reader of words it is
/// a space, and a reader of rows tells such a line from a blank one.
pub(crate) const ERASED: char = '\r';

/// Whether `line` is a comment in a text that is not drawn with `#`.
pub(crate) fn is_comment(line: &str) -> bool {
    let line = line.trim();
    let Some(rest) = line.strip_prefix('#') else { return line.starts_with("//") };
    match rest.chars().next() {
        None | Some(' ' | '\t' | '#' | '!' | '-' | '=') => true,
        // Not a spreadsheet's `#N/A` or `#REF!`, nor a table's row such as `#a,0,0`.
        Some(first) if first.is_alphabetic() => {
            let field = rest.split([',', ';', '\t']).next().unwrap_or(rest);
            let is_error = !field.contains(char::is_lowercase) && field.contains(['/', '!', '?']);
            let is_row = field != rest && rest.contains(|it: char| it.is_ascii_digit());
            !is_error && !is_row && !rest.contains('#')
        }
        Some(_) => false,
    }
}

/// Erases the comment lines from the byte `from` on, which starts a line. Positions stay true.
pub(crate) fn erased(text: String, from: usize, with_hashes: bool) -> String {
    let text = erased_at(text, from, "//");
    if with_hashes { erased_at(text, from, "#") } else { text }
}

fn erased_at(text: String, mut from: usize, mark: &str) -> String {
    let finder = memchr::memmem::Finder::new(mark);
    if finder.find(&text.as_bytes()[from..]).is_none() {
        return text;
    }
    let mut bytes = text.into_bytes();
    let (mut counted, mut is_quoted) = (from, false);
    while let Some(at) = finder.find(&bytes[from..]).map(|at| from + at) {
        let start = memchr::memrchr(b'\n', &bytes[..at]).map_or(0, |end| end + 1);
        from = memchr::memchr(b'\n', &bytes[at..]).map_or(bytes.len(), |end| at + end);
        let is_first = bytes[start..at].trim_ascii().is_empty();
        if is_first && str::from_utf8(&bytes[start..from]).is_ok_and(is_comment) {
            is_quoted ^= has_odd_quotes(&bytes[counted..start]);
            counted = start;
            // The line ends a table's field that has line breaks.
            if is_quoted && has_odd_quotes(&bytes[start..from]) {
                continue;
            }
            bytes[start..from].fill(b' ');
            bytes[start] = ERASED as u8;
        }
    }
    String::from_utf8(bytes).expect("whole lines were erased")
}

pub(crate) fn has_odd_quotes(bytes: &[u8]) -> bool {
    memchr::memchr_iter(b'"', bytes).count() % 2 == 1
}

/// Overwrites the bytes in `range` with spaces, but for line ends, so that positions stay true.
pub(crate) fn blanked(text: String, range: Range<usize>) -> String {
    if range.is_empty() {
        return text;
    }
    let mut bytes = text.into_bytes();
    bytes[range].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
    String::from_utf8(bytes).expect("whole characters were blanked")
}
