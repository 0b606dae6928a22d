//! Lines and columns for messages, worked out only once something is wrong.

use std::fmt;

use crate::base::{Error, one_line};

/// A position in a source text, which prints as its line and column.
#[derive(Clone, Copy)]
pub(crate) struct Position<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Position<'a> {
    pub fn at(text: &'a str, offset: usize) -> Self {
        Self { text, offset }
    }

    /// Where `part`, a slice of `text`, starts.
    pub fn of(text: &'a str, part: &str) -> Self {
        Self::at(text, part.as_ptr().addr() - text.as_ptr().addr())
    }

    /// Just after the last character that is not blank.
    pub fn end(text: &'a str) -> Self {
        Self::at(text, text.trim_end().len())
    }

    pub fn offset(self) -> usize {
        self.offset
    }

    /// From 1.
    pub fn line(self) -> usize {
        let before = &self.text.as_bytes()[..self.offset.min(self.text.len())];
        1 + memchr::memchr_iter(b'\n', before).count()
    }

    pub fn error(self, cause: impl fmt::Display) -> Error {
        Error::input(cause).at(self)
    }
}

/// A parsing library's message, which may quote any amount of the input, as one short line.
pub(crate) fn relayed(cause: impl fmt::Display) -> String {
    one_line(&cause.to_string(), 160)
}

impl fmt::Display for Position<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let before = &self.text.as_bytes()[..self.offset.min(self.text.len())];
        let line = self.line();
        let start = memchr::memrchr(b'\n', before).map_or(0, |end| end + 1);
        let end = (before.len()..).find(|&end| self.text.is_char_boundary(end)).unwrap_or(start);
        let column = 1 + self.text[start..end].chars().count();
        write!(out, "line {line}, column {column}")
    }
}
