//! Formulas in the DIMACS CNF format.

use std::io::{self, Write};

use super::{ClauseSink, Formula, Literal};
use crate::error::Result;

/// Writes the formula that `build` makes over `sites` guard variables.
///
/// It is built twice, once to count for the header, so that it is never held in memory.
pub(crate) fn write_dimacs(
    out: &mut dyn Write,
    sites: usize,
    build: impl Fn(&mut Formula),
) -> Result<()> {
    let mut nowhere = Nowhere;
    let mut counted = Formula::new(&mut nowhere, sites);
    build(&mut counted);
    writeln!(out, "p cnf {} {}", counted.variables, counted.clauses)?;
    let mut lines = Lines { out, outcome: Ok(()) };
    build(&mut Formula::new(&mut lines, sites));
    Ok(lines.outcome?)
}

struct Nowhere;

impl ClauseSink for Nowhere {
    fn add(&mut self, _: &[Literal]) {}
}

struct Lines<'a> {
    out: &'a mut dyn Write,
    outcome: io::Result<()>,
}

impl ClauseSink for Lines<'_> {
    fn add(&mut self, clause: &[Literal]) {
        if self.outcome.is_ok() {
            let literals = clause.iter().try_for_each(|literal| write!(self.out, "{} ", literal.0));
            self.outcome = literals.and_then(|()| self.out.write_all(b"0\n"));
        }
    }
}
