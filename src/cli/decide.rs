//! `dagp decide`.

use clap::Args;
use dispersive_agp::{Number, Status, decide};

use crate::answer;
use crate::exit::{Exit, Result};
use crate::input::Input;
use crate::output::Output;
use crate::settings::Settings;
use crate::values;
use crate::watch::Watch;

/// Decide whether the guards can be at least a given distance apart
#[derive(Args)]
#[command(after_help = "Example:\n  dagp decide instances/three.txt --distance 4")]
pub struct Decide {
    #[command(flatten)]
    input: Input,
    /// The least distance between two guards: an integer, a decimal or a fraction
    #[arg(long, value_name = "L", value_parser = values::distance, allow_hyphen_values = true)]
    distance: Number,
    #[command(flatten)]
    settings: Settings,
}

impl Decide {
    pub fn run(self, output: Output) -> Result<Exit> {
        let distance = self.distance;
        let ((gallery, solution), stopped) =
            Watch::run(self.settings.time_limit, output, |watch| {
                let gallery = watch.read(&self.input)?;
                let read = watch.elapsed().as_secs_f64();
                let mut solution =
                    decide(&gallery, distance, &watch.attach(self.settings.options()))?;
                solution.stats.seconds.read = read;
                Ok((gallery, solution))
            })?;
        if solution.stopped {
            return answer::print_stopped(output, Some(&solution), stopped).map(|()| stopped);
        }
        output.print(&solution, |out| {
            match (solution.status, solution.dispersion) {
                (Status::Feasible, Some(reached)) => writeln!(
                    out,
                    "Feasible at {distance}: these guards have dispersion {reached}."
                )?,
                _ => writeln!(
                    out,
                    "Infeasible: no guard set has dispersion {distance} or more. {}",
                    answer::bounds(&solution)
                )?,
            }
            answer::write_guards(out, &gallery, &solution)
        })?;
        Ok((solution.status == Status::Feasible).into())
    }
}
