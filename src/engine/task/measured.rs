//! A task that knows how long its conflicts are, and so can be posed at lower thresholds.

use super::{Site, Task};
use crate::base::{Csr, Distance, Threshold, VertexId};

pub(crate) struct Measured<D> {
    pub task: Task,
    /// For each site, the conflicts that were measured, ascending.
    pub distances: Csr<(Site, D)>,
}

impl<D: Distance> Measured<D> {
    pub fn new(task: Task, distances: Csr<(Site, D)>) -> Self {
        let mut measured = Self { task, distances };
        measured.pose(Threshold::more_than(D::INFINITE));
        measured
    }

    /// Gives the task those of the measured conflicts that fall short of `threshold`.
    pub fn pose(&mut self, threshold: Threshold<D>) -> &mut Task {
        let binds =
            |&(site, distance): &(Site, D)| (!threshold.is_met_by(distance)).then_some(site);
        self.task.conflicts = Csr::of_some(self.distances.iter().map(|to| to.iter().map(binds)));
        &mut self.task
    }

    /// Each measured conflict once, the lesser site first.
    pub fn pairs(&self) -> impl Iterator<Item = ([Site; 2], D)> {
        self.task.sites().flat_map(|a| {
            let later = self.distances[a].iter().filter(move |&&(b, _)| a < b);
            later.map(move |&(b, distance)| ([a, b], distance))
        })
    }

    /// The distinct distances, ascending.
    pub fn spectrum(&self) -> Vec<D> {
        let mut all = Vec::from_iter(self.pairs().map(|(_, distance)| distance));
        all.sort_unstable();
        all.dedup();
        all
    }

    /// The least measured distance between two of the ascending `guards`.
    pub fn closest(&self, guards: &[VertexId]) -> Option<D> {
        let sites = guards.iter().flat_map(|&guard| self.task.site_of(guard));
        let close = sites.flat_map(|site| &self.distances[site]);
        let guarded = close.filter(|to| guards.binary_search(&self.task.vertices[to.0]).is_ok());
        guarded.map(|&(_, distance)| distance).min()
    }

    /// The part that concerns `witnesses`, in that order. All measured conflicts must be posed.
    pub fn only(&self, witnesses: impl Iterator<Item = usize> + Clone) -> Self {
        debug_assert_eq!(self.task.conflicts.total(), self.distances.total());
        let used = self.task.watching(witnesses.clone());
        let sites = self.task.sites().filter(|&site| used[site]);
        let task = self.task.restricted(witnesses, sites.clone());
        let renamed = |(old, new): (Site, Site)| {
            let kept = self.distances[old].iter().filter(|&&(other, _)| used[other]);
            task.conflicts[new].iter().zip(kept).map(|(&other, &(_, distance))| (other, distance))
        };
        Self { distances: sites.zip(task.sites()).map(renamed).collect(), task }
    }
}
