//! Gadgets, the lemmas about them, and the reduction.

use std::sync::Arc;

use dispersive_agp::Solution;
use dispersive_agp::gadget::{Gadget, Lemma};
use dispersive_agp::reduction::{self, Formula};
use pyo3::prelude::*;
use serde::Serialize;

use super::error::Problem;
use super::gallery::{Gallery, Source};
use super::job::Job;
use super::options::{self, Options};
use super::reply::{Picture, Reply, json};
use crate::answer;
use crate::output::Partial;

#[pyfunction]
pub fn gadget(
    py: Python<'_>,
    source: Source,
    distance: &str,
    limit: usize,
    options: &Options,
) -> PyResult<(Gallery, Reply)> {
    let distance = options::distance(distance)?;
    options.run(py, move |options| {
        let gadget = match source {
            Source::Content(bytes) => Gadget::from_reader(&bytes[..]),
            Source::File(path) => Gadget::read(path),
        }?;
        let table = gadget.table(distance, limit, options)?;
        let (gallery, text) = (gadget.gallery().clone(), json(&Partial::new(&table, false))?);
        let picture = Picture::new(move |out| crate::gadget::panels(&gadget, &table).write(out));
        Ok((Gallery(gallery), (text, picture)))
    })
}

/// Each lemma's name and statement.
#[pyfunction]
pub fn lemmas() -> Vec<(&'static str, &'static str)> {
    Lemma::ALL.iter().map(|lemma| (lemma.name, lemma.statement)).collect()
}

/// The name of each gadget that the lemma speaks of, with what it breaks.
#[pyfunction]
pub fn check_lemma(py: Python<'_>, name: &str, options: &Options) -> PyResult<String> {
    let lemma = Lemma::ALL.iter().find(|lemma| lemma.name == name);
    let lemma = lemma.ok_or_else(|| Problem::input(format_args!("there is no lemma `{name}`")))?;
    options.run(py, move |options| {
        let mut checked = Vec::new();
        for (name, gadget) in lemma.gadgets() {
            checked.push((name, lemma.check(&gadget, options)?));
        }
        json(&checked)
    })
}

#[pyclass(frozen, module = "dispersive_agp._native")]
pub struct Reduction(Arc<(Formula, reduction::Reduction)>);

#[pymethods]
impl Reduction {
    #[new]
    fn new(
        py: Python<'_>,
        source: Source,
        variant: &str,
        order: Option<Vec<usize>>,
    ) -> PyResult<Self> {
        let variant = options::parsed("variant", variant)?;
        Job::default().run(py, move || {
            let formula = match source {
                Source::Content(bytes) => Formula::from_reader(&bytes[..]),
                Source::File(path) => Formula::read(path),
            }?;
            let reduction =
                reduction::Reduction::with_variant(&formula, variant, order.as_deref())?;
            Ok(Self(Arc::new((formula, reduction))))
        })
    }

    fn formula(&self) -> String {
        self.0.0.to_string()
    }

    fn distance(&self) -> i64 {
        self.0.1.distance()
    }

    fn gallery(&self) -> Gallery {
        Gallery(self.0.1.gallery().clone())
    }

    fn draw(&self, py: Python<'_>) -> PyResult<String> {
        let shared = self.0.clone();
        Picture::new(move |out| shared.1.figure().write(out)).__call__(py)
    }

    fn solve(&self, py: Python<'_>, options: &Options) -> PyResult<Reply> {
        let this = Self(self.0.clone());
        options.run(py, move |options| {
            let found = this.0.1.solve(options)?;
            Ok((json(&found)?, this.drawn(found.solution)))
        })
    }

    fn fix(&self, py: Python<'_>, assignment: Vec<bool>, options: &Options) -> PyResult<Reply> {
        #[derive(Serialize)]
        struct Fixed<'a> {
            #[serde(flatten)]
            solution: &'a Solution,
            distance: i64,
            assignment: Vec<bool>,
            violated_clauses: Vec<usize>,
        }
        let this = Self(self.0.clone());
        options.run(py, move |options| {
            let (formula, reduction) = &*this.0;
            let solution = reduction.solve_fixed(&assignment, options)?;
            let violated_clauses = formula.violated(&assignment)?.iter().map(|at| at + 1).collect();
            let distance = reduction.distance();
            let text =
                json(&Fixed { solution: &solution, distance, assignment, violated_clauses })?;
            Ok((text, this.drawn(solution)))
        })
    }
}

impl Reduction {
    fn drawn(self, solution: Solution) -> Picture {
        Picture::new(move |out| {
            self.0.1.figure().caption(answer::bounds(&solution)).guards(&solution.guards).write(out)
        })
    }
}
