//! The gallery cut into rectangles by extending its vertical walls.
//!
//! This is the vertical decomposition, found by a sweep from west to east. Between two lines of
//! vertices, the open slabs are exactly the inside. A line closes those that its vertices touch, and
//! its walls swap inside and outside, which gives the slabs that it opens. No slab has a vertex but
//! on its sides, so r-visibility can be followed from slab to slab as one range of y.

use std::ops::Range;

use crate::base::bits::BitTree;
use crate::base::{Control, Result, index_type};
use crate::gallery::{Corner, Rectilinear};

index_type! {
    /// Slabs are numbered by their west side, then from the bottom up.
    pub(crate) SlabId
}

pub(super) const WEST: usize = 0;
pub(super) const EAST: usize = 1;

/// A rectangle with a wall along its whole bottom and its whole top.
#[derive(Clone, Default)]
pub(super) struct Slab {
    pub low: u32,
    pub high: u32,
    pub sides: [Side; 2],
    /// Whether a slab further west spans the same maximal rectangle.
    pub repeats: bool,
}

#[derive(Clone, Default)]
pub(super) struct Side {
    pub x: u32,
    /// The vertices on this side, from the bottom up. Of a pinch, only the slab's own.
    vertices: Range<u32>,
    /// The index in `Slabs::links` of the slabs across this side, from the bottom up.
    neighbours: Range<u32>,
    /// The last slab that this one's full height passes through in this direction.
    pub reach: SlabId,
}

impl Side {
    pub fn vertices(&self) -> Range<usize> {
        self.vertices.start as usize..self.vertices.end as usize
    }
}

/// A slab with its rows, which saves looking it up.
#[derive(Clone, Copy, Default)]
pub(super) struct Link {
    pub low: u32,
    pub high: u32,
    pub id: SlabId,
}

/// There are fewer slabs than vertices.
pub(crate) struct Slabs {
    pub(super) slabs: Vec<Slab>,
    links: Vec<Link>,
}

impl Slabs {
    /// Sweeps `corners`, which are in the order of their sweep key, from west to east.
    pub fn new(corners: &[Corner], control: &Control) -> Result<Self> {
        let (slabs, links) = (Vec::with_capacity(corners.len()), Vec::with_capacity(corners.len()));
        let mut all = Self { slabs, links };
        // The open slabs, by the line of their top.
        let lines = corners.iter().map(|corner| corner.y as usize + 1).max().unwrap_or(0);
        let (mut tops, mut open) = (BitTree::new(lines), vec![Link::default(); lines]);
        let (mut closed, mut opened, mut ends) = (Vec::<Link>::new(), Vec::new(), Vec::new());
        let (mut first, mut checked) = (0, 0);
        for column in corners.chunk_by(|a, b| a.x == b.x) {
            if first >= checked {
                control.check()?;
                checked = first + (1 << 16);
            }
            // The walls on this line swap inside and outside, so equal ends cancel in pairs.
            let mut toggle = |y: u32| {
                let at = ends.iter().rposition(|&end| end <= y).map_or(0, |at| at + 1);
                match at > 0 && ends[at - 1] == y {
                    true => _ = ends.remove(at - 1),
                    false if at == ends.len() => ends.push(y),
                    false => ends.insert(at, y),
                }
            };
            for corner in column {
                let is_new = closed.last().is_none_or(|last| last.high < corner.y);
                if is_new && !(corner.convex && corner.east) {
                    let top = tops.first_from(corner.y).expect("its west is inside");
                    let slab = open[top as usize];
                    tops.remove(top);
                    closed.push(slab);
                    toggle(slab.low);
                    toggle(slab.high);
                }
                toggle(corner.y);
            }
            for rows in ends.chunks_exact(2) {
                let link = Link { low: rows[0], high: rows[1], id: SlabId::new(all.slabs.len()) };
                all.slabs.push(Slab { low: link.low, high: link.high, ..Slab::default() });
                tops.insert(link.high);
                open[link.high as usize] = link;
                opened.push(link);
            }
            all.finish_sides(&closed, EAST, &opened, column, first);
            all.finish_sides(&opened, WEST, &closed, column, first);
            first += column.len() as u32;
            closed.clear();
            opened.clear();
            ends.clear();
        }
        debug_assert!(tops.first_from(0).is_none(), "every slab ends at a wall");
        debug_assert!(all.slabs.iter().all(|slab| slab.sides[WEST].x < slab.sides[EAST].x));
        let ids = (0..all.slabs.len()).map(SlabId::new);
        ids.clone().for_each(|id| all.find_reach(id, WEST));
        control.check()?;
        ids.rev().for_each(|id| all.find_reach(id, EAST));
        Ok(all)
    }

    /// The gallery's slabs, for work that cannot be stopped.
    pub fn of(gallery: &Rectilinear) -> Self {
        Self::new(gallery.corners(), &Control::default()).expect("nothing stops it")
    }

