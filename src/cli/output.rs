//! Standard output, for people or as JSON.

use std::io::{self, BufWriter, ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use dispersive_agp::Model;
use serde::Serialize;

use crate::exit::{Failure, Kind, Result};
use crate::fallback;

/// Whether anything has been written to standard output.
static STARTED: AtomicBool = AtomicBool::new(false);
static LIST_IS_OPEN: AtomicBool = AtomicBool::new(false);
static DIVERTED: AtomicBool = AtomicBool::new(false);

/// Sends the answer to standard error, while standard output is kept for a figure.
pub fn divert(diverted: bool) {
    DIVERTED.store(diverted, Ordering::SeqCst);
}

/// Says that the output so far is a document's first field, a list that is not closed yet.
pub fn note_open_list() {
    LIST_IS_OPEN.store(true, Ordering::SeqCst);
}

#[derive(Clone, Copy)]
pub struct Output {
    pub json: bool,
}

impl Output {
    /// Prints `value` as JSON, or else whatever `for_people` writes.
    pub fn print(
        &self,
        value: &impl Serialize,
        for_people: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        stream(|out| match self.json {
            true => write_json(out, value),
            false => for_people(out),
        })
    }

    /// Prints a file in the format named `kind`; as JSON, in the field `text`.
    pub fn print_file<E: Into<Failure>>(
        &self,
        kind: &str,
        write: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<()> {
        self.print_file_with(kind, serde_json::json!({}), write)
    }

    /// The same, where the JSON also has the `fields` of an object.
    pub fn print_file_with<E: Into<Failure>>(
        &self,
        kind: &str,
        mut fields: serde_json::Value,
        write: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<()> {
        if !self.json {
            // A file can take long to write, so the fallback may still end that.
            return stream_piece(write).inspect(|()| fallback::clear());
        }
        let mut text = Vec::new();
        write(&mut text).map_err(Into::into)?;
        fields["kind"] = kind.into();
        fields["text"] = String::from_utf8_lossy(&text).into();
        self.print(&Versioned::new(fields), |_| Ok(()))
    }

    /// Under `--json`, prints `error` as the document, or as the end of one that has begun with a
    /// list. A whole document is never followed by a second.
    pub fn print_error(&self, error: &Failure) {
        let opening = match LIST_IS_OPEN.swap(false, Ordering::SeqCst) {
            _ if !self.json => return,
            true => "\n],",
            false if STARTED.swap(true, Ordering::SeqCst) => return,
            false => "{",
        };
        if let Ok(error) = serde_json::to_string(error) {
            let fields = format!(r#""format":1,"status":"error","error":{error}"#);
            _ = writeln!(io::stdout(), "{opening}{fields}}}");
        }
    }
}

fn write_json(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    // With a buffer of a known type, the many tiny writes are inlined.
    let mut out = BufWriter::with_capacity(1 << 16, out);
    serde_json::to_writer(&mut out, value)?;
    writeln!(out)?;
    out.flush()
}

/// A JSON object with the version of its format in front.
#[derive(Serialize)]
pub struct Versioned<T> {
    format: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<Model>,
    #[serde(flatten)]
    fields: T,
}

impl<T> Versioned<T> {
    pub fn new(fields: T) -> Self {
        Self::in_model(Model::Orthogonal, fields)
    }

    /// Begins as a result of that `model` does.
    pub fn in_model(model: Model, fields: T) -> Self {
        let named = Some(model).filter(|&model| model != Model::Orthogonal);
        Self { format: model.result_format(), model: named, fields }
    }
}

/// A result that may have been cut short, and then lacks some of its rows or counts.
#[derive(Serialize)]
pub struct Partial<T> {
    #[serde(flatten)]
    fields: T,
    stopped: bool,
    partial: bool,
}

impl<T> Partial<T> {
    pub fn new(fields: T, partial: bool) -> Versioned<Self> {
        Versioned::new(Self { fields, stopped: partial, partial })
    }
}

/// Lets `write` print the answer, or the rest of it. The fallback is no longer needed.
pub fn stream<E: Into<Failure>>(write: impl FnOnce(&mut dyn Write) -> Result<(), E>) -> Result<()> {
    fallback::clear();
    stream_piece(write)
}

/// Lets `write` add to standard output. A reader that has left, as `head` does, is no failure.
pub fn stream_piece<E: Into<Failure>>(
    write: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<()> {
    LIST_IS_OPEN.store(false, Ordering::SeqCst);
    let mut out = BufWriter::with_capacity(1 << 16, Stdout { fault: None });
    let outcome = write(&mut out).map_err(Into::into).and_then(|()| Ok(out.flush()?));
    match out.into_parts().0.fault {
        Some(fault) if fault.kind() == ErrorKind::BrokenPipe => Ok(()),
        Some(fault) => {
            Err(Failure::of(Kind::Io, format_args!("cannot write to standard output: {fault}")))
        }
        None => outcome,
    }
}

/// Remembers its own failure, which the writer above it may report as something else.
struct Stdout {
    fault: Option<io::Error>,
}

impl Stdout {
    fn attempt(&mut self, outcome: io::Result<()>) -> io::Result<()> {
        outcome.map_err(|fault| self.fault.insert(fault).kind().into())
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if DIVERTED.load(Ordering::SeqCst) {
            _ = io::stderr().write_all(bytes);
            return Ok(bytes.len());
        }
        STARTED.store(true, Ordering::SeqCst);
        self.attempt(io::stdout().write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(io::stdout().flush())
    }
}

impl From<io::Error> for Failure {
    fn from(cause: io::Error) -> Self {
        Self::of(Kind::Io, cause)
    }
}

/// A count with its noun, such as "1 guard" or "2 guards".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Ends a list of `count` items that was cut after `most`.
pub fn write_rest(out: &mut dyn Write, count: usize, most: usize, what: &str) -> io::Result<()> {
    match count.saturating_sub(most) {
        0 => Ok(()),
        rest => writeln!(out, "  and {rest} {what}; --json lists them all"),
    }
}
