//! The `--model` option of the commands that read no gallery in it.

use clap::Args;
use dispersive_agp::Model;

use crate::exit::{Failure, Kind, Result};
use crate::values::named;

// Lets a script give every command the same model, and be told where that makes no sense. As
// documentation, this would replace the summary in the help of that command.
#[derive(Args)]
pub struct FixedModel {
    #[arg(long, global = true, hide = true, ignore_case = true, value_parser = named(Model::ALL, Model::name))]
    model: Option<Model>,
}

impl FixedModel {
    /// Refuses any model but the `only` one that `what` has.
    pub fn check(&self, what: &str, only: Model) -> Result<()> {
        match self.model {
            Some(model) if model != only => Err(Failure::of(
                Kind::Unsupported,
                format_args!("{what} is for the {only} model, so it cannot take --model {model}"),
            )),
            _ => Ok(()),
        }
    }
}
