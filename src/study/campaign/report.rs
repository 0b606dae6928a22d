//! The logs of a campaign, merged and checked against each other.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::log::{Contents, same_model};
use super::record::{Identity, Record};
use super::{Ending, Setting, Subject, Summary};
use crate::base::Result;
use crate::{Dispersion, Model};

/// The runs of any number of logs, each counted once.
#[derive(Clone, Debug)]
pub struct Report {
    pub(super) runs: Vec<Record>,
    /// By hash.
    pub(super) subjects: BTreeMap<String, Subject>,
    model: Option<Model>,
    disagreements: Vec<String>,
    notes: Vec<String>,
}

/// A record, and where it stands.
struct Line {
    record: Record,
    position: String,
}

impl Line {
    fn name(&self) -> String {
        format!("{} ({})", self.record.setting, self.position)
    }
}

impl Report {
    /// Reads and merges `logs`. Their order does not matter.
    ///
    /// # Errors
    /// If a file cannot be read, is not a log, or is of a later format, or if the logs are of
    /// different models.
    pub fn read(logs: &[impl AsRef<Path>]) -> Result<Self> {
        let mut logs = Vec::from_iter(logs.iter().map(AsRef::as_ref));
        logs.sort();
        let (mut by_input, mut notes) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
        let mut model = None;
        for log in logs {
            let Contents { records, torn_at, model: own, .. } = Contents::read(log)?;
            let name = log.display();
            if let Some(own) = own {
                same_model(model.replace(own), own).map_err(|error| error.at(&name))?;
            }
            notes.extend(torn_at.map(|_| format!("the last line of {name} is cut off")));
            for (number, record) in records {
                let line = Line { record, position: format!("{name}, line {number}") };
                by_input.entry(line.record.input.sha256.clone()).or_default().push(line);
            }
        }
        // Every line has a say here, even one that does not count as a run.
        let disagreements = by_input
            .values()
            .filter_map(|lines| crossed_bounds(lines).or_else(|| wrong_refusal(lines)))
            .collect();
        let subjects = by_input
            .iter()
            .map(|(hash, lines)| {
                (hash.clone(), Subject::new(lines.iter().map(|line| &line.record)))
            })
            .collect();

        let (mut runs, mut spare) = (BTreeMap::<Identity, Record>::new(), 0);
        for Line { record, .. } in by_input.into_values().flatten() {
            let known = runs.get(&record.identity());
            spare += usize::from(known.is_some());
            if known.is_none_or(|known| standing(&record) > standing(known)) {
                runs.insert(record.identity(), record);
            }
        }
        notes.extend((spare > 0).then(|| format!("lines that repeat a run, not counted: {spare}")));
        let mut report =
            Self { runs: runs.into_values().collect(), subjects, model, disagreements, notes };
        report.notes.extend(report.unevenness());
        Ok(report)
    }

    /// The model of all runs, if there is any run.
    pub fn model(&self) -> Option<Model> {
        self.model
    }

    /// A row for each setting.
    pub fn by_setting(&self) -> Vec<Summary> {
        let row = |(setting, runs): (&Setting, Vec<_>)| Summary::new(None, setting, &runs);
        self.grouped(|run| &run.setting).into_iter().map(row).collect()
    }

    /// A row for each gallery and setting, by file name.
    pub fn by_file(&self) -> Vec<Summary> {
        let groups = self.grouped(|run| {
            (&self.subjects[&run.input.sha256].path, &run.input.sha256, &run.setting)
        });
        let row = |((_, hash, setting), runs): ((_, &String, _), Vec<_>)| {
            Summary::new(Some(self.subjects[hash].clone()), setting, &runs)
        };
        groups.into_iter().map(row).collect()
    }

    /// A sentence for each gallery on which one run reaches more than another allows.
    pub fn disagreements(&self) -> &[String] {
        &self.disagreements
    }

    /// What was left out, and what makes the rows hard to compare.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(super) fn grouped<'a, K: Ord>(
        &'a self,
        key: impl Fn(&'a Record) -> K,
    ) -> BTreeMap<K, Vec<&'a Record>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        self.runs.iter().for_each(|run| groups.entry(key(run)).or_default().push(run));
        groups
    }

    fn unevenness(&self) -> Vec<String> {
        let mixed = |what: &str, value: fn(&Record) -> String| {
            let values = Vec::from_iter(self.grouped(value).into_keys());
            (values.len() > 1).then(|| format!("the runs differ in {what}: {}", values.join(", ")))
        };
        let tasks = self.grouped(|run| &run.setting).into_values().map(|runs| {
            Vec::from_iter(runs.into_iter().map(|run| (&run.input.sha256, run.repeat)))
        });
        let notes = [
            mixed("version", |run| run.version.clone()),
            mixed("time limit", |run| format!("{} s", run.limits.seconds)),
            mixed("memory limit", |run| format!("{}M", run.limits.memory_bytes >> 20)),
            mixed("their question", |run| match run.setting.distance {
                Some(distance) => format!("distance {distance}"),
                None => "the optimum".to_owned(),
            }),
            Setting::name_clash(self.runs.iter().map(|run| &run.setting)),
            (BTreeSet::from_iter(tasks).len() > 1)
                .then(|| "the settings have not all had the same files and repeats".to_owned()),
        ];
        notes.into_iter().flatten().collect()
    }
}

/// Of two lines for one run, the greater counts: a solved one, or else the one with higher limits.
fn standing(record: &Record) -> impl PartialOrd {
    (record.outcome == Ending::Solved, record.limits.seconds, record.limits.memory_bytes)
}

fn crossed_bounds(lines: &[Line]) -> Option<String> {
    let reaching = lines.iter().max_by_key(|line| line.record.lower_bound())?;
    let bounding = lines.iter().min_by_key(|line| line.record.upper_bound())?;
    let (reached, allowed): (Dispersion, _) =
        (reaching.record.lower_bound()?, bounding.record.upper_bound());
    let [one, other] = [reaching, bounding].map(Line::name);
    let file = &reaching.record.input.path;
    reaching
        .record
        .exceeds(reached, allowed)
        .then(|| format!("{file}: {one} reaches {reached}, but {other} allows at most {allowed}"))
}

/// A distance that one run calls infeasible and another reaches. No rounding can hide that.
fn wrong_refusal(lines: &[Line]) -> Option<String> {
    let decided = |line: &Line, status| {
        line.record.setting.distance.filter(|_| line.record.has_status(status))
    };
    let refusals = lines.iter().filter_map(|line| Some((decided(line, "infeasible")?, line)));
    let (distance, refusing) = refusals.min_by_key(|&(distance, _)| distance)?;
    let reaching = lines.iter().find(|line| {
        decided(line, "feasible") >= Some(distance)
            || line.record.lower_bound() >= Some(Dispersion::Finite(distance))
    })?;
    let (file, [one, other]) = (&reaching.record.input.path, [reaching, refusing].map(Line::name));
    Some(format!("{file}: {one} reaches {distance}, but {other} calls that infeasible"))
}
