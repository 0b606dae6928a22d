//! Why a distance cannot be reached, in the user's terms.

use serde::Serialize;

use super::context::Context;
use super::geometry::{Geometry, with_geometry};
use super::plan::{Plan, Strategy};
use super::{Options, Solution, Stage, Status};
use crate::base::{Dispersion, Distance, Error, Number, Result, Threshold};
use crate::engine::obstruction::{Thoroughness, eliminate, is_hard, shrink};
use crate::engine::portfolio::{Weights, count};
use crate::engine::{Measured, Site};
use crate::gallery::{Boundary, Gallery, Rectangle, Vertex};

/// An answer, and the places that stop any guard set from doing better.
///
/// The lists are empty if there is nothing to explain: the optimum is unbounded, the distance can
/// be reached, or the run was stopped before it knew.
///
/// Under [restrictions](Solution::restrictions), forbidden vertices watch nothing. Each required
/// vertex that the proof needs is [one more place](Self::required_guard), and those come first.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The answer.
    #[serde(flatten)]
    pub solution: Solution,
    /// Places that cannot all be seen without two guards that are too close. Every vertex sees
    /// each of them wholly or not at all. In the Euclidean model they are [points](Rectangle::as_point).
    pub obstruction: Vec<Rectangle>,
    /// For each place, all the vertices that see it and are not forbidden.
    pub watchers: Vec<Vec<Vertex>>,
    /// The pairs of those vertices that are too close: no further apart than the optimum, or
    /// closer than the distance that was asked for.
    pub too_close: Vec<ClosePair>,
    /// A proof by elimination, where the obstruction has one. Others need cases, and a run that
    /// is stopped may have none.
    pub argument: Option<Argument>,
    /// A proof by counting, for an obstruction that has one and is hard to refute otherwise.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counting: Option<Counting>,
    /// Whether it is proved that no place can be dropped. A time limit can prevent that, and a
    /// proof by counting keeps all the places that it weighs.
    pub minimal: bool,
}

/// Two vertices that cannot both hold a guard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ClosePair {
    /// The two, in the gallery's order.
    pub vertices: [Vertex; 2],
    /// The length of a shortest path between them, which the Euclidean model rounds down.
    pub distance: Number,
}

/// Rules out vertices one by one, until a place has none left to see it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Argument {
    /// The steps, each of which relies on earlier ones only.
    pub exclusions: Vec<Exclusion>,
    /// The index in the obstruction of the place whose watchers are then all ruled out.
    pub unseen: usize,
}

/// No guard can stand on `vertex`: it does not see the place, and is too close to every vertex
/// that does and is not ruled out yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Exclusion {
    /// The vertex that is ruled out.
    pub vertex: Vertex,
    /// The index of the place in the obstruction.
    pub place: usize,
}

/// Weights which show that too few guards fit.
///
/// At each vertex, the places that it sees weigh no more than the cliques that hold it. Guards see
/// every place, and no clique holds two of them. So with any guard set, all places together would
/// weigh no more than all cliques. But they do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Counting {
    /// For each place of the obstruction, its weight.
    pub weights: Vec<u64>,
    /// The cliques, heaviest first.
    pub cliques: Vec<Clique>,
}

/// Vertices of which every two are too close, so that at most one holds a guard.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Clique {
    /// Its weight.
    pub weight: u64,
    /// Its vertices, in the gallery's order.
    pub vertices: Vec<Vertex>,
}

