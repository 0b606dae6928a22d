//! The settings of a run.

use std::fmt;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::backend::Solver;
use crate::control::{Cancel, Control};
use crate::dispersion::Dispersion;
use crate::encode::Encoding;
use crate::gallery::{Gallery, Length};
use crate::search::{Bounds, Stage};
use crate::solution::{Solution, in_units};

type Observer = dyn Fn(&Progress) + Send + Sync;

/// How to solve. The defaults suit every gallery; no setting changes the optimum.
#[derive(Clone)]
pub struct Options {
    pub(crate) encoding: Encoding,
    pub(crate) solver: Solver,
    pub(crate) windows: bool,
    pub(crate) observer: Option<Arc<Observer>>,
    time_limit: Option<Duration>,
    cancel: Cancel,
    threads: Option<NonZeroUsize>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            encoding: Encoding::default(),
            solver: Solver::default(),
            windows: true,
            observer: None,
            time_limit: None,
            cancel: Cancel::new(),
            threads: None,
        }
    }
}

impl Options {
    /// The default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// How the conflicts become clauses.
    #[must_use]
    pub fn encoding(self, encoding: Encoding) -> Self {
        Self { encoding, ..self }
    }

    /// Which solver answers the formulas. A run fails if it is not [built](Solver::is_built).
    #[must_use]
    pub fn solver(self, solver: Solver) -> Self {
        Self { solver, ..self }
    }

    /// Whether to solve in small windows, the default, or give the solver the whole formula.
    #[must_use]
    pub fn windows(self, windows: bool) -> Self {
        Self { windows, ..self }
    }

    /// Calls `observer`, on the solving thread, when a stage begins or a bound moves.
    #[must_use]
    pub fn on_progress(self, observer: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// Ends each run after `limit`, with the best guard set so far and both proved bounds.
    #[must_use]
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Ends a run in the same way once `cancel` is thrown. No thread outlives the run.
    #[must_use]
    pub fn cancelled_by(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }

    /// The most threads to use, by default one for each core. The answer does not depend on it.
    #[must_use]
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Starts the clock.
    pub(crate) fn control(&self) -> Control {
        Control {
            cancel: self.cancel.clone(),
            deadline: self.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            threads: self.threads.map(usize::from),
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Options")
            .field("encoding", &self.encoding)
            .field("solver", &self.solver)
            .field("windows", &self.windows)
            .field("time_limit", &self.time_limit)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}

/// The state of a run in progress.
pub struct Progress<'a> {
    pub(crate) stage: Stage,
    pub(crate) gallery: &'a Gallery,
    pub(crate) bounds: &'a Bounds,
    pub(crate) target: Option<Length>,
}

impl Progress<'_> {
    /// What the run is busy with.
    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// The dispersion of the best guard set so far, if there is one.
    pub fn lower_bound(&self) -> Option<Dispersion> {
        (!self.bounds.guards.is_empty()).then(|| in_units(self.gallery, self.bounds.lower))
    }

    /// It is proved that no guard set has a greater dispersion.
    pub fn upper_bound(&self) -> Dispersion {
        in_units(self.gallery, self.bounds.upper)
    }

    /// What the run would return if it stopped now, without its measurements.
    pub fn solution(&self) -> Solution {
        Solution::new(self.gallery, self.bounds, self.target)
    }
}
