//! A gallery of either model as plain geometry: points, rings and paths in floating point.
//!
//! Coordinates are measured from an origin that was subtracted exactly, so a gallery far from zero
//! loses nothing. Nothing else in a figure knows the model.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use super::shapes::Point;
use super::viewport::Bounds;
use crate::base::{Number, Result, VertexId};
use crate::gallery::{Boundary, Facing, Gallery, Polygon, Rectangle, Rectilinear, Shape, Vertex};
use crate::geometry::{euclidean, orthogonal};

/// Where a mark goes.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub at: Point,
    /// At a pinch, the way into the vertex's own angle, as long as a diagonal. Elsewhere zero.
    pub inwards: Point,
}

/// A shortest path between two vertices.
pub(super) struct Route {
    pub path: Vec<Point>,
    /// The same, in the input's units.
    pub exact: Vec<[Number; 2]>,
    pub ends: [VertexId; 2],
    pub length: Number,
    /// Whether `length` may have been rounded.
    pub rounded: bool,
}

/// There are views only if some vertices were named.
pub(super) enum Survey<'a> {
    /// In scaled coordinates, less the origin.
    Orthogonal { gallery: &'a Rectilinear, origin: [i128; 2], views: Option<orthogonal::Views> },
    /// In the frame of the polygon's points.
    Euclidean { polygon: &'a Polygon, views: Option<Box<euclidean::Views<'a>>> },
}

impl<'a> Survey<'a> {
    /// Also joins the closest two of the distinct `vertices`. The survey is most precise at the
    /// `anchor`, or else on that route.
    pub fn new(
        gallery: &'a Gallery,
        vertices: &[VertexId],
        anchor: Option<[Number; 2]>,
    ) -> Result<(Self, Option<Route>)> {
        match gallery.shape() {
            Shape::Orthogonal(gallery) => Self::orthogonal(gallery, vertices, anchor),
            Shape::Euclidean(polygon) => Self::euclidean(polygon, vertices),
        }
    }

    fn orthogonal(
        gallery: &'a Rectilinear,
        vertices: &[VertexId],
        anchor: Option<[Number; 2]>,
    ) -> Result<(Self, Option<Route>)> {
        let axes = gallery.axes();
        let views = (!vertices.is_empty()).then(|| orthogonal::Views::new(gallery));
        let route = views.as_ref().map_or(Ok(None), |views| {
            orthogonal::Route::shortest(gallery, views.slabs(), vertices)
        })?;
        let origin = match anchor {
            Some([x, y]) => [(x, &axes.xs), (y, &axes.ys)].map(|(value, all)| {
                let whole = (value.to_big() * BigInt::from(axes.scale)).floor().to_integer();
                let within = whole.clamp(all[0].into(), all[all.len() - 1].into());
                within.to_i128().expect("it is clamped")
            }),
            None => route.as_ref().map_or(axes.scaled(0, 0), |route| route.points[0]),
        };
        let route = route.map(|route| Route {
            path: route.points.iter().map(|&point| offset(origin, point)).collect(),
            exact: route
                .points
                .iter()
                .map(|at| at.map(|it| Number::reduced(it, axes.scale)))
                .collect(),
            ends: route.ends,
            length: axes.in_units(route.length),
            rounded: false,
        });
        Ok((Self::Orthogonal { gallery, origin, views }, route))
    }

    fn euclidean(polygon: &'a Polygon, vertices: &[VertexId]) -> Result<(Self, Option<Route>)> {
        let views = (!vertices.is_empty()).then(|| euclidean::Views::new(polygon)).transpose()?;
        let route = views.as_ref().map_or(Ok(None), |views| views.route(vertices))?;
        let route = route.map(|(ids, length)| Route {
            path: ids.iter().map(|&id| polygon.points.approximate(id)).collect(),
            exact: ids.iter().map(|&id| polygon.point(id)).collect(),
            ends: [ids[0], ids[ids.len() - 1]],
            length,
            rounded: true,
        });
        Ok((Self::Euclidean { polygon, views: views.map(Box::new) }, route))
    }

    pub fn vertex(&self, id: VertexId) -> Point {
        match self {
            Self::Orthogonal { gallery, origin, .. } => offset(*origin, gallery.position(id)),
            Self::Euclidean { polygon, .. } => polygon.points.approximate(id),
        }
    }

    pub fn point(&self, point: [Number; 2]) -> Point {
        let point = point.map(Number::to_big);
        match self {
            Self::Orthogonal { gallery, origin, .. } => [0, 1].map(|axis| {
                let (above, below) = (point[axis].numer(), point[axis].denom());
                let offset = above * gallery.axes().scale - below * origin[axis];
                float(&BigRational::new_raw(offset, below.clone()))
            }),
            Self::Euclidean { polygon, .. } => polygon.points.frame.approximate(&point),
        }
    }

