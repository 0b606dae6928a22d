//! Guards, what they see, their gates, and the closest two.

use crate::gallery::Boundary;
use svg::Node;
use svg::node::element::{Group, Path};

use super::marks::halo;
use super::{FULL_MARK, Map};
use crate::construct::greedy::GateKind;
use crate::render::legend::{REACH, swatch};
use crate::render::page::Page;
use crate::render::palette::{ALERT, INK, Marker, PAPER, Style};
use crate::render::scene::Spot;
use crate::render::shapes::{Point, line, outlined, ring, rounded, stroked};
use crate::render::text::{self, BODY};
use crate::render::viewport::Bounds;

/// More guards or gates in view than this are left out.
const MOST_GUARDS: usize = 10_000;
/// Visibility regions are left out if their outlines have more corners in all.
const MOST_REGION_CORNERS: usize = 200_000;
/// With more guards, the areas are too small or too tangled for hatching.
const MOST_HATCHED: usize = 30;
/// A longer length is given in the legend only.
const LONGEST_TAG: usize = 10;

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
        let views = scene.views.as_ref().filter(|_| scene.figure.sight)?;
        let (mut group, mut corners, mut drawn) = (Group::new().set("stroke-opacity", 0.9), 0, 0);
        for guard in &scene.guards {
            let outline = views.outline(scene.gallery.temporary(), guard.id);
            let outline =
                self.view.ring(outline.into_iter().map(|point| scene.origin.ranks(point)));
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
        let (tree, origin, mut group) = (self.scene.figure.gates, &self.scene.origin, Group::new());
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
            let points: Vec<_> =
                gate.path.iter().map(|&point| self.view.pixel(origin.point(point))).collect();
            group.append(stroked(line(&points), PAPER, 0.8 * self.mark));
            group.append(paint(&points, 0.55 * self.mark).set("class", "gate"));
            page.legend.add(paint(&[[-REACH, 0.0], [REACH, 0.0]], 3.0), meaning);
        }
        let root = tree.first().map(|root| Spot::of(&root.guard, origin));
        if let Some(at) = root.and_then(|root| self.pixel(root)) {
            group.append(halo(at, self.mark + 4.5, INK));
            page.legend.add(halo([0.0; 2], FULL_MARK + 1.0, INK), "first guard");
        }
        group
    }

    /// The path, which lies under the marks, and its length, which lies over them.
    pub(super) fn pair(&self, page: &mut Page) -> (Group, Group) {
        let in_view = |ends: [Spot; 2]| Some([self.pixel(ends[0])?, self.pixel(ends[1])?]);
        let Some((pair, ends)) =
            self.scene.pair.as_ref().and_then(|pair| Some((pair, in_view(pair.ends)?)))
        else {
            return (Group::new(), Group::new());
        };
        // A bright core tells the path from the walls that it runs along.
        let paint = |points: &[Point], width: f64| {
            let core = stroked(line(points), ALERT, 0.6 * width);
            Group::new()
                .set("stroke-linejoin", "round")
                .add(stroked(line(points), INK, width))
                .add(core)
        };
        let points: Vec<_> = pair.path.iter().map(|&point| self.view.pixel(point)).collect();
        let length = pair.length.to_string();
        let what = if pair.too_close { "too close" } else { "closest pair" };
        page.legend.add(
            paint(&[[-REACH, 0.0], [REACH, 0.0]], 5.0),
            &format!("{what}: a shortest path, of length {length}"),
        );
        let mut label = Group::new().set("class", "length");
        if let Some(at) =
            self.tag_centre(&points, ends, &length).filter(|_| length.len() <= LONGEST_TAG)
        {
            label.append(text::tag(&length, at, BODY, ALERT));
        }
        (paint(&points, self.mark.clamp(3.0, 5.5)).set("class", "route"), label)
    }

    /// A point beside the path that stays in the picture, and is clear of the path and its ends.
    fn tag_centre(&self, points: &[Point], ends: [Point; 2], length: &str) -> Option<Point> {
        let reach = text::tag_reach(length, BODY);
        let legs = || points.windows(2).map(|leg| Bounds::between(leg[0], leg[1]));
        let obstacles: Vec<_> = legs()
            .map(|leg| leg.grown(3.0))
            .chain(ends.map(|end| Bounds::centred(end, [self.mark; 2])))
            .collect();
        let fits = |at: &Point| {
            let tag = Bounds::centred(*at, reach);
            tag.within(self.view.frame().grown(8.0)) == tag
                && obstacles.iter().all(|&other| !tag.within(other).has_area())
        };
        let mut longest: Vec<_> = legs().collect();
        longest.sort_by(|one, other| other.longer_side().total_cmp(&one.longer_side()));
        let beside = |centre: Point, gap: f64| {
            [[0.0, -1.0], [0.0, 1.0], [1.0, 0.0], [-1.0, 0.0]]
                .map(|way: Point| [0, 1].map(|i| centre[i] + way[i] * (reach[i] + gap)))
        };
        let spots = [7.0, 12.0, 20.0]
            .into_iter()
            .flat_map(|gap| longest.iter().take(8).flat_map(move |leg| beside(leg.centre(), gap)));
        spots.into_iter().find(fits)
    }
}
