//! From a row of characters to runs of cells, for pictures and maps.

use super::Run;

/// What a character draws.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Square {
    Cell,
    Empty,
}

/// Adds the runs of row `y` and returns its width, or else the first unknown character with its
/// byte offset.
pub(super) fn push_runs(
    runs: &mut Vec<Run>,
    y: i64,
    row: &str,
    square: impl Fn(char) -> Option<Square>,
) -> Result<usize, (usize, char)> {
    let (mut x, mut open, mut previous) = (0, None, None);
    for (at, letter) in row.char_indices() {
        if previous.replace(letter) != Some(letter) {
            match square(letter).ok_or((at, letter))? {
                Square::Cell => open = open.or(Some(x)),
                Square::Empty => runs.extend(open.take().map(|start| Run { y, start, end: x })),
            }
        }
        x += 1;
    }
    runs.extend(open.map(|start| Run { y, start, end: x }));
    Ok(x as usize)
}

/// A character for a message, with its code where it may be invisible or look like another.
pub(super) fn shown(letter: char) -> String {
    match letter {
        '\t' => "a tab".to_owned(),
        ' ' => "a space".to_owned(),
        _ if letter.is_ascii_graphic() => format!("`{letter}`"),
        _ if letter.is_control() => format!("U+{:04X}", u32::from(letter)),
        _ => format!("`{letter}` (U+{:04X})", u32::from(letter)),
    }
}
