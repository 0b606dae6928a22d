//! How the program ends.

use std::fmt::Display;

use dispersive_agp::ErrorKind;

use crate::notice::notice;

pub const HELP: &str = "\
Exit codes:
  0    done, or yes
  1    no: infeasible, rejected, or a disagreement
  2    bad input or usage
  3    the time limit struck first
  130  Ctrl-C";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Yes = 0,
    No = 1,
    BadInput = 2,
    OutOfTime = 3,
    Interrupted = 130,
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

    /// Sets the exit code of work that was cut short.
    pub fn if_stopped(self, exit: Exit) -> Self {
        if self.exit == Exit::OutOfTime { Self { exit, ..self } } else { self }
    }

    pub fn report(self) -> Exit {
        notice(format_args!("error: {}", self.message));
        self.exit
    }
}

impl From<dispersive_agp::Error> for Failure {
    fn from(error: dispersive_agp::Error) -> Self {
        let exit =
            if error.kind() == ErrorKind::Stopped { Exit::OutOfTime } else { Exit::BadInput };
        Self { message: error.to_string(), exit }
    }
}
