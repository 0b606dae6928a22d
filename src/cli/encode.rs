//! `dagp encode`.

use clap::{Args, ValueEnum};
use dispersive_agp::{Encoding, Number, Options, export_dimacs};

use crate::exit::{Exit, Result};
use crate::input::Input;
use crate::output::Output;
use crate::values;

/// Write the whole model for one distance, for any other solver
#[derive(Args)]
#[command(
    after_help = "Example:\n  dagp encode instances/three.txt --distance 4 --to dimacs > three.cnf"
)]
pub struct Encode {
    #[command(flatten)]
    input: Input,
    /// The least distance between two guards: an integer, a decimal or a fraction
    #[arg(long, value_name = "L", value_parser = values::distance, allow_hyphen_values = true)]
    distance: Number,
    /// The model's format
    #[arg(long, value_enum, default_value_t = Target::Dimacs)]
    to: Target,
    /// How conflicts become clauses
    #[arg(long, default_value_t, ignore_case = true, value_parser = values::named(Encoding::ALL, Encoding::name))]
    encoding: Encoding,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    Dimacs,
}

impl Encode {
    pub fn run(self, output: Output) -> Result<Exit> {
        let gallery = self.input.read()?;
        match self.to {
            Target::Dimacs => output.print_file("dimacs", |out| {
                export_dimacs(&gallery, self.distance, &Options::new().encoding(self.encoding), out)
            })?,
        }
        Ok(Exit::Yes)
    }
}
