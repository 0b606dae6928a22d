//! A table for a paper.

use std::fmt;
use std::path::Path;

use crate::base::Result;
use crate::base::atomic::Staged;
use crate::base::latex::escaped;

/// A `tabular` that needs no package. Every cell is text, and is escaped.
#[derive(Clone, Debug)]
pub struct LatexTable {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl LatexTable {
    /// A table in which the columns of numbers are flush right.
    pub fn new<const N: usize>(header: [&str; N], rows: &[[String; N]]) -> Self {
        let rows = rows.iter().map(|row| row.to_vec()).collect();
        Self { header: header.map(str::to_owned).into(), rows }
    }

    /// Writes the file, whole or not at all.
    ///
    /// # Errors
    /// If writing fails.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        Staged::new(path.as_ref(), |out| Ok(write!(out, "{self}")?))?.publish()
    }
}

impl fmt::Display for LatexTable {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_number = |cell: &str| cell.chars().all(|letter| "0123456789./-".contains(letter));
        let alignment = |column: usize| match self.rows.iter().all(|row| is_number(&row[column])) {
            true => 'r',
            false => 'l',
        };
        let line = |cells: &[String]| {
            Vec::from_iter(cells.iter().map(|cell| escaped(cell))).join(" & ") + r" \\"
        };
        let columns = String::from_iter((0..self.header.len()).map(alignment));
        writeln!(out, "\\begin{{tabular}}{{{columns}}}\n\\hline\n{}\n\\hline", line(&self.header))?;
        self.rows.iter().try_for_each(|row| writeln!(out, "{}", line(row)))?;
        writeln!(out, "\\hline\n\\end{{tabular}}")
    }
}
