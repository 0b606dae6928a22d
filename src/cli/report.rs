//! `dagp report`.

use std::collections::BTreeSet;
use std::path::{self, PathBuf};

use clap::Args;
use dispersive_agp::campaign::{self, LatexTable, Summary};
use serde::Serialize;

use crate::destination;
use crate::exit::{Exit, Failure, Result};
use crate::input::{is_standard_input, protect};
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
    /// Write the table as a LaTeX tabular; - prints it instead of the text
    #[arg(long, value_name = "OUT.tex")]
    latex: Option<PathBuf>,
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
        let model = report.model().unwrap_or_default();
        let document = Versioned::in_model(model, Document { rows: &rows, disagreements });
        let decides = rows.iter().any(|row| row.setting.distance.is_some());
        let table = if self.by_file { of_files } else { of_settings };
        self.print(output, &document, &rows, table(&rows, decides))?;
        disagreements.iter().for_each(|reason| notice(format_args!("DISAGREEMENT: {reason}.")));
        self.cactus.iter().try_for_each(|path| report.cactus().save(path))?;
        self.scatter.iter().try_for_each(|path| report.scatter().save(path))?;
        Ok(disagreements.is_empty().into())
    }

    fn print(
        &self,
        output: Output,
        document: &impl Serialize,
        rows: &[Summary],
        (header, cells): Table,
    ) -> Result<()> {
        let latex = LatexTable::new(header, &cells);
        match self.csv {
            true => stream(|out| Summary::write_csv(rows, out)),
            false if self.prints_latex() => stream(|out| write!(out, "{latex}")),
            false => output.print(document, |out| write_table(out, header, &cells)),
        }?;
        Ok(self.latex_file().map_or(Ok(()), |path| latex.save(path))?)
    }

    fn prints_latex(&self) -> bool {
        self.latex.as_deref().is_some_and(is_standard_input)
    }

    fn latex_file(&self) -> Option<&PathBuf> {
        self.latex.as_ref().filter(|_| !self.prints_latex())
    }

    fn check(&self, output: Output) -> Result<()> {
        if self.csv && output.json {
            return Err(Failure::new("choose one of --csv and --json"));
        }
        if self.prints_latex() && (self.csv || output.json) {
            return Err(Failure::new("with --csv or --json, --latex needs a file"));
        }
        let mut taken = BTreeSet::new();
        for file in self.cactus.iter().chain(&self.scatter).chain(self.latex_file()) {
            self.logs.iter().try_for_each(|log| protect(log, file))?;
            // As in `dagp report --cactus *.jsonl`.
            if file.extension().is_some_and(|ending| ending == "jsonl") {
                let name = file.display();
                return Err(Failure::new(format_args!(
                    "{name} is a name for a log, not a plot or a table"
                )));
            }
            destination::check_file(file)?;
            if !taken.insert(path::absolute(file)?) {
                return Err(Failure::new("--latex, --cactus and --scatter need a file each"));
            }
        }
        Ok(())
    }
}

/// A header, and the cells of each row.
type Table = ([&'static str; 8], Vec<[String; 8]>);

/// If some row `decides` a distance, the table counts each kind of answer.
fn of_settings(rows: &[Summary], decides: bool) -> Table {
    let found = if decides { "answers" } else { "optimal" };
    let header =
        ["setting", "runs", "solved", found, "median s", "PAR-2 s", "median MiB", "unsolved"];
    let cells = |row: &Summary| {
        let [runs, solved] = [row.runs, row.solved].map(|n| n.to_string());
        let found = if decides { answers(row) } else { row.optimal.to_string() };
        let [median, par2, memory] = measures(row);
        [row.setting.to_string(), runs, solved, found, median, par2, memory, unsolved(row)]
    };
    (header, rows.iter().map(cells).collect())
}

fn of_files(rows: &[Summary], decides: bool) -> Table {
    let solved = if decides { "answers" } else { "solved" };
    let header =
        ["file", "vertices", "optimum", "setting", solved, "median s", "median MiB", "unsolved"];
    let cells = |row: &Summary| {
        let (file, [median, _, memory]) = (row.file.as_ref()?, measures(row));
        let name = file.path.replace(char::is_control, "?");
        let (vertices, optimum) = (or_dash(file.vertices), or_dash(file.optimum));
        let solved = if decides { answers(row) } else { row.solved.to_string() };
        let setting = row.setting.to_string();
        Some([name, vertices, optimum, setting, solved, median, memory, unsolved(row)])
    };
    (header, rows.iter().filter_map(cells).collect())
}

fn measures(row: &Summary) -> [String; 3] {
    let seconds = |value: Option<f64>| value.map(|value| format!("{value:.3}"));
    let memory = row.median_memory_bytes.map(|bytes| format!("{:.1}", bytes / MIB));
    [seconds(row.median_seconds), seconds(row.par2_seconds), memory].map(or_dash)
}

fn answers(row: &Summary) -> String {
    let feasible = row.solved - row.optimal - row.infeasible;
    listed(&[(row.optimal, "optimal"), (feasible, "feasible"), (row.infeasible, "infeasible")])
}

fn unsolved(row: &Summary) -> String {
    listed(&[
        (row.timeout, "timeout"),
        (row.memory, "memory"),
        (row.crash, "crash"),
        (row.bad_input, "bad input"),
        (row.not_applicable, "not applicable"),
    ])
}

fn listed(counts: &[(usize, &str)]) -> String {
    let some = counts.iter().filter(|(count, _)| *count > 0);
    Vec::from_iter(some.map(|(count, outcome)| format!("{count} {outcome}"))).join(", ")
}
