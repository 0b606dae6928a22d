//! Gadgets, the lemmas about them, and the reduction.

use std::sync::Arc;

use dispersive_agp::Solution;
use dispersive_agp::gadget::{Gadget, Lemma};
use dispersive_agp::reduction::{self, Formula, SiteLemma};
use pyo3::prelude::*;
use serde::Serialize;

use super::error::{Problem, Result};
use super::gallery::{Gallery, Source};
use super::job::Job;
use super::options::{self, Options};
use super::picture::Picture;
use super::reply::{Reply, json};
use super::solve::apart;
use crate::case::OfCase;
use crate::gadget::{joined, panels};
use crate::output::Partial;
use crate::{answer, picture};

fn read_gadget(source: Source) -> Result<Gadget> {
    Ok(match source {
        Source::Content(bytes) => Gadget::from_reader(&bytes[..]),
        Source::File(path) => Gadget::read(path),
    }?)
}

#[pyfunction]
pub fn gadget(
    py: Python<'_>,
    source: Source,
    distance: Option<&str>,
    limit: usize,
    options: &Options,
) -> PyResult<(Gallery, Reply)> {
    let distance = distance.map(options::distance).transpose()?;
    options.run(py, move |options| {
        let gadget = read_gadget(source)?;
        let distance = distance.or(gadget.distance()).unwrap_or(5.into());
        let table = gadget.table(distance, limit, options)?;
        let (gallery, text) = (gadget.gallery().clone(), json(&Partial::new(&table, false))?);
        Ok((Gallery(gallery), (text, Picture::new(move |to| to.panels(panels(&gadget, &table))))))
    })
}

#[pyfunction]
pub fn explain_case(
    py: Python<'_>,
    source: Source,
    fed: &str,
    distance: Option<&str>,
    options: &Options,
) -> PyResult<Reply> {
    let mut fed = options::named("fed", crate::case::fed(fed))?.0;
    fed.sort_unstable();
    fed.dedup();
    let distance = distance.map(options::distance).transpose()?;
    options.run(py, move |options| {
        let gadget = read_gadget(source)?;
        let found = gadget.explain(&fed, distance, options)?;
        let text = json(&OfCase { result: &found, fed: &fed })?;
        let apart = format!("{} with {} fed", apart(distance, &found.solution), joined(&fed, " "));
        let picture = Picture::new(move |to| {
            to.figure(gadget.mark(picture::of_explanation(gadget.gallery(), &found, &apart), &fed))
        });
        Ok((text, picture))
    })
}

/// Each lemma's name and statement.
#[pyfunction]
pub fn lemmas() -> Vec<(&'static str, &'static str)> {
    let of_sites = SiteLemma::ALL.iter().map(|lemma| (lemma.name, lemma.statement));
    Lemma::ALL.iter().map(|lemma| (lemma.name, lemma.statement)).chain(of_sites).collect()
}

/// For each gadget or site that the lemma speaks of: its name, whether it holds, and what it breaks.
#[pyfunction]
pub fn check_lemma(py: Python<'_>, name: String, options: &Options) -> PyResult<String> {
    options.run(py, move |options| {
        let mut checked = Vec::new();
        if let Some(lemma) = Lemma::ALL.iter().find(|lemma| lemma.name == name) {
            for (name, gadget) in lemma.gadgets() {
                let broken = lemma.check(&gadget, options)?;
                checked.push((name, broken.is_empty(), broken));
            }
        } else if let Some(lemma) = SiteLemma::ALL.iter().find(|lemma| lemma.name == name) {
            for case in lemma.cases() {
                let holds = case.holds(SiteLemma::DISTANCE, options)?;
                checked.push((case.name, holds, Vec::new()));
            }
        } else {
            return Err(Problem::input(format_args!("there is no lemma `{name}`")));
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

    fn draw(&self) -> Picture {
        let shared = self.0.clone();
        Picture::new(move |to| to.figure(shared.1.figure()))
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
        Picture::new(move |to| {
            to.figure(self.0.1.figure().caption(answer::bounds(&solution)).guards(&solution.guards))
        })
    }
}
