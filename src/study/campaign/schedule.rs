//! Which runs a campaign lacks, and the loop that makes and records them.

use std::collections::{BTreeMap, BTreeSet};
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use serde::Serialize;

use super::inputs::{self, Source};
use super::log::Log;
use super::pool::Pool;
use super::record::{Input, Limits, Order, Record, VERSION};
use super::supervisor::Supervised;
use super::{Ending, Setting, Settings, system};
use crate::base::{Error, Result};
use crate::{Cancel, Shard};

/// With less, the program could not even say that it is out of memory.
const LEAST_MEMORY: u64 = 16 << 20;

/// Every gallery with every setting, each run in a process of its own. It needs a Unix system.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Campaign {
    /// The program `dagp`, of this release.
    pub program: PathBuf,
    /// Galleries, and folders that are searched for them.
    pub inputs: Vec<PathBuf>,
    /// The file that gets a line for each run.
    pub log: PathBuf,
    /// What to compare.
    pub settings: Settings,
    /// How often to make each run; by default once.
    pub repeats: NonZeroU32,
    /// How many runs to make at a time; by default one.
    pub jobs: NonZeroUsize,
    /// The time of each run; by default a minute.
    pub time_limit: Duration,
    /// The bytes of each run; by default 4 GiB. Where the system allows less, or sets no limit, a
    /// note says so and the runs go on.
    pub memory_limit: u64,
    /// The share of the runs to make; by default all.
    pub shard: Shard,
    /// Ends the campaign early. The runs that are under way are not recorded.
    pub cancel: Cancel,
}

/// What a campaign tells while it runs.
#[derive(Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// Something was skipped or mended, or a run failed.
    Note(&'a str),
    /// The runs begin, or one has ended.
    Progress(&'a Tally),
}

/// How far a campaign, or its shard, has come.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Tally {
    /// The runs that it has in all.
    pub runs: usize,
    /// Those that the log already had.
    pub found: usize,
    /// Those that were added to it.
    pub added: usize,
    /// How the added runs ended.
    pub outcomes: BTreeMap<Ending, usize>,
}

impl Tally {
    /// The runs that the log still lacks.
    pub fn missing(&self) -> usize {
        self.runs - self.found - self.added
    }
}

impl Campaign {
    /// A campaign with the default setting and limits.
    pub fn new(
        program: impl Into<PathBuf>,
        inputs: impl IntoIterator<Item = impl Into<PathBuf>>,
        log: impl Into<PathBuf>,
    ) -> Self {
        Self {
            program: program.into(),
            inputs: inputs.into_iter().map(Into::into).collect(),
            log: log.into(),
            settings: Settings::default(),
            repeats: NonZeroU32::MIN,
            jobs: NonZeroUsize::MIN,
            time_limit: Duration::from_secs(60),
            memory_limit: 4 << 30,
            shard: Shard::default(),
            cancel: Cancel::new(),
        }
    }

    /// Makes the runs that the log lacks, and those that ended at a limit that is now higher.
    ///
    /// # Errors
    /// If no setting fits, a solver is not built, a named input is missing, or the log is not
    /// ours, is of another model, has another command under a name, is in use or cannot be
    /// written. A run that fails is no error, but a line of the log.
    pub fn run(&self, mut observe: impl FnMut(Event)) -> Result<Tally> {
        if self.memory_limit < LEAST_MEMORY {
            return Err(Error::input(format!("the least memory limit is {}M", LEAST_MEMORY >> 20)));
        }
        let mut note = |message: String| observe(Event::Note(&message));
        let settings = self.settings.combinations(&mut note)?;
        let sources = inputs::find(&self.inputs, &self.log, &mut note)?;
        let (mut log, records) = Log::open(&self.log, self.settings.model, &settings, &mut note)?;
        if let Some(other) = records.iter().find(|record| record.version != VERSION) {
            note(format!("the runs of version {} are kept; this is {VERSION}", other.version));
        }
        let limits = self.limits();
        if limits.memory_bytes < self.memory_limit {
            note(format!(
                "the memory limit is lowered to {}M, the most that the system allows",
                limits.memory_bytes >> 20
            ));
        }
        let standing = records.into_iter().filter(|record| !record.is_outdated_by(limits));
        let done: BTreeSet<_> = standing.map(|record| record.identity()).collect();

        let mut tally = Tally::default();
        for (order, _) in self.orders(&sources, &settings) {
            tally.runs += 1;
            tally.found += usize::from(done.contains(&order.identity()));
        }
        observe(Event::Progress(&tally));
        let mut waiting =
            self.orders(&sources, &settings).filter(|(order, _)| !done.contains(&order.identity()));
        let mut pool = Pool::new();
        let mut refusal_noted = false;
        loop {
            if self.cancel.is_cancelled() {
                pool.abandon();
            } else {
                for (order, source) in waiting.by_ref().take(self.jobs.get() - pool.running()) {
                    pool.start(&self.program, &order, &source.path)?;
                }
            }
            if pool.running() == 0 {
                return Ok(tally);
            }
            match pool.poll() {
                Some(Ok(Supervised { record, limit_refused })) => {
                    if let Some(cause) = limit_refused.filter(|_| !refusal_noted) {
                        refusal_noted = true;
                        observe(Event::Note(&format!(
                            "the memory limit cannot be set, so the runs have none: {cause}"
                        )));
                    }
                    log.append(&record)?;
                    tally.added += 1;
                    *tally.outcomes.entry(record.outcome).or_default() += 1;
                    fault(&record).inspect(|fault| observe(Event::Note(fault)));
                    observe(Event::Progress(&tally));
                }
                Some(Err(error)) if !self.cancel.is_cancelled() => {
                    observe(Event::Note(&format!("not recorded: {error}")));
                }
                _ => {}
            }
        }
    }

    fn limits(&self) -> Limits {
        let memory_bytes = self.memory_limit.min(system::most_memory());
        Limits { seconds: self.time_limit.as_secs_f64(), memory_bytes }
    }

    /// The shard's runs. Repeats come last, so that half a campaign already compares the settings.
    fn orders<'a>(
        &'a self,
        sources: &'a [Source],
        settings: &'a [Setting],
    ) -> impl Iterator<Item = (Order, &'a Source)> {
        let limits = self.limits();
        let of_source = move |repeat: u32, source: &'a Source| {
            settings.iter().map(move |setting| {
                let path = source.path.to_string_lossy().into_owned();
                let input = Input { path, sha256: source.sha256.clone() };
                (Order { input, setting: setting.clone(), repeat, limits }, source)
            })
        };
        (1..=self.repeats.get())
            .flat_map(move |repeat| sources.iter().flat_map(move |each| of_source(repeat, each)))
            .filter(|(order, _)| self.shard.owns(order.identity().lot()))
    }
}

/// What the user should hear of at once.
fn fault(Record { input, setting, outcome, message, .. }: &Record) -> Option<String> {
    let (path, message) = (&input.path, message.as_deref()?);
    match outcome {
        Ending::BadInput => Some(format!("bad input: {path}: {message}")),
        Ending::Crash => Some(format!("crash: {path} with {setting}: {message}")),
        _ => None,
    }
}
