//! Reads a certificate's folder, for the verifier.

use std::path::Path;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::text::{decode, json, read_file, unpacked};
use super::{result, title};
use crate::base::{Error, Result};
use crate::check::{Claim, Declared, MANIFEST_FILE, Manifest, Stored, Verdict, Weights, verify};
use crate::gallery::Gallery;

/// Checks the certificate in `folder`: that its guards are valid, and that none do better.
///
/// # Errors
/// If a file is missing, the JSON is malformed or in a later format, or the gallery is past the
/// verifier's limit. A false certificate is no error: it gives a [`Verdict`] with a
/// [`Fault`](crate::Fault).
pub fn verify_certificate(gallery: &Gallery, folder: impl AsRef<Path>) -> Result<Verdict> {
    // Only lent, as a temporary folder must last until its proof is read.
    verify(gallery, &Claim::read_certificate(folder.as_ref())?)
}

impl Claim {
    /// Reads the result in a certificate's folder. [`verify`] then checks the
    /// folder's proof too, as [`verify_certificate`] does.
    ///
    /// # Errors
    /// As for [`Claim::read`], and if the field `certificate` is malformed or in a later format.
    pub fn read_certificate(folder: impl AsRef<Path>) -> Result<Self> {
        let folder = folder.as_ref().to_owned();
        read_file(&folder.join(MANIFEST_FILE), |file| {
            let bytes = unpacked(file)?;
            let text = title::bare(decode(&bytes)?.into_owned());
            let claim = result::claim(&text)?;
            let stored = Stored { folder, manifest: manifest(&text)?, read };
            // The hash does not tell the models apart, so a proof never leaves its model open.
            let model = Declared(Some(claim.model().unwrap_or_default()));
            Ok(Self { certificate: Some(stored), model, ..claim })
        })
    }
}

fn read(path: &Path) -> Result<String> {
    read_file(path, |file| Ok(decode(&unpacked(file)?)?.into_owned()))
}

/// The field `certificate` in the text of a result. Its version is judged before anything else.
fn manifest(text: &str) -> Result<Manifest> {
    #[derive(Deserialize)]
    struct Outer<'a> {
        #[serde(borrow)]
        certificate: &'a RawValue,
    }
    #[derive(Deserialize)]
    struct Version {
        format: u64,
    }
    #[derive(Deserialize)]
    struct Counted {
        counting: Weights,
    }
    #[derive(Deserialize)]
    struct MaybeCounted {
        counting: Option<Weights>,
    }
    let written = json::parse::<Outer>(text, text)?.certificate.get();
    let Version { format } = json::parse(text, written)?;
    let counting = match format {
        Manifest::BY_FORMULA => None,
        Manifest::BY_COUNTING => Some(json::parse::<Counted>(text, written)?.counting),
        Manifest::RESTRICTED => json::parse::<MaybeCounted>(text, written)?.counting,
        _ => {
            return Err(Error::unsupported(format!(
                "the certificate is in format {format}, and this version reads only formats 1 to 3"
            )));
        }
    };
    // Exact numbers cannot be read through a flattened field.
    Ok(Manifest { bound: json::parse(text, written)?, counting, ..json::parse(text, written)? })
}
