//! What is seen from a vertex or from an inner point, by turning a ray round it anticlockwise.
//!
//! A ray that meets no vertex leaves the gallery at the nearest wall that *faces* the eye, which is
//! one that has the eye strictly on its left. Walls do not cross, so that wall stays the nearest
//! until it ends, or one starts in front of it. Between two such events the eye sees a triangle.
//!
//! The closed triangles hold all that is seen but bare lines, which graze walls on both sides. They
//! pass no pinch, as their interiors hold no point of the boundary.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::Walls;
use super::boxes::{Bounds, SLACK};
use crate::base::{Number, Quota, Result, VertexId};
use crate::gallery::Boundary;
use crate::gallery::polygon::points::{clear_side, cross, homogeneous, side_of};

/// The triangle between the rays through two vertices, up to a wall.
#[derive(Clone, Copy)]
pub(super) struct Sector {
    pub from: VertexId,
    pub to: VertexId,
    pub wall: VertexId,
}

enum Spot {
    Vertex(VertexId),
    Point([BigRational; 2]),
}

pub(super) struct Eye<'a> {
    walls: &'a Walls<'a>,
    spot: Spot,
    pub at: [f64; 2],
    quota: &'a Quota,
}

impl<'a> Eye<'a> {
    pub fn on(walls: &'a Walls<'a>, vertex: VertexId, quota: &'a Quota) -> Self {
        Self { walls, spot: Spot::Vertex(vertex), at: walls.at(vertex), quota }
    }

    /// `None` if the point is outside the frame. It only has a view if it is in the interior.
    pub fn amid(walls: &'a Walls<'a>, point: [BigRational; 2], quota: &'a Quota) -> Option<Self> {
        let at = walls.polygon.points.frame.approximate(&point);
        let eye = Self { walls, spot: Spot::Point(point), at, quota };
        at.iter().all(|value| value.abs() <= 1.0).then_some(eye)
    }

    /// `Greater` if `other` is left of the ray through `one`.
    #[inline]
    pub fn turn(&self, one: VertexId, other: VertexId) -> Ordering {
        let points = &self.walls.polygon.points;
        match &self.spot {
            Spot::Vertex(vertex) => points.side(*vertex, one, other),
            Spot::Point(_) if one == other => Ordering::Equal,
            Spot::Point(point) => clear_side(self.at, self.walls.at(one), self.walls.at(other))
                .unwrap_or_else(|| {
                    let line = cross(&points.homogeneous(one), &points.homogeneous(other));
                    side_of(&line, &homogeneous(point))
                }),
        }
    }

    /// How the vertex compares with the eye, by x and then by y.
    pub fn order(&self, vertex: VertexId) -> Ordering {
        let points = &self.walls.polygon.points;
        match &self.spot {
            Spot::Vertex(own) => points.compare(vertex, *own),
            Spot::Point(point) => points.exact(vertex).map(Number::to_big).cmp(point),
        }
    }

    /// The sectors in order. Walls beyond `radius` are ignored, so they are right only up to there.
    pub fn view(&self, radius: f64) -> Result<Vec<Sector>> {
        let polygon = self.walls.polygon;
        let [mut from, last] = match self.spot {
            Spot::Vertex(vertex) => [polygon.next(vertex), polygon.previous(vertex)],
            Spot::Point(_) => [VertexId::new(0); 2],
        };
        let mut sectors = Vec::new();
        loop {
            let wall = self.first_wall(from, radius)?;
            let end = wall.map(|wall| polygon.next(wall));
            let end = end.filter(|&end| self.is_sooner(from, end, last)).unwrap_or(last);
            let to = self.first_start(from, end, wall, radius)?;
            sectors.extend(wall.map(|wall| Sector { from, to, wall }));
            if !self.is_sooner(from, to, last) {
                return Ok(sectors);
            }
            from = to;
        }
    }

