//! The files of a certificate, and what its variables mean.

use serde::{Deserialize, Serialize};

use crate::gallery::{Rectangle, Restrictions, Vertex};

pub(crate) const MANIFEST_FILE: &str = "certificate.json";
/// A formula and its proof: that no guards are further apart, and that no fewer are as far apart.
pub(crate) const BOUND_FILES: [&str; 2] = ["obstruction.cnf", "obstruction.drat"];
pub(crate) const COUNT_FILES: [&str; 2] = ["fewest.cnf", "fewest.drat"];

/// The field `certificate` of a result.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Manifest {
    pub format: u64,
    pub gallery_sha256: String,
    #[serde(flatten, skip_deserializing)]
    pub bound: Legend,
    /// In format 2, and optionally in format 3, this takes the place of the bound's formula and proof.
    #[serde(skip_serializing_if = "Option::is_none", skip_deserializing)]
    pub counting: Option<Weights>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_guards: Option<Legend>,
}

/// A counting argument, with a weight for each place of the legend.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Weights {
    pub weights: Vec<u64>,
    pub cliques: Vec<Weighted>,
}

/// A clique, by the guard variables of its vertices.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Weighted {
    pub weight: u64,
    pub variables: Vec<usize>,
}

/// What the variables of one formula mean. They are numbered in the order of these lists.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Legend {
    /// The required vertices that the proof needs. Each counts as a place that it alone sees, and
    /// they come before the others.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub required: Vec<Vertex>,
    pub obstruction: Vec<Rectangle>,
    /// Variable `i + 1` says that a guard stands on `variables[i]`.
    pub variables: Vec<Vertex>,
    pub ladders: Vec<Ladder>,
    pub orders: Vec<Order>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub counters: Vec<Counter>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cores: Vec<Core>,
}

/// A ladder *chooses* the first of its `watchers` that has a guard. The variable
/// `first_variable + i` says that this is one of the first `i + 1`; the last needs no variable.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Ladder {
    pub watchers: Vec<usize>,
    pub first_variable: usize,
}

/// The `variable` says that the first ladder's choice comes no later than the second's, by the
/// coordinate along the axis and then by variable.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Order {
    pub variable: usize,
    pub ladders: [usize; 2],
    pub along_y: bool,
}

/// The variable `first_variable + i` says that more than `i` of the `inputs` hold.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Counter {
    pub inputs: Vec<usize>,
    pub first_variable: usize,
}

/// The `variable` says that none of the `members` holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Core {
    pub variable: usize,
    pub members: Vec<usize>,
}

impl Manifest {
    /// The versions of the certificate format, named for what proves the bound.
    pub const BY_FORMULA: u64 = 1;
    pub const BY_COUNTING: u64 = 2;
    /// Either proof, under restrictions. A verifier that knows none must not read it.
    pub const RESTRICTED: u64 = 3;

    pub fn new(gallery_sha256: String) -> Self {
        let (bound, counting, least_guards) = Default::default();
        Self { format: Self::BY_FORMULA, gallery_sha256, bound, counting, least_guards }
    }

    /// Gives it the format that its content and the result's `restrictions` call for.
    pub fn numbered(self, restrictions: &Restrictions) -> Self {
        let format = match self.counting {
            _ if !restrictions.is_empty() => Self::RESTRICTED,
            Some(_) => Self::BY_COUNTING,
            None => Self::BY_FORMULA,
        };
        Self { format, ..self }
    }
}
