//! Answers tasks with an encoding and a solver, and checks what comes back.

use std::time::{Duration, Instant};

use crate::backend::{SatSolver, Varisat};
use crate::control::Control;
use crate::encode::{self, Formula};
use crate::error::{Error, ErrorKind, Result};
use crate::gallery::VertexId;
use crate::problem::{Presolved, Task};

pub(crate) struct Engine<'a> {
    control: &'a Control,
    pub calls: usize,
    pub variables: usize,
    pub clauses: usize,
    pub time: Duration,
}

impl<'a> Engine<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self { control, calls: 0, variables: 0, clauses: 0, time: Duration::ZERO }
    }

    /// Guards that answer the task, or `None` if there are none.
    pub fn solve(&mut self, task: &Task) -> Result<Option<Vec<VertexId>>> {
        let Some(Presolved { mut chosen, rest }) = task.presolved() else { return Ok(None) };
        if rest.watchers.len() > 0 {
            let Some(guards) = self.solve_as_given(&rest)? else { return Ok(None) };
            chosen.extend(guards);
        }
        checked(task, chosen).map(Some)
    }

    /// As [`solve`](Self::solve), but the solver gets all of the task.
    pub fn solve_as_given(&mut self, task: &Task) -> Result<Option<Vec<VertexId>>> {
        self.control.check()?;
        let start = Instant::now();
        let chosen = self.ask_solver(task);
        self.time += start.elapsed();
        let guards = |chosen: Vec<bool>| {
            task.sites().filter(|&site| chosen[site]).map(|site| task.vertices[site]).collect()
        };
        chosen?.map(|chosen| checked(task, guards(chosen))).transpose()
    }

    fn ask_solver(&mut self, task: &Task) -> Result<Option<Vec<bool>>> {
        let mut solver = Varisat::new(self.control);
        let mut formula = Formula::new(&mut solver, task.vertices.len());
        encode::encode(task, &mut formula);
        self.calls += 1;
        self.variables += formula.variables;
        self.clauses += formula.clauses;
        solver.solve(task.vertices.len())
    }
}

fn checked(task: &Task, guards: Vec<VertexId>) -> Result<Vec<VertexId>> {
    match task.accepts(&guards) {
        true => Ok(guards),
        false => Err(Error::new(
            ErrorKind::Solver,
            "the solver returned guards that break its own model",
        )),
    }
}
