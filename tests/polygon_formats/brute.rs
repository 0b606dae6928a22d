//! Rings of small whole coordinates, judged from the definitions by trying all pairs.

use std::collections::BTreeSet;

pub type Point = [i64; 2];
pub type Rings = Vec<Vec<Point>>;
type Wall = [Point; 2];

#[derive(Debug, Default, PartialEq)]
pub struct Facts {
    /// A point for each vertex, in order.
    pub vertices: Vec<Point>,
    pub parts: usize,
    pub holes: usize,
    pub pinches: usize,
    pub doubled_area: i64,
}

fn way([from, to]: Wall) -> Point {
    [to[0] - from[0], to[1] - from[1]]
}

fn cross(one: Point, other: Point) -> i64 {
    one[0] * other[1] - one[1] * other[0]
}

fn side([from, to]: Wall, point: Point) -> i64 {
    cross(way([from, to]), way([from, point])).signum()
}

/// Grows with the angle of a way, and is equal for equal angles.
fn angle([x, y]: Point) -> i64 {
    ((y as f64).atan2(x as f64) * 1e6).round() as i64
}

fn walls(ring: &[Point]) -> Vec<Wall> {
    let all = (0..ring.len()).map(|index| [ring[index], ring[(index + 1) % ring.len()]]);
    all.filter(|[from, to]| from != to).collect()
}

pub fn doubled_area(ring: &[Point]) -> i64 {
    walls(ring).iter().map(|&[from, to]| cross(from, to)).sum()
}

/// For each time that a ring passes `point`, the ways back and on.
pub fn passes(rings: &[Vec<Point>], point: Point) -> Vec<[Point; 2]> {
    let mut passes = Vec::new();
    for walls in rings.iter().map(|ring| walls(ring)) {
        for (index, &[from, to]) in walls.iter().enumerate() {
            if to == point {
                passes.push([way([to, from]), way(walls[(index + 1) % walls.len()])]);
            } else if side([from, to], point) == 0 && from.min(to) < point && point < from.max(to) {
                passes.push([way([to, from]), way([from, to])]);
            }
        }
    }
    passes
}

/// `None` unless the rings bound a gallery.
pub fn facts(rings: &Rings) -> Option<Facts> {
    let all = Vec::from_iter(rings.iter().flat_map(|ring| walls(ring)));
    let parts = |one: Wall, other: Wall| side(one, other[0]) * side(one, other[1]) < 0;
    if rings.iter().any(|ring| walls(ring).len() < 3)
        || all.iter().any(|&one| all.iter().any(|&other| parts(one, other) && parts(other, one)))
    {
        return None;
    }
    let mut facts = by_slabs(&all);
    for &point in BTreeSet::from_iter(rings.iter().flatten()) {
        let passes = passes(rings, point);
        let spans = Vec::from_iter(passes.iter().map(|pass| pass.map(angle)));
        let splits = |[a, b]: [i64; 2], [c, d]: [i64; 2]| {
            ((a < c) != (b < c)) != ((a < d) != (b < d)) && [a, b] != [c, d]
        };
        let mut rays = passes.concat();
        rays.sort_by_key(|&ray| angle(ray));
        if rays.windows(2).any(|two| angle(two[0]) == angle(two[1]))
            || spans.iter().any(|&one| spans.iter().any(|&other| splits(one, other)))
        {
            return None;
        }
        facts.pinches += usize::from(passes.len() > 1);
        for (index, &ray) in rays.iter().enumerate() {
            let is_straight = cross(ray, rays[(index + 1) % rays.len()]) == 0;
            facts
                .vertices
                .extend((!is_straight && inside_left_of(&all, point, ray)).then_some(point));
        }
    }
    Some(facts)
}

/// Whether the gallery is just left of the start of `ray`.
fn inside_left_of(walls: &[Wall], [x, y]: Point, [dx, dy]: Point) -> bool {
    const FINE: i64 = 1000;
    let sample = [(x * FINE + dx) * FINE - dy, (y * FINE + dy) * FINE + dx];
    let is_below = |wall: &&Wall| {
        let [one, other] = wall.map(|end| end.map(|value| value * FINE * FINE));
        let [left, right] = [one.min(other), one.max(other)];
        (left[0]..right[0]).contains(&sample[0]) && side([left, right], sample) > 0
    };
    walls.iter().filter(is_below).count() % 2 == 1
}

/// Cuts the gallery into trapezoids at each whole x. Their graph has a cycle for each hole.
fn by_slabs(walls: &[Wall]) -> Facts {
    /// Every width of a wall divides this.
    const UNIT: i64 = 840;
    let (mut facts, mut area) = (Facts::default(), 0);
    let (mut labels, mut west) = (Vec::new(), Vec::<(usize, [i64; 2])>::new());
    for x in 0..8 {
        let spanning = walls.iter().filter(|[from, to]| (from[0] <= x) != (to[0] <= x));
        let mut heights = Vec::from_iter(spanning.map(|&wall| {
            let [dx, dy] = way(wall);
            [x, x + 1].map(|at| wall[0][1] * UNIT + (at - wall[0][0]) * dy * UNIT / dx)
        }));
        heights.sort_unstable();
        let mut east = Vec::new();
        for &[low, high] in heights.as_chunks().0 {
            let id = labels.len();
            labels.push(id);
            area += high[0] + high[1] - low[0] - low[1];
            for &(other, _) in west.iter().filter(|(_, it)| it[0].max(low[0]) < it[1].min(high[0]))
            {
                let (old, new) = (labels[id], labels[other]);
                facts.holes += usize::from(old == new);
                labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
            }
            east.push((id, [low[1], high[1]]));
        }
        west = east;
    }
    Facts { parts: BTreeSet::from_iter(labels).len(), doubled_area: area / UNIT, ..facts }
}
