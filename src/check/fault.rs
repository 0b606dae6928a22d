//! Why a claim is rejected, in the user's terms.

use serde::Serialize;

use crate::base::{Dispersion, Number};
use crate::gallery::{Rectangle, Vertex};

/// Why a claim is rejected. In JSON, `kind` holds the variant's name in snake case.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Fault {
    /// The certificate was made for another gallery.
    #[error("the certificate was made for another gallery")]
    OtherDigest,
    /// The status in a certificate is not `optimal`.
    #[error("the certificate's status is not optimal")]
    NotCalledOptimal,
    /// The result was computed for a gallery with another number of vertices.
    #[non_exhaustive]
    #[error("the result is for a gallery of {claimed} vertices, and this one has {actual}")]
    OtherGallery {
        /// The number of vertices in the result.
        claimed: usize,
        /// The number of vertices of the gallery.
        actual: usize,
    },
    /// A guard does not stand on a vertex.
    #[non_exhaustive]
    #[error("the guard at {guard} is not on a vertex")]
    NotAVertex {
        /// The guard, as listed.
        guard: Vertex,
    },
    /// A guard's facing or wedge does not lead into the gallery.
    #[non_exhaustive]
    #[error("the guard at {guard} faces out of the gallery")]
    FacesOutside {
        /// The guard, as listed.
        guard: Vertex,
    },
    /// Two guards stand on one vertex.
    #[non_exhaustive]
    #[error("the guard at {guard} is listed twice")]
    ListedTwice {
        /// The later of the two, as listed.
        guard: Vertex,
    },
    /// The guards do not see the whole gallery.
    #[non_exhaustive]
    #[error("no guard sees {}", unseen(.cell))]
    Unseen {
        /// No point of its interior is seen. If all coordinates are integers, it is a unit cell.
        /// In the Euclidean model it is an unseen [point](Rectangle::as_point).
        cell: Rectangle,
    },
    /// Two guards are closer than claimed or required.
    #[non_exhaustive]
    #[error(
        "the guards at {} and {} are only {distance} apart, {}",
        .guards[0], .guards[1], short_of(.required)
    )]
    TooClose {
        /// A closest pair.
        guards: [Vertex; 2],
        /// The length of a shortest path between them.
        distance: Number,
        /// The greater of the claimed dispersion and the required distance.
        required: Dispersion,
    },
    /// The guards are further apart than claimed.
    #[non_exhaustive]
    #[error("the dispersion is given as {claimed}, but it is {actual}")]
    Understated {
        /// The dispersion in the claim.
        claimed: Dispersion,
        /// The dispersion of the guards.
        actual: Dispersion,
    },
    /// The guards beat the claimed upper bound.
    #[non_exhaustive]
    #[error("the upper bound is given as {upper_bound}, but the dispersion is {dispersion}")]
    BoundTooLow {
        /// The bound in the claim.
        upper_bound: Dispersion,
        /// The dispersion of the guards.
        dispersion: Dispersion,
    },
    /// The guards are called optimal, but fall short of the claimed upper bound.
    #[non_exhaustive]
    #[error(
        "the status is optimal, but the dispersion is {dispersion} and the upper bound is \
         {upper_bound}"
    )]
    BoundNotMet {
        /// The bound in the claim.
        upper_bound: Dispersion,
        /// The dispersion of the guards.
        dispersion: Dispersion,
    },
    /// A field cannot be true beside the rest of the result.
    #[non_exhaustive]
    #[error("the result contradicts itself: `{field}` {reason}")]
    Contradiction {
        /// Its name.
        field: &'static str,
        /// The rest of a sentence that starts with that name.
        reason: String,
    },
    /// A guard set in one of the result's lists has a fault.
    #[non_exhaustive]
    #[error("in `{field}[{index}]`, {fault}")]
    InList {
        /// `guard_sets` or `points`.
        field: &'static str,
        /// The entry, counted from 0.
        index: usize,
        /// What is wrong with it.
        fault: Box<Fault>,
    },
    /// A field of an explanation does not agree with the gallery.
    #[non_exhaustive]
    #[error("the explanation is false: `{field}` {reason}")]
    FalseExplanation {
        /// `watchers`, `too_close` or `argument`.
        field: &'static str,
        /// The rest of a sentence that starts with that name.
        reason: String,
    },
    /// A variable of the certificate is on no vertex, is defined twice, or has no clear value.
    #[non_exhaustive]
    #[error("variable {variable} of the certificate is not defined soundly")]
    FalseDefinition {
        /// Its number.
        variable: usize,
    },
    /// A place of the obstruction is not a piece of the gallery whose corners all see alike. In
    /// the Euclidean model, it is not a point of the interior.
    #[non_exhaustive]
    #[error("{place} is not {}", wanted(.place))]
    NotAPlace {
        /// The place, as listed.
        place: Rectangle,
    },
    /// A vertex sees a place of the obstruction, but has no variable.
    #[non_exhaustive]
    #[error("the vertex {vertex} sees {place}, but has no variable")]
    WatcherLeftOut {
        /// The place.
        place: Rectangle,
        /// The vertex.
        vertex: Vertex,
    },
    /// A line of the formula or the proof is no clause over the defined variables, or the header
    /// miscounts the clauses.
    #[non_exhaustive]
    #[error(
        "line {line} of {file} is neither a clause over the defined variables nor a true header"
    )]
    Malformed {
        /// The file's name within the certificate.
        file: &'static str,
        /// Counted from 1.
        line: usize,
    },
    /// A clause of the formula does not follow from the gallery and the guards' dispersion.
    #[non_exhaustive]
    #[error("the clause on line {line} of the formula does not follow from the gallery")]
    FalseClause {
        /// Its line in the formula.
        line: usize,
    },
    /// A step of the proof does not follow by unit propagation.
    #[non_exhaustive]
    #[error("the step on line {line} of the proof does not follow")]
    FalseStep {
        /// Its line in the proof.
        line: usize,
    },
    /// The proof ends before it derives the empty clause.
    #[error("the proof is cut short: it never derives the empty clause")]
    UnfinishedProof,
    /// The proof of `least_guards` fails.
    #[non_exhaustive]
    #[error("in the proof of the guard count, {cause}")]
    FalseCount {
        /// What is wrong with it.
        cause: Box<Fault>,
    },
    /// The counting argument of a certificate or an explanation breaks one of its rules.
    #[non_exhaustive]
    #[error("the counting argument is false: {reason}")]
    FalseCounting {
        /// Which rule, and where. Cliques are counted from 0.
        reason: String,
        /// A vertex at which it breaks, if there is one.
        vertex: Option<Vertex>,
    },
    /// The roots of the claim's `exact` do not add up to the dispersion.
    #[non_exhaustive]
    #[error("the roots of `exact` do not add up to the dispersion, {}", roots(.actual))]
    FalseExact {
        /// Numbers whose roots do. There are none if it is unbounded.
        actual: Vec<Number>,
    },
    /// A vertex that the claim requires holds no guard.
    #[non_exhaustive]
    #[error("the vertex {vertex} is required, but has no guard")]
    RequiredMissing {
        /// The vertex.
        vertex: Vertex,
    },
    /// A guard stands on a vertex that the claim forbids.
    #[non_exhaustive]
    #[error("the guard at {guard} is on a forbidden vertex")]
    ForbiddenGuard {
        /// The guard.
        guard: Vertex,
    },
    /// A proof relies on a guard that the claim does not require.
    #[non_exhaustive]
    #[error("the proof takes a guard at {vertex} for granted, but the result does not require it")]
    NotRequired {
        /// Where the proof has it.
        vertex: Vertex,
    },
}

