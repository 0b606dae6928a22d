//! Distances: the closest pair of guards, and what is close to a vertex.
//!
//! A shortest path bends only at reflex vertices. Cut at each one that it touches, it is a chain of
//! [steps](Eye::steps). The search is Dijkstra's, with floats in its queue. Paths are compared
//! exactly, and a vertex that gets a shorter one is queued again, so that order affects only the speed.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use super::Walls;
use super::length::Length;
use super::rough::Rough;
use super::view::Eye;
use super::walls::box_quota;
use crate::base::{Quota, Result, Threshold, VertexId};
use crate::check::geometry::Near;
use crate::gallery::Boundary;
use crate::gallery::polygon::points::COORDINATE_ERROR;

const MOST_STEPS: usize = 100_000_000;
const MOST_FOLLOWED: usize = 2_000_000_000;
const MOST_PAIRS: usize = 50_000_000;

/// The least distance between two of the ascending `guards`, and those two, if any share a part.
pub(super) fn closest_pair<'a>(
    walls: &Walls<'a>,
    guards: &[VertexId],
) -> Result<Option<(Length<'a>, [VertexId; 2])>> {
    let mut left = vec![0_usize; walls.polygon.parts()];
    guards.iter().for_each(|&guard| left[walls.polygon.part(guard)] += 1);
    let (mut paths, mut pair) = (Paths::new(walls, None), None);
    for &guard in guards {
        // The last guard of a part is in no pair that has not been tried.
        left[walls.polygon.part(guard)] -= 1;
        if left[walls.polygon.part(guard)] > 0 {
            let other = paths.search(guard, |vertex| guards.binary_search(&vertex).is_ok())?;
            pair = other.map(|other| [guard.min(other), guard.max(other)]).or(pair);
        }
    }
    Ok(paths.reach.map(|reach| reach.distance).zip(pair))
}

/// The end of a path from the source.
#[derive(Clone, Copy)]
struct Label {
    vertex: VertexId,
    length: Rough,
    /// The label of the path without its last step.
    before: Option<usize>,
}

pub(super) struct Paths<'w, 'a> {
    walls: &'w Walls<'a>,
    /// Paths that meet this are too long. It never grows.
    reach: Option<Threshold<Length<'a>>>,
    /// The steps from each vertex that some search has left, so they are found once.
    steps: Vec<Option<Box<[VertexId]>>>,
    labels: Vec<Label>,
    /// For each vertex, the label of its shortest path so far.
    best: Vec<Option<usize>>,
    /// The vertices that have one, the source first.
    reached: Vec<VertexId>,
    /// For finding steps, for keeping them, for following them, and for what is found.
    quotas: [Quota; 4],
}

impl<'w, 'a> Paths<'w, 'a> {
    pub fn new(walls: &'w Walls<'a>, reach: Option<Threshold<Length<'a>>>) -> Self {
        let count = walls.polygon.vertex_count();
        let quotas = [
            box_quota(),
            Quota::new(MOST_STEPS, "steps between vertices that see each other, in the verifier"),
            Quota::new(MOST_FOLLOWED, "steps that the verifier follows to find close vertices"),
            Quota::of_pairs(MOST_PAIRS, "pairs of close vertices that the verifier lists"),
        ];
        let (steps, best) = (vec![None; count], vec![None; count]);
        Self { walls, reach, steps, labels: Vec::new(), best, reached: Vec::new(), quotas }
    }

    /// Finds the shortest paths that miss the reach. Each path to a goal cuts the reach down to its
    /// own length, and the last such goal is returned.
    fn search(
        &mut self,
        source: VertexId,
        is_goal: impl Fn(VertexId) -> bool,
    ) -> Result<Option<VertexId>> {
        let (polygon, mut goal) = (self.walls.polygon, None);
        self.reached.drain(..).for_each(|vertex| self.best[vertex] = None);
        self.labels.clear();
        self.keep(Label { vertex: source, length: Rough::default(), before: None });
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        while let Some(Reverse((_, index))) = queue.pop() {
            let from = self.labels[index];
            if self.best[from.vertex] != Some(index) || !self.is_close(from) {
                continue;
            }
            let steps = self.take_steps(from.vertex)?;
            for &vertex in &steps {
                let value = polygon.points.distance(from.vertex, vertex);
                let length = from.length + Rough { value, error: 8.0 * COORDINATE_ERROR };
                let label = Label { vertex, length, before: Some(index) };
                if !(self.is_shorter(label) && self.is_close(label)) {
                    continue;
                }
                let kept = self.keep(label);
                if is_goal(vertex) {
                    self.reach = Some(Threshold { distance: self.length(label), strict: false });
                    goal = Some(vertex);
                } else if !polygon.is_convex(vertex) {
                    queue.push(Reverse((length.value.to_bits(), kept)));
                }
            }
            self.steps[from.vertex] = Some(steps);
        }
        Ok(goal)
    }

    fn take_steps(&mut self, from: VertexId) -> Result<Box<[VertexId]>> {
        let [finding, keeping, following, _] = &self.quotas;
        let steps = match self.steps[from].take() {
            Some(steps) => steps,
            None => {
                let rough = self.reach.as_ref().map(|reach| reach.distance.rough);
                let radius = rough.map_or(f64::INFINITY, |rough| rough.value + 2.0 * rough.error);
                let steps = Eye::on(self.walls, from, finding).steps(radius)?;
                keeping.spend(steps.len())?;
                steps.into()
            }
        };
        following.spend(steps.len())?;
        Ok(steps)
    }

    fn keep(&mut self, label: Label) -> usize {
        if self.best[label.vertex].replace(self.labels.len()).is_none() {
            self.reached.push(label.vertex);
        }
        self.labels.push(label);
        self.labels.len() - 1
    }

    fn is_shorter(&self, label: Label) -> bool {
        self.best[label.vertex].map(|index| self.labels[index]).is_none_or(|best| {
            let exactly = || self.length(label).cmp(&self.length(best));
            (label.length - best.length).sign().unwrap_or_else(exactly).is_lt()
        })
    }

    fn is_close(&self, label: Label) -> bool {
        self.reach.as_ref().is_none_or(|Threshold { distance, strict }| {
            let exactly = || self.length(label).cmp(distance);
            match (label.length - distance.rough).sign().unwrap_or_else(exactly) {
                Ordering::Equal => *strict,
                order => order.is_lt(),
            }
        })
    }

    fn length(&self, label: Label) -> Length<'a> {
        let back = std::iter::successors(Some(label), |it| Some(self.labels[it.before?]));
        let path = back.map(|label| label.vertex).collect();
        Length::of_path(&self.walls.polygon.points, path, label.length)
    }
}

impl<'a> Near<Length<'a>> for Paths<'_, 'a> {
    fn of(&mut self, source: VertexId) -> Result<&[VertexId]> {
        self.search(source, |_| false)?;
        self.quotas[3].spend(self.reached.len() - 1)?;
        Ok(&self.reached[1..])
    }

    fn distance_to(&self, vertex: VertexId) -> Option<Length<'a>> {
        self.best[vertex].map(|index| self.length(self.labels[index]))
    }
}
