//! Lines on standard error.

use std::fmt::Display;
use std::io::{self, Write};

/// Writes a line to standard error. If that is closed, there is nowhere left to complain.
pub fn notice(message: impl Display) {
    _ = writeln!(io::stderr(), "{message}");
}
