//! One run: what was asked, and the line of the log that says how it went.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::Setting;
use crate::base::{Error, Result, named};
use crate::{Dispersion, Model, Number};

/// Format 2 is for runs with a `model`, and format 3 for those with a `distance` or a `command`. A
/// release that does not know these must not take such runs for its own.
pub(super) const FORMATS: RangeInclusive<u64> = 1..=3;
pub(super) const VERSION: &str = env!("CARGO_PKG_VERSION");
/// How every line starts, by which a line that was cut off is told from a foreign file.
pub(super) const OPENINGS: [&str; 3] = [
    r#"{"format":1,"kind":"run","#,
    r#"{"format":2,"kind":"run","#,
    r#"{"format":3,"kind":"run","#,
];
/// Rounded distances count as equal within one part in this many. Results promise 15 digits.
const TOLERANCE: u64 = 10_u64.pow(13);

/// A run that is yet to be made.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Order {
    pub input: Input,
    pub setting: Setting,
    pub repeat: u32,
    pub limits: Limits,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Input {
    pub path: String,
    pub sha256: String,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Limits {
    pub seconds: f64,
    pub memory_bytes: u64,
}

/// What makes two runs the same: the input's hash, the setting and the repeat.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Identity(String, Setting, u32);

/// A line of the log.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Record {
    format: u64,
    kind: Kind,
    pub version: String,
    pub input: Input,
    pub setting: Setting,
    pub repeat: u32,
    pub limits: Limits,
    pub outcome: Ending,
    pub message: Option<String>,
    pub result: Option<Bounds>,
    pub sizes: BTreeMap<String, u64>,
    pub stage_seconds: BTreeMap<String, f64>,
    pub wall_seconds: f64,
    pub peak_memory_bytes: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Run,
}

/// A result of `dagp solve` without its guards. `None` is unbounded, except that there is no
/// dispersion without guards.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Bounds {
    pub status: String,
    // With a reader named, a missing field is an error rather than unbounded.
    #[serde(deserialize_with = "Option::deserialize")]
    pub dispersion: Option<Number>,
    #[serde(deserialize_with = "Option::deserialize")]
    pub upper_bound: Option<Number>,
    pub guard_count: usize,
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Ending {
    /// The method finished. Unless it is the greedy one, that proves the optimum or decides
    /// the distance.
    Solved,
    /// The time limit struck.
    Timeout,
    /// The memory limit struck.
    Memory,
    /// The program or its solver failed.
    Crash,
    /// The file is not a gallery.
    BadInput,
    /// The gallery is outside the method's class, or past one of its size limits.
    NotApplicable,
}

named!(Ending, "an outcome", {
    Solved => "solved",
    Timeout => "timeout",
    Memory => "memory",
    Crash => "crash",
    BadInput => "bad_input",
    NotApplicable => "not_applicable",
});

fn format_of(setting: &Setting) -> u64 {
    match setting {
        Setting { distance: Some(_), .. } | Setting { command: Some(_), .. } => 3,
        Setting { model: Some(_), .. } => 2,
        _ => 1,
    }
}

impl Order {
    pub fn identity(&self) -> Identity {
        Identity(self.input.sha256.clone(), self.setting.clone(), self.repeat)
    }
}

impl Identity {
    /// The number that decides the shard. No other run has any bearing on it.
    pub fn lot(&self) -> u64 {
        let Self(sha256, setting, repeat) = self;
        let digest = Sha256::digest(format!("{sha256} {setting} {repeat}"));
        digest[..8].iter().fold(0, |lot, &byte| lot << 8 | u64::from(byte))
    }
}

impl Record {
    /// A record with no result and no measurement yet.
    pub fn new(Order { input, setting, repeat, limits }: Order, outcome: Ending) -> Self {
        Self {
            format: format_of(&setting),
            kind: Kind::Run,
            version: VERSION.to_owned(),
            input,
            setting,
            repeat,
            limits,
            outcome,
            message: None,
            result: None,
            sizes: BTreeMap::new(),
            stage_seconds: BTreeMap::new(),
            wall_seconds: 0.0,
            peak_memory_bytes: 0,
        }
    }

    pub fn identity(&self) -> Identity {
        Identity(self.input.sha256.clone(), self.setting.clone(), self.repeat)
    }

    /// Refuses a model that is unknown, or that does not go with the line's format.
    pub fn model(&self) -> Result<Model> {
        match self.format == format_of(&self.setting) {
            true => self.setting.known_model(),
            false => Err(Error::input(format!(
                "the line has format {}, but its setting belongs to format {}",
                self.format,
                format_of(&self.setting)
            ))),
        }
    }

    /// Whether a distance of this run's model is `greater` than another, beyond any rounding.
    pub fn exceeds(&self, greater: Dispersion, other: Dispersion) -> bool {
        match (greater.finite(), other.finite()) {
            (Some(greater), Some(other)) if self.setting.model.is_some() => {
                (greater.to_big() - other.to_big()) * BigInt::from(TOLERANCE) > other.to_big()
            }
            _ => greater > other,
        }
    }

    /// Whether the run ended at a limit that `limits` raises.
    pub fn is_outdated_by(&self, limits: Limits) -> bool {
        match self.outcome {
            // A float may come back from JSON with its last bit changed.
            Ending::Timeout => limits.seconds > self.limits.seconds * (1.0 + 1e-12),
            Ending::Memory => limits.memory_bytes > self.limits.memory_bytes,
            _ => false,
        }
    }

    /// Its wall time, without that of confirming a solver command, which is not that solver's.
    pub fn seconds(&self) -> f64 {
        self.wall_seconds - self.stage_seconds.get("confirmation").unwrap_or(&0.0)
    }

    pub fn has_status(&self, status: &str) -> bool {
        self.result.as_ref().is_some_and(|bounds| bounds.status == status)
    }

    pub fn is_optimal(&self) -> bool {
        self.has_status("optimal")
    }

    /// The dispersion that its guards reach, if it has any.
    pub fn lower_bound(&self) -> Option<Dispersion> {
        let bounds = self.result.as_ref().filter(|bounds| bounds.guard_count > 0)?;
        Some(bounds.dispersion.into())
    }

    /// The least upper bound that it claims.
    pub fn upper_bound(&self) -> Dispersion {
        let stated = self.result.as_ref().and_then(|bounds| bounds.upper_bound).into();
        self.lower_bound().filter(|_| self.is_optimal()).map_or(stated, |lower| lower.min(stated))
    }
}
