//! The places of an obstruction, which are points, and the vertices that see them.

use std::collections::BTreeSet;

use num_rational::BigRational;

use super::Walls;
use super::boxes::{Bounds, SLACK};
use super::view::Eye;
use crate::base::{Quota, Result, VertexId};

/// All vertices that see the point, ascending, unless it is outside the gallery or on a wall.
///
/// A line of sight from it first meets the boundary at one of its steps. It can only go on through
/// a reflex vertex, and then meets a step of that.
pub(super) fn watchers(
    walls: &Walls,
    point: [BigRational; 2],
    quota: &Quota,
) -> Result<Option<Vec<VertexId>>> {
    let Some(eye) = Eye::amid(walls, point, quota) else { return Ok(None) };
    if !is_inside(walls, &eye, quota)? {
        return Ok(None);
    }
    let (mut found, mut open) = (BTreeSet::new(), eye.steps(f64::INFINITY)?);
    while let Some(vertex) = open.pop() {
        let is_beyond = |other: VertexId| {
            eye.turn(vertex, other).is_eq()
                && walls.polygon.points.compare(other, vertex) == eye.order(vertex)
        };
        if !found.insert(vertex) || walls.polygon.is_convex(vertex) {
            continue;
        }
        // Most lines hold no further vertex, which is quicker to tell than the steps are.
        let (at, through) = (eye.at, walls.at(vertex));
        let is_aside = |bounds: &Bounds| {
            bounds.is_right_of(at, through)
                || bounds.is_right_of(through, at)
                || bounds.is_behind(at, through)
        };
        let mut walk = walls.tree.walk(at, f64::INFINITY, quota);
        while let Some(other) = walk.next(is_aside)? {
            if is_beyond(VertexId::new(other)) {
                let steps = Eye::on(walls, vertex, quota).steps(f64::INFINITY)?;
                open.extend(steps.into_iter().filter(|&step| is_beyond(step)));
                break;
            }
        }
    }
    Ok(Some(found.into_iter().collect()))
}

/// Whether the eye is on no wall, and above an odd number. Points compare by x and then by y, as if
/// the way down leant a little, so it meets no vertex.
fn is_inside(walls: &Walls, eye: &Eye, quota: &Quota) -> Result<bool> {
    let below = Bounds { low: [eye.at[0], -1.0 - SLACK], high: eye.at };
    let (mut walk, mut inside) = (walls.tree.walk(eye.at, f64::INFINITY, quota), false);
    while let Some(wall) = walk.next(|bounds| bounds.misses(&below))? {
        let mut ends = walls.ends(VertexId::new(wall));
        ends.sort_unstable();
        if eye.order(ends[0]).is_le() && eye.order(ends[1]).is_ge() {
            let side = eye.turn(ends[0], ends[1]);
            if side.is_eq() {
                return Ok(false);
            }
            inside ^= side.is_gt();
        }
    }
    Ok(inside)
}
