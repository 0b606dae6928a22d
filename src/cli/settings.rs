//! The solver's options, which several commands share.

use std::num::NonZeroUsize;
use std::time::Duration;

use clap::Args;
use dispersive_agp::{Encoding, Options, Solver};

use crate::values::{named, seconds};

#[derive(Args)]
#[command(next_help_heading = "Solver options")]
pub struct Settings {
    /// Who answers the formulas
    #[arg(long, default_value_t, ignore_case = true, value_parser = named(Solver::ALL, Solver::name))]
    solver: Solver,
    /// How conflicts become clauses
    #[arg(long, default_value_t, ignore_case = true, value_parser = named(Encoding::ALL, Encoding::name))]
    encoding: Encoding,
    /// Give the solver the whole formula instead of small windows
    #[arg(long)]
    no_windows: bool,
    /// Stop after this long, and print the best so far with both proved bounds
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_hyphen_values = true)]
    pub time_limit: Option<Duration>,
    /// The most threads to use; the answer is the same for any number [default: the cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

impl Settings {
    /// All but the time limit, which belongs to the [`Watch`](crate::watch::Watch).
    pub fn options(&self) -> Options {
        let options =
            Options::new().solver(self.solver).encoding(self.encoding).windows(!self.no_windows);
        self.threads.into_iter().fold(options, Options::threads)
    }
}
