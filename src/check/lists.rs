//! The guard sets in `guard_sets` and `points`, each alone and against the others.

use std::collections::{BTreeMap, HashMap};

use super::fixed::Fixed;
use super::geometry::{Geometry, Spread};
use super::{Claim, Fault, guards};
use crate::base::Result;

/// A field, and an index into it.
type Entry = (&'static str, usize);

/// The first fault of the lists. `reached` is the dispersion of the claim's own guards, if any.
pub(super) fn fault<G: Geometry>(
    geometry: &G,
    fixed: &Fixed,
    claim: &Claim,
    reached: Option<&Spread<G::Length>>,
) -> Result<Option<Fault>> {
    let mut front = Front(BTreeMap::new());
    if let Some(dispersion) = reached {
        front.add(claim.guards.len(), dispersion, None);
    }
    let mut judge = |(field, index): Entry, listed: Claim| -> Result<Result<_, Fault>> {
        let listed = Claim { upper_bound: claim.upper_bound, ..listed };
        let (verdict, spread) = guards::judge(geometry, fixed, &listed)
            .map_err(|error| error.at(name(Some((field, index)))))?;
        front.add(listed.guards.len(), &spread, Some((field, index)));
        let beaten = reached.filter(|&optimum| claim.optimal && spread > *optimum).map(|optimum| {
            let upper_bound = geometry.dispersion(optimum);
            Fault::BoundTooLow { upper_bound, dispersion: verdict.dispersion }
        });
        let in_list = |fault| Err(Fault::InList { field, index, fault: Box::new(fault) });
        Ok(verdict.fault.or(beaten).map_or(Ok(spread), in_list))
    };

    let mut earlier = HashMap::new();
    for (index, set) in claim.guard_sets.iter().flatten().enumerate() {
        let listed = Claim { at_least: claim.at_least, ..Claim::new(set.clone()) };
        if let Err(fault) = judge(("guard_sets", index), listed)? {
            return Ok(Some(fault));
        }
        if let Some(first) = earlier.insert(guards::place(geometry, set)?.0, index) {
            let reason = format!("has the same set at {first} and at {index}");
            return Ok(Some(Fault::contradiction("guard_sets", reason)));
        }
    }
    let (mut exact, mut pairs) = (Vec::new(), Vec::new());
    for (index, point) in claim.points.iter().flatten().enumerate() {
        let count = point.guards.len();
        let listed = Claim { dispersion: point.dispersion, ..Claim::new(point.guards.clone()) };
        let dispersion = match judge(("points", index), listed)? {
            Ok(dispersion) => dispersion,
            Err(fault) => return Ok(Some(fault)),
        };
        pairs.push((count, dispersion.clone()));
        exact.extend(point.exact.then_some((index, count, dispersion)));
        if let Some(said) = point.guard_count.filter(|&said| said != count) {
            let reason = format!("has a `guard_count` of {said} at {index}, beside {count} guards");
            return Ok(Some(Fault::contradiction("points", reason)));
        }
    }

    let beaten = |(index, count, dispersion)| {
        let by = name(front.beater(count, &dispersion)?);
        let reason = format!("calls entry {index} exact, but {by} beats it");
        Some(Fault::contradiction("points", reason))
    };
    let undercut = || {
        let (least, reached) = (claim.least_guards?, reached?);
        let by = name(front.find(|count, dispersion| count < least && dispersion >= reached)?);
        let reason = format!("is {least}, but {by} is as dispersed with fewer guards");
        Some(Fault::contradiction("least_guards", reason))
    };
    // A whole trade-off matches or beats every guard set.
    let incomplete = || {
        let reached = reached.filter(|_| claim.finished && claim.points.is_some())?;
        let matched =
            pairs.iter().any(|(count, its)| *count <= claim.guards.len() && its >= reached);
        let reason = "is complete, but has no entry as good as `guards`";
        (!matched).then(|| Fault::contradiction("points", reason))
    };
    Ok(exact.into_iter().find_map(beaten).or_else(undercut).or_else(incomplete))
}

/// For each number of guards, the most dispersed set. No entry stands for the field `guards`.
struct Front<D>(BTreeMap<usize, (D, Option<Entry>)>);

impl<D: Clone + Ord> Front<D> {
    fn add(&mut self, count: usize, dispersion: &D, entry: Option<Entry>) {
        let best = self.0.entry(count).or_insert_with(|| (dispersion.clone(), entry));
        if *dispersion > best.0 {
            *best = (dispersion.clone(), entry);
        }
    }

    fn find(&self, wanted: impl Fn(usize, &D) -> bool) -> Option<Option<Entry>> {
        self.0.iter().find(|&(&count, best)| wanted(count, &best.0)).map(|(_, best)| best.1)
    }

    /// A set that is no worse in number and in dispersion, and better in one.
    fn beater(&self, count: usize, dispersion: &D) -> Option<Option<Entry>> {
        self.find(|its_count, its| {
            its_count <= count && its >= dispersion && (its_count, its) != (count, dispersion)
        })
    }
}

fn name(entry: Option<Entry>) -> String {
    entry.map_or("`guards`".to_owned(), |(field, index)| format!("`{field}[{index}]`"))
}
