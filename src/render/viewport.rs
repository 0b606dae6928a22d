//! From a survey's coordinates to pixels.

use super::scene::Scene;
use super::shapes::{self, Point, rounded};

/// A side that would be shorter than this many pixels is stretched.
const THINNEST: f64 = 10.0;
const STRETCHED: f64 = 80.0;
const LARGEST_CELL: f64 = 56.0;
/// Lines are cut this many pixels outside the window, where the cut cannot be seen.
const BLEED: f64 = 20.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Bounds {
    pub fn between(one: Point, other: Point) -> Self {
        Self {
            low: [0, 1].map(|i| one[i].min(other[i])),
            high: [0, 1].map(|i| one[i].max(other[i])),
        }
    }

    /// Reaches `reach` from `centre` along each axis.
    pub fn centred(centre: Point, reach: Point) -> Self {
        Self::between(centre, centre).grown_by(reach)
    }

    pub fn around(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        points.into_iter().map(|point| Self::between(point, point)).reduce(Self::with)
    }

    pub fn with(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|i| self.low[i].min(other.low[i])),
            high: [0, 1].map(|i| self.high[i].max(other.high[i])),
        }
    }

    pub fn grown(self, by: f64) -> Self {
        self.grown_by([by; 2])
    }

    /// Grown at each side by a `share` of its extent along that axis.
    pub fn padded(self, share: f64) -> Self {
        self.grown_by(self.size().map(|side| share * side))
    }

    /// Widened where it would reach less than `least` from its centre.
    pub fn at_least(self, least: f64) -> Self {
        self.with(Self::centred(self.centre(), [least; 2]))
    }

    fn grown_by(self, [x, y]: Point) -> Self {
        let Self { low, high } = self;
        Self { low: [low[0] - x, low[1] - y], high: [high[0] + x, high[1] + y] }
    }

    pub fn within(self, other: Self) -> Self {
        Self { low: other.nearest(self.low), high: other.nearest(self.high) }
    }

    pub fn nearest(self, point: Point) -> Point {
        [0, 1].map(|i| point[i].clamp(self.low[i], self.high[i]))
    }

    pub fn holds(self, point: Point) -> bool {
        self.nearest(point) == point
    }

    pub fn size(self) -> Point {
        [0, 1].map(|i| self.high[i] - self.low[i])
    }

    pub fn longer_side(self) -> f64 {
        self.size()[0].max(self.size()[1])
    }

    pub fn has_area(self) -> bool {
        self.size().iter().all(|&side| side > 0.0)
    }

    pub fn is_point(self) -> bool {
        self.low == self.high
    }

    pub fn centre(self) -> Point {
        [0, 1].map(|i| self.low[i].midpoint(self.high[i]))
    }

    /// As path data.
    pub fn outline(self) -> String {
        shapes::rectangle(self.low, self.high)
    }
}

/// A window on the gallery, drawn with its top left corner at the pixel (0, 0).
pub(super) struct Viewport {
    pub window: Bounds,
    /// Pixels to a unit of the survey. The two differ only for a window too thin to see.
    pub scale: Point,
    pub size: Point,
    y_down: bool,
}

impl Viewport {
    /// Fits `window` into a square of `side` pixels.
    pub fn new(scene: &Scene, window: Bounds, side: f64) -> Self {
        let mut fit = side / window.longer_side();
        if scene.survey.has_cells() {
            fit = fit.min(LARGEST_CELL);
        }
        let extent = window.size();
        let stretched = STRETCHED.min(side / 4.0);
        let scale = extent.map(|size| if size * fit < THINNEST { stretched / size } else { fit });
        let size = [0, 1].map(|i| extent[i] * scale[i]);
        Self { window, scale, size, y_down: scene.gallery.y_grows_down() }
    }

    /// Stretches each side to at least `least` pixels.
    pub fn stretched(self, least: f64) -> Self {
        let scale = [0, 1].map(|i| self.scale[i] * (least / self.size[i]).max(1.0));
        Self { scale, size: self.size.map(|side| side.max(least)), ..self }
    }

    pub fn frame(&self) -> Bounds {
        Bounds::between([0.0; 2], self.size)
    }

    /// Points far outside come to lie just outside.
    pub fn pixel(&self, point: Point) -> Point {
        self.frame().grown(BLEED).nearest(self.uncut(point))
    }

