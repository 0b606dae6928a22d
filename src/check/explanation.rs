//! Checks an explanation's places, watchers, close pairs and arguments against the gallery.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::claim::{Elimination, Explained, Weighing};
use super::counting::Counting;
use super::strips::Strips;
use super::{Claim, Fault, Halt, distance, guards, places};
use crate::base::{Dispersion, Number, Result, Threshold, VertexId};
use crate::gallery::{Boundary, Length, Vertex};

/// The distances of the pairs of watchers that are too close, each with its lesser vertex first.
type Close = BTreeMap<[VertexId; 2], Number>;

/// If the explanation has an argument of either kind, returns the upper bound that this proves.
pub(super) fn check(strips: &Strips, claim: &Claim) -> Result<Option<Dispersion>, Halt> {
    let Explained { obstruction, watchers: listed, too_close, argument, counting, .. } =
        &claim.explanation;
    let seeing = |&place| places::sole_watchers(strips, place).ok_or(Fault::NotAPlace { place });
    let watchers = obstruction.iter().map(seeing).collect::<Result<Vec<_>, _>>()?;
    listed.iter().try_for_each(|listed| check_watchers(strips, listed, &watchers))?;

    // A refused distance is not in the file. It lies above the bound and above every close pair.
    let bound = claim.upper_bound.and_then(Dispersion::finite);
    let widest = too_close.iter().flatten().map(|&(_, distance)| distance).max();
    if let (Some(bound), Some(widest)) = (bound, widest)
        && widest > bound
        && !claim.infeasible
    {
        let reason = format!("has a pair {widest} apart, but `upper_bound` is {bound}");
        return Err(Fault::contradiction("too_close", reason).into());
    }
    let reach = bound.max(widest).map_or(Length::ZERO, |most| beyond(strips, most));
    let close = close_pairs(strips, &watchers, reach)?;
    too_close.iter().try_for_each(|listed| check_pairs(strips, listed, &close))?;
    let followed = argument.as_ref().map(|argument| follow(strips, argument, &watchers, &close));
    let followed = followed.transpose()?;
    let counted = counting.as_ref().map(|counting| count(strips, counting, &watchers, reach));
    Ok(followed.into_iter().chain(counted.transpose()?).min())
}

/// The least length that is more than `most`.
fn beyond(strips: &Strips, most: Number) -> Length {
    let axes = strips.gallery.axes();
    match axes.at_least(most) {
        Ok(length) if axes.in_units(length) > most => length,
        Ok(length) => Threshold::more_than(length).least(),
        Err(_) => Length::ZERO,
    }
}

fn count(
    strips: &Strips,
    Weighing { weights, cliques }: &Weighing,
    watchers: &[Vec<VertexId>],
    reach: Length,
) -> Result<Dispersion, Halt> {
    let located = |(clique, (weight, listed)): (usize, &(u64, Vec<Vertex>))| {
        let find = |&vertex: &Vertex| {
            guards::find(strips, vertex).ok_or_else(|| {
                let reason = format!("clique {clique} lists {vertex}, which is not a vertex");
                Fault::false_counting(reason, Some(vertex))
            })
        };
        Ok((*weight, listed.iter().map(find).collect::<Result<_, Fault>>()?))
    };
    let cliques = cliques.iter().enumerate().map(located).collect::<Result<_, Fault>>()?;
    let widest = Counting { watchers, weights, cliques }.check(strips, reach)?;
    Ok(Dispersion::Finite(strips.gallery.axes().in_units(widest)))
}

