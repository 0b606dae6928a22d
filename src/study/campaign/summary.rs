//! The counts, medians and PAR-2 score of a group of runs.

use std::collections::BTreeSet;

use serde::Serialize;

use super::record::Record;
use super::{Ending, Setting};
use crate::Dispersion;

/// A row of a [`Report`](super::Report): the runs of one setting, on all galleries or on one.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The gallery, in a row that is for one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<Subject>,
    /// The setting.
    pub setting: Setting,
    /// The number of different galleries.
    pub files: usize,
    /// The number of runs, repeats included.
    pub runs: usize,
    /// The runs that finished.
    pub solved: usize,
    /// Those of them that proved the optimum.
    pub optimal: usize,
    /// The runs that the time limit ended.
    pub timeout: usize,
    /// The runs that the memory limit ended.
    pub memory: usize,
    /// The runs that failed.
    pub crash: usize,
    /// The runs on a file that is no gallery.
    pub bad_input: usize,
    /// The runs on a gallery that the method does not take.
    pub not_applicable: usize,
    /// The median wall time of the solved runs. No time includes confirming a solver command.
    pub median_seconds: Option<f64>,
    /// The median peak memory of the solved runs.
    pub median_memory_bytes: Option<f64>,
    /// The mean wall time, where a run that is not solved counts twice its time limit. Bad input
    /// and runs that do not apply are left out.
    pub par2_seconds: Option<f64>,
    /// The median, over the runs that report it, of the variables of all a run's formulas.
    pub median_variables: Option<f64>,
    /// Likewise, of their clauses.
    pub median_clauses: Option<f64>,
    /// Likewise, of the number of those formulas.
    pub median_solver_calls: Option<f64>,
    /// The runs that found their distance feasible.
    pub feasible: usize,
    /// The runs that found it infeasible.
    pub infeasible: usize,
}

/// A gallery, and what all runs together know of it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Subject {
    /// Its path; the least, if it has had several.
    pub path: String,
    /// The SHA-256 of the file.
    pub sha256: String,
    /// The number of its vertices, if any run reported that.
    pub vertices: Option<u64>,
    /// Its optimum, where the best bounds meet. Otherwise the JSON lacks the field.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub optimum: Option<Dispersion>,
}

impl Subject {
    /// There is at least one of `records`.
    pub(super) fn new<'a>(records: impl Iterator<Item = &'a Record> + Clone) -> Self {
        let first = records.clone().min_by_key(|record| &record.input.path);
        let (first, input) = first.map(|first| (first, &first.input)).expect("there is a record");
        let lower = records.clone().filter_map(Record::lower_bound).max();
        let upper = records.clone().map(Record::upper_bound).fold(Dispersion::Unbounded, Ord::min);
        Self {
            path: input.path.clone(),
            sha256: input.sha256.clone(),
            vertices: records.filter_map(|record| record.sizes.get("vertices").copied()).max(),
            optimum: lower
                .filter(|&lower| !first.exceeds(lower, upper) && !first.exceeds(upper, lower)),
        }
    }
}

impl Summary {
    pub(super) fn new(file: Option<Subject>, setting: &Setting, runs: &[&Record]) -> Self {
        let ended = |ending| runs.iter().filter(move |run| run.outcome == ending);
        let solved = || ended(Ending::Solved);
        let penalised = |run: &&Record| match run.outcome {
            Ending::Solved => Some(run.seconds()),
            Ending::Timeout | Ending::Memory | Ending::Crash => Some(2.0 * run.limits.seconds),
            Ending::BadInput | Ending::NotApplicable => None,
        };
        let scores = Vec::from_iter(runs.iter().filter_map(penalised));
        let size =
            |name: &str| median(runs.iter().filter_map(|run| Some(*run.sizes.get(name)? as f64)));
        let decided = |status| {
            solved().filter(|run| setting.distance.is_some() && run.has_status(status)).count()
        };
        Self {
            file,
            setting: setting.clone(),
            files: BTreeSet::from_iter(runs.iter().map(|run| &run.input.sha256)).len(),
            runs: runs.len(),
            solved: solved().count(),
            optimal: solved().filter(|run| run.is_optimal()).count(),
            timeout: ended(Ending::Timeout).count(),
            memory: ended(Ending::Memory).count(),
            crash: ended(Ending::Crash).count(),
            bad_input: ended(Ending::BadInput).count(),
            not_applicable: ended(Ending::NotApplicable).count(),
            median_seconds: median(solved().map(|run| run.seconds())),
            median_memory_bytes: median(solved().map(|run| run.peak_memory_bytes as f64)),
            par2_seconds: (!scores.is_empty())
                .then(|| scores.iter().sum::<f64>() / scores.len() as f64),
            median_variables: size("variables"),
            median_clauses: size("clauses"),
            median_solver_calls: size("solver_calls"),
            feasible: decided("feasible"),
            infeasible: decided("infeasible"),
        }
    }
}

pub(super) fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    let last = values.len().checked_sub(1)?;
    Some(values[last / 2].midpoint(values[last.div_ceil(2)]))
}
