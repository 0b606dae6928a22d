//! Bounded Dijkstra on the visibility graph, in floats.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;

use super::steps::{Steps, is_tangent};
use crate::base::VertexId;
use crate::gallery::{Boundary, Polygon};

/// The length of a vertex that needs no search, as it is the source or in its sight.
const IN_SIGHT: f64 = -1.0;

pub(super) struct Dijkstra {
    lengths: Vec<f64>,
    touched: Vec<VertexId>,
    /// Lengths are not negative, so their bits have their order.
    queue: BinaryHeap<Reverse<(u64, VertexId)>>,
}

impl Dijkstra {
    pub fn new(polygon: &Polygon) -> Self {
        let lengths = vec![f64::INFINITY; polygon.vertex_count()];
        Self { lengths, touched: Vec::new(), queue: BinaryHeap::new() }
    }

    /// Visits the other vertices up to `reach` from `source`: first those in sight, then the rest, each
    /// nearest first. Their lengths are within [`Metric::slack`](super::Metric::slack) of the truth.
    pub fn run(
        &mut self,
        (polygon, steps): (&Polygon, &Steps),
        source: VertexId,
        reach: f64,
        mut visit: impl FnMut(VertexId, f64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.touched.drain(..).for_each(|vertex| self.lengths[vertex] = f64::INFINITY);
        self.queue.clear();
        self.reach(source, IN_SIGHT);
        let seen = steps.first[source].iter().map(|&to| (to, polygon.points.distance(source, to)));
        for (vertex, length) in seen.take_while(|&(_, length)| length <= reach) {
            self.reach(vertex, IN_SIGHT);
            visit(vertex, length)?;
        }
        for index in 1..self.touched.len() {
            let vertex = self.touched[index];
            if !steps.onward[vertex].is_empty() && is_tangent(polygon, vertex, source) {
                self.relax(
                    (polygon, steps),
                    vertex,
                    polygon.points.distance(source, vertex),
                    reach,
                );
            }
        }
        while let Some(Reverse((bits, vertex))) = self.queue.pop() {
            let length = f64::from_bits(bits);
            if length == self.lengths[vertex] {
                visit(vertex, length)?;
                self.relax((polygon, steps), vertex, length, reach);
            }
        }
        ControlFlow::Continue(())
    }

    #[inline]
    fn relax(
        &mut self,
        (polygon, steps): (&Polygon, &Steps),
        from: VertexId,
        past: f64,
        reach: f64,
    ) {
        for &to in &steps.onward[from] {
            let length = past + polygon.points.distance(from, to);
            if length > reach {
                break;
            }
            if length < self.lengths[to] {
                self.reach(to, length);
                self.queue.push(Reverse((length.to_bits(), to)));
            }
        }
    }

    fn reach(&mut self, vertex: VertexId, length: f64) {
        if std::mem::replace(&mut self.lengths[vertex], length) == f64::INFINITY {
            self.touched.push(vertex);
        }
    }
}
