//! Chooses an encoding from the structure of each task.

use super::blocks::Blocks;
use super::clique::Clique;
use super::ladder::LeanLadder;
use super::lazy::LazyCoverage;
use super::pairwise::Pairwise;
use super::{Encoder, Encoding, Formula};
use crate::base::Result;
use crate::engine::Task;
use crate::engine::tuning::{MANY_SIGHTINGS, SPARSE};

/// What the formula is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Auto {
    Solving,
    /// All clauses at once, and only those that the certificate's checker knows.
    Proof,
    /// The rows of an ILP.
    Linear,
}

impl Auto {
    fn choose(self, task: &Task) -> &'static dyn Encoder {
        let (sites, sightings) = (task.vertices.len(), task.watchers.total());
        match self {
            Self::Linear => &Clique,
            Self::Solving if sightings > MANY_SIGHTINGS * sites => &LazyCoverage,
            Self::Solving if !has_aisles(task) && Blocks::pays(task) => &Blocks,
            _ if !has_aisles(task) => &Pairwise,
            Self::Solving | Self::Proof => &LeanLadder,
        }
    }
}

impl Encoding {
    /// The encoding in which `task` is exported: all clauses at once, and every model is a guard set.
    pub(crate) fn exported(self, task: &Task) -> Self {
        match self {
            Self::Auto if has_aisles(task) => Self::Ladder,
            Self::Auto => Self::Pairwise,
            named => named,
        }
    }
}

fn has_aisles(task: &Task) -> bool {
    task.conflicts.total() >= SPARSE * task.vertices.len() && task.is_mostly_aisles()
}

impl Encoder for Auto {
    fn encode(&self, task: &Task, formula: &mut Formula) -> Result<()> {
        self.choose(task).encode(task, formula)
    }

    fn is_lazy(&self, task: &Task) -> bool {
        self.choose(task).is_lazy(task)
    }

    fn refine(&self, task: &Task, chosen: &mut [bool], formula: &mut Formula) -> Result<()> {
        self.choose(task).refine(task, chosen, formula)
    }
}
