//! Where snapping moves the points.
//!
//! A slanted wall or a sliver spans a narrow band of x or of y, and every coordinate in the band
//! moves to one value. So coordinates that were equal stay equal, and none passes another.

use std::collections::BTreeSet;

use num_rational::BigRational;

use super::{Snap, Snapped};
use crate::base::{Error, Number, Result};
use crate::gallery::slant::{SLIGHT, Slant, approximate, brief, gap, is_slanted, share};
use crate::gallery::{Model, Point, shown};

/// An edge shorter than the gallery's extent over this is a point repeated with a rounding error.
const SPECK: u32 = 1_000_000_000;
/// Coordinates closer than a speck over this differ only by the rounding of a float.
const NOISE: u32 = 1000;

/// The coordinates from `low` to `high` on one axis, which all become `target`.
#[derive(Clone, Copy)]
struct Band {
    low: Number,
    high: Number,
    target: Number,
}

/// Where the points of one gallery go.
pub(crate) struct Moves {
    /// For each axis, disjoint and ascending.
    bands: [Vec<Band>; 2],
}

impl Moves {
    pub fn straightening(
        edges: impl Iterator<Item = [Point; 2]> + Clone,
        snap: Snap,
        model: Model,
    ) -> Result<Self> {
        let keeps_slants = model == Model::Euclidean;
        let extent = extent(edges.clone().flatten());
        let reach = match snap {
            Snap::Slight => share(&extent, SLIGHT),
            Snap::Within(tolerance) if tolerance < 0.into() => {
                return Err(Error::input(format!("the tolerance {tolerance} is negative")));
            }
            Snap::Within(tolerance) => tolerance.to_big(),
        };
        let speck = share(&extent, SPECK).min(reach.clone());
        let noise = share(&speck, NOISE);
        let mut bands =
            [0, 1].map(|axis| slivers(edges.clone().flatten().map(|point| point[axis]), &noise));
        for [from, to] in edges.clone().filter(|[from, to]| is_slanted(from, to)) {
            let slant = Slant::of(&from, &to);
            let repairable = match snap {
                Snap::Slight => slant.is_slight(),
                Snap::Within(_) => slant.off <= reach && !slant.is_diagonal(),
            };
            let mut add = |axis: usize| bands[axis].push(Band::between(from[axis], to[axis]));
            match (slant.length <= speck, repairable) {
                (true, _) => (0..2).for_each(add),
                (false, true) => add(slant.axis),
                (false, false) if keeps_slants => {}
                (false, false) => return Err(slant.refusal(shown(from), shown(to))),
            }
        }
        let mut moves = Self { bands: bands.map(merged) };
        if keeps_slants {
            moves.bands.iter_mut().for_each(|bands| bands.retain(|band| band.furthest() <= reach));
        }
        moves.refuse_beyond(&reach)?;
        let is_erased = |&[from, to]: &[Point; 2]| {
            from != to
                && moves.moved(from) == moves.moved(to)
                && Slant::of(&from, &to).length > speck
        };
        let erased = Vec::from_iter(edges.filter(is_erased));
        if let Some([from, to]) = erased.first().filter(|_| !keeps_slants).map(|it| it.map(shown)) {
            return Err(Error::input(format!(
                "snapping would erase the wall from {from} to {to}, which is no longer than other \
                 walls are slanted"
            )));
        }
        moves.spare(&erased);
        Ok(moves)
    }

    /// Makes each pair of coordinates on its axis one, unless that moves one by more than `reach`.
    /// The plainest value that the `points` have between them is taken.
    pub fn closing(
        pairs: impl Iterator<Item = (usize, [Number; 2])>,
        points: impl Iterator<Item = Point>,
        reach: f64,
    ) -> Self {
        let mut bands = [Vec::new(), Vec::new()];
        pairs.for_each(|(axis, [one, other])| bands[axis].push(Band::between(one, other)));
        let mut bands = bands.map(merged);
        for point in points {
            for (bands, value) in bands.iter_mut().zip(point) {
                if let Some(index) = holding(bands, value) {
                    bands[index].target = plainer(bands[index].target, value);
                }
            }
        }
        bands.iter_mut().for_each(|all| all.retain(|it| approximate(&it.furthest()) <= reach));
        Self { bands }
    }

