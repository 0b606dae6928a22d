//! Random choices that are the same on every platform.
//!
//! Only raw PCG output is taken from the crate, whose algorithm is fixed. A change here, or in the
//! order of a family's draws, changes galleries that others may have cited by their seed.

use rand_pcg::Pcg64;
use rand_pcg::rand_core::Rng;

use crate::base::{Error, Result};

#[derive(Clone)]
pub(super) struct Random(Pcg64);

impl Random {
    pub fn for_shape(seed: u64) -> Self {
        Self(Pcg64::new(seed.into(), 0))
    }

    pub fn for_walls(seed: u64) -> Self {
        Self(Pcg64::new(seed.into(), 1))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.0.next_u64()) * bound as u128) >> 64) as usize
    }

    /// A number from `least` to `most`, both included.
    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|last| items.swap(last, self.below(last + 1)));
    }

    pub fn happens(&mut self, chance: Chance) -> bool {
        self.0.next_u64() >> 32 < chance.0
    }
}

/// A probability, in units of 2^-32.
#[derive(Clone, Copy)]
pub(super) struct Chance(u64);

impl Chance {
    pub const HALF: Self = Self(1 << 31);

    /// The setting `name`, which may be from 0 to `most` percent.
    pub fn percent(name: &str, percent: f64, most: f64) -> Result<Self> {
        if !(0.0..=most).contains(&percent) {
            return Err(Error::input(format_args!(
                "{name} must be a percentage from 0 to {most}, not {percent}"
            )));
        }
        Ok(Self((percent / 100.0 * (1_u64 << 32) as f64) as u64))
    }
}
