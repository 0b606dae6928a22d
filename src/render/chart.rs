//! A gallery's geometry in floating point, for programs that draw it themselves.

use super::shapes::Point;
use super::survey::Survey;
use crate::base::{Number, Result, VertexId};
use crate::gallery::{Boundary, Gallery, Vertex};

/// Where to draw a gallery's vertices, views and paths, in either model.
///
/// Points are `[x, y]` in the input's units, and are measured from the least corner of the
/// [bounding box](Self::extent), so a gallery far from zero loses nothing. They are rounded: draw
/// with them, and decide nothing.
///
/// ```
/// use dispersive_agp::{Chart, Gallery, Vertex};
///
/// let gallery: Gallery = "#.#\n###".parse()?;
/// let chart = Chart::new(&gallery)?;
/// assert!(chart.view(Vertex::new(0, 0))?.contains(&[3.0, 1.0]));
/// let path = chart.closest_path(&[Vertex::new(1, 2), Vertex::new(2, 2)])?;
/// assert!(path.contains(&[1.0, 1.0]) && path.contains(&[2.0, 1.0]));
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
pub struct Chart<'a> {
    gallery: &'a Gallery,
    survey: Survey<'a>,
    extent: [[Number; 2]; 2],
    /// The least corner, and the length of a unit, in the survey.
    frame: (Point, f64),
}

impl<'a> Chart<'a> {
    /// The chart of `gallery`.
    ///
    /// # Errors
    /// If the gallery is past a size limit.
    pub fn new(gallery: &'a Gallery) -> Result<Self> {
        Ok(Self::with_path(gallery, &[])?.0)
    }

    fn with_path(gallery: &'a Gallery, vertices: &[VertexId]) -> Result<(Self, Vec<Point>)> {
        let (survey, route) = Survey::new(gallery, vertices, None)?;
        let extent = survey.extent();
        let frame = (survey.point(extent[0]), survey.units().1);
        let chart = Self { gallery, survey, extent, frame };
        let path = chart.all_in_units(route.map(|route| route.path).unwrap_or_default());
        Ok((chart, path))
    }

    /// The least and the greatest corner of the gallery's bounding box, exactly.
    pub fn extent(&self) -> [[Number; 2]; 2] {
        self.extent
    }

    /// Where any exact point is.
    pub fn point(&self, point: [Number; 2]) -> [f64; 2] {
        self.in_units(self.survey.point(point))
    }

    /// At a pinch, the way into the vertex's own angle, as long as a unit square's diagonal.
    /// Elsewhere zero.
    pub fn inwards(&self, vertex: Vertex) -> [f64; 2] {
        self.survey.listed(&vertex).inwards
    }

    /// A ring round what `vertex` sees. Points may repeat or lie in a line. Each call takes about
    /// as long as reading the gallery.
    ///
    /// # Errors
    /// If `vertex` is not one of the gallery's.
    pub fn view(&self, vertex: Vertex) -> Result<Vec<[f64; 2]>> {
        let id = self.gallery.find(vertex)?;
        let (chart, _) = Self::with_path(self.gallery, &[id])?;
        Ok(chart.all_in_units(chart.survey.view(id)))
    }

    /// A shortest path between the closest two of `guards`. It is empty if no part has two.
    ///
    /// # Errors
    /// If a guard is not on a vertex, or the search passes a size limit.
    pub fn closest_path(&self, guards: &[Vertex]) -> Result<Vec<[f64; 2]>> {
        let ids = guards.iter().map(|&guard| self.gallery.find(guard));
        let mut ids = ids.collect::<Result<Vec<_>>>()?;
        ids.sort_unstable();
        ids.dedup();
        Ok(Self::with_path(self.gallery, &ids)?.1)
    }

    fn in_units(&self, point: Point) -> Point {
        let (least, unit) = self.frame;
        [0, 1].map(|axis| (point[axis] - least[axis]) / unit)
    }

    fn all_in_units(&self, points: Vec<Point>) -> Vec<Point> {
        points.into_iter().map(|point| self.in_units(point)).collect()
    }
}
