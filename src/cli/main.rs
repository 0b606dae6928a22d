//! The `dagp` program. Each command parses its arguments, calls the library, and prints.
//!
//! The Python package mounts this file as a module, and needs what is `pub(crate)` here.

pub(crate) mod answer;
pub(crate) mod bench;
pub(crate) mod case;
pub(crate) mod census;
pub(crate) mod completions;
pub(crate) mod convert;
pub(crate) mod counting;
pub(crate) mod crosscheck;
pub(crate) mod decide;
pub(crate) mod design;
pub(crate) mod destination;
pub(crate) mod draw;
pub(crate) mod encode;
pub(crate) mod exact;
pub(crate) mod exit;
pub(crate) mod explain;
pub(crate) mod fallback;
pub(crate) mod gadget;
pub(crate) mod generate;
pub(crate) mod info;
pub(crate) mod input;
pub(crate) mod lemmas;
pub(crate) mod listing;
pub(crate) mod model;
pub(crate) mod notice;
pub(crate) mod obstruction;
pub(crate) mod output;
pub(crate) mod picture;
pub(crate) mod progress;
pub(crate) mod reduce;
pub(crate) mod report;
pub(crate) mod restrict;
pub(crate) mod settings;
pub(crate) mod solve;
pub(crate) mod stop;
pub(crate) mod table;
pub(crate) mod tradeoff;
pub(crate) mod values;
pub(crate) mod verify;
pub(crate) mod watch;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use exit::{Exit, Failure, Kind, Result};
use output::Output;

/// An exact solver for the Dispersive Art Gallery Problem.
///
/// It places guards on the vertices of a polygon so that they see all of it and the closest two
/// are as far apart as possible. A polygon with slanted walls needs --model euclidean.
#[derive(Parser)]
#[command(name = "dagp", version, after_help = exit::HELP)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON document instead of text for people
    #[arg(long, global = true)]
    json: bool,
}

// Only the command that is called has its options built, which shortens every start.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Find the greatest dispersion, and guards that reach it
    Solve(solve::Solve),
    /// Decide whether the guards can be at least a given distance apart
    Decide(decide::Decide),
    /// Check a guard set or a certificate against the definitions, independently of the solver
    Verify(verify::Verify),
    /// Show why the optimum cannot be beaten
    Explain(explain::Explain),
    /// Open a page in the browser that solves a gallery while you draw it
    Draw(draw::Draw),
    /// Write the whole model for one distance, for any other solver
    Encode(encode::Encode),
    /// Run every method that applies, verify each answer, and compare them
    Crosscheck(crosscheck::Crosscheck),
    /// Count a gallery's features, and classify it
    Info(info::Info),
    /// Write the same gallery in another format, without loss
    Convert(convert::Convert),
    /// Write a seeded gallery of one family, or a formula
    Generate(generate::Generate),
    /// Tabulate what a gadget does; with no file, check the lemmas of the hardness proof
    Gadget(gadget::Gadget),
    /// Search for a gadget or a gallery that meets the expectations of a file
    Design(design::Design),
    /// Compile a planar monotone 3SAT formula into a polyomino
    ///
    /// Its optimum is 5 if the formula is satisfiable, and 4 if not.
    Reduce(reduce::Reduce),
    /// Find the best dispersion for each number of guards
    Tradeoff(tradeoff::Tradeoff),
    /// Find the optimum of every free polyomino of one size
    Census(census::Census),
    /// Solve many galleries with many settings, into a log that a second call resumes
    Bench(bench::Bench),
    /// Sum up the logs of `dagp bench`, and check that their runs agree
    Report(report::Report),
    /// Write the script that lets a shell complete dagp's commands and options
    Completions(completions::Completions),
    /// Make one run for `dagp bench`
    #[command(hide = true)]
    Supervise(bench::Supervise),
}

impl Command {
    fn run(self, output: Output) -> Result<Exit> {
        // A supervisor has nothing to print, and its campaign sees it die.
        if !matches!(self, Self::Supervise(_)) {
            fallback::set(|cause| Err(Failure::stopped(cause)));
            stop::on_signals(output)?;
        }
        match self {
            Self::Solve(command) => command.run(output),
            Self::Decide(command) => command.run(output),
            Self::Verify(command) => command.run(output),
            Self::Explain(command) => command.run(output),
            Self::Draw(command) => command.run(output),
            Self::Encode(command) => command.run(output),
            Self::Crosscheck(command) => command.run(output),
            Self::Info(command) => command.run(output),
            Self::Convert(command) => command.run(output),
            Self::Generate(command) => command.run(output),
            Self::Gadget(command) => command.run(output),
            Self::Design(command) => command.run(output),
            Self::Reduce(command) => command.run(output),
            Self::Tradeoff(command) => command.run(output),
            Self::Census(command) => command.run(output),
            Self::Completions(command) => command.run(output),
            Self::Bench(command) => command.run(output),
            Self::Report(command) => command.run(output),
            Self::Supervise(command) => command.run(),
        }
    }
}

#[allow(dead_code, reason = "the Python package calls `run`")]
fn main() -> ExitCode {
    ExitCode::from(run(&Vec::from_iter(std::env::args_os())) as u8)
}

/// Carries out a command line, whose first word is the program's name.
pub(crate) fn run(words: &[OsString]) -> Exit {
    let Arguments { command, json } =
        Arguments::try_parse_from(words).unwrap_or_else(|error| refuse(&error, words));
    let output = Output { json };
    exit::on_panic(output);
    let outcome = command.run(output);
    if outcome.as_ref().is_err_and(|failure| failure.kind == Kind::Stopped) {
        stop::cut_off(output);
    }
    fallback::clear();
    outcome.unwrap_or_else(|failure| failure.report(output))
}

/// Ends with the help or with a usage error, which under `--json` is a document too.
fn refuse(error: &clap::Error, words: &[OsString]) -> ! {
    if error.use_stderr() {
        let mut flags = words.iter().take_while(|&word| word != "--");
        let text = error.to_string();
        let message = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
        Output { json: flags.any(|word| word == "--json") }.print_error(&Failure::new(message));
    }
    error.exit()
}
