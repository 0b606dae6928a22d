//! Claims, and the verifier's verdict on them.

use dispersive_agp::{self as library};
use pyo3::prelude::*;

use super::gallery::{Gallery, Source};
use super::job::Job;
use super::options::{self, is_tiny};
use super::picture::Picture;
use super::reply::{Reply, json};

#[pyclass(frozen, module = "dispersive_agp._native")]
pub struct Claim {
    claim: library::Claim,
    short: bool,
}

#[pymethods]
impl Claim {
    #[new]
    fn new(py: Python<'_>, source: Source) -> PyResult<Self> {
        let short = source.is_short();
        Job::brief(short).run(py, move || {
            let claim = match source {
                Source::Content(bytes) => library::Claim::from_reader(&bytes[..]),
                Source::File(path) if path.is_dir() => library::Claim::read_certificate(path),
                Source::File(path) => library::Claim::read(path),
            }?;
            Ok(Self { claim, short })
        })
    }

    fn model(&self) -> Option<&'static str> {
        self.claim.model().map(library::Model::name)
    }
}

#[pyfunction]
pub fn verify(
    py: Python<'_>,
    gallery: &Gallery,
    claim: &Claim,
    distance: Option<&str>,
) -> PyResult<Reply> {
    let job = Job::brief(claim.short && is_tiny(&gallery.0));
    let (gallery, mut claim) = (gallery.0.clone(), claim.claim.clone());
    claim.at_least = distance.map(options::distance).transpose()?;
    job.run(py, move || {
        claim.guards = claim.guards_in(&gallery);
        let verdict = library::verify(&gallery, &claim)?;
        let text = json(&crate::verify::Report::of(&verdict))?;
        let picture =
            Picture::new(move |to| to.figure(crate::verify::figure(&gallery, &claim, &verdict)));
        Ok((text, picture))
    })
}
