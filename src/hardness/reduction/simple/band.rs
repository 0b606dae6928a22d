//! A network as a diagonal band of slabs, with notches of depth 1 in its two staircases.
//!
//! Site n is a reflex vertex of the upper staircase. Straight to its right is a convex vertex of the
//! lower one, and straight above that is the site of the next row. From any of these, a position
//! t > 0 is that far up the wall, and t < 0 that far to the left.

use super::network::{Network, Role, Site};
use crate::hardness::reduction::grid::Kind;
use crate::hardness::reduction::layout::Block;

/// Guards in two notches conflict if their positions differ by at most 4.
pub const DISTANCE: i64 = 7;
/// The height of a slab. Any less, and a clause would be too close to the next site's notch.
const STEP: i64 = 10;
/// A notch that faces another across the room. One guard in either sees both.
const FACING: [i64; 2] = [1, 2];
/// A notch that faces a flat wall, so it holds a guard, which keeps any out of `FACING`.
const BLOCKER: [i64; 2] = [3, 4];

/// The positions of a notch's two ends; the first is nearer to its site.
type Notch = [i64; 2];

#[derive(Clone, Debug)]
pub struct Band {
    network: Network,
}

impl Site {
    fn facing_notch(self) -> Notch {
        FACING.map(|at| at * i64::from(self.vertical))
    }

    /// The notch of its edge to the next site, or with `sign` -1 to the previous one.
    fn long_notch(self, sign: i64) -> Notch {
        let beside_facing = i64::from(self.vertical) == sign;
        let near = match (self.role, beside_facing) {
            (Role::Clause, true) => 6,
            (Role::Clause, false) | (_, true) => 3,
            (_, false) => 2,
        };
        [sign * near, sign * (STEP - 1)]
    }

    fn notches(self) -> impl Iterator<Item = Notch> {
        let blocker = BLOCKER.map(|at| at * i64::from(self.vertical));
        let notches = [
            self.along[0].then(|| self.long_notch(-1)),
            self.along[1].then(|| self.long_notch(1)),
            (self.vertical != 0).then(|| self.facing_notch()),
            (self.role == Role::End).then_some(blocker),
        ];
        notches.into_iter().flatten()
    }
}

impl Band {
    pub fn new(network: Network) -> Self {
        Self { network }
    }

    /// The boundary: up the upper staircase, and back down the lower one.
    pub fn ring(&self) -> Vec<[i64; 2]> {
        let length = self.length();
        let (mut upper, mut lower) = (vec![[0, 0], [0, STEP]], vec![[length, 0]]);
        for (index, site) in self.network.sites.iter().enumerate() {
            let [at, _] = place(index);
            climb(&mut upper, [at, at], 1, site.notches());
            upper.push([at, at + STEP]);
            lower.push([at + length - STEP, at]);
            climb(&mut lower, [at + length, at], -1, lower_notches(site));
        }
        upper.push(self.size());
        upper.extend(lower.into_iter().rev());
        upper
    }

    /// The slabs that start at the variables, forks and clauses. A notch would be too small to see.
    pub(in crate::hardness::reduction) fn blocks(&self) -> Vec<Block> {
        let Network { width, sites, variables } = &self.network;
        let slab = |index: usize, kind| {
            let [x, y] = place(index);
            Block { least: [x, y], greatest: [x + self.length(), y + STEP], kind }
        };
        let ends = variables.iter().flat_map(|&low| [low, low + width]);
        let mut blocks = Vec::from_iter(ends.map(|end| slab(end, Kind::Variable)));
        for (index, site) in sites.iter().enumerate() {
            let kind = match site.role {
                Role::Clause | Role::End => Kind::Clause,
                Role::Wire if site.notches().count() == 3 => Kind::Duplicator,
                Role::Wire => continue,
            };
            blocks.push(slab(index, kind));
        }
        blocks
    }

    /// The points at which a guard gives the variable at `position` its `value`. The last of them
    /// is always as good as any.
    pub fn guards(&self, position: usize, value: bool) -> Vec<[i64; 2]> {
        let low = self.network.variables[position];
        let high = low + self.network.width;
        if value { self.charging(low, high) } else { self.charging(high, low) }
    }

    /// The vertices at which a guard charges the edge between `site` and `other` to `site`.
    pub(super) fn charging(&self, site: usize, other: usize) -> Vec<[i64; 2]> {
        let positions = match other as i64 - site as i64 {
            sign @ (1 | -1) => vec![self.network.sites[site].long_notch(sign)[0]],
            _ => self.network.sites[site].facing_notch().to_vec(),
        };
        positions.iter().flat_map(|&at| [0, 1].map(|depth| point(place(site), at, depth))).collect()
    }

    /// The width and the height, which are also the top right vertex.
    pub fn size(&self) -> [i64; 2] {
        let last = STEP * self.network.sites.len() as i64;
        [last + self.length(), last + STEP]
    }

    /// That of a slab.
    fn length(&self) -> i64 {
        STEP * self.network.width as i64
    }
}

/// The two notches that turn a line of sight from `site` up to the next row.
fn lower_notches(site: &Site) -> impl Iterator<Item = Notch> {
    [FACING, FACING.map(|at| -at)].into_iter().filter(|_| site.vertical == 1)
}

fn place(site: usize) -> [i64; 2] {
    [STEP * (site as i64 + 1); 2]
}

/// The point at a `position` from `corner`, and `depth` further left or up.
fn point([x, y]: [i64; 2], position: i64, depth: i64) -> [i64; 2] {
    if position > 0 { [x - depth, y + position] } else { [x + position, y + depth] }
}

/// Adds `corner` and the `notches` on both sides of it to a rising staircase.
fn climb(
    stairs: &mut Vec<[i64; 2]>,
    corner: [i64; 2],
    depth: i64,
    notches: impl Iterator<Item = Notch>,
) {
    let mut notches = Vec::from_iter(notches.map(|[one, other]| [one.min(other), one.max(other)]));
    notches.sort_unstable();
    let (before, after) = notches.split_at(notches.partition_point(|notch| notch[0] < 0));
    let outline = |&[first, last]: &Notch| {
        [(first, 0), (first, depth), (last, depth), (last, 0)]
            .map(|(position, depth)| point(corner, position, depth))
    };
    stairs.extend(before.iter().flat_map(outline));
    stairs.push(corner);
    stairs.extend(after.iter().flat_map(outline));
}
