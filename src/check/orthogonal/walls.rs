//! The walls of one direction, with a search for the next one that is in the way.
//!
//! Lines are grouped into blocks, those into larger blocks, and so on. Each block keeps its
//! *shadow*, the union of the spans of its walls. A span meets the shadow exactly if it meets one of
//! those walls, so a search may skip every other block.

use crate::base::Csr;

/// How many blocks make up a larger one.
const GROUP: usize = 4;

/// The ranks from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    pub low: u32,
    pub high: u32,
}

impl Span {
    /// From `low` to the next rank.
    pub fn unit(low: u32) -> Self {
        Self { low, high: low + 1 }
    }
}

/// How much a wall must share with a span to meet it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Contact {
    Point,
    /// More than a point. The span must be more than a point too.
    Stretch,
}

pub(super) struct Walls {
    /// The walls of each line, and then the shadows of ever larger blocks, each list ascending.
    levels: Vec<Csr<Span>>,
}

impl Walls {
    /// Takes the walls of each line, ascending.
    pub fn new(lines: Csr<Span>) -> Self {
        let mut levels = vec![lines];
        while let Some(blocks) = levels.last().filter(|blocks| blocks.len() > 1) {
            levels.push((0..blocks.len()).step_by(GROUP).map(|at| shadow(blocks, at)).collect());
        }
        Self { levels }
    }

    /// The walls on a line, ascending.
    pub fn on(&self, line: u32) -> &[Span] {
        &self.levels[0][line as usize]
    }

    /// The first line with a wall that meets `span`, counting from `line` itself up or down.
    pub fn first(&self, line: u32, ascending: bool, span: Span, contact: Contact) -> Option<u32> {
        let shared = u32::from(contact == Contact::Stretch);
        let meets = |spans: &[Span]| {
            let below = spans.partition_point(|other| other.high < span.low + shared);
            spans.get(below).is_some_and(|other| other.low + shared <= span.high)
        };
        // The block always begins with the first line that is not ruled out.
        let (mut level, mut block) = (0, line as usize);
        while block < self.levels[level].len() {
            if !meets(&self.levels[level][block]) {
                let border = block + usize::from(ascending);
                block = if ascending { border } else { border.checked_sub(1)? };
                if border % GROUP == 0 {
                    (level, block) = (level + 1, block / GROUP);
                }
            } else if level > 0 {
                (level, block) = (level - 1, block * GROUP + if ascending { 0 } else { GROUP - 1 });
            } else {
                return Some(block as u32);
            }
        }
        None
    }
}

/// The union of the spans in the group of `blocks` that starts at `first`.
fn shadow(blocks: &Csr<Span>, first: usize) -> Vec<Span> {
    let group = first..blocks.len().min(first + GROUP);
    let mut spans: Vec<Span> = group.flat_map(|block| &blocks[block]).copied().collect();
    spans.sort_by_key(|span| span.low);
    spans.dedup_by(|next, kept| {
        let touches = next.low <= kept.high;
        if touches {
            kept.high = kept.high.max(next.high);
        }
        touches
    });
    spans
}

#[cfg(test)]
mod tests {
    use proptest::collection::{btree_set, vec};
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn it_finds_what_a_scan_finds(ends in vec(btree_set(0..30_u32, 0..3), 1..150), low in 0..30_u32) {
            let walls_of = |ends: &std::collections::BTreeSet<u32>| {
                Vec::from_iter(ends.iter().step_by(2).map(|&low| Span { low, high: low + 1 + low % 2 }))
            };
            let walls = Walls::new(ends.iter().map(walls_of).collect());
            let count = ends.len() as u32;
            for (contact, shared) in [(Contact::Point, 0), (Contact::Stretch, 1)] {
                let span = Span { low, high: low + shared + count % 3 };
                let meets = |wall: &Span| wall.low.max(low) + shared <= wall.high.min(span.high);
                let met = |&line: &u32| walls.on(line).iter().any(meets);
                for line in 0..count {
                    prop_assert_eq!(walls.first(line, true, span, contact), (line..count).find(met));
                    prop_assert_eq!(walls.first(line, false, span, contact), (0..=line).rfind(met));
                }
            }
        }
    }
}
