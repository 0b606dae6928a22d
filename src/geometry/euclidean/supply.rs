//! Hands witnesses to the engine: some near the corners, and then more where guards leave a piece unseen.

use super::coverage::Coverage;
use super::mesh::Mesh;
use super::piece::Piece;
use super::shadows::shadows;
use super::spot::{Lookout, Spot};
use crate::base::{Control, Csr, Quota, Result, VertexId};
use crate::engine::minimal;
use crate::gallery::Boundary;
use crate::geometry::{Delivery, MAX_SIGHTINGS, SIGHTINGS, scramble};

/// A first witness is given up once its sight has crossed so many triangles. It is easy to see then.
const FIRST_EFFORT: usize = 1024;
/// The weight of a triangle's other corners, for a spot next to one.
const NEAR: f64 = 1.0 / 256.0;
/// A round ends once its witnesses have so many watchers for each vertex of the gallery.
const SIGHTINGS_A_ROUND: usize = 32;
const SPOTS_A_CHUNK: usize = 32;

pub(super) struct Supply {
    delivery: Delivery,
    coverage: Coverage,
    /// Those that the engine has.
    pub given: Vec<Spot>,
    quota: Quota,
}

/// Spots, and the watchers of each.
type Found = (Vec<Spot>, Csr<VertexId>);

impl Supply {
    pub fn new(mesh: &Mesh, delivery: Delivery) -> Self {
        let quota = Quota::new(MAX_SIGHTINGS, SIGHTINGS);
        Self { delivery, coverage: Coverage::new(mesh), given: Vec::new(), quota }
    }

    pub fn first(&mut self, mesh: &Mesh, control: &Control) -> Result<Csr<VertexId>> {
        let found = match self.delivery {
            Delivery::AtOnce => self.inside(mesh, &shadows(mesh, control)?, control)?,
            _ => self.find(mesh.polygon.vertex_count(), control, |vertex, lookout| {
                let vertex =
                    Some(VertexId::new(vertex)).filter(|&at| mesh.polygon.is_convex(at))?;
                let edge = mesh.fan(vertex).next()?;
                let weight = |corner| if corner == edge as usize % 3 { 1.0 } else { NEAR };
                let spot = Spot::amid(mesh.points, &Piece::whole(mesh, edge / 3), weight)?;
                spot.look(mesh, lookout, FIRST_EFFORT).then_some(spot)
            })?,
        };
        self.give(mesh, found, control)
    }

    /// Some witnesses that `guards` miss, and none only if they see everything.
    pub fn unseen(
        &mut self,
        mesh: &Mesh,
        guards: &[VertexId],
        control: &Control,
    ) -> Result<Csr<VertexId>> {
        let mut pieces = self.coverage.unseen(mesh, guards, control)?;
        let salt = (self.given.len() as u64) << 32;
        pieces.sort_by_key(|piece| scramble(u64::from(piece.triangle) + salt));
        let (mut found, mut rest) = (Found::default(), &pieces[..]);
        let enough = SIGHTINGS_A_ROUND * mesh.polygon.vertex_count();
        while !rest.is_empty() && found.1.total() < enough {
            let batch;
            (batch, rest) = rest.split_at(rest.len().min(found.0.len().max(SPOTS_A_CHUNK)));
            let (spots, lists) = self.inside(mesh, batch, control)?;
            found.0.extend(spots);
            found.1.append(&lists);
        }
        self.give(mesh, found, control)
    }

    fn inside(&self, mesh: &Mesh, pieces: &[Piece], control: &Control) -> Result<Found> {
        self.find(pieces.len(), control, |at, lookout| {
            Some(Spot::within(mesh, &pieces[at], lookout))
        })
    }

    /// Gathers the spots that `look` has for the numbers below `count`.
    fn find(
        &self,
        count: usize,
        control: &Control,
        look: impl Fn(usize, &mut Lookout) -> Option<Spot> + Sync,
    ) -> Result<Found> {
        let chunks =
            control.map_chunks_of(SPOTS_A_CHUNK, count, Lookout::default, |lookout, chunk| {
                let (mut spots, mut lists) = Found::default();
                for index in chunk {
                    if let Some(spot) = look(index, lookout) {
                        spots.push(spot);
                        lists.push(lookout.watchers.iter().copied());
                    }
                }
                self.quota.spend(lists.total()).map(|()| (spots, lists))
            })?;
        let (spots, lists): (Vec<_>, _) = chunks.into_iter().unzip();
        Ok((spots.into_iter().flatten().collect(), Csr::concat(lists)))
    }

    /// Keeps the witnesses that the others do not imply.
    fn give(&mut self, mesh: &Mesh, found: Found, control: &Control) -> Result<Csr<VertexId>> {
        let (spots, mut lists) = found;
        let minimal = minimal(&lists, mesh.polygon.vertex_count(), control)?;
        let spots = spots.into_iter().zip(&minimal);
        self.given.extend(spots.filter_map(|(spot, is_minimal)| is_minimal.then_some(spot)));
        lists.retain(|at| minimal[at]);
        Ok(lists)
    }
}
