//! How the program ends.

use std::fmt::Display;

use crate::output::notice;

pub const HELP: &str = "\
Exit codes:
  0    done, or yes
  1    no: infeasible, or rejected
  2    bad input or usage";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Yes = 0,
    No = 1,
    BadInput = 2,
}

impl From<bool> for Exit {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

/// Why a command gave no answer.
pub struct Failure {
    message: String,
    exit: Exit,
}

pub type Result<T, E = Failure> = std::result::Result<T, E>;

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self { message: message.to_string(), exit: Exit::BadInput }
    }

    pub fn report(self) -> Exit {
        notice(format_args!("error: {}", self.message));
        self.exit
    }
}

impl From<dispersive_agp::Error> for Failure {
    fn from(error: dispersive_agp::Error) -> Self {
        Self::new(error)
    }
}
