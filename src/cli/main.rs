// The `dagp` program. Each command parses its arguments, calls the library, and prints.
// The Python package includes this file, which therefore can have no inner attribute or `//!`.

mod answer;
mod bench;
mod case;
mod census;
mod completions;
mod convert;
mod counting;
mod crosscheck;
mod decide;
mod design;
mod destination;
mod draw;
mod encode;
mod exact;
mod exit;
mod explain;
mod fallback;
mod gadget;
mod generate;
mod info;
mod input;
mod lemmas;
mod listing;
mod model;
mod notice;
mod obstruction;
mod output;
mod picture;
mod progress;
mod reduce;
mod report;
mod restrict;
mod settings;
mod solve;
mod stop;
mod table;
mod tradeoff;
mod values;
mod verify;
mod watch;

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
struct Arguments {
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
fn run(words: &[OsString]) -> Exit {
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
