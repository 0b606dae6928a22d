//! What a result file says about a gallery.

use std::collections::BTreeMap;

use super::certificate::Stored;
use crate::base::{Dispersion, Number};
use crate::gallery::{Gallery, Model, Rectangle, Restrictions, Vertex};

/// A guard set and what is said of it, for [`verify`](crate::verify) to check.
///
/// A field that is `None` claims nothing. A claim that was read also holds the file's lists of
/// guard sets, its explanation and its certificate.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// The guards, which are to see the whole gallery.
    pub guards: Vec<Vertex>,
    /// Their dispersion. In the Euclidean model, this and `upper_bound` may be off by one part in 10^14.
    pub dispersion: Option<Dispersion>,
    /// Numbers whose roots add up to exactly that dispersion, or none if it is unbounded.
    pub exact: Option<Vec<Number>>,
    /// A distance that every two of them keep. No file sets it: it is the caller's demand.
    pub at_least: Option<Number>,
    /// A dispersion that no guard set exceeds. It is only compared with that of these guards.
    pub upper_bound: Option<Dispersion>,
    /// Whether the guards are said to reach `upper_bound`.
    pub optimal: bool,
    /// The number of vertices of the gallery.
    pub vertices: Option<usize>,
    /// A number of guards that every guard set needs to be as dispersed as these.
    pub least_guards: Option<usize>,
    /// Vertices that its guard sets use or avoid. Its bounds are about such guard sets only.
    pub restrictions: Restrictions,
    /// A SAT solver's model, by variable. It takes the gallery to tell the guards from it.
    pub(crate) values: Option<BTreeMap<u64, bool>>,
    pub(crate) model: Declared,
    /// Whether the file's format is not that of its model.
    pub(crate) misnumbered: bool,
    /// Whether the status is infeasible.
    pub(crate) infeasible: bool,
    /// Whether the run is said not to have been stopped.
    pub(crate) finished: bool,
    /// Whether the file rightly has no `guards`, so that only its lists are checked.
    pub(crate) guardless: bool,
    pub(crate) guard_sets: Option<Vec<Vec<Vertex>>>,
    pub(crate) capped: bool,
    pub(crate) points: Option<Vec<Point>>,
    pub(crate) explanation: Explained,
    /// The fields that speak of a reduction's formula, which the gallery does not show.
    pub(crate) about_formula: Vec<&'static str>,
    pub(crate) certificate: Option<Stored>,
}

/// The model that a claim names. A result of format 1 equals the same claim made by hand, which
/// names none.
#[derive(Clone, Copy, Debug, Default, Eq)]
pub(crate) struct Declared(pub Option<Model>);

impl PartialEq for Declared {
    fn eq(&self, other: &Self) -> bool {
        self.0.unwrap_or_default() == other.0.unwrap_or_default()
    }
}

/// A point of a trade-off.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Point {
    pub guards: Vec<Vertex>,
    pub guard_count: Option<usize>,
    pub dispersion: Option<Dispersion>,
    pub exact: bool,
}

/// The fields of an explanation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Explained {
    pub obstruction: Vec<Rectangle>,
    pub watchers: Option<Vec<Vec<Vertex>>>,
    pub too_close: Option<Vec<([Vertex; 2], Number)>>,
    pub argument: Option<Elimination>,
    pub counting: Option<Weighing>,
    pub minimal: bool,
}

/// An explanation's `counting`: a weight for each place, and cliques with theirs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Weighing {
    pub weights: Vec<u64>,
    pub cliques: Vec<(u64, Vec<Vertex>)>,
}

/// An explanation's `argument`. Places are indices into the obstruction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Elimination {
    pub exclusions: Vec<(Vertex, usize)>,
    pub unseen: usize,
}

impl Claim {
    /// The claim that `guards` see the whole gallery, and no more.
    pub fn new(guards: impl IntoIterator<Item = Vertex>) -> Self {
        Self { guards: guards.into_iter().collect(), ..Self::default() }
    }

    /// The model that it is about, if its file or its solution says so. Otherwise it is judged in the
    /// gallery's.
    pub fn model(&self) -> Option<Model> {
        self.model.0
    }

    /// Its guards. Where it was read from a SAT solver's output, `guards` is empty, and these are
    /// the vertices whose variables hold: variable `i` is for the `i`-th vertex, counted from 1.
    pub fn guards_in(&self, gallery: &Gallery) -> Vec<Vertex> {
        let Some(values) = &self.values else { return self.guards.clone() };
        let chosen = |(variable, vertex)| values.get(&variable)?.then_some(vertex);
        (1..).zip(gallery.vertices()).filter_map(chosen).collect()
    }

    /// Whether `guard_sets` or `points` has an entry.
    pub(crate) fn lists_guard_sets(&self) -> bool {
        self.guard_sets.iter().flatten().count() + self.points.iter().flatten().count() > 0
    }
}
