//! One yes-or-no question for a solver: the whole problem at a threshold, or a window of it.

mod cliques;
mod lines;
mod measured;
mod presolve;

use std::fmt;
use std::sync::Arc;

pub(crate) use measured::Measured;
pub(super) use presolve::{Keep, Presolved};

use super::{Layout, WitnessId};
use crate::base::{Csr, Quota, VertexId, index_type};

const MAX_CONFLICTS: usize = 20_000_000;

index_type! {
    /// A vertex that may hold a guard, numbered within its [`Task`].
    pub Site
}

/// Choose sites so that every witness has a watcher and no two of them conflict.
#[derive(Clone)]
pub struct Task {
    /// The vertex of each site, ascending.
    pub(crate) vertices: Vec<VertexId>,
    /// Which of the problem's witnesses have to be seen.
    pub(crate) witnesses: Vec<WitnessId>,
    /// For each of them, the sites that see it, ascending.
    pub(crate) watchers: Csr<Site>,
    /// For each site, the other sites that are too close, ascending.
    pub(crate) conflicts: Csr<Site>,
    pub(crate) layout: Arc<dyn Layout>,
}

pub(super) fn conflict_quota() -> Quota {
    let what = "conflicts (pairs of vertices closer than the target) in one formula";
    Quota::of_pairs(MAX_CONFLICTS, what)
}

impl Task {
    /// All sites, ascending.
    pub fn sites(&self) -> impl ExactSizeIterator<Item = Site> + Clone + use<> {
        (0..self.vertices.len()).map(Site::new)
    }

    /// For each witness, the sites that see it, ascending.
    pub fn witnesses(&self) -> impl ExactSizeIterator<Item = &[Site]> + Clone {
        self.watchers.iter()
    }

    /// The other sites that are too close to `site`, ascending.
    pub fn conflicts(&self, site: Site) -> &[Site] {
        &self.conflicts[site]
    }

    /// Each conflict once, the lesser site first.
    pub fn conflict_pairs(&self) -> impl Iterator<Item = [Site; 2]> + '_ {
        self.sites()
            .flat_map(|a| self.conflicts[a].iter().filter(move |&&b| a < b).map(move |&b| [a, b]))
    }

    pub(super) fn empty(layout: Arc<dyn Layout>) -> Self {
        let (watchers, conflicts) = Default::default();
        Self { vertices: Vec::new(), witnesses: Vec::new(), watchers, conflicts, layout }
    }

    pub(super) fn site_of(&self, vertex: VertexId) -> Option<Site> {
        match self.vertices.get(vertex.index()) == Some(&vertex) {
            true => Some(Site::new(vertex.index())),
            false => self.vertices.binary_search(&vertex).ok().map(Site::new),
        }
    }

    pub(super) fn in_conflict(&self, one: Site, other: Site) -> bool {
        self.conflicts[one].binary_search(&other).is_ok()
    }

    /// The vertices of the sites that hold in `model`.
    pub(super) fn guards(&self, model: &[bool]) -> Vec<VertexId> {
        self.sites().filter(|&site| model[site]).map(|site| self.vertices[site]).collect()
    }

    /// For each site, whether it sees one of `witnesses`.
    pub(super) fn watching(&self, witnesses: impl Iterator<Item = usize>) -> Vec<bool> {
        let mut watches = vec![false; self.vertices.len()];
        witnesses.flat_map(|at| &self.watchers[at]).for_each(|&site| watches[site] = true);
        watches
    }

    /// The task of covering only `witnesses`, from only the ascending `sites`.
    pub(super) fn restricted(
        &self,
        witnesses: impl Iterator<Item = usize> + Clone,
        sites: impl Iterator<Item = Site> + Clone,
    ) -> Self {
        let mut renamed = vec![None; self.vertices.len()];
        sites.clone().enumerate().for_each(|(index, site)| renamed[site] = Some(Site::new(index)));
        let kept = |&site: &Site| renamed[site];
        Self {
            vertices: sites.clone().map(|site| self.vertices[site]).collect(),
            witnesses: witnesses.clone().map(|witness| self.witnesses[witness]).collect(),
            watchers: witnesses.map(|at| self.watchers[at].iter().filter_map(kept)).collect(),
            conflicts: sites.map(|site| self.conflicts[site].iter().filter_map(kept)).collect(),
            layout: self.layout.clone(),
        }
    }

    /// Whether `guards`, which stand on its sites, answer the task.
    pub(super) fn accepts(&self, guards: &[VertexId]) -> bool {
        let mut chosen = vec![false; self.vertices.len()];
        guards.iter().flat_map(|&guard| self.site_of(guard)).for_each(|site| chosen[site] = true);
        let any_chosen = |sites: &[Site]| sites.iter().any(|&site| chosen[site]);
        self.watchers.iter().all(any_chosen)
            && self.sites().all(|site| !chosen[site] || !any_chosen(&self.conflicts[site]))
    }
}

impl fmt::Debug for Task {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Task");
        fields.field("sites", &self.vertices.len()).field("witnesses", &self.witnesses.len());
        fields.finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_limit_on_conflicts_counts_and_names_unordered_pairs() {
        let quota = super::conflict_quota();
        quota.spend(2 * 20_000_000).unwrap();
        let message = quota.spend(1).unwrap_err().to_string();
        assert!(message.starts_with("past the limit of 20000000 conflicts"), "{message}");
    }
}
