//! `dagp solve`.

use clap::Args;
use dispersive_agp::{Dispersion, Options, Status, Vertex, solve};

use crate::answer;
use crate::exit::{Exit, Result};
use crate::input::Input;
use crate::output::Output;
use crate::settings::Settings;
use crate::values;
use crate::watch::Watch;

/// Find the greatest dispersion, and guards that reach it
#[derive(Args)]
#[command(after_help = "Example:\n  dagp solve instances/three.txt")]
pub struct Solve {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    settings: Settings,
    /// The first guard of the greedy method; a pinch needs a facing, such as +x-y [default: the least vertex]
    #[arg(long, value_name = "X,Y[,FACING]", value_parser = values::vertex, allow_hyphen_values = true)]
    start: Option<Vertex>,
}

impl Solve {
    pub fn run(self, output: Output) -> Result<Exit> {
        let ((gallery, solution), stopped) =
            Watch::run(self.settings.time_limit, output, |watch| {
                let gallery = watch.read(&self.input)?;
                let read = watch.elapsed().as_secs_f64();
                let options = self.start.into_iter().fold(self.settings.options(), Options::start);
                let mut solution = solve(&gallery, &watch.attach(options))?;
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
                _ if solution.dispersion == Some(Dispersion::Unbounded) => {
                    writeln!(out, "Dispersion unbounded: one guard sees everything.")?
                }
                _ => writeln!(out, "{}", answer::bounds(&solution))?,
            }
            answer::write_guards(out, &gallery, &solution)
        })?;
        Ok(Exit::Yes)
    }
}
