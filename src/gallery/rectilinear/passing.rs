//! The horizontal walls that a sweep line cuts.

/// A set of lines, as a tree of words with 64 branches each.
pub(super) struct Passing {
    /// From the leaves up. The top level is one word.
    levels: Vec<Vec<Word>>,
}

/// A bit for each branch.
#[derive(Clone, Copy, Default)]
struct Word {
    /// Whether the branch has any wall.
    any: u64,
    /// Whether it has an odd number of them.
    odd: u64,
}

impl Passing {
    /// For the lines up to `lines`, with no wall on any.
    pub fn new(lines: usize) -> Self {
        let sizes = std::iter::successors(Some(lines / 64 + 1), |&size| {
            (size > 1).then(|| size.div_ceil(64))
        });
        Self { levels: sizes.map(|size| vec![Word::default(); size]).collect() }
    }

    pub fn has(&self, line: u32) -> bool {
        self.levels[0][line as usize / 64].any >> (line % 64) & 1 == 1
    }

    pub fn toggle(&mut self, line: u32) {
        let (mut index, mut any) = (line as usize, !self.has(line));
        for level in &mut self.levels {
            let (word, bit) = (&mut level[index / 64], index % 64);
            word.odd ^= 1 << bit;
            word.any = word.any & !(1 << bit) | u64::from(any) << bit;
            (index, any) = (index / 64, word.any != 0);
        }
    }

    pub fn is_even_below(&self, line: u32) -> bool {
        let (mut index, mut odd) = (line as usize, 0);
        for level in &self.levels {
            odd ^= level[index / 64].odd & below(index);
            index /= 64;
        }
        odd.count_ones() % 2 == 0
    }

    /// Whether a wall passes strictly between the two lines.
    pub fn any_between(&self, low: u32, high: u32) -> bool {
        let (mut low, mut high) = (low as usize, high as usize);
        for level in &self.levels {
            let over = level[low / 64].any & u64::MAX << 1 << (low % 64);
            if low / 64 == high / 64 {
                return over & below(high) != 0;
            }
            if over | level[high / 64].any & below(high) != 0 {
                return true;
            }
            (low, high) = (low / 64, high / 64);
        }
        false
    }
}

/// The bits of its word that come before `index`.
fn below(index: usize) -> u64 {
    !(u64::MAX << (index % 64))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn it_agrees_with_a_set(
            lines in prop::sample::select(&[2_u32, 63, 64, 65, 4095, 4096, 4097, 300_000]),
            steps in prop::collection::vec(any::<[u32; 3]>(), 1..30),
        ) {
            let (mut passing, mut set) = (Passing::new(lines as usize), BTreeSet::new());
            // The second round takes each wall away again.
            for step in steps.iter().chain(&steps) {
                let [line, one, other] = step.map(|it| it % lines);
                passing.toggle(line);
                _ = set.insert(line) || set.remove(&line);
                let (low, high) = (one.min(other), one.max(other));
                prop_assert_eq!(passing.has(line), set.contains(&line));
                prop_assert_eq!(passing.is_even_below(high + 1), set.range(..=high).count() % 2 == 0);
                prop_assert_eq!(passing.any_between(low, high), set.range(low..high).any(|&it| it > low));
            }
        }
    }
}