    /// The pixel of `point`, however far outside.
    pub fn uncut(&self, [x, y]: Point) -> Point {
        let Bounds { low, high } = self.window;
        let down = if self.y_down { y - low[1] } else { high[1] - y };
        [(x - low[0]) * self.scale[0], down * self.scale[1]]
    }

    pub fn area(&self, bounds: Bounds) -> Bounds {
        Bounds::between(self.pixel(bounds.low), self.pixel(bounds.high))
    }

    /// An open line in pixels. What is far outside runs along the edge, just out of sight.
    pub fn path(&self, points: impl IntoIterator<Item = Point>) -> Vec<Point> {
        let mut path = Vec::new();
        self.trace(points, |pixel| path.push(pixel));
        path
    }

    /// The corners of a ring, cut as a path is. It is empty if the ring is out of sight.
    pub fn ring(&self, points: impl IntoIterator<Item = Point>) -> Vec<Point> {
        let mut corners: Vec<Point> = Vec::new();
        let mut add = |pixel: Point| {
            let point = pixel.map(rounded);
            while let [.., a, b] = corners[..]
                && (0..2).any(|i| a[i] == b[i] && b[i] == point[i])
            {
                corners.pop();
            }
            if corners.last() != Some(&point) {
                corners.push(point);
            }
        };
        if let Some([first, last]) = self.trace(points, &mut add) {
            self.cross(last, first, &mut add);
        }
        if corners.len() < 3 { Vec::new() } else { corners }
    }

    /// Visits the pixels of a line, and returns its uncut ends.
    fn trace(
        &self,
        points: impl IntoIterator<Item = Point>,
        mut visit: impl FnMut(Point),
    ) -> Option<[Point; 2]> {
        let (edge, mut ends) = (self.frame().grown(BLEED), None);
        for to in points.into_iter().map(|point| self.uncut(point)) {
            let [first, from] = ends.unwrap_or([to; 2]);
            self.cross(from, to, &mut visit);
            visit(edge.nearest(to));
            ends = Some([first, to]);
        }
        ends
    }

    /// Visits the points at which a slanted step passes the lines of the edge. To move only its
    /// ends to the edge would turn it.
    fn cross(&self, from: Point, to: Point, visit: &mut impl FnMut(Point)) {
        let edge = self.frame().grown(BLEED);
        if (0..2).any(|i| from[i] == to[i]) || (edge.holds(from) && edge.holds(to)) {
            return;
        }
        let lines = [(0, edge.low[0]), (0, edge.high[0]), (1, edge.low[1]), (1, edge.high[1])];
        let mut shares = lines.map(|(axis, line)| (line - from[axis]) / (to[axis] - from[axis]));
        shares.sort_by(f64::total_cmp);
        for share in shares.into_iter().filter(|share| (0.0..1.0).contains(share)) {
            visit(edge.nearest(shapes::along(from, to, share)));
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// By the even-odd rule, or `None` too close to a wall to tell.
    fn encloses(ring: &[Point], [x, y]: Point) -> Option<bool> {
        let mut walls = ring.iter().zip(ring.iter().cycle().skip(1));
        walls.try_fold(false, |inside, (a, b)| {
            let side = (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]);
            let passed = (a[1] < y) != (b[1] < y) && (side > 0.0) == (a[1] < b[1]);
            (side.abs() >= 0.05 * (b[0] - a[0]).hypot(b[1] - a[1])).then_some(inside != passed)
        })
    }

    proptest! {
        #[test]
        fn cutting_a_ring_changes_nothing_in_view(
            ring in prop::collection::vec([-400.0..500.0, -400.0..500.0], 3..9),
            point in [0.0..100.0, 0.0..100.0],
        ) {
            let window = Bounds::between([0.0; 2], [100.0; 2]);
            let view = Viewport { window, scale: [1.0; 2], size: [100.0; 2], y_down: true };
            let cut = view.ring(ring.iter().copied());
            prop_assert!(cut.iter().all(|&corner| window.grown(BLEED).holds(corner)));
            if let [Some(before), Some(after)] = [&ring, &cut].map(|ring| encloses(ring, point)) {
                prop_assert_eq!(before, after);
            }
        }
    }
}
