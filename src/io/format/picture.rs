//! Pictures: rows of text with a character for each square, the last row being row 0.

use std::io::Write;

use super::rows::{Square, holds_only, numbered, push_plain_runs, push_runs, shown};
use crate::base::limits::LINES;
use crate::base::{Csr, Error, Result};
use crate::gallery::slant::is_slanted;
use crate::gallery::{self, Boundary, Drawing, Gallery, Model, Rectilinear, Vertex};
use crate::io::text::Position;

pub fn read(text: &str) -> Result<Drawing> {
    let rows = || numbered(text).map(|(y, row)| (y, row.trim_end()));
    // A second character for cells may well mean something else, such as a wall or a guard.
    let cell = rows().find_map(|(_, row)| row.chars().find(|&letter| is_cell(letter)));
    let mut runs = Vec::new();
    let plain = cell.and_then(|cell| u8::try_from(cell).ok());
    for (y, row) in rows() {
        if let Some(cell) = plain.filter(|&cell| holds_only(row, [cell, b'.', b' '])) {
            push_plain_runs(&mut runs, y, row.as_bytes(), cell)?;
            continue;
        }
        push_runs(&mut runs, y, row.char_indices(), |at, letter| {
            square(letter, cell)
                .ok_or_else(|| Position::of(text, &row[at..]).error(why(letter, cell)))
        })?;
    }
    Ok(Drawing::Cells { runs, y_down: false })
}

/// Where dots stand for empty squares, a space after every character is likely just a separator.
pub fn refuse_if_spaced_out(text: &str) -> Result<()> {
    let rows = || numbered(text).map(|(_, row)| row.trim_end());
    let spaced_out = rows().all(|row| row.chars().skip(1).step_by(2).all(|letter| letter == ' '));
    if spaced_out && rows().any(|row| row.contains(". ") || row.contains(" .")) {
        return Err(Error::input(
            "the picture has a space between all its characters; remove the spaces, or name the \
             format `picture` to read them as empty squares",
        ));
    }
    Ok(())
}

pub fn is_cell(letter: char) -> bool {
    matches!(letter, '#' | 'X' | 'x' | '*' | '1') || is_block(letter)
}

pub fn is_square(letter: char) -> bool {
    is_cell(letter) || letter == '▒' || square(letter, None).is_some()
}

fn is_block(letter: char) -> bool {
    matches!(letter, '█' | '▓' | '■' | '◼' | '⬛')
}

/// What `letter` draws in a picture whose cells are `cell`.
fn square(letter: char, cell: Option<char>) -> Option<Square> {
    match letter {
        '.' | ' ' | '·' => Some(Square::Empty),
        _ if cell.is_some_and(|cell| cell.eq_ignore_ascii_case(&letter)) => Some(Square::Cell),
        '0' if cell.is_none_or(|cell| cell == '1') => Some(Square::Empty),
        '░' | '□' | '◻' | '⬜' if cell.is_none_or(is_block) => Some(Square::Empty),
        _ => None,
    }
}

fn why(letter: char, cell: Option<char>) -> String {
    let (found, cell) = (shown(letter), shown(cell.unwrap_or('#')));
    let advice = match letter {
        '?' => "; `dagp design` fills the `?` of a gadget file",
        'A'..='Z' => "; if it is a port, `dagp gadget` reads the file",
        _ => "",
    };
    match is_cell(letter) {
        true => format!("the picture mixes {cell} and {found}; draw all cells with one character"),
        false => format!(
            "{found} is not a picture character here: {cell} is a cell, `.` or a space is empty, \
             and a comment line starts with `//`{advice}"
        ),
    }
}

/// Within what the reader takes.
const MAX_CHARACTERS: u128 = 500_000_000;

/// A picture starts at the origin.
pub fn write(gallery: &Gallery, out: &mut dyn Write) -> Result<()> {
    let mut walls = gallery.ids().map(|id| [id, gallery.next(id)].map(|end| gallery.point(end)));
    if let Some([from, to]) =
        walls.find(|[from, to]| is_slanted(from, to)).map(|it| it.map(gallery::shown))
    {
        return Err(Error::unsupported(format_args!(
            "a picture has square cells only, but the wall from {from} to {to} is slanted"
        )));
    }
    let has = |test: fn(Vertex) -> bool| gallery.vertices().find(|&vertex| test(vertex));
    if let Some(vertex) = has(|at| !at.x.is_whole() || !at.y.is_whole()) {
        return Err(Error::unsupported(format_args!(
            "a picture has whole coordinates only, but there is a vertex at {vertex}"
        )));
    }
    if let Some(vertex) = has(|at| at.x.min(at.y) < 0.into()) {
        return Err(Error::unsupported(format_args!(
            "a picture starts at (0, 0), so the vertex at {vertex} would have to move"
        )));
    }
    let gallery = &gallery.in_model(Model::Orthogonal)?;
    let [width, height] = far_corner(gallery.orthogonal("a picture")?);
    if (width + 1).saturating_mul(height) > MAX_CHARACTERS || height >= LINES.most as u128 {
        return Err(Error::limit(format!(
            "a picture of {width} by {height} cells is past the limit of {MAX_CHARACTERS} \
             characters or {} lines",
            LINES.most
        )));
    }
    write_rows(gallery, out)
}

/// Writes a picture of any size. The coordinates must be whole, and not negative.
pub fn write_rows(gallery: &Gallery, out: &mut dyn Write) -> Result<()> {
    let gallery = gallery.orthogonal("a picture")?;
    let [width, height] = far_corner(gallery).map(|side| side as usize);
    // Going down, each horizontal wall swaps cells and empty squares beneath it.
    let walls = gallery.ids().filter(|&id| id < gallery.across(id)).map(|id| {
        let ([start, y], [end, _]) = (gallery.position(id), gallery.position(gallery.across(id)));
        (y as usize, [start as usize, end as usize])
    });
    let walls = Csr::grouped(height + 1, walls.collect::<Vec<_>>().into_iter());
    let mut row = vec![b'.'; width];
    for y in (1..=height).rev() {
        for &[start, end] in &walls[y] {
            row[start..end]
                .iter_mut()
                .for_each(|square| *square = if *square == b'.' { b'#' } else { b'.' });
        }
        out.write_all(&row)?;
        out.write_all(b"\n")?;
    }
    Ok(())
}

fn far_corner(gallery: &Rectilinear) -> [u128; 2] {
    [&gallery.axes().xs, &gallery.axes().ys].map(|axis| axis[axis.len() - 1] as u128)
}