    /// Vertices that the eye sees. Among them are all within `radius` that it sees along a wall of
    /// its own, or with no point of the boundary between: one wall of such a vertex is seen up to it.
    pub fn steps(&self, radius: f64) -> Result<Vec<VertexId>> {
        let (polygon, mut found) = (self.walls.polygon, Vec::new());
        if let Spot::Vertex(vertex) = self.spot {
            found.extend([polygon.next(vertex), polygon.previous(vertex)]);
        }
        for Sector { from, to, wall } in self.view(radius + 2.0 * SLACK)? {
            let ends = self.walls.ends(wall).into_iter().zip([from, to]);
            found.extend(ends.filter(|&(end, ray)| self.turn(end, ray).is_eq()).map(|it| it.0));
        }
        let most = (radius + SLACK).powi(2);
        found.retain(|&vertex| Bounds::at(self.walls.at(vertex)).squared_distance(self.at) <= most);
        found.sort_unstable();
        found.dedup();
        Ok(found)
    }

    /// The nearest facing wall on the rays just left of that through `ray`.
    fn first_wall(&self, ray: VertexId, radius: f64) -> Result<Option<VertexId>> {
        let (at, through) = (self.at, self.walls.at(ray));
        let (mut walk, mut nearest) = (self.walls.tree.walk(at, radius, self.quota), None);
        while let Some(wall) = walk.next(|bounds| {
            bounds.is_right_of(at, through)
                || bounds.is_right_of(through, at)
                || bounds.is_behind(at, through)
                || self.hides(nearest, bounds)
        })? {
            let [start, end] = self.walls.ends(VertexId::new(wall));
            if self.turn(start, end).is_gt()
                && self.turn(start, ray).is_ge()
                && self.turn(ray, end).is_gt()
                && nearest.is_none_or(|nearest| self.is_nearer(start, nearest))
            {
                nearest = Some(start);
            }
        }
        Ok(nearest)
    }

    /// The first start of a facing wall in front of `wall` after the ray `from`, or else `to`.
    fn first_start(
        &self,
        from: VertexId,
        mut to: VertexId,
        wall: Option<VertexId>,
        radius: f64,
    ) -> Result<VertexId> {
        let (at, polygon) = (self.at, self.walls.polygon);
        let mut walk = self.walls.tree.walk(at, radius, self.quota);
        loop {
            let is_convex = self.turn(from, to).is_gt();
            let (right, left) = (self.walls.at(from), self.walls.at(to));
            let is_aside = |bounds: &Bounds| {
                bounds.is_right_of(at, right)
                    || bounds.is_right_of(left, at)
                    || bounds.is_behind(at, right) && bounds.is_behind(at, left)
            };
            let Some(other) =
                walk.next(|bounds| is_convex && is_aside(bounds) || self.hides(wall, bounds))?
            else {
                return Ok(to);
            };
            let [start, end] = self.walls.ends(VertexId::new(other));
            if self.turn(start, end).is_gt()
                && wall.is_none_or(|it| polygon.points.side(it, polygon.next(it), start).is_gt())
                && self.is_sooner(from, start, to)
            {
                to = start;
            }
        }
    }

    /// Whether a ray that turns away from `from` meets `one` strictly before `other`.
    fn is_sooner(&self, from: VertexId, one: VertexId, other: VertexId) -> bool {
        let half_turns = |vertex| match self.turn(from, vertex) {
            Ordering::Greater => 0,
            Ordering::Equal if self.order(vertex) == self.order(from) => 2,
            _ => 1,
        };
        half_turns(one).cmp(&half_turns(other)).then_with(|| self.turn(other, one)).is_lt()
    }

    /// For two facing walls that share a range of rays. One keeps to a side of the other's line.
    fn is_nearer(&self, one: VertexId, other: VertexId) -> bool {
        let side = |line: VertexId, wall: VertexId| {
            let [from, to] = self.walls.ends(line);
            let side = |end| self.walls.polygon.points.side(from, to, end) as i8;
            self.walls.ends(wall).map(side).iter().sum::<i8>()
        };
        match side(other, one) {
            0 => side(one, other) < 0,
            side => side > 0,
        }
    }

    #[inline]
    fn hides(&self, wall: Option<VertexId>, bounds: &Bounds) -> bool {
        wall.is_some_and(|wall| {
            bounds.is_right_of(self.walls.at(wall), self.walls.at(self.walls.polygon.next(wall)))
        })
    }
}
