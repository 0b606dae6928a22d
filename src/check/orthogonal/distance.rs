//! Distances: the closest pair of guards, and what is close to a vertex.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::steps::for_each_step;
use super::strips::Strips;
use crate::base::{Csr, Quota, Result, VertexId};
use crate::check::geometry::Near;
use crate::gallery::{Boundary, Length, Rectilinear};

const MOST_PAIRS: usize = 50_000_000;
const MOST_FOLLOWED: usize = 2_000_000_000;

/// Staircases that face each other have quadratically many steps between them.
fn step_quota(strips: &Strips) -> Quota {
    let most = 100_000_000 + 10 * strips.gallery.corners().len();
    Quota::new(most, "steps between vertices that see each other, in the verifier's shortest paths")
}

/// The least distance between two of the distinct `guards`, and those two, if any share a part.
///
/// This is Dijkstra's search from all guards at once. Along the path between a closest pair the
/// nearest guard changes at some step, and there the two searches meet.
pub(super) fn closest_pair(
    strips: &Strips,
    guards: &[VertexId],
) -> Result<Option<(Length, [VertexId; 2])>> {
    if guards.len() < 2 {
        return Ok(None);
    }
    // For each vertex, the nearest guard so far and its distance.
    let mut nearest = vec![VertexId::default(); strips.gallery.corners().len()];
    let mut distance = vec![Length::INFINITE; nearest.len()];
    let mut queue = BinaryHeap::new();
    for &guard in guards {
        (nearest[guard], distance[guard]) = (guard, Length::ZERO);
        queue.push(Reverse((Length::ZERO, guard)));
    }
    // Only to keep the first steps short: the search still has to find the pair.
    let bound = least_along_walls(strips.gallery, |vertex| distance[vertex] == Length::ZERO);
    let mut least = bound.map_or(Length::INFINITE, |bound| bound + Length::LEAST);
    let (mut pair, quota) = (None, step_quota(strips));
    while let Some(Reverse((walked, from))) = queue.pop() {
        // Every vertex on a shorter path is nearer than this to one end, so it has had its turn.
        if walked + walked >= least {
            break;
        }
        if walked > distance[from] {
            continue;
        }
        let guard = nearest[from];
        let steps = for_each_step(strips, from, least - walked, |to, step| {
            let through = walked + step + distance[to];
            if through < least && nearest[to] != guard {
                (least, pair) = (through, Some([guard.min(nearest[to]), guard.max(nearest[to])]));
            }
            if walked + step < distance[to] {
                (nearest[to], distance[to]) = (guard, walked + step);
                queue.push(Reverse((walked + step, to)));
            }
        });
        quota.spend(steps)?;
    }
    assert!(pair.is_some() || bound.is_none(), "a path along the walls joins two guards");
    Ok(pair.map(|pair| (least, pair)))
}

/// The length of a short path along the walls between two guards, if some ring has two.
fn least_along_walls(gallery: &Rectilinear, is_guard: impl Fn(VertexId) -> bool) -> Option<Length> {
    let mut least = Length::INFINITE;
    gallery.for_each_ring(|ring| {
        let (mut since_guard, mut last) = (Length::INFINITE, gallery.position(ring[0]));
        for &vertex in ring {
            let here = gallery.position(vertex);
            since_guard = since_guard + Length::between(std::mem::replace(&mut last, here), here);
            if is_guard(vertex) {
                least = least.min(std::mem::replace(&mut since_guard, Length::ZERO));
            }
        }
    });
    (least < Length::INFINITE).then_some(least)
}

/// Finds what is close to one vertex after another, at a cost that follows what it finds.
pub(super) struct Balls<'a> {
    strips: &'a Strips<'a>,
    reach: Length,
    /// The vertices that the last search reached, its source first.
    reached: Vec<VertexId>,
    /// Their distances. All other vertices have `reach`.
    distance: Vec<Length>,
    /// The ends of the steps from each vertex that some search has reached, so they are found once.
    steps: Csr<VertexId>,
    /// For each vertex, its list in `steps`.
    lists: Vec<Option<u32>>,
    /// For finding steps, for following them, and for what is found.
    quotas: [Quota; 3],
}

impl<'a> Balls<'a> {
    pub fn new(strips: &'a Strips<'a>, reach: Length) -> Self {
        let count = strips.gallery.corners().len();
        let (distance, lists) = (vec![reach; count], vec![None; count]);
        let quotas = [
            step_quota(strips),
            Quota::new(MOST_FOLLOWED, "steps that the verifier follows to find close vertices"),
            Quota::of_pairs(MOST_PAIRS, "pairs of close vertices that the verifier lists"),
        ];
        Self { strips, reach, reached: Vec::new(), distance, steps: Csr::default(), lists, quotas }
    }
}

impl Near<Length> for Balls<'_> {
    fn of(&mut self, source: VertexId) -> Result<&[VertexId]> {
        let Self { strips, reach, reached, distance, steps, lists, .. } = self;
        let [finding, following, pairs] = &self.quotas;
        reached.drain(..).for_each(|vertex| distance[vertex] = *reach);
        reached.push(source);
        distance[source] = Length::ZERO;
        let mut queue = BinaryHeap::from([Reverse((Length::ZERO, source))]);
        while let Some(Reverse((walked, from))) = queue.pop() {
            if walked > distance[from] {
                continue;
            }
            let list = *lists[from].get_or_insert(steps.len() as u32) as usize;
            if list == steps.len() {
                let mut ends = Vec::new();
                finding.spend(for_each_step(strips, from, *reach, |to, _| ends.push(to)))?;
                ends.sort_unstable();
                ends.dedup();
                steps.push(ends);
            }
            following.spend(steps[list].len())?;
            let start = strips.gallery.position(from);
            for &to in &steps[list] {
                let length = walked + Length::between(start, strips.gallery.position(to));
                if length < distance[to] {
                    if std::mem::replace(&mut distance[to], length) == *reach {
                        reached.push(to);
                    }
                    queue.push(Reverse((length, to)));
                }
            }
        }
        pairs.spend(reached.len() - 1)?;
        Ok(&reached[1..])
    }

    fn distance_to(&self, vertex: VertexId) -> Option<Length> {
        Some(self.distance[vertex]).filter(|&distance| distance < self.reach)
    }
}
