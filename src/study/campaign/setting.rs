//! The ways of solving that a campaign compares.

use std::fmt;
use std::num::NonZeroUsize;

use serde::{Deserialize, Serialize};

use crate::base::{Error, Result};
use crate::{Encoding, Method, Model, Options, Solver};

/// Lists of choices, of which a campaign runs every combination that fits together.
///
/// An empty list stands for the default of `dagp solve`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The model of all runs. A log holds runs of one model only.
    pub model: Model,
    /// The methods.
    pub methods: Vec<Method>,
    /// The solvers.
    pub solvers: Vec<Solver>,
    /// The encodings.
    pub encodings: Vec<Encoding>,
    /// Whether to solve in windows, as by default.
    pub windows: bool,
    /// The threads of each run; by default one, so that times compare across machines and jobs.
    pub threads: NonZeroUsize,
}

/// One combination, with its defaults filled in.
///
/// It holds names, so that the log of a release with more solvers can still be read.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Setting {
    /// The name of the [`Model`], unless it is the orthogonal one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub model: Option<String>,
    /// The name of the [`Method`].
    pub method: String,
    /// The name of the [`Solver`], if the method uses one.
    pub solver: Option<String>,
    /// The name of the [`Encoding`], likewise.
    pub encoding: Option<String>,
    /// Whether it solves in windows, likewise.
    pub windows: Option<bool>,
    /// The most threads that a run uses.
    pub threads: usize,
}

impl Default for Settings {
    fn default() -> Self {
        let (model, methods, solvers, encodings) = Default::default();
        Self { model, methods, solvers, encodings, windows: true, threads: NonZeroUsize::MIN }
    }
}

impl Settings {
    /// Each combination that fits, once. `note` is told why the others are left out.
    pub(super) fn combinations(&self, note: &mut dyn FnMut(String)) -> Result<Vec<Setting>> {
        for &solver in &self.solvers {
            Options::new().solver(solver).check()?;
        }
        let (mut fitting, mut misfits) = (Vec::new(), Vec::new());
        for method in or_default(&self.methods) {
            for solver in or_default(&self.solvers) {
                for encoding in or_default(&self.encodings) {
                    match self.combine(method, solver, encoding.unwrap_or_default()) {
                        Ok(setting) => push_new(&mut fitting, setting),
                        Err(reason) => push_new(&mut misfits, reason.to_string()),
                    }
                }
            }
        }
        if fitting.is_empty() {
            return Err(Error::input(format!("no combination fits: {}", misfits.join("; "))));
        }
        misfits.iter().for_each(|reason| note(format!("a combination is left out: {reason}")));
        Ok(fitting)
    }

    fn combine(
        &self,
        method: Option<Method>,
        solver: Option<Solver>,
        encoding: Encoding,
    ) -> Result<Setting> {
        let method = method.or(solver.map(Solver::method)).unwrap_or(Method::Sat);
        // The first solver of each method is its default.
        let solver = solver.or(Solver::ALL.iter().copied().find(|each| each.method() == method));
        let options = Options::new().method(method).encoding(encoding);
        solver.into_iter().fold(options, Options::solver).check()?;
        Ok(Setting {
            model: (!self.model.is_default()).then(|| self.model.to_string()),
            method: method.to_string(),
            solver: solver.map(|solver| solver.to_string()),
            encoding: solver.map(|_| encoding.to_string()),
            windows: solver.map(|_| self.windows),
            threads: self.threads.get(),
        })
    }
}

fn or_default<T: Copy>(list: &[T]) -> impl Iterator<Item = Option<T>> {
    list.iter().copied().map(Some).chain(list.is_empty().then_some(None))
}

fn push_new<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

impl Setting {
    /// Fails for a model that this release lacks.
    pub(super) fn known_model(&self) -> Result<Model> {
        self.model.as_deref().map_or(Ok(Model::default()), str::parse)
    }

    /// The options of `dagp solve` that choose it.
    pub(super) fn arguments(&self) -> Vec<String> {
        let mut all =
            vec![format!("--method={}", self.method), format!("--threads={}", self.threads)];
        all.extend(self.model.iter().map(|model| format!("--model={model}")));
        all.extend(self.solver.iter().map(|solver| format!("--solver={solver}")));
        all.extend(self.encoding.iter().map(|encoding| format!("--encoding={encoding}")));
        all.extend((self.windows == Some(false)).then(|| "--no-windows".to_owned()));
        all
    }
}

/// A short name, such as `sat/varisat/ladder/no-windows`. Shards are drawn from it, so a change
/// would move runs between the logs of a campaign that is under way.
impl fmt::Display for Setting {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [
            self.model.clone(),
            Some(self.method.clone()),
            self.solver.clone(),
            self.encoding.clone(),
            (self.windows == Some(false)).then(|| "no-windows".to_owned()),
            (self.threads != 1).then(|| format!("{}-threads", self.threads)),
        ];
        out.pad(&Vec::from_iter(parts.into_iter().flatten()).join("/"))
    }
}
