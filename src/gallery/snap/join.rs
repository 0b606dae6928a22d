//! Cancels walls that coincide, which unites parts and removes spikes and collapsed rings.

use std::collections::{BTreeSet, HashMap};

use num_rational::BigRational;

use super::Moves;
use crate::base::{Error, Number, Result};
use crate::gallery::{Boundary, Gallery, Point, shown};

#[derive(Clone, Copy)]
pub(crate) struct Wall {
    pub ends: [Point; 2],
    /// The index of its ring, if the file says which rings are holes. The floor is then on its left.
    pub ring: Option<u32>,
    /// Whether it is where the file has it.
    pub is_original: bool,
}

impl Wall {
    pub fn snap(&mut self, moves: &Moves) {
        let ends = self.ends.map(|end| moves.moved(end));
        self.is_original &= std::mem::replace(&mut self.ends, ends) == ends;
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Line {
    /// The axis on which all its points agree, and their value there.
    Straight(usize, Number),
    /// The slope, and y at x = 0.
    Slanted(Box<[BigRational; 2]>),
}

impl Line {
    fn through([from, to]: [Point; 2]) -> Self {
        if let Some(axis) = (0..2).find(|&axis| from[axis] == to[axis]) {
            return Self::Straight(axis, from[axis]);
        }
        let [[x0, y0], [x1, y1]] = [from, to].map(|point| point.map(|value| value.to_big()));
        let slope = (y1 - &y0) / (x1 - &x0);
        let height = y0 - &slope * x0;
        Self::Slanted(Box::new([slope, height]))
    }
}

/// What is left of `walls`, and the first place at which any were cancelled.
///
/// Walls with a known side cancel if they have the floor on opposite sides. Others cancel in pairs,
/// but not if the file has two in one place, as it may then list a ring twice.
pub(crate) fn cancelled(walls: &[Wall]) -> Result<(Vec<Wall>, Option<Point>)> {
    let (mut lines, mut events) = (HashMap::new(), Vec::new());
    for (index, wall) in walls.iter().enumerate().filter(|(_, it)| it.ends[0] != it.ends[1]) {
        let next = lines.len();
        let line = *lines.entry(Line::through(wall.ends)).or_insert(next);
        events.extend(wall.ends.map(|end| (line, end, index)));
    }
    events.sort_unstable();
    let (mut left, mut first) = (Vec::new(), None);
    // The walls along the current stretch: those that run backwards, and those that run forwards.
    let mut open = [BTreeSet::new(), BTreeSet::new()];
    let mut originals = 0;
    for pair in events.windows(2) {
        let [(_, from, index), (_, to, _)] = [pair[0], pair[1]];
        let Wall { ends, ring, is_original } = walls[index];
        let same_way = &mut open[usize::from(ends[0] < ends[1])];
        match same_way.insert(index) || !same_way.remove(&index) {
            true => originals += usize::from(is_original),
            false => originals -= usize::from(is_original),
        }
        let [backwards, forwards] = [open[0].len(), open[1].len()];
        if from == to || backwards + forwards == 0 {
            continue;
        }
        let surplus = backwards.abs_diff(forwards);
        if if ring.is_some() { surplus > 1 } else { originals > 1 } {
            return Err(Error::input(format!(
                "a ring shares the stretch of wall from {} to {} with itself or another, and \
                 snapping cannot join them",
                shown(from),
                shown(to)
            )));
        }
        first = first.or((backwards + forwards > 1).then_some(from));
        if let Some(&kept) = open[usize::from(forwards > backwards)].first()
            && surplus % 2 == 1
        {
            let ends = if forwards > backwards { [from, to] } else { [to, from] };
            left.push(Wall { ends, ..walls[kept] });
        }
    }
    Ok((left, first))
}

/// A ring that should have the floor on its left, but has it on its right at the point.
pub(crate) fn first_reversed(gallery: &Gallery, walls: &[Wall]) -> Option<(usize, Point)> {
    walls.iter().find_map(|&Wall { ends: [from, to], ring, .. }| {
        let ring = ring? as usize;
        let leads_back = |next: Point| {
            (next < to) == (from < to) && Line::through([to, next]) == Line::through([to, from])
        };
        let mut onwards = gallery.vertices_at(to).map(|id| gallery.point(gallery.next(id)));
        onwards.any(leads_back).then_some((ring, to))
    })
}
