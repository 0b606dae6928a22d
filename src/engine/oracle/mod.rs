//! Answers tasks with an encoder and a back end, and checks what comes back.

mod cores;
mod fewest;
mod outsider;
mod session;

use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

pub(super) use fewest::Fewest;
pub(crate) use outsider::Outsider;
use session::Session;

use super::backend::{Budget, Reply, Solver, Start};
use super::encode::{Encoder, Size};
use super::task::{Keep, Presolved};
use super::tuning::{MOST_LINES_A_SITE, SMALL_BUDGET};
use super::{Site, Task, portfolio};
use crate::base::{Control, Error, Result, VertexId};

#[derive(Clone)]
pub(crate) struct Oracle {
    pub control: Control,
    pub start: Start,
    pub encoder: Arc<dyn Encoder>,
    /// A user's encoder. It is asked in place of ours, which then confirms its refutations.
    pub guest: Option<Arc<dyn Encoder>>,
    /// A user's solver. It decides tasks in place of the back end, which still counts and lists.
    pub outsider: Option<Outsider>,
    /// Whether the portfolio may take hard tasks off the back end.
    pub portfolio: bool,
    pub work: Work,
}

/// What the back end has been given.
#[derive(Clone, Copy, Default)]
pub(crate) struct Work {
    pub calls: usize,
    pub size: Size,
    pub time: Duration,
    /// The time of confirming an outsider's refutations, which is no part of the rest.
    pub confirmation: Duration,
}

impl Oracle {
    pub fn new(solver: Solver, encoder: Arc<dyn Encoder>, control: Control) -> Self {
        let start: Start = Arc::new(move |control, incremental| solver.start(control, incremental));
        let (guest, outsider, work) = Default::default();
        Self { control, start, encoder, guest, outsider, portfolio: false, work }
    }

    /// Whether neither the encoder nor the solver is a user's.
    pub fn is_all_ours(&self) -> bool {
        self.guest.is_none() && self.outsider.is_none()
    }

    /// Finds guards that answer the task.
    pub fn solve(&mut self, task: &Task, budget: Budget) -> Result<Reply<Vec<VertexId>>> {
        if self.portfolio && task.is_all_aisles() && portfolio::suits(task) {
            return self.solve_by_portfolio(task, budget);
        }
        if self.outsider.as_ref().is_some_and(|outsider| outsider.is_due(task)) {
            return self.solve_as_given(task, budget);
        }
        self.presolving(task, |this, rest| match this.portfolio {
            true => this.escalate(rest, budget),
            false if this.outsider.is_some() => this.spare_outsider(rest, budget),
            false => this.solve_as_given(rest, budget),
        })
    }

    /// As [`solve`](Self::solve), with one budget for the back end and then one for the portfolio.
    pub fn solve_in_turn(
        &mut self,
        task: &Task,
        budgets: [Budget; 2],
    ) -> Result<Reply<Vec<VertexId>>> {
        self.presolving(task, |this, rest| match this.solve_as_given(rest, budgets[0])? {
            Reply::Unknown if portfolio::suits(rest) => this.solve_by_portfolio(rest, budgets[1]),
            reply => Ok(reply),
        })
    }

    fn presolving(
        &mut self,
        task: &Task,
        solve: impl FnOnce(&mut Self, &Task) -> Result<Reply<Vec<VertexId>>>,
    ) -> Result<Reply<Vec<VertexId>>> {
        let Some(Presolved { chosen, rest }) = task.presolved(Keep::SomeSolution, &self.control)?
        else {
            return Ok(Reply::Unsat);
        };
        let reply = match rest.watchers.len() {
            0 => Reply::Sat(Vec::new()),
            _ => solve(self, &rest)?,
        };
        Ok(reply.map(|guards| {
            let guards = [chosen, guards].concat();
            assert!(task.accepts(&guards), "presolving keeps a solution a solution");
            guards
        }))
    }

