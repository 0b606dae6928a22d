//! The verifier's own straight sight and Euclidean distances. It uses no triangulation.
//!
//! Every decision is exact. Floats only skip what is clearly out of the way, and settle the signs
//! that are further from zero than their error.

mod boxes;
mod coverage;
mod distance;
mod length;
mod line;
mod piece;
mod places;
mod rough;
mod trapezoids;
mod view;
mod walls;

pub(super) use walls::Walls;

use num_rational::BigRational;

use super::geometry::{Geometry, Near, PRECISION};
use crate::base::{Number, Result, RootSum, Threshold, VertexId};
use crate::gallery::{Boundary, Model, Point, Rectangle, Vertex};
use distance::Paths;
use length::Length;

impl<'a> Geometry for Walls<'a> {
    const MODEL: Model = Model::Euclidean;
    type Length = Length<'a>;

    fn gallery(&self) -> &impl Boundary {
        self.polygon
    }

    fn parts(&self) -> usize {
        self.polygon.parts()
    }

    fn vertices_at(&self, point: Point) -> Vec<VertexId> {
        self.polygon.vertices_at(point).collect()
    }

    fn fits(&self, guard: Vertex, vertex: VertexId) -> bool {
        let number = || vertex.index() - self.polygon.sharing(vertex).start + 1;
        guard.facing.is_none_or(|facing| self.polygon.leads_inside(vertex, facing))
            && guard.wedge.is_none_or(|wedge| wedge as usize == number())
    }

    fn unseen(&self, guards: &[VertexId]) -> Result<Option<Rectangle>> {
        Ok(coverage::unseen_point(self, guards)?.map(|point| Rectangle::new(point, point)))
    }

    fn watchers(&self, place: Rectangle) -> Result<Option<Vec<VertexId>>> {
        let point = place.as_point().map(|point| point.map(Number::to_big));
        point.map_or(Ok(None), |point| places::watchers(self, point, &self.for_places))
    }

    fn closest_pair(&self, guards: &[VertexId]) -> Result<Option<(Length<'a>, [VertexId; 2])>> {
        distance::closest_pair(self, guards)
    }

    fn near(&self, threshold: Threshold<Length<'a>>) -> impl Near<Length<'a>> {
        Paths::new(self, Some(threshold))
    }

    fn beyond(&self, most: Number) -> Threshold<Length<'a>> {
        let widened = BigRational::new((PRECISION + 2).into(), PRECISION.into());
        let most = most.max(0.into()).to_big() * widened;
        Threshold { distance: Length::rational(&self.polygon.points, most), strict: true }
    }

    fn written(&self, length: &Length) -> Number {
        RootSum::of_squares(length.squares()).rounded()
    }

    fn squares(&self, length: &Length) -> Vec<BigRational> {
        length.squares()
    }
}
