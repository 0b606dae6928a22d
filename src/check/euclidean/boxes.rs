//! A tree of bounding boxes, in the frame's floats. It only tells what cannot matter.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::{Quota, Result};

/// Far more than the error of a distance or a determinant of approximate points of the frame.
pub(super) const SLACK: f64 = 1e-13;

#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub low: [f64; 2],
    pub high: [f64; 2],
}

impl Bounds {
    pub const EMPTY: Self = Self { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };

    pub fn at(point: [f64; 2]) -> Self {
        Self { low: point, high: point }
    }

    pub fn with(self, other: Self) -> Self {
        Self {
            low: [self.low[0].min(other.low[0]), self.low[1].min(other.low[1])],
            high: [self.high[0].max(other.high[0]), self.high[1].max(other.high[1])],
        }
    }

    pub fn middle(&self) -> [f64; 2] {
        [0, 1].map(|axis| self.low[axis].midpoint(self.high[axis]))
    }

    /// Whether the two are clearly apart.
    #[inline]
    pub fn misses(&self, other: &Self) -> bool {
        let apart = |axis: usize| {
            self.low[axis] > other.high[axis] + SLACK || other.low[axis] > self.high[axis] + SLACK
        };
        apart(0) || apart(1)
    }

    #[inline]
    pub fn squared_distance(&self, [x, y]: [f64; 2]) -> f64 {
        let across = (self.low[0] - x).max(x - self.high[0]).max(0.0);
        let up = (self.low[1] - y).max(y - self.high[1]).max(0.0);
        across * across + up * up
    }

    /// Whether all of it is clearly right of the line from one point to another.
    #[inline]
    pub fn is_right_of(&self, from: [f64; 2], to: [f64; 2]) -> bool {
        self.is_against(from, [from[1] - to[1], to[0] - from[0]])
    }

    /// Whether all of it is clearly behind someone who looks from one point to another.
    #[inline]
    pub fn is_behind(&self, from: [f64; 2], to: [f64; 2]) -> bool {
        self.is_against(from, [to[0] - from[0], to[1] - from[1]])
    }

    #[inline]
    fn is_against(&self, from: [f64; 2], [x, y]: [f64; 2]) -> bool {
        let across = if x > 0.0 { self.high[0] } else { self.low[0] };
        let up = if y > 0.0 { self.high[1] } else { self.low[1] };
        (across - from[0]) * x + (up - from[1]) * y < -SLACK
    }
}

/// The root is node 0, and a node with two children is followed by the first.
pub(super) struct Tree(Vec<(Bounds, Node)>);

#[derive(Clone, Copy)]
enum Node {
    Item(u32),
    SecondChild(u32),
}

impl Tree {
    pub fn new(items: impl Iterator<Item = Bounds>) -> Self {
        let (mut tree, mut items) = (Self(Vec::new()), Vec::from_iter(items.zip(0..)));
        if !items.is_empty() {
            tree.add(&mut items);
        }
        tree
    }

    fn add(&mut self, items: &mut [(Bounds, u32)]) {
        let all = items.iter().fold(Bounds::EMPTY, |all, item| all.with(item.0));
        let node = self.0.len();
        self.0.push((all, Node::Item(items[0].1)));
        if items.len() > 1 {
            let middles = items.iter().map(|item| Bounds::at(item.0.middle()));
            let Bounds { low, high } = middles.fold(Bounds::EMPTY, Bounds::with);
            let (axis, half) = (usize::from(high[1] - low[1] > high[0] - low[0]), items.len() / 2);
            let key = |item: &(Bounds, u32)| item.0.low[axis] + item.0.high[axis];
            items.select_nth_unstable_by(half, |one, other| key(one).total_cmp(&key(other)));
            self.add(&mut items[..half]);
            self.0[node].1 = Node::SecondChild(self.0.len() as u32);
            self.add(&mut items[half..]);
        }
    }

    /// Goes through the items whose boxes are within `radius` of `from`, the nearest first.
    pub fn walk<'a>(&'a self, from: [f64; 2], radius: f64, quota: &'a Quota) -> Walk<'a> {
        let mut queue = BinaryHeap::with_capacity(32);
        queue.extend(self.0.first().map(|_| Reverse((0, 0))));
        Walk { tree: self, from, squared_radius: radius * radius, queue, quota }
    }
}

pub(super) struct Walk<'a> {
    tree: &'a Tree,
    from: [f64; 2],
    squared_radius: f64,
    /// Nodes by the bits of their squared distance, which compare as it does.
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    quota: &'a Quota,
}

impl Walk<'_> {
    /// The index of the next item. Whatever lies in a box to `skip` may be left out for good.
    pub fn next(&mut self, skip: impl Fn(&Bounds) -> bool) -> Result<Option<usize>> {
        let (nodes, mut opened, mut found) = (&self.tree.0, 0, None);
        while let Some(Reverse((_, node))) = self.queue.pop() {
            opened += 1;
            match &nodes[node as usize] {
                (bounds, _) if skip(bounds) => {}
                &(_, Node::Item(item)) => {
                    found = Some(item as usize);
                    break;
                }
                &(_, Node::SecondChild(second)) => {
                    for child in [node + 1, second] {
                        let bounds = &nodes[child as usize].0;
                        let squared = bounds.squared_distance(self.from);
                        if squared <= self.squared_radius && !skip(bounds) {
                            self.queue.push(Reverse((squared.to_bits(), child)));
                        }
                    }
                }
            }
        }
        self.quota.spend(opened)?;
        Ok(found)
    }
}
