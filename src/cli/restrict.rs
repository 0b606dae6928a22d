//! `--require` and `--forbid`, which several commands share.

use clap::Args;
use dispersive_agp::{
    Error, ErrorKind, Explanation, Gallery, Number, Options, Restrictions, Vertex, explain_distance,
};

use crate::values;

#[derive(Args)]
pub struct Restrict {
    /// Consider only guard sets that use this vertex; repeatable. A pinch needs a facing, such as +x-y, or the number of a wedge
    #[arg(long, value_name = "X,Y[,FACING]", value_parser = values::vertex, allow_hyphen_values = true)]
    require: Vec<Vertex>,
    /// Consider only guard sets that do not use this vertex; repeatable
    #[arg(long, value_name = "X,Y[,FACING]", value_parser = values::vertex, allow_hyphen_values = true)]
    forbid: Vec<Vertex>,
}

impl Restrict {
    pub fn apply(&self, options: &Options) -> Options {
        options.clone().require(self.require.iter().copied()).forbid(self.forbid.iter().copied())
    }
}

/// Turns the `refusal` of a decision into the answer no, if only forbidden vertices see some place.
pub fn as_answer(
    refusal: Error,
    gallery: &Gallery,
    distance: Number,
    options: &Options,
) -> Result<Explanation, Error> {
    if refusal.kind() != ErrorKind::Input {
        return Err(refusal);
    }
    let found = explain_distance(gallery, distance, options)?;
    if found.unwatched_place().is_some() || found.solution.stopped {
        Ok(found)
    } else {
        Err(refusal)
    }
}

/// Words to follow a verdict, such as " with (0, 0) required". There are none without restrictions.
pub fn proviso(restrictions: &Restrictions) -> String {
    if restrictions.is_empty() { String::new() } else { format!(" with {restrictions}") }
}

/// The `sentence`, opened by the restrictions under which it holds.
pub fn under(restrictions: &Restrictions, sentence: &str) -> String {
    match sentence.split_at_checked(1).filter(|_| !restrictions.is_empty()) {
        Some((first, rest)) => format!("With {restrictions}: {}{rest}", first.to_lowercase()),
        None => sentence.to_owned(),
    }
}
