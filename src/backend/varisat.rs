//! varisat, the default SAT solver.

use std::cell::Cell;
use std::io::{self, Write};
use std::rc::Rc;

use varisat::solver::SolverError;
use varisat::{ExtendFormula, Lit, ProofFormat};

use super::{Reply, SatSolver};
use crate::control::Control;
use crate::encode::{ClauseSink, Literal};
use crate::error::{Error, ErrorKind, Result};

/// About what a conflict adds to a proof in DRAT. varisat's own format takes a few times more.
const BYTES_A_CONFLICT: u64 = 64;

pub(super) struct Varisat<'a> {
    solver: varisat::Solver<'a>,
    tripwire: Tripwire<'a>,
    incremental: bool,
    clause: Vec<Lit>,
}

impl<'a> Varisat<'a> {
    pub fn new(control: &'a Control, incremental: bool) -> Self {
        let mut solver = varisat::Solver::new();
        let tripwire = Tripwire { control, bytes_left: Rc::new(Cell::new(u64::MAX)) };
        // DRAT is the cheaper to write, but has no way to add a clause.
        let format = if incremental { ProofFormat::Varisat } else { ProofFormat::BinaryDrat };
        solver.write_proof(tripwire.clone(), format);
        Self { solver, tripwire, incremental, clause: Vec::new() }
    }
}

/// varisat has no interrupt, but it gives up when its proof cannot be written.
#[derive(Clone)]
struct Tripwire<'a> {
    control: &'a Control,
    bytes_left: Rc<Cell<u64>>,
}

impl Write for Tripwire<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.control.is_stopped() || self.bytes_left.get() == 0 {
            return Err(io::ErrorKind::TimedOut.into());
        }
        self.bytes_left.set(self.bytes_left.get().saturating_sub(bytes.len() as u64));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl ClauseSink for Varisat<'_> {
    fn add(&mut self, clause: &[Literal]) -> Result<()> {
        self.clause.clear();
        self.clause.extend(clause.iter().map(|literal| Lit::from_dimacs(literal.0 as isize)));
        self.solver.add_clause(&self.clause);
        Ok(())
    }
}

impl SatSolver for Varisat<'_> {
    fn solve(&mut self, variables: usize, patience: Option<u32>) -> Result<Reply<Vec<bool>>> {
        // The proof also lists models and unit clauses, which are no sign of a hard formula.
        let bytes = |conflicts| u64::from(conflicts) * BYTES_A_CONFLICT + 8 * variables as u64;
        let allowed =
            patience.map(|conflicts| bytes(conflicts) * if self.incremental { 4 } else { 1 });
        self.tripwire.bytes_left.set(allowed.unwrap_or(u64::MAX));
        let satisfiable = self.solver.solve();
        self.tripwire.bytes_left.set(u64::MAX);
        match satisfiable {
            Ok(true) => {
                let mut values = vec![false; variables];
                for literal in self.solver.model().into_iter().flatten() {
                    if let Some(value) = values.get_mut(literal.index()) {
                        *value = literal.is_positive();
                    }
                }
                Ok(Reply::Yes(values))
            }
            Ok(false) => Ok(Reply::No),
            Err(SolverError::ProofIoError { .. }) => {
                self.tripwire.control.check().map(|()| Reply::Undecided)
            }
            Err(cause) => Err(Error::new(ErrorKind::Solver, format!("varisat failed: {cause}"))),
        }
    }
}
