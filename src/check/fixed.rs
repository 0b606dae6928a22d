//! A claim's required and forbidden vertices, found in the gallery.
//!
//! Every proof rests on lists of vertices of which each guard set holds one. Under restrictions, the
//! watchers of a place are such a list without the forbidden ones, and so is a required vertex alone.
//! The proofs take nothing else from them.

use std::collections::BTreeSet;

use super::geometry::Geometry;
use super::{Fault, guards};
use crate::base::VertexId;
use crate::gallery::{Boundary, Rectangle, Restrictions, Vertex};

pub(super) struct Fixed {
    required: BTreeSet<VertexId>,
    forbidden: BTreeSet<VertexId>,
}

impl Fixed {
    pub fn new(geometry: &impl Geometry, listed: &Restrictions) -> Result<Self, Fault> {
        let find = |field, listed: &[Vertex]| {
            let one = |&vertex: &Vertex| match guards::meant(geometry, vertex)[..] {
                [id] => Ok(id),
                _ => Err(Fault::contradiction(
                    field,
                    format!("lists {vertex}, which is not one vertex of the gallery"),
                )),
            };
            listed.iter().map(one).collect::<Result<BTreeSet<_>, _>>()
        };
        let required = find("required", &listed.required)?;
        let forbidden = find("forbidden", &listed.forbidden)?;
        if let Some(&both) = required.intersection(&forbidden).next() {
            let both = geometry.gallery().vertex(both);
            return Err(Fault::contradiction("forbidden", format!("lists the required {both}")));
        }
        Ok(Self { required, forbidden })
    }

    /// The first restriction that the ascending `guards` break.
    pub fn broken_by(&self, gallery: &impl Boundary, guards: &[VertexId]) -> Option<Fault> {
        let missing = self.required.iter().find(|id| guards.binary_search(id).is_err());
        let barred = guards.iter().find(|id| self.forbidden.contains(id));
        let missing = missing.map(|&id| Fault::RequiredMissing { vertex: gallery.vertex(id) });
        missing.or(barred.map(|&id| Fault::ForbiddenGuard { guard: gallery.vertex(id) }))
    }

    pub fn allowed(&self, mut watchers: Vec<VertexId>) -> Vec<VertexId> {
        watchers.retain(|id| !self.forbidden.contains(id));
        watchers
    }

    /// The vertex that is written as `listed`, if it is required.
    pub fn required(&self, geometry: &impl Geometry, listed: Vertex) -> Option<VertexId> {
        geometry.find(listed).filter(|id| self.required.contains(id))
    }

    /// The required vertex that a place of an explanation stands for, if it is the point of one. At
    /// a pinch with several, its `listed` watchers choose.
    pub fn at(
        &self,
        geometry: &impl Geometry,
        place: Rectangle,
        listed: &[Vertex],
    ) -> Option<VertexId> {
        let mut here = geometry.vertices_at(place.as_point()?);
        here.retain(|id| self.required.contains(id));
        let named = here.iter().find(|&&id| listed.contains(&geometry.gallery().vertex(id)));
        named.or(here.first()).copied()
    }
}
