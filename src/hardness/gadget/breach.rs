//! Checks expectations, and finds the guard sets that break them.

use serde::Serialize;

use super::cases::{Best, Cases};
use super::expectation::{Claim, Expectation};
use super::ports::PortSet;
use crate::base::Result;
use crate::{Number, Vertex};

/// A case in which an expectation fails.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Breach {
    /// The expectation as written, without the word `expect`.
    pub expectation: String,
    /// Its line in the gadget's file, unless it comes from a lemma.
    pub line: Option<usize>,
    /// The fed ports of the case.
    pub fed: Vec<char>,
    /// What holds instead, for people.
    pub found: String,
    /// The offending guard sets. Where the expected one does not exist, the best there is.
    pub guard_sets: Vec<Vec<Vertex>>,
    /// For ports that cannot be covered, the fed ports and the distance that
    /// [`Gadget::explain`](super::Gadget::explain) takes to say why.
    #[serde(skip)]
    pub impossible: Option<(Vec<char>, Number)>,
}

pub(super) fn find(cases: &mut Cases, expectations: &[Expectation]) -> Result<Vec<Breach>> {
    let mut broken = Vec::new();
    for Expectation { text, line, fed, claim } in expectations {
        for fed in fed.map_or_else(|| cases.ports.subsets(), |fed| vec![fed]) {
            if let Some((found, guard_sets)) = refute(cases, fed, *claim)? {
                let impossible = match *claim {
                    Claim::Covers { ports, distance, possible: true } => {
                        Some((cases.ports.letters(fed & !ports), distance))
                    }
                    _ => None,
                };
                let (expectation, fed) = (text.clone(), cases.ports.letters(fed));
                broken.push(Breach {
                    expectation,
                    line: *line,
                    fed,
                    found,
                    guard_sets,
                    impossible,
                });
            }
        }
    }
    Ok(broken)
}

/// What holds instead of a claim, and the guard sets that show it.
type Evidence = (String, Vec<Vec<Vertex>>);

fn refute(cases: &mut Cases, fed: PortSet, claim: Claim) -> Result<Option<Evidence>> {
    let shown = |best: &Best, which: &str| match &best.guards {
        Some(guards) => {
            let found =
                format!("the dispersion of the best guard set{which} is {}", best.dispersion);
            (found, vec![guards.clone()])
        }
        None => (format!("there is no guard set{which}"), Vec::new()),
    };
    Ok(match claim {
        Claim::Best { allowed, value } => {
            let best = cases.best(fed)?;
            (!allowed.contains(&best.dispersion.cmp(&value))).then(|| shown(best, ""))
        }
        Claim::Covers { ports, distance, possible } => {
            let names = cases.ports.letters(ports).into_iter().map(|name| format!(" {name}"));
            let which = format!(" that covers{}", String::from_iter(names));
            let best = cases.best_covering(fed, ports)?;
            (best.reaches(distance) != possible).then(|| shown(best, &which))
        }
        Claim::GuardSets { count, distance } => {
            let sets = cases.guard_sets(fed, distance, count.saturating_add(1))?;
            match sets.len() {
                found if found == count => None,
                0 => Some(shown(cases.best(fed)?, "")),
                found if found < count => Some((format!("the count is only {found}"), sets)),
                found => Some((format!("the count is at least {found}"), sets)),
            }
        }
    })
}
