//! The solver's options, which several commands share.

use std::num::NonZeroUsize;
use std::time::Duration;

use clap::Args;
use dispersive_agp::{Encoding, Method, Options, Solver, SolverCommand};

use crate::values::{named, seconds};

#[derive(Args)]
#[command(next_help_heading = "Solver options")]
pub struct Settings {
    /// How to solve [default: sat, or the solver's own]
    #[arg(long, ignore_case = true, value_parser = named(Method::ALL, Method::name))]
    pub method: Option<Method>,
    /// Who answers the formulas [default: varisat for sat, microlp for ilp]
    #[arg(long, ignore_case = true, value_parser = named(Solver::ALL, Solver::name))]
    solver: Option<Solver>,
    /// Any SAT solver, such as 'cadical -q {}', where {} is the DIMACS file
    #[arg(long, value_name = "COMMAND", conflicts_with = "solver")]
    solver_command: Option<SolverCommand>,
    /// Believe its UNSATISFIABLE, which the built-in solver otherwise confirms
    #[arg(long, requires = "solver_command")]
    trust_solver: bool,
    /// Maximise the distance in a single ILP, with no search and no windows
    #[arg(long)]
    direct: bool,
    /// How conflicts become clauses or rows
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
            Options::new().encoding(self.encoding).windows(!self.no_windows).direct(self.direct);
        let options = self.method.into_iter().fold(options, Options::method);
        let options = self.solver.into_iter().fold(options, Options::solver);
        let options = self.solver_command.iter().cloned().fold(options, Options::solver_command);
        let options = options.trust_solver(self.trust_solver);
        self.threads.into_iter().fold(options, Options::threads)
    }
}
