//! Checks an explanation's places, watchers, close pairs and arguments against the gallery.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::claim::{Elimination, Explained, Weighing};
use super::counting::Counting;
use super::fixed::Fixed;
use super::geometry::{Geometry, Near};
use super::{Claim, Fault, Halt};
use crate::base::{Dispersion, Number, Result, Threshold, VertexId};
use crate::gallery::{Boundary, Rectangle, Vertex};

/// The distances of the pairs of watchers that are too close, each with its lesser vertex first.
type Close<L> = BTreeMap<[VertexId; 2], L>;

/// If the explanation has an argument of either kind, returns the upper bound that this proves.
/// `reached` is the dispersion of the claim's guards, if they have a finite one.
pub(super) fn check<G: Geometry>(
    geometry: &G,
    fixed: &Fixed,
    claim: &Claim,
    reached: Option<&G::Length>,
) -> Result<Option<G::Length>, Halt> {
    let Explained { obstruction, watchers: listed, too_close, argument, counting, .. } =
        &claim.explanation;
    let seeing = |(index, &place): (usize, &Rectangle)| {
        let named = listed.as_ref().and_then(|all| all.get(index)).map_or(&[][..], Vec::as_slice);
        if let Some(required) = fixed.at(geometry, place, named) {
            return Ok(vec![required]);
        }
        Ok(fixed.allowed(geometry.sole_watchers(place)?.ok_or(Fault::NotAPlace { place })?))
    };
    let watchers = obstruction.iter().enumerate().map(seeing).collect::<Result<Vec<_>, Halt>>()?;
    listed.iter().try_for_each(|listed| check_watchers(geometry, listed, &watchers))?;

    // A refused distance is not in the file. It lies above the bound and above every close pair.
    let bound = claim.upper_bound.and_then(Dispersion::finite);
    let widest = too_close.iter().flatten().map(|&(_, distance)| distance).max();
    if let (Some(bound), Some(widest)) = (bound, widest)
        && G::compare(widest, bound).is_gt()
        && !claim.infeasible
    {
        let reason = format!("has a pair {widest} apart, but `upper_bound` is {bound}");
        return Err(Fault::contradiction("too_close", reason).into());
    }
    let most = bound.max(widest);
    let is_most = |length: &G::Length| {
        most.is_some_and(|most| G::compare(geometry.written(length), most).is_eq())
    };
    let optimum = reached.filter(|reached| is_most(reached));
    let reach = match (optimum, most) {
        (Some(optimum), _) => Threshold { distance: optimum.clone(), strict: true },
        (None, Some(most)) => geometry.beyond(most),
        (None, None) => Threshold { distance: G::Length::default(), strict: false },
    };
    let close = close_pairs(geometry, &watchers, reach.clone())?;
    // A threshold that is only known rounded may lie on either side of a pair next to it.
    let is_open = |length: &G::Length| {
        let is_clear = |most| G::compare(geometry.written(length), most).is_lt();
        G::rounds() && optimum.is_none() && !most.is_some_and(is_clear)
    };
    too_close.iter().try_for_each(|listed| check_pairs(geometry, listed, &close, is_open))?;
    let followed = argument.as_ref().map(|argument| follow(geometry, argument, &watchers, &close));
    let followed = followed.transpose()?;
    let counted = counting.as_ref().map(|counting| count(geometry, counting, &watchers, reach));
    Ok(followed.into_iter().chain(counted.transpose()?).min())
}

fn count<G: Geometry>(
    geometry: &G,
    Weighing { weights, cliques }: &Weighing,
    watchers: &[Vec<VertexId>],
    reach: Threshold<G::Length>,
) -> Result<G::Length, Halt> {
    let located = |(clique, (weight, listed)): (usize, &(u64, Vec<Vertex>))| {
        let find = |&vertex: &Vertex| {
            geometry.find(vertex).ok_or_else(|| {
                let reason = format!("clique {clique} lists {vertex}, which is not a vertex");
                Fault::false_counting(reason, Some(vertex))
            })
        };
        Ok((*weight, listed.iter().map(find).collect::<Result<_, Fault>>()?))
    };
    let cliques = cliques.iter().enumerate().map(located).collect::<Result<_, Fault>>()?;
    Counting { watchers, weights, cliques }.check(geometry, reach)
}

