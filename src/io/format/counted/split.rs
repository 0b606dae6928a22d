//! Finds the rings by their counts, without reading their points.

use std::fmt::Display;

use super::{Layout, point};
use crate::base::limits::{POINTS, RINGS};
use crate::base::{Error, Result, excerpt};
use crate::gallery::Model;
use crate::io::format::words::Words;
use crate::io::text::Position;

/// A ring whose points are known to be there, but have not been read.
#[derive(PartialEq)]
pub struct Ring {
    /// The byte offset just after the count.
    pub(super) start: usize,
    pub(super) points: usize,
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
            // Pairs such as `7,5`, or a remark after the count, would be blamed on the count.
            if let Some(word) = first.clone().find(|word| word.contains([',', ';', '#'])) {
                return Err(Position::of(text, word).error(format_args!(
                    "found `{}` but expected a coordinate of ring {number}; blanks separate x and \
                     y, and a comment has a line of its own",
                    excerpt(word)
                )));
            }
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
