//! Errors on their way to Python.

use std::error::Error as _;
use std::fmt::Display;
use std::io;

use dispersive_agp::Error;
use pyo3::prelude::*;

use crate::exit::{Failure, Kind};

/// An error that any thread can make. `_errors.py` chooses its exception.
pub struct Problem {
    failure: Failure,
    errno: Option<i32>,
}

pub type Result<T> = std::result::Result<T, Problem>;

impl Problem {
    pub fn of(kind: Kind, message: impl Display) -> Self {
        Failure::of(kind, message).into()
    }

    pub fn input(message: impl Display) -> Self {
        Self::of(Kind::Input, message)
    }
}

impl From<Failure> for Problem {
    fn from(failure: Failure) -> Self {
        Self { failure, errno: None }
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        let cause = error.source().and_then(|cause| cause.downcast_ref::<io::Error>());
        Self { errno: cause.and_then(io::Error::raw_os_error), failure: error.into() }
    }
}

impl From<serde_json::Error> for Problem {
    fn from(error: serde_json::Error) -> Self {
        Self::of(Kind::Internal, error)
    }
}

impl From<Problem> for PyErr {
    fn from(Problem { failure, errno }: Problem) -> Self {
        Python::attach(|py| {
            let failure = serde_json::to_string(&failure).unwrap_or_default();
            let errors = py.import("dispersive_agp._errors");
            let made = errors.and_then(|errors| errors.call_method1("exception", (failure, errno)));
            made.map_or_else(|error| error, Self::from_value)
        })
    }
}