fn check_watchers(
    strips: &Strips,
    listed: &[Vec<Vertex>],
    watchers: &[Vec<VertexId>],
) -> Result<(), Fault> {
    let wrong = |reason| Err(Fault::FalseExplanation { field: "watchers", reason });
    if listed.len() != watchers.len() {
        return wrong(format!("has {} lists for {} places", listed.len(), watchers.len()));
    }
    for (place, (listed, seeing)) in listed.iter().zip(watchers).enumerate() {
        let listed = BTreeSet::from_iter(listed.iter().copied());
        let seeing = BTreeSet::from_iter(seeing.iter().map(|&id| strips.gallery.vertex(id)));
        if let Some(vertex) = listed.difference(&seeing).next() {
            return wrong(format!("lists {vertex}, which is no vertex that sees place {place}"));
        }
        if let Some(vertex) = seeing.difference(&listed).next() {
            return wrong(format!("leaves out {vertex}, which sees place {place}"));
        }
    }
    Ok(())
}

/// The pairs of watchers at a distance below `reach`.
fn close_pairs(strips: &Strips, watchers: &[Vec<VertexId>], reach: Length) -> Result<Close> {
    let axes = strips.gallery.axes();
    let all: HashSet<VertexId> = watchers.iter().flatten().copied().collect();
    let (mut close, mut near) = (Close::new(), distance::Near::new(strips, reach));
    for &from in &all {
        for (to, length) in near.of(from)? {
            if from < to && all.contains(&to) {
                close.insert([from, to], axes.in_units(length));
            }
        }
    }
    Ok(close)
}

fn check_pairs(
    strips: &Strips,
    listed: &[([Vertex; 2], Number)],
    close: &Close,
) -> Result<(), Fault> {
    let wrong = |reason| Err(Fault::FalseExplanation { field: "too_close", reason });
    let mut missing: BTreeSet<_> = close.keys().copied().collect();
    for &([one, other], distance) in listed {
        let pair = guards::find(strips, one).zip(guards::find(strips, other));
        match pair.map(|(a, b)| [a.min(b), a.max(b)]) {
            Some(pair) if close.get(&pair) == Some(&distance) => missing.remove(&pair),
            _ => {
                return wrong(format!(
                    "lists {one} and {other}, which are not two watchers {distance} apart"
                ));
            }
        };
    }
    missing.first().map_or(Ok(()), |pair| {
        let [one, other] = pair.map(|id| strips.gallery.vertex(id));
        wrong(format!("leaves out {one} and {other}, which are {} apart", close[pair]))
    })
}

/// Suppose that a guard set kept apart every pair that the argument uses. Each step's place has a
/// guard on a remaining watcher, so the step's vertex has none, and in the end a place is unseen.
/// So no guard set is more dispersed than the widest of those pairs.
fn follow(
    strips: &Strips,
    argument: &Elimination,
    watchers: &[Vec<VertexId>],
    close: &Close,
) -> Result<Dispersion, Fault> {
    let wrong = |reason| Fault::FalseExplanation { field: "argument", reason };
    let of = |place: usize| {
        watchers
            .get(place)
            .ok_or_else(|| wrong(format!("names place {place}, which is not listed")))
    };
    let (mut excluded, mut widest) = (HashSet::new(), Number::from(0));
    for &(listed, place) in &argument.exclusions {
        let vertex = guards::find(strips, listed)
            .ok_or_else(|| wrong(format!("rules out {listed}, which is not a vertex")))?;
        for &watcher in of(place)?.iter().filter(|&watcher| !excluded.contains(watcher)) {
            let distance =
                close.get(&[vertex.min(watcher), vertex.max(watcher)]).ok_or_else(|| {
                    let watcher = strips.gallery.vertex(watcher);
                    wrong(format!("rules out {listed}, but {watcher} can still see place {place}"))
                })?;
            widest = widest.max(*distance);
        }
        excluded.insert(vertex);
    }
    let unseen = argument.unseen;
    match of(unseen)?.iter().find(|&watcher| !excluded.contains(watcher)) {
        Some(&left) => {
            let left = strips.gallery.vertex(left);
            Err(wrong(format!("calls place {unseen} unseen, but does not rule out {left}")))
        }
        None => Ok(Dispersion::Finite(widest)),
    }
}
