//! `dagp design`.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use dispersive_agp::Model;
use dispersive_agp::gadget::{self, Designed};

use crate::exit::{Exit, Result};
use crate::input::{in_standard_input, is_standard_input};
use crate::model::FixedModel;
use crate::notice::notice;
use crate::output::{Output, Versioned, counted};
use crate::progress::Display;
use crate::{fallback, stop, values};

#[derive(Args)]
#[command(after_help = "Example:\n  dagp design instances/designs/connector.txt > connector.txt")]
pub struct Design {
    /// A gadget file in which ? is a cell that may be present or not, or - for standard input
    file: PathBuf,
    /// The same seed gives the same shape
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Allow cells that touch at a corner only
    #[arg(long)]
    pinches: bool,
    /// Ask for at least this many holes
    #[arg(long, value_name = "N", default_value_t = 0)]
    holes: usize,
    /// Give up after this long, and print the nearest miss
    #[arg(long, value_name = "SECONDS", default_value = "60")]
    #[arg(value_parser = values::seconds, allow_hyphen_values = true)]
    time_limit: Duration,
    /// The number of threads; the shape is the same for any number [default: the cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    #[command(flatten)]
    model: FixedModel,
}

impl Design {
    pub fn run(self, output: Output) -> Result<Exit> {
        self.model.check("a gadget", Model::Orthogonal)?;
        let design = match is_standard_input(&self.file) {
            true => gadget::Design::from_reader(io::stdin().lock()).map_err(in_standard_input)?,
            false => gadget::Design::read(&self.file)?,
        };
        // The search stops at once, and only it has the nearest miss.
        fallback::clear();
        let design = design.seed(self.seed).pinches(self.pinches).holes(self.holes);
        let design = design.time_limit(self.time_limit).cancelled_by(stop::switch());
        let design = self.threads.into_iter().fold(design, gadget::Design::threads);

        let display = Display::new();
        let outcome = design.run(|tried, cost| {
            display.say(format!("{tried} shapes tried; the nearest miss costs {cost:.2}"));
        });
        display.clear();
        let outcome = outcome?;
        output.print(&Versioned::new(&outcome), |out| write(out, &outcome))?;
        let cells = counted(outcome.cells, "cell");
        notice(match (outcome.found, outcome.stopped) {
            (true, false) => format!("Found a shape of {cells}. The solver confirms it."),
            (true, true) => format!("Found a shape of {cells}, confirmed but not fully shrunk."),
            (false, false) => {
                "The file leaves no cell free, and its shape does not work.".to_owned()
            }
            (false, true) => format!(
                "{}. None of about {} shapes works, which proves nothing. This is the nearest miss.",
                stop::cause().reason(),
                outcome.tried
            ),
        });
        Ok(if outcome.found { Exit::Yes } else { stop::cause() })
    }
}

/// What is wrong with a miss follows as comments, so that the text stays a gadget file.
fn write(out: &mut dyn Write, outcome: &Designed) -> io::Result<()> {
    write!(out, "{}", outcome.text)?;
    for cases in outcome.broken.chunk_by(|one, other| one.line == other.line) {
        let (line, found) = (cases[0].line.unwrap_or_default(), &cases[0].found);
        let fed =
            if cases[0].fed.is_empty() { "none".into() } else { String::from_iter(&cases[0].fed) };
        writeln!(out, "// This nearest miss breaks line {line}. With {fed} fed, {found}.")?;
    }
    if !outcome.found && outcome.broken.is_empty() {
        writeln!(out, "// This nearest miss has a pinch, or too few holes.")?;
    }
    Ok(())
}
