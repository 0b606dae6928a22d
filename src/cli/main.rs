//! The `dagp` program. Each command parses its arguments, calls the library, and prints.

mod answer;
mod bench;
mod census;
mod completions;
mod convert;
mod crosscheck;
mod decide;
mod encode;
mod exit;
mod explain;
mod gadget;
mod generate;
mod info;
mod input;
mod listing;
mod notice;
mod obstruction;
mod output;
mod picture;
mod progress;
mod reduce;
mod report;
mod settings;
mod solve;
mod table;
mod tradeoff;
mod values;
mod verify;
mod watch;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use exit::{Exit, Result};
use output::Output;

/// An exact solver for the Dispersive Art Gallery Problem.
///
/// It places guards on the vertices of an orthogonal polygon so that they see all of it and the
/// closest two are as far apart as possible.
#[derive(Parser)]
#[command(name = "dagp", version, after_help = exit::HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON document instead of text for people
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Subcommand)]
enum Command {
    Solve(solve::Solve),
    Decide(decide::Decide),
    Verify(verify::Verify),
    Explain(explain::Explain),
    Encode(encode::Encode),
    Crosscheck(crosscheck::Crosscheck),
    Info(info::Info),
    Convert(convert::Convert),
    Generate(generate::Generate),
    Gadget(gadget::Gadget),
    Reduce(reduce::Reduce),
    Tradeoff(tradeoff::Tradeoff),
    Census(census::Census),
    Bench(bench::Bench),
    Report(report::Report),
    Completions(completions::Completions),
    Supervise(bench::Supervise),
}

impl Command {
    fn run(self, output: Output) -> Result<Exit> {
        match self {
            Self::Solve(command) => command.run(output),
            Self::Decide(command) => command.run(output),
            Self::Verify(command) => command.run(output),
            Self::Explain(command) => command.run(output),
            Self::Encode(command) => command.run(output),
            Self::Crosscheck(command) => command.run(output),
            Self::Info(command) => command.run(output),
            Self::Convert(command) => command.run(output),
            Self::Generate(command) => command.run(output),
            Self::Gadget(command) => command.run(output),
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

fn main() -> ExitCode {
    let Arguments { command, json } = Arguments::parse();
    let exit = command.run(Output { json, list: None }).unwrap_or_else(|failure| failure.report());
    ExitCode::from(exit as u8)
}
