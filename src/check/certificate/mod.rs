//! Checks a proof of optimality, trusting nothing in it.
//!
//! Suppose that some guard set were more dispersed. The manifest would then give every variable a
//! value. Each clause is shown to hold under those values, and the proof that no values satisfy all
//! clauses is replayed. So there is no such guard set.

#![allow(clippy::result_large_err, reason = "a fault ends the check, so it is moved once")]

mod clauses;
mod facts;
mod lines;
mod manifest;
mod proof;

use std::fs::File;
use std::path::Path;

pub(crate) use manifest::{FORMULA_FILE, Ladder, MANIFEST_FILE, Manifest, Order, PROOF_FILE};

use super::strips::Strips;
use super::{Claim, Fault, Verdict};
use crate::error::{Error, Result};
use crate::formats;
use crate::gallery::Gallery;
use crate::number::Number;
use facts::Facts;
use proof::Replay;

/// Checks the certificate in `folder`: that its guards are valid, and that none do better.
///
/// # Errors
/// If a file is missing, the JSON is malformed or in a later format, or the gallery is past the
/// verifier's limit. A false certificate is no error: it gives a [`Verdict`] with a [`Fault`].
pub fn verify_certificate(gallery: &Gallery, folder: impl AsRef<Path>) -> Result<Verdict> {
    let folder = folder.as_ref();
    let (claim, manifest) =
        read(folder, MANIFEST_FILE, |text| Ok((text.parse::<Claim>()?, Manifest::parse(text)?)))?;
    if manifest.gallery_sha256 != gallery.digest() {
        return Ok(Verdict::rejected(Fault::OtherDigest));
    }
    if !claim.optimal {
        return Ok(Verdict::rejected(Fault::NotCalledOptimal));
    }
    let strips = Strips::new(gallery)?;
    let verdict = super::judge(&strips, &claim)?;
    let fault = match (&verdict.fault, verdict.dispersion.finite()) {
        (None, Some(dispersion)) => {
            let [formula, proof] = [FORMULA_FILE, PROOF_FILE]
                .map(|name| read(folder, name, |text| Ok(text.to_owned())));
            refute(&strips, &manifest, dispersion, &formula?, &proof?).err()
        }
        _ => verdict.fault.clone(),
    };
    Ok(Verdict { optimal: fault.is_none(), fault, ..verdict })
}

fn read<T>(folder: &Path, name: &str, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
    let path = folder.join(name);
    let read = || parse(&formats::decode(&formats::unpacked(File::open(&path)?)?)?);
    read().map_err(|error: Error| error.at(path.display()))
}

fn refute(
    strips: &Strips,
    manifest: &Manifest,
    dispersion: Number,
    formula: &str,
    proof: &str,
) -> Result<(), Fault> {
    let facts = Facts::new(strips, manifest, dispersion)?;
    let mut replay = Replay::new(facts.meanings.len());
    for (line, clause) in lines::formula(formula, facts.meanings.len())? {
        if !clauses::follows(&facts, &clause) {
            return Err(Fault::FalseClause { line });
        }
        replay.add(clause);
    }
    lines::check_header(formula, facts.meanings.len())?;
    replay.check(proof)
}
