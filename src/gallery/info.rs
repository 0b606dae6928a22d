//! What kind of shape a gallery is.

use serde::Serialize;

use super::{Boundary, Gallery, Model, Polygon, Shape};

/// The counts and the class of a gallery.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Info {
    /// The number of vertices, with one for each angle of a pinch.
    pub vertices: usize,
    /// The number of parts. Cells that touch only at a pinch are not joined by it.
    pub parts: usize,
    /// The number of holes that a path can go round. No path passes a pinch, so empty areas that
    /// meet at one count as one, or as none if they reach the outside.
    pub holes: usize,
    /// The number of points where the boundary touches itself, as two cells do at a corner.
    pub pinches: usize,
    /// The number of unit cells, if all coordinates are integers and the count is below 2^128.
    pub cells: Option<u128>,
    /// Whether it is one part with no hole and no pinch.
    pub simple: bool,
    /// Whether it is a polyomino with no 2x2 block of cells.
    pub thin: bool,
    /// Whether it is a thin polyomino of one part with no hole, so that its cells form a tree.
    pub tree_shaped: bool,
    /// The model that the gallery was read in. JSON names it unless it is the orthogonal one.
    #[serde(skip_serializing_if = "Model::is_default")]
    pub model: Model,
    /// In the Euclidean model, the listed points that are no vertices, as the wall is straight there.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dropped_points: Option<usize>,
}

impl Gallery {
    /// Counts the gallery's features and classifies it, in about linear time.
    pub fn info(&self) -> Info {
        match self.shape() {
            Shape::Orthogonal(gallery) => gallery.info(),
            Shape::Euclidean(polygon) => {
                let orthogonal = self.in_model(Model::Orthogonal).map(|same| same.info());
                let info = orthogonal.unwrap_or_else(|_| slanted_info(polygon));
                Info { model: Model::Euclidean, dropped_points: self.dropped_points(), ..info }
            }
        }
    }

    /// In the Euclidean model, how many listed points are no vertices, as the wall is straight there.
    pub fn dropped_points(&self) -> Option<usize> {
        match self.shape() {
            Shape::Orthogonal(_) => None,
            Shape::Euclidean(polygon) => Some(polygon.dropped),
        }
    }

    /// The number of parts. Areas that touch only at a pinch are not joined by it.
    pub fn parts(&self) -> usize {
        match self.shape() {
            Shape::Orthogonal(gallery) => gallery.parts(),
            Shape::Euclidean(polygon) => polygon.parts(),
        }
    }
}

fn slanted_info(polygon: &Polygon) -> Info {
    let (parts, mut rings) = (polygon.parts(), 0);
    polygon.for_each_ring(|_| rings += 1);
    let same_points = polygon.points.all().chunk_by(PartialEq::eq);
    let pinches = same_points.filter(|same| same.len() > 1).count()
        + polygon.touches.iter().filter(|touch| polygon.sharing(touch[1]).len() == 1).count();
    Info {
        vertices: polygon.vertex_count(),
        parts,
        holes: rings - parts,
        pinches,
        cells: None,
        simple: rings == 1 && pinches == 0,
        thin: false,
        tree_shaped: false,
        model: Model::Euclidean,
        dropped_points: None,
    }
}
