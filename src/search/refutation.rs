//! The upper bound that follows from a task with no solution.

use super::engine::{BRIEF, Engine};
use crate::backend::Reply;
use crate::error::Result;
use crate::gallery::Length;
use crate::problem::{Problem, Site, Task};

/// Whether the task is a small enough share of the problem to solve a dozen more times.
pub(super) fn is_local(problem: &Problem, task: &Task) -> bool {
    task.vertices.len() <= (problem.vertex_count() / 2).max(128)
}

/// Every guard set has one of the task's conflicts, so its dispersion is at most the longest.
pub(super) fn longest_conflict(problem: &Problem, task: &Task, target: Length) -> Result<Length> {
    let mut longest = Length::ZERO;
    problem.measure_while(task, target, |conflicts| {
        longest = conflicts.iter().map(|&(_, length)| length).fold(longest, Length::max);
        longest + Length::TICK < target
    })?;
    Ok(longest)
}

/// The best dispersion that the task's own witnesses allow, which is known to reach `lower`.
///
/// Where that is hard to find, it is some proved bound above it.
pub(super) fn optimum(
    problem: &Problem,
    engine: &mut Engine,
    task: &Task,
    target: Length,
    lower: Length,
) -> Result<Length> {
    let measured = problem.measure(task, target)?;
    let mut lengths: Vec<_> = measured
        .iter()
        .flatten()
        .map(|&(_, length)| length)
        .filter(|&length| length >= lower)
        .collect();
    lengths.sort_unstable();
    lengths.dedup();

    // The optimum is the least length whose conflicts, with all shorter ones, leave no solution.
    let mut relaxed = task.clone();
    let (mut low, mut high) = (0, lengths.len() - 1);
    while low < high {
        let middle = low.midpoint(high);
        let binds = |&(site, length): &(Site, Length)| (length <= lengths[middle]).then_some(site);
        relaxed.conflicts =
            measured.iter().map(|conflicts| conflicts.iter().filter_map(binds)).collect();
        match engine.solve(&relaxed, Some(BRIEF))? {
            Reply::Yes(_) | Reply::Undecided => low = middle + 1,
            Reply::No => high = middle,
        }
    }
    Ok(lengths[high])
}