impl Fault {
    pub(super) fn false_counting(reason: String, vertex: Option<Vertex>) -> Self {
        Self::FalseCounting { reason, vertex }
    }

    pub(super) fn contradiction(field: &'static str, reason: impl Into<String>) -> Self {
        Self::Contradiction { field, reason: reason.into() }
    }
}

fn unseen(cell: &Rectangle) -> String {
    let is_unit = |[low, high]: [Number; 2]| matches!(low.to_fraction(), Some((low, 1)) if high == Number::reduced(low + 1, 1));
    match is_unit([cell.x0, cell.x1]) && is_unit([cell.y0, cell.y1]) {
        true => format!("the cell ({}, {})", cell.x0, cell.y0),
        false => cell.to_string(),
    }
}

fn wanted(place: &Rectangle) -> &'static str {
    match place.as_point() {
        Some(_) => "a place: a point is one only in the interior of a Euclidean gallery",
        None => "a piece of the gallery that is seen as a whole",
    }
}

fn roots(squares: &[Number]) -> String {
    match squares {
        [] => "which is unbounded".to_owned(),
        _ => format!("as those of {squares:?} do"),
    }
}

fn short_of(required: &Dispersion) -> String {
    match required {
        Dispersion::Finite(required) => format!("which is less than {required}"),
        Dispersion::Unbounded => "so the dispersion is not unbounded".to_owned(),
    }
}
