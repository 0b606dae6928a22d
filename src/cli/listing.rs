//! `dagp decide --all`, which prints each guard set as it is found.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};

use dispersive_agp::{Gallery, Model, Number, Options, Solution, Status, Vertex, guard_sets};

use crate::answer::{self, Known};
use crate::exit::{Exit, Result};
use crate::fallback;
use crate::notice::notice;
use crate::output::{Output, counted, note_open_list, stream, stream_piece};
use crate::restrict::{as_answer, proviso};

/// Shared with the fallback, which ends the list if the solver is slow to stop.
pub struct Listing {
    output: Output,
    model: Model,
    distance: Number,
    limit: usize,
    count: AtomicUsize,
    /// Whether there are more than `limit`.
    capped: AtomicBool,
}

impl Listing {
    pub fn new(output: Output, model: Model, distance: Number, limit: usize) -> Self {
        Self { output, model, distance, limit, count: 0.into(), capped: false.into() }
    }

    pub fn print_sets(&self, gallery: &Gallery, options: &Options) -> Result<Solution> {
        let mut printed = Ok(());
        let found = guard_sets(gallery, self.distance, options, |guards| {
            let mut flow = ControlFlow::Break(());
            if self.count.load(SeqCst) == self.limit {
                self.capped.store(true, SeqCst);
                return flow;
            }
            // A closed pipe is no failure, but it ends the list.
            let print = |out: &mut dyn Write| {
                self.print_set(out, guards).map(|()| flow = ControlFlow::Continue(()))
            };
            printed = fallback::hold(|| stream_piece(print));
            flow
        });
        printed?;
        found.or_else(|refusal| {
            let found = as_answer(refusal, gallery, self.distance, options)?;
            if let Some(place) = found.unwatched_place() {
                notice(format_args!("note: no vertex that is allowed sees {place}"));
            }
            Ok(found.solution)
        })
    }

    fn print_set(&self, out: &mut dyn Write, guards: &[Vertex]) -> io::Result<()> {
        let count = self.count.fetch_add(1, SeqCst) + 1;
        if self.output.json {
            write!(out, "{}", if count == 1 { "{\"guard_sets\":[\n" } else { ",\n" })?;
            serde_json::to_writer(&mut *out, guards)?;
        } else {
            write!(out, "{count}:")?;
            guards.iter().try_for_each(|guard| write!(out, "  {guard}"))?;
            writeln!(out)?;
        }
        out.flush().map(|()| note_open_list())
    }

    /// Prints what follows the sets. `stopped` is the exit code if the run was cut short, and
    /// `solution` is `None` if that was before the gallery was read.
    pub fn finish(&self, solution: Option<&Solution>, stopped: Exit) -> Result<Exit> {
        let Self { distance, limit, .. } = self;
        let (count, capped) = (self.count.load(SeqCst), self.capped.load(SeqCst));
        let ended = solution.filter(|solution| !solution.stopped);
        stream(|out| {
            if self.output.json {
                let opening = if count == 0 { "{\"guard_sets\":[" } else { "\n" };
                let fields = serde_json::to_string(&Known::new(solution, self.model))?;
                return writeln!(out, "{opening}],\"capped\":{capped},{}", &fields[1..]);
            }
            let sets = format!(
                "{} with dispersion at least {distance} and no redundant guard",
                counted(count, "guard set")
            );
            let proviso = ended.map(|it| proviso(&it.restrictions)).unwrap_or_default();
            match (ended, capped) {
                (None, _) => writeln!(out, "{} So far {sets}.", answer::so_far(solution, stopped)),
                (_, true) => writeln!(out, "Stopped at the cap{proviso}, after {sets}."),
                _ => writeln!(out, "That is all{proviso}: {sets}."),
            }
        })?;
        if capped {
            notice(format_args!(
                "note: the list is capped at {limit}, and there are more; --limit raises the cap"
            ));
        }
        Ok(ended.map_or(stopped, |solution| (solution.status == Status::Feasible).into()))
    }
}