    pub fn place(&self, place: &Rectangle) -> Bounds {
        Bounds::between(self.point([place.x0, place.y0]), self.point([place.x1, place.y1]))
    }

    pub fn spot(&self, id: VertexId) -> Spot {
        let inwards = match self {
            Self::Orthogonal { gallery, .. } => {
                diagonal(gallery.is_pinch(id).then(|| gallery.corners()[id].facing()))
            }
            Self::Euclidean { polygon, .. } if polygon.sharing(id).len() > 1 => {
                bisector(polygon, id)
            }
            Self::Euclidean { .. } => [0.0; 2],
        };
        Spot { at: self.vertex(id), inwards }
    }

    /// The spot of a vertex as it is listed, which need not be one of the gallery's.
    pub fn listed(&self, vertex: &Vertex) -> Spot {
        if let Self::Euclidean { polygon, .. } = self
            && let Ok(id) = polygon.find(*vertex)
        {
            return self.spot(id);
        }
        Spot { at: self.point([vertex.x, vertex.y]), inwards: diagonal(vertex.facing) }
    }

    pub fn has_views(&self) -> bool {
        matches!(
            self,
            Self::Orthogonal { views: Some(_), .. } | Self::Euclidean { views: Some(_), .. }
        )
    }

    /// A ring round what `guard` sees, or nothing without views. Points may repeat or lie in a line.
    pub fn view(&self, guard: VertexId) -> Vec<Point> {
        match self {
            Self::Orthogonal { gallery, origin, views: Some(views) } => {
                let ranks = views.outline(gallery, guard).into_iter();
                ranks.map(|[x, y]| offset(*origin, gallery.axes().scaled(x, y))).collect()
            }
            Self::Euclidean { views: Some(views), .. } => views.outline(guard),
            _ => Vec::new(),
        }
    }

    /// The least and the greatest corner of the gallery's bounding box.
    pub fn extent(&self) -> [[Number; 2]; 2] {
        match self {
            Self::Orthogonal { gallery, .. } => {
                let axes = gallery.axes();
                [axes.point(0, 0), axes.point(axes.xs.len() as u32 - 1, axes.ys.len() as u32 - 1)]
            }
            Self::Euclidean { polygon, .. } => {
                let all = polygon.points.all();
                let corner = |pick: fn(Number, Number) -> Number| {
                    [0, 1].map(|axis| all.iter().map(|at| at[axis]).fold(all[0][axis], pick))
                };
                [corner(Ord::min), corner(Ord::max)]
            }
        }
    }

    /// Whether the gallery is made of cells, which are then the squares of the survey's lattice.
    pub fn has_cells(&self) -> bool {
        matches!(self, Self::Orthogonal { gallery, .. } if gallery.axes().scale == 1)
    }

    /// Roughly, the origin in the input's units, and how long one such unit is in the survey.
    pub fn units(&self) -> (Point, f64) {
        match self {
            Self::Orthogonal { gallery, origin, .. } => {
                let scale = gallery.axes().scale as f64;
                (origin.map(|value| value as f64 / scale), scale)
            }
            Self::Euclidean { polygon, .. } => {
                let frame = &polygon.points.frame;
                (frame.exact([0.0; 2]).each_ref().map(float), frame.shrunk(&BigRational::one()))
            }
        }
    }
}

fn float(value: &BigRational) -> f64 {
    value.to_f64().expect("no denominator is zero")
}

fn offset(origin: [i128; 2], position: [i128; 2]) -> Point {
    [0, 1].map(|axis| {
        let size = position[axis].abs_diff(origin[axis]) as f64;
        if position[axis] < origin[axis] { -size } else { size }
    })
}

fn diagonal(facing: Option<Facing>) -> Point {
    let sign = |plus: bool| if plus { 1.0 } else { -1.0 };
    facing.map_or([0.0; 2], |facing| [facing.plus_x, facing.plus_y].map(sign))
}

/// The middle of the angle that runs anticlockwise from the next wall to the previous one.
fn bisector(polygon: &Polygon, id: VertexId) -> Point {
    let [x, y] = polygon.points.approximate(id);
    let [first, last] = [polygon.next(id), polygon.previous(id)].map(|other| {
        let [to_x, to_y] = polygon.points.approximate(other);
        (to_y - y).atan2(to_x - x)
    });
    let middle = first + (last - first).rem_euclid(std::f64::consts::TAU) / 2.0;
    [middle.cos(), middle.sin()].map(|part| part * std::f64::consts::SQRT_2)
}
