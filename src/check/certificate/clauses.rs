//! Whether a clause holds for every guard set that would beat the certificate's.
//!
//! Assume that all its literals are false. That leaves some lists of vertices, each of which must
//! hold a guard. The clause follows if a list is empty, or two lists are too close throughout.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Ladder;
use super::facts::{Facts, Meaning};

pub(super) fn follows(facts: &Facts, clause: &[i32]) -> bool {
    let ladders = &facts.manifest.ladders;
    let (mut guarded, mut unguarded, mut orders) = (Vec::new(), Vec::new(), Vec::new());
    // For each ladder that the clause speaks of, where its choice can be.
    let mut steps: BTreeMap<usize, Range<usize>> = BTreeMap::new();
    let all = |ladder: usize| 0..ladders[ladder].watchers.len();
    for &literal in clause {
        let (variable, holds) = (literal.unsigned_abs() as usize - 1, literal < 0);
        match facts.meanings[variable] {
            Meaning::Guard if holds => guarded.push(vec![variable]),
            Meaning::Guard => unguarded.push(variable),
            Meaning::Among { ladder, count } => {
                let range = steps.entry(ladder).or_insert(all(ladder));
                *range = if holds {
                    range.start..range.end.min(count)
                } else {
                    range.start.max(count)..range.end
                };
            }
            Meaning::Order(index) => {
                let order = &facts.manifest.orders[index];
                order
                    .ladders
                    .iter()
                    .for_each(|&ladder| _ = steps.entry(ladder).or_insert(all(ladder)));
                orders.push((order, holds));
            }
        }
    }
    unguarded.sort_unstable();
    let possible = |variable: &usize| unguarded.binary_search(variable).is_err();
    let choices = |ladder: usize| -> Vec<usize> {
        steps[&ladder]
            .clone()
            .map(|step| ladders[ladder].watchers[step] - 1)
            .filter(possible)
            .collect()
    };
    let clash = |one: &[usize], other: &[usize]| {
        one.iter().all(|&a| other.iter().all(|&b| facts.too_close(a, b)))
    };

    let mut lists = guarded;
    lists.extend(steps.keys().map(|&ladder| choices(ladder)));
    let by_lists = || {
        (0..lists.len()).any(|b| lists[b].is_empty() || (0..b).any(|a| clash(&lists[a], &lists[b])))
    };
    let by_order = || {
        orders.iter().any(|&(order, holds)| {
            let key = |variable: usize| {
                let vertex = &facts.manifest.variables[variable];
                (if order.along_y { vertex.y } else { vertex.x }, variable)
            };
            let [one, other] = order.ladders.map(choices);
            one.iter().all(|&a| {
                other.iter().all(|&b| facts.too_close(a, b) || (key(a) <= key(b)) != holds)
            })
        })
    };
    let by_place = || facts.watchers.iter().any(|watchers| !watchers.iter().any(possible));
    // A run over a whole ladder leaves a clause that does not speak of it.
    let by_whole_ladder = || {
        let whole = |ladder: &Ladder| {
            ladder.watchers.iter().map(|variable| variable - 1).collect::<Vec<_>>()
        };
        ladders.iter().map(whole).any(|watchers| lists.iter().any(|list| clash(list, &watchers)))
    };
    by_lists() || by_order() || by_place() || by_whole_ladder()
}
