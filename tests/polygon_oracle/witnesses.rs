//! Who sees each face of the arrangement of the lines through two vertices.
//!
//! Every view is bounded by such lines, so a vertex sees all of a face or nothing of it. Views are
//! closed, so guards that see every face see the whole polygon.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::Guards;
use super::plane::{Point, side};
use super::polygon::Polygon;

/// A point, a direction or a line, in homogeneous coordinates.
type Triple<T> = [T; 3];

trait Whole: Clone + Integer + Signed + From<i128> {}
impl<T: Clone + Integer + Signed + From<i128>> Whole for T {}

/// The watchers of each face, without the sets that hold another.
pub fn witnesses(polygon: &Polygon) -> Vec<Guards> {
    // No product has a degree above 7 in the coordinates.
    let is_small = polygon.rings.iter().flatten().flatten().all(|value| value.abs() < 1000);
    let all = if is_small { watchers::<i128>(polygon) } else { watchers::<BigInt>(polygon) };
    let is_least = |&set: &Guards| all.iter().all(|&other| other == set || other & !set != 0);
    all.iter().copied().filter(is_least).collect()
}

fn times<T: Whole>(one: &T, other: &T) -> T {
    one.clone() * other.clone()
}

/// The line through two points, which is positive on its left, or the point on two lines.
fn join<T: Whole>(a: &Triple<T>, b: &Triple<T>) -> Triple<T> {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| times(&a[i], &b[j]) - times(&a[j], &b[i]))
}

fn line<T: Whole>(from: Point, to: Point) -> Triple<T> {
    let lift = |[x, y]: Point| [x, y, 1].map(T::from);
    join(&lift(from), &lift(to))
}

/// The point `p + εn + ε²d`, for a tiny ε and independent directions. It lies on no line.
struct Probe<T>([Triple<T>; 3]);

impl<T: Whole> Probe<T> {
    fn is_left_of(&self, line: &Triple<T>) -> bool {
        let value = |term: &Triple<T>| {
            times(&term[0], &line[0]) + times(&term[1], &line[1]) + times(&term[2], &line[2])
        };
        self.0.iter().map(value).find(|value| !value.is_zero()).is_some_and(|it| it.is_positive())
    }
}

/// Where a wall passes between two vertices, neither casts a shadow in the other's view.
fn lines<T: Whole>(polygon: &Polygon) -> BTreeSet<Triple<T>> {
    let points = BTreeSet::from_iter(polygon.corners().iter().map(|wedge| wedge.at));
    let pairs = points.iter().flat_map(|&to| points.range(..to).map(move |&from| [from, to]));
    let reduced = |[from, to]: [Point; 2]| {
        let line = line::<T>(from, to);
        let divisor = line[0].gcd(&line[1]);
        line.map(|value| value / divisor.clone())
    };
    pairs.filter(|&pair| !polygon.is_crossed(pair)).map(reduced).collect()
}

/// A probe on either side of every bounded edge of the arrangement that is part of `line`.
fn probes<T: Whole>(line: &Triple<T>, lines: &BTreeSet<Triple<T>>) -> Vec<Probe<T>> {
    let meetings = lines.iter().map(|other| join(line, other)).filter(|point| !point[2].is_zero());
    let upright = |point: Triple<T>| point.each_ref().map(|it| times(it, &point[2].signum()));
    let mut stops = Vec::from_iter(meetings.map(upright));
    let axis = usize::from(line[1].is_zero());
    let order = |a: &Triple<T>, b: &Triple<T>| times(&a[axis], &b[2]).cmp(&times(&b[axis], &a[2]));
    stops.sort_by(order);
    stops.dedup_by(|a, b| order(a, b).is_eq());
    let beside = |pair: &[Triple<T>]| {
        let between = [0, 1, 2].map(|index| pair[0][index].clone() + pair[1][index].clone());
        [T::one(), -T::one()].map(|sign| {
            let [a, b] = [0, 1].map(|index| times(&line[index], &sign));
            Probe([between.clone(), [a.clone(), b.clone(), T::zero()], [-b, a, T::zero()]])
        })
    };
    stops.windows(2).flat_map(beside).collect()
}

fn watchers<T: Whole>(polygon: &Polygon) -> BTreeSet<Guards> {
    let (lines, mut found) = (lines::<T>(polygon), BTreeSet::new());
    for probe in lines.iter().flat_map(|line| probes(line, &lines)) {
        let is_left = |from, to| probe.is_left_of(&line(from, to));
        let is_above = |[_, y]: Point| !is_left([0, y], [1, y]);
        let is_east =
            |&&[a, b]: &&[Point; 2]| is_above(a) != is_above(b) && is_left(a, b) == (a[1] < b[1]);
        if polygon.pieces.iter().filter(is_east).count() % 2 == 0 {
            continue;
        }
        let inner = Vec::from_iter(polygon.pieces.iter().map(|&[a, b]| is_left(a, b)));
        let mut set = 0;
        for (index, guard) in polygon.corners().iter().enumerate() {
            let arms = [is_left(guard.previous, guard.at), is_left(guard.at, guard.next)];
            let is_convex = side([guard.previous, guard.at], guard.next).is_gt();
            let is_ahead = if is_convex { arms == [true; 2] } else { arms != [false; 2] };
            let blocks = |(&[a, b], &is_inner): (&[Point; 2], &bool)| {
                let own = side([a, b], guard.at);
                own.is_ne()
                    && own.is_gt() != is_inner
                    && is_left(guard.at, a) != is_left(guard.at, b)
            };
            if is_ahead && !polygon.pieces.iter().zip(&inner).any(blocks) {
                set |= 1 << index;
            }
        }
        assert_ne!(set, 0, "every point sees a vertex: {:?}", polygon.rings);
        found.insert(set);
    }
    found
}
