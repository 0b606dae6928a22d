//! Checks a counting argument, in integers.
//!
//! Suppose that a guard set kept apart every two vertices of each clique. Add up, over its guards,
//! the weights of the places that each sees. Every place is seen, so this is at least the weight of
//! all places. At each vertex the cliques weigh as much, and no clique holds two guards, so it is at
//! most the weight of all cliques. If the places weigh more, there is no such guard set.
//!
//! Weights have 64 bits and no sign, and sums have 128 bits, so no list can make one overflow.

use super::geometry::{Geometry, Near};
use super::{Fault, Halt};
use crate::base::{Quota, Threshold, VertexId};
use crate::gallery::Boundary;

const MOST_COMPARED: usize = 2_000_000_000;

/// A counting argument whose vertices have been found in the gallery.
pub(super) struct Counting<'a> {
    /// For each place, all vertices that see it, as the verifier found them.
    pub watchers: &'a [Vec<VertexId>],
    pub weights: &'a [u64],
    pub cliques: Vec<(u64, Vec<VertexId>)>,
}

impl Counting<'_> {
    /// Vertices are too close at a distance that misses `reach`. Returns the greatest distance
    /// within a clique, which no guard set's dispersion exceeds.
    pub fn check<G: Geometry>(
        &self,
        geometry: &G,
        reach: Threshold<G::Length>,
    ) -> Result<G::Length, Halt> {
        let (weights, places) = (self.weights.len(), self.watchers.len());
        if weights != places {
            let reason = format!("it has {weights} weights for {places} places");
            return Err(Fault::false_counting(reason, None).into());
        }
        let holders = self.holders(geometry)?;
        self.check_vertices(geometry, &holders)?;
        self.check_sums()?;
        self.widest(geometry, &holders, reach)
    }

    /// For each vertex, the cliques that hold it. *Distinct vertices:* one that a clique listed
    /// twice would get its weight twice, although the clique pays for it once.
    fn holders(&self, geometry: &impl Geometry) -> Result<Vec<Vec<usize>>, Fault> {
        let mut holders = vec![Vec::new(); geometry.gallery().vertex_count()];
        for (clique, (_, members)) in self.cliques.iter().enumerate() {
            for &member in members {
                if holders[member].last() == Some(&clique) {
                    let vertex = geometry.gallery().vertex(member);
                    let reason = format!("clique {clique} lists {vertex} twice");
                    return Err(Fault::false_counting(reason, Some(vertex)));
                }
                holders[member].push(clique);
            }
        }
        Ok(holders)
    }

    /// *Every vertex pays.* A guard may stand anywhere, so this goes through the whole gallery.
    fn check_vertices(
        &self,
        geometry: &impl Geometry,
        holders: &[Vec<usize>],
    ) -> Result<(), Fault> {
        let mut seen = vec![0_u128; holders.len()];
        for (watchers, &weight) in self.watchers.iter().zip(self.weights) {
            watchers.iter().for_each(|&watcher| seen[watcher] += u128::from(weight));
        }
        geometry.gallery().ids().try_for_each(|id| {
            let (seen, held) = (seen[id], sum(holders[id].iter().map(|&at| self.cliques[at].0)));
            if seen <= held {
                return Ok(());
            }
            let vertex = geometry.gallery().vertex(id);
            let reason =
                format!("{vertex} sees places that weigh {seen}, but its cliques weigh {held}");
            Err(Fault::false_counting(reason, Some(vertex)))
        })
    }

    /// *The places weigh more.* With equal sums, guards could use up every clique exactly.
    fn check_sums(&self) -> Result<(), Fault> {
        let places = sum(self.weights.iter().copied());
        let cliques = sum(self.cliques.iter().map(|clique| clique.0));
        if places > cliques {
            return Ok(());
        }
        let reason = format!("the places weigh {places}, no more than the cliques' {cliques}");
        Err(Fault::false_counting(reason, None))
    }

    /// *Every pair is too close.* One that is not could hold two guards, and spend the weight twice.
    fn widest<G: Geometry>(
        &self,
        geometry: &G,
        holders: &[Vec<usize>],
        reach: Threshold<G::Length>,
    ) -> Result<G::Length, Halt> {
        let quota = Quota::new(MOST_COMPARED, "pairs within the cliques of a counting argument");
        let (mut near, mut widest) = (geometry.near(reach), G::Length::default());
        for from in geometry.gallery().ids().filter(|&id| !holders[id].is_empty()) {
            _ = near.of(from)?;
            for &clique in &holders[from] {
                let members = &self.cliques[clique].1;
                quota.spend(members.len() / 2)?;
                for &to in members.iter().filter(|&&to| to > from) {
                    let Some(length) = near.distance_to(to) else {
                        let [one, other] = [from, to].map(|id| geometry.gallery().vertex(id));
                        let reason = format!(
                            "clique {clique} holds {one} and {other}, which are not too close"
                        );
                        return Err(Fault::false_counting(reason, Some(one)).into());
                    };
                    widest = widest.max(length);
                }
            }
        }
        Ok(widest)
    }
}

fn sum(weights: impl Iterator<Item = u64>) -> u128 {
    weights.map(u128::from).sum()
}
