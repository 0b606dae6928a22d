//! The search for a gadget's shape.

use dispersive_agp::gadget::Design;
use pyo3::prelude::*;

use super::gallery::Source;
use super::job::Job;
use super::options;
use super::reply::json;

#[pyfunction]
pub fn design(
    py: Python<'_>,
    source: Source,
    seed: u64,
    pinches: bool,
    holes: usize,
    time_limit: f64,
    threads: Option<i64>,
) -> PyResult<String> {
    let (limit, threads) = (options::time_limit(time_limit)?, threads.map(options::threads));
    let (job, threads) = (Job::default(), threads.transpose()?);
    let cancel = job.cancel.clone();
    job.run(py, move || {
        let design = match source {
            Source::Content(bytes) => Design::from_reader(&bytes[..]),
            Source::File(path) => Design::read(path),
        }?;
        let design = design.seed(seed).pinches(pinches).holes(holes).time_limit(limit);
        let design = threads.into_iter().fold(design.cancelled_by(&cancel), Design::threads);
        json(&design.run(|_, _| ())?)
    })
}
