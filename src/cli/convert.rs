//! `dagp convert`.

use clap::Args;
use dispersive_agp::{Format, Number, convert};

use crate::exit::{Exit, Result};
use crate::input::Input;
use crate::notice::notice;
use crate::output::Output;
use crate::values::named;

pub const WRITTEN: &[Format] = &[
    Format::Picture,
    Format::Pol,
    Format::Poly,
    Format::Line,
    Format::Json,
    Format::Wkt,
    Format::GraphMl,
];

#[derive(Args)]
#[command(after_help = "Example:\n  dagp convert instances/three.txt --to wkt")]
pub struct Convert {
    #[command(flatten)]
    input: Input,
    /// The format to write
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = named(WRITTEN, Format::name))]
    to: Format,
}

impl Convert {
    pub fn run(self, output: Output) -> Result<Exit> {
        let gallery = self.input.read()?;
        if self.to == Format::Json
            && gallery.parts() > 1
            && let Some(vertex) =
                gallery.vertices().find(|at| is_fraction(at.x) || is_fraction(at.y))
        {
            notice(format_args!(
                "note: this is not GeoJSON, which would round the vertex at {vertex}; the further \
                 parts are listed under `holes`, where other programs may misread them"
            ));
        }
        output.print_file(self.to.name(), |out| convert(&gallery, self.to, out))?;
        Ok(Exit::Yes)
    }
}

/// Whether `number` is no finite decimal.
fn is_fraction(number: Number) -> bool {
    !matches!(number.to_fraction(), Some((_, 1))) && number.to_string().contains('/')
}
