//! A picture that is drawn only on demand, in any format.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dispersive_agp::plot::Plot;
use dispersive_agp::{Error, Figure, FigureFormat, Panels};
use pyo3::prelude::*;

use super::error::Problem;
use super::job::Job;
use super::options::parsed;
use super::reply::written;

type Drawn = Result<(), Error>;

/// How a picture is wanted, and where.
pub struct Request<'a> {
    format: FigureFormat,
    plain: bool,
    target: Target<'a>,
}

enum Target<'a> {
    Text(&'a mut Vec<u8>),
    File(&'a Path),
}

impl Request<'_> {
    pub fn figure(self, figure: Figure) -> Drawn {
        let figure = figure.plain(self.plain);
        match self.target {
            Target::Text(out) => figure.write_as(self.format, out),
            Target::File(path) => figure.save_as(self.format, path),
        }
    }

    pub fn panels(self, panels: Panels) -> Drawn {
        let panels = panels.plain(self.plain);
        match self.target {
            Target::Text(out) => panels.write_as(self.format, out),
            Target::File(path) => panels.save_as(self.format, path),
        }
    }

    /// A plot has no plain style, as it cannot be read without axes and legend.
    pub fn plot(self, plot: Plot) -> Drawn {
        match self.target {
            Target::Text(out) => plot.write_as(self.format, out),
            Target::File(path) => plot.save_as(self.format, path),
        }
    }
}

#[pyclass(frozen, module = "dispersive_agp._native")]
pub struct Picture(Arc<dyn Fn(Request) -> Drawn + Send + Sync>);

impl Picture {
    pub fn new(draw: impl Fn(Request) -> Drawn + Send + Sync + 'static) -> Self {
        Self(Arc::new(draw))
    }
}

#[pymethods]
impl Picture {
    fn text(&self, py: Python<'_>, format: &str, plain: bool) -> PyResult<String> {
        let (draw, format) = (self.0.clone(), parsed("format", format)?);
        Job::default().run(py, move || {
            written(|out| draw(Request { format, plain, target: Target::Text(out) }))
        })
    }

    fn save(&self, py: Python<'_>, path: PathBuf, format: &str, plain: bool) -> PyResult<()> {
        let (draw, format) = (self.0.clone(), parsed("format", format)?);
        Job::default()
            .run(py, move || Ok(draw(Request { format, plain, target: Target::File(&path) })?))
    }
}

#[pyfunction]
pub fn figure_formats() -> Vec<&'static str> {
    FigureFormat::ALL.iter().map(|format| format.name()).collect()
}

/// The format that the extension of `path` names.
#[pyfunction]
pub fn figure_format(path: PathBuf) -> PyResult<&'static str> {
    Ok(FigureFormat::of_path(path).map_err(Problem::from)?.name())
}
