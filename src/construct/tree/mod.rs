//! The exact dynamic program for tree-shaped polyominoes, under a search on the target.

mod class;
mod guards;
mod key_cells;
mod piece;
mod pieces;
mod tables;

use std::time::{Duration, Instant};

use crate::base::{Control, Result, VertexId};
use crate::gallery::{Length, Rectilinear};
use piece::Piece;
use tables::{Decision, Tables};

/// The most probes at the upper bound before one that halves the gap.
const MOST_DESCENTS: usize = 16;

/// A step of the search. Each bound is better than the one before it.
pub(crate) enum Finding {
    /// A guard set in ascending order, with no redundant guard, and its dispersion.
    Guards(Vec<VertexId>, Length),
    /// No guard set has a greater dispersion.
    UpperBound(Length),
    /// A target was tried. `feasible` is `None` if the run was stopped meanwhile.
    Probe { target: Length, feasible: Option<bool>, time: Duration },
}

/// Closes the bounds, or moves one of them past `target`, and tells `found` of each step.
pub(crate) fn search(
    gallery: &Rectilinear,
    target: Option<Length>,
    control: &Control,
    found: &mut dyn FnMut(Finding),
) -> Result<()> {
    class::require_tree_shaped(gallery)?;
    let mut search = Search {
        pieces: pieces::cut(gallery, control)?,
        vertices: gallery.corners().len(),
        tables: Tables::default(),
        lower: Length::ZERO,
        upper: Length::INFINITE,
        control,
        found,
    };
    search.improve(guards::cheap(&search.pieces, search.vertices))?;
    match target {
        Some(target) if search.lower < target => search.probe(target),
        Some(_) => Ok(()),
        None => search.optimise(),
    }
}

struct Search<'a> {
    pieces: Vec<Piece>,
    vertices: usize,
    tables: Tables,
    lower: Length,
    upper: Length,
    control: &'a Control,
    found: &'a mut dyn FnMut(Finding),
}

impl Search<'_> {
    /// A probe that fails ends at the first tight spot, while one that succeeds visits every piece.
    /// So the search tries the upper bound itself for as long as that is cheap.
    fn optimise(&mut self) -> Result<()> {
        // With N cells no distance exceeds N + 1, so only a lone guard reaches this target.
        let beyond_any_path = self.pieces.iter().fold(Length(2), |sum, piece| sum + piece.length);
        let (mut descents, mut visited) = (0, 0);
        while self.lower < self.upper {
            if descents < MOST_DESCENTS && visited < self.pieces.len() {
                self.probe(self.upper.min(beyond_any_path))?;
                descents += 1;
                visited += self.tables.visited();
            } else {
                // The square ties the number of probes to the optimum, not to the longest corridor.
                let square = Length((self.lower.0 + 3).saturating_pow(2));
                self.probe((self.lower + self.upper).half_rounded_up().min(square))?;
                (descents, visited) = (0, 0);
            }
        }
        Ok(())
    }

    fn probe(&mut self, target: Length) -> Result<()> {
        let start = Instant::now();
        let decision = self.tables.decide(&self.pieces, self.vertices, target, self.control);
        let feasible =
            decision.as_ref().ok().map(|decision| matches!(decision, Decision::Guards(_)));
        (self.found)(Finding::Probe { target, feasible, time: start.elapsed() });
        match decision? {
            Decision::Guards(is_guard) => {
                self.improve(is_guard)?;
                assert!(self.lower >= target, "the tables keep guards a target apart");
            }
            Decision::AtMost(upper) => {
                self.upper = upper;
                (self.found)(Finding::UpperBound(upper));
            }
        }
        assert!(self.lower <= self.upper, "both bounds are proved");
        Ok(())
    }

    fn improve(&mut self, mut is_guard: Vec<bool>) -> Result<()> {
        self.control.check()?;
        guards::drop_redundant(&self.pieces, &mut is_guard);
        self.lower = guards::dispersion(&self.pieces, &is_guard);
        let guards = (0..self.vertices).map(VertexId::new).filter(|&id| is_guard[id]).collect();
        (self.found)(Finding::Guards(guards, self.lower));
        Ok(())
    }
}
