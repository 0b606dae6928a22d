//! A clause for each witness and for each conflict; see `models/pairwise.md`.

use super::{Formula, Literal};
use crate::problem::Task;

pub(crate) fn encode(task: &Task, formula: &mut Formula) {
    for watchers in task.watchers.iter() {
        formula.add(&watchers.iter().copied().map(Literal::guard).collect::<Vec<_>>());
    }
    for pair in task.conflict_pairs() {
        formula.add(&pair.map(|site| !Literal::guard(site)));
    }
}
