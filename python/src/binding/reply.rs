//! A result: its JSON, and a picture that is drawn only on demand.

use std::sync::Arc;

use dispersive_agp::Error;
use pyo3::prelude::*;
use serde::Serialize;

use super::error::{Problem, Result};
use super::job::Job;
use crate::exit::Kind;

pub type Reply = (String, Picture);

type Writer = dyn Fn(&mut Vec<u8>) -> std::result::Result<(), Error> + Send + Sync;

#[pyclass(frozen, module = "dispersive_agp._native")]
pub struct Picture(Arc<Writer>);

#[pymethods]
impl Picture {
    pub fn __call__(&self, py: Python<'_>) -> PyResult<String> {
        let write = self.0.clone();
        Job::default().run(py, move || written(|out| write(out)))
    }
}

impl Picture {
    pub fn new(
        write: impl Fn(&mut Vec<u8>) -> std::result::Result<(), Error> + Send + Sync + 'static,
    ) -> Self {
        Self(Arc::new(write))
    }
}

/// The document as the program prints it.
pub fn json(value: &impl Serialize) -> Result<String> {
    Ok(serde_json::to_string(value)? + "\n")
}

pub fn written(
    write: impl FnOnce(&mut Vec<u8>) -> std::result::Result<(), Error>,
) -> Result<String> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    String::from_utf8(bytes).map_err(|error| Problem::of(Kind::Internal, error))
}
