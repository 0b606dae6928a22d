//! `dagp explain`.

use clap::Args;
use dispersive_agp::{Dispersion, Status, explain};

use crate::exit::{Exit, Result};
use crate::input::Input;
use crate::output::Output;
use crate::picture::{self, Picture};
use crate::restrict::{Restrict, under};
use crate::settings::Settings;
use crate::watch::{Finished, Watch};
use crate::{answer, exact, obstruction};

#[derive(Args)]
#[command(after_help = "Example:\n  dagp explain instances/three.txt")]
pub struct Explain {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    restrict: Restrict,
    #[command(flatten)]
    picture: Picture,
    #[command(flatten)]
    settings: Settings,
}

impl Explain {
    pub fn run(self, output: Output) -> Result<Exit> {
        self.picture.check(&[&self.input.file], None)?;
        let cut_off = answer::cut_off(output, self.input.model(), &["obstruction"]);
        let work = |gallery: &_, options: &_| explain(gallery, &self.restrict.apply(options));
        let Finished { gallery, value: mut explanation, read, stopped } =
            Watch::on_gallery(&self.input, &self.settings, output, cut_off, work)?;
        explanation.solution.stats.seconds.read = read;
        let solution = &explanation.solution;
        let apart = exact::beyond(solution);
        let (unwatched, restrictions) = (explanation.unwatched_place(), &solution.restrictions);
        output.print(&explanation, |out| match solution.upper_bound {
            _ if unwatched.is_some() => {
                writeln!(
                    out,
                    "{}",
                    under(restrictions, &obstruction::gist(&gallery, &explanation, &apart))
                )
            }
            _ if solution.status != Status::Optimal => {
                writeln!(out, "{}", answer::stopped(solution, stopped))?;
                writeln!(out, "Until it is known, there is nothing to explain.")
            }
            Dispersion::Finite(_) => {
                writeln!(out, "{}", under(restrictions, &answer::bounds(solution)))?;
                obstruction::write(out, &gallery, &explanation, &apart)
            }
            _ => {
                let unbounded = "The optimum is unbounded, as no part needs two guards.";
                writeln!(out, "{}", under(restrictions, unbounded))?;
                writeln!(out, "There is nothing to explain.")
            }
        })?;
        self.picture
            .save(&self.input.file, || picture::of_explanation(&gallery, &explanation, &apart))?;
        Ok(if solution.stopped { stopped } else { unwatched.is_none().into() })
    }
}
