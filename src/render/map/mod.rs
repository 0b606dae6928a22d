//! The layers of a scene in one viewport, each with its entry in the legend.

mod counting;
mod guards;
mod labels;
mod marks;
mod pair;
mod ports;

use svg::Node;
use svg::node::element::Group;

use super::floor;
use super::legend::{REACH, swatch};
use super::page::Page;
use super::palette::{INK, QUIET, tint};
use super::scene::Scene;
use super::shapes::{Point, diamond, filled, layer, outlined, stroked};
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
    /// Whether the length of the path is left to a close-up, whose frame would cross it.
    pub has_close_up: bool,
}

fn add_layer(map: &mut Group, name: &str, content: Group) {
    if content.get_children().is_some_and(|children| !children.is_empty()) {
        map.append(layer(name, content));
    }
}

impl<'a> Map<'a> {
    pub fn new(scene: &'a Scene<'a>, view: &'a Viewport, cropped: bool) -> Self {
        let vertices = scene.vertices().filter(|&point| view.window.holds(point)).count();
        let spacing = (view.size[0] * view.size[1] / vertices.max(1) as f64).sqrt();
        Self {
            scene,
            view,
            cropped,
            has_close_up: false,
            mark: (spacing / 5.5).clamp(1.4, FULL_MARK),
        }
    }

    /// With `name_guards`, a few guards get an entry each in the legend.
    pub fn draw(&self, name_guards: bool, page: &mut Page) -> Group {
        let frame = self.view.frame().outline();
        let mut areas = if self.cropped { page.clipped(&frame) } else { Group::new() };
        let guards = self.guards(name_guards, page);
        let walls = floor::walls(self.scene, self.view, MOST_CORNERS);
        let sight = walls.as_ref().and_then(|_| self.sight(page));
        let (plain, tinted) = (self.scene.figure.plain, sight.is_some());
        let ground = match &walls {
            Some(walls) if tinted || plain => filled(walls, floor::PALE_GROUND),
            Some(walls) => filled(walls, floor::GROUND),
            None => {
                page.note(
                    "The gallery is too large to draw exactly: its floor is sampled once a pixel, \
                     and its walls and what guards see are left out.",
                );
                filled(floor::sampled(self.scene, self.view), "#bbbbbb")
            }
        };
        let ground =
            if self.cropped { ground } else { floor::located(ground, self.scene, self.view) };
        areas.append(layer("floor", ground.set("class", "floor")));
        add_layer(&mut areas, "views", sight.unwrap_or_default());
        add_layer(&mut areas, "shades", self.shades(tinted, page));
        if let Some(walls) = walls {
            if let Some(grid) = floor::grid(self.scene, self.view).filter(|_| !plain) {
                areas
                    .append(layer("grid", page.clipped(&walls).add(stroked(grid, "#b0b0b0", 0.5))));
            }
            let walls = if self.scene.figure.ports.is_empty() { walls } else { self.open_walls() };
            areas.append(layer(
                "walls",
                stroked(walls, INK, self.wall_width()).set("class", "walls"),
            ));
        }
        add_layer(&mut areas, "gates", self.gates(page));
        let (path, length) = self.pair(page);
        add_layer(&mut areas, "paths", path);
        let mut map = Group::new().add(areas);
        if self.cropped {
            map.append(stroked(frame, QUIET, 0.7).set("stroke-dasharray", "3 3"));
        }
        add_layer(&mut map, "ports", self.ports(page));
        let (places, labels) = self.obstruction(page);
        add_layer(&mut map, "places", places);
        add_layer(&mut map, "labels", labels);
        add_layer(&mut map, "guards", guards);
        add_layer(&mut map, "faults", self.fault(page));
        add_layer(&mut map, "paths", length);
        map
    }

    fn wall_width(&self) -> f64 {
        0.22 * self.mark + 0.25
    }

    /// Where the colours stand for guards (`tinted`), a shade has none, and is only hatched.
    fn shades(&self, tinted: bool, page: &mut Page) -> Group {
        let figure = self.scene.figure;
        // Some panels of a gadget have no guard, and must look like the others.
        let grey = tinted || !figure.ports.is_empty();
        let mut group = Group::new();
        for (name, rectangles) in &figure.shades {
            let style = page.style_of(name);
            let areas = rectangles.iter().map(|&[x0, y0, x1, y1]| {
                let [one, other] =
                    [[x0, y0], [x1, y1]].map(|corner| self.scene.survey.point(corner));
                self.view.area(Bounds::between(one, other))
            });
            let paint = |areas: &[Bounds]| {
                let strokes = String::from_iter(areas.iter().map(|&area| style.hatching(area)));
                if grey {
                    return Group::new().add(stroked(strokes, QUIET, 0.7));
                }
                let outlines = String::from_iter(areas.iter().map(|area| area.outline()));
                let strokes = stroked(strokes, style.line_colour(), 0.7);
                Group::new().add(filled(outlines, &tint(style.colour(), 0.55))).add(strokes)
            };
            group.append(
                paint(&Vec::from_iter(areas.filter(|it| it.has_area()))).set("class", "shade"),
            );
            let sample = paint(&[Bounds::centred([0.0; 2], [REACH, 7.0])]);
            page.legend.add(sample.add(outlined(swatch(), "none", QUIET, 0.5)), name);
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
