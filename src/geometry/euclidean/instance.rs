//! A polygon as the engine sees it, under straight-line sight and geodesic Euclidean distance.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::dijkstra::Dijkstra;
use super::mesh::Mesh;
use super::paths::Paths;
use super::plane::Plane;
use super::supply::Supply;
use super::{Geodesic, Metric};
use crate::base::{Control, Csr, Distance, Result, Threshold, VertexId};
use crate::engine::{Instance, Layout, Spacing, WitnessId};
use crate::gallery::{Boundary, Rectangle};
use crate::geometry::Delivery;

pub(crate) struct Euclidean<'a> {
    control: Control,
    mesh: Mesh<'a>,
    paths: Paths<'a>,
    supply: Supply,
    plane: Arc<Plane>,
    parts: usize,
}

impl<'a> Euclidean<'a> {
    pub fn new(metric: &'a Metric<'a>, delivery: Delivery, control: Control) -> Result<Self> {
        let (polygon, mesh) = (metric.polygon, Mesh::new(metric.polygon, &control)?);
        let (supply, plane) = (Supply::new(&mesh, delivery), Arc::new(Plane::new(polygon)));
        Ok(Self { control, mesh, paths: Paths::new(metric), supply, plane, parts: polygon.parts() })
    }

    pub fn place(&self, witness: WitnessId) -> Rectangle {
        let point = self.supply.given[witness].plain(&self.mesh);
        Rectangle::new(point, point)
    }
}

pub(crate) struct Scratch<'a> {
    dijkstra: Dijkstra,
    ball: Vec<(VertexId, Geodesic<'a>)>,
}

impl<'a> Instance for Euclidean<'a> {
    type Distance = Geodesic<'a>;
    type Scratch = Scratch<'a>;
    type Spacing = Guards<'a>;

    fn vertex_count(&self) -> usize {
        self.mesh.polygon.vertex_count()
    }

    fn parts(&self) -> usize {
        self.parts
    }

    fn first_witnesses(&mut self) -> Result<Csr<VertexId>> {
        self.supply.first(&self.mesh, &self.control)
    }

    fn unseen(&mut self, guards: &[VertexId]) -> Result<Csr<VertexId>> {
        self.supply.unseen(&self.mesh, guards, &self.control)
    }

    fn describe(&self, witness: WitnessId) -> String {
        self.place(witness).to_string()
    }

    fn prepare(&mut self, threshold: Threshold<Geodesic<'a>>) -> Result<()> {
        self.paths.widen(&self.mesh, threshold.distance, &self.control)
    }

    fn scratch(&self) -> Scratch<'a> {
        Scratch { dijkstra: Dijkstra::new(self.mesh.polygon), ball: Vec::new() }
    }

    fn ball<'s>(
        &self,
        Scratch { dijkstra, ball }: &'s mut Scratch<'a>,
        centre: VertexId,
        threshold: Threshold<Geodesic<'a>>,
    ) -> &'s [(VertexId, Geodesic<'a>)] {
        ball.clear();
        _ = self.paths.ball(dijkstra, centre, threshold, |vertex, distance| {
            ball.push((vertex, distance));
            ControlFlow::Continue(())
        });
        ball
    }

    fn dispersion(&mut self, guards: &[VertexId]) -> Result<Geodesic<'a>> {
        self.paths.least_distance(&self.mesh, guards, &self.control)
    }

    fn spacing(&self) -> Guards<'a> {
        Guards {
            threshold: Threshold::at_least(Geodesic::ZERO),
            is_guard: vec![false; self.vertex_count()],
            dijkstra: Dijkstra::new(self.mesh.polygon),
        }
    }

    fn typical_distance(&self) -> Geodesic<'a> {
        self.paths.typical
    }

    fn layout(&self) -> Arc<dyn Layout> {
        self.plane.clone()
    }
}

/// Guards that keep a threshold. A vertex has room if a search of its ball meets none of them.
pub(crate) struct Guards<'a> {
    threshold: Threshold<Geodesic<'a>>,
    is_guard: Vec<bool>,
    dijkstra: Dijkstra,
}

impl<'a> Spacing<Euclidean<'a>> for Guards<'a> {
    fn set_threshold(&mut self, threshold: Threshold<Geodesic<'a>>) {
        if threshold > std::mem::replace(&mut self.threshold, threshold) {
            self.is_guard.fill(false);
        }
    }

    /// The room is the size of the ball.
    fn room_at(
        &mut self,
        instance: &Euclidean<'a>,
        vertex: VertexId,
        most: usize,
    ) -> Option<usize> {
        let (Self { threshold, is_guard, dijkstra }, mut room) = (self, 1);
        let count = |other: VertexId, _| {
            room += 1;
            if is_guard[other] || room > most {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let is_free = !is_guard[vertex]
            && instance.paths.ball(dijkstra, vertex, *threshold, count).is_continue();
        is_free.then_some(room)
    }

    fn try_add(&mut self, instance: &Euclidean<'a>, guard: VertexId) -> bool {
        let is_free = self.room_at(instance, guard, usize::MAX).is_some();
        self.is_guard[guard] |= is_free;
        is_free
    }

    fn remove(&mut self, _: &Euclidean<'a>, guard: VertexId) {
        self.is_guard[guard] = false;
    }
}
