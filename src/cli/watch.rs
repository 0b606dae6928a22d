//! The time limit and Ctrl-C.
//!
//! Either one cancels the library, which then returns what it has. Should it be slow to, as while
//! a huge file is read, a second thread prints the last state that it reported and ends the program.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};
use std::{process, thread};

use dispersive_agp::{Cancel, Gallery, Options, Progress, Solution};

use crate::answer;
use crate::exit::{Exit, Failure, Result};
use crate::input::{Input, note_parts};
use crate::output::{Output, has_started};
use crate::progress::Display;
use crate::settings::Settings;

/// How long the library has to return. The rest of half a second is for printing.
const GRACE: Duration = Duration::from_millis(250);

pub struct Watch {
    start: Instant,
    limit: Option<Duration>,
    cancel: Cancel,
    display: Display,
    latest: Mutex<Option<Solution>>,
    /// Why the run was cancelled.
    cause: OnceLock<Exit>,
    /// Set by whichever thread prints the answer.
    answered: AtomicBool,
}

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
        work: impl FnOnce(&Gallery, Options) -> Result<T, E>,
    ) -> Result<Finished<T>> {
        settings.options().check()?;
        let ((gallery, value, read), stopped) = Self::run(settings.time_limit, output, |watch| {
            watch.display.say("reading".to_owned());
            let gallery = input.read_quietly()?;
            watch.display.suspend(|| note_parts(&gallery));
            let read = watch.start.elapsed().as_secs_f64();
            let value = work(&gallery, watch.attach(settings.options())).map_err(Into::into)?;
            Ok((gallery, value, read))
        })?;
        Ok(Finished { gallery, value, read, stopped })
    }

    /// Runs `work` under the time limit, which counts from now.
    ///
    /// Also returns the exit code for the case that `work` was cut short.
    pub fn run<T>(
        limit: Option<Duration>,
        output: Output,
        work: impl FnOnce(&Arc<Self>) -> Result<T>,
    ) -> Result<(T, Exit)> {
        let watch = Arc::new(Self {
            start: Instant::now(),
            limit,
            cancel: Cancel::new(),
            display: Display::new(),
            latest: Mutex::new(None),
            cause: OnceLock::new(),
            answered: AtomicBool::new(false),
        });
        let (on_interrupt, on_time) = (watch.clone(), watch.clone());
        let (interrupt, interrupts) = mpsc::channel();
        let handler = move || {
            // A second Ctrl-C, or one while the answer is printed, waits for nothing.
            if on_interrupt.answered.load(Ordering::SeqCst)
                || on_interrupt.cancel.is_cancelled() && has_started()
            {
                process::exit(Exit::Interrupted as i32);
            }
            _ = interrupt.send(());
        };
        on_ctrl_c(handler)?;
        thread::Builder::new().spawn(move || on_time.stand_by(&interrupts, output))?;

        let outcome = work(&watch);
        if watch.answered.swap(true, Ordering::SeqCst) {
            loop {
                thread::park();
            }
        }
        watch.display.clear();
        let stopped = *watch.cause.get().unwrap_or(&Exit::OutOfTime);
        outcome.map(|done| (done, stopped)).map_err(|failure| failure.if_stopped(stopped))
    }

    /// Makes runs with `options` stop in time, and report here.
    pub fn attach(self: &Arc<Self>, options: Options) -> Options {
        let watch = self.clone();
        let options =
            options.cancelled_by(&self.cancel).on_progress(move |progress| watch.record(progress));
        match self.limit {
            Some(limit) => options.time_limit(limit.saturating_sub(self.start.elapsed())),
            None => options,
        }
    }

    fn record(&self, progress: &Progress) {
        self.display.show(progress);
        let mut latest = self.latest.lock().expect("no holder panics");
        match &mut *latest {
            // Copying a million guards again would be slow.
            Some(known)
                if (known.status, known.dispersion)
                    == (progress.status(), progress.lower_bound()) =>
            {
                known.upper_bound = progress.upper_bound()
            }
            _ => *latest = Some(progress.solution()),
        }
    }

    fn stand_by(&self, interrupts: &Receiver<()>, output: Output) {
        let interrupted = interrupts.recv_timeout(self.limit.unwrap_or(Duration::MAX)).is_ok();
        let exit = *self
            .cause
            .get_or_init(|| if interrupted { Exit::Interrupted } else { Exit::OutOfTime });
        self.cancel.cancel();
        thread::sleep(GRACE);
        // Work that streams its answer has to finish that itself.
        if !has_started() && !self.answered.swap(true, Ordering::SeqCst) {
            self.display.clear();
            let mut latest = self.latest.lock().expect("no holder panics");
            latest.iter_mut().for_each(|solution| solution.stopped = true);
            let printed = answer::print_stopped(output, latest.as_ref(), exit);
            process::exit(printed.map_or_else(Failure::report, |()| exit) as i32);
        }
    }
}

/// A switch that the first Ctrl-C throws. A second one ends the program.
pub fn cancel_on_ctrl_c() -> Result<Cancel> {
    let cancel = Cancel::new();
    let thrown = cancel.clone();
    on_ctrl_c(move || match thrown.is_cancelled() {
        true => process::exit(Exit::Interrupted as i32),
        false => thrown.cancel(),
    })?;
    Ok(cancel)
}

fn on_ctrl_c(handler: impl FnMut() + Send + 'static) -> Result<()> {
    ctrlc::set_handler(handler)
        .map_err(|cause| Failure::new(format_args!("cannot catch Ctrl-C: {cause}")))
}
