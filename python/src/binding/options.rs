//! The solver's options, from keywords.

use std::fmt::Display;
use std::num::NonZeroUsize;
use std::str::FromStr;
use std::time::{Duration, Instant};

use dispersive_agp::{self as library, Gallery, Model, Number, Vertex};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::error::{Problem, Result};
use super::job::Job;
use crate::values;

/// With the default solver, an orthogonal gallery of so few vertices cannot take long.
const TINY: usize = 48;

#[pyclass(frozen, module = "dispersive_agp._native")]
pub struct Options {
    options: library::Options,
    time_limit: Option<Duration>,
    default_solver: bool,
}

#[pymethods]
impl Options {
    #[new]
    fn new(keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let mut all =
            Self { options: library::Options::new(), time_limit: None, default_solver: true };
        for (name, value) in keywords {
            all = all.with(&name.extract::<String>()?, &value)?;
        }
        all.options.check().map_err(Problem::from)?;
        Ok(all)
    }
}

impl Options {
    fn with(mut self, name: &str, value: &Bound<'_, PyAny>) -> PyResult<Self> {
        let wrong = |wanted: &str| PyTypeError::new_err(format!("{name} takes {wanted}"));
        let text = || value.extract::<String>().map_err(|_| wrong("a str"));
        let flag = || value.extract::<bool>().map_err(|_| wrong("True or False"));
        let vertices = || -> PyResult<Vec<Vertex>> {
            let texts = value.extract::<Vec<String>>()?;
            Ok(texts.iter().map(|it| named(name, values::vertex(it))).collect::<Result<_>>()?)
        };
        self.default_solver &= !matches!(name, "method" | "solver" | "solver_command" | "direct");
        let options = self.options;
        self.options = match name {
            "method" => options.method(parsed(name, &text()?)?),
            "solver" => options.solver(parsed(name, &text()?)?),
            "solver_command" => options.solver_command(parsed(name, &text()?)?),
            "trust_solver" => options.trust_solver(flag()?),
            "encoding" => options.encoding(parsed(name, &text()?)?),
            "direct" => options.direct(flag()?),
            "no_windows" => options.windows(!flag()?),
            "fewest_guards" => options.fewest_guards(flag()?),
            "require" => options.require(vertices()?),
            "forbid" => options.forbid(vertices()?),
            "start" => options.start(named(name, values::vertex(&text()?))?),
            "threads" => options.threads(threads(value.extract().map_err(|_| wrong("an int"))?)?),
            "time_limit" => {
                let limit = time_limit(value.extract().map_err(|_| wrong("a number of seconds"))?)?;
                self.time_limit = Some(limit);
                options.time_limit(limit)
            }
            _ => return Err(PyTypeError::new_err(format!("there is no option {name}"))),
        };
        Ok(self)
    }

    /// Runs `work` with options that stop on a signal.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&library::Options) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        self.run_as(py, Job::default(), work)
    }

    /// The same, for work that is brief if `gallery` is tiny.
    pub fn run_on<T: Send + 'static>(
        &self,
        py: Python<'_>,
        gallery: &Gallery,
        work: impl FnOnce(&Gallery, &library::Options) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let (job, gallery) = (Job::brief(self.default_solver && is_tiny(gallery)), gallery.clone());
        self.run_as(py, job, move |options| work(&gallery, options))
    }

    fn run_as<T: Send + 'static>(
        &self,
        py: Python<'_>,
        mut job: Job,
        work: impl FnOnce(&library::Options) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        job.deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        let options = self.options.clone().cancelled_by(&job.cancel);
        job.run(py, move || work(&options))
    }
}

pub fn is_tiny(gallery: &Gallery) -> bool {
    gallery.model() == Model::Orthogonal && gallery.vertices().len() <= TINY
}

/// Puts the keyword's name in front of an error.
pub fn named<T>(name: &str, value: std::result::Result<T, impl Display>) -> Result<T> {
    value.map_err(|error| Problem::input(format_args!("{name}: {error}")))
}

pub fn parsed<T: FromStr<Err: Display>>(name: &str, text: &str) -> Result<T> {
    named(name, text.parse())
}

pub fn threads(count: i64) -> Result<NonZeroUsize> {
    let count = usize::try_from(count).ok().and_then(NonZeroUsize::new);
    named("threads", count.ok_or("expected at least 1"))
}

pub fn time_limit(seconds: f64) -> Result<Duration> {
    named("time_limit", values::seconds(&seconds.to_string()))
}

pub fn distance(text: &str) -> Result<Number> {
    named("distance", values::distance(text))
}
