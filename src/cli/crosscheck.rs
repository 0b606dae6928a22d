//! `dagp crosscheck`.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use dispersive_agp::crosscheck::{self, Agreement, Ending, Row};
use dispersive_agp::{Claim, Dispersion, Gallery, Model, Options, SolverCommand};
use serde::Serialize;

use crate::exact;
use crate::exit::{Exit, Failure, Result};
use crate::fallback::{self, SoFar};
use crate::input::{Reading, note_parts};
use crate::output::{Output, Versioned, stream_piece};
use crate::progress::Display;
use crate::stop;
use crate::table::{or_dash, write_table};
use crate::values::seconds;

#[derive(Args)]
#[command(after_help = "Example:\n  dagp crosscheck instances/three.txt instances/museum.txt")]
pub struct Crosscheck {
    /// The galleries, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    /// The time for each method on each file
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds, allow_hyphen_values = true)]
    time_limit: Duration,
    /// The most threads to use [default: the cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Also run this SAT solver, such as 'cadical -q {}', where {} is the DIMACS file; repeatable
    #[arg(long, value_name = "COMMAND")]
    solver_command: Vec<SolverCommand>,
    /// Also compare this stored result, for a single gallery; repeatable
    #[arg(long, value_name = "RESULT")]
    against: Vec<PathBuf>,
}

#[derive(Serialize)]
struct Summary {
    #[serde(skip)]
    model: Model,
    agreement: Agreement,
    files: Vec<Report>,
    stopped: bool,
}

impl Summary {
    /// Prints the document. Of the files that were `named`, those not reached agree with nothing.
    fn print(&mut self, named: usize, output: Output) -> Result<()> {
        self.stopped = stop::switch().is_cancelled();
        if self.stopped && self.files.len() < named {
            self.agreement = self.agreement.max(Agreement::Inconclusive);
        }
        output.print(&Versioned::in_model(self.model, self), |_| Ok(()))
    }
}

#[derive(Serialize)]
struct Report {
    file: String,
    agreement: Agreement,
    disagreements: Vec<String>,
    rows: Vec<Row>,
    /// Whether a solver of the user's crashed or lied.
    #[serde(skip)]
    has_fault: bool,
}

impl Crosscheck {
    pub fn run(self, output: Output) -> Result<Exit> {
        if !self.against.is_empty() && self.files.len() > 1 {
            return Err(Failure::new(
                "--against takes results for one gallery, but several are named",
            ));
        }
        for command in &self.solver_command {
            Options::new().solver_command(command.clone()).check()?;
        }
        let named = self.files.len();
        let model = self.reading.model.unwrap_or_default();
        let start =
            Summary { model, agreement: Agreement::Agree, files: Vec::new(), stopped: false };
        let summary = SoFar::new(start, move |summary, _| summary.print(named, output));
        let claims = self
            .against
            .iter()
            .map(|path| Ok((path, Claim::read(path)?)))
            .collect::<Result<Vec<_>>>()?;
        let mut unreadable = Ok(());
        for (done, file) in self.files.iter().enumerate() {
            let gallery = match self.reading.read(file) {
                Ok(gallery) => gallery,
                Err(failure) if done == 0 => return Err(failure),
                Err(failure) => {
                    unreadable = Err(failure);
                    break;
                }
            };
            // A solver that is slow to stop is waited for, or the rows before its own would be lost.
            fallback::hold(|| {
                let report = self.check(file, &gallery, &claims);
                if !output.json {
                    stream_piece(|out| report.write(out, model))?;
                }
                summary.update(|summary| {
                    summary.agreement = summary.agreement.max(report.agreement);
                    summary.files.push(report);
                });
                Ok::<_, Failure>(())
            })?;
            if stop::switch().is_cancelled() {
                break;
            }
        }
        fallback::clear();
        summary.update(|summary| {
            summary.print(named, output)?;
            unreadable?;
            Ok(match summary.agreement {
                _ if summary.stopped => stop::cause(),
                _ if summary.files.iter().any(|report| report.has_fault) => Exit::Fault,
                Agreement::Inconclusive => Exit::OutOfTime,
                agreement => (agreement == Agreement::Agree).into(),
            })
        })
    }

    fn check(&self, file: &Path, gallery: &Gallery, claims: &[(&PathBuf, Claim)]) -> Report {
        note_parts(gallery);
        let display = Display::new();
        display.say(format!("crosschecking {}", file.display()));
        let limits = self.threads.into_iter().fold(
            Options::new().time_limit(self.time_limit).cancelled_by(stop::switch()),
            Options::threads,
        );
        let mut found = crosscheck::Crosscheck::run(gallery, &limits);
        let own = found.rows.len();
        for command in &self.solver_command {
            found.add_solver_command(gallery, command, &limits);
        }
        let has_fault = found.rows[own..].iter().any(|row| row.ending == Ending::Failed);
        display.clear();
        for (path, claim) in claims {
            found.add_claim(gallery, &path.display().to_string(), claim);
        }
        Report {
            file: file.display().to_string(),
            agreement: found.agreement(),
            disagreements: found.disagreements(),
            rows: found.rows,
            has_fault,
        }
    }
}

impl Report {
    fn write(&self, out: &mut dyn Write, model: Model) -> io::Result<()> {
        writeln!(out, "{}", self.file)?;
        let rows = Vec::from_iter(self.rows.iter().map(|row| cells(row, model)));
        write_table(out, ["method", "dispersion", "seconds", "outcome"], &rows)?;
        for reason in &self.disagreements {
            writeln!(out, "DISAGREEMENT: {reason}.")?;
        }
        let exact = self.rows.iter().filter(|row| row.ending == Ending::Optimal).count();
        match self.agreement {
            Agreement::Agree => writeln!(out, "The {exact} exact runs that finished agree.\n"),
            Agreement::Inconclusive => {
                writeln!(out, "Inconclusive: fewer than two exact runs finished.\n")
            }
            _ => writeln!(out),
        }
    }
}

fn cells(row: &Row, model: Model) -> [String; 4] {
    let ending = match (row.ending, row.upper_bound) {
        (Ending::Optimal, _) => "optimal".to_owned(),
        (Ending::Feasible, _) => {
            row.reason.as_ref().map_or("feasible".to_owned(), |why| format!("feasible: {why}"))
        }
        (Ending::OutOfTime, bound @ Dispersion::Finite(_)) => {
            format!("out of time, at most {}", exact::bound(model, bound))
        }
        (Ending::OutOfTime, _) => "out of time".to_owned(),
        (Ending::NotApplicable, _) => {
            format!("does not apply: {}", row.reason.as_deref().unwrap_or_default())
        }
        _ => "FAILED".to_owned(),
    };
    [row.method.clone(), or_dash(row.dispersion), format!("{:.3}", row.seconds), ending]
}
