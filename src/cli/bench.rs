//! `dagp bench`, and the hidden command that watches each of its runs.

use std::env::current_exe;
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use dispersive_agp::campaign::{Campaign, Event, Tally, supervise};
use dispersive_agp::{Encoding, Method, Model, Number, Shard, Solver, SolverCommand};
use indicatif::{ProgressBar, ProgressStyle};

use crate::exit::{Exit, Failure, Kind, Result};
use crate::input::is_standard_input;
use crate::notice::notice;
use crate::output::{Output, Versioned, counted, stream};
use crate::values::{distance, named, seconds};
use crate::{fallback, stop};

#[derive(Args)]
#[command(after_help = "Example:\n  dagp bench instances/three.txt instances/comb.txt \
    --encoding pairwise,ladder --out runs.jsonl")]
pub struct Bench {
    /// Galleries, and folders to search for them
    #[arg(required = true, value_name = "FILE_OR_FOLDER")]
    inputs: Vec<PathBuf>,
    /// The log, which gets a line for each run that it lacks
    #[arg(long, value_name = "RUNS.jsonl")]
    out: PathBuf,
    /// The problem, which is the same for all runs of a log
    #[arg(long, default_value_t, ignore_case = true, value_parser = named(Model::ALL, Model::name))]
    model: Model,
    /// Time the decision whether guards can be this far apart, instead of the optimum
    #[arg(long, value_name = "L", value_parser = distance, allow_hyphen_values = true)]
    distance: Option<Number>,
    /// The methods, with commas between [default: sat, or each solver's own]
    #[arg(long, value_delimiter = ',', ignore_case = true, value_parser = named(Method::ALL, Method::name))]
    method: Vec<Method>,
    /// The solvers, likewise [default: varisat for sat, microlp for ilp]
    #[arg(long, value_delimiter = ',', ignore_case = true, value_parser = named(Solver::ALL, Solver::name))]
    solver: Vec<Solver>,
    /// Any SAT solver, such as 'mine=cadical -q {}', where {} is the DIMACS file; repeatable
    #[arg(long, value_name = "NAME=COMMAND", value_parser = named_command)]
    solver_command: Vec<(String, SolverCommand)>,
    /// Believe their UNSATISFIABLE, which the built-in solver otherwise confirms
    #[arg(long, requires = "solver_command")]
    trust_solver: bool,
    /// The encodings, with commas between [default: auto]
    #[arg(long, value_delimiter = ',', ignore_case = true, value_parser = named(Encoding::ALL, Encoding::name))]
    encoding: Vec<Encoding>,
    /// Give the solvers whole formulas instead of small windows
    #[arg(long)]
    no_windows: bool,
    /// How often to make each run
    #[arg(long, value_name = "N", default_value = "1")]
    repeats: NonZeroU32,
    /// How many runs to make at a time
    #[arg(long, value_name = "N", default_value = "1")]
    jobs: NonZeroUsize,
    /// The threads of each run
    #[arg(long, value_name = "N", default_value = "1")]
    threads: NonZeroUsize,
    /// The time of each run
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds, allow_hyphen_values = true)]
    time_limit: Duration,
    /// The memory of each run, such as 500M or 2.5G; a bare number is MiB
    #[arg(long, value_name = "SIZE", default_value = "4G", value_parser = bytes, allow_hyphen_values = true)]
    memory_limit: u64,
    /// Make only the I-th of N shares of the runs; I counts from 0 or from 1
    #[arg(long, value_name = "I/N", default_value_t)]
    shard: Shard,
}

fn named_command(text: &str) -> Result<(String, SolverCommand), String> {
    // In `cadical --seed=1 {}`, what stands before the sign is no name.
    match text.split_once('=').filter(|(name, _)| !name.contains(" -") && !name.contains("{}")) {
        Some((name, command)) => {
            Ok((name.trim().to_owned(), command.parse().map_err(|error| format!("{error}"))?))
        }
        None => Err("expected NAME=COMMAND, such as 'mine=cadical -q {}'".into()),
    }
}

