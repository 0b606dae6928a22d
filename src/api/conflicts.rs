//! The vertices that are too close to one vertex.

use super::Options;
use super::geometry::{Geometry, with_geometry};
use crate::base::{Control, Distance, Number, Result, VertexId};
use crate::engine::Instance;
use crate::gallery::{Boundary, Gallery, Vertex};
use crate::geometry::Delivery;

/// The other vertices that a path shorter than `distance` joins to `vertex`, in the gallery's order.
/// Of the `options`, only those that stop a run count.
///
/// ```
/// use dispersive_agp::{Options, Vertex, conflicts};
///
/// let near = conflicts(&"###".parse()?, Vertex::new(0, 0), 4, &Options::new())?;
/// assert_eq!(near, [Vertex::new(0, 1), Vertex::new(3, 0)]);
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
///
/// # Errors
/// If `vertex` is not one of the gallery's, `distance` is negative, the search is past a size
/// limit, or the run is stopped.
pub fn conflicts(
    gallery: &Gallery,
    vertex: Vertex,
    distance: impl Into<Number>,
    options: &Options,
) -> Result<Vec<Vertex>> {
    let (centre, distance) = (gallery.find(vertex)?, distance.into());
    let control = options.plan().control;
    let mut near = with_geometry!(gallery, |geometry| ball(geometry, centre, distance, control))?;
    near.sort_unstable();
    Ok(gallery.listed(&near))
}

fn ball<G: Geometry>(
    geometry: G,
    centre: VertexId,
    distance: Number,
    control: Control,
) -> Result<Vec<VertexId>> {
    let threshold = geometry.at_least(distance)?;
    if threshold.is_met_by(G::Distance::ZERO) {
        return Ok(Vec::new());
    }
    let mut instance = geometry.instance(Delivery::Cheapest, control)?;
    instance.prepare(threshold)?;
    let mut scratch = instance.scratch();
    Ok(instance.ball(&mut scratch, centre, threshold).iter().map(|near| near.0).collect())
}
