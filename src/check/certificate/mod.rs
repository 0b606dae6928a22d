//! Checks a proof of optimality, trusting nothing in it.
//!
//! Suppose that some guard set were more dispersed. The manifest would then give every variable a
//! value. Each clause is shown to hold under those values, and the proof that no values satisfy all
//! clauses is replayed. So there is no such guard set. A second formula does the same for a set that
//! is as dispersed, and has fewer guards.
//!
//! In format 2, a counting argument takes the place of the first formula. In format 3, only the
//! guard sets that obey the result's restrictions are supposed.

mod clauses;
mod count;
mod facts;
mod lines;
mod manifest;
mod proof;
mod propagation;

use std::path::{Path, PathBuf};

pub(crate) use manifest::{
    BOUND_FILES, COUNT_FILES, Core, Counter, Ladder, Legend, MANIFEST_FILE, Manifest, Order,
    Weighted, Weights,
};

use super::counting::Counting;
use super::fixed::Fixed;
use super::geometry::Geometry;
use super::{Claim, Fault, Halt, Verdict};
use crate::base::{Error, Result, Threshold};
use crate::gallery::Gallery;
use facts::{Facts, Located};
use propagation::Clauses;

/// What a certificate adds to a claim.
#[derive(Clone, Debug)]
pub(crate) struct Stored {
    pub folder: PathBuf,
    pub manifest: Manifest,
    /// Fetches the text of a formula or a proof, which is only needed once the guards have passed.
    pub read: fn(&Path) -> Result<String>,
}

impl PartialEq for Stored {
    fn eq(&self, other: &Self) -> bool {
        self.folder == other.folder && self.manifest == other.manifest
    }
}

impl Eq for Stored {}

/// What is wrong with the claim's certificate, if it has one, before any geometry is looked at.
pub(super) fn misfit(gallery: &Gallery, claim: &Claim) -> Option<Fault> {
    let manifest = &claim.certificate.as_ref()?.manifest;
    if manifest.gallery_sha256 != gallery.digest() {
        return Some(Fault::OtherDigest);
    }
    if (manifest.format == Manifest::RESTRICTED) == claim.restrictions.is_empty() {
        let (format, restrictions) = (manifest.format, &claim.restrictions);
        let reason = format!(
            "is in format {format}, and the result has {restrictions}; format 3, and no other, is \
             for restrictions"
        );
        return Some(Fault::contradiction("certificate", reason));
    }
    (!claim.optimal).then_some(Fault::NotCalledOptimal)
}

/// Checks the proofs against the exact dispersion that the guards have `reached`.
pub(super) fn check<G: Geometry>(
    geometry: &G,
    fixed: &Fixed,
    claim: &Claim,
    Stored { folder, manifest, read }: &Stored,
    reached: &G::Length,
    verdict: &mut Verdict,
) -> Result<()> {
    let files = |names: [&'static str; 2]| {
        let [formula, proof] = names.map(|name| read(&folder.join(name)));
        Ok::<_, Error>([(names[0], formula?), (names[1], proof?)])
    };
    let [better, as_good] =
        [true, false].map(|strict| Threshold { distance: reached.clone(), strict });
    let checked = match &manifest.counting {
        Some(weights) => outweigh(geometry, fixed, &manifest.bound, weights, better),
        None => {
            let files = files(BOUND_FILES)?;
            Facts::new(geometry, fixed, &manifest.bound, better)
                .and_then(|facts| refute(&facts, &files, |_| false))
        }
    };
    verdict.fault = checked.err().map(Halt::fault).transpose()?;
    if let (None, Some(legend), Some(least)) =
        (&verdict.fault, &manifest.least_guards, claim.least_guards)
    {
        let files = files(COUNT_FILES)?;
        let checked = Facts::new(geometry, fixed, legend, as_good).and_then(|facts| {
            refute(&facts, &files, |clause| count::follows(&facts, clause, least))
        });
        match checked.err().map(Halt::fault).transpose()? {
            None => verdict.proved("least_guards"),
            Some(cause) => verdict.fault = Some(Fault::FalseCount { cause: Box::new(cause) }),
        }
    }
    Ok(())
}

/// Checks a counting argument against guards that meet `reach`.
fn outweigh<G: Geometry>(
    geometry: &G,
    fixed: &Fixed,
    legend: &Legend,
    Weights { weights, cliques }: &Weights,
    reach: Threshold<G::Length>,
) -> Result<(), Halt> {
    let Located { vertices, watchers, .. } = &Located::new(geometry, fixed, legend)?;
    let located = |(clique, listed): (usize, &Weighted)| {
        let vertex = |variable: &usize| {
            vertices.get(variable.wrapping_sub(1)).copied().ok_or_else(|| {
                let reason = format!("clique {clique} lists {variable}, which is not a variable");
                Fault::false_counting(reason, None)
            })
        };
        Ok((listed.weight, listed.variables.iter().map(vertex).collect::<Result<_, Fault>>()?))
    };
    let cliques = cliques.iter().enumerate().map(located).collect::<Result<_, Fault>>()?;
    Counting { watchers, weights, cliques }.check(geometry, reach).map(drop)
}

/// Replays a proof, from clauses that follow from the gallery or are `also_true`.
fn refute(
    facts: &Facts,
    [(formula_file, formula), (proof_file, proof)]: &[(&'static str, String); 2],
    also_true: impl Fn(&[i32]) -> bool,
) -> Result<(), Halt> {
    let mut known = Clauses::new(facts.meanings.len());
    for (line, clause) in lines::formula(formula_file, formula, facts.meanings.len())? {
        if !(also_true(&clause) || clauses::follows(facts, &clause)) {
            return Err(Fault::FalseClause { line }.into());
        }
        known.add(&clause);
    }
    lines::check_header(formula_file, formula, facts.meanings.len())?;
    proof::check(known, facts.meanings.len(), proof_file, proof)
}
