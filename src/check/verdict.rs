//! What the verifier found, in the user's terms.

use serde::Serialize;

use super::{Claim, Fault, unchecked};
use crate::base::{Dispersion, Number};
use crate::gallery::{Model, Restrictions, Vertex};

/// The outcome of [`verify`](crate::verify).
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// The model in which the claim was judged. JSON names it unless it is the orthogonal one.
    #[serde(skip_serializing_if = "Model::is_default")]
    pub model: Model,
    /// The claim's restrictions. If there are any, whatever was proved, `optimal` included, holds
    /// only among the guard sets that obey them.
    #[serde(flatten)]
    pub restrictions: Restrictions,
    /// The first thing wrong with the claim.
    pub fault: Option<Fault>,
    /// The recomputed dispersion. Repeated guards and guards on no vertex are left out.
    pub dispersion: Dispersion,
    /// In the Euclidean model `dispersion` is rounded down. If it is finite, it is exactly the sum of
    /// the roots of these: the squared lengths of the closest pair's path, ascending.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exact: Option<Vec<Number>>,
    /// Two guards at that distance, unless it is unbounded.
    pub closest_pair: Option<[Vertex; 2]>,
    /// Whether a certificate proved that no guard set is better.
    pub optimal: bool,
    /// The names of the result's fields that make a claim which was not proved.
    pub unchecked: Vec<&'static str>,
}

impl Verdict {
    /// Whether no fault was found. The [`unchecked`](Self::unchecked) fields may still be false.
    pub fn is_valid(&self) -> bool {
        self.fault.is_none()
    }

    /// A verdict for which no guard was looked at.
    pub(super) fn unmeasured(model: Model, fault: Option<Fault>) -> Self {
        Self {
            model,
            restrictions: Restrictions::default(),
            fault,
            exact: None,
            dispersion: Dispersion::Unbounded,
            closest_pair: None,
            optimal: false,
            unchecked: Vec::new(),
        }
    }

    /// The same, for a claim with a fault.
    pub(super) fn rejected(model: Model, parts: usize, claim: &Claim, fault: Fault) -> Self {
        let unchecked = unchecked::fields(parts, claim, None);
        Self { unchecked, ..Self::unmeasured(model, Some(fault)) }
    }

    /// Strikes `field` from `unchecked`.
    pub(super) fn proved(&mut self, field: &str) {
        self.unchecked.retain(|&name| name != field);
    }
}
