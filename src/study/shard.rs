//! One share of a job that a scheduler spreads over machines.

use std::fmt;
use std::str::FromStr;

use serde::{Serialize, Serializer};

use crate::Error;

/// The `I`-th of `N` shares, written `I/N`. Shares count from 0 or from 1: `0/N` is `N/N`.
///
/// ```
/// use dispersive_agp::Shard;
///
/// let shard: Shard = "2/3".parse()?;
/// assert_eq!((0..7).filter(|&item| shard.owns(item)).collect::<Vec<_>>(), [2, 5]);
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    /// Whether the item with this number belongs to the share.
    pub fn owns(self, item: u64) -> bool {
        item % self.count == self.index % self.count
    }
}

/// The whole job.
impl Default for Shard {
    fn default() -> Self {
        Self { index: 1, count: 1 }
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let numbers = text
            .split_once('/')
            .and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        match numbers {
            Some((index, count @ 1..)) if index <= count => Ok(Self { index, count }),
            _ => Err(Error::input("a shard is I/N, with N at least 1 and I at most N")),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}/{}", self.index, self.count)
    }
}

impl Serialize for Shard {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
