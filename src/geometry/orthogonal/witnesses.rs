//! Shadow witnesses: the few rectangles that stand for the whole gallery.
//!
//! A *band* is a slab of the transposed gallery, and a *witness* is the meet of a slab and a band.
//! A rectangle in the gallery that enters a slab or a band can be widened right across it, so all
//! points of a witness have the same r-visibility region.
//!
//! Step sideways into a slab whose rows are among those of this one. A rectangle that ends there is
//! no higher than that slab, so it can be widened back: whoever sees the new witness sees the old.
//! The same holds up or down into a narrower band. Each step shrinks the slab or the band, so steps
//! end at a *shadow* witness, and only those need a guard. There can be quadratically many
//! witnesses; the sweep touches only those it keeps.

use std::ops::ControlFlow;

use super::slabs::{EAST, Slab, SlabId, Slabs, WEST};
use crate::base::bits::BitTree;
use crate::base::{Control, Csr, Result};
use crate::gallery::{Corner, Rectilinear};

/// The part of a slab between the lines `low` and `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Witness {
    pub(super) slab: SlabId,
    pub(super) low: u32,
    high: u32,
}

impl Witness {
    /// The ranks of its least and its greatest corner, as x, y, x, y.
    pub fn ranks(self, slabs: &Slabs) -> [u32; 4] {
        debug_assert!(
            self.high <= slabs.slabs[self.slab].high,
            "a band that meets a slab crosses it"
        );
        let [west, east] = &slabs.slabs[self.slab].sides;
        [west.x, self.low, east.x, self.high]
    }
}

/// The shadow witnesses, unlisted: they are where dark stretches of a slab and of a band cross.
pub(super) struct Shadows {
    pub slabs: DarkSlabs,
    pub bands: DarkBands,
}

/// The dark stretches of the slabs, in order.
pub(super) struct DarkSlabs(Vec<Dark>);

#[derive(Clone, Copy)]
struct Dark {
    slab: SlabId,
    /// The lines of the slab's sides.
    sides: [u32; 2],
    rows: [u32; 2],
}

/// The dark stretches of the bands, as a sweep meets them.
pub(super) struct DarkBands {
    /// The rows of those that end at x are list `2 * x`, and of those that start there the next.
    changes: Csr<[u32; 2]>,
    lines: usize,
}

/// A dark stretch of a slab, as the sweep passes it.
pub(super) struct Stretch<'a> {
    pub slab: SlabId,
    pub rows: [u32; 2],
    /// The bottom of each band that is dark here, and for each of those its top.
    lows: &'a BitTree,
    highs: &'a [u32],
}

impl Stretch<'_> {
    /// Its witnesses that start in a range of rows, from the bottom up.
    pub fn witnesses(&self, [mut from, end]: [u32; 2]) -> impl Iterator<Item = Witness> {
        std::iter::from_fn(move || {
            let low = self.lows.first_from(from).filter(|&low| low < end)?;
            from = low + 1;
            Some(Witness { slab: self.slab, low, high: self.highs[low as usize] })
        })
    }

    /// Its lowest and its highest witness, each once.
    pub fn ends(&self) -> impl Iterator<Item = Witness> {
        let first = self.witnesses(self.rows).next();
        let last = first.map(|mut last| {
            let mut end = self.rows[1];
            while last.low + 1 < end {
                let middle = last.low.midpoint(end);
                match self.witnesses([middle, end]).next() {
                    Some(higher) => last = higher,
                    None => end = middle,
                }
            }
            last
        });
        first.into_iter().chain(last.filter(|&last| Some(last) != first))
    }
}

impl DarkSlabs {
    pub fn new(slabs: &Slabs, control: &Control) -> Result<Self> {
        let (mut stretches, mut all) = (Vec::new(), Vec::new());
        for (id, slab) in slabs.slabs.iter().enumerate() {
            if id % (1 << 14) == 0 {
                control.check()?;
            }
            dark_stretches(slabs, slab, &mut stretches);
            let sides = slab.sides.each_ref().map(|side| side.x);
            all.extend(stretches.iter().map(|&rows| Dark { slab: SlabId::new(id), sides, rows }));
        }
        Ok(Self(all))
    }
}

impl DarkBands {
    pub fn new(gallery: &Rectilinear, control: &Control) -> Result<Self> {
        let bands = Slabs::new(&transposed(gallery), control)?;
        let DarkSlabs(all) = DarkSlabs::new(&bands, control)?;
        drop(bands);
        let both_ends = |&Dark { sides, rows: [start, end], .. }: &Dark| {
            [(2 * start as usize + 1, sides), (2 * end as usize, sides)]
        };
        let axes = gallery.axes();
        let changes = Csr::grouped(2 * axes.xs.len(), all.iter().flat_map(both_ends));
        Ok(Self { changes, lines: axes.ys.len() })
    }
}

