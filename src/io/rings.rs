//! Tells counted rings from rows of digits, and their three layouts from one another.

use super::format::Format;
use super::format::counted::{Layout, Ring, has_point_a_line, points, split, starts_open};
use super::format::rows::upwards;
use super::recognise::Recognised;
use crate::base::{Error, Result};
use crate::gallery::slant::is_slanted;
use crate::gallery::{Model, Point, Polygon};

const LAYOUTS: [(Format, Layout); 3] =
    [(Format::Pol, Layout::Pol), (Format::Poly, Layout::Poly), (Format::Line, Layout::Line)];

/// Whether the first word of `text` is the count of a ring.
pub(super) fn starts(text: &str, suggested: Option<Format>, model: Model) -> bool {
    let word =
        text.split_whitespace().next().filter(|it| it.starts_with(|it| matches!(it, '1'..='9')));
    // No ring has a count of 0 or 1.
    let Some(word) =
        word.filter(|&it| it != "1" && !it.starts_with("1.") && !it.contains([',', ';']))
    else {
        return false;
    };
    let has_coordinates = |row: &str| row.contains(|it| matches!(it, '2'..='9'));
    if has_coordinates(word) {
        return true;
    }
    // A word such as 100 is a count or a row. In rows of one word, counts add up only by chance.
    let has_pairs = upwards(text).any(|row| row.trim().contains([' ', '\t']));
    let has_coordinates = || upwards(text).any(has_coordinates);
    let named_rings = LAYOUTS.iter().any(|&(format, _)| Some(format) == suggested);
    has_pairs && has_coordinates()
        || match counted(text, suggested, model) {
            Ok(_) => has_pairs || has_coordinates(),
            Err(_) if has_pairs => named_rings && text.contains('0'),
            Err(_) => named_rings && upwards(text).nth(1).is_none(),
        }
}

/// Whether `text` is counted rings that bound a gallery, which chance hardly brings about.
pub(super) fn are_sound(text: &str, model: Model) -> bool {
    let Ok((_, Some(rings))) = counted(text, None, model) else { return false };
    points(text, &rings, model).is_ok_and(|rings| plausible(rings, Model::Euclidean))
}

/// The format whose counts add up. If none does, the error is that of the likeliest.
pub(super) fn counted(text: &str, suggested: Option<Format>, model: Model) -> Result<Recognised> {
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
        // With a point a line, `.poly` would find the same rings again.
        if format == Format::Poly && readings.iter().any(|(earlier, _)| *earlier == Format::Line) {
            continue;
        }
        match split(text, layout, model) {
            // The layouts differ only in what follows the first ring.
            Ok(rings) if rings.len() == 1 => return Ok((format, Some(rings))),
            Ok(rings) if readings.iter().any(|(_, earlier)| *earlier == rings) => {}
            Ok(rings) => readings.push((format, rings)),
            Err(error) => failures.push((format, error)),
        }
    }
    let Some(&(likeliest, _)) = readings.first() else {
        let is_salzburg =
            suggested != Some(Format::Line) && has_point_a_line(text) && starts_open(text);
        if is_salzburg && failures[0].0 == Format::Line {
            failures.retain(|(format, _)| *format == Format::Poly);
        }
        let (format, error) = failures.swap_remove(0);
        return Err(error.at(format_args!("read as .{format}")));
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
        Model::Euclidean => Polygon::new(rings, &[], &mut Vec::new()).is_ok(),
    }
}

fn orthogonal(rings: &[Vec<Point>]) -> bool {
    let straight = |(from, to): (&Point, &Point)| !is_slanted(from, to);
    let walled = |ring: &[Point]| ring.iter().zip(ring.iter().cycle().skip(1)).all(straight);
    rings.iter().all(|ring| ring.len() >= 4 && walled(ring))
}
