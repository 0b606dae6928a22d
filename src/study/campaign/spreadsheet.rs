//! The rows of a report as CSV that a spreadsheet does not misread.

use std::io::{self, Write};

use super::Summary;
use crate::base::Result;

const OF_FILE: [&str; 4] = ["file", "sha256", "vertices", "optimum"];
const OF_RUNS: [&str; 19] = [
    "setting",
    "files",
    "runs",
    "solved",
    "optimal",
    "timeout",
    "memory",
    "crash",
    "bad_input",
    "not_applicable",
    "median_seconds",
    "median_memory_bytes",
    "par2_seconds",
    "median_variables",
    "median_clauses",
    "median_solver_calls",
    "distance",
    "feasible",
    "infeasible",
];
/// The words of a number, a date, a time or a truth value, which may be cut to three letters.
const VALUE_WORDS: &str = "e t z am pm true false inf nan january february march april may june \
    july august september october november december";
/// A spreadsheet rounds a number of more digits.
const EXACT_DIGITS: usize = 15;

impl Summary {
    /// Writes `rows` as CSV with a header. An apostrophe goes before any text that a spreadsheet
    /// would take for a formula, a number or a date.
    ///
    /// # Errors
    /// If writing fails.
    pub fn write_csv(rows: &[Self], out: impl Write) -> Result<()> {
        let by_file = rows.iter().any(|row| row.file.is_some());
        let mut csv = csv::Writer::from_writer(out);
        let header = OF_FILE.iter().filter(|_| by_file).chain(&OF_RUNS);
        csv.write_record(header).map_err(io::Error::from)?;
        for row in rows {
            let cells = row.file_cells().into_iter().filter(|_| by_file).chain(row.run_cells());
            csv.write_record(cells).map_err(io::Error::from)?;
        }
        Ok(csv.flush()?)
    }

    fn file_cells(&self) -> [String; OF_FILE.len()] {
        let Some(file) = &self.file else { return Default::default() };
        [as_text(&file.path), as_text(&file.sha256), or_blank(file.vertices), exactly(file.optimum)]
    }

    fn run_cells(&self) -> impl Iterator<Item = String> {
        let counts = [
            self.files,
            self.runs,
            self.solved,
            self.optimal,
            self.timeout,
            self.memory,
            self.crash,
            self.bad_input,
            self.not_applicable,
        ];
        let seconds = |value: Option<f64>| or_blank(value.map(|value| format!("{value:.6}")));
        let bytes = or_blank(self.median_memory_bytes);
        std::iter::once(as_text(&self.setting.to_string()))
            .chain(counts.map(|count| count.to_string()))
            .chain([seconds(self.median_seconds), bytes, seconds(self.par2_seconds)])
            .chain(
                [self.median_variables, self.median_clauses, self.median_solver_calls]
                    .map(or_blank),
            )
            .chain([
                exactly(self.setting.distance),
                self.feasible.to_string(),
                self.infeasible.to_string(),
            ])
    }
}

fn or_blank(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn exactly(distance: Option<impl ToString>) -> String {
    let distance = or_blank(distance);
    let inexact = distance.contains('/') || distance.len() > EXACT_DIGITS;
    if inexact { as_text(&distance) } else { distance }
}

fn as_text(text: &str) -> String {
    let of_value = |word: &str| {
        let cut = |known: &str| word.len() >= 3 && known.starts_with(word);
        word.is_empty() || VALUE_WORDS.split(' ').any(|known| known == word || cut(known))
    };
    let is_value = text.to_lowercase().split(|letter: char| !letter.is_alphabetic()).all(of_value);
    let is_formula =
        text.starts_with(|first: char| "=+-@'".contains(first) || first.is_whitespace());
    if is_value || is_formula { format!("'{text}") } else { text.to_owned() }
}
