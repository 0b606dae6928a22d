//! The ports of a gadget: gaps in the walls, with their letters.

use svg::Node;
use svg::node::element::Group;

use super::Map;
use crate::gallery::Boundary;
use crate::render::figure::Port;
use crate::render::page::Page;
use crate::render::palette::INK;
use crate::render::shapes::{Point, line, ring, stroked};
use crate::render::text::{self, BODY, SMALL, TITLE};
use crate::render::viewport::Bounds;

/// The corridor is hinted at for this many pixels.
const STUB: f64 = 11.0;

impl Map<'_> {
    /// The walls as path data, but for those that the ports open.
    pub(super) fn open_walls(&self) -> String {
        let survey = &self.scene.survey;
        let between = |[one, other]: [Point; 2]| Bounds::between(one, other);
        let ports = self.scene.figure.ports.iter();
        let open =
            Vec::from_iter(ports.map(|port| between(port.opening().map(|at| survey.point(at)))));
        let is_wall = |one: &Point, other: &Point| !open.contains(&between([*one, *other]));
        let mut data = String::new();
        self.scene.gallery.for_each_ring(|ids| {
            let mut points = Vec::from_iter(ids.iter().map(|&id| survey.vertex(id)));
            let count = points.len();
            match (0..count).find(|&at| !is_wall(&points[(at + count - 1) % count], &points[at])) {
                None => data += &ring(&self.view.path(points)),
                Some(start) => {
                    points.rotate_left(start);
                    let runs = points.chunk_by(is_wall);
                    data.extend(runs.map(|run| line(&self.view.path(run.iter().copied()))));
                }
            }
        });
        data
    }

    pub(super) fn ports(&self, page: &mut Page) -> Group {
        let mut group = Group::new();
        for port in &self.scene.figure.ports {
            let (ends, out) = self.mouth(port);
            let stub = |end: Point| line(&[end, [0, 1].map(|i| end[i] + STUB * out[i])]);
            let stubs = stroked(ends.map(stub).concat(), INK, self.wall_width());
            group.append(stubs.set("stroke-dasharray", "2 2").set("class", "port"));
            let letter = |at, size| {
                text::centred(&port.letter.to_string(), at, size).set("font-weight", "bold")
            };
            let (at, size) = self.letter(port);
            group.append(letter(at, size));
            page.legend.add(letter([0.0; 2], BODY), &format!("port {}", port.letter));
        }
        group
    }

    /// The pixels that the letters take.
    pub(super) fn port_letters(&self) -> impl Iterator<Item = Bounds> {
        let letters = self.scene.figure.ports.iter().map(|port| self.letter(port));
        letters.map(|(at, size)| Bounds::centred(at, [0.6 * size; 2]))
    }

    /// The centre and the size of a port's letter. It stands outside a cell that is too small.
    fn letter(&self, port: &Port) -> (Point, f64) {
        let ([one, other], out) = self.mouth(port);
        let gap = Bounds::between(one, other);
        let (ahead, size) = match gap.longer_side() {
            width if width < BODY => (STUB / 2.0, SMALL),
            width => (-TITLE.min(0.5 * width), TITLE.min(0.8 * width)),
        };
        ([0, 1].map(|i| gap.centre()[i] + ahead * out[i]), size)
    }

    /// The pixels of the gap's ends, and the step that leads out.
    fn mouth(&self, port: &Port) -> ([Point; 2], Point) {
        let ends = port.opening().map(|end| self.view.pixel(self.scene.survey.point(end)));
        let [x, y] = port.out.map(|step| step as f64);
        (ends, [x, if self.scene.gallery.y_grows_down() { y } else { -y }])
    }
}
