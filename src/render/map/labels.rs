//! Room for labels, clear of the vertices and of each other.

use svg::node::element::Group;

use super::Map;
use crate::render::palette::INK;
use crate::render::shapes::{Point, along, line, stroked};
use crate::render::text;
use crate::render::viewport::Bounds;

/// A label may reach this many pixels past the map.
const OVERHANG: f64 = 12.0;
/// How far from its area a label is tried, in pixels.
const GAPS: [f64; 8] = [2.0, 5.0, 9.0, 14.0, 20.0, 28.0, 38.0, 50.0];
/// A label further off is joined to its area by a line.
const NEXT_TO: f64 = 4.0;

pub(super) struct Labels {
    room: Bounds,
    /// For each pixel of `room`, row by row.
    taken: Vec<Vec<bool>>,
    leaders: Vec<String>,
    tags: Vec<Group>,
}

impl Labels {
    /// The mark of a vertex has this `radius`.
    pub fn new(map: &Map, radius: f64) -> Self {
        let room = map.view.frame().grown(OVERHANG);
        let [width, height] = room.size().map(|side| side as usize + 2);
        let taken = vec![vec![false; width]; height];
        let mut labels = Self { room, taken, leaders: Vec::new(), tags: Vec::new() };
        for at in map.scene.vertices().filter(|&at| map.view.window.holds(at)) {
            labels.keep_clear(Bounds::centred(map.view.pixel(at), [radius; 2]));
        }
        map.port_letters().for_each(|letter| labels.keep_clear(letter));
        labels
    }

    pub fn keep_clear(&mut self, area: Bounds) {
        let [columns, rows] = self.pixels(area);
        self.taken[rows].iter_mut().for_each(|row| row[columns.clone()].fill(true));
    }

    /// Labels `area`: on it if there is room, or else as near as is free, or else where it hides least.
    pub fn add(&mut self, words: &str, size: f64, area: Bounds) {
        let (reach, centre) = (text::tag_reach(words, size), area.centre());
        let on = [0.5, 0.3, 0.7].map(|share| along(area.low, area.high, share));
        let ways: [Point; 8] =
            [[0, -1], [1, 0], [0, 1], [-1, 0], [1, -1], [1, 1], [-1, 1], [-1, -1]]
                .map(|way| way.map(f64::from));
        let beside = GAPS.into_iter().flat_map(|gap| {
            ways.map(|way| {
                [0, 1].map(|i| centre[i] + way[i] * (area.size()[i] / 2.0 + reach[i] + gap))
            })
        });
        let tags = on.into_iter().chain(beside).map(|at| Bounds::centred(at, reach));
        let tags = tags.filter(|tag| self.room.holds(tag.low) && self.room.holds(tag.high));
        let hidden = |tag: &Bounds| {
            let [columns, rows] = self.pixels(*tag);
            self.taken[rows].iter().flat_map(|row| &row[columns.clone()]).filter(|&&it| it).count()
        };
        let tag = tags.min_by_key(hidden).unwrap_or(Bounds::centred(centre, reach));
        self.keep_clear(tag);
        let target = area.nearest(tag.centre());
        if !tag.grown(NEXT_TO).holds(target) {
            self.leaders.push(line(&[tag.centre(), along(target, centre, 0.5)]));
        }
        self.tags.push(text::tag(words, tag.centre(), size, INK).set("class", "label"));
    }

    pub fn draw(self) -> Group {
        let leaders = self.leaders.into_iter().map(|leader| stroked(leader, INK, 0.9));
        self.tags.into_iter().fold(leaders.fold(Group::new(), Group::add), Group::add)
    }

    fn pixels(&self, area: Bounds) -> [std::ops::Range<usize>; 2] {
        let Bounds { low, high } = area.within(self.room);
        [0, 1].map(|i| {
            let [from, to] = [low, high].map(|end| (end[i] - self.room.low[i]).round() as usize);
            from..to
        })
    }
}
