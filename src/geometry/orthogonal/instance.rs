//! An orthogonal gallery as the engine sees it, under r-visibility and geodesic L1 distance.

use std::sync::Arc;

use super::caps::caps;
use super::spacing::HalfBalls;
use super::supply::{Floor, Supply};
use super::witnesses::{DarkBands, DarkSlabs, Shadows};
use super::{Dijkstra, Paths, Slabs};
use crate::base::{Control, Csr, Result, Threshold, VertexId};
use crate::engine::{Cap, Instance, Layout, WitnessId};
use crate::gallery::{Length, Rectangle, Rectilinear};
use crate::geometry::Delivery;

pub(crate) struct Orthogonal<'a> {
    gallery: &'a Rectilinear,
    control: Control,
    slabs: Slabs,
    pub(super) paths: Paths,
    parts: usize,
    supply: Supply,
}

impl<'a> Orthogonal<'a> {
    pub fn new(gallery: &'a Rectilinear, delivery: Delivery, control: Control) -> Result<Self> {
        let along_x = || {
            let slabs = Slabs::new(gallery.corners(), &control)?;
            Ok((DarkSlabs::new(&slabs, &control)?, slabs, Paths::new(gallery), gallery.parts()))
        };
        let along_y = || DarkBands::new(gallery, &control);
        let ((dark, slabs, paths, parts), bands) =
            control.join(gallery.corners().len(), along_x, along_y)?;
        let supply = Supply::new(Shadows { slabs: dark, bands }, delivery);
        Ok(Self { gallery, control, slabs, paths, parts, supply })
    }

    /// The least distance between two of `guards`, with no witness found.
    pub fn measure(
        gallery: &Rectilinear,
        guards: &[VertexId],
        control: &Control,
    ) -> Result<Length> {
        let slabs = Slabs::new(gallery.corners(), control)?;
        Paths::new(gallery).least_distance(gallery, &slabs, guards, control)
    }

    pub fn rectangle(&self, witness: WitnessId) -> Rectangle {
        Rectangle::at_ranks(self.gallery.axes(), self.supply.given[witness].ranks(&self.slabs))
    }
}

impl Instance for Orthogonal<'_> {
    type Distance = Length;
    type Scratch = Dijkstra;
    type Spacing = HalfBalls;

    fn vertex_count(&self) -> usize {
        self.gallery.corners().len()
    }

    fn parts(&self) -> usize {
        self.parts
    }

    fn first_witnesses(&mut self) -> Result<Csr<VertexId>> {
        let Self { gallery, slabs, control, .. } = self;
        self.supply.first(Floor { corners: gallery.corners(), slabs, control })
    }

    fn unseen(&mut self, guards: &[VertexId]) -> Result<Csr<VertexId>> {
        let Self { gallery, slabs, control, .. } = self;
        self.supply.unseen(Floor { corners: gallery.corners(), slabs, control }, guards)
    }

    fn describe(&self, witness: WitnessId) -> String {
        self.rectangle(witness).to_string()
    }

    fn prepare(&mut self, threshold: Threshold<Length>) -> Result<()> {
        self.paths.widen(self.gallery, &self.slabs, threshold.least(), &self.control)
    }

    fn scratch(&self) -> Dijkstra {
        Dijkstra::new(&self.paths)
    }

    fn ball<'s>(
        &self,
        scratch: &'s mut Dijkstra,
        centre: VertexId,
        threshold: Threshold<Length>,
    ) -> &'s [(VertexId, Length)] {
        &scratch.ball(&self.paths, centre, threshold.least())[1..]
    }

    fn aim(&self, scratch: &mut Dijkstra, targets: &[VertexId], threshold: Threshold<Length>) {
        scratch.aim(&self.paths, targets, threshold.least());
    }

    fn caps(
        &self,
        watchers: &Csr<VertexId>,
        threshold: Threshold<Length>,
    ) -> Result<Vec<Option<Cap<Length>>>> {
        caps(&self.paths, watchers, threshold.least(), &self.control)
    }

    fn dispersion(&mut self, guards: &[VertexId]) -> Result<Length> {
        self.paths.least_distance(self.gallery, &self.slabs, guards, &self.control)
    }

    fn spacing(&self) -> HalfBalls {
        HalfBalls::new(&self.paths)
    }

    fn typical_distance(&self) -> Length {
        self.paths.typical
    }

    fn layout(&self) -> Arc<dyn Layout> {
        self.paths.plane.clone()
    }
}