    /// Lines up all coordinates that are `thin` apart at most, and not both whole.
    pub fn lining_up(points: impl Iterator<Item = Point> + Clone, thin: f64, reach: f64) -> Self {
        let thin = BigRational::from_float(thin).unwrap_or_default();
        let pairs = (0..2).flat_map(|axis| {
            let bands = slivers(points.clone().map(|point| point[axis]), &thin);
            bands.into_iter().map(move |band| (axis, [band.low, band.high]))
        });
        Self::closing(pairs, points.clone(), reach)
    }

    /// Gives up the bands that would shorten these walls.
    fn spare(&mut self, walls: &[[Point; 2]]) {
        for (axis, bands) in self.bands.iter_mut().enumerate() {
            let shortened = walls.iter().filter(|[from, to]| from[axis] != to[axis]);
            let ends = BTreeSet::from_iter(shortened.map(|[from, _]| from[axis]));
            bands.retain(|band| ends.range(band.low..=band.high).next().is_none());
        }
    }

    pub fn apply<'a>(&self, points: impl Iterator<Item = &'a mut Point>) -> Option<Snapped> {
        let mut count = 0;
        for point in points {
            let moved = self.moved(*point);
            count += usize::from(std::mem::replace(point, moved) != moved);
        }
        let distances = self.bands.iter().flatten().map(|band| approximate(&band.furthest()));
        (count > 0).then(|| Snapped { points: count, farthest: distances.fold(0.0, f64::max) })
    }

    pub fn moved(&self, point: Point) -> Point {
        [0, 1].map(|axis| {
            let (bands, value) = (&self.bands[axis], point[axis]);
            holding(bands, value).map_or(value, |index| bands[index].target)
        })
    }

    /// Many small slants in a row can add up to a slope.
    fn refuse_beyond(&self, reach: &BigRational) -> Result<()> {
        for (name, bands) in ["x", "y"].into_iter().zip(&self.bands) {
            if let Some(Band { low, high, .. }) = bands.iter().find(|it| it.furthest() > *reach) {
                return Err(Error::input(format!(
                    "the slants of several walls add up from {name} = {low} to {name} = {high}, \
                     and snapping moves nothing by more than {}; `--model euclidean` allows slants",
                    brief(approximate(reach))
                )));
            }
        }
        Ok(())
    }
}

impl Band {
    fn between(one: Number, other: Number) -> Self {
        Self { low: one.min(other), high: one.max(other), target: plainer(one, other) }
    }

    /// How far it moves a coordinate at most.
    fn furthest(&self) -> BigRational {
        gap(self.low, self.target).max(gap(self.high, self.target))
    }
}

fn holding(bands: &[Band], value: Number) -> Option<usize> {
    let index = bands.partition_point(|band| band.high < value);
    (bands.get(index)?.low <= value).then_some(index)
}

/// Straight walls that rounding has put out of line leave a sliver, which would block sight.
fn slivers(values: impl Iterator<Item = Number>, noise: &BigRational) -> Vec<Band> {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable();
    values.dedup();
    let is_sliver = |pair: &&[Number]| {
        pair.iter().any(|value| !value.is_whole()) && gap(pair[0], pair[1]) <= *noise
    };
    values.windows(2).filter(is_sliver).map(|pair| Band::between(pair[0], pair[1])).collect()
}

/// Of 3 and 3.0000000000000004, it is 3 that was meant.
fn plainer(one: Number, other: Number) -> Number {
    std::cmp::min_by_key(one, other, |value| (value.to_big().into_raw().1, *value))
}

fn merged(mut bands: Vec<Band>) -> Vec<Band> {
    bands.sort_unstable_by_key(|band| band.low);
    bands.dedup_by(|next, kept| {
        let meet = next.low <= kept.high;
        if meet {
            kept.high = kept.high.max(next.high);
            kept.target = plainer(kept.target, next.target);
        }
        meet
    });
    bands
}

/// The longer side of the bounding box.
fn extent(points: impl Iterator<Item = Point> + Clone) -> BigRational {
    let side = |axis: usize| {
        let values = points.clone().map(|point| point[axis]);
        Some(gap(values.clone().min()?, values.max()?))
    };
    side(0).max(side(1)).unwrap_or_default()
}
