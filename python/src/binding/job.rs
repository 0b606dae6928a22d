//! Work without the interpreter lock, which a signal can still stop.
//!
//! Python runs its signal handlers on the calling thread only, so that one waits while another works.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use dispersive_agp::Cancel;
use pyo3::prelude::*;

use super::error::{Problem, Result};
use crate::exit::Kind;

/// How often the caller looks for signals.
const POLL: Duration = Duration::from_millis(20);
/// How long cancelled work has to clean up. After that it ends in the background.
const GRACE: Duration = Duration::from_millis(400);
/// As much as the program's main thread has.
const STACK: usize = 8 << 20;

#[derive(Default)]
pub struct Job {
    /// Thrown on a signal and at the deadline.
    pub cancel: Cancel,
    pub deadline: Option<Instant>,
    /// Whether the work is sure to be over too soon to be worth a thread.
    pub brief: bool,
}

impl Job {
    pub fn brief(brief: bool) -> Self {
        Self { brief, ..Self::default() }
    }

    pub fn run<T: Send + 'static>(
        self,
        py: Python<'_>,
        work: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        if self.brief {
            return Ok(py.detach(|| without_panic(work))?);
        }
        let (sender, receiver) = mpsc::channel();
        let worker = thread::Builder::new().stack_size(STACK);
        worker.spawn(move || _ = sender.send(without_panic(work)))?;
        py.detach(move || {
            loop {
                match receiver.recv_timeout(POLL) {
                    Ok(outcome) => return Ok(outcome?),
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(gone) => return Err(Problem::of(Kind::Internal, gone).into()),
                }
                // The library's time limit is for one run, and a gadget takes many.
                if self.deadline.is_some_and(|end| Instant::now() >= end) {
                    self.cancel.cancel();
                }
                // An interpreter that is shutting down has no signals to report.
                if let Some(Err(signal)) = Python::try_attach(|py| py.check_signals()) {
                    self.cancel.cancel();
                    _ = receiver.recv_timeout(GRACE);
                    return Err(signal);
                }
            }
        })
    }
}

/// PyO3 would make a panic a `BaseException`, which `except Exception` lets through.
fn without_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let owned = panic.downcast_ref::<String>().map(String::as_str);
        let message = owned.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Err(Problem::of(Kind::Internal, message))
    })
}
