//! From rings of exact points to walls in ranks.

use num_integer::Integer;

use super::length::too_fine;
use super::ranks::ranked;
use super::walls::{self, Wall};
use super::{Axes, Corner};
use crate::base::limits::VERTICES;
use crate::base::{Error, MAX_MAGNITUDE, Number, Result, excerpt};
use crate::gallery::slant::slanted_in_ring;
use crate::gallery::{Point, WholeRings, shown};

/// `owners` gives each ring's polygon, or is empty if the file has no such thing.
pub(super) fn corners(
    mut rings: Vec<Vec<Point>>,
    owners: &[u32],
    notices: &mut Vec<String>,
) -> Result<(Axes, Vec<Corner>)> {
    let (mut lengths, mut legs) = (Vec::with_capacity(rings.len()), Vec::new());
    for (number, ring) in (1..).zip(&mut rings) {
        let kept = keep_turns(ring, &mut legs).map_err(|error| in_ring(error, number))?;
        ring.truncate(kept);
        lengths.push(kept);
    }
    drop(legs);
    check_size(&lengths)?;
    let scale = common_denominator(&rings)?;
    let (xs, x_ranks) = ranked(scaled(&rings, 0, scale)?.iter().copied());
    let (ys, y_ranks) = ranked(scaled(&rings, 1, scale)?.iter().copied());
    drop(rings);
    from_ranks(Axes { xs, ys, scale }, [x_ranks, y_ranks], &lengths, owners, notices)
}

pub(super) fn whole_corners(
    rings: WholeRings,
    owners: &[u32],
    notices: &mut Vec<String>,
) -> Result<(Axes, Vec<Corner>)> {
    let WholeRings { mut points, mut lengths } = rings;
    let (mut read, mut written, mut legs) = (0, 0, Vec::new());
    for (number, length) in (1..).zip(&mut lengths) {
        let ring = &mut points[read..][..*length];
        let kept = keep_turns(ring, &mut legs).map_err(|error| in_ring(error, number))?;
        if written < read {
            points.copy_within(read..read + kept, written);
        }
        (read, written, *length) = (read + *length, written + kept, kept);
    }
    drop(legs);
    check_size(&lengths)?;
    let [(xs, x_ranks), (ys, y_ranks)] =
        [0, 1].map(|axis| ranked(points[..written].iter().map(|point| point[axis])));
    drop(points);
    from_ranks(Axes { xs, ys, scale: 1 }, [x_ranks, y_ranks], &lengths, owners, notices)
}

fn in_ring(error: Error, number: usize) -> Error {
    error.at(format_args!("ring {number}"))
}

fn check_size(lengths: &[usize]) -> Result<()> {
    if lengths.is_empty() {
        return Err(Error::input("the gallery has no rings"));
    }
    VERTICES.check(lengths.iter().sum())
}

/// Takes the ranks of all rings' turns, and how many each ring has.
fn from_ranks(
    axes: Axes,
    [xs, ys]: [Vec<u32>; 2],
    lengths: &[usize],
    owners: &[u32],
    notices: &mut Vec<String>,
) -> Result<(Axes, Vec<Corner>)> {
    let [mut vertical, mut horizontal] = [(); 2].map(|()| Vec::with_capacity(xs.len() / 2));
    let mut first = 0;
    for (number, length) in (1..).zip(lengths) {
        let mut from = first + length - 1;
        for to in first..first + length {
            match xs[from] == xs[to] {
                true => vertical.push(Wall::new(xs[from], ys[from], ys[to], number)),
                false => horizontal.push(Wall::new(ys[from], xs[from], xs[to], number)),
            }
            from = to;
        }
        first += length;
    }
    drop((xs, ys));
    let corners = walls::corners(&axes, vertical, horizontal, owners, notices)?;
    Ok((axes, corners))
}

/// Moves the turns to the front and counts them, which leaves out repeated points and points in the
/// middle of a wall. `legs` is scratch space.
fn keep_turns<T: Copy + Ord + Into<Number>>(
    ring: &mut [[T; 2]],
    legs: &mut Vec<[i8; 2]>,
) -> Result<usize> {
    let exact = |point: [T; 2]| point.map(T::into);
    let heading = |from: &[T; 2], to: &[T; 2]| [0, 1].map(|axis| to[axis].cmp(&from[axis]) as i8);
    legs.clear();
    legs.extend(ring.windows(2).map(|edge| heading(&edge[0], &edge[1])));
    legs.extend(ring.last().map(|last| heading(last, &ring[0])));
    if let Some(index) = legs.iter().position(|leg| leg[0] & leg[1] != 0) {
        return Err(slanted_in_ring(&Vec::from_iter(ring.iter().copied().map(exact)), index));
    }
    let Some(mut arriving) = legs.iter().copied().rfind(|&leg| leg != [0, 0]) else {
        return Err(Error::input("it encloses nothing; a ring needs at least four corners"));
    };
    let mut kept = 0;
    for (index, &leaving) in legs.iter().enumerate().filter(|&(_, &leg)| leg != [0, 0]) {
        if leaving == arriving.map(|step| -step) {
            return Err(Error::input(format!(
                "it turns back along its own wall at point {} {}",
                index + 1,
                shown(exact(ring[index]))
            )));
        }
        if leaving != arriving {
            ring[kept] = ring[index];
            kept += 1;
        }
        arriving = leaving;
    }
    Ok(kept)
}

fn common_denominator(rings: &[Vec<Point>]) -> Result<i128> {
    let mut common = 1_i128;
    for &coordinate in rings.iter().flatten().flatten() {
        let Some((_, denominator)) = coordinate.to_fraction() else {
            return Err(too_fine(format_args!(
                "the coordinate {}",
                excerpt(&coordinate.to_string())
            )));
        };
        if denominator > 1 && common % denominator != 0 {
            common = product(common / common.gcd(&denominator), denominator, coordinate)?;
        }
    }
    Ok(common)
}

fn scaled(rings: &[Vec<Point>], axis: usize, scale: i128) -> Result<Vec<i128>> {
    let scaled = |value: Number| match value.denominator() {
        same if same == scale => Ok(value.numerator()),
        1 => product(value.numerator(), scale, value),
        other => product(value.numerator(), scale / other, value),
    };
    rings.iter().flatten().map(|point| scaled(point[axis])).collect()
}

fn product(a: i128, b: i128, coordinate: Number) -> Result<i128> {
    let fitting =
        a.checked_mul(b).filter(|product| product.unsigned_abs() <= MAX_MAGNITUDE as u128);
    fitting.ok_or_else(|| too_fine(format_args!("the coordinate {coordinate}")))
}
