//! Moving AI maps: a header, then rows from y = 0 downwards.

use super::picture;
use super::rows::{Square, filled, head, push_runs, shown, upwards};
use crate::base::{Result, excerpt};
use crate::gallery::Drawing;
use crate::io::text::Position;
use crate::io::text::comments::ERASED;

/// Whether `text` starts with a line of the header.
pub fn starts(text: &str) -> bool {
    let mut words = head(text.trim_start(), 100).split_whitespace();
    let (word, value) = (words.next().unwrap_or("").to_ascii_lowercase(), words.next());
    let is_size = value.is_some_and(|value| value.parse::<usize>().is_ok());
    word == "type" || is_size && (word == "height" || word == "width")
}

/// Whether `text` ends with the rows of a map. If it is `named` one, they need have no obstacle.
pub fn ends(text: &str, named: bool) -> bool {
    // Other simulators mark stations and robots with small letters.
    let is_mark = |letter: char| square(letter).is_some() || "ersw".contains(letter);
    let mut rows = upwards(text).map(str::trim).take_while(|row| row.chars().all(is_mark));
    let is_picture = || {
        text.contains(picture::is_cell)
            && filled(text).all(|row| row.trim().chars().all(picture::is_square))
    };
    match named {
        true => rows.next().is_some() && !text.contains('#') && !is_picture(),
        false => rows.any(|row| row.contains('@') || row.contains('T') && row.contains('.')),
    }
}

pub fn read(text: &str) -> Result<Drawing> {
    if !starts(text) {
        return Err(Position::of(text, text.trim_start()).error(
            "the Moving AI header is missing; a map has the lines `type octile`, `height H`, \
             `width W` and `map` above its rows, and nothing else",
        ));
    }
    let mut lines = text.trim().lines().filter(|it| !it.starts_with(ERASED)).map(str::trim_end);
    let [height, width] = header(text, &mut lines)?;
    let mut runs = Vec::new();
    for y in 0..height {
        let row = lines.next().ok_or_else(|| {
            Position::end(text)
                .error(format_args!("the map ends after {y} rows, but its height is {height}"))
        })?;
        let found = push_runs(&mut runs, y as i64, row.char_indices(), |at, letter| {
            square(letter).ok_or_else(|| {
                Position::of(text, &row[at..]).error(format_args!(
                    "{} is not a map character: `.`, `G`, `S` and `E` are floor, \
                 and `@`, `O`, `T` and `W` are not",
                    shown(letter)
                ))
            })
        })?;
        if found != width {
            return Err(Position::of(text, &row[found.min(width)..])
                .error(format_args!("the row has {found} squares, but the width is {width}")));
        }
    }
    match lines.find(|line| !line.is_empty()) {
        Some(extra) => Err(Position::of(text, extra)
            .error(format_args!("the map goes on, but its height is {height}"))),
        None => Ok(Drawing::Cells { runs, y_down: true }),
    }
}

/// Reads up to the line `map`, and returns the height and the width.
fn header<'a>(text: &str, lines: impl Iterator<Item = &'a str>) -> Result<[usize; 2]> {
    let (mut height, mut width) = (None, None);
    for line in lines.map(str::trim_start).filter(|line| !line.is_empty()) {
        let position = Position::of(text, line);
        let (word, value) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let (word, value) = (excerpt(word).to_ascii_lowercase(), value.trim_start());
        let size = match word.as_str() {
            "type" => continue,
            "height" => &mut height,
            "width" => &mut width,
            "map" if value.is_empty() => {
                let missing = |name| position.error(format_args!("the header gives no {name}"));
                let height = height.ok_or_else(|| missing("height"))?;
                return Ok([height, width.ok_or_else(|| missing("width"))?]);
            }
            _ => {
                return Err(position.error(format_args!(
                    "`{}` is not a line of a map's header: `type`, `height`, `width`, then `map`",
                    excerpt(line)
                )));
            }
        };
        let value = value.parse().map_err(|_| {
            Position::of(text, line).error(format_args!("`{}` is not a {word}", excerpt(value)))
        })?;
        if size.replace(value).is_some() {
            return Err(position.error(format_args!("the header gives the {word} twice")));
        }
    }
    Err(Position::end(text).error("the header ends without the line `map`"))
}

fn square(letter: char) -> Option<Square> {
    match letter {
        '.' | 'G' | 'S' | 'E' => Some(Square::Cell),
        '@' | 'O' | 'T' | 'W' => Some(Square::Empty),
        _ => None,
    }
}
