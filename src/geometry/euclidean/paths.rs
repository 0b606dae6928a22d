//! The distances between vertices, as far as they have been prepared.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::dijkstra::Dijkstra;
use super::mesh::Mesh;
use super::steps::Steps;
use super::{Geodesic, Metric};
use crate::base::{Control, Distance, Result, Threshold, VertexId};
use crate::gallery::Boundary;

/// The radius grows by at least this much, so that the steps are seldom found anew.
const GROWTH: f64 = 1.5;

pub(super) struct Paths<'a> {
    metric: &'a Metric<'a>,
    steps: Arc<Steps>,
    /// The median length of a wall.
    pub typical: Geodesic<'a>,
}

impl<'a> Paths<'a> {
    pub fn new(metric: &'a Metric<'a>) -> Self {
        let polygon = metric.polygon;
        let wall = |at| polygon.points.distance(at, polygon.next(at));
        let mut walls = Vec::from_iter(polygon.ids().map(wall));
        let median = *walls.select_nth_unstable_by(polygon.vertex_count() / 2, f64::total_cmp).1;
        Self { metric, steps: metric.steps(), typical: metric.float(median + metric.slack(median)) }
    }

    pub fn widen(&mut self, mesh: &Mesh, radius: Geodesic, control: &Control) -> Result<()> {
        // No step is longer than the frame's diagonal.
        let needed = radius.reach().min(3.0) + 4.0 * self.metric.slack(3.0);
        if needed > self.steps.radius {
            let radius = needed.max(GROWTH * self.steps.radius);
            self.steps = Arc::new(Steps::new(mesh, radius, control)?);
            self.metric.widen(self.steps.clone());
        }
        Ok(())
    }

    /// Visits the other vertices that are too close to `centre`.
    #[inline]
    pub fn ball(
        &self,
        dijkstra: &mut Dijkstra,
        centre: VertexId,
        threshold: Threshold<Geodesic<'a>>,
        mut visit: impl FnMut(VertexId, Geodesic<'a>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let graph = (self.metric.polygon, &*self.steps);
        dijkstra.run(graph, centre, threshold.distance.reach(), |vertex, length| {
            let distance = self.metric.between(centre, vertex, length);
            match threshold.is_met_by(distance) {
                true => ControlFlow::Continue(()),
                false => visit(vertex, distance),
            }
        })
    }

    /// The least distance between two of `guards`.
    pub fn least_distance(
        &mut self,
        mesh: &Mesh,
        guards: &[VertexId],
        control: &Control,
    ) -> Result<Geodesic<'a>> {
        let mut is_guard = vec![false; mesh.polygon.vertex_count()];
        guards.iter().for_each(|&guard| is_guard[guard] = true);
        let mut dijkstra = Dijkstra::new(mesh.polygon);
        let prepared = self.steps.radius - 16.0 * self.metric.slack(3.0);
        let mut radius = self.metric.float(prepared.max(self.typical.approximate()));
        loop {
            self.widen(mesh, radius, control)?;
            let (graph, mut least) = ((mesh.polygon, &*self.steps), radius);
            for (index, &guard) in guards.iter().enumerate() {
                if index % 64 == 0 {
                    control.check()?;
                }
                _ = dijkstra.run(graph, guard, least.reach(), |vertex, length| {
                    if is_guard[vertex] {
                        least = least.min(self.metric.between(guard, vertex, length));
                    }
                    ControlFlow::Continue(())
                });
            }
            if least < radius || radius == Geodesic::INFINITE {
                return Ok(least);
            }
            radius = radius.doubled();
        }
    }
}
