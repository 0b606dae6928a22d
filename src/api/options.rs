//! The settings of a run.

use std::fmt;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::time::Duration;

use super::{Method, Progress};
use crate::base::Cancel;
use crate::engine::backend::{Solver, SolverCommand};
use crate::engine::encode::{Encoder, Encoding};
use crate::gallery::Vertex;

pub(super) type Observer = dyn Fn(&Progress) + Send + Sync;

/// How to solve. The defaults suit every gallery; only [`require`](Self::require) and
/// [`forbid`](Self::forbid) change the optimum.
#[derive(Clone)]
pub struct Options {
    pub(super) encoding: Encoding,
    pub(super) encoder: Option<Arc<dyn Encoder>>,
    pub(super) method: Option<Method>,
    pub(super) solver: Option<Solver>,
    pub(super) solver_command: Option<SolverCommand>,
    pub(super) trust_solver: bool,
    pub(super) direct: bool,
    pub(super) fewest_guards: bool,
    pub(super) required: Vec<Vertex>,
    pub(super) forbidden: Vec<Vertex>,
    pub(super) windows: bool,
    pub(super) start: Option<Vertex>,
    pub(super) observer: Option<Arc<Observer>>,
    pub(super) time_limit: Option<Duration>,
    pub(super) cancel: Cancel,
    pub(super) threads: Option<NonZeroUsize>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            encoding: Encoding::default(),
            encoder: None,
            method: None,
            solver: None,
            solver_command: None,
            trust_solver: false,
            direct: false,
            fewest_guards: false,
            required: Vec::new(),
            forbidden: Vec::new(),
            windows: true,
            start: None,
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

    /// An [encoding of your own](crate::encoding), for deciding distances and for
    /// [`export_dimacs`](crate::export_dimacs).
    ///
    /// Its models are checked. Its refutations are confirmed with the built-in
    /// [`encoding`](Self::encoding), which does not count towards the solver's
    /// [statistics](crate::Stats). Counting, listing and explaining use the built-in one.
    #[must_use]
    pub fn encoder(self, encoder: impl Encoder + 'static) -> Self {
        Self { encoder: Some(Arc::new(encoder)), ..self }
    }

    /// The method; by default that of the solver, or else [`Method::Sat`].
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }

    /// The solver; by default varisat for SAT, and microlp for an ILP.
    #[must_use]
    pub fn solver(self, solver: Solver) -> Self {
        Self { solver: Some(solver), ..self }
    }

    /// Any SAT solver, as a program that decides distances. It needs a Unix system.
    ///
    /// Its models are checked. The built-in solver confirms its refutations, answers the easy
    /// [`windows`](Self::windows) of a large gallery, counts guards and writes proofs. The program
    /// ends with its children when the run does. Guard sets cannot be [listed](crate::guard_sets).
    #[must_use]
    pub fn solver_command(self, command: SolverCommand) -> Self {
        Self { solver_command: Some(command), ..self }
    }

    /// Whether to believe the refutations of the [`solver_command`](Self::solver_command) without
    /// confirming them. A wrong one can then give a wrong optimum.
    #[must_use]
    pub fn trust_solver(self, trust_solver: bool) -> Self {
        Self { trust_solver, ..self }
    }

    /// Whether to maximise the distance in a single ILP, with no search and no windows.
    #[must_use]
    pub fn direct(self, direct: bool) -> Self {
        Self { direct, ..self }
    }

    /// Whether [`solve`](crate::solve) is to find the smallest of the most dispersed guard sets.
    #[must_use]
    pub fn fewest_guards(self, fewest_guards: bool) -> Self {
        Self { fewest_guards, ..self }
    }

    /// Considers only guard sets that use all these vertices, which then never count as redundant.
    #[must_use]
    pub fn require(mut self, vertices: impl IntoIterator<Item = Vertex>) -> Self {
        self.required.extend(vertices);
        self
    }

    /// Considers only guard sets that use none of these vertices.
    #[must_use]
    pub fn forbid(mut self, vertices: impl IntoIterator<Item = Vertex>) -> Self {
        self.forbidden.extend(vertices);
        self
    }

    /// Whether to solve in small windows, the default, or give the solver the whole formula.
    #[must_use]
    pub fn windows(self, windows: bool) -> Self {
        Self { windows, ..self }
    }

    /// The first guard of [`Method::Greedy`]; by default the least vertex.
    #[must_use]
    pub fn start(self, start: Vertex) -> Self {
        Self { start: Some(start), ..self }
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
    ///
    /// HiGHS first finishes the program that it is solving, and microlp its next few nodes.
    #[must_use]
    pub fn cancelled_by(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }

    /// The most threads to use, by default one for each core. The answer does not depend on it.
    #[must_use]
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Self { threads: Some(threads), ..self }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Options")
            .field("method", &self.method)
            .field("direct", &self.direct)
            .field("encoding", &self.encoding)
            .field("solver", &self.solver)
            .field("solver_command", &self.solver_command)
            .field("trust_solver", &self.trust_solver)
            .field("windows", &self.windows)
            .field("start", &self.start)
            .field("time_limit", &self.time_limit)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}
