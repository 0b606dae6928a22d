//! Grids in brackets, as NumPy and Python print them.

use super::grid::{not_a_field, square, truth};
use super::rows::{head, push_runs};
use crate::base::Result;
use crate::gallery::Drawing;
use crate::io::text::Position;

/// Whether `text` starts with such a row. Pairs with commas are points, as in JSON.
pub fn starts(text: &str) -> bool {
    let Some((is_call, rows)) = opened(text) else { return false };
    let Some(row) = rows.trim_start().strip_prefix('[') else { return false };
    let row = head(row, 1 << 12).split(']').next().unwrap_or(row);
    let is_field = |it: &str| it == "..." || square(it).or_else(|| truth(it)).is_some();
    let count = fields(row).count();
    is_call || count > 0 && (count != 2 || !row.contains(',')) && fields(row).take(64).all(is_field)
}

/// Whether a call such as `array(` comes first, and what follows the outer `[`.
fn opened(text: &str) -> Option<(bool, &str)> {
    let text = text.trim_start();
    let call =
        ["array(", "np.array(", "matrix(", "tensor("].iter().find_map(|it| text.strip_prefix(it));
    Some((call.is_some(), call.unwrap_or(text).strip_prefix('[')?))
}

fn fields(row: &str) -> impl Iterator<Item = &str> {
    row.split(is_gap).filter(|field| !field.is_empty())
}

fn is_gap(letter: char) -> bool {
    letter == ',' || letter.is_whitespace()
}

/// For a text that [`starts`] as an array. A row may run over several lines.
pub fn read(text: &str) -> Result<Drawing> {
    if let Some(at) = text.find("...") {
        return Err(Position::at(text, at).error(
            "`...` stands for squares that were not printed; write the array with savetxt",
        ));
    }
    let (is_call, mut rest) = opened(text).expect("it starts as an array");
    let cut_off = || Position::end(text).error("the array is cut off");
    let (mut runs, mut height) = (Vec::new(), 0);
    while let Some(opened) = rest.trim_start_matches(is_gap).strip_prefix('[') {
        let (row, below) = opened.split_once(']').ok_or_else(cut_off)?;
        push_runs(&mut runs, height, fields(row).map(|field| ((), field)), |(), field| {
            square(field).or_else(|| truth(field)).ok_or_else(|| not_a_field(text, field))
        })?;
        (rest, height) = (below, height + 1);
    }
    let rest = rest.trim_start_matches(is_gap);
    let is_end = |end: &str| match is_call {
        // Such as `, dtype=uint8)`.
        true => end.ends_with(')') && !end.contains(['[', ']']),
        false => end.is_empty(),
    };
    match rest.strip_prefix(']').map(str::trim) {
        Some(end) if is_end(end) => {}
        _ if rest.is_empty() => return Err(cut_off()),
        _ => {
            return Err(Position::of(text, rest)
                .error("expected a row, or the end of the array and of the input"));
        }
    }
    runs.iter_mut().for_each(|run| run.y = height - 1 - run.y);
    Ok(Drawing::Cells { runs, y_down: false })
}
