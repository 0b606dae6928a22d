//! Guards, what they see, and their gates.

use svg::Node;
use svg::node::element::{Group, Path};

use super::marks::halo;
use super::{FULL_MARK, Map};
use crate::construct::greedy::GateKind;
use crate::gallery::Boundary;
use crate::render::legend::{REACH, swatch};
use crate::render::page::Page;
use crate::render::palette::{ALERT, INK, Marker, PAPER, Style};
use crate::render::shapes::{Point, line, outlined, ring, rounded, stroked};

/// More guards or gates in view than this are left out.
const MOST_GUARDS: usize = 10_000;
/// Visibility regions are left out if their outlines have more corners in all.
const MOST_REGION_CORNERS: usize = 200_000;
/// With more guards, the areas are too small or too tangled for hatching.
const MOST_HATCHED: usize = 30;

impl Map<'_> {
    /// Fills a visibility region. Crowded ones overlap more, and must not drown walls and guards.
    fn painted(&self, area: Path, style: Style, page: &mut Page) -> Path {
        match self.is_hatched() {
            true => area.set("fill", page.hatching(style)),
            false => area.set("fill-opacity", if self.mark < 2.5 { 0.15 } else { 0.25 }),
        }
    }

    fn is_hatched(&self) -> bool {
        self.scene.guards.len() <= MOST_HATCHED && self.scene.figure.shades.is_empty()
    }

    pub(super) fn guards(&self, name_each: bool, page: &mut Page) -> Group {
        let (all, mut group) = (&self.scene.guards, Group::new());
        let shown: Vec<_> =
            all.iter().filter_map(|guard| Some((guard, self.pixel(guard.spot)?))).collect();
        if shown.len() > MOST_GUARDS {
            page.note(format!(
                "The {} guards and what they see are too many to draw.",
                shown.len()
            ));
            return group;
        }
        let sight = self.scene.figure.sight;
        for (guard, at) in shown {
            let marker = |at, radius| match (sight, self.is_hatched()) {
                (true, true) => guard.style.marker(at, radius),
                (true, false) => Marker::Disc.draw(at, radius, guard.style.colour()),
                (false, _) => Marker::Disc.draw(at, radius, INK),
            };
            group.append(marker(at, self.mark.max(2.2)).set("class", "guard"));
            let mut symbol = Group::new();
            if sight {
                let area = outlined(swatch(), guard.style.colour(), guard.style.colour(), 0.8);
                symbol.append(self.painted(area, guard.style, page));
            }
            let meaning =
                match (sight, name_each && self.is_hatched() && all.len() <= Style::DISTINCT) {
                    (true, true) => {
                        format!("guard {} and its view", self.scene.gallery.vertex(guard.id))
                    }
                    (true, false) => "a guard, and its view in the same colour".to_owned(),
                    (false, _) => "guard".to_owned(),
                };
            page.legend.add(symbol.add(marker([0.0; 2], 4.5)), &meaning);
        }
        group
    }

    pub(super) fn sight(&self, page: &mut Page) -> Option<Group> {
        let scene = self.scene;
        if !scene.figure.sight || !scene.survey.has_views() {
            return None;
        }
        let (mut group, mut corners, mut drawn) = (Group::new().set("stroke-opacity", 0.9), 0, 0);
        for guard in &scene.guards {
            let outline = self.view.ring(scene.survey.view(guard.id));
            if outline.is_empty() {
                continue;
            }
            (corners, drawn) = (corners + outline.len(), drawn + 1);
            if corners > MOST_REGION_CORNERS || drawn > MOST_GUARDS {
                page.note("What the guards see is left out, as its outlines are too long.");
                return None;
            }
            let colour = guard.style.colour();
            let area =
                outlined(ring(&outline), colour, colour, 0.16 * self.mark).set("class", "sight");
            group.append(self.painted(area, guard.style, page));
        }
        Some(group)
    }

    pub(super) fn gates(&self, page: &mut Page) -> Group {
        let (tree, survey, mut group) = (self.scene.figure.gates, &self.scene.survey, Group::new());
        if tree.len() > MOST_GUARDS {
            page.note("The gates are too many to draw.");
            return group;
        }
        for gate in tree.iter().filter_map(|node| node.gate.as_ref()) {
            let (meaning, dashed) = match gate.kind {
                GateKind::Parallel => ("parallel gate", false),
                GateKind::Orthogonal => ("orthogonal gate", true),
            };
            let paint = |points: &[Point], width: f64| {
                let path = stroked(line(points), ALERT, width);
                if dashed {
                    path.set("stroke-dasharray", (rounded(2.0 * width), rounded(0.8 * width)))
                } else {
                    path
                }
            };
            let points = self.view.path(gate.path.iter().map(|&point| survey.point(point)));
            group.append(stroked(line(&points), PAPER, 0.8 * self.mark));
            group.append(paint(&points, 0.55 * self.mark).set("class", "gate"));
            page.legend.add(paint(&[[-REACH, 0.0], [REACH, 0.0]], 3.0), meaning);
        }
        let root = tree.first().map(|root| survey.listed(&root.guard));
        if let Some(at) = root.and_then(|root| self.pixel(root)) {
            group.append(halo(at, self.mark + 4.5, INK));
            page.legend.add(halo([0.0; 2], FULL_MARK + 1.0, INK), "first guard");
        }
        group
    }
}
