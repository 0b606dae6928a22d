//! The solver's options, which several commands share.

use clap::Args;
use dispersive_agp::{Number, Options};

#[derive(Args)]
#[command(next_help_heading = "Solver options")]
pub struct Settings {
    /// Give the solver the whole formula instead of small windows
    #[arg(long)]
    no_windows: bool,
}

impl Settings {
    pub fn options(&self) -> Options {
        Options::new().windows(!self.no_windows)
    }
}

/// Parses the value of `--distance`.
pub fn distance(text: &str) -> Result<Number, String> {
    match text.parse::<Number>() {
        Ok(distance) if distance.numerator() < 0 => Err("a distance cannot be negative".into()),
        parsed => parsed.map_err(|error| error.to_string()),
    }
}
