//! Checks that walls neither overlap nor cross, and finds their inner sides.

use super::passing::Passing;
use super::ranks::starts;
use super::{Axes, Corner};
use crate::base::{Error, Result};
use crate::gallery::roles::{apart, is_hole, overlap, renested};
use crate::gallery::shown;

/// A wall in ranks: the stretch `low..high` of a line.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Wall {
    line: u32,
    low: u32,
    high: u32,
    ring: u32,
}

impl Wall {
    pub fn new(line: u32, from: u32, to: u32, ring: u32) -> Self {
        Self { line, low: from.min(to), high: from.max(to), ring }
    }

    /// That of its ring.
    fn index(&self) -> usize {
        self.ring as usize - 1
    }
}

/// Sweeps from west to east. A point is inside when an odd number of walls pass below it.
pub(super) fn corners(
    axes: &Axes,
    vertical: Vec<Wall>,
    mut horizontal: Vec<Wall>,
    owners: &[u32],
    notices: &mut Vec<String>,
) -> Result<Vec<Corner>> {
    let vertical = sorted(vertical, axes.xs.len());
    refuse_overlaps(&vertical, |line, along| shown(axes.point(line, along)))?;
    // Every line has a wall, so only further ones can overlap.
    if horizontal.len() > axes.ys.len() {
        horizontal = sorted(horizontal, axes.ys.len());
        refuse_overlaps(&horizontal, |line, along| shown(axes.point(along, line)))?;
    }

    let mut passing = Passing::new(axes.ys.len());
    let mut corners = Vec::with_capacity(vertical.len() * 2);
    for column in vertical.chunk_by(|a, b| a.line == b.line) {
        for (index, wall) in column.iter().enumerate() {
            if passing.any_between(wall.low, wall.high) {
                return Err(crossing(axes, wall, &horizontal));
            }
            let east = passing.is_even_below(wall.low + 1);
            let pinched_low = index > 0 && column[index - 1].high == wall.low;
            let pinched_high = column.get(index + 1).is_some_and(|next| next.low == wall.high);
            for (y, is_low, pinched) in
                [(wall.low, true, pinched_low), (wall.high, false, pinched_high)]
            {
                let convex = pinched || passing.has(y) != east;
                corners.push(Corner { x: wall.line, y, east, north: is_low == convex, convex });
            }
        }
        for wall in column {
            passing.toggle(wall.low);
            passing.toggle(wall.high);
        }
    }
    let filled = first_filled_hole(&vertical, &corners, owners);
    if filled.is_some() || owners.first() != owners.last() {
        let lower_ends = corners.iter().step_by(2);
        let mut walls = Vec::from_iter(vertical.iter().zip(lower_ends.map(|end| end.east)));
        walls.sort_by_key(|(wall, _)| owners[wall.index()]);
        refuse_rings_apart(axes, &walls, owners)?;
        refuse_overlapping_polygons(axes, &walls, owners)?;
    }
    notices.extend(filled.map(renested));
    Ok(corners)
}

fn sorted(walls: Vec<Wall>, lines: usize) -> Vec<Wall> {
    let mut sorted = vec![Wall::default(); walls.len()];
    if walls.len() == lines {
        walls.into_iter().for_each(|wall| sorted[wall.line as usize] = wall);
        return sorted;
    }
    let mut next = starts(lines, walls.iter().map(|wall| wall.line));
    for wall in walls {
        sorted[next[wall.line as usize] as usize] = wall;
        next[wall.line as usize] += 1;
    }
    sorted.chunk_by_mut(|a, b| a.line == b.line).for_each(<[_]>::sort_unstable);
    sorted
}

/// A hole with floor inside, which is east of its first wall.
fn first_filled_hole(vertical: &[Wall], corners: &[Corner], owners: &[u32]) -> Option<usize> {
    let mut seen = vec![false; owners.len()];
    let walls = vertical.iter().zip(corners.iter().step_by(2)).take_while(|_| owners.len() > 1);
    walls.map(|(wall, end)| (wall.index(), end.east)).find_map(|(ring, east)| {
        (!std::mem::replace(&mut seen[ring], true) && east && is_hole(owners, ring)).then_some(ring)
    })
}

/// Sweeps each polygon's westernmost ring alone, which must enclose its others.
/// The `walls` are in order of their polygons.
fn refuse_rings_apart(axes: &Axes, walls: &[(&Wall, bool)], owners: &[u32]) -> Result<()> {
    let mut passing = Passing::new(axes.ys.len());
    let place = |wall: &Wall| (wall.index(), axes.point(wall.line, wall.low));
    for polygon in walls.chunk_by(|(a, _), (b, _)| owners[a.index()] == owners[b.index()]) {
        let (outer, _) = polygon[0];
        for &(wall, _) in polygon {
            if wall.ring == outer.ring {
                passing.toggle(wall.low);
                passing.toggle(wall.high);
            } else if passing.is_even_below(wall.low + 1) {
                return Err(apart([outer, wall].map(place)));
            }
        }
    }
    Ok(())
}

/// Sweeps each polygon alone. Where it overlaps another, a wall has its own polygon on one side,
/// and the inside of all rings together on the other. Each wall comes with whether that is east.
fn refuse_overlapping_polygons(axes: &Axes, walls: &[(&Wall, bool)], owners: &[u32]) -> Result<()> {
    let owner = |wall: &Wall| owners[wall.index()];
    let mut passing = Passing::new(axes.ys.len());
    for column in walls.chunk_by(|(a, _), (b, _)| (owner(a), a.line) == (owner(b), b.line)) {
        for &(wall, east) in column {
            if east != passing.is_even_below(wall.low + 1) {
                return Err(overlap(owner(wall), axes.point(wall.line, wall.low)));
            }
        }
        for (wall, _) in column {
            passing.toggle(wall.low);
            passing.toggle(wall.high);
        }
    }
    Ok(())
}

/// This also catches a corner on the middle of a wall, as one of its own walls runs along it.
fn refuse_overlaps(sorted: &[Wall], place: impl Fn(u32, u32) -> String) -> Result<()> {
    let overlap = |pair: &&[Wall]| pair[0].line == pair[1].line && pair[1].low < pair[0].high;
    let Some([first, second]) = sorted.windows(2).find(overlap) else {
        return Ok(());
    };
    let from = place(first.line, second.low);
    let to = place(first.line, first.high.min(second.high));
    Err(Error::input(format!(
        "ring {} shares the stretch of wall from {from} to {to} with {}",
        first.ring,
        other_ring(first, second)
    )))
}

fn crossing(axes: &Axes, wall: &Wall, horizontal: &[Wall]) -> Error {
    let within = |span: &Wall, line| span.low < line && line < span.high;
    let other = horizontal
        .iter()
        .filter(|other| within(wall, other.line) && within(other, wall.line))
        .min()
        .expect("the sweep counted a wall here, and none ends on another");
    let place = shown(axes.point(wall.line, other.line));
    Error::input(format!("ring {} crosses {} at {place}", wall.ring, other_ring(wall, other)))
}

fn other_ring(wall: &Wall, other: &Wall) -> String {
    match wall.ring == other.ring {
        true => "itself".to_owned(),
        false => format!("ring {}", other.ring),
    }
}
