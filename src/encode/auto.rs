//! Chooses an encoding from the structure of a task; see `models/auto.md`.

use super::Encoder;
use super::ladder::{Ladder, LeanLadder};
use super::lazy::LazyCoverage;
use super::pairwise::Pairwise;
use crate::problem::{Site, Task};

/// With fewer conflicts a site than this, nothing is faster than a clause for each.
const SPARSE: usize = 12;
/// Ladders cost clauses for each witness that a site sees, so there must be few.
const FEW_SIGHTINGS: usize = 4;
/// With more witnesses a site than this, most are near copies of others.
const MANY_SIGHTINGS: usize = 1024;
const LEAST_AISLE: usize = 8;

pub(super) struct Choice {
    pub for_solving: &'static dyn Encoder,
    pub for_export: &'static dyn Encoder,
}

pub(super) fn choose(task: &Task) -> Choice {
    let (sites, sightings) = (task.vertices.len(), task.watchers.total());
    if sightings > MANY_SIGHTINGS * sites {
        Choice { for_solving: &LazyCoverage, for_export: &Pairwise }
    } else if task.conflicts.total() >= SPARSE * sites
        && sightings <= FEW_SIGHTINGS * sites
        && is_mostly_aisles(task)
    {
        Choice { for_solving: &LeanLadder, for_export: &Ladder }
    } else {
        Choice { for_solving: &Pairwise, for_export: &Pairwise }
    }
}

fn is_mostly_aisles(task: &Task) -> bool {
    let is_aisle = |watchers: &&[Site]| {
        let [width, height] = task.extent(watchers);
        watchers.len() >= LEAST_AISLE && width.max(height) / 2 >= width.min(height)
    };
    2 * task.watchers.iter().filter(is_aisle).map(<[Site]>::len).sum::<usize>()
        >= task.watchers.total()
}

#[cfg(test)]
mod tests {
    use crate::{Claim, Encoding, Gallery, Options, Status, decide, verify};

    #[test]
    fn a_wide_staircase_gets_few_of_its_coverage_clauses() {
        let gallery =
            Gallery::from_cells((0..160).flat_map(|x| (0..=70).map(move |y| [x, x + y]))).unwrap();
        let whole = Options::new().windows(false);
        let [auto, pairwise] = [Encoding::Auto, Encoding::Pairwise]
            .map(|encoding| decide(&gallery, 70, &whole.clone().encoding(encoding)).unwrap());
        assert_eq!((auto.status, pairwise.status), (Status::Feasible, Status::Feasible));
        assert!(auto.stats.clauses + auto.stats.witnesses / 2 < pairwise.stats.clauses);
        assert!(verify(&gallery, &Claim::new(auto.guards)).unwrap().is_valid());
    }
}
