//! Seeded polygons with small coordinates, in which degeneracies are the rule.

use std::collections::BTreeSet;

use super::Polygon;
use super::plane::{Point, Wall, by_angle, cross, is_clockwise, side, towards, walls};
use crate::common::Rng;

const MOST_VERTICES: usize = 20;

fn first_valid(mut draw: impl FnMut() -> Option<Polygon>) -> Polygon {
    let mut valid = (0..100_000).filter_map(|_| draw());
    valid.find(|polygon| polygon.vertices <= MOST_VERTICES).expect("some draw is a polygon")
}

/// A union of cells and of halves of cells, on a grid of 3 by 3 or 4 by 3.
pub fn half_cells(seed: u64) -> Polygon {
    let mut rng = Rng::new(seed);
    first_valid(|| {
        let (width, full) = (rng.between(3, 4).into(), [25, 45, 65][rng.below(3)]);
        let mut boundary = BTreeSet::new();
        for (x, y) in (0..width).flat_map(|x| (0..3).map(move |y| (x, y))) {
            let mut cell = vec![[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]];
            match (rng.chance(full), rng.chance(70)) {
                (true, _) => {}
                (false, true) => _ = cell.remove(rng.below(4)),
                (false, false) => continue,
            }
            for [from, to] in walls(&cell) {
                if !boundary.remove(&[to, from]) {
                    boundary.insert([from, to]);
                }
            }
        }
        let rings = trace(&boundary, rng.chance(50));
        let lists_straight_points = rng.chance(15);
        Polygon::new(if lists_straight_points { rings } else { rings.iter().map(turns).collect() })
    })
}

/// At a pinch the rings all keep to the inside, or all to the outside, so that they do not cross.
fn trace(boundary: &BTreeSet<Wall>, keeps_inside: bool) -> Vec<Vec<Point>> {
    let (mut left, mut rings) = (boundary.clone(), Vec::new());
    while let Some(mut wall) = left.first().copied() {
        let mut ring = Vec::new();
        while left.remove(&wall) {
            let [from, at] = wall;
            ring.push(from);
            let mut onward = Vec::from_iter(boundary.iter().filter(|next| next[0] == at));
            onward
                .sort_by(|a, b| by_angle(towards(at, from), towards(at, a[1]), towards(at, b[1])));
            wall = *onward[if keeps_inside { onward.len() - 1 } else { 0 }];
        }
        rings.push(ring);
    }
    rings
}

fn turns(ring: &impl AsRef<[Point]>) -> Vec<Point> {
    let ring = ring.as_ref();
    let triples = walls(ring).zip(ring.iter().cycle().skip(2));
    triples.filter(|&(wall, &next)| side(wall, next).is_ne()).map(|(wall, _)| wall[1]).collect()
}

/// A ring on a lattice of 5 by 5 or 7 by 7 points. Every third has a triangular hole.
pub fn lattice(seed: u64) -> Polygon {
    let mut rng = Rng::new(!seed);
    let size = [5, 7][rng.below(2)];
    let mut points = Vec::from_iter((0..size).flat_map(|x| (0..size).map(move |y| [x, y])));
    first_valid(|| {
        rng.shuffle(&mut points);
        let outer = untangled(points[..6 + rng.below(8)].to_vec());
        let plain = Polygon::new(vec![outer.clone()])?;
        if !seed.is_multiple_of(3) {
            return Some(plain);
        }
        let may_touch = rng.chance(50);
        (0..100).find_map(|_| {
            let centre = points[rng.below(points.len())];
            let near = |_| centre.map(|value| value + i128::from(rng.between(-1, 1)));
            let mut hole = Vec::from_iter((0..3).map(near));
            if !is_clockwise(&hole) {
                hole.reverse();
            }
            let holed = Polygon::new(vec![outer.clone(), hole])?;
            (may_touch || !(holed.has_pinch() || holed.has_touch())).then_some(holed)
        })
    })
}

/// Each reversal shortens the ring, so this ends.
fn untangled(mut ring: Vec<Point>) -> Vec<Point> {
    loop {
        let all = Vec::from_iter(walls(&ring));
        let mut pairs = (0..all.len()).flat_map(|last| (0..last).map(move |first| (first, last)));
        match pairs.find(|&(first, last)| cross(all[first], all[last])) {
            Some((first, last)) => ring[first + 1..=last].reverse(),
            None => break,
        }
    }
    if is_clockwise(&ring) {
        ring.reverse();
    }
    ring
}

/// `polygon` enlarged by `factor`, with one listed point moved by a unit. A pinch may open.
pub fn nudged(polygon: &Polygon, factor: i128, rng: &mut Rng) -> Polygon {
    let enlarge = |ring: &Vec<Point>| ring.iter().map(|it| it.map(|at| at * factor)).collect();
    first_valid(|| {
        let mut rings: Vec<Vec<Point>> = polygon.rings.iter().map(enlarge).collect();
        let ring = &mut rings[rng.below(polygon.rings.len())];
        let index = rng.below(ring.len());
        ring[index][rng.below(2)] += [-1, 1][rng.below(2)];
        Polygon::new(rings)
    })
}
