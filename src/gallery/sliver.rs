//! Finds features that are millions of times smaller than the rest, as rounding leaves them.
//!
//! Floats only pick the candidates. Each is then measured exactly.

use super::slant::{approximate, brief, gap};
use super::{Boundary, Gallery, Point, Polygon, Shape, shown};
use crate::base::{Number, VertexId};

/// A sliver is at most this share of a typical wall.
const THIN: f64 = 1e-6;
/// Walls that are out of line by this share of the gallery were in line before rounding.
const NOISE: f64 = 1e-12;
/// So many walls are measured to find a typical one.
const SAMPLE: usize = 1000;

pub(crate) struct Sliver {
    pub between: Between,
    /// In the input's units.
    pub size: f64,
    at: Point,
}

pub(crate) enum Between {
    /// Two coordinates on an axis.
    Lines(usize, [Number; 2]),
    /// A wall from the first point to the last, and the corner in the middle.
    WallAndCorner([Point; 3]),
}

impl Sliver {
    /// Whole numbers are not rounded unless a tolerance asks for it.
    pub fn is_whole(&self) -> bool {
        match &self.between {
            Between::Lines(_, values) => &values[..],
            Between::WallAndCorner(points) => points.as_flattened(),
        }
        .iter()
        .all(|value| value.is_whole())
    }

    pub fn notice(&self, is_snapped: bool) -> String {
        let advice = match (is_snapped, self.is_whole()) {
            (_, true) => {
                let enough = brief(10_f64.powf(self.size.log10().floor() + 1.0));
                format!("if it is not meant, `--snap={enough}` removes it")
            }
            (true, _) => "`--snap` has left it as it is".to_owned(),
            (false, _) => "if rounding left it, `--snap` removes it".to_owned(),
        };
        format!(
            "a wall, a gap or an offset between walls at {} measures {}, millions of times less \
             than other walls, and can change the answer; {advice}",
            shown(self.at),
            brief(self.size)
        )
    }
}

/// How small a sliver is among `count` walls. Slivers may be half of them, so the upper quartile
/// is taken as typical.
pub(crate) fn thin(count: usize, length: impl Fn(usize) -> f64) -> f64 {
    // Walls of one direction may alternate with others, so the step is odd.
    let mut lengths = Vec::from_iter((0..count).step_by((count / SAMPLE) | 1).map(length));
    lengths.sort_unstable_by(f64::total_cmp);
    lengths.get(lengths.len() * 3 / 4).map_or(0.0, |typical| typical * THIN)
}

/// Whether the middle point may leave a sliver beside the wall, in a frame from -1 to 1.
pub(super) fn is_near(points: [[f64; 2]; 3]) -> bool {
    is_within(points, 3.0 * THIN)
}

fn is_within([from, point, to]: [[f64; 2]; 3], distance: f64) -> bool {
    let [[wx, wy], [px, py]] = [to, point].map(|end| [end[0] - from[0], end[1] - from[1]]);
    let square = wx * wx + wy * wy;
    (wx * py - wy * px).powi(2) <= distance * distance * square
        && (0.0..=square).contains(&(wx * px + wy * py))
}

/// The slivers of `gallery`. An orthogonal one that has none costs one pass over its axes.
pub(crate) fn all(gallery: &Gallery) -> Vec<Sliver> {
    match gallery.shape() {
        Shape::Orthogonal(shape) => {
            let axes = shape.axes();
            let least = axes.scaled(0, 0);
            let at = |id| [0, 1].map(|axis| shape.position(id)[axis].abs_diff(least[axis]) as f64);
            let finder = Finder::new(gallery, at, 1.0 / axes.scale as f64);
            let lines = [&axes.xs, &axes.ys];
            let extent = lines.map(|all| all[all.len() - 1].abs_diff(all[0]) as f64);
            let noise = finder.thin.min(extent[0].max(extent[1]) * NOISE);
            let mut found = Vec::new();
            for (axis, lines) in lines.into_iter().enumerate() {
                let thin = finder.thin as u128;
                if thin > 0 && lines.windows(2).any(|two| two[1].abs_diff(two[0]) <= thin) {
                    found.extend(finder.across(axis, Some(noise)));
                }
            }
            found
        }
        Shape::Euclidean(polygon) => {
            let unit = approximate(&polygon.points.frame.enlarged(1.0));
            let finder = Finder::new(gallery, |id| polygon.points.approximate(id), unit);
            let mut found = Vec::from_iter((0..2).flat_map(|axis| finder.across(axis, None)));
            found.extend(finder.grazes(polygon));
            found
        }
    }
}

