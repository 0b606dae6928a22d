//! From rows of squares to runs of cells, for pictures, grids and maps.

use crate::base::Result;
use crate::base::limits::RUNS;
use crate::gallery::Run;
use crate::io::text::comments::ERASED;

/// What a character or a field draws.
#[derive(Clone, Copy, PartialEq)]
pub enum Square {
    Cell,
    Empty,
}

/// The lines that are no comments, from the last that is not blank upwards: row 0 comes first.
pub fn upwards(text: &str) -> impl Iterator<Item = &str> + Clone {
    let text = from_first_row(text);
    let end = text.trim_end().len();
    let end = text[end..].find('\n').map_or(text.len(), |more| end + more);
    let rows = text[..end].lines().rev().filter(|line| !line.starts_with(ERASED));
    rows.skip_while(|row| row.trim_end().is_empty())
}

/// The rows that are not blank with their y, from the top, so that the first error is found first.
pub fn numbered(text: &str) -> impl Iterator<Item = (i64, &str)> {
    let rows = from_first_row(text).lines().filter(|line| !line.starts_with(ERASED));
    let height = upwards(text).count() as i64;
    (0..height).rev().zip(rows).filter(|(_, row)| !row.trim_end().is_empty())
}

/// The lines that are neither blank nor comments, from the top.
pub fn filled(text: &str) -> impl Iterator<Item = &str> + Clone {
    from_first_row(text).lines().filter(|line| !line.trim_start().is_empty())
}

/// At most the first `bytes` of `text`, which bounds the work of recognising it.
pub fn head(text: &str, bytes: usize) -> &str {
    let end = (0..=bytes.min(text.len())).rfind(|&end| text.is_char_boundary(end));
    &text[..end.unwrap_or(0)]
}

/// `text` without the blank lines at its top.
pub fn from_first_row(text: &str) -> &str {
    let blank = text.len() - text.trim_start().len();
    &text[text[..blank].rfind('\n').map_or(0, |end| end + 1)..]
}

/// Adds the runs of row `y` and returns its width. `square` is not asked about a repeat.
pub fn push_runs<M: PartialEq + Copy, P>(
    runs: &mut Vec<Run>,
    y: i64,
    marks: impl Iterator<Item = (P, M)>,
    mut square: impl FnMut(P, M) -> Result<Square>,
) -> Result<usize> {
    let (mut x, mut open, mut previous) = (0, None, None);
    for (at, mark) in marks {
        if previous.replace(mark) != Some(mark) {
            match (square(at, mark)?, open) {
                (Square::Cell, None) => open = Some(x),
                (Square::Empty, Some(start)) => {
                    RUNS.push(runs, Run { y, start, end: x })?;
                    open = None;
                }
                _ => {}
            }
        }
        x += 1;
    }
    open.map_or(Ok(()), |start| RUNS.push(runs, Run { y, start, end: x }))?;
    Ok(x as usize)
}

pub fn holds_only(row: &str, [a, b, c]: [u8; 3]) -> bool {
    // With no early exit, this compiles to vector instructions.
    row.bytes().fold(true, |all, byte| all & ((byte == a) | (byte == b) | (byte == c)))
}

/// Adds the runs of a row in which every byte but `cell` is an empty square, 64 squares at a time.
pub fn push_plain_runs(runs: &mut Vec<Run>, y: i64, row: &[u8], cell: u8) -> Result<()> {
    let (mut open, mut carry) = (None, 0);
    for (first, squares) in (0..).step_by(64).zip(row.chunks(64)) {
        let mut flags = [0_u8; 64];
        flags.iter_mut().zip(squares).for_each(|(flag, &square)| *flag = u8::from(square == cell));
        // The product gathers the lowest bits of eight bytes in its highest byte.
        let gathered = |eight| u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        let cells =
            flags.as_chunks().0.iter().rfold(0, |cells, &eight| cells << 8 | gathered(eight));
        let mut changes = cells ^ (cells << 1 | carry);
        carry = cells >> 63;
        while changes != 0 {
            let x = first + i64::from(changes.trailing_zeros());
            changes &= changes - 1;
            match open.take() {
                Some(start) => RUNS.push(runs, Run { y, start, end: x })?,
                None => open = Some(x),
            }
        }
    }
    open.map_or(Ok(()), |start| RUNS.push(runs, Run { y, start, end: row.len() as i64 }))
}

/// A character for a message, with its code where it may be invisible or look like another.
pub fn shown(letter: char) -> String {
    match letter {
        '\t' => "a tab".to_owned(),
        ' ' => "a space".to_owned(),
        _ if letter.is_ascii_graphic() => format!("`{letter}`"),
        _ if letter.is_control() => format!("U+{:04X}", u32::from(letter)),
        _ => format!("`{letter}` (U+{:04X})", u32::from(letter)),
    }
}
