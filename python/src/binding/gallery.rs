//! Galleries in and out.

use std::path::PathBuf;

use dispersive_agp::{self as library, Claim, Figure, Model, Number, ReadOptions, Snap, convert};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use super::error::{Problem, Result};
use super::job::Job;
use super::options::{is_tiny, parsed};
use super::picture::Picture;
use super::reply::{json, written};

/// So little text is read in no time, unless it is packed.
const SHORT: usize = 4096;

/// The content of a file, or its path.
#[derive(FromPyObject)]
pub enum Source {
    Content(PyBackedBytes),
    File(PathBuf),
}

impl Source {
    pub fn is_short(&self) -> bool {
        matches!(self, Self::Content(bytes) if bytes.len() <= SHORT && bytes.is_ascii())
    }
}

#[pyclass(frozen, module = "dispersive_agp._native")]
pub struct Gallery(pub library::Gallery);

/// An empty `snap` asks for the default tolerance.
#[pyfunction]
pub fn read(
    py: Python<'_>,
    source: Source,
    model: Option<&str>,
    format: Option<&str>,
    snap: Option<&str>,
    invert: bool,
) -> PyResult<Gallery> {
    let mut options = ReadOptions::default();
    options.model = model_named(model)?;
    options.format = format.map(|name| parsed("format", name)).transpose()?;
    options.snap = match snap {
        None => None,
        Some("") => Some(Snap::Slight),
        Some(tolerance) => Some(Snap::Within(parsed("snap", tolerance)?)),
    };
    options.invert = invert;
    Job::brief(source.is_short()).run(py, move || {
        Ok(Gallery(match source {
            Source::Content(bytes) => library::Gallery::from_reader(&bytes[..], &options),
            Source::File(path) => library::Gallery::read_with(path, &options),
        }?))
    })
}

#[pyfunction]
pub fn from_rings(
    py: Python<'_>,
    rings: Vec<Vec<[String; 2]>>,
    model: Option<&str>,
) -> PyResult<Gallery> {
    let model = model_named(model)?;
    let length: usize = rings.iter().flatten().flatten().map(String::len).sum();
    Job::brief(length <= SHORT).run(py, move || {
        let point = |[x, y]: &[String; 2]| Ok([Number::parse_long(x)?, Number::parse_long(y)?]);
        let ring = |ring: &Vec<_>| ring.iter().map(point).collect::<Result<Vec<_>>>();
        let rings = rings.iter().map(ring).collect::<Result<Vec<_>>>()?;
        Ok(Gallery(library::Gallery::from_rings_in(model, rings)?))
    })
}

fn model_named(name: Option<&str>) -> Result<Model> {
    name.map_or(Ok(Model::default()), |name| parsed("model", name))
}

impl Gallery {
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&library::Gallery) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let gallery = self.0.clone();
        Job::brief(is_tiny(&gallery)).run(py, move || work(&gallery))
    }
}

#[pymethods]
impl Gallery {
    fn model(&self) -> &'static str {
        self.0.model().name()
    }

    fn vertex_count(&self) -> usize {
        self.0.vertices().len()
    }

    fn y_grows_down(&self) -> bool {
        self.0.y_grows_down()
    }

    fn notices(&self) -> Vec<String> {
        let snapped = self.0.snapped().map(|snapped| snapped.to_string());
        self.0.notices().iter().cloned().chain(snapped).collect()
    }

    fn in_model(&self, py: Python<'_>, model: &str) -> PyResult<Self> {
        let model = parsed("model", model)?;
        self.run(py, move |gallery| Ok(Self(gallery.in_model(model)?)))
    }

    fn vertices(&self, py: Python<'_>) -> PyResult<String> {
        self.run(py, |gallery| json(&Vec::from_iter(gallery.vertices())))
    }

    fn rings(&self, py: Python<'_>) -> PyResult<String> {
        self.run(py, |gallery| json(&gallery.rings()))
    }

    fn info(&self, py: Python<'_>) -> PyResult<String> {
        self.run(py, |gallery| json(&gallery.info()))
    }

    fn convert(&self, py: Python<'_>, to: &str) -> PyResult<String> {
        let format = parsed("to", to)?;
        self.run(py, move |gallery| written(|out| convert(gallery, format, out)))
    }

    /// Draws the gallery, with the guards of a `result`.
    fn draw(&self, result: Option<&str>, caption: String) -> PyResult<Picture> {
        let claim = result.map(str::parse::<Claim>).transpose().map_err(Problem::from)?;
        let (gallery, guards) = (self.0.clone(), claim.unwrap_or_default().guards);
        Ok(Picture::new(move |to| {
            to.figure(Figure::new(&gallery).caption(&caption).guards(&guards))
        }))
    }
}
