//! The verifier's own r-visibility and L1 distances.

mod coverage;
mod distance;
mod places;
mod steps;
mod strips;
mod tally;
mod visibility;
mod walls;

pub(super) use strips::Strips;

use num_rational::BigRational;

use super::geometry::{Geometry, Near};
use crate::base::{Number, Result, Threshold, VertexId};
use crate::gallery::{Boundary, Length, Model, Point, Rectangle, Vertex};
use walls::Span;

impl Geometry for Strips<'_> {
    const MODEL: Model = Model::Orthogonal;
    type Length = Length;

    fn gallery(&self) -> &impl Boundary {
        self.gallery
    }

    fn parts(&self) -> usize {
        self.gallery.parts()
    }

    fn vertices_at(&self, point: Point) -> Vec<VertexId> {
        let on_line = |[x, y]: [u32; 2]| self.vertices_on(x, Span { low: y, high: y }).collect();
        self.ranks(point).map_or(Vec::new(), on_line)
    }

    fn fits(&self, guard: Vertex, vertex: VertexId) -> bool {
        let corner = self.gallery.corners()[vertex];
        guard.facing.is_none_or(|facing| visibility::leads_inside(corner, facing))
    }

    fn unseen(&self, guards: &[VertexId]) -> Result<Option<Rectangle>> {
        coverage::unseen_cell(self, guards)
    }

    fn watchers(&self, place: Rectangle) -> Result<Option<Vec<VertexId>>> {
        Ok(places::watchers(self, place))
    }

    fn sole_watchers(&self, place: Rectangle) -> Result<Option<Vec<VertexId>>> {
        Ok(places::sole_watchers(self, place))
    }

    fn closest_pair(&self, guards: &[VertexId]) -> Result<Option<(Length, [VertexId; 2])>> {
        distance::closest_pair(self, guards)
    }

    fn near(&self, threshold: Threshold<Length>) -> impl Near<Length> {
        distance::Balls::new(self, threshold.least())
    }

    fn beyond(&self, most: Number) -> Threshold<Length> {
        match self.gallery.axes().at_least(most) {
            Ok(distance) => Threshold { distance, strict: self.written(&distance) <= most },
            Err(_) => Threshold::at_least(Length::ZERO),
        }
    }

    fn written(&self, length: &Length) -> Number {
        self.gallery.axes().in_units(*length)
    }

    fn squares(&self, length: &Length) -> Vec<BigRational> {
        vec![self.written(length).to_big().pow(2)]
    }
}
