//! `dagp solve`.

use clap::Args;
use dispersive_agp::{Dispersion, Status, solve};

use crate::answer;
use crate::exit::{Exit, Result};
use crate::input::Input;
use crate::output::Output;
use crate::settings::Settings;
use crate::watch::Watch;

/// Find the greatest dispersion, and guards that reach it
#[derive(Args)]
#[command(after_help = "Example:\n  dagp solve instances/three.txt")]
pub struct Solve {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    settings: Settings,
}

impl Solve {
    pub fn run(self, output: Output) -> Result<Exit> {
        let ((gallery, solution), stopped) =
            Watch::run(self.settings.time_limit, output, |watch| {
                let gallery = watch.read(&self.input)?;
                let read = watch.elapsed().as_secs_f64();
                let mut solution = solve(&gallery, &watch.attach(self.settings.options()))?;
                solution.stats.seconds.read = read;
                Ok((gallery, solution))
            })?;
        if solution.stopped {
            return answer::print_stopped(output, Some(&solution), stopped).map(|()| stopped);
        }
        output.print(&solution, |out| {
            match (solution.status, solution.upper_bound) {
                (Status::Optimal, Dispersion::Finite(optimum)) => {
                    writeln!(out, "Dispersion {optimum}, proved optimal.")?
                }
                (Status::Optimal, _) => writeln!(
                    out,
                    "Dispersion unbounded, which is optimal: no part needs two guards."
                )?,
                _ => writeln!(out, "{}", answer::bounds(&solution))?,
            }
            answer::write_guards(out, &gallery, &solution)
        })?;
        Ok(Exit::Yes)
    }
}
