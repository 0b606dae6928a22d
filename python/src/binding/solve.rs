//! The questions that the solver answers.

use std::ops::ControlFlow;
use std::path::PathBuf;

use dispersive_agp::{self as library, Solution, Vertex};
use pyo3::prelude::*;
use serde::Serialize;

use super::error::{Problem, Result};
use super::gallery::Gallery;
use super::options::{self, Options};
use super::picture::Picture;
use super::reply::{Reply, json, written};
use crate::{destination, exact, picture};

pub fn drawn(gallery: &library::Gallery, solution: Solution) -> Picture {
    let gallery = gallery.clone();
    Picture::new(move |to| to.figure(picture::of_solution(&gallery, &solution)))
}

/// What the guards of an explanation cannot be.
pub fn apart(distance: Option<library::Number>, solution: &Solution) -> String {
    distance.map_or_else(|| exact::beyond(solution), |it| format!("at least {it} apart"))
}

fn reply(gallery: &library::Gallery, solution: Solution) -> Result<Reply> {
    Ok((json(&solution)?, drawn(gallery, solution)))
}

#[pyfunction]
pub fn solve(
    py: Python<'_>,
    gallery: &Gallery,
    certificate: Option<PathBuf>,
    options: &Options,
) -> PyResult<Reply> {
    options.run_on(py, &gallery.0, move |gallery, options| {
        let Some(folder) = certificate else {
            return reply(gallery, library::solve(gallery, options)?);
        };
        destination::check_certificate(&folder)?;
        let found = library::certify(gallery, options)?;
        if !found.explanation.solution.stopped {
            found.save(folder)?;
        }
        reply(gallery, found.explanation.solution)
    })
}

#[pyfunction]
pub fn decide(
    py: Python<'_>,
    gallery: &Gallery,
    distance: &str,
    options: &Options,
) -> PyResult<Reply> {
    let distance = options::distance(distance)?;
    options.run_on(py, &gallery.0, move |gallery, options| {
        reply(gallery, library::decide(gallery, distance, options)?)
    })
}

#[pyfunction]
pub fn explain(
    py: Python<'_>,
    gallery: &Gallery,
    distance: Option<&str>,
    options: &Options,
) -> PyResult<Reply> {
    let distance = distance.map(options::distance).transpose()?;
    options.run_on(py, &gallery.0, move |gallery, options| {
        let found = match distance {
            Some(distance) => library::explain_distance(gallery, distance, options),
            None => library::explain(gallery, options),
        }?;
        let (text, gallery) = (json(&found)?, gallery.clone());
        let apart = apart(distance, &found.solution);
        let picture =
            Picture::new(move |to| to.figure(picture::of_explanation(&gallery, &found, &apart)));
        Ok((text, picture))
    })
}

#[pyfunction]
pub fn tradeoff(py: Python<'_>, gallery: &Gallery, options: &Options) -> PyResult<Reply> {
    let gallery = gallery.0.clone();
    options.run(py, move |options| {
        let found = library::tradeoff(&gallery, options)?;
        Ok((json(&found)?, Picture::new(move |to| to.plot(crate::tradeoff::plot(&found.points)))))
    })
}

#[pyfunction]
pub fn guard_sets(
    py: Python<'_>,
    gallery: &Gallery,
    distance: &str,
    limit: usize,
    options: &Options,
) -> PyResult<Reply> {
    #[derive(Serialize)]
    struct Listed<'a> {
        guard_sets: Vec<Vec<Vertex>>,
        capped: bool,
        #[serde(flatten)]
        solution: &'a Solution,
    }
    let (gallery, distance) = (gallery.0.clone(), options::distance(distance)?);
    options.run(py, move |options| {
        let (mut guard_sets, mut capped) = (Vec::new(), false);
        let solution = library::guard_sets(&gallery, distance, options, |guards| {
            capped = guard_sets.len() == limit;
            if capped {
                return ControlFlow::Break(());
            }
            guard_sets.push(guards.to_vec());
            ControlFlow::Continue(())
        })?;
        Ok((json(&Listed { guard_sets, capped, solution: &solution })?, drawn(&gallery, solution)))
    })
}

#[pyfunction]
pub fn encode(
    py: Python<'_>,
    gallery: &Gallery,
    distance: &str,
    to: String,
    options: &Options,
) -> PyResult<String> {
    let distance = options::distance(distance)?;
    options.run_on(py, &gallery.0, move |gallery, options| match &*to {
        "dimacs" => written(|out| library::export_dimacs(gallery, distance, options, out)),
        "lp" => written(|out| library::export_lp(gallery, distance, options, out)),
        "json" => json(&library::instance(gallery, distance, options)?),
        _ => Err(Problem::input(format_args!("to: `{to}` is not dimacs, lp or json"))),
    })
}
