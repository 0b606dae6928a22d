//! Which ring lies in which, as the sweep finds it, against what the file says.

use std::collections::HashMap;

use crate::base::{Error, Result};
use crate::gallery::Point;
use crate::gallery::roles::{apart, is_hole, overlap, renested};

#[derive(Clone, Copy)]
struct Ring {
    /// The innermost ring round it.
    parent: Option<usize>,
    has_floor_inside: bool,
}

/// A piece of wall: its ring, and whether the floor is above it.
pub(super) type Side = (usize, bool);

/// Faults wait for the end of the sweep, as a crossing would be the better message.
pub(super) struct Nesting<'a> {
    owners: &'a [u32],
    /// Those that the sweep has reached.
    rings: Vec<Option<Ring>>,
    /// For each polygon, the ring that was reached first, and where.
    outer: HashMap<u32, (usize, Point)>,
    filled_hole: Option<usize>,
    apart: Option<Error>,
    overlap: Option<Error>,
}

impl<'a> Nesting<'a> {
    /// `owners` gives each ring's polygon, or is empty if the file has no such thing.
    pub fn new(owners: &'a [u32]) -> Self {
        let (rings, outer) = (vec![None; owners.len()], HashMap::new());
        Self { owners, rings, outer, filled_hole: None, apart: None, overlap: None }
    }

    /// Takes note of a piece that starts at `point`, next above `lower`.
    pub fn add(&mut self, (ring, floor_above): Side, lower: Option<Side>, point: Point) {
        let Some(&owner) = self.owners.get(ring) else { return };
        if lower.is_some_and(|(other, floor)| floor && self.owners[other] != owner) {
            self.overlap.get_or_insert_with(|| overlap(owner, point));
        }
        if self.rings[ring].is_some() {
            return;
        }
        let parent = lower.and_then(|(other, floor)| {
            let Ring { parent, has_floor_inside } = self.rings[other]?;
            if floor == has_floor_inside { Some(other) } else { parent }
        });
        self.rings[ring] = Some(Ring { parent, has_floor_inside: floor_above });
        if floor_above && is_hole(self.owners, ring) {
            self.filled_hole.get_or_insert(ring);
        }
        let outer = *self.outer.entry(owner).or_insert((ring, point));
        let mut around = std::iter::successors(parent, |&other| self.rings[other]?.parent);
        if outer.0 != ring && self.apart.is_none() && !around.any(|it| self.owners[it] == owner) {
            self.apart = Some(apart([outer, (ring, point)]));
        }
    }

    pub fn finish(&mut self, notices: &mut Vec<String>) -> Result<()> {
        notices.extend(self.filled_hole.map(renested));
        self.apart.take().or(self.overlap.take()).map_or(Ok(()), Err)
    }
}