struct Finder<'a, F> {
    gallery: &'a Gallery,
    /// A vertex's position in floats.
    at: F,
    /// What 1 of those is in the input's units.
    unit: f64,
    thin: f64,
}

impl<'a, F: Fn(VertexId) -> [f64; 2]> Finder<'a, F> {
    fn new(gallery: &'a Gallery, at: F, unit: f64) -> Self {
        let thin = thin(gallery.vertex_count(), |index| {
            let id = VertexId::new(index);
            let ([x0, y0], [x1, y1]) = (at(id), at(gallery.next(id)));
            (x1 - x0).hypot(y1 - y0)
        });
        Self { gallery, at, unit, thin }
    }

    /// Corners and walls that all but agree on `axis`, and meet on the other. Those that differ by
    /// `noise` at most need not meet, as they still block sight.
    fn across(&self, axis: usize, noise: Option<f64>) -> Vec<Sliver> {
        let Self { gallery, at, thin, .. } = self;
        let mut found = Vec::new();
        let mut order = Vec::from_iter(gallery.ids().map(|id| (at(id)[axis], id)));
        order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        for close in order.chunk_by(|a, b| b.0 - a.0 <= *thin).filter(|close| close.len() > 1) {
            // Each vertex stands for its wall, if that runs along the line.
            let mut spans = Vec::from_iter(close.iter().map(|&(line, id)| {
                let (from, to) = (at(id), at(gallery.next(id)));
                let to = if (to[axis] - line).abs() <= *thin { to } else { from };
                (from[1 - axis].min(to[1 - axis]), from[1 - axis].max(to[1 - axis]), id)
            }));
            spans.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.2.cmp(&b.2)));
            let (_, mut reached, mut other) = spans[0];
            for &(low, high, id) in &spans[1..] {
                let leans = (gallery.next(id) == other || gallery.next(other) == id)
                    && (at(id)[1 - axis] - at(other)[1 - axis]).abs() > *thin;
                let meets = low <= reached + thin && !leans;
                if let Some(most) = if meets { Some(*thin) } else { noise } {
                    let sliver = self.lines(axis, [id, other], most);
                    found.extend(sliver.filter(|it| meets || !it.is_whole()));
                }
                if high >= reached {
                    (reached, other) = (high, id);
                }
            }
        }
        found
    }

    fn lines(&self, axis: usize, ids: [VertexId; 2], most: f64) -> Option<Sliver> {
        let [at, other] = ids.map(|id| self.gallery.point(id));
        let size = (at[axis] != other[axis]).then(|| approximate(&gap(at[axis], other[axis])))?;
        let between = Between::Lines(axis, [at[axis], other[axis]]);
        (size <= most * self.unit).then_some(Sliver { between, size, at })
    }

    fn grazes(&self, polygon: &Polygon) -> impl Iterator<Item = Sliver> {
        let points = &polygon.grazes;
        (0..points.all().len()).step_by(3).filter_map(|first| {
            let ids = [0, 1, 2].map(|index| VertexId::new(first + index));
            is_within(ids.map(|id| points.approximate(id)), self.thin).then_some(())?;
            let exact = ids.map(|id| points.exact(id));
            let [[x0, y0], [x, y], [x1, y1]] = exact.map(|point| point.map(Number::to_big));
            let area = (x1 - &x0) * (y - &y0) - (y1 - y0) * (x - x0);
            let size = approximate(&(area.pow(2) / points.squared_distance(ids[0], ids[2]))).sqrt();
            let between = Between::WallAndCorner(exact);
            (size <= self.thin * self.unit).then_some(Sliver { between, size, at: exact[1] })
        })
    }
}
