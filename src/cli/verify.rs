//! `dagp verify`.

use std::path::PathBuf;

use clap::Args;
use dispersive_agp::{
    Certificate, Claim, Dispersion, Figure, Gallery, Number, Verdict, verify, verify_certificate,
};
use serde::Serialize;

use crate::exit::{Exit, Failure, Result};
use crate::input::{Input, in_standard_input, is_standard_input};
use crate::output::{Output, Versioned, counted};
use crate::picture::Picture;
use crate::values;

/// Check a guard set or a certificate against the definitions, independently of the solver
#[derive(Args)]
#[command(
    after_help = "Example:\n  dagp solve instances/three.txt --json | dagp verify instances/three.txt -"
)]
pub struct Verify {
    #[command(flatten)]
    input: Input,
    /// A result of solve or decide, a certificate's folder, or {"guards": [[x, y], ...]}; - for standard input
    result: PathBuf,
    /// Also require this distance between the guards
    #[arg(long, value_name = "L", value_parser = values::distance, allow_hyphen_values = true)]
    distance: Option<Number>,
    #[command(flatten)]
    picture: Picture,
}

#[derive(Serialize)]
struct Report<'a> {
    valid: bool,
    /// The fault, in a sentence.
    reason: Option<String>,
    #[serde(flatten)]
    verdict: &'a Verdict,
}

impl Verify {
    pub fn run(self, output: Output) -> Result<Exit> {
        if is_standard_input(&self.input.file) && is_standard_input(&self.result) {
            return Err(Failure::new("the gallery and the result cannot both be standard input"));
        }
        let [manifest, formula, proof] = Certificate::FILES.map(|name| self.result.join(name));
        self.picture.check(&[&self.input.file, &self.result, &manifest, &formula, &proof], None)?;
        let gallery = self.input.read()?;
        let certificate =
            self.result.is_dir().then(|| verify_certificate(&gallery, &self.result)).transpose()?;
        let mut claim = match certificate {
            Some(_) => Claim::read(manifest)?,
            None if is_standard_input(&self.result) => {
                Claim::from_reader(std::io::stdin().lock()).map_err(in_standard_input)?
            }
            None => Claim::read(&self.result)?,
        };
        claim.at_least = self.distance;
        let falls_short = |verdict: &Verdict| {
            verdict.is_valid()
                && self.distance.is_some_and(|least| verdict.dispersion < Dispersion::Finite(least))
        };
        let verdict = match certificate.filter(|verdict| !falls_short(verdict)) {
            Some(verdict) => verdict,
            None => verify(&gallery, &claim)?,
        };
        let reason = verdict.fault.as_ref().map(ToString::to_string);
        let report = Report { valid: verdict.is_valid(), reason, verdict: &verdict };
        output.print(&Versioned::new(&report), |out| {
            if let Some(reason) = &report.reason {
                return writeln!(out, "Rejected: {reason}.");
            }
            let guards = counted(claim.guards.len(), "guard");
            writeln!(
                out,
                "Valid: the whole gallery is seen by {guards}, with dispersion {}.",
                verdict.dispersion
            )?;
            if let Some([one, other]) = verdict.closest_pair {
                writeln!(out, "The closest two are at {one} and {other}.")?;
            }
            match (verdict.optimal, claim.optimal && verdict.closest_pair.is_some()) {
                (true, _) => {
                    writeln!(out, "The certificate proves that this dispersion is optimal.")
                }
                (false, true) => writeln!(
                    out,
                    "That no other guard set is better was not checked; that takes a certificate."
                ),
                (false, false) => Ok(()),
            }
        })?;
        self.picture.save(&self.input, || figure(&gallery, &claim, &verdict))?;
        Ok(verdict.is_valid().into())
    }
}

fn figure<'a>(gallery: &'a Gallery, claim: &'a Claim, verdict: &'a Verdict) -> Figure<'a> {
    let figure = Figure::new(gallery).guards(&claim.guards);
    let figure = verdict.closest_pair.into_iter().fold(figure, Figure::closest_pair);
    let guards = counted(claim.guards.len(), "guard");
    let proved = if verdict.optimal { ", proved optimal" } else { "" };
    match &verdict.fault {
        Some(fault) => figure.fault(fault).caption(format!("Rejected: {fault}.")),
        None => figure
            .caption(format!("Valid: dispersion {} with {guards}{proved}.", verdict.dispersion)),
    }
}
