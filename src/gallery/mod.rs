//! A validated gallery: exact coordinates, and vertices joined by walls.

mod boundary;
mod digest;
pub(crate) mod drawing;
mod info;
mod model;
pub(crate) mod polygon;
mod rectangle;
mod rectilinear;
mod restrictions;
pub(crate) mod roles;
pub(crate) mod slant;
pub(crate) mod sliver;
pub(crate) mod snap;
mod vertex;

pub(crate) use boundary::Boundary;
pub(crate) use drawing::{Drawing, Point, Polygons, Run, WholeRings, shown};
pub use info::Info;
pub use model::Model;
pub(crate) use polygon::Polygon;
pub use rectangle::Rectangle;
pub(crate) use rectilinear::{Axes, Corner, Length, Rectilinear};
pub use restrictions::Restrictions;
pub use snap::{Snap, Snapped};
pub use vertex::{Facing, Vertex};

use std::fmt::Display;
use std::sync::Arc;

use crate::base::{Error, Number, Result, VertexId};

/// A polygon, which may have holes, pinches and several parts, and the [`Model`] that it is solved in.
///
/// Two galleries of the same model, shape and place have the same vertices in the same order,
/// however they were written down.
#[derive(Clone, Debug)]
pub struct Gallery {
    // Shared, so that a clone costs nothing.
    shape: Arc<Shape>,
    y_down: bool,
    snapped: Option<Snapped>,
    notices: Arc<[String]>,
}

/// A gallery as its model needs it.
#[derive(Debug)]
pub(crate) enum Shape {
    Orthogonal(Rectilinear),
    Euclidean(Box<Polygon>),
}

impl Gallery {
    /// The gallery bounded by `rings` of points `[x, y]`, in the orthogonal model.
    ///
    /// Rings may run either way round, come in any order and repeat points. Nesting decides what
    /// is a hole.
    ///
    /// # Errors
    /// If a wall is slanted, or rings cross or share a stretch of wall.
    pub fn from_rings<R, N>(rings: impl IntoIterator<Item = R>) -> Result<Self>
    where
        R: IntoIterator<Item = [N; 2]>,
        N: Into<Number>,
    {
        Self::from_rings_in(Model::Orthogonal, rings)
    }

    /// As [`from_rings`](Self::from_rings), in any model.
    ///
    /// ```
    /// use dispersive_agp::{Gallery, Model};
    ///
    /// let triangle = Gallery::from_rings_in(Model::Euclidean, [[[0, 0], [4, 0], [0, 3]]])?;
    /// assert_eq!(triangle.vertices().len(), 3);
    /// # Ok::<(), dispersive_agp::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the model does not allow a wall's direction, or rings cross or share a stretch of wall.
    pub fn from_rings_in<R, N>(model: Model, rings: impl IntoIterator<Item = R>) -> Result<Self>
    where
        R: IntoIterator<Item = [N; 2]>,
        N: Into<Number>,
    {
        let exact = |ring: R| ring.into_iter().map(|point| point.map(N::into)).collect();
        Self::from_drawing(Drawing::Rings(rings.into_iter().map(exact).collect()), model, None)
    }

    /// The union of unit `cells`, each given by its least corner `[x, y]`.
    ///
    /// # Errors
    /// If there are no cells.
    pub fn from_cells(cells: impl IntoIterator<Item = [i64; 2]>) -> Result<Self> {
        let run = |[x, y]: [i64; 2]| match x.checked_add(1) {
            Some(end) => Ok(Run { y, start: x, end }),
            None => Err(Error::limit(format!("cell ({x}, {y}) is too far out"))),
        };
        let runs = cells.into_iter().map(run).collect::<Result<_>>()?;
        Self::from_drawing(Drawing::Cells { runs, y_down: false }, Model::Orthogonal, None)
    }

