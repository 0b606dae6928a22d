//! `dagp solve`.

use std::time::Instant;

use clap::Args;
use dispersive_agp::{Dispersion, Status, solve};

use crate::answer;
use crate::exit::{Exit, Result};
use crate::input::Input;
use crate::output::Output;
use crate::progress::Display;
use crate::settings::Settings;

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
    pub fn run(self, output: &Output) -> Result<Exit> {
        let start = Instant::now();
        let gallery = self.input.read()?;
        let read = start.elapsed().as_secs_f64();
        let display = Display::new();
        let shown = display.clone();
        let solution = solve(
            &gallery,
            &self.settings.options().on_progress(move |progress| shown.show(progress)),
        );
        display.clear();
        let mut solution = solution?;
        solution.stats.seconds.read = read;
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
