//! Hands witnesses to the engine: all at once, or as guards turn out to miss them.
//!
//! Between two staircases each cell is a shadow witness with hundreds of watchers, though a handful
//! of guards is enough. There only the ends of the dark stretches come first, as the cells along the
//! walls are the hardest to see from far apart. Guards that see every shadow
//! witness see everything, so the others are looked for in the rows that the guards leave unlit.

use std::ops::ControlFlow;

use super::slabs::Slabs;
use super::visibility::{lit_rows, watchers};
use super::witnesses::{Shadows, Witness, keep_gaps};
use crate::base::{Control, Csr, Error, Quota, Result, VertexId, or_past_limit};
use crate::engine::minimal;
use crate::gallery::Corner;
use crate::geometry::{Delivery, MAX_SIGHTINGS, SIGHTINGS, scramble};

const MAX_WITNESSES: usize = 30_000_000;

/// All witnesses come at once up to so many sightings for each vertex, and so many more. Rooms,
/// mazes and rubble have under ten for each vertex, and the rest take a few milliseconds.
const CHEAP_SIGHTINGS: [usize; 2] = [32, 1 << 20];
/// The ends of the dark stretches come first if they have up to so many sightings, which is a second's work.
const FIRST_SIGHTINGS: usize = 50_000_000;
/// Otherwise only those do that have at most so many watchers.
const LIGHT: usize = 32;
/// A vertex watches at most so many of a round's new witnesses, as further ones nearby say little more.
const SHARED: usize = 4;
/// After each so many rounds it may watch one more, so that rounds stay few where all are needed.
const ROUNDS_A_RISE: usize = 8;

pub(super) struct Supply {
    delivery: Delivery,
    /// `None` once all are handed out.
    shadows: Option<Shadows>,
    /// Those that the engine has.
    pub given: Vec<Witness>,
    quota: Quota,
    rounds: usize,
}

/// The gallery, as far as finding watchers needs it.
#[derive(Clone, Copy)]
pub(super) struct Floor<'a> {
    pub corners: &'a [Corner],
    pub slabs: &'a Slabs,
    pub control: &'a Control,
}

impl Supply {
    pub fn new(shadows: Shadows, delivery: Delivery) -> Self {
        let quota = Quota::new(MAX_SIGHTINGS, SIGHTINGS);
        Self { delivery, shadows: Some(shadows), given: Vec::new(), quota, rounds: 0 }
    }

    pub fn first(&mut self, floor: Floor) -> Result<Csr<VertexId>> {
        let Some(shadows) = self.shadows.take() else { return Ok(Csr::default()) };
        let cheap = CHEAP_SIGHTINGS[0] * floor.corners.len() + CHEAP_SIGHTINGS[1];
        let (witnesses, lists) = match self.delivery {
            Delivery::AtOnce => floor.all(&shadows, MAX_WITNESSES, MAX_SIGHTINGS)?,
            Delivery::Cheapest => {
                let all = floor.all(&shadows, cheap / 8, cheap.min(MAX_SIGHTINGS));
                or_past_limit(all, || floor.ends(self.shadows.insert(shadows), &self.quota))?
            }
            #[cfg(test)]
            Delivery::OnDemand => {
                self.shadows = Some(shadows);
                Default::default()
            }
        };
        self.give(floor, &witnesses, lists)
    }

    /// Some witnesses that `guards` miss, and none only if they see everything.
    pub fn unseen(&mut self, floor: Floor, guards: &[VertexId]) -> Result<Csr<VertexId>> {
        let Some(shadows) = &self.shadows else { return Ok(Csr::default()) };
        let mut missed = floor.missed(shadows, guards)?;
        // Scattered ones cut a dark area down by a fraction, where one at its edge only trims it.
        let salt = self.rounds as u64;
        missed.sort_by_cached_key(|witness| scramble(witness.slab.index() as u64 + (salt << 32)));
        let most = SHARED + self.rounds / ROUNDS_A_RISE;
        let (mut uses, mut found) = (vec![0; floor.corners.len()], Vec::new());
        let (mut witnesses, mut lists) = (Vec::new(), Csr::default());
        for witness in missed {
            floor.control.check()?;
            if watchers(floor.corners, floor.slabs, witness, &mut found, |by| uses[by] < most) {
                self.quota.spend(found.len())?;
                found.iter().for_each(|&vertex| uses[vertex] += 1);
                witnesses.push(witness);
                lists.push(found.iter().copied());
            }
        }
        if witnesses.is_empty() {
            return Ok(lists);
        }
        self.rounds += 1;
        self.give(floor, &witnesses, lists)
    }

