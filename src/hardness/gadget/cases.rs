//! Solves a gadget for a set of fed ports.
//!
//! Each port is extended into a corridor longer than any distance within the gadget. Its far end
//! must hold a guard if the port is fed, and may not otherwise.

use std::ops::ControlFlow;

use super::Gadget;
use super::ports::{PortSet, Ports};
use crate::base::{Error, ErrorKind, Result};
use crate::{Dispersion, Gallery, Number, Options, Solution, Vertex, guard_sets, solve};

/// The greatest dispersion of a gadget's own guards, and guards that reach it.
#[derive(Clone)]
pub(super) struct Best {
    pub dispersion: Dispersion,
    /// `None`, with dispersion 0, if there is no guard set at all.
    pub guards: Option<Vec<Vertex>>,
}

impl Best {
    pub fn reaches(&self, distance: Number) -> bool {
        self.guards.is_some() && self.dispersion >= Dispersion::Finite(distance)
    }
}

pub(super) struct Cases<'a> {
    pub ports: &'a Ports,
    options: &'a Options,
    pub extended: Gallery,
    length: i64,
    pub far_ends: Vec<Vertex>,
    /// The ports that no vertex of the gadget sees, as they end a bare straight corridor.
    bare: PortSet,
    solved: Vec<Option<Best>>,
}

impl<'a> Cases<'a> {
    pub fn new(gadget: &'a Gadget, options: &'a Options) -> Result<Self> {
        let Gadget { cells, ports, .. } = gadget;
        // A shortest path through n cells is at most n + 1 long.
        let length = cells.len() as i64 + 2;
        let corridors = ports.mouths.iter().flat_map(|mouth| mouth.corridor(length));
        let extended = Gallery::from_cells(cells.iter().copied().chain(corridors))?;
        let far_ends = Vec::from_iter(ports.mouths.iter().flat_map(|mouth| mouth.far_end(length)));
        let own = Vec::from_iter(extended.vertices().filter(|vertex| !far_ends.contains(vertex)));
        let (bare, solved) = (ports.all() & !ports.seen_by(&own), vec![None; ports.all() + 1]);
        Ok(Self { ports, options, extended, length, far_ends, bare, solved })
    }

    pub fn best(&mut self, fed: PortSet) -> Result<&Best> {
        let best = match self.solved[fed].take() {
            Some(known) => known,
            None => self.solve(fed)?,
        };
        Ok(self.solved[fed].insert(best))
    }

    /// The best guard set that covers `ports` itself. A guard that sees a port sees all that feeding
    /// it would reveal, so this is the case in which none of them is fed.
    pub fn best_covering(&mut self, fed: PortSet, ports: PortSet) -> Result<&Best> {
        self.best(fed & !ports)
    }

    /// The first `most` guard sets at `distance` that have no redundant guard, sorted.
    pub fn guard_sets(
        &mut self,
        fed: PortSet,
        distance: Number,
        most: usize,
    ) -> Result<Vec<Vec<Vertex>>> {
        let mut sets = Vec::new();
        if self.best(fed)?.reaches(distance) {
            let distance = self.capped(distance);
            finished(guard_sets(&self.extended, distance, &self.feeding(fed), |guards| {
                sets.push(self.own(guards));
                if sets.len() < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            })?)?;
        }
        sets.sort_unstable();
        Ok(sets)
    }

    fn solve(&self, fed: PortSet) -> Result<Best> {
        let is_lit = |line| self.ports.mouths_of(fed).any(|mouth| mouth.line == line);
        if !self.ports.mouths_of(self.bare).all(|mouth| is_lit(mouth.line)) {
            return Ok(Best { dispersion: Dispersion::Finite(0.into()), guards: None });
        }
        let solution = finished(solve(&self.extended, &self.feeding(fed))?)?;
        let Some(reached) = solution.dispersion.filter(|&best| best == solution.upper_bound) else {
            return Err(Error::unsupported("a gadget needs a method that proves its optimum"));
        };
        let guards = Some(self.own(&solution.guards));
        Ok(Best { dispersion: self.within_gadget(reached), guards })
    }

    /// The same for the gadget's own guards, but never so great that it rules out the feeding ones.
    pub fn capped(&self, distance: Number) -> Number {
        distance.min(self.length.into())
    }

    /// What a dispersion says of the gadget's own guards.
    pub fn within_gadget(&self, dispersion: Dispersion) -> Dispersion {
        dispersion.finite().filter(|&distance| distance < self.length.into()).into()
    }

    pub fn feeding(&self, fed: PortSet) -> Options {
        let feeders = self.ports.mouths_of(fed).map(|mouth| mouth.far_end(self.length)[0]);
        let feeders = Vec::from_iter(feeders);
        let others = self.far_ends.iter().copied().filter(|end| !feeders.contains(end));
        self.options.clone().forbid(others).require(feeders)
    }

    pub fn own(&self, guards: &[Vertex]) -> Vec<Vertex> {
        let mut own = guards.to_vec();
        own.retain(|guard| !self.far_ends.contains(guard));
        own.sort_unstable();
        own
    }
}

fn finished(solution: Solution) -> Result<Solution> {
    match solution.stopped {
        true => Err(Error::new(ErrorKind::Stopped, "stopped before the gadget was solved")),
        false => Ok(solution),
    }
}