fn check_watchers(
    geometry: &impl Geometry,
    listed: &[Vec<Vertex>],
    watchers: &[Vec<VertexId>],
) -> Result<(), Fault> {
    let wrong = |reason| Err(Fault::FalseExplanation { field: "watchers", reason });
    if listed.len() != watchers.len() {
        return wrong(format!("has {} lists for {} places", listed.len(), watchers.len()));
    }
    for (place, (listed, seeing)) in listed.iter().zip(watchers).enumerate() {
        let listed = BTreeSet::from_iter(listed.iter().copied());
        let seeing = BTreeSet::from_iter(seeing.iter().map(|&id| geometry.gallery().vertex(id)));
        if let Some(vertex) = listed.difference(&seeing).next() {
            return wrong(format!("lists {vertex}, which is no vertex that sees place {place}"));
        }
        if let Some(vertex) = seeing.difference(&listed).next() {
            return wrong(format!("leaves out {vertex}, which sees place {place}"));
        }
    }
    Ok(())
}

/// The pairs of watchers at a distance that misses `reach`.
fn close_pairs<G: Geometry>(
    geometry: &G,
    watchers: &[Vec<VertexId>],
    reach: Threshold<G::Length>,
) -> Result<Close<G::Length>> {
    let all: HashSet<VertexId> = watchers.iter().flatten().copied().collect();
    let (mut close, mut near) = (Close::new(), geometry.near(reach));
    for &from in &all {
        let others = near.of(from)?.iter().copied().filter(|to| from < *to && all.contains(to));
        for to in Vec::from_iter(others) {
            close.extend(near.distance_to(to).map(|length| ([from, to], length)));
        }
    }
    Ok(close)
}

/// A pair whose length `is_open` need not be listed, unless one is listed that is as wide.
fn check_pairs<G: Geometry>(
    geometry: &G,
    listed: &[([Vertex; 2], Number)],
    close: &Close<G::Length>,
    is_open: impl Fn(&G::Length) -> bool,
) -> Result<(), Fault> {
    let wrong = |reason| Err(Fault::FalseExplanation { field: "too_close", reason });
    let (mut missing, mut widest) = (BTreeSet::from_iter(close.keys()), None);
    for &([one, other], distance) in listed {
        let pair = geometry.find(one).zip(geometry.find(other));
        match pair.and_then(|(a, b)| close.get_key_value(&[a.min(b), a.max(b)])) {
            Some((pair, length)) if G::compare(geometry.written(length), distance).is_eq() => {
                missing.remove(pair);
                widest = widest.max(Some(length));
            }
            _ => {
                return wrong(format!(
                    "lists {one} and {other}, which are not two watchers {distance} apart"
                ));
            }
        }
    }
    let is_due = |pair: &&[VertexId; 2]| Some(&close[*pair]) <= widest || !is_open(&close[*pair]);
    missing.into_iter().find(is_due).map_or(Ok(()), |pair| {
        let [one, other] = pair.map(|id| geometry.gallery().vertex(id));
        let distance = geometry.written(&close[pair]);
        wrong(format!("leaves out {one} and {other}, which are {distance} apart"))
    })
}

/// Suppose that a guard set kept apart every pair that the argument uses. Each step's place has a
/// guard on a remaining watcher, so the step's vertex has none, and in the end a place is unseen.
/// So no guard set is more dispersed than the widest of those pairs.
fn follow<G: Geometry>(
    geometry: &G,
    argument: &Elimination,
    watchers: &[Vec<VertexId>],
    close: &Close<G::Length>,
) -> Result<G::Length, Fault> {
    let wrong = |reason| Fault::FalseExplanation { field: "argument", reason };
    let of = |place: usize| {
        watchers
            .get(place)
            .ok_or_else(|| wrong(format!("names place {place}, which is not listed")))
    };
    let (mut excluded, mut widest) = (HashSet::new(), None);
    for &(listed, place) in &argument.exclusions {
        let vertex = geometry
            .find(listed)
            .ok_or_else(|| wrong(format!("rules out {listed}, which is not a vertex")))?;
        for &watcher in of(place)?.iter().filter(|&watcher| !excluded.contains(watcher)) {
            let distance =
                close.get(&[vertex.min(watcher), vertex.max(watcher)]).ok_or_else(|| {
                    let watcher = geometry.gallery().vertex(watcher);
                    wrong(format!("rules out {listed}, but {watcher} can still see place {place}"))
                })?;
            widest = widest.max(Some(distance));
        }
        excluded.insert(vertex);
    }
    let unseen = argument.unseen;
    match of(unseen)?.iter().find(|&watcher| !excluded.contains(watcher)) {
        Some(&left) => {
            let left = geometry.gallery().vertex(left);
            Err(wrong(format!("calls place {unseen} unseen, but does not rule out {left}")))
        }
        None => Ok(widest.cloned().unwrap_or_default()),
    }
}
