//! What the options come to. Nothing after this file reads them.

use std::sync::Arc;
use std::time::Instant;

use super::geometry::Geometry;
use super::options::Observer;
use super::{Method, Options};
use crate::base::{Control, Error, Result};
use crate::engine::backend::{Solver, SolverCommand};
use crate::engine::encode::{Auto, Encoding};
use crate::engine::{Oracle, Outsider, Problem};
use crate::gallery::{Boundary, Gallery, Restrictions, Vertex};
use crate::geometry::Delivery;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strategy {
    Search { windows: bool },
    Direct,
    Greedy { start: Option<Vertex> },
    Tree,
}

impl Strategy {
    pub fn name(self) -> &'static str {
        match self {
            Self::Search { .. } => "the search",
            Self::Direct => "the direct model",
            Self::Greedy { .. } => "the method greedy",
            Self::Tree => "the method tree",
        }
    }
}

#[derive(Clone)]
pub(super) struct Plan {
    pub strategy: Strategy,
    pub fewest_guards: bool,
    pub restrictions: Restrictions,
    pub observer: Option<Arc<Observer>>,
    pub control: Control,
    pub oracle: Oracle,
    /// A SAT solver with an encoding of ours, for obstructions and certificates.
    pub prover: Oracle,
}

impl Options {
    /// Checks that the settings fit together, as every run does first.
    ///
    /// # Errors
    /// If they do not, if the solver is not [built](Solver::is_built), or if the program of a
    /// solver command is missing.
    pub fn check(&self) -> Result<()> {
        let method = self.chosen_method();
        let refuse = |reason: String| Err(Error::unsupported(reason));
        let fixes_vertices = !(self.required.is_empty() && self.forbidden.is_empty());
        match (self.solver, self.encoding) {
            (Some(solver), _) if solver.method() != method => refuse(format!(
                "{solver} is a solver for the method {}, not for {method}",
                solver.method()
            )),
            (Some(solver), _) if self.solver_command.is_some() => {
                refuse(format!("choose one of the solver {solver} and a solver command"))
            }
            _ if self.solver_command.is_some() && method != Method::Sat => {
                refuse(format!("a solver command is for the method sat, not for {method}"))
            }
            _ if self.trust_solver && self.solver_command.is_none() => {
                refuse("there is no solver command to trust".to_owned())
            }
            _ if self.start.is_some() && method != Method::Greedy => {
                refuse(format!("a start vertex is for the method greedy, not for {method}"))
            }
            _ if fixes_vertices && !method.uses_solver() => {
                refuse(format!("the method {method} cannot require or forbid a vertex"))
            }
            _ if self.fewest_guards && !method.uses_solver() => {
                refuse(format!("the method {method} cannot count the fewest guards"))
            }
            _ if self.direct && method != Method::Ilp => {
                refuse(format!("the direct model is for the method ilp, not for {method}"))
            }
            _ if self.encoder.is_some() && method != Method::Sat => {
                refuse(format!("a custom encoding is for the method sat, not for {method}"))
            }
            (_, Encoding::Clique) if self.direct => {
                refuse("the direct model has only pairwise rows".to_owned())
            }
            _ if method == Method::Ilp => self.check_linear(),
            (_, encoding) if method != Method::Sat && encoding != Encoding::Auto => {
                refuse(format!("the method {method} uses no encoding"))
            }
            _ => Ok(()),
        }?;
        self.solver_command.iter().try_for_each(SolverCommand::check)?;
        self.solver.map_or(Ok(()), Solver::check_built)
    }

    pub(super) fn check_linear(&self) -> Result<()> {
        let name = match self.encoding {
            _ if self.encoder.is_some() => "custom",
            Encoding::Ladder | Encoding::Lazy => self.encoding.name(),
            _ => return Ok(()),
        };
        let rows = "an ILP has `pairwise` or `clique` rows";
        Err(Error::unsupported(format!("the {name} encoding is for SAT only; {rows}")))
    }

    fn chosen_method(&self) -> Method {
        let implied = if self.direct { Method::Ilp } else { Method::Sat };
        self.method.or(self.solver.map(Solver::method)).unwrap_or(implied)
    }

    /// Starts the clock.
    pub(super) fn plan(&self) -> Plan {
        let control = Control {
            cancel: self.cancel.clone(),
            deadline: self.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            threads: self.threads.map(usize::from),
        };
        let oracle = |solver: Solver, encoding: Encoding, auto| {
            // Whoever names an encoding or another solver wants to see just that at work.
            let portfolio =
                (solver, encoding) == (Solver::Varisat, Encoding::Auto) && self.encoder.is_none();
            Oracle { portfolio, ..Oracle::new(solver, encoding.encoder(auto), control.clone()) }
        };
        let method = self.chosen_method();
        let prover = match method {
            Method::Sat => {
                oracle(self.solver.unwrap_or(Solver::Varisat), self.encoding, Auto::Solving)
            }
            _ => oracle(Solver::Varisat, Encoding::Auto, Auto::Solving),
        };
        let outsider = self.solver_command.clone().map(|it| Outsider::new(it, self.trust_solver));
        Plan {
            strategy: match method {
                Method::Greedy => Strategy::Greedy { start: self.start },
                Method::Tree => Strategy::Tree,
                _ if self.direct => Strategy::Direct,
                _ => Strategy::Search { windows: self.windows },
            },
            fewest_guards: self.fewest_guards,
            restrictions: Restrictions::new(self.required.clone(), self.forbidden.clone()),
            observer: self.observer.clone(),
            oracle: match method {
                Method::Ilp => {
                    oracle(self.solver.unwrap_or(Solver::Microlp), self.encoding, Auto::Linear)
                }
                _ => Oracle {
                    guest: self.encoder.clone(),
                    portfolio: prover.portfolio && outsider.is_none(),
                    outsider,
                    ..prover.clone()
                },
            },
            prover,
            control,
        }
    }
}

impl Plan {
    pub fn problem<G: Geometry>(
        &self,
        gallery: &Gallery,
        geometry: G,
        delivery: Delivery,
    ) -> Result<Problem<G::Instance>> {
        let mut problem = self.bare_problem(gallery, geometry, delivery)?;
        problem.add_first_witnesses().map(|()| problem)
    }

    /// The problem before it has any of the gallery's witnesses.
    pub fn bare_problem<G: Geometry>(
        &self,
        gallery: &Gallery,
        geometry: G,
        delivery: Delivery,
    ) -> Result<Problem<G::Instance>> {
        let Restrictions { required, forbidden } = &self.restrictions;
        let both = required.iter().find(|vertex| forbidden.binary_search(vertex).is_ok());
        let find = |listed: &[Vertex]| -> Result<Vec<_>> {
            listed.iter().map(|&vertex| gallery.find(vertex)).collect()
        };
        let (required, forbidden) = (find(required)?, find(forbidden)?);
        if let Some(vertex) = both {
            return Err(Error::input(format!("{vertex} is both required and forbidden")));
        }
        let instance = geometry.instance(delivery, self.control.clone())?;
        Ok(Problem::bare(instance, &required, forbidden, self.control.clone()))
    }
}