    /// The back end is quickest on an easy task, and the portfolio on a hard one.
    fn escalate(&mut self, task: &Task, budget: Budget) -> Result<Reply<Vec<VertexId>>> {
        if task.watchers.total() > MOST_LINES_A_SITE * task.vertices.len() {
            return self.solve_as_given(task, budget);
        }
        match self.solve_as_given(task, Some(SMALL_BUDGET))? {
            Reply::Unknown if portfolio::suits(task) => self.solve_by_portfolio(task, budget),
            Reply::Unknown if budget != Some(SMALL_BUDGET) => self.solve_as_given(task, budget),
            reply => Ok(reply),
        }
    }

    fn solve_by_portfolio(&mut self, task: &Task, budget: Budget) -> Result<Reply<Vec<VertexId>>> {
        let (start, reply) = (Instant::now(), portfolio::decide(task, budget, &self.control));
        self.work.calls += 1;
        self.work.time += start.elapsed();
        Ok(reply?.map(|sites| {
            let mut guards = Vec::from_iter(sites.iter().map(|&site| task.vertices[site]));
            guards.sort_unstable();
            guards.dedup();
            assert!(task.accepts(&guards), "the portfolio's guards answer the task");
            guards
        }))
    }

    /// As [`solve`](Self::solve), but the back end gets all of the task.
    pub fn solve_as_given(&mut self, task: &Task, budget: Budget) -> Result<Reply<Vec<VertexId>>> {
        if let Some(outsider) = self.outsider.clone() {
            return self.solve_outside(outsider, task);
        }
        let ours = self.encoder.clone();
        let Some(guest) = self.guest.clone() else { return self.solve_with(task, &*ours, budget) };
        let reply = self.solve_with(task, &*guest, budget)?;
        // The statistics are to show the user's encoding alone, so a copy confirms.
        if matches!(reply, Reply::Unsat)
            && !matches!(self.clone().solve_with(task, &*ours, None)?, Reply::Unsat)
        {
            return Err(Error::solver(
                "the custom encoding has no model for a task that has a solution",
            ));
        }
        Ok(reply)
    }

    pub fn solve_with(
        &mut self,
        task: &Task,
        encoder: &dyn Encoder,
        budget: Budget,
    ) -> Result<Reply<Vec<VertexId>>> {
        let reply = self.session(task, encoder, encoder.is_lazy(task), |s| s.solve(&[], budget))?;
        Ok(reply.map(|model| task.guards(&model)))
    }

    /// Shows `visit` one answer after another, none of which includes an `excluded` set. It names the
    /// next such set. Returns what `visit` breaks with, or `None` once there is no answer left.
    pub fn solve_repeatedly<T>(
        &mut self,
        task: &Task,
        excluded: impl IntoIterator<Item = Vec<Site>>,
        mut visit: impl FnMut(&[VertexId]) -> Result<ControlFlow<T, Vec<Site>>>,
    ) -> Result<Option<T>> {
        self.session(task, &*self.encoder.clone(), true, |session| {
            excluded.into_iter().try_for_each(|sites| session.formula().exclude(&sites))?;
            while let Reply::Sat(model) = session.solve(&[], None)? {
                match visit(&task.guards(&model))? {
                    ControlFlow::Break(reason) => return Ok(Some(reason)),
                    ControlFlow::Continue(sites) => session.formula().exclude(&sites)?,
                }
            }
            Ok(None)
        })
    }

    /// Loads the task into a new back end, and counts what `ask` then costs.
    fn session<T>(
        &mut self,
        task: &Task,
        encoder: &dyn Encoder,
        incremental: bool,
        ask: impl FnOnce(&mut Session) -> Result<T>,
    ) -> Result<T> {
        let (control, start) = (&self.control, Instant::now());
        control.check()?;
        let mut session = Session::new((self.start)(control, incremental)?, task, encoder, control);
        let outcome = encoder.encode(task, &mut session.formula()).and_then(|()| ask(&mut session));
        self.work.calls += 1;
        self.work.size.variables += session.size.variables;
        self.work.size.clauses += session.size.clauses;
        self.work.time += start.elapsed();
        outcome
    }
}
