//! `dagp decide`.

use std::io::Write;
use std::sync::Arc;

use clap::Args;
use dispersive_agp::{Number, Solution, Status, decide, explain_distance};

use crate::exit::{Exit, Result};
use crate::input::Input;
use crate::listing::Listing;
use crate::output::Output;
use crate::picture::{self, Picture};
use crate::restrict::{Restrict, as_answer, proviso};
use crate::settings::Settings;
use crate::values;
use crate::watch::{Finished, Watch};
use crate::{answer, exact, obstruction};

#[derive(Args)]
#[command(after_help = "Example:\n  dagp decide instances/three.txt --distance 4")]
pub struct Decide {
    #[command(flatten)]
    input: Input,
    /// The least distance between two guards: an integer, a decimal or a fraction
    #[arg(long, value_name = "L", value_parser = values::distance, allow_hyphen_values = true)]
    distance: Number,
    /// If the answer is no, show why
    #[arg(long)]
    explain: bool,
    /// List every such guard set that has no redundant guard
    #[arg(long, conflicts_with_all = ["explain", "svg", "figure", "plain"])]
    all: bool,
    /// The most guard sets that --all lists
    #[arg(long, value_name = "N", default_value_t = 100_000, requires = "all")]
    limit: usize,
    #[command(flatten)]
    restrict: Restrict,
    #[command(flatten)]
    picture: Picture,
    #[command(flatten)]
    settings: Settings,
}

impl Decide {
    pub fn run(self, output: Output) -> Result<Exit> {
        let distance = self.distance;
        if self.all {
            return self.list(output);
        }
        self.picture.check(output, &[&self.input.file], None)?;
        let explains = self.explain || self.picture.is_wanted();
        let work = |gallery: &_, options: &_| {
            let options = &self.restrict.apply(options);
            let found = match (!explains).then(|| decide(gallery, distance, options)) {
                Some(Ok(solution)) => return Ok((solution, None)),
                Some(Err(refusal)) => as_answer(refusal, gallery, distance, options),
                None => explain_distance(gallery, distance, options),
            };
            found.map(|found| (found.solution.clone(), Some(found)))
        };
        let cut_off = answer::cut_off(output, self.input.model(), &[]);
        let Finished { gallery, value: (mut solution, mut explanation), read, stopped } =
            Watch::on_gallery(&self.input, &self.settings, output, cut_off, work)?;
        solution.stats.seconds.read = read;
        if let Some(explanation) = &mut explanation {
            explanation.solution.stats.seconds.read = read;
        }
        let apart = format!("at least {distance} apart");
        let draw = || {
            let Some(found) = &explanation else { return Ok(()) };
            self.picture.save(&self.input.file, || picture::of_explanation(&gallery, found, &apart))
        };
        if solution.status == Status::Unknown {
            answer::print_stopped(output, &solution, stopped)?;
            return draw().map(|()| stopped);
        }
        let proviso = proviso(&solution.restrictions);
        let verdict = |out: &mut dyn Write| match solution.dispersion {
            Some(reached) => {
                let reached = exact::dispersion(&solution, reached);
                writeln!(
                    out,
                    "Feasible at {distance}{proviso}: these guards have dispersion {reached}."
                )?;
                answer::write_guards(out, &gallery, &solution)
            }
            None => writeln!(
                out,
                "Infeasible{proviso}: no guard set has dispersion {distance} or more. {}",
                answer::bounds(&solution)
            ),
        };
        match explanation.as_ref().filter(|_| solution.status == Status::Infeasible) {
            Some(explanation) if explanation.unwatched_place().is_some() => {
                let gist = obstruction::gist(&gallery, explanation, &apart);
                output.print(explanation, |out| writeln!(out, "Infeasible{proviso}. {gist}"))
            }
            Some(explanation) if self.explain => output.print(explanation, |out| {
                verdict(out)?;
                obstruction::write(out, &gallery, explanation, &apart)
            }),
            _ => output.print(&solution, verdict),
        }?;
        draw()?;
        Ok(if solution.stopped { stopped } else { (solution.status == Status::Feasible).into() })
    }

    fn list(&self, output: Output) -> Result<Exit> {
        let listing = Arc::new(Listing::new(output, self.input.model(), self.distance, self.limit));
        let shared = listing.clone();
        let cut_off = move |known: Option<&Solution>, cause| shared.finish(known, cause).map(drop);
        let list =
            |gallery: &_, options: &_| listing.print_sets(gallery, &self.restrict.apply(options));
        let Finished { value: mut solution, read, stopped, .. } =
            Watch::on_gallery(&self.input, &self.settings, output, cut_off, list)?;
        solution.stats.seconds.read = read;
        listing.finish(Some(&solution), stopped)
    }
}
