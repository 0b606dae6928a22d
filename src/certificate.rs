//! Writes the proof of an optimum, in the format of `docs/certificates.md`.

use std::fs;
use std::path::Path;

use serde::Serialize;

use crate::atomic::{Staged, cannot_write};
use crate::backend::prove;
use crate::check::{FORMULA_FILE, Ladder, MANIFEST_FILE, Manifest, Order, PROOF_FILE};
use crate::encode::{Definition, proof_encoder, write_dimacs};
use crate::error::{Error, ErrorKind, Result};
use crate::explain::{self, Explanation, Thoroughness};
use crate::gallery::Gallery;
use crate::options::Options;
use crate::problem::Task;
use crate::solution::Solution;

/// An optimum with everything that it takes to check it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Certificate {
    /// The optimum and its obstruction. Places that were hard to rule out are left in.
    pub explanation: Explanation,
    /// `None` if the run was stopped.
    manifest: Option<Manifest>,
    /// The formula and its proof. An unbounded optimum needs neither.
    refutation: Option<[Vec<u8>; 2]>,
}

/// Finds the optimum, and proves it in a form that [`verify_certificate`](crate::verify_certificate)
/// can check without trusting the solver.
///
/// # Errors
/// As for [`explain`](crate::explain). A run that is stopped is no error, but its solution says so,
/// and it cannot be saved.
pub fn certify(gallery: &Gallery, options: &Options) -> Result<Certificate> {
    let control = options.control();
    let (explanation, found) = explain::run(gallery, options, None, &control, Thoroughness::Quick)?;
    let mut certificate = Certificate { explanation, manifest: None, refutation: None };
    let Explanation { solution, obstruction, .. } = &certificate.explanation;
    if solution.stopped {
        return Ok(certificate);
    }
    let mut manifest = Manifest {
        gallery_sha256: gallery.digest(),
        obstruction: obstruction.clone(),
        ..Manifest::default()
    };
    if let Some(found) = found {
        let (task, encoder, mut formula) = (&found.task, proof_encoder(&found.task), Vec::new());
        let definitions = write_dimacs(&mut formula, task, encoder, &control, |_| Ok(()));
        match definitions.and_then(|definitions| Ok((definitions, prove(task, encoder, &control)?)))
        {
            Ok((definitions, proof)) => {
                define(&mut manifest, gallery, task, definitions);
                certificate.refutation = Some([formula, proof]);
            }
            Err(error) if error.kind() == ErrorKind::Stopped => {
                certificate.explanation.solution.stopped = true;
                return Ok(certificate);
            }
            Err(error) => return Err(error),
        }
    }
    certificate.manifest = Some(manifest);
    Ok(certificate)
}

fn define(manifest: &mut Manifest, gallery: &Gallery, task: &Task, definitions: Vec<Definition>) {
    manifest.variables = task.vertices.iter().map(|&vertex| gallery.vertex(vertex)).collect();
    for definition in definitions {
        match definition {
            Definition::Ladder { watchers, first } => {
                let watchers = watchers.iter().map(|site| site.index() + 1).collect();
                manifest.ladders.push(Ladder { watchers, first_variable: first.0 as usize });
            }
            Definition::Order { variable, ladders, axis } => {
                manifest.orders.push(Order {
                    variable: variable.0 as usize,
                    ladders,
                    along_y: axis == 1,
                });
            }
        }
    }
}

impl Certificate {
    /// Writes the certificate's files into `folder`, which is made if it is missing.
    ///
    /// An earlier certificate there is replaced once all files are written. Others are left alone.
    ///
    /// # Errors
    /// If the run was stopped, or writing fails.
    pub fn save(&self, folder: impl AsRef<Path>) -> Result<()> {
        #[derive(Serialize)]
        struct Stored<'a> {
            #[serde(flatten)]
            solution: &'a Solution,
            certificate: &'a Manifest,
        }
        let folder = folder.as_ref();
        let unfinished =
            || Error::new(ErrorKind::Stopped, "the run was stopped before it had a certificate");
        let stored = Stored {
            solution: &self.explanation.solution,
            certificate: self.manifest.as_ref().ok_or_else(unfinished)?,
        };
        fs::create_dir_all(folder).map_err(|cause| cannot_write(folder, cause.into()))?;
        let [manifest, formula, proof] = Self::FILES.map(|name| folder.join(name));
        let mut staged = Vec::new();
        for (path, bytes) in [&formula, &proof].into_iter().zip(self.refutation.iter().flatten()) {
            staged.push(Staged::new(path, |out| Ok(out.write_all(bytes)?))?);
        }
        staged.push(Staged::new(&manifest, |out| {
            serde_json::to_writer(&mut *out, &stored).map_err(std::io::Error::from)?;
            Ok(writeln!(out)?)
        })?);
        staged.into_iter().try_for_each(Staged::publish)?;
        let mut stale =
            [formula, proof].into_iter().filter(|path| self.refutation.is_none() && path.is_file());
        stale.try_for_each(|path| {
            fs::remove_file(&path).map_err(|cause| cannot_write(&path, cause.into()))
        })
    }

    /// The names of the files that [`save`](Self::save) writes.
    pub const FILES: [&str; 3] = [MANIFEST_FILE, FORMULA_FILE, PROOF_FILE];
}
