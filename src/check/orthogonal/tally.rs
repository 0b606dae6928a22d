//! A count for each row, which changes for whole spans at a time, and the first count that is zero.

use super::walls::Span;

/// A complete binary tree, in which node `i` has the children `2i` and `2i + 1`.
///
/// A leaf holds its row's count less that of the row below, so a count is the sum of the leaves up
/// to its own.
pub(super) struct Tally(Vec<Node>);

#[derive(Clone, Copy, Default)]
struct Node {
    /// The sum of its leaves.
    sum: i32,
    /// The least sum of its first leaves, taking at least one.
    least: i32,
}

impl Tally {
    /// The rows up to `last`, and any beyond, each with the count 1.
    pub fn ones(last: usize) -> Self {
        let mut tally = Self(vec![Node::default(); 2 * (last + 1).next_power_of_two()]);
        tally.add_from(0, 1);
        tally
    }

    /// Adds `change` to the rows between the ends of `span`.
    pub fn add(&mut self, span: Span, change: i32) {
        self.add_from(span.low, change);
        self.add_from(span.high, -change);
    }

    /// The lowest row whose count is not positive.
    pub fn first_zero(&self) -> Option<u32> {
        if self.0[1].least > 0 {
            return None;
        }
        let (leaves, mut node, mut before) = (self.0.len() / 2, 1, 0);
        while node < leaves {
            node *= 2;
            if before + self.0[node].least > 0 {
                before += self.0[node].sum;
                node += 1;
            }
        }
        Some((node - leaves) as u32)
    }

    fn add_from(&mut self, row: u32, change: i32) {
        let mut node = self.0.len() / 2 + row as usize;
        let sum = self.0[node].sum + change;
        self.0[node] = Node { sum, least: sum };
        while node > 1 {
            node /= 2;
            let (lower, upper) = (self.0[2 * node], self.0[2 * node + 1]);
            let least = lower.least.min(lower.sum + upper.least);
            self.0[node] = Node { sum: lower.sum + upper.sum, least };
        }
    }
}