    /// Keeps those of `witnesses` that the others do not imply.
    fn give(
        &mut self,
        floor: Floor,
        witnesses: &[Witness],
        mut lists: Csr<VertexId>,
    ) -> Result<Csr<VertexId>> {
        let minimal = minimal(&lists, floor.corners.len(), floor.control)?;
        self.given.extend((0..lists.len()).filter(|&at| minimal[at]).map(|at| witnesses[at]));
        lists.retain(|at| minimal[at]);
        Ok(lists)
    }
}

impl Floor<'_> {
    /// Every shadow witness with its watchers. Fails past `most` of them, or so many `sightings`.
    fn all(
        self,
        shadows: &Shadows,
        most: usize,
        sightings: usize,
    ) -> Result<(Vec<Witness>, Csr<VertexId>)> {
        let all = shadows.listed(most, self.control)?.ok_or_else(|| {
            Error::limit(format!(
                "past the limit of {most} places that need a guard; the gallery has too many walls \
                 around open space"
            ))
        })?;
        let lists = self.watchers(&all, usize::MAX, &Quota::new(sightings, SIGHTINGS))?;
        Ok((all, lists))
    }

    /// The shadow witnesses at the ends of the dark stretches, or the light ones among them.
    fn ends(self, shadows: &Shadows, quota: &Quota) -> Result<(Vec<Witness>, Csr<VertexId>)> {
        let mut tried = Vec::new();
        shadows.sweep(self.control, |stretch| {
            tried.extend(stretch.ends());
            ControlFlow::Continue(())
        })?;
        let first = Quota::new(FIRST_SIGHTINGS, SIGHTINGS);
        let mut lists = or_past_limit(self.watchers(&tried, usize::MAX, &first), || {
            self.watchers(&tried, LIGHT, &Quota::new(MAX_SIGHTINGS, SIGHTINGS))
        })?;
        quota.spend(lists.total())?;
        let light = Vec::from_iter(lists.iter().map(|list| !list.is_empty()));
        lists.retain(|at| light[at]);
        Ok(((0..tried.len()).filter(|&at| light[at]).map(|at| tried[at]).collect(), lists))
    }

    /// The watchers of each witness, or none where there are more than `most`.
    fn watchers(self, witnesses: &[Witness], most: usize, quota: &Quota) -> Result<Csr<VertexId>> {
        let chunks = self.control.map_chunks(witnesses.len(), Vec::new, |found, chunk| {
            let (mut lists, mut paid) = (Csr::default(), 0);
            for &witness in &witnesses[chunk] {
                let mut room = 0..most;
                if !watchers(self.corners, self.slabs, witness, found, |_| room.next().is_some()) {
                    found.clear();
                }
                lists.push(found.iter().copied());
                // The threads share the quota, so it is paid in large amounts.
                if lists.total() > paid + (1 << 16) {
                    self.control.check()?;
                    quota.spend(lists.total() - std::mem::replace(&mut paid, lists.total()))?;
                }
            }
            quota.spend(lists.total() - paid).map(|()| lists)
        })?;
        Ok(Csr::concat(chunks))
    }

    /// A shadow witness from each range of unlit rows that has one.
    fn missed(self, shadows: &Shadows, guards: &[VertexId]) -> Result<Vec<Witness>> {
        let lit = lit_rows(self.corners, self.slabs, guards, self.control)?;
        let (mut missed, mut unlit, mut current) = (Vec::new(), Vec::new(), None);
        shadows.sweep(self.control, |stretch| {
            if current.replace(stretch.slab) != Some(stretch.slab) {
                let slab = &self.slabs.slabs[stretch.slab];
                lit[stretch.slab].clone_into(&mut unlit);
                keep_gaps(&mut unlit, [slab.low, slab.high]);
            }
            let [low, high] = stretch.rows;
            let above = &unlit[unlit.partition_point(|gap| gap[1] <= low)..];
            for gap in above.iter().take_while(|gap| gap[0] < high) {
                let [low, high] = [gap[0].max(low), gap[1].min(high)];
                let middle = low.midpoint(high);
                let mut all =
                    stretch.witnesses([middle, high]).chain(stretch.witnesses([low, middle]));
                missed.extend(all.next());
            }
            ControlFlow::Continue(())
        })?;
        Ok(missed)
    }
}
