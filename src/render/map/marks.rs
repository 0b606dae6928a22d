//! An obstruction and a fault.

use std::collections::BTreeSet;

use svg::Node;
use svg::node::element::Group;

use super::labels::Labels;
use super::{FULL_MARK, Map};
use crate::api::Explanation;
use crate::render::legend::REACH;
use crate::render::page::Page;
use crate::render::palette::{ALERT, INK, Marker, PAPER, Style, tint};
use crate::render::scene::STRAY;
use crate::render::shapes::{Point, circle, filled, line, outlined, rounded, stroked};
use crate::render::survey::Spot;
use crate::render::text::{self, BODY, SMALL};
use crate::render::viewport::Bounds;

/// More lines from places to their watchers would hide the gallery.
const MOST_LINES: usize = 400;
const MOST_LABELS: usize = 300;
/// Labels shrink to this size as the vertices get denser.
const SMALLEST_LABEL: f64 = 8.0;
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
    /// The places with their watchers, and the labels.
    pub(super) fn obstruction(&self, page: &mut Page) -> (Group, Group) {
        let places = &self.scene.places;
        if places.is_empty() {
            return (Group::new(), Group::new());
        }
        let explanation = self.scene.figure.obstruction;
        if let Some(counting) = explanation.and_then(|found| found.counting.as_ref()) {
            return self.counting(counting, page);
        }
        let with_lines =
            places.iter().map(|place| place.watchers.len()).sum::<usize>() <= MOST_LINES;
        let size = if places.len() <= 26 { BODY } else { SMALL };
        let size = size.min(3.0 * self.mark).max(SMALLEST_LABEL);
        let paint =
            |data: String, style: Style| outlined(data, &tint(style.colour(), 0.75), INK, 0.8);
        let [mut areas, mut lines, mut watchers] = [(); 3].map(|()| Group::new());
        let radius = (0.75 * self.mark).max(2.0);
        let (mut marked, mut labels) = (BTreeSet::new(), Labels::new(self, radius + 0.5));
        // A label may lie on a place only if that still shows round it.
        for (area, _) in places.iter().map(|place| self.place(place.bounds, THINNEST)) {
            if area.longer_side() < 1.5 * size + 8.0 {
                labels.keep_clear(area);
            }
        }
        for (index, place) in places.iter().enumerate() {
            let (area, outline) = self.place(place.bounds, THINNEST);
            areas.append(paint(outline, Style::nth(index)).set("class", "place"));
            for at in place.watchers.iter().filter_map(|&watcher| self.pixel(watcher)) {
                if with_lines {
                    lines.append(stroked(line(&[area.centre(), at]), "#333333", 0.7));
                }
                if marked.insert(at.map(|pixel| rounded(pixel).to_bits())) {
                    let disc = Marker::Disc.draw(at, radius, PAPER);
                    watchers.append(disc.set("class", "watcher"));
                }
            }
            if index < MOST_LABELS {
                labels.add(&Explanation::label(index), size, area);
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
        (Group::new().add(areas).add(lines).add(watchers), labels.draw())
    }

    pub(super) fn fault(&self, page: &mut Page) -> Group {
        let mut group = Group::new();
        for at in
            self.scene.strays.iter().filter_map(|&at| self.pixel(Spot { at, inwards: [0.0; 2] }))
        {
            group.append(stroked(cross(at, self.mark), INK, self.mark / 3.0).set("class", "stray"));
            page.legend.add(stroked(cross([0.0; 2], 5.0), INK, 2.0), STRAY);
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
