//! Writes the proof of an optimum, in the format of `docs/certificates.md`.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde::Serialize;

use super::context::Context;
use super::geometry::{Geometry, with_geometry};
use super::{Clique, Counting, Explanation, Options, Solution};
use crate::base::atomic::{Staged, cannot_write};
use crate::base::{Error, ErrorKind, Result, Threshold};
use crate::check::{
    BOUND_FILES, COUNT_FILES, Core, Counter, Ladder, Legend, MANIFEST_FILE, Manifest, Order,
    Weighted, Weights,
};
use crate::engine::backend::prove;
use crate::engine::encode::{Auto, Definition, Encoder, Literal, write_dimacs};
use crate::engine::obstruction::Thoroughness;
use crate::engine::{Task, portfolio};
use crate::gallery::{Boundary, Gallery, Vertex};

/// An optimum with everything that it takes to check it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Certificate {
    /// The optimum and its obstruction. Places that were hard to rule out are left in.
    pub explanation: Explanation,
    /// `None` if the run was stopped.
    manifest: Option<Manifest>,
    /// The formulas and their proofs, by name. A bound by counting needs none, and nor does an
    /// unbounded optimum.
    files: Vec<(&'static str, Vec<u8>)>,
}

/// Finds the optimum, and proves it in a form that [`verify_certificate`](crate::verify_certificate)
/// can check without trusting the solver. If the [fewest guards](Options::fewest_guards) are asked
/// for, it proves their number too.
///
/// # Errors
/// As for [`solve`](crate::solve), and if the method is greedy. A run that is stopped is no error,
/// but its solution says so, and it cannot be saved.
pub fn certify(gallery: &Gallery, options: &Options) -> Result<Certificate> {
    with_geometry!(gallery, |geometry| certified(Context::new(gallery, geometry, options, None)?))
}

fn certified<G: Geometry>(mut context: Context<G>) -> Result<Certificate> {
    let gallery = context.gallery;
    let (mut explanation, refuted, hard) = context.explain(Thoroughness::Quick)?;
    let mut files = Vec::new();
    let manifest = context.run(|context| {
        let mut manifest = Manifest::new(gallery.digest());
        let Some(refuted) = refuted else { return Ok(manifest) };
        let (task, control) = (&refuted.task, &context.plan.control.clone());
        manifest.bound = if let Some(counting) = &explanation.counting {
            let legend = context.legend(task, Vec::new());
            manifest.counting = Some(numbered(counting, &legend.variables));
            legend
        } else if hard {
            let mut proof = portfolio::prove(task, control)?;
            context.store(task, std::mem::take(&mut proof.drat), &proof, BOUND_FILES, &mut files)?
        } else {
            let proof = prove(task, &Auto::Proof, control)?;
            context.store(task, proof, &Auto::Proof, BOUND_FILES, &mut files)?
        };
        if let (Some(problem), true) = (&mut context.problem, context.plan.fewest_guards) {
            let task = problem.whole(Threshold::at_least(context.bounds.lower))?;
            let fewer = context.plan.prover.refute_fewer(&task, &context.bounds.guards)?;
            let proof = prove(&task, &fewer, control)?;
            manifest.least_guards =
                Some(context.store(&task, proof, &fewer, COUNT_FILES, &mut files)?);
        }
        Ok(manifest)
    })?;
    let manifest = manifest.map(|manifest| manifest.numbered(&context.plan.restrictions));
    explanation.solution.stopped = manifest.is_none();
    Ok(Certificate { explanation, manifest, files })
}

impl<G: Geometry> Context<'_, G> {
    /// Adds a formula and its refutation to `files`, and returns what its variables mean.
    fn store(
        &self,
        task: &Task,
        proof: Vec<u8>,
        encoder: &dyn Encoder,
        names: [&'static str; 2],
        files: &mut Vec<(&'static str, Vec<u8>)>,
    ) -> Result<Legend> {
        let (mut formula, control) = (Vec::new(), &self.plan.control);
        let definitions = write_dimacs(&mut formula, task, encoder, control, |_| Ok(()))?;
        files.extend(names.into_iter().zip([formula, proof]));
        Ok(self.legend(task, definitions))
    }

    /// The task has its required vertices first, as a legend does.
    fn legend(&self, task: &Task, definitions: Vec<Definition>) -> Legend {
        let required = Vec::from_iter(self.required(task).into_iter().flatten());
        let obstruction = self.rectangles(task).split_off(required.len());
        Legend { required, obstruction, ..variables(self.gallery, task, definitions) }
    }
}

/// The argument with variable numbers for its vertices, which are all among `variables`.
fn numbered(counting: &Counting, variables: &[Vertex]) -> Weights {
    let numbers = BTreeMap::from_iter(variables.iter().zip(1..));
    let clique = |clique: &Clique| Weighted {
        weight: clique.weight,
        variables: clique.vertices.iter().map(|vertex| numbers[vertex]).collect(),
    };
    let cliques = counting.cliques.iter().map(clique).collect();
    Weights { weights: counting.weights.clone(), cliques }
}

fn variables(gallery: &Gallery, task: &Task, definitions: Vec<Definition>) -> Legend {
    let variables = gallery.listed(&task.vertices);
    let mut legend = Legend { variables, ..Legend::default() };
    let number = |literal: Literal| literal.0 as usize;
    let numbers = |literals: Vec<Literal>| literals.into_iter().map(number).collect();
    for definition in definitions {
        match definition {
            Definition::Ladder { watchers, first } => {
                let watchers = watchers.iter().map(|site| site.index() + 1).collect();
                legend.ladders.push(Ladder { watchers, first_variable: number(first) });
            }
            Definition::Order { variable, ladders, direction } => legend.orders.push(Order {
                variable: number(variable),
                ladders,
                along_y: direction == 1,
            }),
            Definition::Counter { inputs, first } => legend
                .counters
                .push(Counter { inputs: numbers(inputs), first_variable: number(first) }),
            Definition::Core { variable, members } => {
                legend.cores.push(Core { variable: number(variable), members: numbers(members) })
            }
        }
    }
    legend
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
        let mut staged = Vec::new();
        for (name, bytes) in &self.files {
            staged.push(Staged::new(&folder.join(name), |out| Ok(out.write_all(bytes)?))?);
        }
        staged.push(Staged::new(&folder.join(MANIFEST_FILE), |out| {
            serde_json::to_writer(&mut *out, &stored).map_err(std::io::Error::from)?;
            Ok(writeln!(out)?)
        })?);
        staged.into_iter().try_for_each(Staged::publish)?;
        let stale = Self::ALL_FILES[1..]
            .iter()
            .filter(|&name| self.files.iter().all(|file| file.0 != *name));
        let mut stale = stale.map(|name| folder.join(name)).filter(|path| path.is_file());
        stale.try_for_each(|path| {
            fs::remove_file(&path).map_err(|cause| cannot_write(&path, cause.into()))
        })
    }

    /// The names of the files that prove an optimum: the result, a formula, and its refutation.
    /// A proof by counting is all in the first.
    pub const FILES: [&str; 3] = [MANIFEST_FILE, BOUND_FILES[0], BOUND_FILES[1]];

    /// The names of all files that [`save`](Self::save) may write or remove.
    pub const ALL_FILES: &[&str] =
        &[MANIFEST_FILE, BOUND_FILES[0], BOUND_FILES[1], COUNT_FILES[0], COUNT_FILES[1]];
}
