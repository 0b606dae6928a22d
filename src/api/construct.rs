//! The methods that use no solver, which know the orthogonal model only.

use std::time::Instant;

use super::Stage;
use super::context::Context;
use super::plan::Strategy;
use crate::base::{Error, Result, Threshold};
use crate::construct::greedy;
use crate::construct::tree::{self, Finding};
use crate::engine;
use crate::gallery::{Length, Rectilinear, Vertex};
use crate::geometry::orthogonal::Orthogonal;

impl Context<'_, &Rectilinear> {
    pub(super) fn construct(&mut self) -> Result<()> {
        match self.plan.strategy {
            Strategy::Greedy { start } => self.with_greedy(start),
            _ => self.with_tree(),
        }
    }

    fn with_greedy(&mut self, first: Option<Vertex>) -> Result<()> {
        if self.target.is_some() {
            return Err(Error::unsupported(
                "the greedy method cannot decide a distance, as it never proves that one is out of reach",
            ));
        }
        self.report(Stage::Search);
        let (guards, start) =
            (greedy::guards(self.geometry, first, &self.plan.control)?, Instant::now());
        let dispersion = match guards.len() {
            1 => Ok(Length::INFINITE),
            _ => Orthogonal::measure(self.geometry, &guards, &self.plan.control),
        };
        self.seconds.paths = start.elapsed().as_secs_f64();
        (self.bounds.lower, self.bounds.guards) = (dispersion?, guards);
        Ok(())
    }

    fn with_tree(&mut self) -> Result<()> {
        self.report(Stage::Search);
        let (target, control) = (self.target.map(Threshold::least), self.plan.control.clone());
        tree::search(self.geometry, target, &control, &mut |finding| {
            let bounds = &mut self.bounds;
            match finding {
                Finding::Guards(guards, lower) => (bounds.guards, bounds.lower) = (guards, lower),
                Finding::UpperBound(upper) => bounds.upper = upper,
                Finding::Probe { target, feasible, time } => {
                    let threshold = Threshold::at_least(target);
                    return bounds.probes.push(engine::Probe {
                        threshold,
                        feasible,
                        calls: 0,
                        time,
                    });
                }
            }
            self.report(Stage::Search);
        })
    }
}
