//! Views and paths, for pictures.

use super::Metric;
use super::mesh::Mesh;
use super::paths::Paths;
use crate::base::{Control, Number, Result, VertexId};
use crate::gallery::Polygon;

pub(crate) struct Views<'a> {
    mesh: Mesh<'a>,
}

impl<'a> Views<'a> {
    pub fn new(polygon: &'a Polygon) -> Result<Self> {
        Ok(Self { mesh: Mesh::new(polygon, &Control::default())? })
    }

    /// The ring round what `guard` sees, roughly, in the frame.
    pub fn outline(&self, guard: VertexId) -> Vec<[f64; 2]> {
        let at = |vertex| self.mesh.points.approximate(vertex);
        let (eye, mut ring) = (at(guard), vec![at(guard)]);
        self.mesh.look_from(guard, &mut Vec::new(), |beam, entry| {
            let ends = self.mesh.ends(beam.edge);
            let hit = |(end, through): (VertexId, VertexId)| {
                let ([from, to], [x, y]) = (ends.map(at), at(through));
                let off =
                    |p: [f64; 2]| (x - eye[0]) * (p[1] - eye[1]) - (y - eye[1]) * (p[0] - eye[0]);
                let share = (off(from) / (off(from) - off(to))).clamp(0.0, 1.0);
                match end == through || share.is_nan() {
                    true => at(end),
                    false => [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])),
                }
            };
            if entry.is_none() {
                ring.extend(ends.into_iter().zip([beam.right, beam.left]).map(hit));
            }
            true
        });
        ring.dedup();
        ring
    }

    /// A shortest path between the closest two of `guards`, and its length, if a path joins any two.
    pub fn route(&self, guards: &[VertexId]) -> Result<Option<(Vec<VertexId>, Number)>> {
        let mut parts = Vec::from_iter(guards.iter().map(|&at| (self.mesh.polygon.part(at), at)));
        parts.sort_unstable();
        parts.dedup();
        if parts.windows(2).all(|pair| pair[0].0 != pair[1].0) {
            return Ok(None);
        }
        let metric = Metric::new(self.mesh.polygon);
        let least = Paths::new(&metric).least_distance(&self.mesh, guards, &Control::default())?;
        Ok(least.path().zip(least.rounded().finite()))
    }
}
