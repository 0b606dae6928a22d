//! The content of a `<path>`: operators, each after its numbers.

use super::matrix::number;
use crate::base::limits::{POINTS, RINGS};
use crate::base::{Error, Number, Result, excerpt};
use crate::gallery::Point;
use crate::io::text::Position;

pub enum Subpath {
    Ring(Vec<Point>),
    /// Straight lines whose ends differ.
    Open(Vec<Point>),
    /// What it is instead, for a notice.
    Other(&'static str),
}

/// The subpaths of `pieces`, which are slices of `text`, each with the offset of its start.
pub fn subpaths(text: &str, pieces: &[&str]) -> Result<Vec<(usize, Subpath)>> {
    let mut pen = Pen::default();
    let (mut numbers, mut first) = (Vec::new(), None);
    for word in pieces.iter().flat_map(|piece| piece.split_whitespace()) {
        let here = Position::of(text, word);
        let start = *first.get_or_insert(here);
        if word.starts_with(|letter: char| letter.is_ascii_digit() || "+-.".contains(letter)) {
            POINTS.push(&mut numbers, number(word).map_err(|error| error.at(here))?)?;
        } else if word != "*" {
            pen.draw(word, &numbers, start.offset()).map_err(|error| error.at(here))?;
            numbers.clear();
            first = None;
        }
    }
    if let Some(start) = first {
        return Err(start.error("the path ends with numbers that no operator follows"));
    }
    pen.lift(false).map_err(|error| error.at(Position::at(text, pen.start)))?;
    Ok(pen.done)
}

#[derive(Default)]
struct Pen {
    done: Vec<(usize, Subpath)>,
    /// The subpath that is being drawn: its offset, its points and the kinds of its pieces.
    start: usize,
    points: Vec<Point>,
    has_line: bool,
    has_curve: bool,
}

impl Pen {
    fn draw(&mut self, operator: &str, numbers: &[Number], offset: usize) -> Result<()> {
        match (operator, numbers) {
            ("m", &[x, y]) => {
                self.lift(false)?;
                (self.start, self.points) = (offset, vec![[x, y]]);
                Ok(())
            }
            ("e", [_, _, _, _, _, _]) | ("u", [_, _, ..]) => {
                self.lift(false)?;
                let kind = if operator == "e" { "circle or ellipse" } else { "closed spline" };
                RINGS.push(&mut self.done, (offset, Subpath::Other(kind)))
            }
            ("l" | "h" | "a" | "c" | "q" | "s" | "C" | "L", _) if self.points.is_empty() => {
                Err(Error::input(format!("`{operator}` needs a subpath that `m` has begun")))
            }
            ("h", []) => self.lift(true),
            ("l", &[x, y]) => {
                self.has_line = true;
                POINTS.push(&mut self.points, [x, y])
            }
            ("a" | "c" | "q" | "s" | "L", &[.., x, y]) | ("C", &[.., x, y, _]) => {
                self.has_curve = true;
                POINTS.push(&mut self.points, [x, y])
            }
            ("m" | "l" | "h" | "e" | "u" | "a" | "c" | "q" | "s" | "C" | "L", _) => {
                Err(Error::input(format!("`{operator}` cannot follow {} numbers", numbers.len())))
            }
            _ => Err(Error::input(format!(
                "`{}` is neither a number nor an operator of Ipe's paths",
                excerpt(operator)
            ))),
        }
    }

    /// Ends the subpath, if there is one.
    fn lift(&mut self, closes: bool) -> Result<()> {
        let mut points = std::mem::take(&mut self.points);
        let kinds = [&mut self.has_line, &mut self.has_curve].map(std::mem::take);
        if points.len() < 2 {
            return Ok(());
        }
        let returns = points.first() == points.last();
        points.dedup();
        points.truncate(points.len() - usize::from(returns));
        let subpath = match (closes || returns, kinds) {
            // Without its outline, the holes of a gallery would pass for floor.
            (true, [true, true]) => {
                return Err(Error::input(
                    "this closed path has an arc or a curve, but walls are straight; redraw it, \
                     or put the gallery alone in a layer named `floor`",
                ));
            }
            (_, [_, true]) => Subpath::Other("curve or arc"),
            (true, _) if points.len() > 2 => Subpath::Ring(points),
            (false, _) => Subpath::Open(points),
            _ => Subpath::Other("open path"),
        };
        RINGS.push(&mut self.done, (self.start, subpath))
    }
}