    pub(crate) fn from_drawing(
        drawing: Drawing,
        model: Model,
        snapped: Option<Snapped>,
    ) -> Result<Self> {
        let y_down = matches!(drawing, Drawing::Cells { y_down: true, .. });
        let mut notices = Vec::new();
        let mut polygon =
            |rings, owners: &[u32]| Polygon::new(rings, owners, &mut notices).map(Box::new);
        let shape = match (model, drawing) {
            (Model::Orthogonal, drawing) => {
                Shape::Orthogonal(Rectilinear::new(drawing, &mut notices)?)
            }
            (_, Drawing::Rings(rings)) => Shape::Euclidean(polygon(rings, &[])?),
            (_, whole @ (Drawing::WholeRings(_) | Drawing::WholePolygon(_))) => {
                return Self::from_drawing(whole.widened(), model, snapped);
            }
            (_, Drawing::Polygons(all)) => Shape::Euclidean(polygon(all.rings, &all.owners)?),
            (_, cells) => {
                return Self::from_drawing(cells, Model::Orthogonal, snapped)?.in_model(model);
            }
        };
        Ok(Self { shape: shape.into(), y_down, snapped, notices: notices.into() })
    }

    /// The model that the gallery is solved in.
    pub fn model(&self) -> Model {
        match self.shape() {
            Shape::Orthogonal(_) => Model::Orthogonal,
            Shape::Euclidean(_) => Model::Euclidean,
        }
    }

    /// The same polygon in `model`.
    ///
    /// # Errors
    /// If that does not allow a wall's direction, or the gallery is past its limits.
    pub fn in_model(&self, model: Model) -> Result<Self> {
        if model == self.model() {
            return Ok(self.clone());
        }
        let mut rings = Vec::new();
        self.for_each_ring(|ring| rings.push(ring.iter().map(|&id| self.point(id)).collect()));
        let Self { shape, .. } = Self::from_drawing(Drawing::Rings(rings), model, None)?;
        Ok(Self { shape, ..self.clone() })
    }

    /// The vertices, by x and then by y. A pinch is two of them, or more.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex> + '_ {
        self.ids().map(|id| self.vertex(id))
    }

    /// The boundary, as rings that have the gallery on their left when y grows upwards.
    pub fn rings(&self) -> Vec<Vec<Vertex>> {
        let mut rings = Vec::new();
        self.for_each_ring(|ring| rings.push(ring.iter().map(|&id| self.vertex(id)).collect()));
        rings
    }

    /// Whether the gallery's file draws y growing downwards, as Moving AI maps do.
    pub fn y_grows_down(&self) -> bool {
        self.y_down
    }

    /// What [`ReadOptions::snap`](crate::ReadOptions::snap) changed when this gallery was read, if anything.
    pub fn snapped(&self) -> Option<Snapped> {
        self.snapped
    }

    /// What its reader has to say: which of two readings it took, and what it left out or finds suspect.
    /// Show these to whoever chose the file.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    pub(crate) fn with_notices(self, notices: Vec<String>) -> Self {
        Self { notices: notices.into(), ..self }
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The gallery for `what`, which knows the orthogonal model only.
    pub(crate) fn orthogonal(&self, what: impl Display) -> Result<&Rectilinear> {
        match self.shape() {
            Shape::Orthogonal(gallery) => Ok(gallery),
            Shape::Euclidean(_) => Err(Error::unsupported(format!(
                "{what} is for the orthogonal model, not for the Euclidean one"
            ))),
        }
    }
}

impl Boundary for Gallery {
    fn vertex_count(&self) -> usize {
        match self.shape() {
            Shape::Orthogonal(gallery) => gallery.vertex_count(),
            Shape::Euclidean(gallery) => gallery.vertex_count(),
        }
    }

    fn point(&self, id: VertexId) -> Point {
        match self.shape() {
            Shape::Orthogonal(gallery) => gallery.point(id),
            Shape::Euclidean(gallery) => gallery.point(id),
        }
    }

    fn vertex(&self, id: VertexId) -> Vertex {
        match self.shape() {
            Shape::Orthogonal(gallery) => gallery.vertex(id),
            Shape::Euclidean(gallery) => gallery.vertex(id),
        }
    }

    fn next(&self, id: VertexId) -> VertexId {
        match self.shape() {
            Shape::Orthogonal(gallery) => gallery.next(id),
            Shape::Euclidean(gallery) => gallery.next(id),
        }
    }
}

#[cfg(test)]
impl Gallery {
    pub(crate) fn into_rectilinear(self) -> Rectilinear {
        match Arc::into_inner(self.shape) {
            Some(Shape::Orthogonal(gallery)) => gallery,
            _ => panic!("the gallery is shared, or not orthogonal"),
        }
    }
}
