//! varisat, the default SAT solver.

use std::io::{self, Write};

use varisat::{ExtendFormula, Lit, ProofFormat};

use super::SatSolver;
use crate::control::Control;
use crate::encode::{ClauseSink, Literal};
use crate::error::{Error, ErrorKind, Result};

pub(crate) struct Varisat<'a> {
    solver: varisat::Solver<'a>,
    control: &'a Control,
    clause: Vec<Lit>,
}

impl<'a> Varisat<'a> {
    pub fn new(control: &'a Control) -> Self {
        let mut solver = varisat::Solver::new();
        solver.write_proof(Tripwire(control), ProofFormat::BinaryDrat);
        Self { solver, control, clause: Vec::new() }
    }
}

/// varisat has no interrupt, but it gives up when its proof cannot be written.
struct Tripwire<'a>(&'a Control);

impl Write for Tripwire<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.check().map(|()| bytes.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl ClauseSink for Varisat<'_> {
    fn add(&mut self, clause: &[Literal]) {
        self.clause.clear();
        self.clause.extend(clause.iter().map(|literal| Lit::from_dimacs(literal.0 as isize)));
        self.solver.add_clause(&self.clause);
    }
}

impl SatSolver for Varisat<'_> {
    fn solve(&mut self, variables: usize) -> Result<Option<Vec<bool>>> {
        let satisfiable = self.solver.solve().or_else(|cause| {
            self.control.check()?;
            Err(Error::new(ErrorKind::Solver, format!("varisat failed: {cause}")))
        })?;
        Ok(satisfiable.then(|| {
            let mut values = vec![false; variables];
            for literal in self.solver.model().into_iter().flatten() {
                if let Some(value) = values.get_mut(literal.index()) {
                    *value = literal.is_positive();
                }
            }
            values
        }))
    }
}
