//! An obstruction and a fault.

use std::collections::BTreeSet;

use svg::Node;
use svg::node::element::Group;

use super::{FULL_MARK, Map};
use crate::api::Explanation;
use crate::render::legend::REACH;
use crate::render::page::Page;
use crate::render::palette::{ALERT, INK, Marker, PAPER, Style};
use crate::render::shapes::{Point, circle, filled, line, outlined, rounded, stroked};
use crate::render::survey::Spot;
use crate::render::text::{self, BODY, SMALL};
use crate::render::viewport::Bounds;

/// More lines from places to their watchers would hide the gallery.
const MOST_LINES: usize = 400;
const MOST_LABELS: usize = 300;
/// An area that reaches fewer pixels from its centre would be too thin to see.
const THINNEST: f64 = 1.5;

/// A ring that draws the eye.
pub(super) fn halo(at: Point, radius: f64, colour: &str) -> Group {
    let ring = |colour: &str, width: f64| {
        circle(at, radius).set("stroke", colour).set("stroke-width", width)
    };
    Group::new().set("fill", "none").add(ring(PAPER, 3.6)).add(ring(colour, 1.8))
}

fn cross([x, y]: Point, reach: f64) -> String {
    line(&[[x - reach, y - reach], [x + reach, y + reach]])
        + &line(&[[x - reach, y + reach], [x + reach, y - reach]])
}

impl Map<'_> {
    pub(super) fn obstruction(&self, page: &mut Page) -> Group {
        let places = &self.scene.places;
        if places.is_empty() {
            return Group::new();
        }
        let explanation = self.scene.figure.obstruction;
        if let Some(counting) = explanation.and_then(|found| found.counting.as_ref()) {
            return self.counting(counting, page);
        }
        let with_lines =
            places.iter().map(|place| place.watchers.len()).sum::<usize>() <= MOST_LINES;
        let size = if places.len() <= 26 { BODY } else { SMALL };
        let paint = |data: String, style: Style| {
            outlined(data, style.colour(), INK, 0.8).set("fill-opacity", 0.7)
        };
        let [mut areas, mut lines, mut watchers, mut labels] = [(); 4].map(|()| Group::new());
        let (mut marked, mut tags) = (BTreeSet::new(), Vec::new());
        for (index, place) in places.iter().enumerate() {
            let (area, outline) = self.place(place.bounds, THINNEST);
            areas.append(paint(outline, Style::nth(index)).set("class", "place"));
            for at in place.watchers.iter().filter_map(|&watcher| self.pixel(watcher)) {
                if with_lines {
                    lines.append(stroked(line(&[area.centre(), at]), "#333333", 0.7));
                }
                if marked.insert(at.map(|pixel| rounded(pixel).to_bits())) {
                    let disc = Marker::Disc.draw(at, (0.75 * self.mark).max(2.0), PAPER);
                    watchers.append(disc.set("class", "watcher"));
                }
            }
            if index < MOST_LABELS {
                let label = Explanation::label(index);
                let at = self.label_centre(area, text::tag_reach(&label, size), &mut tags);
                labels.append(text::tag(&label, at, size, INK).set("class", "label"));
            }
        }
        let mut sample = Group::new().add(paint(self.place_sample(), Style::nth(0)));
        if self.scene.has_areas() {
            sample.append(text::tag("A", [0.0; 2], 8.0, INK));
        }
        page.legend.add(sample, "a place that must be seen");
        page.legend.add(Marker::Disc.draw([0.0; 2], 4.5, PAPER), "a vertex that sees a place");
        match with_lines {
            true => page.legend.add(
                stroked(line(&[[-REACH, 4.0], [REACH, -4.0]]), "#333333", 0.7),
                "which one it sees",
            ),
            false => page.note(
                "The lines from the places to the vertices that see them are too many to draw.",
            ),
        }
        if places.len() > MOST_LABELS {
            page.note(format!("Only the first {MOST_LABELS} places are labelled."));
        }
        Group::new().add(areas).add(lines).add(watchers).add(labels)
    }

    /// On the area if it still shows round the label, or else beside it and clear of those `taken`.
    fn label_centre(&self, area: Bounds, reach: Point, taken: &mut Vec<Bounds>) -> Point {
        let (centre, size) = (area.centre(), area.size());
        let tag = |at: Point| Bounds::centred(at, reach);
        let roomy = (0..2).any(|i| size[i] > 2.0 * reach[i] + 8.0);
        let ways: [Point; 4] = [[0.0, -1.0], [1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]];
        let beside =
            ways.map(|way| [0, 1].map(|i| centre[i] + way[i] * (size[i] / 2.0 + reach[i] + 2.0)));
        let free = |&at: &Point| {
            self.view.frame().grown(2.0).holds(at)
                && taken.iter().all(|&other| !tag(at).within(other).has_area())
        };
        let at = roomy.then_some(centre).into_iter().chain(beside).find(free).unwrap_or(centre);
        taken.push(tag(at));
        at
    }

    pub(super) fn fault(&self, page: &mut Page) -> Group {
        let mut group = Group::new();
        for at in
            self.scene.strays.iter().filter_map(|&at| self.pixel(Spot { at, inwards: [0.0; 2] }))
        {
            group.append(stroked(cross(at, self.mark), INK, self.mark / 3.0).set("class", "stray"));
            page.legend
                .add(stroked(cross([0.0; 2], 5.0), INK, 2.0), "a guard with no place to stand");
        }
        let in_view = |(bounds, _): &(Bounds, _)| match bounds.is_point() {
            true => self.view.window.holds(bounds.low),
            false => bounds.within(self.view.window).has_area(),
        };
        if let Some((bounds, meaning)) = self.scene.faulty_area.filter(in_view) {
            let paint = |area: Bounds| {
                let Bounds { low, high } = area;
                let diagonals = line(&[low, high]) + &line(&[[low[0], high[1]], [high[0], low[1]]]);
                let crossed = stroked(area.outline() + &diagonals, INK, 1.0);
                Group::new().add(filled(area.outline(), ALERT)).add(crossed)
            };
            let least = if bounds.is_point() { 2.0 * THINNEST } else { THINNEST };
            let area = self.view.area(bounds).at_least(least);
            group.append(paint(area).set("class", "fault"));
            if area.longer_side() < 16.0 {
                group.append(halo(area.centre(), 16.0, ALERT));
            }
            page.legend.add(paint(Bounds::between([-7.0; 2], [7.0; 2])), meaning);
        }
        if let Some((at, meaning)) =
            self.scene.faulty_spot.and_then(|(spot, meaning)| Some((self.pixel(spot)?, meaning)))
        {
            group.append(halo(at, FULL_MARK + 5.0, ALERT).set("class", "fault"));
            page.legend.add(halo([0.0; 2], FULL_MARK + 1.0, ALERT), meaning);
        }
        group
    }
}
