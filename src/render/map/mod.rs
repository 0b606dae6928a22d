//! The layers of a scene in one viewport, each with its entry in the legend.

mod counting;
mod guards;
mod marks;
mod pair;

use svg::Node;
use svg::node::element::Group;

use super::floor;
use super::legend::swatch;
use super::page::Page;
use super::palette::{INK, QUIET};
use super::scene::Scene;
use super::shapes::{Point, diamond, filled, outlined, stroked};
use super::survey::Spot;
use super::viewport::{Bounds, Viewport};

/// Walls with more corners in view are sampled.
const MOST_CORNERS: usize = 200_000;
/// The radius of a mark in the legend, and on a map with room to spare.
const FULL_MARK: f64 = 6.0;

pub(super) struct Map<'a> {
    scene: &'a Scene<'a>,
    view: &'a Viewport,
    /// Whether the gallery goes on outside the window.
    cropped: bool,
    /// The radius of a mark. It shrinks as the vertices get denser, and lines thin with it.
    mark: f64,
}

impl<'a> Map<'a> {
    pub fn new(scene: &'a Scene<'a>, view: &'a Viewport, cropped: bool) -> Self {
        let vertices = scene.vertices().filter(|&point| view.window.holds(point)).count();
        let spacing = (view.size[0] * view.size[1] / vertices.max(1) as f64).sqrt();
        Self { scene, view, cropped, mark: (spacing / 5.5).clamp(1.4, FULL_MARK) }
    }

    /// With `name_guards`, a few guards get an entry each in the legend.
    pub fn draw(&self, name_guards: bool, page: &mut Page) -> Group {
        let frame = self.view.frame().outline();
        let mut areas = if self.cropped { page.clipped(&frame) } else { Group::new() };
        let guards = self.guards(name_guards, page);
        match floor::walls(self.scene, self.view, MOST_CORNERS) {
            Some(walls) => {
                let sight = self.sight(page);
                let ground = if sight.is_some() { floor::PALE_GROUND } else { floor::GROUND };
                areas.append(filled(&walls, ground).set("class", "floor"));
                if let Some(grid) = floor::grid(self.scene, self.view) {
                    areas.append(page.clipped(&walls).add(stroked(grid, "#b0b0b0", 0.5)));
                }
                areas = sight.into_iter().fold(areas, Group::add).add(self.shades(page));
                areas.append(stroked(walls, INK, 0.22 * self.mark + 0.25).set("class", "walls"));
            }
            None => {
                page.note(
                    "The gallery is too large to draw exactly: its floor is sampled once a pixel, \
                     and its walls and what guards see are left out.",
                );
                areas.append(
                    filled(floor::sampled(self.scene, self.view), "#bbbbbb").set("class", "floor"),
                );
                areas.append(self.shades(page));
            }
        }
        areas.append(self.gates(page));
        let (path, length) = self.pair(page);
        let mut map = Group::new().add(areas.add(path));
        if self.cropped {
            map.append(stroked(frame, QUIET, 0.7).set("stroke-dasharray", "3 3"));
        }
        map.add(self.obstruction(page)).add(guards).add(self.fault(page)).add(length)
    }

    fn shades(&self, page: &mut Page) -> Group {
        let mut group = Group::new();
        for (name, rectangles) in &self.scene.figure.shades {
            let style = page.style_of(name);
            let hatching = page.hatching(style);
            let areas = rectangles.iter().map(|&[x0, y0, x1, y1]| {
                let [one, other] =
                    [[x0, y0], [x1, y1]].map(|corner| self.scene.survey.point(corner));
                self.view.area(Bounds::between(one, other))
            });
            let data: String = areas.filter(|area| area.has_area()).map(Bounds::outline).collect();
            let paint = |data: String| {
                let tint = filled(&data, style.colour()).set("fill-opacity", 0.35);
                Group::new().add(tint).add(filled(data, &hatching))
            };
            group.append(paint(data).set("class", "shade"));
            page.legend.add(paint(swatch()).add(outlined(swatch(), "none", QUIET, 0.5)), name);
        }
        group
    }

    /// The pixels of a place, which reach at least `least` from its centre, and their outline.
    fn place(&self, bounds: Bounds, least: f64) -> (Bounds, String) {
        let area = self.view.area(bounds);
        if !bounds.is_point() {
            return (area.at_least(least), area.at_least(least).outline());
        }
        // It shows round the mark of a vertex, which is often next to it.
        let reach = 1.2 * self.mark + 2.5;
        (area.at_least(reach), diamond(area.centre(), reach))
    }

    /// The outline that stands for a place in the legend.
    fn place_sample(&self) -> String {
        if self.scene.has_areas() { swatch() } else { diamond([0.0; 2], 7.0) }
    }

    /// Where the mark of `spot` goes, unless that is out of view.
    fn pixel(&self, spot: Spot) -> Option<Point> {
        let [x, y] = self.view.pixel(spot.at);
        let [dx, dy] = spot.inwards.map(|way| 0.8 * self.mark * way);
        let down = if self.scene.gallery.y_grows_down() { dy } else { -dy };
        self.view.window.holds(spot.at).then_some([x + dx, y + down])
    }
}
