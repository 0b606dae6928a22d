//! The problem without its geometry: who sees each witness, and who is too close to whom.

mod cliques;
mod coverage;
mod presolve;
mod spacing;
mod task;

pub(crate) use coverage::{Coverage, WitnessId};
pub(crate) use presolve::Presolved;
pub(crate) use spacing::Spacing;
pub(crate) use task::{Site, Task, conflict_quota};

use std::time::{Duration, Instant};

use crate::control::Control;
use crate::error::Result;
use crate::gallery::{Gallery, Length, VertexId};
use crate::geometry::{Flood, Paths, Slabs};

pub(crate) struct Problem<'a> {
    pub gallery: &'a Gallery,
    pub control: &'a Control,
    pub coverage: Coverage,
    pub paths: Paths,
    /// The time spent on building `paths`.
    pub path_time: Duration,
    slabs: Slabs,
    parts: usize,
}

impl<'a> Problem<'a> {
    pub fn new(gallery: &'a Gallery, control: &'a Control) -> Result<Self> {
        control.check()?;
        let slabs = Slabs::new(gallery.corners());
        let coverage = Coverage::new(gallery.corners(), &slabs, control)?;
        let (paths, parts) = (Paths::new(gallery), gallery.parts());
        Ok(Self { gallery, control, coverage, paths, path_time: Duration::ZERO, slabs, parts })
    }

    pub fn vertex_count(&self) -> usize {
        self.gallery.corners().len()
    }

    /// Makes all distances below `radius` available.
    pub fn widen(&mut self, radius: Length) -> Result<()> {
        let start = Instant::now();
        let outcome = self.paths.widen(self.gallery, &self.slabs, radius, self.control);
        self.path_time += start.elapsed();
        outcome
    }

    /// The dispersion of a set that sees everything; [`Length::ENDLESS`] if it is unbounded.
    pub fn dispersion(&mut self, guards: &[VertexId]) -> Result<Length> {
        if guards.len() == self.parts {
            return Ok(Length::ENDLESS);
        }
        let mut flood = Flood::new(&self.paths);
        self.widen(Length::TICK)?;
        loop {
            let (closest, radius) = (flood.closest_pair(&self.paths, guards), self.paths.radius());
            if closest <= radius {
                return Ok(closest);
            }
            self.widen(closest.min(radius.doubled().doubled()))?;
        }
    }
}
