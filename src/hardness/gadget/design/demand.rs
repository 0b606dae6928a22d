//! Expectations, as numbers of guard sets that a case must have.

use std::cmp::Ordering::{Equal, Greater, Less};

use num_traits::ToPrimitive;

use crate::Dispersion;
use crate::hardness::gadget::expectation::{Claim, Expectation};
use crate::hardness::gadget::ports::{PortSet, Ports};

/// Further than any two vertices are apart.
pub(super) const UNBOUNDED: u32 = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Wanted {
    Some,
    None,
    /// So many with no redundant guard.
    Exactly(usize),
    /// No gadget can meet the expectation.
    Impossible,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Demand {
    /// The least distance between guards, which is whole in a polyomino.
    pub distance: u32,
    pub wanted: Wanted,
    pub fed: PortSet,
}

impl Demand {
    /// Those that no other implies, by distance.
    pub fn all(expectations: &[Expectation], ports: &Ports) -> Vec<Self> {
        let mut all = Vec::new();
        for Expectation { fed, claim, .. } in expectations {
            for fed in fed.map_or_else(|| ports.subsets(), |fed| vec![fed]) {
                all.extend(Self::of(fed, *claim));
            }
        }
        all.sort_unstable();
        all.dedup();
        let is_needed = |one: &&Self| !all.iter().any(|other| other != *one && other.implies(one));
        all.iter().filter(is_needed).copied().collect()
    }

    fn of(fed: PortSet, claim: Claim) -> Vec<Self> {
        let demand = |fed, distance, wanted| Self { distance, wanted, fed };
        match claim {
            Claim::Covers { ports, distance, possible } => {
                let wanted = if possible { Wanted::Some } else { Wanted::None };
                vec![demand(fed & !ports, reaching(Dispersion::Finite(distance), false), wanted)]
            }
            Claim::GuardSets { count, distance } => {
                let wanted = if count == 0 { Wanted::None } else { Wanted::Exactly(count) };
                vec![demand(fed, reaching(Dispersion::Finite(distance), false), wanted)]
            }
            Claim::Best { allowed, value } => {
                let allows = |order| allowed.contains(&order);
                let least = (!allows(Less)).then(|| reaching(value, !allows(Equal)));
                let beyond = (!allows(Greater)).then(|| reaching(value, allows(Equal)));
                if least > Some(UNBOUNDED) || beyond == Some(0) {
                    return vec![demand(fed, 0, Wanted::Impossible)];
                }
                // With no guard set at all, the best is 0.
                let least = least.filter(|&it| it > 0).map(|it| demand(fed, it, Wanted::Some));
                let beyond = beyond.filter(|&it| it <= UNBOUNDED);
                least.into_iter().chain(beyond.map(|it| demand(fed, it, Wanted::None))).collect()
            }
        }
    }

    /// Feeding more ports, or asking for less distance, only adds guard sets.
    fn implies(&self, other: &Self) -> bool {
        let is_harder =
            |one: &Self, other: &Self| one.fed & !other.fed == 0 && one.distance >= other.distance;
        match (self.wanted, other.wanted) {
            (Wanted::Some | Wanted::Exactly(_), Wanted::Some) => is_harder(self, other),
            (Wanted::None, Wanted::None) => is_harder(other, self),
            _ => false,
        }
    }
}

/// The least whole distance that reaches `value`, or if `strictly` exceeds it.
fn reaching(value: Dispersion, strictly: bool) -> u32 {
    let Some(value) = value.finite() else { return UNBOUNDED + u32::from(strictly) };
    let whole = if strictly { value.to_big().floor() } else { value.to_big().ceil() };
    whole.to_u32().map_or(UNBOUNDED, |it| it.saturating_add(strictly.into()).min(UNBOUNDED))
}
