//! The optimum from one integer program, with no targets and no windows.

use super::Search;
use crate::encode::Program;
use crate::error::{Error, ErrorKind, Result};
use crate::gallery::Length;
use crate::problem::Measured;

impl Search<'_> {
    pub fn optimise_directly(&mut self) -> Result<()> {
        // The program does not see these guards. They are the answer if it is stopped early.
        self.start()?;
        let Measured { task, pairs, bound } = self.problem.measured()?;
        self.bounds.upper = bound;
        (self.report)(self.bounds);

        let program = Program::direct(&task, &pairs);
        let wrong = |what| Error::new(ErrorKind::Solver, format!("the ILP solver {what}"));
        let found = self
            .engine
            .optimise(&program)?
            .ok_or_else(|| wrong("called the direct model infeasible, which it never is"))?;
        if !task.watchers.iter().all(|watchers| watchers.iter().any(|&site| found.values[site])) {
            return Err(wrong("returned guards that do not see everything"));
        }
        self.improve(task.guards(&found.values))?;
        if !found.optimal {
            return self.problem.control.check().and(Err(wrong("gave up")));
        }
        let passed = found.values[program.sites..].iter().take_while(|&&holds| holds).count();
        let claimed = program.thresholds.get(passed).copied().unwrap_or(Length::ENDLESS);
        if claimed != self.bounds.lower {
            return Err(wrong("claimed an optimum that is not the dispersion of its guards"));
        }
        self.bounds.upper = claimed;
        Ok(())
    }
}
