//! A run of the solver, whose progress goes to the display and to the fallback.

use std::time::Instant;

use dispersive_agp::{Gallery, Model, Options, Progress, Snapshot, Solution};

use crate::exit::{Exit, Failure, Result};
use crate::fallback::{self, SoFar};
use crate::input::{Input, note_parts};
use crate::output::Output;
use crate::progress::Display;
use crate::settings::Settings;
use crate::stop;

#[derive(Clone)]
pub struct Watch {
    display: Display,
    latest: SoFar<Option<Snapshot>>,
}

/// Prints the last solution that a stopped run reported; `None` if the gallery was not even read.
pub trait CutOff: FnOnce(Option<&Solution>, Exit) -> Result<()> + Send + 'static {}

impl<F: FnOnce(Option<&Solution>, Exit) -> Result<()> + Send + 'static> CutOff for F {}

/// What came of some work on a gallery.
pub struct Finished<T> {
    pub gallery: Gallery,
    pub value: T,
    /// The seconds that reading took.
    pub read: f64,
    /// The exit code for the case that the work was cut short.
    pub stopped: Exit,
}

impl Watch {
    /// Reads the gallery and runs `work` on it, both under the time limit.
    pub fn on_gallery<T, E: Into<Failure>>(
        input: &Input,
        settings: &Settings,
        output: Output,
        cut_off: impl CutOff,
        work: impl FnOnce(&Gallery, &Options) -> Result<T, E>,
    ) -> Result<Finished<T>> {
        settings.options().check()?;
        let start = Instant::now();
        let ((gallery, value, read), stopped) = Self::run(settings, output, cut_off, |watch| {
            watch.display.say("reading".to_owned());
            let gallery = input.read_quietly()?;
            watch.display.suspend(|| note_parts(&gallery));
            let read = start.elapsed().as_secs_f64();
            let options = watch.attach(settings.options(), gallery.model());
            let value = work(&gallery, &options).map_err(Into::into)?;
            Ok((gallery, value, read))
        })?;
        Ok(Finished { gallery, value, read, stopped })
    }

    /// Runs `work` under the time limit, which counts from now.
    ///
    /// Also returns the exit code for the case that `work` was cut short.
    pub fn run<T>(
        settings: &Settings,
        output: Output,
        cut_off: impl CutOff,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<(T, Exit)> {
        let display = Display::new();
        let shown = display.clone();
        let latest = SoFar::new(None, move |latest: &mut Option<Snapshot>, cause| {
            shown.clear();
            let mut latest = latest.as_ref().map(Snapshot::solution);
            latest.iter_mut().for_each(|solution| solution.stopped = true);
            cut_off(latest.as_ref(), cause)
        });
        stop::after(settings.time_limit, output)?;
        let watch = Self { display, latest };
        let outcome = work(&watch).inspect(|_| fallback::clear());
        watch.display.clear();
        Ok((outcome?, stop::cause()))
    }

    /// Makes runs with `options` stop in time, and report here.
    pub fn attach(&self, options: Options, model: Model) -> Options {
        let watch = self.clone();
        stop::attach(options).on_progress(move |progress| watch.record(progress, model))
    }

    fn record(&self, progress: &Progress, model: Model) {
        self.display.show(progress, model);
        let snapshot = progress.snapshot();
        self.latest.update(|latest| *latest = Some(snapshot));
    }
}
