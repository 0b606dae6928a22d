//! `dagp encode`.

use clap::{Args, ValueEnum};
use dispersive_agp::{
    Encoding, Number, Options, export_dimacs, export_direct_lp, export_lp, instance,
};

use crate::exit::{Exit, Failure, Result};
use crate::input::Input;
use crate::output::Output;
use crate::restrict::Restrict;
use crate::stop::{self, TimeLimit};
use crate::values;

#[derive(Args)]
#[command(
    after_help = "Example:\n  dagp encode instances/three.txt --distance 4 --to dimacs > three.cnf"
)]
pub struct Encode {
    #[command(flatten)]
    input: Input,
    /// The least distance between two guards: an integer, a decimal or a fraction
    #[arg(long, value_name = "L", value_parser = values::distance, allow_hyphen_values = true)]
    #[arg(required_unless_present = "direct")]
    distance: Option<Number>,
    /// With --to lp, write the single program that maximises the distance
    #[arg(long, conflicts_with_all = ["distance", "encoding"])]
    direct: bool,
    /// The model's format; json is the bare instance, for an encoding of your own
    #[arg(long, value_enum, default_value_t = Target::Dimacs)]
    to: Target,
    /// How conflicts become clauses or rows
    #[arg(long, default_value_t, ignore_case = true, value_parser = values::named(Encoding::ALL, Encoding::name))]
    encoding: Encoding,
    #[command(flatten)]
    restrict: Restrict,
    #[command(flatten)]
    time_limit: TimeLimit,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    Dimacs,
    Lp,
    Json,
}

impl Encode {
    pub fn run(self, output: Output) -> Result<Exit> {
        self.time_limit.start(output)?;
        let gallery = self.input.read()?;
        let options = stop::attach(self.restrict.apply(&Options::new().encoding(self.encoding)));
        match (self.to, self.distance) {
            (Target::Dimacs, Some(distance)) => {
                output.print_file("dimacs", |out| export_dimacs(&gallery, distance, &options, out))
            }
            (Target::Lp, Some(distance)) => {
                output.print_file("lp", |out| export_lp(&gallery, distance, &options, out))
            }
            (Target::Lp, None) => {
                output.print_file("lp", |out| export_direct_lp(&gallery, &options, out))
            }
            (Target::Json, Some(_)) if self.encoding != Encoding::Auto => {
                Err(Failure::new("the bare instance has no encoding; leave out --encoding"))
            }
            (Target::Json, Some(distance)) => {
                let bare = instance(&gallery, distance, &options)?;
                output.print_file("json", |out| {
                    serde_json::to_writer(&mut *out, &bare)?;
                    writeln!(out)
                })
            }
            (_, None) => Err(Failure::new("the direct model is an ILP; add --to lp")),
        }?;
        Ok(Exit::Yes)
    }
}
