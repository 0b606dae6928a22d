//! Standard output, for people or as JSON.

use std::io::{self, BufWriter, ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use serde::Serialize;

use crate::exit::{Failure, Result};

static STARTED: AtomicBool = AtomicBool::new(false);

/// Whether anything has been written to standard output.
pub fn has_started() -> bool {
    STARTED.load(Ordering::SeqCst)
}

#[derive(Clone, Copy)]
pub struct Output {
    pub json: bool,
    /// The list that this command adds to a result. It is empty if the run has to be cut off.
    pub list: Option<&'static str>,
}

impl Output {
    /// Prints `value` as JSON, or else whatever `for_people` writes.
    pub fn print(
        &self,
        value: &impl Serialize,
        for_people: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        stream(|out| match self.json {
            true => serde_json::to_writer(&mut *out, value)
                .map_err(io::Error::from)
                .and_then(|()| writeln!(out)),
            false => for_people(out),
        })
    }

    /// Prints a file in the format named `kind`; as JSON, in the field `text`.
    pub fn print_file<E: Into<Failure>>(
        &self,
        kind: &str,
        write: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<()> {
        if !self.json {
            return stream(write);
        }
        let mut text = Vec::new();
        write(&mut text).map_err(Into::into)?;
        let document = Versioned::new(
            serde_json::json!({"kind": kind, "text": String::from_utf8_lossy(&text)}),
        );
        self.print(&document, |_| Ok(()))
    }
}

/// A JSON object with the version of its format in front.
#[derive(Serialize)]
pub struct Versioned<T> {
    format: u32,
    #[serde(flatten)]
    fields: T,
}

impl<T> Versioned<T> {
    pub fn new(fields: T) -> Self {
        Self { format: 1, fields }
    }
}

/// Lets `write` fill standard output. A reader that has left, as `head` does, is no failure.
pub fn stream<E: Into<Failure>>(write: impl FnOnce(&mut dyn Write) -> Result<(), E>) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, Stdout { fault: None });
    let outcome = write(&mut out).map_err(Into::into).and_then(|()| Ok(out.flush()?));
    match out.into_parts().0.fault {
        Some(fault) if fault.kind() == ErrorKind::BrokenPipe => Ok(()),
        Some(fault) => Err(Failure::new(format_args!("cannot write to standard output: {fault}"))),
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
        STARTED.store(true, Ordering::SeqCst);
        self.attempt(io::stdout().write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(io::stdout().flush())
    }
}

impl From<io::Error> for Failure {
    fn from(cause: io::Error) -> Self {
        Self::new(cause)
    }
}

/// A count with its noun, such as "1 guard" or "2 guards".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
