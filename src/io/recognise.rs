//! Tells a file's format from its content, helped by its extension.

use std::path::Path;

use super::format::counted::{Layout, Ring, points, split};
use super::format::rows::upwards;
use super::format::{Format, grid, image, ipe, picture, wkt};
use super::text::Position;
use crate::base::{Error, Result, excerpt};
use crate::gallery::slant::is_slanted;
use crate::gallery::{Model, Point, Polygon};

const LAYOUTS: [(Format, Layout); 3] =
    [(Format::Pol, Layout::Pol), (Format::Poly, Layout::Poly), (Format::Line, Layout::Line)];

/// The format that the name suggests, looking past `.xz` and `.gz`.
pub(super) fn by_extension(path: &Path) -> Option<Format> {
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    match name.trim_end_matches(".xz").trim_end_matches(".gz").rsplit_once('.')?.1 {
        "txt" => Some(Format::Picture),
        "csv" | "tsv" => Some(Format::Grid),
        "png" | "pbm" | "pgm" | "ppm" | "pnm" => Some(Format::Image),
        "geojson" => Some(Format::Json),
        extension => extension.parse().ok(),
    }
}

/// A format, and the counted rings if those had to be found to tell it.
pub(super) type Recognised = (Format, Option<Vec<Ring>>);

/// The content decides. What fits no format goes to the `suggested` one, which says what is wrong.
pub(super) fn format(text: &str, suggested: Option<Format>, model: Model) -> Result<Recognised> {
    let start = text.trim_start();
    let first_word = start.split(char::is_whitespace).next().unwrap_or(start);
    let format = match start.as_bytes() {
        _ if ipe::starts(start) => Ok(Format::Ipe),
        _ if image::starts(start.as_bytes()) => Ok(Format::Image),
        [b'<', ..] => Ok(Format::GraphMl),
        [b'{' | b'[', ..] => Ok(Format::Json),
        _ if wkt::starts(start) => Ok(Format::Wkt),
        [b'0'..=b'9', ..] => return digits(text, first_word, suggested, model),
        [b',' | b';', ..] | [b'"', b'0' | b'1' | b'"', ..] | [b'-', b'0', ..] => Ok(Format::Grid),
        _ if first_word.eq_ignore_ascii_case("type") => Ok(Format::Map),
        [b'.', ..] if !start.contains(picture::is_cell) => Ok(suggested.unwrap_or(Format::Picture)),
        // A spreadsheet's error value, such as #N/A.
        [b'#', b'A'..=b'Z', ..] if suggested == Some(Format::Grid) => Ok(Format::Grid),
        _ if start.starts_with(picture::is_square) => Ok(Format::Picture),
        // A damaged first row, whose error the picture's reader words best.
        _ if suggested.is_none() && start.contains('#') => Ok(Format::Picture),
        _ => suggested.ok_or_else(|| {
            Position::of(text, start).error(format_args!(
                "`{}` is not how any known format starts: {}",
                excerpt(first_word),
                Format::all_names()
            ))
        }),
    };
    Ok((format?, None))
}

/// Counted rings, a grid, or a picture of 0 and 1.
fn digits(
    text: &str,
    first_word: &str,
    suggested: Option<Format>,
    model: Model,
) -> Result<Recognised> {
    let squares = || (if grid::is_grid(text) { Format::Grid } else { Format::Picture }, None);
    // No ring has a count of 0 or 1.
    let is_bit = first_word == "1" || first_word.starts_with("1.") || first_word.starts_with('0');
    if is_bit || first_word.contains([',', ';']) {
        return Ok(squares());
    }
    let rings = counted(text, suggested, model);
    if !first_word.starts_with('1') || first_word.contains(|letter| matches!(letter, '2'..='9')) {
        return rings;
    }
    // A word such as 100 is a count or a row. In rows of one word, counts add up only by chance.
    let has_pairs = upwards(text).any(|row| row.trim().contains([' ', '\t']));
    let has_coordinates = || upwards(text).any(|row| row.contains(|it| matches!(it, '2'..='9')));
    let named_rings = LAYOUTS.iter().any(|&(format, _)| Some(format) == suggested);
    let is_rings = match rings {
        Ok(_) => has_pairs || has_coordinates(),
        Err(_) if has_pairs => has_coordinates() || named_rings && text.contains('0'),
        Err(_) => named_rings && upwards(text).nth(1).is_none(),
    };
    if is_rings { rings } else { Ok(squares()) }
}

/// The format whose counts add up. If none does, the error is that of the likeliest.
fn counted(text: &str, suggested: Option<Format>, model: Model) -> Result<Recognised> {
    let first_line = text.trim_start().lines().next().unwrap_or(text);
    let by_looks = match first_line.split_ascii_whitespace().nth(1) {
        _ if memchr::memchr(b'/', text.as_bytes()).is_some() => Format::Pol,
        Some(_) => Format::Poly,
        None => Format::Line,
    };
    let mut layouts = LAYOUTS;
    layouts.sort_by_key(|&(format, _)| (Some(format) != suggested, format != by_looks));

    let (mut readings, mut failures) = (Vec::<(Format, Vec<Ring>)>::new(), Vec::new());
    for (format, layout) in layouts {
        match split(text, layout, model) {
            // The layouts differ only in what follows the first ring.
            Ok(rings) if rings.len() == 1 => return Ok((format, Some(rings))),
            Ok(rings) if readings.iter().any(|(_, earlier)| *earlier == rings) => {}
            Ok(rings) => readings.push((format, rings)),
            Err(error) => failures.push(error.at(format_args!("read as .{format}"))),
        }
    }
    let Some(&(likeliest, _)) = readings.first() else {
        return Err(failures.swap_remove(0));
    };
    if readings.len() > 1 {
        readings
            .retain(|(_, rings)| points(text, rings, model).is_ok_and(|it| plausible(it, model)));
    }
    match &mut readings[..] {
        [] => Ok((likeliest, None)),
        [(format, rings)] => Ok((*format, Some(std::mem::take(rings)))),
        [(one, _), (other, _), ..] => Err(Error::input(format!(
            "the input has different rings as .{one} and as .{other}; name its format"
        ))),
    }
}

/// Whether `rings` could be what the file means.
fn plausible(rings: Vec<Vec<Point>>, model: Model) -> bool {
    match model {
        Model::Orthogonal => orthogonal(&rings),
        Model::Euclidean => Polygon::new(rings, &[]).is_ok(),
    }
}

fn orthogonal(rings: &[Vec<Point>]) -> bool {
    let straight = |(from, to): (&Point, &Point)| !is_slanted(from, to);
    let walled = |ring: &[Point]| ring.iter().zip(ring.iter().cycle().skip(1)).all(straight);
    rings.iter().all(|ring| ring.len() >= 4 && walled(ring))
}
