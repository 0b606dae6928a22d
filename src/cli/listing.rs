//! `dagp decide --all`, which prints each guard set as it is found.

use std::io::{self, Write};
use std::ops::ControlFlow;

use dispersive_agp::{Gallery, Number, Options, Solution, Status, Vertex, guard_sets};

use crate::answer;
use crate::exit::{Exit, Result};
use crate::notice::notice;
use crate::output::{Output, counted, stream};

pub struct Listing {
    output: Output,
    limit: usize,
    count: usize,
    /// Whether there are more than `limit`.
    capped: bool,
}

impl Listing {
    pub fn new(output: Output, limit: usize) -> Self {
        Self { output, limit, count: 0, capped: false }
    }

    pub fn print_sets(
        &mut self,
        gallery: &Gallery,
        distance: Number,
        options: &Options,
    ) -> Result<Solution> {
        let (mut solution, mut printed) = (None, Ok(()));
        stream(|out| {
            let found = guard_sets(gallery, distance, options, |guards| {
                self.capped = self.count == self.limit;
                if !self.capped {
                    printed = self.print_set(out, guards);
                }
                if self.capped || printed.is_err() {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            });
            solution = Some(found);
            printed
        })?;
        Ok(solution.expect("`stream` runs its closure")?)
    }

    fn print_set(&mut self, out: &mut dyn Write, guards: &[Vertex]) -> io::Result<()> {
        self.count += 1;
        if self.output.json {
            write!(out, "{}", if self.count == 1 { "{\"guard_sets\":[\n" } else { ",\n" })?;
            serde_json::to_writer(&mut *out, guards)?;
        } else {
            write!(out, "{}:", self.count)?;
            guards.iter().try_for_each(|guard| write!(out, "  {guard}"))?;
            writeln!(out)?;
        }
        out.flush()
    }

    /// Prints what follows the sets. `stopped` is the exit code if the run was cut short.
    pub fn finish(self, solution: &Solution, distance: Number, stopped: Exit) -> Result<Exit> {
        let Self { count, capped, limit, .. } = self;
        stream(|out| {
            if self.output.json {
                let (opening, fields) = (
                    if count == 0 { "{\"guard_sets\":[" } else { "\n" },
                    serde_json::to_string(solution)?,
                );
                return writeln!(out, "{opening}],\"capped\":{capped},{}", &fields[1..]);
            }
            let sets = format!(
                "{} with dispersion at least {distance} and no redundant guard",
                counted(count, "guard set")
            );
            match (solution.stopped, capped) {
                (true, _) => writeln!(out, "{} So far {sets}.", answer::stopped(solution, stopped)),
                (_, true) => writeln!(out, "Stopped at the cap, after {sets}."),
                _ => writeln!(out, "That is all: {sets}."),
            }
        })?;
        if capped {
            notice(format_args!(
                "note: the list is capped at {limit}, and there are more; --limit raises the cap"
            ));
        }
        Ok(if solution.stopped { stopped } else { (solution.status == Status::Feasible).into() })
    }
}
