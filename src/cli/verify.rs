//! `dagp verify`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use dispersive_agp::{Certificate, Claim, Figure, Gallery, Number, Verdict, verify};
use serde::Serialize;

use crate::exit::{Exit, Failure, Result};
use crate::input::{Input, in_standard_input, is_standard_input};
use crate::output::{Output, counted};
use crate::picture::Picture;
use crate::restrict::{proviso, under};
use crate::stop::TimeLimit;
use crate::values;

#[derive(Args)]
#[command(
    after_help = "Example:\n  dagp solve instances/three.txt --json | dagp verify instances/three.txt -"
)]
pub struct Verify {
    #[command(flatten)]
    input: Input,
    /// A result of solve, decide, explain or tradeoff, a certificate's folder, a SAT solver's output, or {"guards": [[x, y], ...]}; - for standard input
    result: PathBuf,
    /// Also require this distance between the guards
    #[arg(long, value_name = "L", value_parser = values::distance, allow_hyphen_values = true)]
    distance: Option<Number>,
    #[command(flatten)]
    picture: Picture,
    #[command(flatten)]
    time_limit: TimeLimit,
}

#[derive(Serialize)]
pub struct Report<'a> {
    format: u32,
    valid: bool,
    /// The fault, in a sentence.
    reason: Option<String>,
    #[serde(flatten)]
    verdict: &'a Verdict,
}

impl<'a> Report<'a> {
    pub fn of(verdict: &'a Verdict) -> Self {
        let reason = verdict.fault.as_ref().map(ToString::to_string);
        Self { format: verdict.model.result_format(), valid: verdict.is_valid(), reason, verdict }
    }
}

impl Verify {
    pub fn run(mut self, output: Output) -> Result<Exit> {
        self.time_limit.start(output)?;
        if is_standard_input(&self.input.file) && is_standard_input(&self.result) {
            return Err(Failure::new("the gallery and the result cannot both be standard input"));
        }
        let files =
            Vec::from_iter(Certificate::ALL_FILES.iter().map(|name| self.result.join(name)));
        let inputs = [&self.input.file, &self.result].into_iter().chain(&files);
        self.picture.check(output, &Vec::from_iter(inputs.map(PathBuf::as_path)), None)?;
        let mut claim = if is_standard_input(&self.result) {
            Claim::from_reader(io::stdin().lock()).map_err(in_standard_input)?
        } else if self.result.is_dir() {
            Claim::read_certificate(&self.result)?
        } else {
            Claim::read(&self.result)?
        };
        if let (Some(flag), Some(model)) = (self.input.reading.model, claim.model())
            && flag != model
        {
            return Err(Failure::new(format_args!(
                "the result is for the {model} model, which contradicts --model {flag}"
            )));
        }
        self.input.reading.model = claim.model().or(self.input.reading.model);
        let gallery = self.input.read()?;
        claim.at_least = self.distance;
        let verdict = verify(&gallery, &claim)?;
        claim.guards = claim.guards_in(&gallery);
        let report = Report::of(&verdict);
        output.print(&report, |out| match &report.reason {
            Some(reason) => writeln!(out, "Rejected: {reason}."),
            None => write_acceptance(out, &claim, &verdict),
        })?;
        self.picture.save(&self.input.file, || figure(&gallery, &claim, &verdict))?;
        Ok(verdict.is_valid().into())
    }
}

fn write_acceptance(out: &mut dyn Write, claim: &Claim, verdict: &Verdict) -> io::Result<()> {
    let found = match (claim.guards.len(), verdict.dispersion) {
        (0, _) => "the result has no guards, and its lists agree with the gallery".to_owned(),
        (count, reached) => {
            let guards = counted(count, "guard");
            format!("the whole gallery is seen by {guards}, with dispersion {reached}")
        }
    };
    let Verdict { restrictions, .. } = verdict;
    writeln!(out, "{}: {found}.", headline(verdict))?;
    if let Some([one, other]) = verdict.closest_pair {
        writeln!(out, "The closest two are at {one} and {other}.")?;
    }
    if verdict.optimal {
        let proved = "The certificate proves that this dispersion is optimal.";
        writeln!(out, "{}", under(restrictions, proved))?;
        if claim.least_guards == Some(claim.guards.len())
            && !verdict.unchecked.contains(&"least_guards")
        {
            writeln!(out, "It is also proved that no fewer guards reach it.")?;
        }
    } else if claim.optimal
        && verdict.closest_pair.is_some()
        && !verdict.unchecked.contains(&"status")
    {
        let proved = "The explanation's argument proves that this dispersion is optimal.";
        writeln!(out, "{}", under(restrictions, proved))?;
    }
    if !restrictions.is_empty() {
        writeln!(out, "Its bounds hold only under these restrictions, not for the whole gallery.")?;
    }
    if !verdict.unchecked.is_empty() {
        writeln!(out, "These claims were not checked:")?;
    }
    for field in &verdict.unchecked {
        writeln!(out, "  {field}: {}", meaning(field, claim))?;
    }
    Ok(())
}

fn headline(verdict: &Verdict) -> String {
    let valid = if verdict.unchecked.is_empty() { "Valid" } else { "Valid as far as checked" };
    format!("{valid}{}", proviso(&verdict.restrictions))
}

/// What is left open if `field` is unchecked.
fn meaning(field: &str, claim: &Claim) -> &'static str {
    match field {
        "status" if claim.optimal => "that no other guard set is better; that takes a certificate",
        "status" => "that the distance which was asked for is out of reach",
        "upper_bound" => "that no guard set exceeds it",
        "least_guards" => "that no fewer guards reach the optimum",
        "guard_sets" => {
            "that none is missing, falls short of the distance or has a redundant guard"
        }
        "capped" => "that there are more guard sets",
        "points" => "that nothing beats an exact point, and that no point is missing",
        "obstruction" => "that its places cannot all be seen without a pair that is too close",
        "minimal" => "that no place can be dropped",
        "satisfiable" | "assignment" | "violated_clauses" => "what it says of the formula",
        _ => "what it says",
    }
}

pub fn figure<'a>(gallery: &'a Gallery, claim: &'a Claim, verdict: &'a Verdict) -> Figure<'a> {
    let figure = Figure::new(gallery).guards(&claim.guards);
    let figure = verdict.closest_pair.into_iter().fold(figure, Figure::closest_pair);
    let guards = counted(claim.guards.len(), "guard");
    let proved = if verdict.optimal { ", proved optimal" } else { "" };
    let (headline, reached) = (headline(verdict), verdict.dispersion);
    match &verdict.fault {
        Some(fault) => figure.fault(fault).caption(format!("Rejected: {fault}.")),
        None if claim.guards.is_empty() => figure.caption(format!("{headline}.")),
        None => figure.caption(format!("{headline}: dispersion {reached} with {guards}{proved}.")),
    }
}