/// Finds the optimum, and why it cannot be beaten.
///
/// ```
/// use dispersive_agp::{Options, explain};
///
/// let explanation = explain(&"#.#\n###".parse()?, &Options::new())?;
/// assert_eq!(explanation.obstruction.len(), 2);
/// assert!(explanation.minimal);
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`](crate::solve), and if the method is greedy. But a place that only forbidden
/// vertices see is no error: it is [the explanation](Explanation::unwatched_place).
pub fn explain(gallery: &Gallery, options: &Options) -> Result<Explanation> {
    minimal(gallery, options, None)
}

/// Decides `distance`, and if it cannot be reached, finds why.
///
/// # Errors
/// As for [`decide`](crate::decide), with the same exception as for [`explain`].
pub fn explain_distance(
    gallery: &Gallery,
    distance: impl Into<Number>,
    options: &Options,
) -> Result<Explanation> {
    minimal(gallery, options, Some(distance.into()))
}

fn minimal(gallery: &Gallery, options: &Options, distance: Option<Number>) -> Result<Explanation> {
    with_geometry!(gallery, |geometry| {
        let mut context = Context::new(gallery, geometry, options, distance)?;
        let found = context.explain(Thoroughness::Minimal).map(|found| found.0);
        found.or_else(|error| context.unwatched().ok_or(error))
    })
}

/// Also the obstruction in the engine's terms, if there is one, and whether it is hard.
type Explained<D> = (Explanation, Option<Measured<D>>, bool);

impl<G: Geometry> Context<'_, G> {
    pub(super) fn explain(&mut self, thoroughness: Thoroughness) -> Result<Explained<G::Distance>> {
        if matches!(self.plan.strategy, Strategy::Greedy { .. }) {
            let reason =
                "the method greedy proves no optimum, so it has none to explain or certify";
            return Err(Error::unsupported(reason));
        }
        self.run(Self::answer)?;
        let mut refuted = self.run(Self::refuted)?.flatten();
        let (hard, weights) = match &mut refuted {
            Some(refuted) => self.run(|this| this.weigh(refuted))?.unwrap_or_default(),
            None => (false, None),
        };
        let (minimal, argument) = match &mut refuted {
            // Nearly every part of a hard task is as hard.
            Some(_) if weights.is_some() || hard && thoroughness == Thoroughness::Quick => {
                (None, None)
            }
            Some(refuted) => (
                self.run(|this| shrink(refuted, &mut this.plan.prover, thoroughness))?,
                self.run(|this| eliminate(&refuted.task, &this.plan.control))?.flatten(),
            ),
            None => (self.run(|_| Ok(true))?, None),
        };
        let (obstruction, watchers, too_close, counting) = Default::default();
        let (solution, minimal) = (self.solution(), minimal == Some(true));
        let mut explanation = Explanation {
            solution,
            obstruction,
            watchers,
            too_close,
            argument: None,
            counting,
            minimal,
        };
        if let Some(refuted) = &refuted {
            let vertex = |site: Site| self.gallery.vertex(refuted.task.vertices[site]);
            let listed = |sites: &[Site]| sites.iter().copied().map(vertex).collect();
            let pair = |(sites, length): ([Site; 2], _)| ClosePair {
                vertices: sites.map(vertex),
                distance: self.geometry.in_units(length),
            };
            let exclusion = |(site, place)| Exclusion { vertex: vertex(site), place };
            explanation.obstruction = self.rectangles(&refuted.task);
            explanation.watchers = refuted.task.witnesses().map(listed).collect();
            explanation.too_close = refuted.pairs().map(pair).collect();
            explanation.argument = argument.map(|(steps, unseen)| Argument {
                exclusions: steps.into_iter().map(exclusion).collect(),
                unseen,
            });
            let clique =
                |(weight, sites): (u64, Vec<Site>)| Clique { weight, vertices: listed(&sites) };
            explanation.counting = weights.map(|Weights { witnesses, cliques }| Counting {
                weights: witnesses,
                cliques: cliques.into_iter().map(clique).collect(),
            });
        }
        Ok((explanation, refuted, hard))
    }

    /// The explanation of a run that ended at a place which only forbidden vertices see.
    fn unwatched(&self) -> Option<Explanation> {
        let problem = self.problem.as_ref()?;
        let place = G::place(&problem.instance, problem.unwatched?);
        let (status, upper_bound) = (Status::Infeasible, Dispersion::Finite(0.into()));
        Some(Explanation {
            solution: Solution { status, upper_bound, ..self.solution() },
            obstruction: vec![place],
            watchers: vec![Vec::new()],
            too_close: Vec::new(),
            argument: Some(Argument { exclusions: Vec::new(), unseen: 0 }),
            counting: None,
            minimal: true,
        })
    }

    /// The task behind the answer no.
    fn refuted(&mut self) -> Result<Option<Measured<G::Distance>>> {
        if self.status() == Status::Feasible || self.bounds.upper == G::Distance::INFINITE {
            return Ok(None);
        }
        let threshold = self.target.unwrap_or(Threshold::more_than(self.bounds.upper));
        if self.bounds.refuted.is_none() {
            // The direct model and the tree DP prove their bound in other ways.
            let (strategy, oracle) = (Strategy::Search { windows: true }, self.plan.prover.clone());
            let plan = Plan { strategy, oracle, observer: None, ..self.plan.clone() };
            let mut second = Context::planned(self.gallery, self.geometry, plan, Some(threshold));
            second.answer()?;
            (self.problem, self.bounds.refuted) = (second.problem, second.bounds.refuted);
        }
        let (Some(problem), Some(task)) = (&mut self.problem, self.bounds.refuted.take()) else {
            return Err(Error::solver("the SAT solver beat a bound that another method proved"));
        };
        problem.measured(task, threshold).map(Some)
    }

    /// Tells whether the task is hard, and if so looks for a counting argument. Keeps the witnesses
    /// that count: the required vertices, and then the others, each from west to east.
    fn weigh(&self, refuted: &mut Measured<G::Distance>) -> Result<(bool, Option<Weights>)> {
        self.report(Stage::Obstruction);
        let (hard, places) =
            (is_hard(&refuted.task, &self.plan.prover)?, self.rectangles(&refuted.task));
        let weights = if hard { count(&refuted.task, &self.plan.control)? } else { None };
        let counts =
            |&witness: &usize| weights.as_ref().is_none_or(|all| all.witnesses[witness] > 0);
        let mut order = Vec::from_iter((0..places.len()).filter(counts));
        let required = self.required(&refuted.task);
        order.sort_by_key(|&witness| (required[witness].is_none(), places[witness]));
        let part = refuted.only(order.iter().copied());
        let whole = std::mem::replace(refuted, part);
        Ok((hard, weights.map(|weights| weights.only(&whole.task, &order, &refuted.task))))
    }
}

impl Explanation {
    /// The required vertex that the place at `index` stands for, if it does. Such a place is the
    /// point of that vertex, and has no other watcher.
    pub fn required_guard(&self, index: usize) -> Option<Vertex> {
        let point = self.obstruction.get(index)?.as_point()?;
        // Any other point lies in the interior.
        self.watchers.get(index)?.first().copied().filter(|vertex| [vertex.x, vertex.y] == point)
    }

    /// A place that only forbidden vertices see, if that is the whole obstruction. There is then no
    /// guard set at all: the status is infeasible, and the upper bound is 0.
    pub fn unwatched_place(&self) -> Option<Rectangle> {
        self.obstruction.first().copied().filter(|_| self.watchers.iter().all(Vec::is_empty))
    }

    /// The name of the obstruction's place at `index`, in text and pictures: A to Z, AA, AB and so on.
    pub fn label(index: usize) -> String {
        let last = char::from(b'A' + (index % 26) as u8);
        (index / 26)
            .checked_sub(1)
            .map_or(last.to_string(), |rest| format!("{}{last}", Self::label(rest)))
    }
}
