//! What guards see, as simple anticlockwise rings in the gallery's own coordinates.

use std::collections::HashMap;

use super::decimal;
use super::shapes::{Point, signed_area};
use super::survey::Survey;
use crate::base::{Number, VertexId};
use crate::gallery::Boundary;

/// The end of a line of sight is computed in floats, and keeps this many digits of the gallery's size.
const DIGITS: i32 = 12;
/// A corner at which the sine of the turn is less lies in a line.
const STRAIGHT: f64 = 1e-12;

pub(super) struct ExactViews<'a> {
    survey: &'a Survey<'a>,
    /// The vertices of a general polygon, by their place in the survey.
    vertices: HashMap<[u64; 2], [Number; 2]>,
    places: i32,
}

impl<'a> ExactViews<'a> {
    /// `sizes` are the gallery's width and height, as powers of ten.
    pub fn new(survey: &'a Survey<'a>, sizes: [i32; 2]) -> Self {
        let mut vertices = HashMap::new();
        if let Survey::Euclidean { polygon, .. } = survey {
            let entry = |id| (survey.vertex(id).map(f64::to_bits), polygon.point(id));
            vertices.extend(polygon.ids().map(entry));
        }
        Self { survey, vertices, places: DIGITS - sizes[0].min(sizes[1]) }
    }

    pub fn of(&self, guard: VertexId) -> Vec<[Number; 2]> {
        let mut ring: Vec<_> = match self.survey {
            Survey::Orthogonal { gallery, views: Some(views), .. } => {
                let ranks = views.outline(gallery, guard).into_iter().map(|at| at.map(f64::from));
                let exact = |[x, y]: Point| gallery.axes().point(x as u32, y as u32);
                corners(ranks).into_iter().map(exact).collect()
            }
            Survey::Orthogonal { .. } => Vec::new(),
            Survey::Euclidean { polygon, .. } => {
                let exact = |at: Point| match self.vertices.get(&at.map(f64::to_bits)) {
                    Some(&vertex) => vertex,
                    None => {
                        polygon.points.frame.exact(at).map(|it| decimal::rounded(&it, self.places))
                    }
                };
                corners(self.survey.view(guard)).into_iter().map(exact).collect()
            }
        };
        ring.dedup();
        ring
    }
}

/// The ring, anticlockwise, without the points that repeat, lie in a line or end a spike.
fn corners(ring: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let in_line = |a: Point, b: Point, c: Point| {
        let [[x0, y0], [x1, y1]] = [a, c].map(|end| [end[0] - b[0], end[1] - b[1]]);
        (x0 * y1 - y0 * x1).abs() <= STRAIGHT * ((x0 * y1).abs() + (y0 * x1).abs())
    };
    let mut kept: Vec<Point> = Vec::new();
    for point in ring {
        while let [.., a, b] = kept[..]
            && in_line(a, b, point)
        {
            kept.pop();
        }
        kept.push(point);
    }
    loop {
        match kept[..] {
            [first, .., a, b] if in_line(a, b, first) => kept.pop(),
            [first, second, .., last] if in_line(last, first, second) => Some(kept.remove(0)),
            _ => break,
        };
    }
    if signed_area(&kept) < 0.0 {
        kept.reverse();
    }
    kept
}
