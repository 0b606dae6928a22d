//! `dagp decide`.

use std::time::Instant;

use clap::Args;
use dispersive_agp::{Number, Status, decide};

use crate::answer;
use crate::exit::{Exit, Result};
use crate::input::Input;
use crate::output::Output;
use crate::progress::Display;
use crate::settings::{self, Settings};

/// Decide whether the guards can be at least a given distance apart
#[derive(Args)]
#[command(after_help = "Example:\n  dagp decide instances/three.txt --distance 4")]
pub struct Decide {
    #[command(flatten)]
    input: Input,
    /// The least distance between two guards: an integer, a decimal or a fraction
    #[arg(long, value_name = "L", value_parser = settings::distance, allow_hyphen_values = true)]
    distance: Number,
    #[command(flatten)]
    settings: Settings,
}

impl Decide {
    pub fn run(self, output: &Output) -> Result<Exit> {
        let start = Instant::now();
        let gallery = self.input.read()?;
        let read = start.elapsed().as_secs_f64();
        let display = Display::new();
        let shown = display.clone();
        let distance = self.distance;
        let solution = decide(
            &gallery,
            distance,
            &self.settings.options().on_progress(move |progress| shown.show(progress)),
        );
        display.clear();
        let mut solution = solution?;
        solution.stats.seconds.read = read;
        output.print(&solution, |out| {
            match (solution.status, solution.dispersion) {
                (Status::Feasible, Some(reached)) => writeln!(
                    out,
                    "Feasible at {distance}: these guards have dispersion {reached}."
                )?,
                (Status::Infeasible, _) => writeln!(
                    out,
                    "Infeasible: no guard set has dispersion {distance} or more. {}",
                    answer::bounds(&solution)
                )?,
                _ => writeln!(out, "Unknown at {distance}. {}", answer::bounds(&solution))?,
            }
            answer::write_guards(out, &gallery, &solution)
        })?;
        Ok((solution.status == Status::Feasible).into())
    }
}
