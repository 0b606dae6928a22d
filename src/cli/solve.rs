//! `dagp solve`.

use std::path::PathBuf;

use clap::Args;
use dispersive_agp::{
    Certificate, Dispersion, Gallery, Method, Options, Solution, Status, Vertex, certify, greedy,
    solve,
};

use crate::exit::{Exit, Result};
use crate::input::{Input, protect};
use crate::notice::notice;
use crate::output::Output;
use crate::picture::{self, Picture};
use crate::restrict::{Restrict, under};
use crate::settings::Settings;
use crate::values;
use crate::watch::{Finished, Watch};
use crate::{answer, destination, exact};

#[derive(Args)]
#[command(after_help = "Examples:\n  dagp solve instances/three.txt\n  \
    dagp solve instances/courtyard.wkt --model euclidean")]
pub struct Solve {
    #[command(flatten)]
    input: Input,
    /// The first guard of the greedy method; a pinch needs a facing, such as +x-y [default: the least vertex]
    #[arg(long, value_name = "X,Y[,FACING]", value_parser = values::vertex, allow_hyphen_values = true)]
    start: Option<Vertex>,
    /// Find the smallest of the most dispersed guard sets
    #[arg(long)]
    fewest_guards: bool,
    /// Write a proof of the optimum into this folder, for `dagp verify`
    #[arg(long, value_name = "DIR")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    restrict: Restrict,
    #[command(flatten)]
    picture: Picture,
    #[command(flatten)]
    settings: Settings,
}

impl Solve {
    pub fn run(self, output: Output) -> Result<Exit> {
        if let Some(folder) = &self.certificate {
            let mut written = Certificate::ALL_FILES.iter().map(|name| folder.join(name));
            written.try_for_each(|path| protect(&self.input.file, &path))?;
            destination::check_certificate(folder)?;
        }
        self.picture.check(output, &[&self.input.file], self.certificate.as_deref())?;
        let cut_off = answer::cut_off(output, self.input.model(), &[]);
        let work = |gallery: &_, options: &_| self.solve(gallery, options);
        let Finished { gallery, value: (mut solution, certificate), read, stopped } =
            Watch::on_gallery(&self.input, &self.settings, output, cut_off, work)?;
        solution.stats.seconds.read = read;
        let draw = || self.draw(&gallery, &solution);
        if solution.stopped {
            if certificate.is_some() {
                notice("note: the run was stopped, so no certificate is written");
            }
            answer::print_stopped(output, &solution, stopped)?;
            return draw().map(|()| stopped);
        }
        let printed = output.print(&solution, |out| {
            writeln!(out, "{}", under(&solution.restrictions, &headline(&solution)))?;
            answer::write_guards(out, &gallery, &solution)
        });
        // The work may have taken long, so each output is tried whatever became of the others.
        let saved = certificate.zip(self.certificate.as_ref()).map_or(Ok(()), |(found, folder)| {
            destination::note_other_certificate(folder, &gallery);
            Ok(found.save(folder)?)
        });
        printed.and(saved).and(draw()).map(|()| Exit::Yes)
    }

    fn solve(
        &self,
        gallery: &Gallery,
        options: &Options,
    ) -> Result<(Solution, Option<Certificate>)> {
        let options = self.start.into_iter().fold(self.restrict.apply(options), Options::start);
        let options = options.fewest_guards(self.fewest_guards);
        if self.certificate.is_none() {
            return Ok((solve(gallery, &options)?, None));
        }
        let found = certify(gallery, &options)?;
        Ok((found.explanation.solution.clone(), Some(found)))
    }

    fn draw(&self, gallery: &Gallery, solution: &Solution) -> Result<()> {
        let gated = self.settings.method == Some(Method::Greedy)
            && self.picture.is_wanted()
            && !solution.guards.is_empty();
        let tree = if gated { greedy::recursion_tree(gallery, self.start)? } else { Vec::new() };
        self.picture.save(&self.input.file, || picture::of_solution(gallery, solution).gates(&tree))
    }
}

fn headline(solution: &Solution) -> String {
    match (solution.status, solution.upper_bound) {
        (Status::Optimal, best @ Dispersion::Finite(_)) => {
            format!("Dispersion {}, proved optimal.", exact::dispersion(solution, best))
        }
        (Status::Optimal, _) => {
            "Dispersion unbounded, which is optimal: no part needs two guards.".to_owned()
        }
        _ if solution.dispersion == Some(Dispersion::Unbounded) => {
            "Dispersion unbounded: one guard sees everything.".to_owned()
        }
        _ => answer::bounds(solution),
    }
}
