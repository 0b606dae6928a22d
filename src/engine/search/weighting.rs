//! Local search with weights on the witnesses, which goes on from where it last stopped.
//!
//! Each step covers an unseen witness from the watcher that gains the most weight, evicts the guards
//! in its way, and makes whatever is then unseen weigh more. Unlike the portfolio's local search it
//! builds no tables, so it suits sites that see hundreds of witnesses.

use rand_pcg::Pcg32;
use rand_pcg::rand_core::Rng;

use crate::base::{Control, Csr, Result};
use crate::engine::tuning::TABU_TENURE;
use crate::engine::{Site, Task};

/// What outlives a task. All tasks are the whole problem, with more and more witnesses.
pub(super) struct Trail {
    pub guards: Vec<Site>,
    pub weights: Vec<i64>,
    random: Pcg32,
}

impl Trail {
    pub fn new(guards: Vec<Site>) -> Self {
        Self { guards, weights: Vec::new(), random: Pcg32::new(1, 1) }
    }
}

#[derive(Clone, Default)]
struct Standing {
    is_guard: bool,
    /// The weight that it sees and that would be unseen once its blockers are gone.
    gain: i64,
    /// For a guard, the weight that only it sees.
    loss: i64,
    /// The guards that are too close.
    blockers: Vec<Site>,
    evicted: u64,
}

pub(super) struct Weighting<'a> {
    task: &'a Task,
    trail: &'a mut Trail,
    seen: Csr<u32>,
    sites: Vec<Standing>,
    /// For each witness, how many guards see it, and the XOR of their numbers.
    sightings: Vec<(u32, usize)>,
    unseen: Vec<usize>,
    step: u64,
    ticks: usize,
}

impl<'a> Weighting<'a> {
    pub fn new(task: &'a Task, trail: &'a mut Trail) -> Self {
        let (count, witnesses) = (task.vertices.len(), task.watchers.len());
        let mean = trail.weights.iter().sum::<i64>() / trail.weights.len().max(1) as i64;
        trail.weights.resize(witnesses, mean.max(1));
        let pairs = task.witnesses().zip(0..);
        let pairs = pairs.flat_map(|(sites, at)| sites.iter().map(move |site| (site.index(), at)));
        let mut this = Self {
            task,
            seen: Csr::grouped(count, pairs),
            sites: vec![Standing::default(); count],
            sightings: vec![(0, 0); witnesses],
            unseen: Vec::new(),
            step: TABU_TENURE,
            ticks: 0,
            trail,
        };
        for guard in std::mem::take(&mut this.trail.guards) {
            if this.sites[guard].blockers.is_empty() {
                this.block(guard);
                for &witness in &this.seen[guard] {
                    let (count, all) = this.sightings[witness as usize];
                    this.sightings[witness as usize] = (count + 1, all ^ guard.index());
                }
            }
        }
        (0..witnesses).for_each(|witness| this.credit(witness, this.trail.weights[witness]));
        this.unseen = (0..witnesses).filter(|&witness| this.sightings[witness].0 == 0).collect();
        this
    }

    /// Goes on for about `ticks`, and tells whether the trail's guards now see everything.
    pub fn run(mut self, ticks: usize, control: &Control) -> Result<bool> {
        while !self.unseen.is_empty() && self.ticks < ticks {
            if self.step.is_multiple_of(64) {
                control.check()?;
            }
            let witness = self.unseen[self.trail.random.next_u32() as usize % self.unseen.len()];
            let watchers = &self.task.watchers[witness];
            let best = watchers.iter().copied().max_by_key(|&site| self.merit(site));
            let best = best.expect("every witness has a watcher");
            (self.step, self.ticks) = (self.step + 1, self.ticks + 4 * watchers.len());
            while let Some(&guard) = self.sites[best].blockers.last() {
                self.remove(guard);
            }
            self.add(best);
            for index in 0..self.unseen.len() {
                self.trail.weights[self.unseen[index]] += 1;
                self.credit(self.unseen[index], 1);
            }
        }
        self.trail.guards = self.task.sites().filter(|&site| self.sites[site].is_guard).collect();
        Ok(self.unseen.is_empty())
    }

    /// Ties go to the site that was evicted longest ago.
    fn merit(&self, site: Site) -> (bool, i64, u64) {
        let Standing { gain, blockers, evicted, .. } = &self.sites[site];
        let loss: i64 = blockers.iter().map(|&guard| self.sites[guard].loss).sum();
        (self.step - evicted >= TABU_TENURE, gain - loss, self.step - evicted)
    }

    /// Books `weight` of a witness to the gains and the loss that it counts in.
    fn credit(&mut self, witness: usize, weight: i64) {
        let watchers = &self.task.watchers[witness];
        match self.sightings[witness] {
            (0, _) => watchers.iter().for_each(|&site| self.sites[site].gain += weight),
            (1, only) => {
                self.sites[only].loss += weight;
                for &site in watchers {
                    let site = &mut self.sites[site];
                    site.gain += weight * i64::from(site.blockers.contains(&Site::new(only)));
                }
            }
            _ => return,
        }
        self.ticks += watchers.len();
    }

    fn block(&mut self, guard: Site) {
        self.sites[guard].is_guard = true;
        self.task.conflicts(guard).iter().for_each(|&site| self.sites[site].blockers.push(guard));
    }

    fn add(&mut self, guard: Site) {
        self.block(guard);
        self.recount(guard, 1);
        self.unseen.retain(|&witness| self.sightings[witness].0 == 0);
    }

    fn remove(&mut self, guard: Site) {
        self.recount(guard, -1);
        (self.sites[guard].is_guard, self.sites[guard].evicted) = (false, self.step);
        for &site in self.task.conflicts(guard) {
            self.sites[site].blockers.retain(|&other| other != guard);
        }
    }

    fn recount(&mut self, guard: Site, change: i32) {
        self.ticks += self.seen[guard].len() + 2 * self.task.conflicts(guard).len();
        for index in 0..self.seen[guard].len() {
            let witness = self.seen[guard][index] as usize;
            let ((count, all), weight) = (self.sightings[witness], self.trail.weights[witness]);
            self.credit(witness, -weight);
            self.sightings[witness] = (count.wrapping_add_signed(change), all ^ guard.index());
            self.credit(witness, weight);
            self.unseen.extend((self.sightings[witness].0 == 0).then_some(witness));
        }
    }
}
