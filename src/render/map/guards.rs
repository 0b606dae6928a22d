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
use crate::render::shapes::{Point, line, outlined, ring, rounded, signed_area, stroked};

/// More guards or gates in view than this are left out.
const MOST_GUARDS: usize = 10_000;
/// Visibility regions are left out if their outlines have more corners in all.
const MOST_REGION_CORNERS: usize = 200_000;
/// With more guards, the shapes of their markers are only noise.
const MOST_SHAPED: usize = 30;

/// A view is opaque, since tints that are laid over each other turn muddy.
fn view(data: String, style: Style, width: f64) -> Path {
    outlined(data, &style.pale(), style.line_colour(), width)
}

impl Map<'_> {
    /// The radius of a guard's marker. Few guards among many vertices must still be found at a glance.
    pub(super) fn guard_radius(&self) -> f64 {
        let guards = self.scene.guards.len().max(1) as f64;
        let spacing = (self.view.size[0] * self.view.size[1] / guards).sqrt();
        self.mark.max((spacing / 12.0).clamp(2.2, 4.5))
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
        let (sight, shaped) = (self.scene.figure.shows_views(), all.len() <= MOST_SHAPED);
        for (guard, at) in shown {
            let marker = |at, radius| match (sight, shaped) {
                (true, true) => guard.style.marker(at, radius),
                (true, false) => Marker::Disc.draw(at, radius, guard.style.colour()),
                (false, _) => Marker::Disc.draw(at, radius, INK),
            };
            group.append(marker(at, self.guard_radius()).set("class", "guard"));
            let mut symbol = Group::new();
            if sight {
                symbol.append(view(swatch(), guard.style, 0.8));
            }
            let meaning = match (sight, name_each && all.len() <= Style::DISTINCT) {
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
        if !scene.figure.shows_views() || !scene.survey.has_views() {
            return None;
        }
        let (mut views, mut corners) = (Vec::new(), 0);
        for guard in &scene.guards {
            let outline = self.view.ring(scene.survey.view(guard.id));
            if outline.is_empty() {
                continue;
            }
            corners += outline.len();
            if corners > MOST_REGION_CORNERS || views.len() >= MOST_GUARDS {
                page.note("What the guards see is left out, as its outlines are too long.");
                return None;
            }
            views.push((signed_area(&outline).abs(), ring(&outline), guard.style));
        }
        // A small view under a large one would be lost.
        views.sort_by(|one, other| other.0.total_cmp(&one.0));
        let (mut group, width) = (Group::new().set("stroke-linejoin", "round"), 0.14 * self.mark);
        for (_, outline, style) in &views {
            group.append(view(outline.clone(), *style, width).set("class", "sight"));
        }
        if scene.guards.len() <= Style::DISTINCT {
            for (_, outline, style) in views {
                group.append(
                    stroked(outline, style.line_colour(), width).set("stroke-dasharray", "4 3"),
                );
            }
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
