//! How much a file may hold. The values are such that a refusal needs less than 3 GB of memory.

use crate::base::{Error, Result};

/// The most that a file may hold of one thing.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    pub most: usize,
    what: &'static str,
}

pub(crate) const BYTES: Limit = Limit { most: 1 << 30, what: "bytes once unpacked" };
pub(crate) const VERTICES: Limit = Limit { most: 12_000_000, what: "vertices" };
/// The Euclidean model takes about a kilobyte for each.
pub(crate) const POLYGON_VERTICES: Limit =
    Limit { most: 2_000_000, what: "vertices in the Euclidean model" };
/// Enough for the most vertices, in rings of four that repeat their first point.
pub(crate) const POINTS: Limit = Limit { most: VERTICES.most / 4 * 5, what: "points" };
pub(crate) const RINGS: Limit = Limit { most: VERTICES.most / 4, what: "rings" };
pub(crate) const LINES: Limit = Limit { most: 96_000_000, what: "lines" };
pub(crate) const RUNS: Limit = Limit { most: 48_000_000, what: "runs of cells in its rows" };
/// For JSON. A point is one container and up to four values.
pub(crate) const CONTAINERS: Limit = Limit { most: 2 * POINTS.most, what: "arrays and objects" };
pub(crate) const VALUES: Limit = Limit { most: 4 * POINTS.most, what: "values" };
pub(crate) const PIXELS: Limit = Limit { most: 100_000_000, what: "pixels" };
pub(crate) const GADGET_CELLS: Limit = Limit { most: 1_000_000, what: "cells in a gadget" };
pub(crate) const KEYS: Limit = Limit { most: 1000, what: "keys for coordinates" };
pub(crate) const NESTING: Limit = Limit { most: 64, what: "levels of nesting" };

impl Limit {
    /// The same limit, but no higher than `most`.
    pub fn at_most(self, most: usize) -> Self {
        Self { most: self.most.min(most), ..self }
    }

    pub fn check(self, count: usize) -> Result<()> {
        if count <= self.most { Ok(()) } else { Err(self.passed()) }
    }

    #[cold]
    pub fn passed(self) -> Error {
        Error::limit(format!("the input has more than {} {}, the limit", self.most, self.what))
    }

    /// As [`Vec::push`], but the capacity never doubles past the limit.
    #[inline]
    pub fn push<T>(self, items: &mut Vec<T>, item: T) -> Result<()> {
        if items.len() == items.capacity() {
            self.check(items.len() + 1)?;
            let more = items.len().max(4).min(self.most - items.len());
            items.try_reserve_exact(more).map_err(out_of_memory)?;
        }
        items.push(item);
        Ok(())
    }
}

pub(crate) const NO_MEMORY: &str = "there is not enough memory to read the input";

pub(crate) fn out_of_memory(_: std::collections::TryReserveError) -> Error {
    Error::limit(NO_MEMORY)
}
