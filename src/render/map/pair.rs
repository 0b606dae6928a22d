//! The path between the closest two guards, and its length.

use svg::Node;
use svg::node::element::Group;

use super::Map;
use crate::render::legend::REACH;
use crate::render::page::Page;
use crate::render::palette::{ALERT, INK};
use crate::render::shapes::{Point, along, line, stroked};
use crate::render::survey::Route;
use crate::render::text::{self, BODY};
use crate::render::viewport::Bounds;

/// A longer length is given in full in the legend only.
const LONGEST_TAG: usize = 10;
/// A tag keeps clear of a slanted leg by the boxes of pieces of this many pixels.
const PIECE: f64 = 4.0;

impl Map<'_> {
    /// The path, which lies under the marks, and its length, which lies over them.
    pub(super) fn pair(&self, page: &mut Page) -> (Group, Group) {
        let pixel = |id| self.pixel(self.scene.survey.spot(id));
        let in_view = |[one, other]: [_; 2]| Some([pixel(one)?, pixel(other)?]);
        let Some((pair, ends)) =
            self.scene.pair.as_ref().and_then(|pair| Some((pair, in_view(pair.route.ends)?)))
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
        let points = self.view.path(pair.route.path.iter().copied());
        let length = pair.route.length;
        let what = if pair.too_close { "too close" } else { "closest pair" };
        page.legend.add(
            paint(&[[-REACH, 0.0], [REACH, 0.0]], 5.0),
            &format!("{what}: a shortest path, of length {length}"),
        );
        let mut label = Group::new().set("class", "length");
        if let Some(tag) = tag_text(&pair.route).filter(|_| !self.has_close_up)
            && let Some(at) = self.tag_centre(&points, ends, &tag)
        {
            label.append(text::tag(&tag, at, BODY, ALERT));
        }
        (paint(&points, self.mark.clamp(3.0, 5.5)).set("class", "route"), label)
    }

    /// A point beside the path that stays in the picture, and is clear of the path and its ends.
    fn tag_centre(&self, points: &[Point], ends: [Point; 2], length: &str) -> Option<Point> {
        let reach = text::tag_reach(length, BODY);
        let obstacles: Vec<_> = points
            .windows(2)
            .flat_map(boxes)
            .map(|piece| piece.grown(3.0))
            .chain(ends.map(|end| Bounds::centred(end, [self.guard_radius(); 2])))
            .chain(self.port_letters())
            .collect();
        let fits = |at: &Point| {
            let tag = Bounds::centred(*at, reach);
            tag.within(self.view.frame().grown(8.0)) == tag
                && obstacles.iter().all(|&other| !tag.within(other).has_area())
        };
        let mut longest = Vec::from_iter(points.windows(2));
        longest.sort_by(|one, other| span(other).total_cmp(&span(one)));
        let beside = |leg: &[Point], gap: f64| {
            let centre = Bounds::between(leg[0], leg[1]).centre();
            let straight = [[0.0, -1.0], [0.0, 1.0], [1.0, 0.0], [-1.0, 0.0]];
            let diagonal = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
            let ways =
                straight.into_iter().chain(diagonal).take(if is_slanted(leg) { 8 } else { 4 });
            ways.map(move |way: Point| [0, 1].map(|i| centre[i] + way[i] * (reach[i] + gap)))
        };
        let spots = [7.0, 12.0, 20.0]
            .into_iter()
            .flat_map(|gap| longest.iter().take(8).flat_map(move |leg| beside(leg, gap)));
        spots.into_iter().find(fits)
    }
}

fn is_slanted(leg: &[Point]) -> bool {
    Bounds::between(leg[0], leg[1]).has_area()
}

/// Boxes that cover a leg closely.
fn boxes(leg: &[Point]) -> impl Iterator<Item = Bounds> {
    let (from, to) = (leg[0], leg[1]);
    let count = if is_slanted(leg) { (span(leg) / PIECE).ceil() } else { 1.0 };
    let at = move |nth: u32| along(from, to, f64::from(nth) / count);
    (0..count as u32).map(move |nth| Bounds::between(at(nth), at(nth + 1)))
}

fn span(leg: &[Point]) -> f64 {
    Bounds::between(leg[0], leg[1]).longer_side()
}

/// The length, if it is short. One that is rounded anyway is cut to about four digits.
fn tag_text(route: &Route) -> Option<String> {
    let text = match (route.length.to_string(), route.length.to_f64()) {
        (full, _) if !route.rounded || full.len() <= LONGEST_TAG => full,
        (_, near) if (1e-3..1e7).contains(&near) => {
            format!("≈{near:.*}", (3.0 - near.log10().floor()).max(0.0) as usize)
        }
        (_, near) if near.is_normal() => format!("≈{near:.2e}"),
        _ => return None,
    };
    Some(text).filter(|text| text.chars().count() <= LONGEST_TAG)
}
