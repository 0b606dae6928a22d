//! A polygon as its walls and the angles between them.

use std::collections::BTreeSet;

use super::plane::{
    Point, Wall, by_angle, cross, is_between, is_clockwise, side, towards, turn, walls,
};

/// An angle of the polygon, anticlockwise from the wall to `next` as far as that from `previous`.
#[derive(Clone, Copy)]
pub struct Wedge {
    pub previous: Point,
    pub at: Point,
    pub next: Point,
}

impl Wedge {
    /// The directions of its first and its last wall.
    pub fn arms(&self) -> [Point; 2] {
        [towards(self.at, self.next), towards(self.at, self.previous)]
    }

    fn is_straight(&self) -> bool {
        let [first, last] = self.arms();
        turn(first, last).is_eq()
    }

    /// Whether the way to `point` starts in the closed angle.
    fn opens_to(&self, point: Point) -> bool {
        let [first, last] = self.arms();
        by_angle(first, towards(self.at, point), last).is_le()
    }
}

#[derive(Clone)]
pub struct Polygon {
    pub rings: Vec<Vec<Point>>,
    /// The walls, cut at every listed point.
    pub pieces: Vec<Wall>,
    /// The vertices, and then the straight angles, where no guard may stand.
    pub wedges: Vec<Wedge>,
    pub vertices: usize,
}

impl Polygon {
    /// `None` unless the rings bound a polygon and have it on their left.
    pub fn new(rings: Vec<Vec<Point>>) -> Option<Self> {
        let whole = Vec::from_iter(rings.iter().flat_map(|ring| walls(ring)));
        let is_bad = |&wall: &Wall| wall[0] == wall[1] || whole.iter().any(|&it| cross(wall, it));
        if whole.is_empty() || whole.iter().any(is_bad) {
            return None;
        }
        let points = BTreeSet::from_iter(rings.iter().flatten().copied());
        let pieces = Vec::from_iter(whole.iter().flat_map(|&wall| cut(wall, &points)));
        let distinct = BTreeSet::from_iter(pieces.iter().map(|&[a, b]| [a.min(b), a.max(b)]));
        if distinct.len() < pieces.len() || !pieces.iter().all(|&it| has_inside_left(it, &pieces)) {
            return None;
        }
        let wedge = |&[at, next]: &Wall| {
            let arriving = pieces.iter().filter(|piece| piece[1] == at).map(|piece| piece[0]);
            let previous = arriving
                .min_by(|&a, &b| by_angle(towards(at, next), towards(at, a), towards(at, b)));
            Wedge { previous: previous.expect("rings are closed"), at, next }
        };
        let mut wedges = Vec::from_iter(pieces.iter().map(wedge));
        wedges.sort_by_key(Wedge::is_straight);
        let vertices = wedges.partition_point(|wedge| !wedge.is_straight());
        Some(Self { rings, pieces, wedges, vertices })
    }

    pub fn corners(&self) -> &[Wedge] {
        &self.wedges[..self.vertices]
    }

    pub fn is_crossed(&self, segment: Wall) -> bool {
        self.pieces.iter().any(|&piece| cross(piece, segment))
    }

    /// Whether a segment in the polygon joins the two, with no wedge on the way.
    ///
    /// A path made of such steps leaves each point by the wedge that it came in by, so it passes
    /// through no pinch.
    pub fn is_step(&self, one: &Wedge, other: &Wedge) -> bool {
        let segment = [one.at, other.at];
        one.at != other.at
            && one.opens_to(other.at)
            && other.opens_to(one.at)
            && !self.is_crossed(segment)
            && !self.wedges.iter().any(|wedge| is_between(segment, wedge.at))
    }

    /// Whether a ring runs round a hole, which may touch other walls.
    pub fn has_hole(&self) -> bool {
        self.rings.iter().any(|ring| is_clockwise(ring))
    }

    /// Whether two vertices share a point.
    pub fn has_pinch(&self) -> bool {
        BTreeSet::from_iter(self.corners().iter().map(|wedge| wedge.at)).len() < self.vertices
    }

    /// Whether a vertex lies inside another wall.
    pub fn has_touch(&self) -> bool {
        let is_touched = |wall: &Wedge| self.corners().iter().any(|corner| corner.at == wall.at);
        self.wedges[self.vertices..].iter().any(is_touched)
    }

    /// Whether it is one ring that does not meet itself.
    pub fn is_simple(&self) -> bool {
        self.rings.len() == 1 && !self.has_pinch() && !self.has_touch()
    }
}

fn cut(wall: Wall, points: &BTreeSet<Point>) -> Vec<Wall> {
    let is_on = |point: &Point| wall.contains(point) || is_between(wall, *point);
    let mut stops = Vec::from_iter(points.iter().copied().filter(is_on));
    if wall[0] > wall[1] {
        stops.reverse();
    }
    stops.windows(2).map(|pair| [pair[0], pair[1]]).collect()
}

/// Counts the pieces that a ray meets, which runs east from just above the middle of `piece`.
fn has_inside_left([from, to]: Wall, pieces: &[Wall]) -> bool {
    let middle = [from[0] + to[0], from[1] + to[1]];
    let is_met = |piece: &&Wall| {
        let [a, b] = piece.map(|point| point.map(|value| 2 * value));
        let upwards = if a[1] < b[1] { [a, b] } else { [b, a] };
        (a[1] > middle[1]) != (b[1] > middle[1]) && side(upwards, middle).is_gt()
    };
    let ray_starts_left = to[1] < from[1] || (to[1] == from[1] && to[0] > from[0]);
    (pieces.iter().filter(is_met).count() % 2 == 1) == ray_starts_left
}
