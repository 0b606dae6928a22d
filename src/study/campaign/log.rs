//! The file of records: a line for each, appended whole, and mended if the last was cut off.

use std::fs::{File, OpenOptions};
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::record::{FORMATS, OPENINGS, Record};
use super::{Setting, system};
use crate::Model;
use crate::base::atomic::cannot_write;
use crate::base::{Error, Result};
use crate::io::text::read_file;

/// No record is this long, so a foreign file is refused without reading it all.
const LONGEST_LINE: u64 = 1 << 20;

#[derive(Default)]
pub(super) struct Contents {
    /// Each with the number of its line.
    pub records: Vec<(usize, Record)>,
    /// Where the last line starts, if it was cut off.
    pub torn_at: Option<u64>,
    /// The model of every record, if there is any.
    pub model: Option<Model>,
    /// Whether the last line is whole but for its line break.
    unterminated: bool,
}

impl Contents {
    pub fn read(path: &Path) -> Result<Self> {
        read_file(path, |file| Self::parse(&file))
    }

    fn parse(file: &File) -> Result<Self> {
        let (mut contents, mut reader) = (Self::default(), BufReader::new(file));
        let (mut line, mut start) = (Vec::new(), 0);
        for number in 1.. {
            line.clear();
            let length = reader.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line)? as u64;
            if length == 0 {
                break;
            }
            let unterminated = !line.ends_with(b"\n");
            if unterminated && length < LONGEST_LINE && is_torn(&line, start > 0) {
                contents.torn_at = Some(start);
                break;
            }
            let text = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line).trim_ascii();
            if !text.is_empty() {
                contents
                    .add(number, text)
                    .map_err(|error| error.at(format_args!("line {number}")))?;
            }
            (contents.unterminated, start) = (unterminated, start + length);
        }
        Ok(contents)
    }

    fn add(&mut self, number: usize, line: &[u8]) -> Result<()> {
        let record = record(line)?;
        let model = record.model()?;
        same_model(self.model.replace(model), model)?;
        self.records.push((number, record));
        Ok(())
    }
}

/// Refuses runs of `model` among those of an `earlier` one, as they answer another question.
pub(super) fn same_model(earlier: Option<Model>, model: Model) -> Result<()> {
    match earlier {
        Some(earlier) if earlier != model => Err(Error::input(format!(
            "runs of the {model} model cannot join those of the {earlier} model; each model needs \
             a log and a report of its own"
        ))),
        _ => Ok(()),
    }
}

/// Whether `line` is the start of a record and no more. A power cut can leave zeros behind it, or
/// in its place; those alone do not make a file a log, so they must follow a line.
fn is_torn(line: &[u8], follows_a_line: bool) -> bool {
    let written = &line[..line.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)];
    let opens = OPENINGS.iter().any(|opening| {
        written.iter().zip(opening.bytes()).all(|(&found, expected)| found == expected)
    });
    // A whole record with more behind it on its line is damage of another kind, and worth keeping.
    let first = serde_json::Deserializer::from_slice(line).into_iter::<IgnoredAny>().next();
    opens && (follows_a_line || !written.is_empty()) && !matches!(first, Some(Ok(_)))
}

fn record(line: &[u8]) -> Result<Record> {
    #[derive(Deserialize)]
    struct Head {
        format: u64,
    }
    let foreign = |cause: serde_json::Error| {
        let cause = cause.to_string().replace(" line 1 column", " column");
        Error::input(format!("this is not a line of a `dagp bench` log ({cause})"))
    };
    match serde_json::from_slice::<Head>(line).map_err(foreign)?.format {
        format if FORMATS.contains(&format) => serde_json::from_slice(line).map_err(foreign),
        other => Err(Error::input(format!(
            "the line has format {other}, and this release reads only formats up to {}",
            FORMATS.end()
        ))),
    }
}

/// A log that this process alone may add to.
pub(super) struct Log {
    file: File,
    path: PathBuf,
    _lock: Option<system::Lock>,
}

impl Log {
    /// Opens or creates the log. Nothing is changed before every line is known to be ours,
    /// of this `model`, and to mean by the name of a solver what the `settings` do.
    pub fn open(
        path: &Path,
        model: Model,
        settings: &[Setting],
        note: &mut dyn FnMut(String),
    ) -> Result<(Self, Vec<Record>)> {
        let mut open = || {
            if path.metadata().is_ok_and(|found| !found.is_file()) {
                return Err(Error::input("it exists and is not a plain file"));
            }
            let mut file = OpenOptions::new().read(true).append(true).create(true).open(path)?;
            let lock = system::lock(&file)?;
            if lock.is_none() {
                note("the file system has no locks; give each process a log of its own".to_owned());
            }
            let Contents { records, torn_at, unterminated, model: earlier } =
                Contents::parse(&file)?;
            same_model(earlier, model)?;
            let logged = records.iter().map(|(_, record)| &record.setting);
            if let Some(clash) = Setting::name_clash(logged.chain(settings)) {
                return Err(Error::input(clash));
            }
            if let Some(length) = torn_at {
                file.set_len(length)?;
                note(format!("the last line of {} was cut off, and is removed", path.display()));
            } else if unterminated {
                file.write_all(b"\n")?;
            }
            let records = records.into_iter().map(|(_, record)| record).collect();
            Ok((Self { file, path: path.to_owned(), _lock: lock }, records))
        };
        open().map_err(|error| cannot_write(path, error))
    }

    /// Returns once the line is on the disk.
    pub fn append(&mut self, record: &Record) -> Result<()> {
        let mut append = || {
            let mut line = serde_json::to_vec(record)?;
            line.push(b'\n');
            self.file.write_all(&line)?;
            self.file.sync_data()
        };
        append().map_err(|cause| cannot_write(&self.path, cause.into()))
    }
}
