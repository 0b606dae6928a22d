//! Solves in the background. Each new one cancels those before it.

use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use dispersive_agp::Cancel;
use serde_json::Value;

use super::question::{Problem, Question};
use super::report;
use super::work::{self, Findings};
use crate::exit::{Failure, Kind, Result};

/// So many are kept, as other tabs may still ask about theirs. No more can be running.
const MOST_KEPT: usize = 8;
/// An easy answer comes with the reply to its question, and a hard one does not hold up the next edit.
const FIRST_WAIT: Duration = Duration::from_millis(40);
/// How often the page sees the bounds of a hard shape.
const LATER_WAIT: Duration = Duration::from_millis(200);
/// How long a cancelled solve has to make room.
const PATIENCE: Duration = Duration::from_secs(5);

pub struct Jobs {
    time_limit: Duration,
    /// Oldest first.
    recent: Mutex<VecDeque<Arc<Job>>>,
}

pub struct Job {
    pub id: u64,
    pub problem: Problem,
    pub cancel: Cancel,
    findings: Mutex<Findings>,
    changed: Condvar,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Jobs {
    pub fn new(time_limit: Duration) -> Self {
        Self { time_limit, recent: Mutex::default() }
    }

    pub fn start(&self, question: Question) -> Result<Arc<Job>> {
        let mut recent = lock(&self.recent);
        recent.iter().for_each(|job| job.stop());
        let problem = question.read()?;
        if recent.len() == MOST_KEPT {
            if !recent[0].wait(PATIENCE, |findings| findings.done).done {
                let busy = "earlier shapes are still being stopped; try again in a moment";
                return Err(Failure::of(Kind::Limit, busy));
            }
            recent.pop_front();
        }
        let id = recent.back().map_or(1, |last| last.id + 1);
        let (cancel, findings, changed) = Default::default();
        let job = Arc::new(Job { id, problem, cancel, findings, changed });
        // A gadget takes many runs of the solver, and the limit is for all of them.
        let (timed, working, limit) = (job.clone(), job.clone(), self.time_limit);
        thread::Builder::new().spawn(move || {
            drop(timed.wait(limit, |findings| findings.done));
            timed.stop();
        })?;
        thread::Builder::new().spawn(move || work::run(&working))?;
        recent.push_back(job.clone());
        Ok(job)
    }

    pub fn find(&self, id: u64) -> Result<Arc<Job>> {
        let found = lock(&self.recent).iter().find(|job| job.id == id).cloned();
        found.ok_or_else(|| Failure::new("this answer is no longer kept; solve again"))
    }
}

impl Job {
    pub fn stop(&self) {
        self.cancel.cancel();
    }

    /// A change made here waits for the next report.
    pub fn findings(&self) -> MutexGuard<'_, Findings> {
        lock(&self.findings)
    }

    /// A change made here is reported at once.
    pub fn publish(&self, change: impl FnOnce(&mut Findings)) {
        let mut findings = self.findings();
        change(&mut findings);
        findings.version += 1;
        self.changed.notify_all();
    }

    pub fn first_report(&self) -> Value {
        report::of(&self.problem, &self.wait(FIRST_WAIT, |findings| findings.done))
    }

    /// Waits a little for more than the version `seen`.
    pub fn report_after(&self, seen: u64) -> Value {
        let is_news = |findings: &Findings| findings.done || findings.version > seen;
        report::of(&self.problem, &self.wait(LATER_WAIT, is_news))
    }

    fn wait(&self, most: Duration, until: impl Fn(&Findings) -> bool) -> MutexGuard<'_, Findings> {
        let waited = self.changed.wait_timeout_while(self.findings(), most, |now| !until(now));
        waited.unwrap_or_else(PoisonError::into_inner).0
    }
}
