//! An exactly shortest path between two vertices whose distance is known roughly.
//!
//! Floats order the search. Where two ways to a vertex are too close to call they are compared exactly,
//! and the vertex is searched from again if the later one wins.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;

use super::Metric;
use super::steps::Steps;
use crate::base::{RootSum, VertexId};
use crate::gallery::polygon::Points;

/// A way to a vertex.
#[derive(Clone, Copy)]
struct Label {
    vertex: VertexId,
    length: f64,
    before: Option<usize>,
}

/// The vertices at which the path starts, bends and ends.
pub(super) fn shortest(
    metric: &Metric,
    steps: &Steps,
    [source, target]: [VertexId; 2],
    length: f64,
) -> Vec<VertexId> {
    let (points, slack) = (&metric.polygon.points, 2.0 * metric.slack(length));
    let reach = length + 2.0 * slack;
    let mut labels = vec![Label { vertex: source, length: 0.0, before: None }];
    let (mut best, mut queue) =
        (HashMap::<_, usize>::from([(source, 0)]), BinaryHeap::from([Reverse((0, 0))]));
    while let Some(Reverse((_, index))) = queue.pop() {
        let Label { vertex, length: past, .. } = labels[index];
        if best[&vertex] != index || vertex == target {
            continue;
        }
        for &to in if index == 0 { &steps.first[vertex] } else { &steps.onward[vertex] } {
            let length = past + points.distance(vertex, to);
            if length > reach {
                break;
            }
            if index == 0 && to == target {
                return vec![source, target];
            }
            if length + points.distance(to, target) > reach {
                continue;
            }
            labels.push(Label { vertex: to, length, before: Some(index) });
            let new = labels.len() - 1;
            let exact = |label| measure(points, &path(points, &labels, label));
            let wins = best.get(&to).is_none_or(|&old| match length - labels[old].length {
                gap if gap.abs() > slack => gap < 0.0,
                _ => exact(new) < exact(old),
            });
            if wins {
                best.insert(to, new);
                queue.push(Reverse((length.to_bits(), new)));
            }
        }
    }
    path(points, &labels, best[&target])
}

fn path(points: &Points, labels: &[Label], last: usize) -> Vec<VertexId> {
    let mut path: Vec<VertexId> = Vec::new();
    for label in std::iter::successors(Some(last), |&label| labels[label].before) {
        let vertex = labels[label].vertex;
        // A way that turns straight back keeps its length only with the turn in it.
        if let [.., a, b] = path[..]
            && points.side(a, b, vertex).is_eq()
            && (a < b) == (b < vertex)
        {
            path.pop();
        }
        path.push(vertex);
    }
    path.reverse();
    path
}

pub(super) fn measure(points: &Points, path: &[VertexId]) -> RootSum {
    RootSum::of_squares(path.windows(2).map(|ends| points.squared_distance(ends[0], ends[1])))
}
