//! The settings of a run.

use std::fmt;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::backend::Solver;
use crate::control::{Cancel, Control};
use crate::encode::Encoding;
use crate::error::{Error, ErrorKind, Result};
use crate::gallery::{Gallery, Vertex};
use crate::method::Method;
use crate::problem::Problem;
use crate::progress::Progress;
use crate::search::Engine;

type Observer = dyn Fn(&Progress) + Send + Sync;

/// How to solve. The defaults suit every gallery; only [`require`](Self::require) and
/// [`forbid`](Self::forbid) change the optimum.
#[derive(Clone)]
pub struct Options {
    pub(crate) encoding: Encoding,
    method: Option<Method>,
    solver: Option<Solver>,
    pub(crate) direct: bool,
    pub(crate) fewest_guards: bool,
    required: Vec<Vertex>,
    forbidden: Vec<Vertex>,
    pub(crate) windows: bool,
    pub(crate) start: Option<Vertex>,
    pub(crate) observer: Option<Arc<Observer>>,
    time_limit: Option<Duration>,
    cancel: Cancel,
    threads: Option<NonZeroUsize>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            encoding: Encoding::default(),
            method: None,
            solver: None,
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

    /// Whether to maximise the distance in a single ILP, with no search and no windows.
    #[must_use]
    pub fn direct(self, direct: bool) -> Self {
        Self { direct, ..self }
    }

    /// Whether [`solve`](crate::solve) is to find the smallest of the most dispersed guard sets.
    ///
    /// In a build with HiGHS, that is then the default solver, unless the encoding is for SAT only.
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
    #[must_use]
    pub fn cancelled_by(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }

    /// The most threads to use, by default one for each core. The answer does not depend on it.
    #[must_use]
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Checks that the settings fit together, as every run does first.
    ///
    /// # Errors
    /// If they do not, or if the solver is not [built](Solver::is_built).
    pub fn check(&self) -> Result<()> {
        let method = self.chosen_method();
        let refuse = |reason: String| Err(Error::new(ErrorKind::Unsupported, reason));
        match (self.solver, self.encoding) {
            (Some(solver), _) if solver.method() != method => refuse(format!(
                "{solver} is a solver for the method {}, not for {method}",
                solver.method()
            )),
            _ if self.start.is_some() && method != Method::Greedy => {
                refuse(format!("a start vertex is for the method greedy, not for {method}"))
            }
            _ if self.has_demands() && !matches!(method, Method::Sat | Method::Ilp) => {
                refuse(format!("the method {method} cannot require or forbid a vertex"))
            }
            _ if self.fewest_guards && !matches!(method, Method::Sat | Method::Ilp) => {
                refuse(format!("the method {method} cannot count the fewest guards"))
            }
            _ if self.direct && method != Method::Ilp => {
                refuse(format!("the direct model is for the method ilp, not for {method}"))
            }
            (_, Encoding::Clique) if self.direct => {
                refuse("the direct model has only pairwise rows".to_owned())
            }
            (_, encoding) if method == Method::Ilp => encoding.check_linear().map(drop),
            (_, encoding) if method != Method::Sat && encoding != Encoding::Auto => {
                refuse(format!("the method {method} uses no encoding"))
            }
            _ => Ok(()),
        }?;
        self.solver.map_or(Ok(()), Solver::check_built)
    }

    pub(crate) fn chosen_method(&self) -> Method {
        let implied = if self.direct || self.prefers_highs() { Method::Ilp } else { Method::Sat };
        self.method.or(self.solver.map(Solver::method)).unwrap_or(implied)
    }

    fn prefers_highs(&self) -> bool {
        self.fewest_guards && Solver::Highs.is_built() && self.encoding.check_linear().is_ok()
    }

    pub(crate) fn has_demands(&self) -> bool {
        !(self.required.is_empty() && self.forbidden.is_empty())
    }

    pub(crate) fn problem<'a>(
        &self,
        gallery: &'a Gallery,
        control: &'a Control,
    ) -> Result<Problem<'a>> {
        let find = |listed: &[Vertex]| {
            listed.iter().map(|&vertex| gallery.find(vertex)).collect::<Result<Vec<_>>>()
        };
        let (required, forbidden) = (find(&self.required)?, find(&self.forbidden)?);
        let mut problem = Problem::new(gallery, control)?;
        if self.has_demands() {
            problem.demand(&required, &forbidden)?;
        }
        Ok(problem)
    }

    pub(crate) fn engine<'a>(&self, control: &'a Control) -> Engine<'a> {
        let default = match self.chosen_method() {
            Method::Ilp if self.prefers_highs() => Solver::Highs,
            Method::Ilp => Solver::Microlp,
            _ => Solver::Varisat,
        };
        Engine::new(control, self.encoding, self.solver.unwrap_or(default))
    }

    /// These options if they are for SAT, and otherwise its defaults; in any case with no observer.
    pub(crate) fn sat_for_obstruction(&self) -> Self {
        match self.chosen_method() {
            Method::Sat => Self { observer: None, ..self.clone() },
            _ => Self::new(),
        }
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
            .field("method", &self.method)
            .field("direct", &self.direct)
            .field("encoding", &self.encoding)
            .field("solver", &self.solver)
            .field("windows", &self.windows)
            .field("start", &self.start)
            .field("time_limit", &self.time_limit)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}
