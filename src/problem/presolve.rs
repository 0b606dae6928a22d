//! Shrinks a task by rules that keep its answer; see `models/README.md`.

use super::{Site, Task};
use crate::bits::{BitRows, Bits};
use crate::control::Control;
use crate::error::Result;
use crate::gallery::VertexId;

/// The rules work on bit matrices, which are quadratic in this.
const MOST_SITES: usize = 8192;

/// A task has a solution exactly when `rest` has one, and `chosen` then completes it.
pub(crate) struct Presolved {
    pub chosen: Vec<VertexId>,
    pub rest: Task,
}

/// What the smaller task has to keep.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    SomeSolution,
    /// A solution with the fewest guards.
    Fewest,
}

impl Task {
    /// Returns `None` if the rules alone show that there is no solution.
    pub fn presolved(&self, keep: Keep, control: &Control) -> Result<Option<Presolved>> {
        if self.vertices.len().max(self.watchers.len()) > MOST_SITES {
            return Ok(Some(Presolved { chosen: Vec::new(), rest: self.clone() }));
        }
        let mut state = State::new(self);
        loop {
            control.check()?;
            let Some(changed) = state.settle_witnesses() else { return Ok(None) };
            if !(state.settle_sites(keep) || changed) {
                break;
            }
        }
        state.drop_implied_witnesses();
        let rest = self.restricted(state.open.members(), state.live.members().map(Site::new));
        let chosen = state.chosen.iter().map(|&site| self.vertices[site]).collect();
        Ok(Some(Presolved { chosen, rest }))
    }
}

struct State {
    watchers: BitRows,
    seen: BitRows,
    /// For each site, the sites that it rules out: those too close, and itself.
    blocks: BitRows,
    /// The sites that may still be chosen.
    live: Bits,
    /// The witnesses that still need a guard.
    open: Bits,
    chosen: Vec<Site>,
}

impl State {
    fn new(task: &Task) -> Self {
        let (sites, witnesses) = (task.vertices.len(), task.watchers.len());
        let (mut watchers, mut seen) =
            (BitRows::new(witnesses, sites), BitRows::new(sites, witnesses));
        for (witness, list) in task.watchers.iter().enumerate() {
            for site in list {
                watchers.insert(witness, site.index());
                seen.insert(site.index(), witness);
            }
        }
        let mut blocks = BitRows::new(sites, sites);
        for site in task.sites() {
            task.conflicts[site]
                .iter()
                .chain([&site])
                .for_each(|other| blocks.insert(site.index(), other.index()));
        }
        Self {
            watchers,
            seen,
            blocks,
            live: Bits::full(sites),
            open: Bits::full(witnesses),
            chosen: Vec::new(),
        }
    }

    fn choose(&mut self, site: usize) {
        self.chosen.push(Site::new(site));
        self.live.subtract(&self.blocks[site]);
        self.open.subtract(&self.seen[site]);
    }

    /// Chooses a witness's last watcher, and drops sites that would leave it with none.
    fn settle_witnesses(&mut self) -> Option<bool> {
        let (mut changed, mut doomed) = (false, self.live.clone());
        for witness in self.open.clone().members() {
            if !self.open.contains(witness) {
                continue;
            }
            let watchers = &self.watchers[witness];
            let (first, second) = {
                let mut live = self.live.within(watchers);
                (live.next()?, live.next())
            };
            if second.is_none() {
                self.choose(first);
                changed = true;
                continue;
            }
            doomed.copy_from(&self.live);
            doomed.subtract(watchers);
            self.live.within(watchers).for_each(|site| doomed.intersect(&self.blocks[site]));
            changed |= self.live.subtract(doomed.row());
        }
        Some(changed)
    }

    /// Drops sites that are of no use or that another can replace, and chooses the harmless.
    fn settle_sites(&mut self, keep: Keep) -> bool {
        let mut changed = false;
        for site in self.live.clone().members() {
            let Some(witness) = self.open.within(&self.seen[site]).next() else {
                self.live.remove(site);
                changed = true;
                continue;
            };
            if keep == Keep::SomeSolution && self.live.within(&self.blocks[site]).nth(1).is_none() {
                self.choose(site);
                changed = true;
                continue;
            }
            let replaces = |other: usize| {
                other != site
                    && self.live.nests_but(other, &self.blocks[other], &self.blocks[site])
                    && self.open.nests(&self.seen[site], &self.seen[other])
            };
            if self.live.within(&self.watchers[witness]).any(replaces) {
                self.live.remove(site);
                changed = true;
            }
        }
        changed
    }

    /// Drops each witness that is seen by all who can still see some other.
    fn drop_implied_witnesses(&mut self) {
        let mut implied = self.open.clone();
        for witness in self.open.clone().members() {
            if self.open.contains(witness) {
                implied.copy_from(&self.open);
                implied.remove(witness);
                self.live
                    .within(&self.watchers[witness])
                    .for_each(|site| implied.intersect(&self.seen[site]));
                self.open.subtract(implied.row());
            }
        }
    }
}
