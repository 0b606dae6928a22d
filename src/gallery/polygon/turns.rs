//! From rings as they are listed to the points at which they turn.

use super::Points;
use crate::base::limits::POLYGON_VERTICES;
use crate::base::{Error, Result, VertexId};
use crate::gallery::model::within_digits;
use crate::gallery::{Point, shown};

pub(super) struct Turns {
    /// The distinct points of the rings, by x and then by y.
    pub points: Points,
    pub rings: Vec<Vec<VertexId>>,
    /// The listed points that lie inside a straight wall.
    pub straight: Vec<VertexId>,
}

impl Turns {
    pub fn of(rings: Vec<Vec<Point>>) -> Result<Self> {
        if rings.is_empty() {
            return Err(Error::input("the gallery has no rings"));
        }
        let lengths = Vec::from_iter(rings.iter().map(Vec::len));
        // A ring may repeat its first point.
        POLYGON_VERTICES.check(lengths.iter().map(|length| length.saturating_sub(1)).sum())?;
        rings.iter().flatten().flatten().try_for_each(|&value| within_digits(value).map(drop))?;
        let (points, ranks) = distinct(&Points::new(rings.into_iter().flatten().collect()));
        let (mut turns, mut rest) = (Self { points, rings: vec![], straight: vec![] }, &ranks[..]);
        for (number, length) in (1..).zip(lengths) {
            let ring = rest.split_off(..length).expect("the lengths add up");
            turns.add(ring).map_err(|error| error.at(format_args!("ring {number}")))?;
        }
        Ok(turns)
    }

    fn add(&mut self, listed: &[VertexId]) -> Result<()> {
        let mut ring = Vec::from_iter((1_usize..).zip(listed.iter().copied()));
        ring.dedup_by_key(|&mut (_, point)| point);
        if ring.len() > 1 && ring[0].1 == ring[ring.len() - 1].1 {
            ring.pop();
        }
        if ring.len() < 3 {
            return Err(Error::input("it encloses nothing; a ring needs at least three corners"));
        }
        let mut kept = Vec::with_capacity(ring.len());
        for (index, &(number, point)) in ring.iter().enumerate() {
            let [before, after] =
                [ring.len() - 1, 1].map(|step| ring[(index + step) % ring.len()].1);
            if self.points.side(before, point, after).is_ne() {
                kept.push(point);
            } else if (before < point) == (point < after) {
                self.straight.push(point);
            } else {
                let place = shown(self.points.exact(point));
                return Err(Error::input(format!(
                    "it turns back along its own wall at point {number} {place}"
                )));
            }
        }
        self.rings.push(kept);
        Ok(())
    }
}

/// The distinct points in order, and the index among them of each of `listed`.
fn distinct(listed: &Points) -> (Points, Vec<VertexId>) {
    let mut order = Vec::from_iter((0..listed.all().len()).map(VertexId::new));
    order.sort_unstable_by(|&one, &other| listed.compare(one, other));
    let (mut firsts, mut ranks) = (Vec::new(), order.clone());
    for same in order.chunk_by(|&one, &other| listed.exact(one) == listed.exact(other)) {
        same.iter().for_each(|&id| ranks[id] = VertexId::new(firsts.len()));
        firsts.push(same[0]);
    }
    (listed.select(&firsts), ranks)
}
