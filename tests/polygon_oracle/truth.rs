//! All distances of a polygon, and its best guard sets.

use num_bigint::BigInt;

use super::plane::towards;
use super::witnesses::witnesses;
use super::{Length, Polygon};

/// A bit for each vertex.
pub type Guards = u32;

/// An index into `Truth::lengths`. Any past its end is unbounded.
type Rank = usize;

pub fn members(guards: Guards) -> impl Iterator<Item = usize> {
    (0..Guards::BITS as usize).filter(move |index| guards >> index & 1 == 1)
}

pub struct Truth {
    pub polygon: Polygon,
    /// The distinct distances between two vertices, ascending.
    pub lengths: Vec<Length>,
    /// Whether two of them are equal though their segments differ.
    pub has_tie: bool,
    ranks: Vec<Vec<Rank>>,
    witnesses: Vec<Guards>,
    /// For each number of guards, the best dispersion that the search met.
    best: Vec<Option<Rank>>,
}

impl Truth {
    pub fn of(polygon: Polygon) -> Self {
        let (count, distances) = (polygon.vertices, distances(&polygon));
        let pairs = (0..count).flat_map(|to| distances[to][..to].iter().flatten().cloned());
        let mut lengths = Vec::from_iter(pairs);
        lengths.sort();
        let has_tie = lengths.windows(2).any(|pair| pair[0].ties_with(&pair[1]));
        lengths.dedup();
        let rank = |distance: &Option<Length>| match distance {
            Some(length) => lengths.partition_point(|other| other < length),
            None => Rank::MAX,
        };
        let row = |row: &Vec<Option<Length>>| row[..count].iter().map(rank).collect();
        let ranks = distances[..count].iter().map(row).collect();
        let (witnesses, best) = (witnesses(&polygon), vec![None; count + 1]);
        let mut truth = Self { polygon, lengths, has_tie, ranks, witnesses, best };
        truth.extend(0, 0);
        truth
    }

    /// Meets every guard set that holds `chosen`, avoids `barred` and has no redundant guard.
    fn extend(&mut self, chosen: Guards, mut barred: Guards) {
        let Some(&unseen) = self.witnesses.iter().find(|&watchers| watchers & chosen == 0) else {
            let count = chosen.count_ones() as usize;
            self.best[count] = self.best[count].max(Some(self.rank(chosen)));
            return;
        };
        for guard in members(unseen & !barred) {
            self.extend(chosen | 1 << guard, barred);
            barred |= 1 << guard;
        }
    }

    fn rank(&self, guards: Guards) -> Rank {
        let nearest =
            |to: usize| members(guards & ((1 << to) - 1)).map(move |it| self.ranks[to][it]);
        members(guards).flat_map(nearest).min().unwrap_or(Rank::MAX)
    }

    pub fn covers(&self, guards: Guards) -> bool {
        self.witnesses.iter().all(|watchers| watchers & guards != 0)
    }

    /// `None` is unbounded.
    pub fn dispersion(&self, guards: Guards) -> Option<&Length> {
        self.lengths.get(self.rank(guards))
    }

    /// The undominated pairs of guard count and dispersion, fewest guards first.
    pub fn front(&self) -> Vec<(usize, Option<&Length>)> {
        let met = self.best.iter().enumerate().filter_map(|(count, &rank)| Some((count, rank?)));
        let mut front = Vec::from_iter(met);
        front.dedup_by(|next, kept| next.1 <= kept.1);
        front.into_iter().map(|(count, rank)| (count, self.lengths.get(rank))).collect()
    }

    pub fn optimum(&self) -> Option<&Length> {
        self.front().pop().expect("all vertices together see everything").1
    }

    pub fn has_several_parts(&self) -> bool {
        self.ranks[0][1..].contains(&Rank::MAX)
    }
}

/// Floyd and Warshall's algorithm on the wedges.
fn distances(polygon: &Polygon) -> Vec<Vec<Option<Length>>> {
    let count = polygon.wedges.len();
    let mut table = vec![vec![None; count]; count];
    let pairs = || (0..count).flat_map(|to| (0..to).map(move |from| (from, to)));
    for (from, to) in pairs() {
        let [one, other] = [from, to].map(|index| &polygon.wedges[index]);
        if polygon.is_step(one, other) {
            let [x, y] = towards(one.at, other.at).map(BigInt::from);
            table[from][to] = Some(Length::root(&x * &x + &y * &y));
            table[to][from] = table[from][to].clone();
        }
    }
    for via in 0..count {
        for (from, to) in pairs() {
            let (Some(first), Some(second)) = (&table[from][via], &table[via][to]) else {
                continue;
            };
            let detour = first.plus(second);
            if table[from][to].as_ref().is_none_or(|known| detour < *known) {
                table[from][to] = Some(detour.clone());
                table[to][from] = Some(detour);
            }
        }
    }
    table
}
