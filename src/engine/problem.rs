//! An instance, with its witnesses so far and the vertices that are fixed in advance.

use std::time::{Duration, Instant};

use super::caps::Caps;
use super::coverage::Coverage;
use super::task::conflict_quota;
use super::tuning::{BALLS_A_CHUNK, SMALL_INSTANCE};
use super::{Instance, Measured, Site, Task, WitnessId};
use crate::base::{Control, Csr, Distance, Error, Result, Threshold, VertexId};

pub(crate) struct Problem<I: Instance> {
    pub instance: I,
    pub control: Control,
    pub coverage: Coverage,
    pub(super) caps: Caps<I::Distance>,
    /// The last conflicts of a small whole problem, which new witnesses ask for again.
    conflicts: Option<(Threshold<I::Distance>, Csr<Site>)>,
    /// The time spent on preparing distances and measuring guard sets.
    pub distance_time: Duration,
    /// Whether witnesses have come on demand.
    pub(super) has_grown: bool,
    /// Ascending. These watch nothing.
    forbidden: Vec<VertexId>,
    /// The first so many witnesses are our own: each is seen by one required vertex only.
    required: usize,
    /// A witness of the instance that only forbidden vertices see, once that has ended the work.
    pub unwatched: Option<WitnessId>,
}

/// What a witness of a problem stands for.
pub(crate) enum Demand {
    Guard(VertexId),
    /// The instance's witness of this number.
    Sight(WitnessId),
}

impl<I: Instance> Problem<I> {
    #[cfg(test)]
    pub fn new(
        instance: I,
        required: &[VertexId],
        forbidden: Vec<VertexId>,
        control: Control,
    ) -> Result<Self> {
        let mut problem = Self::bare(instance, required, forbidden, control);
        problem.add_first_witnesses().map(|()| problem)
    }

    /// It needs its [first witnesses](Self::add_first_witnesses) next.
    pub fn bare(
        instance: I,
        required: &[VertexId],
        mut forbidden: Vec<VertexId>,
        control: Control,
    ) -> Self {
        forbidden.sort_unstable();
        let watchers = required.iter().map(|&vertex| [vertex]).collect();
        let coverage = Coverage { watchers, seen: Csr::default() };
        let (distance_time, required, caps) = (Duration::ZERO, required.len(), Caps::default());
        Self {
            instance,
            control,
            coverage,
            caps,
            conflicts: None,
            distance_time,
            has_grown: false,
            forbidden,
            required,
            unwatched: None,
        }
    }

    pub fn add_first_witnesses(&mut self) -> Result<()> {
        let first = self.instance.first_witnesses()?;
        self.add_witnesses(first)
    }

    pub fn demand(&self, witness: WitnessId) -> Demand {
        match witness.index().checked_sub(self.required) {
            Some(index) => Demand::Sight(WitnessId::new(index)),
            None => Demand::Guard(self.coverage.watchers[witness][0]),
        }
    }

    fn add_witnesses(&mut self, mut found: Csr<VertexId>) -> Result<()> {
        let Coverage { watchers, seen } = &mut self.coverage;
        if !self.forbidden.is_empty() {
            let allowed = |vertex: &VertexId| self.forbidden.binary_search(vertex).is_err();
            found = found.iter().map(|list| list.iter().copied().filter(allowed)).collect();
        }
        if let Some(at) = found.iter().position(<[_]>::is_empty) {
            let witness = WitnessId::new(watchers.len() + at - self.required);
            let place = self.instance.describe(*self.unwatched.insert(witness));
            return Err(Error::input(format!("no vertex that is allowed sees {place}")));
        }
        match watchers.len() {
            0 => *watchers = found,
            _ => watchers.append(&found),
        }
        *seen = watchers.inverted(self.instance.vertex_count());
        Ok(())
    }

