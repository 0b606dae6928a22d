//! A counting argument: the places by weight, and some of the cliques.

use std::collections::BTreeSet;

use svg::Node;
use svg::node::element::Group;

use super::Map;
use super::labels::Labels;
use crate::api::{Clique, Counting};
use crate::gallery::Vertex;
use crate::render::legend::{REACH, swatch};
use crate::render::page::Page;
use crate::render::palette::{ALERT, INK, Style, tint};
use crate::render::shapes::{Point, filled, line, outlined, ring, stroked};
use crate::render::text::SMALL;
use crate::render::viewport::Bounds;

const MOST_CLIQUES: usize = 8;
const HEAVIEST: &str = "#004080";
/// A place reaches at least this many pixels from its centre, so that its shade can be told.
const THINNEST: f64 = 2.5;

impl Map<'_> {
    pub(super) fn counting(&self, counting: &Counting, page: &mut Page) -> (Group, Group) {
        let places = self.weighted_places(counting, page);
        let mut labels = Labels::new(self, 0.65 * self.mark + 0.5);
        let cliques = self.cliques(counting, &mut labels, page);
        (Group::new().add(places).add(cliques), labels.draw())
    }

    fn weighted_places(&self, counting: &Counting, page: &mut Page) -> Group {
        let weights = counting.weights.iter().copied();
        let (least, most) = (weights.clone().min().unwrap_or(0), weights.max().unwrap_or(0));
        let colour = Style::nth(2).colour();
        let paint = |data: String, weight: u64| {
            outlined(data, &tint(HEAVIEST, weight as f64 / most.max(1) as f64), INK, 0.6)
        };
        let (mut bands, mut places) = (Group::new(), Group::new());
        let band = |data: String, weight: u64| {
            let opacity = (35.0 * weight as f64 / most.max(1) as f64).round() / 100.0;
            filled(data, colour).set("fill-opacity", opacity)
        };
        for (place, &weight) in self.scene.places.iter().zip(&counting.weights) {
            let (_, outline) = self.place(place.bounds, THINNEST);
            places.append(paint(outline, weight).set("class", "place"));
            let watchers = place.watchers.iter().filter_map(|&spot| self.pixel(spot));
            bands.append(band(ring(&hull(watchers.collect())), weight).set("class", "watchers"));
        }
        for weight in [least, most] {
            page.legend
                .add(paint(self.place_sample(), weight), &format!("a place of weight {weight}"));
        }
        page.legend.add(band(swatch(), most), "the span of the vertices that see a place");
        Group::new().add(bands).add(places)
    }

    fn cliques(&self, counting: &Counting, labels: &mut Labels, page: &mut Page) -> Group {
        let dots = |points: &[Point], width: f64| {
            let data: String = points.iter().map(|&at| line(&[at, at])).collect();
            stroked(data, ALERT, width).set("stroke-linecap", "round")
        };
        let (shown, mut group) = (apart(&counting.cliques), Group::new());
        for clique in &shown {
            let pixel = |vertex| self.pixel(self.scene.survey.listed(vertex));
            let points = Vec::from_iter(clique.vertices.iter().filter_map(pixel));
            let count = points.len().max(1) as f64;
            let centre = [0, 1].map(|i| points.iter().map(|at| at[i]).sum::<f64>() / count);
            group.append(dots(&points, 1.3 * self.mark));
            group.append(stroked(ring(&hull(points)), ALERT, 1.8).set("class", "clique"));
            labels.add(&clique.weight.to_string(), SMALL, Bounds::between(centre, centre));
        }
        let corners = [[-REACH, 0.0], [0.0, -7.0], [REACH, 0.0], [0.0, 7.0]];
        let sample = Group::new().add(stroked(ring(&corners), ALERT, 1.5)).add(dots(&corners, 4.0));
        page.legend.add(sample, "a clique, with its weight: at most one of its dots has a guard");
        if shown.len() < counting.cliques.len() {
            page.note(format!(
                "Shown are {} of the {} cliques: the heaviest that share no vertex.",
                shown.len(),
                counting.cliques.len()
            ));
        }
        group
    }
}

/// The first cliques that share no vertex with an earlier choice. Overlapping ones are a tangle.
fn apart(cliques: &[Clique]) -> Vec<&Clique> {
    let mut taken = BTreeSet::<Vertex>::new();
    let is_free = |clique: &&Clique| {
        let free = !clique.vertices.iter().any(|vertex| taken.contains(vertex));
        taken.extend(clique.vertices.iter().filter(|_| free));
        free
    };
    cliques.iter().filter(is_free).take(MOST_CLIQUES).collect()
}

/// The corners of the convex hull, by Andrew's monotone chain.
fn hull(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    let chain = |points: &mut dyn Iterator<Item = &Point>| {
        let mut chain: Vec<Point> = Vec::new();
        for &c in points {
            while let [.., a, b] = chain[..]
                && (b[0] - a[0]) * (c[1] - a[1]) <= (b[1] - a[1]) * (c[0] - a[0])
            {
                chain.pop();
            }
            chain.push(c);
        }
        chain
    };
    [chain(&mut points.iter()), chain(&mut points.iter().rev())].concat()
}
