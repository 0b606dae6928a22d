//! The gallery itself as path data, of a size that is bounded however large the gallery is.

use svg::node::element::Path;

use super::scene::Scene;
use super::shapes::{self, Point, along, line, rectangle};
use super::viewport::Viewport;
use crate::gallery::Boundary;

/// Cells smaller than this many pixels get no grid.
const SMALLEST_CELL: f64 = 9.0;

pub(super) const GROUND: &str = "#dddddd";
/// The ground of a plain figure, and of what no guard sees among the tints of the views.
pub(super) const PALE_GROUND: &str = "#f0f0f0";

/// Notes on the `floor` of the whole gallery where its corners lie, for formats that draw it exactly.
pub(super) fn located(floor: Path, scene: &Scene, view: &Viewport) -> Path {
    let corners = scene.survey.extent().map(|corner| view.uncut(scene.survey.point(corner)));
    let pixels = corners.as_flattened().iter().map(|pixel| (pixel * 1e5).round() / 1e5 + 0.0);
    floor.set(shapes::EXTENT, Vec::from_iter(pixels))
}

/// The walls in view, or `None` if they have more than `most` corners.
pub(super) fn walls(scene: &Scene, view: &Viewport, most: usize) -> Option<String> {
    let (mut data, mut corners) = (String::new(), 0);
    scene.gallery.for_each_ring(|ids| {
        if corners <= most {
            let ring = view.ring(ids.iter().map(|&id| scene.survey.vertex(id)));
            corners += ring.len();
            if !ring.is_empty() && corners <= most {
                data += &shapes::ring(&ring);
            }
        }
    });
    (corners <= most).then_some(data)
}

/// The pixels whose centres are in the gallery, in runs.
pub(super) fn sampled(scene: &Scene, view: &Viewport) -> String {
    let [width, height] = view.size.map(|side| side.round() as usize);
    // A point is inside if an odd number of upright walls lie to its left. They are kept as their
    // ends, and a slanted wall is cut into one for each row.
    let mut flips = vec![vec![false; width + 1]; height + 1];
    let cell = |pixel: Point| view.frame().nearest(pixel).map(|pixel| pixel.round() as usize);
    let mut upright = |x: usize, ends: [usize; 2]| ends.iter().for_each(|&y| flips[y][x] ^= true);
    for id in scene.gallery.ids() {
        let [from, to] = [id, scene.gallery.next(id)].map(|id| view.uncut(scene.survey.vertex(id)));
        let ([x0, y0], [x1, y1]) = (cell(from), cell(to));
        if x0 == x1 {
            upright(x0, [y0, y1]);
            continue;
        }
        for y in y0.min(y1)..y0.max(y1) {
            let share = (y as f64 + 0.5 - from[1]) / (to[1] - from[1]);
            upright(cell(along(from, to, share))[0], [y, y + 1]);
        }
    }
    let (mut data, mut walls) = (String::new(), vec![false; width + 1]);
    for (y, row) in flips.iter().enumerate().take(height) {
        walls.iter_mut().zip(row).for_each(|(wall, flip)| *wall ^= flip);
        let mut ends = (0..=width).filter(|&x| walls[x]);
        while let (Some(start), Some(end)) = (ends.next(), ends.next()) {
            data += &rectangle([start as f64, y as f64], [end as f64, y as f64 + 1.0]);
        }
    }
    data
}

/// The lines between the cells of a polyomino, if they are large enough to count.
pub(super) fn grid(scene: &Scene, view: &Viewport) -> Option<String> {
    if !scene.survey.has_cells() || view.scale.iter().any(|&cell| cell < SMALLEST_CELL) {
        return None;
    }
    let (low, high) = (view.window.low, view.window.high);
    let lattice =
        |axis: usize| (low[axis].ceil() as i64..=high[axis].floor() as i64).map(|at| at as f64);
    let lines = lattice(0)
        .map(|x| [[x, low[1]], [x, high[1]]])
        .chain(lattice(1).map(|y| [[low[0], y], [high[0], y]]));
    Some(lines.map(|ends| line(&ends.map(|end| view.pixel(end)))).collect())
}