    /// Takes guards that see the witnesses so far, and drops the redundant ones. If they leave
    /// something else unseen, it returns `None`, and there are more witnesses now.
    pub fn confirm(&mut self, guards: &[VertexId]) -> Result<Option<Vec<VertexId>>> {
        while let Some(needed) = self.coverage.without_redundant(guards) {
            let unseen = self.instance.unseen(&needed)?;
            if unseen.len() == 0 {
                return Ok(Some(needed));
            }
            debug_assert!(unseen.iter().flatten().all(|v| needed.binary_search(v).is_err()));
            self.has_grown = true;
            self.add_witnesses(unseen)?;
        }
        Ok(None)
    }

    pub fn prepare(&mut self, threshold: Threshold<I::Distance>) -> Result<()> {
        self.timed(|instance| instance.prepare(threshold))
    }

    /// The dispersion of guards that see everything.
    pub fn dispersion(&mut self, guards: &[VertexId]) -> Result<I::Distance> {
        match guards.len() == self.instance.parts() {
            true => Ok(I::Distance::INFINITE),
            false => self.timed(|instance| instance.dispersion(guards)),
        }
    }

    fn timed<T>(&mut self, work: impl FnOnce(&mut I) -> T) -> T {
        let start = Instant::now();
        let outcome = work(&mut self.instance);
        self.distance_time += start.elapsed();
        outcome
    }

    /// The whole problem, in which site `i` is vertex `i`.
    pub fn whole(&mut self, threshold: Threshold<I::Distance>) -> Result<Task> {
        self.prepare(threshold)?;
        let task = self.without_conflicts();
        let conflicts = match self.conflicts.take().filter(|(last, _)| *last == threshold) {
            Some((_, conflicts)) => conflicts,
            None => self.balls(&task, threshold, |site, _| site)?,
        };
        if task.vertices.len() <= SMALL_INSTANCE {
            self.conflicts = Some((threshold, conflicts.clone()));
        }
        Ok(Task { conflicts, ..task })
    }

    pub fn without_conflicts(&self) -> Task {
        let vertices = Vec::from_iter((0..self.instance.vertex_count()).map(VertexId::new));
        let conflicts = vertices.iter().map(|_| []).collect();
        let mut task = Task { vertices, conflicts, ..Task::empty(self.instance.layout()) };
        self.update(&mut task);
        task
    }

    /// Gives the whole problem all witnesses so far.
    pub fn update(&self, whole: &mut Task) {
        let site = |vertex: &VertexId| Site::new(vertex.index());
        whole.witnesses = self.coverage.witnesses().collect();
        whole.watchers = self.coverage.watchers.iter().map(|list| list.iter().map(site)).collect();
    }

    /// The task with the conflicts of `threshold`, and their distances.
    pub fn measured(
        &mut self,
        task: Task,
        threshold: Threshold<I::Distance>,
    ) -> Result<Measured<I::Distance>> {
        self.prepare(threshold)?;
        let distances = self.balls(&task, threshold, |site, distance| (site, distance))?;
        Ok(Measured::new(task, distances))
    }

    /// For each of the task's sites, an `entry` for each other that is too close, ascending.
    fn balls<T: Copy + Ord + Send>(
        &self,
        task: &Task,
        threshold: Threshold<I::Distance>,
        entry: impl Fn(Site, I::Distance) -> T + Sync + Send,
    ) -> Result<Csr<T>> {
        let (Self { instance, control, .. }, quota) = (self, conflict_quota());
        let scratch = || (instance.scratch(), Vec::new());
        let chunks = control.map_chunks_of(
            BALLS_A_CHUNK,
            task.vertices.len(),
            scratch,
            |(scratch, close), chunk| {
                let mut balls = Csr::default();
                for &vertex in &task.vertices[chunk] {
                    control.check()?;
                    let ball = instance.ball(scratch, vertex, threshold).iter();
                    close.extend(ball.filter_map(|&(to, far)| Some(entry(task.site_of(to)?, far))));
                    quota.spend(close.len())?;
                    close.sort_unstable();
                    balls.push(close.drain(..));
                }
                Ok(balls)
            },
        )?;
        Ok(Csr::concat(chunks))
    }
}
