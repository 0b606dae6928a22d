//! `.pol`, `.poly` and `.line`: rings written as a count and that many points.
//!
//! The three look alike, so a file is first split into rings by its counts alone. That is cheap
//! enough to try in every layout.

mod split;

pub use split::{Ring, has_point_a_line, split, starts_open};

use std::io::Write;

use super::polygons::polygons;
use super::words::Words;
use crate::base::{Error, ErrorKind, Result};
use crate::gallery::slant::{is_slanted, slanted_in_ring};
use crate::gallery::{Drawing, Gallery, Model, Point, WholeRings};
use crate::io::text::Position;

/// How the rings follow one another.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// A ring, then optionally the number of holes and the holes.
    Pol,
    /// One ring a line; or, as Salzburg has it, the count and each point on a line of its own.
    Poly,
    /// Rings that end on their first point.
    Line,
}

/// Takes the `rings` of this layout, if the text has been split already.
pub fn read(text: &str, layout: Layout, rings: Option<Vec<Ring>>, model: Model) -> Result<Drawing> {
    let rings = rings.map_or_else(|| split(text, layout, model), Ok)?;
    match whole_points(text, &rings) {
        Some(whole) => Ok(Drawing::WholeRings(whole)),
        None => points(text, &rings, model).map(Drawing::Rings),
    }
}

/// The points, if all coordinates are written as plain whole numbers.
fn whole_points(text: &str, rings: &[Ring]) -> Option<WholeRings> {
    let lengths: Vec<_> = rings.iter().map(|ring| ring.points).collect();
    let mut points = Vec::new();
    points.try_reserve_exact(lengths.iter().sum()).ok()?;
    for ring in rings {
        let mut words = Words::new(&text[ring.start..]);
        for _ in 0..ring.points {
            points.push([words.next_whole()?, words.next_whole()?]);
        }
    }
    Some(WholeRings { points, lengths })
}

pub fn points(text: &str, rings: &[Ring], model: Model) -> Result<Vec<Vec<Point>>> {
    let mut read = Vec::with_capacity(rings.len());
    for ring in rings {
        let mut words = Words::new(&text[ring.start..]);
        let pairs = std::iter::from_fn(|| Some([words.next()?, words.next()?]));
        // Splitting has shown that the count is true.
        let mut points = Vec::with_capacity(ring.points);
        let outcome = pairs.take(ring.points).try_for_each(|pair| {
            points.push(point(text, pair, model)?);
            Ok::<_, Error>(())
        });
        read.push(points);
        outcome.map_err(|error| match error.kind() {
            ErrorKind::Limit if model == Model::Orthogonal => first_slant(&read).unwrap_or(error),
            _ => error,
        })?;
    }
    Ok(read)
}

/// General polygons often have very long fractions, and rounding those would not make a gallery.
fn first_slant(rings: &[Vec<Point>]) -> Option<Error> {
    (1..).zip(rings).find_map(|(number, ring)| {
        let index = ring.windows(2).position(|edge| is_slanted(&edge[0], &edge[1]))?;
        Some(slanted_in_ring(ring, index).at(format_args!("ring {number}")))
    })
}

fn point(text: &str, [x, y]: [&str; 2], model: Model) -> Result<Point> {
    let number =
        |word: &str| model.coordinate(word).map_err(|error| error.at(Position::of(text, word)));
    Ok([number(x)?, number(y)?])
}

/// Writes each shell and then its holes. `.pol` has every number as a fraction, as its library does.
pub fn write(gallery: &Gallery, layout: Layout, out: &mut dyn Write) -> Result<()> {
    let polygons = polygons(gallery);
    if layout == Layout::Pol && polygons.len() > 1 {
        return Err(Error::unsupported(format_args!(
            ".pol has one outer ring, but the gallery has {} parts; JSON keeps them",
            polygons.len()
        )));
    }
    let is_line = layout == Layout::Line;
    for (index, ring) in polygons.iter().flatten().enumerate() {
        write!(out, "{}", ring.len() + usize::from(is_line))?;
        for &[x, y] in ring.iter().chain(is_line.then(|| &ring[0])) {
            match layout {
                Layout::Pol => [x, y].iter().try_for_each(|value| {
                    let (numerator, denominator) = value.to_big().into_raw();
                    write!(out, " {numerator}/{denominator}")
                }),
                Layout::Poly => write!(out, " {x} {y}"),
                Layout::Line => write!(out, "\n{x} {y}"),
            }?;
        }
        writeln!(out)?;
        if layout == Layout::Pol && index == 0 && polygons[0].len() > 1 {
            writeln!(out, "{}", polygons[0].len() - 1)?;
        }
    }
    Ok(())
}
