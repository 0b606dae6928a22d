//! `.pol`, `.poly` and `.line`: rings written as a count and that many points.
//!
//! The three look alike, so a file is first split into rings by its counts alone. That is cheap
//! enough to try in every layout.

use std::fmt::Display;
use std::io::Write;

use super::polygons::polygons;
use super::words::Words;
use crate::base::limits::{POINTS, RINGS};
use crate::base::{Error, ErrorKind, Result, excerpt};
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

/// A ring whose points are known to be there, but have not been read.
#[derive(PartialEq)]
pub struct Ring {
    /// The byte offset just after the count.
    start: usize,
    points: usize,
}

pub fn split(text: &str, layout: Layout, model: Model) -> Result<Vec<Ring>> {
    let mut splitter = Splitter { text, layout, model, rings: Vec::new(), points: 0 };
    match layout {
        Layout::Pol => splitter.outer_ring_and_holes()?,
        Layout::Poly if has_point_a_line(text) => splitter.points_on_lines()?,
        Layout::Poly => text.trim().lines().try_for_each(|line| splitter.ring_on_line(line))?,
        Layout::Line => {
            let mut words = Words::new(text);
            while let Some(count) = words.next() {
                splitter.ring(count, &mut words)?;
            }
        }
    }
    Ok(splitter.rings)
}

/// Whether the first count stands alone on its line.
pub fn has_point_a_line(text: &str) -> bool {
    let mut words = Words::new(text);
    words.next().is_some() && words.ends_line() && words.next().is_some()
}

/// Whether the first ring has all its points, and does not end on its first.
pub fn starts_open(text: &str) -> bool {
    let mut words = Words::new(text);
    let count = words.next().and_then(|count| count.parse::<u32>().ok()).unwrap_or(0);
    let (first, wanted) = (words.clone(), 2 * count as usize);
    count > 0 && words.pass(wanted) == wanted && !is_closed(first, &words)
}

/// Whether the point after `first` is written as the one before `last` is.
fn is_closed(first: Words, last: &Words) -> bool {
    let [y, x] = two(last.passed());
    two(first) == [x, y]
}

struct Splitter<'a> {
    text: &'a str,
    layout: Layout,
    model: Model,
    rings: Vec<Ring>,
    points: usize,
}

impl<'a> Splitter<'a> {
    fn outer_ring_and_holes(&mut self) -> Result<()> {
        let mut words = Words::new(self.text);
        if let Some(count) = words.next() {
            self.ring(count, &mut words)?;
        }
        let Some(word) = words.next() else { return Ok(()) };
        let holes = self.count(word, "the number of holes, or the end")?;
        for found in 0..holes {
            let count = words.next().ok_or_else(|| {
                let cause = format_args!("the number of holes is {holes}, but {found} follow");
                Position::of(self.text, word).error(cause)
            })?;
            self.ring(count, &mut words)?;
        }
        self.refuse_more(words, "the end")
    }

    /// The lines are checked, as nothing else keeps a false count from adding up.
    fn points_on_lines(&mut self) -> Result<()> {
        let (mut words, mut closed) = (Words::new(self.text), None);
        while let Some(count) = words.next() {
            if !words.ends_line() {
                return Err(self.unexpected(count, "a count on a line of its own"));
            }
            let first = words.clone();
            self.ring(count, &mut words)?;
            let (position, number) = (Position::of(self.text, count), self.rings.len());
            let mut point = first.clone();
            if !(point.pass(2) == 2 && point.ends_line() && words.ends_line()) {
                return Err(position.error(format_args!("ring {number} needs one `x y` a line")));
            }
            // A mix is a `.line` file that has been damaged.
            let is_closed = is_closed(first, &words);
            if *closed.get_or_insert(is_closed) != is_closed {
                return Err(position.error(format_args!(
                    "of rings 1 and {number}, only one ends on its first point"
                )));
            }
        }
        Ok(())
    }

    fn ring_on_line(&mut self, line: &'a str) -> Result<()> {
        let mut words = Words::new(line);
        let Some(count) = words.next() else { return Ok(()) };
        self.ring(count, &mut words)?;
        self.refuse_more(words, "the end of the line")
    }

    fn ring(&mut self, count: &'a str, words: &mut Words<'a>) -> Result<()> {
        let (text, number) = (self.text, self.rings.len() + 1);
        let points = self.count(count, format_args!("the number of points of ring {number}"))?;
        let position = Position::of(text, count);
        let first = words.clone();
        let found = words.pass(2 * points.min(POINTS.most + 1 - self.points)) / 2;
        self.points += found;
        POINTS.check(self.points)?;
        if found < points {
            let by_line = self.layout == Layout::Poly && !has_point_a_line(text);
            let whole = if by_line { "line" } else { "input" };
            return Err(position.error(format_args!(
                "ring {number} has a count of {points} points, but the {whole} ends after {found}"
            )));
        }
        if points == 0 {
            return Err(position.error(format_args!("ring {number} has a count of 0 points")));
        }
        if self.layout == Layout::Line {
            let [y, x] = two(words.passed());
            if point(text, two(first), self.model)? != point(text, [x, y], self.model)? {
                return Err(Position::of(text, x).error(format_args!(
                    "point {points} is the last of ring {number} by its count, but does not repeat the first"
                )));
            }
        }
        RINGS.push(&mut self.rings, Ring { start: position.offset() + count.len(), points })
    }

    fn count(&self, word: &str, expected: impl Display) -> Result<usize> {
        word.parse().map_err(|_| self.unexpected(word, expected))
    }

    fn refuse_more(&self, mut words: Words, expected: &str) -> Result<()> {
        words.next().map_or(Ok(()), |word| Err(self.unexpected(word, expected)))
    }

    /// A false count shows only at the word after its ring, so the message names that count too.
    fn unexpected(&self, word: &str, expected: impl Display) -> Error {
        let mut cause = format!("found `{}` but expected {expected}", excerpt(word));
        if let Some(Ring { points, .. }) = self.rings.last() {
            cause += &format!(", as ring {} has a count of {points} points", self.rings.len());
        }
        Position::of(self.text, word).error(cause)
    }
}

fn two<'a>(mut words: impl Iterator<Item = &'a str>) -> [&'a str; 2] {
    [(); 2].map(|()| words.next().expect("they were counted"))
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
