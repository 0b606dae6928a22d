//! `dagp report`.

use std::io::{self, Write};
use std::path::{self, PathBuf};

use clap::Args;
use dispersive_agp::campaign::{self, Summary};
use serde::Serialize;

use crate::destination;
use crate::exit::{Exit, Failure, Result};
use crate::input::protect;
use crate::model::FixedModel;
use crate::notice::notice;
use crate::output::{Output, Versioned, stream};
use crate::table::{or_dash, write_table};

const MIB: f64 = (1 << 20) as f64;

#[derive(Args)]
#[command(after_help = "Example:\n  \
    dagp bench instances/three.txt instances/comb.txt --method sat,greedy --out runs.jsonl\n  \
    dagp report runs.jsonl --cactus cactus.svg")]
pub struct Report {
    /// The logs, such as one for each shard
    #[arg(required = true, value_name = "RUNS.jsonl")]
    logs: Vec<PathBuf>,
    /// Give a row for each file and setting
    #[arg(long)]
    by_file: bool,
    /// Print CSV instead of a table
    #[arg(long)]
    csv: bool,
    /// Plot how many galleries each setting solves within a time
    #[arg(long, value_name = "OUT.svg")]
    cactus: Option<PathBuf>,
    /// Plot time against size
    #[arg(long, value_name = "OUT.svg")]
    scatter: Option<PathBuf>,
    #[command(flatten)]
    model: FixedModel,
}

#[derive(Serialize)]
struct Document<'a> {
    rows: &'a [Summary],
    disagreements: &'a [String],
}

impl Report {
    pub fn run(self, output: Output) -> Result<Exit> {
        self.check(output)?;
        let report = campaign::Report::read(&self.logs)?;
        if let Some(model) = report.model() {
            self.model.check("this campaign", model)?;
        }
        report.notes().iter().for_each(|note| notice(format_args!("note: {note}")));
        let rows = if self.by_file { report.by_file() } else { report.by_setting() };
        let disagreements = report.disagreements();
        match self.csv {
            true => stream(|out| Summary::write_csv(&rows, out)),
            false => {
                let table = if self.by_file { write_files } else { write_settings };
                let document = Versioned::in_model(
                    report.model().unwrap_or_default(),
                    Document { rows: &rows, disagreements },
                );
                output.print(&document, |out| table(out, &rows))
            }
        }?;
        disagreements.iter().for_each(|reason| notice(format_args!("DISAGREEMENT: {reason}.")));
        self.cactus.iter().try_for_each(|path| report.cactus().save(path))?;
        self.scatter.iter().try_for_each(|path| report.scatter().save(path))?;
        Ok(disagreements.is_empty().into())
    }

    fn check(&self, output: Output) -> Result<()> {
        if self.csv && output.json {
            return Err(Failure::new("choose one of --csv and --json"));
        }
        let plots = Vec::from_iter(self.cactus.iter().chain(&self.scatter));
        for plot in &plots {
            self.logs.iter().try_for_each(|log| protect(log, plot))?;
            // As in `dagp report --cactus *.jsonl`.
            if plot.extension().is_some_and(|ending| ending == "jsonl") {
                let name = plot.display();
                return Err(Failure::new(format_args!("{name} is a name for a log, not a plot")));
            }
            destination::check_file(plot)?;
        }
        match plots[..] {
            [one, other] if path::absolute(one)? == path::absolute(other)? => {
                Err(Failure::new("--cactus and --scatter need a file each"))
            }
            _ => Ok(()),
        }
    }
}

fn write_settings(out: &mut dyn Write, rows: &[Summary]) -> io::Result<()> {
    let header =
        ["setting", "runs", "solved", "optimal", "median s", "PAR-2 s", "median MiB", "unsolved"];
    let cells = |row: &Summary| {
        let [runs, solved, optimal] = [row.runs, row.solved, row.optimal].map(|n| n.to_string());
        let [median, par2, memory] = measures(row);
        [row.setting.to_string(), runs, solved, optimal, median, par2, memory, unsolved(row)]
    };
    write_table(out, header, &Vec::from_iter(rows.iter().map(cells)))
}

fn write_files(out: &mut dyn Write, rows: &[Summary]) -> io::Result<()> {
    let header =
        ["file", "vertices", "optimum", "setting", "solved", "median s", "median MiB", "unsolved"];
    let cells = |row: &Summary| {
        let (file, [median, _, memory]) = (row.file.as_ref()?, measures(row));
        let name = file.path.replace(char::is_control, "?");
        let (vertices, optimum) = (or_dash(file.vertices), or_dash(file.optimum));
        let (setting, solved) = (row.setting.to_string(), row.solved.to_string());
        Some([name, vertices, optimum, setting, solved, median, memory, unsolved(row)])
    };
    write_table(out, header, &Vec::from_iter(rows.iter().filter_map(cells)))
}

fn measures(row: &Summary) -> [String; 3] {
    let seconds = |value: Option<f64>| value.map(|value| format!("{value:.3}"));
    let memory = row.median_memory_bytes.map(|bytes| format!("{:.1}", bytes / MIB));
    [seconds(row.median_seconds), seconds(row.par2_seconds), memory].map(or_dash)
}

fn unsolved(row: &Summary) -> String {
    let counts = [
        (row.timeout, "timeout"),
        (row.memory, "memory"),
        (row.crash, "crash"),
        (row.bad_input, "bad input"),
        (row.not_applicable, "not applicable"),
    ];
    let some = counts.iter().filter(|(count, _)| *count > 0);
    Vec::from_iter(some.map(|(count, outcome)| format!("{count} {outcome}"))).join(", ")
}
