//! `dagp crosscheck`.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use dispersive_agp::crosscheck::{self, Agreement, Ending, Row};
use dispersive_agp::{Cancel, Claim, Dispersion, Options};
use serde::Serialize;

use crate::exit::{Exit, Failure, Result};
use crate::input::{Reading, note_parts};
use crate::output::{Output, Versioned};
use crate::progress::Display;
use crate::table::write_table;
use crate::values::seconds;
use crate::watch::cancel_on_ctrl_c;

/// Run every method that applies, verify each answer, and compare them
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
    /// Also compare this stored result, for a single gallery; repeatable
    #[arg(long, value_name = "RESULT")]
    against: Vec<PathBuf>,
}

#[derive(Serialize)]
struct Summary {
    agreement: Agreement,
    files: Vec<Report>,
}

#[derive(Serialize)]
struct Report {
    file: String,
    agreement: Agreement,
    disagreements: Vec<String>,
    rows: Vec<Row>,
}

impl Crosscheck {
    pub fn run(self, output: Output) -> Result<Exit> {
        if !self.against.is_empty() && self.files.len() > 1 {
            return Err(Failure::new(
                "--against takes results for one gallery, but several are named",
            ));
        }
        let claims = self
            .against
            .iter()
            .map(|path| Ok((path, Claim::read(path)?)))
            .collect::<Result<Vec<_>>>()?;
        let mut summary = Summary { agreement: Agreement::Agree, files: Vec::new() };
        let (cancel, mut unreadable) = (cancel_on_ctrl_c()?, Ok(()));
        for file in self.files.iter().take_while(|_| !cancel.is_cancelled()) {
            let report = match self.check(file, &claims, &cancel) {
                Ok(report) => report,
                Err(failure) if summary.files.is_empty() => return Err(failure),
                Err(failure) => {
                    unreadable = Err(failure);
                    break;
                }
            };
            if !output.json {
                output.print(&(), |out| report.write(out))?;
            }
            summary.agreement = summary.agreement.max(report.agreement);
            summary.files.push(report);
        }
        output.print(&Versioned::new(&summary), |_| Ok(()))?;
        unreadable?;
        Ok(match summary.agreement {
            _ if cancel.is_cancelled() => Exit::Interrupted,
            Agreement::Inconclusive => Exit::OutOfTime,
            agreement => (agreement == Agreement::Agree).into(),
        })
    }

    fn check(&self, file: &Path, claims: &[(&PathBuf, Claim)], cancel: &Cancel) -> Result<Report> {
        let gallery = self.reading.read(file).inspect(note_parts)?;
        let display = Display::new();
        display.say(format!("crosschecking {}", file.display()));
        let limits = self.threads.into_iter().fold(
            Options::new().time_limit(self.time_limit).cancelled_by(cancel),
            Options::threads,
        );
        let mut found = crosscheck::Crosscheck::run(&gallery, &limits);
        display.clear();
        for (path, claim) in claims {
            found.add_claim(&gallery, &path.display().to_string(), claim);
        }
        Ok(Report {
            file: file.display().to_string(),
            agreement: found.agreement(),
            disagreements: found.disagreements(),
            rows: found.rows,
        })
    }
}

impl Report {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let cells = |row: &Row| {
            let ending = match (row.ending, row.upper_bound) {
                (Ending::Optimal, _) => "optimal".to_owned(),
                (Ending::Feasible, _) => "feasible".to_owned(),
                (Ending::OutOfTime, Dispersion::Finite(bound)) => {
                    format!("out of time, at most {bound}")
                }
                (Ending::OutOfTime, _) => "out of time".to_owned(),
                (Ending::NotApplicable, _) => {
                    format!("does not apply: {}", row.reason.as_deref().unwrap_or_default())
                }
                _ => "FAILED".to_owned(),
            };
            let dispersion = row.dispersion.map_or("-".to_owned(), |reached| reached.to_string());
            [row.method.clone(), dispersion, format!("{:.3}", row.seconds), ending]
        };
        writeln!(out, "{}", self.file)?;
        write_table(
            out,
            ["method", "dispersion", "seconds", "outcome"],
            &self.rows.iter().map(cells).collect::<Vec<_>>(),
        )?;
        self.disagreements
            .iter()
            .try_for_each(|reason| writeln!(out, "DISAGREEMENT: {reason}."))?;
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
