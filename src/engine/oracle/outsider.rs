//! Which tasks a user's solver gets, and how far it is believed.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use super::Oracle;
use crate::base::{Result, VertexId};
use crate::engine::Task;
use crate::engine::backend::{Budget, Reply, Solver, SolverCommand};
use crate::engine::encode::Auto;
use crate::engine::tuning::{FIRST_PROCESSES, MOST_VERTICES_WHOLE, SMALL_BUDGET};

/// A solver that costs a process for each formula.
#[derive(Clone)]
pub(crate) struct Outsider {
    command: SolverCommand,
    /// Whether its refutations go unconfirmed.
    trusted: bool,
    processes: Arc<AtomicUsize>,
}

impl Outsider {
    pub fn new(command: SolverCommand, trusted: bool) -> Self {
        Self { command, trusted, processes: Arc::default() }
    }

    pub fn processes(&self) -> usize {
        self.processes.load(Ordering::Relaxed)
    }

    /// Whether it gets the task however easy that is, so that a solver which is broken shows.
    pub(super) fn is_due(&self, task: &Task) -> bool {
        self.processes() < FIRST_PROCESSES && task.watchers.len() > 0
    }
}

impl Oracle {
    /// Whether windows would leave a user's solver nothing to do on so many vertices.
    pub fn wants_whole(&self, vertices: usize) -> bool {
        self.outsider.is_some() && vertices <= MOST_VERTICES_WHOLE
    }

    /// The built-in solver answers what is easy, and what is wanted only if it is easy.
    pub(super) fn spare_outsider(
        &mut self,
        task: &Task,
        budget: Budget,
    ) -> Result<Reply<Vec<VertexId>>> {
        match self.solve_with(task, &*self.encoder.clone(), Some(SMALL_BUDGET))? {
            Reply::Unknown if budget != Some(SMALL_BUDGET) => self.solve_as_given(task, budget),
            reply => Ok(reply),
        }
    }

    pub(super) fn solve_outside(
        &mut self,
        Outsider { command, trusted, processes }: Outsider,
        task: &Task,
    ) -> Result<Reply<Vec<VertexId>>> {
        let mut outside = Self { start: command.clone().starter(processes), ..self.clone() };
        let reply = outside.solve_with(task, &**self.guest.as_ref().unwrap_or(&self.encoder), None);
        self.work = outside.work;
        if !matches!(reply, Ok(Reply::Unsat)) || (trusted && self.guest.is_none()) {
            return reply;
        }
        // All that we have may help, as the encoding that was named can be a poor one.
        let ours = Self::new(Solver::Varisat, Arc::new(Auto::Solving), self.control.clone());
        let (start, confirmed) =
            (Instant::now(), Self { portfolio: true, ..ours }.solve(task, None));
        self.work.confirmation += start.elapsed();
        match confirmed? {
            Reply::Unsat => reply,
            _ => Err(command.failed(match self.guest {
                None => "printed `s UNSATISFIABLE` for a formula that has a model",
                Some(_) => "found no model of the custom encoding of a task that has a solution",
            })),
        }
    }
}
