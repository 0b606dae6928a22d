//! Sets of small numbers as rows of bits, many in one allocation.

use std::ops::Index;

/// Rows of equal width.
#[derive(Clone)]
pub(crate) struct BitRows {
    width: usize,
    words: Vec<u64>,
}

impl BitRows {
    pub fn new(rows: usize, columns: usize) -> Self {
        let width = columns.div_ceil(64);
        Self { width, words: vec![0; rows * width] }
    }

    pub fn insert(&mut self, row: usize, column: usize) {
        self.words[row * self.width + column / 64] |= 1 << (column % 64);
    }
}

impl Index<usize> for BitRows {
    type Output = [u64];

    fn index(&self, row: usize) -> &[u64] {
        &self.words[row * self.width..][..self.width]
    }
}

/// A set that is compared with and changed by rows of the same width.
#[derive(Clone)]
pub(crate) struct Bits(Vec<u64>);

impl Bits {
    /// The numbers below `count`.
    pub fn full(count: usize) -> Self {
        Self(
            (0..count)
                .step_by(64)
                .map(|first| u64::MAX >> (64 - (count - first).min(64)))
                .collect(),
        )
    }

    pub fn contains(&self, member: usize) -> bool {
        self.0[member / 64] >> (member % 64) & 1 == 1
    }

    pub fn remove(&mut self, member: usize) {
        self.0[member / 64] &= !(1 << (member % 64));
    }

    /// Removes the members of `row`, and returns whether there were any.
    pub fn subtract(&mut self, row: &[u64]) -> bool {
        let changes = self.within(row).next().is_some();
        self.0.iter_mut().zip(row).for_each(|(own, other)| *own &= !other);
        changes
    }

    /// Keeps only the members of `row`.
    pub fn intersect(&mut self, row: &[u64]) {
        self.0.iter_mut().zip(row).for_each(|(own, other)| *own &= other);
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.0.copy_from_slice(&other.0);
    }

    pub fn row(&self) -> &[u64] {
        &self.0
    }

    pub fn members(&self) -> impl Iterator<Item = usize> + Clone {
        self.within(&self.0)
    }

    /// The members that are in `row` too, ascending.
    pub fn within(&self, row: &[u64]) -> impl Iterator<Item = usize> + Clone {
        self.0.iter().zip(row).enumerate().flat_map(|(index, (own, other))| {
            let rest = |word: &u64| Some(word & (word - 1)).filter(|&rest| rest != 0);
            let words = std::iter::successors(Some(own & other).filter(|&word| word != 0), rest);
            words.map(move |word| index * 64 + word.trailing_zeros() as usize)
        })
    }

    /// Whether each member that is in `small` is also in `large`.
    pub fn nests(&self, small: &[u64], large: &[u64]) -> bool {
        self.nests_but(usize::MAX, small, large)
    }

    /// The same, for each member other than `spared`.
    pub fn nests_but(&self, spared: usize, small: &[u64], large: &[u64]) -> bool {
        let allowed = |index| if index == spared / 64 { 1 << (spared % 64) } else { 0 };
        let mut words = self.0.iter().zip(small).zip(large).enumerate();
        words.all(|(index, ((own, small), large))| own & small & !large & !allowed(index) == 0)
    }
}
