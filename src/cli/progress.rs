//! The progress display of long runs, which only a terminal gets.

use std::io::IsTerminal;
use std::time::Duration;

use dispersive_agp::{Dispersion, Model, Progress};
use indicatif::{ProgressBar, ProgressState, ProgressStyle};

use crate::exact;

/// Short runs show nothing, so that they do not flicker.
const QUIET: Duration = Duration::from_millis(250);

/// A line with the stage and the bounds.
#[derive(Clone)]
pub struct Display(ProgressBar);

impl Display {
    pub fn new() -> Self {
        if !std::io::stderr().is_terminal() {
            return Self(ProgressBar::hidden());
        }
        Self(ProgressBar::new_spinner())
    }

    pub fn show(&self, progress: &Progress, model: Model) {
        let bounds = match (progress.lower_bound(), progress.upper_bound()) {
            (None, _) => String::new(),
            (Some(lower), upper @ Dispersion::Finite(_)) => {
                format!(": {lower} ≤ optimum ≤ {}", exact::bound(model, upper))
            }
            (Some(lower), _) => format!(": {lower} ≤ optimum"),
        };
        self.say(format!("{}{bounds}", progress.stage()));
    }

    pub fn say(&self, message: String) {
        if self.0.is_hidden() {
            return;
        }
        let line = move |state: &ProgressState, out: &mut dyn std::fmt::Write| {
            if state.elapsed() >= QUIET {
                _ = write!(out, "[{:.1} s] {message}", state.elapsed().as_secs_f64());
            }
        };
        let style = ProgressStyle::with_template("{line}").expect("the template is valid");
        self.0.set_style(style.with_key("line", line));
        self.0.enable_steady_tick(Duration::from_millis(100));
    }

    /// Takes the line away while `print` writes to the terminal.
    pub fn suspend(&self, print: impl FnOnce()) {
        self.0.suspend(print);
    }

    pub fn clear(&self) {
        self.0.finish_and_clear();
    }
}