    /// Fills in one side of each of `slabs`, which lies on the line of `column`.
    fn finish_sides(
        &mut self,
        slabs: &[Link],
        side: usize,
        mut across: &[Link],
        column: &[Corner],
        first: u32,
    ) {
        let mut end = 0;
        for &Link { low, high, id } in slabs {
            let below = |c: &&Corner| c.y < low || (c.y == low && c.convex && !c.north);
            let within = |c: &&Corner| c.y < high || (c.y == high && !(c.convex && c.north));
            let start = end + column[end..].iter().take_while(below).count();
            end = start + column[start..].iter().take_while(within).count();

            across = &across[across.iter().take_while(|other| other.high <= low).count()..];
            let first_link = self.links.len() as u32;
            self.links.extend(across.iter().take_while(|other| other.low < high));
            self.slabs[id].sides[side] = Side {
                x: column[0].x,
                vertices: first + start as u32..first + end as u32,
                neighbours: first_link..self.links.len() as u32,
                reach: id,
            };
        }
    }

    /// Jumps by the reach of taller slabs, which is already known.
    fn find_reach(&mut self, id: SlabId, side: usize) {
        let Slab { low, high, .. } = self.slabs[id];
        let mut reach = id;
        while let Some(next) =
            self.neighbour(&self.slabs[reach], side, low).filter(|next| next.high >= high)
        {
            reach = self.slabs[next.id].sides[side].reach;
            if side == WEST && (next.low, next.high) == (low, high) {
                self.slabs[id].repeats = true;
            }
        }
        self.slabs[id].sides[side].reach = reach;
    }

    /// The slabs across a side that end above the line `y`, from the bottom up.
    #[inline(always)]
    pub(super) fn neighbours_above(&self, slab: &Slab, side: usize, y: u32) -> &[Link] {
        let Range { start, end } = slab.sides[side].neighbours;
        let links = &self.links[start as usize..end as usize];
        &links[links.partition_point(|link| link.high <= y)..]
    }

    /// The slab across a side that holds the row just above the line `row`.
    #[inline(always)]
    pub(super) fn neighbour(&self, slab: &Slab, side: usize, row: u32) -> Option<Link> {
        self.neighbours_above(slab, side, row).first().copied().filter(|next| next.low <= row)
    }

    /// Follows `row` across a side, narrowing `view`, the closed range of y that is still visible.
    ///
    /// Returns the next slab whose far side may have a vertex in view.
    #[inline(always)]
    pub(super) fn advance(
        &self,
        slab: &Slab,
        side: usize,
        row: u32,
        view: &mut [u32; 2],
    ) -> Option<&Slab> {
        let next = self.neighbour(slab, side, row)?;
        if next.low < view[0] && view[1] < next.high {
            return Some(&self.slabs[self.slabs[next.id].sides[side].reach]);
        }
        *view = [view[0].max(next.low), view[1].min(next.high)];
        Some(&self.slabs[next.id])
    }
}

/// The vertices of a side whose y is in the closed range `view`.
#[inline(always)]
pub(super) fn in_view(corners: &[Corner], side: &Side, view: [u32; 2]) -> Range<usize> {
    let all = side.vertices();
    let on_side = &corners[all.clone()];
    let start = on_side.partition_point(|corner| corner.y < view[0]);
    let end = on_side.partition_point(|corner| corner.y <= view[1]);
    all.start + start..all.start + end
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gallery::Gallery;

    #[test]
    fn slabs_hold_each_cell_once() {
        for mask in 1..1 << 12 {
            let all = (0..12).filter(|index| mask >> index & 1 == 1);
            let cells = Vec::from_iter(all.map(|index| [index / 3, index % 3]));
            let gallery = Gallery::from_cells(cells.clone()).unwrap().into_rectilinear();
            let Slabs { slabs, .. } = Slabs::of(&gallery);
            assert!(slabs.len() < gallery.corners().len());
            let mut held = Vec::new();
            for Slab { low, high, sides: [west, east], .. } in slabs {
                let [x0, y0] = gallery.axes().scaled(west.x, low);
                let [x1, y1] = gallery.axes().scaled(east.x, high);
                held.extend((x0..x1).flat_map(|x| (y0..y1).map(move |y| [x as i64, y as i64])));
            }
            held.sort_unstable();
            assert_eq!(held, cells);
        }
    }

    #[test]
    fn a_slab_reaches_through_taller_ones() {
        let gallery = ".#.\n###".parse::<Gallery>().unwrap().into_rectilinear();
        let Slabs { slabs, .. } = Slabs::of(&gallery);
        let reach =
            |slab: &Slab| (slab.sides.each_ref().map(|side| side.reach.index()), slab.repeats);
        let found = Vec::from_iter(slabs.iter().map(reach));
        assert_eq!(found, [([0, 2], false), ([1, 1], false), ([0, 2], true)]);
    }
}