fn bytes(text: &str) -> Result<u64, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit.to_ascii_lowercase().as_str() {
        "k" | "kb" | "kib" => Some(10),
        "" | "m" | "mb" | "mib" => Some(20),
        "g" | "gb" | "gib" => Some(30),
        "t" | "tb" | "tib" => Some(40),
        _ => None,
    };
    match (number.trim().parse::<f64>(), shift) {
        (Ok(number), Some(shift)) if number > 0.0 => Ok((number * 2_f64.powi(shift)) as u64),
        _ => Err("expected a size such as 500M or 2.5G".into()),
    }
}

impl Bench {
    pub fn run(self, output: Output) -> Result<Exit> {
        let mut campaign = self.campaign()?;
        // A campaign ends its own runs, and then prints its tally.
        fallback::clear();
        campaign.cancel = stop::switch().clone();

        let style =
            ProgressStyle::with_template("{bar:30} {pos}/{len} runs, {eta} left  {wide_msg}");
        let bar = ProgressBar::no_length().with_style(style.expect("the template is valid"));
        let tally = campaign.run(|event| match event {
            Event::Note(note) => bar.suspend(|| notice(format_args!("note: {note}"))),
            Event::Progress(tally) => {
                bar.set_length((tally.runs - tally.found) as u64);
                bar.set_position(tally.added as u64);
                bar.set_message(outcomes(tally));
            }
            _ => {}
        });
        bar.finish_and_clear();

        let tally = tally?;
        output.print(&Versioned::new(&tally), |out| {
            let (runs, log) = (counted(tally.runs, "run"), campaign.log.display());
            write!(out, "{runs}: {} already in {log}, {} added", tally.found, tally.added)?;
            if tally.added > 0 {
                write!(out, " ({})", outcomes(&tally))?;
            }
            match tally.missing() {
                0 => writeln!(out, "."),
                missing => writeln!(out, ", {missing} missing. The same command resumes."),
            }
        })?;
        match tally.missing() {
            _ if campaign.cancel.is_cancelled() => Ok(stop::cause()),
            0 => Ok(Exit::Yes),
            missing => {
                Err(Failure::of(Kind::Io, counted(missing, "run") + " could not be recorded"))
            }
        }
    }

    fn campaign(self) -> Result<Campaign> {
        if self.inputs.iter().chain([&self.out]).any(|path| is_standard_input(path)) {
            return Err(Failure::new("a campaign needs files, and cannot use - for a stream"));
        }
        let mut campaign = Campaign::new(program()?, self.inputs, self.out);
        campaign.settings.model = self.model;
        campaign.settings.methods = self.method;
        campaign.settings.solvers = self.solver;
        campaign.settings.solver_commands = self.solver_command;
        campaign.settings.trust_solver = self.trust_solver;
        campaign.settings.distance = self.distance;
        campaign.settings.encodings = self.encoding;
        campaign.settings.windows = !self.no_windows;
        campaign.settings.threads = self.threads;
        campaign.repeats = self.repeats;
        campaign.jobs = self.jobs;
        campaign.time_limit = self.time_limit;
        campaign.memory_limit = self.memory_limit;
        campaign.shard = self.shard;
        Ok(campaign)
    }
}

/// The file that starts `dagp`, where the running executable is an interpreter.
pub static PROGRAM: std::sync::OnceLock<PathBuf> = std::sync::OnceLock::new();

fn program() -> std::io::Result<PathBuf> {
    PROGRAM.get().cloned().map_or_else(current_exe, Ok)
}

fn outcomes(tally: &Tally) -> String {
    let each = tally.outcomes.iter().map(|(outcome, count)| format!("{count} {outcome}"));
    Vec::from_iter(each).join(", ").replace('_', " ")
}

#[derive(Args)]
pub struct Supervise {
    order: String,
    file: PathBuf,
}

impl Supervise {
    pub fn run(self) -> Result<Exit> {
        let line = supervise(&program()?, &self.order, &self.file)?;
        stream(|out| writeln!(out, "{line}")).map(|()| Exit::Yes)
    }
}