impl Shadows {
    /// All of them from west to east, unless there are more than `most`.
    pub fn listed(&self, most: usize, control: &Control) -> Result<Option<Vec<Witness>>> {
        let mut all = Vec::new();
        self.sweep(control, |stretch| {
            all.extend(stretch.witnesses(stretch.rows));
            if all.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        Ok((all.len() <= most).then_some(all))
    }

    /// Shows `visit` the dark stretches of the slabs, from west to east.
    pub fn sweep(
        &self,
        control: &Control,
        mut visit: impl FnMut(Stretch) -> ControlFlow<()>,
    ) -> Result<()> {
        let DarkBands { changes, lines } = &self.bands;
        let (mut lows, mut highs, mut swept) = (BitTree::new(*lines), vec![0; *lines], 0);
        for (index, &Dark { slab, sides, rows }) in self.slabs.0.iter().enumerate() {
            if index % (1 << 10) == 0 {
                control.check()?;
            }
            while swept <= sides[WEST] as usize {
                changes[2 * swept].iter().for_each(|&[low, _]| lows.remove(low));
                for &[low, high] in &changes[2 * swept + 1] {
                    lows.insert(low);
                    highs[low as usize] = high;
                }
                swept += 1;
            }
            if visit(Stretch { slab, rows, lows: &lows, highs: &highs }).is_break() {
                break;
            }
        }
        Ok(())
    }
}

/// The corners with x and y exchanged, in the order of their sweep key.
fn transposed(gallery: &Rectilinear) -> Vec<Corner> {
    let by_line = gallery.corners().iter().map(|corner| (corner.y as usize, corner.transposed()));
    let mut corners = Csr::grouped(gallery.axes().ys.len(), by_line).into_items();
    // Only the two vertices of a pinch can be out of order.
    for at in 1..corners.len() {
        if corners[at].sweep_key() < corners[at - 1].sweep_key() {
            corners.swap(at - 1, at);
        }
    }
    corners
}

/// The ranges of rows of `slab` that lead sideways into no shorter slab.
///
/// Slabs that span the same maximal rectangle see alike, so only the first of them has any.
fn dark_stretches(slabs: &Slabs, slab: &Slab, stretches: &mut Vec<[u32; 2]>) {
    stretches.clear();
    if slab.repeats {
        return;
    }
    for side in [WEST, EAST] {
        let last = &slabs.slabs[slab.sides[side].reach];
        let beyond = slabs
            .neighbours_above(last, side, slab.low)
            .iter()
            .take_while(|next| next.high <= slab.high);
        stretches
            .extend(beyond.filter(|next| next.low >= slab.low).map(|next| [next.low, next.high]));
    }
    keep_gaps(stretches, [slab.low, slab.high]);
}

/// Replaces `ranges` by what they leave of the range from `start` to `end`, which none lies beyond.
pub(super) fn keep_gaps(ranges: &mut Vec<[u32; 2]>, [mut start, end]: [u32; 2]) {
    ranges.sort_unstable();
    ranges.push([end; 2]);
    ranges.retain_mut(|range| {
        let [low, high] = std::mem::replace(range, [start, range[0]]);
        let is_gap = start < low;
        start = start.max(high);
        is_gap
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gallery::Gallery;

    /// The least cell of each witness.
    fn witness_cells(gallery: &Rectilinear) -> Vec<[i64; 2]> {
        let (slabs, control) = (Slabs::of(gallery), Control::default());
        let cell = |witness: Witness| {
            let [x, y, ..] = witness.ranks(&slabs);
            gallery.axes().scaled(x, y).map(|value| value as i64)
        };
        let bands = DarkBands::new(gallery, &control).unwrap();
        let shadows = Shadows { slabs: DarkSlabs::new(&slabs, &control).unwrap(), bands };
        let witnesses = shadows.listed(99, &control);
        witnesses.unwrap().unwrap().into_iter().map(cell).collect()
    }

    #[test]
    fn a_u_has_a_witness_in_each_arm_and_one_between_them() {
        assert_eq!(
            witness_cells(&"#.#\n###".parse::<Gallery>().unwrap().into_rectilinear()),
            [[0, 1], [1, 0], [2, 1]]
        );
    }

    #[test]
    fn each_cell_is_seen_by_all_that_see_some_witness() {
        for mask in 1..1 << 12 {
            let has = |x: i64, y: i64| mask >> (4 * y + x) & 1 == 1;
            let all = (0..12).map(|index| [index % 4, index / 4]);
            let cells = Vec::from_iter(all.filter(|&[x, y]| has(x, y)));
            let sees = |[x0, y0]: [i64; 2], [x1, y1]: [i64; 2]| {
                (x0.min(x1)..=x0.max(x1)).all(|x| (y0.min(y1)..=y0.max(y1)).all(|y| has(x, y)))
            };
            let witnesses =
                witness_cells(&Gallery::from_cells(cells.clone()).unwrap().into_rectilinear());
            for &cell in &cells {
                let implies = |&witness: &[i64; 2]| {
                    cells.iter().all(|&from| !sees(from, witness) || sees(from, cell))
                };
                assert!(witnesses.iter().any(implies), "{cell:?} of {cells:?}");
            }
        }
    }
}
