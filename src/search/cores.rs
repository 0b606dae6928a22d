//! The fewest guards for a task, from a SAT solver's cores; see `models/fewest.md`.

use std::collections::{BTreeSet, HashMap};

use super::Engine;
use super::fewest::Fewest;
use crate::backend::{Reply, SatSolver};
use crate::encode::{Formula, Literal, Size, totalizer};
use crate::error::{Error, ErrorKind, Result};
use crate::problem::Task;

impl Engine<'_> {
    /// Raises `found.at_least` by one for each core, until guards of that number are found.
    pub(super) fn minimise_by_cores(
        &self,
        task: &Task,
        found: &mut Fewest,
        size: &mut Size,
    ) -> Result<()> {
        let encoder = self.encoding.for_solving(task);
        let mut solver = self.solver.start(self.control, true)?;
        encoder.encode(task, &mut Formula::new(&mut *solver, size, self.control))?;
        // Each of these costs one if it holds. All are assumed false.
        let mut costs: BTreeSet<_> = task.sites().map(Literal::guard).collect();
        // For an output of a totalizer, the next one.
        let mut next = HashMap::new();
        // Counting waits until no disjoint core is left, which keeps the cores small.
        let mut uncounted: Vec<Vec<Literal>> = Vec::new();
        let ask = |solver: &mut dyn SatSolver, costs: &BTreeSet<Literal>, size: &mut Size| {
            solver.assume(costs.iter().map(|&cost| !cost).collect());
            self.next_model(solver, encoder, task, None, size)
        };
        while found.at_least < found.guards.len() {
            if let Reply::Yes(chosen) = ask(&mut *solver, &costs, size)? {
                found.offer(task, &chosen)?;
                if uncounted.is_empty() && found.at_least < found.guards.len() {
                    return Err(Error::new(
                        ErrorKind::Solver,
                        "the solver's guards are more than its own bound",
                    ));
                }
                for core in uncounted.drain(..) {
                    costs.extend(core.iter().filter_map(|cost| next.get(cost)));
                    let counts =
                        totalizer(&core, &mut Formula::new(&mut *solver, size, self.control))?;
                    costs.extend(counts.get(1));
                    next.extend(counts.windows(2).skip(1).map(|pair| (pair[0], pair[1])));
                }
                continue;
            }
            let blamed = |solver: &dyn SatSolver| -> BTreeSet<_> {
                solver.failed().into_iter().map(|assumed| !assumed).collect()
            };
            let mut core = blamed(&*solver);
            // Asking again with only the core often shrinks it.
            while matches!(ask(&mut *solver, &core, size)?, Reply::No)
                && blamed(&*solver).len() < core.len()
            {
                core = blamed(&*solver);
            }
            if core.is_empty() {
                return Err(Error::new(
                    ErrorKind::Solver,
                    "the solver refuted a distance that guards are known to reach",
                ));
            }
            costs.retain(|cost| !core.contains(cost));
            uncounted.push(core.into_iter().collect());
            found.at_least += 1;
        }
        Ok(())
    }
}
