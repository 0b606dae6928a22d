//! The library's calls for one question: the optimum, then why, then the gadget's table.

use std::sync::Arc;

use dispersive_agp::gadget::{Gadget, Table};
use dispersive_agp::{Chart, ErrorKind, Explanation, Options, Solution, Status, explain, solve};

use super::document::within_limit;
use super::jobs::Job;
use crate::exit::{Failure, Kind, Result};

/// Of each case of a gadget, as `dagp gadget` has by default.
const MOST_GUARD_SETS: usize = 100;

/// What is known so far.
#[derive(Default)]
pub struct Findings {
    pub version: u64,
    pub done: bool,
    /// Whether the end came before all was found.
    pub stopped: bool,
    pub solution: Option<Solution>,
    /// Between the closest two guards, once the solve has ended.
    pub path: Vec<[f64; 2]>,
    pub explanation: Option<Arc<Explanation>>,
    pub failure: Option<Failure>,
    pub cases: Option<Cases>,
    pub gadget_failure: Option<Failure>,
}

/// A gadget, and its table so far.
#[derive(Clone)]
pub struct Cases {
    pub gadget: Arc<Gadget>,
    pub table: Table,
    pub is_whole: bool,
}

pub fn run(job: &Arc<Job>) {
    let failure = answer(job).err();
    let gadget_failure = job.problem.gadget.as_ref().and_then(|text| tabulate(job, text).err());
    job.publish(|findings| {
        let is_stop = |failure: &mut Failure| failure.kind == Kind::Stopped;
        (findings.failure, findings.gadget_failure) = (failure, gadget_failure);
        findings.stopped |= findings.failure.take_if(is_stop).is_some();
        findings.stopped |= findings.gadget_failure.take_if(is_stop).is_some();
        findings.done = true;
    });
}

fn answer(job: &Arc<Job>) -> Result<()> {
    let (gallery, watched) = (&job.problem.gallery, job.clone());
    let options = job.problem.options.clone().cancelled_by(&job.cancel);
    let reporting = options.clone().on_progress(move |progress| {
        let solution = progress.solution();
        watched.findings().solution = Some(solution);
    });
    let solution = match solve(gallery, &reporting) {
        // Perhaps only forbidden vertices see some place, which is an answer.
        Err(refusal) if refusal.kind() == ErrorKind::Input => return why(job, &options, true),
        solution => solution?,
    };
    let path = Chart::new(gallery)?.closest_path(&solution.guards)?;
    let has_reason = solution.status == Status::Optimal && solution.upper_bound.finite().is_some();
    job.publish(|findings| {
        findings.stopped = solution.stopped;
        (findings.solution, findings.path) = (Some(solution), path);
    });
    if has_reason && job.problem.explain { why(job, &options, false) } else { Ok(()) }
}

fn why(job: &Job, options: &Options, is_the_answer: bool) -> Result<()> {
    let explanation = explain(&job.problem.gallery, options)?;
    job.publish(|findings| {
        findings.stopped = explanation.solution.stopped;
        if is_the_answer {
            findings.solution = Some(explanation.solution.clone());
        }
        findings.explanation = (!explanation.obstruction.is_empty()).then(|| explanation.into());
    });
    Ok(())
}

fn tabulate(job: &Job, text: &str) -> Result<()> {
    let gadget = Arc::new(text.parse::<Gadget>()?);
    within_limit(gadget.gallery().clone())?;
    let record = |table: &Table| {
        let mut findings = job.findings();
        let first = || Cases { gadget: gadget.clone(), table: table.clone(), is_whole: false };
        let known = &mut findings.cases.get_or_insert_with(first).table;
        known.rows.extend_from_slice(&table.rows[known.rows.len()..]);
        known.broken.extend_from_slice(&table.broken[known.broken.len()..]);
    };
    let distance = gadget.distance().unwrap_or(5.into());
    let options = Options::new().cancelled_by(&job.cancel);
    gadget.table_with_progress(distance, MOST_GUARD_SETS, &options, record)?;
    job.findings().cases.iter_mut().for_each(|cases| cases.is_whole = true);
    Ok(())
}
