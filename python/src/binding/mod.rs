//! What Python calls. `dispersive_agp/_native.pyi` has the signatures.

mod design;
mod error;
mod gallery;
mod generate;
mod hardness;
mod job;
mod options;
mod picture;
mod reply;
mod solve;
mod verify;

use std::ffi::OsString;
use std::path::PathBuf;

use pyo3::prelude::*;

/// Runs the command line `words`, and ends the process. `program` is the file that starts it again.
#[pyfunction]
fn run_command(py: Python<'_>, program: PathBuf, words: Vec<OsString>) {
    _ = crate::bench::PROGRAM.set(program);
    py.detach(|| std::process::exit(crate::run(&words) as i32))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        design::design,
        gallery::{Gallery, from_rings, read},
        generate::{generate, generate_formula},
        hardness::{Reduction, check_lemma, explain_case, gadget, lemmas},
        options::Options,
        picture::{Picture, figure_format, figure_formats},
        run_command,
        solve::{decide, encode, explain, guard_sets, solve, tradeoff},
        verify::{Claim, verify},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
