//! What a solver prints: its `s` and `v` lines, and its last words. Memory does not grow with it.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};

use crate::base::{excerpt, one_line};

const LAST_LINES: usize = 5;
const LONGEST_SHOWN: usize = 160;
/// A line is cut off past so many bytes, and so many more for each variable.
const LONGEST_LINE: usize = 1 << 16;
const BYTES_A_VALUE: usize = 32;

#[derive(Default)]
pub(super) struct Transcript {
    /// What follows the `s`.
    pub status: Option<String>,
    /// For each variable, its value if it was given one.
    pub values: Vec<Option<bool>>,
    pub has_values: bool,
    /// The first thing that made no sense.
    pub nonsense: Option<String>,
    last: VecDeque<Vec<u8>>,
}

impl Transcript {
    pub fn read(output: impl Read, variables: usize) -> io::Result<Self> {
        let mut this = Self { values: vec![None; variables], ..Self::default() };
        let (mut reader, mut line) = (BufReader::new(output), Vec::new());
        let longest = LONGEST_LINE + BYTES_A_VALUE * variables;
        while reader.by_ref().take(longest as u64).read_until(b'\n', &mut line)? > 0 {
            if !line.ends_with(b"\n") {
                reader.skip_until(b'\n')?;
            }
            this.hear(line.trim_ascii());
            line.clear();
        }
        Ok(this)
    }

    pub fn last_words(&self) -> impl Iterator<Item = String> {
        self.last.iter().map(|line| one_line(&String::from_utf8_lossy(line), LONGEST_SHOWN))
    }

    fn hear(&mut self, line: &[u8]) {
        let understood = match line {
            [] => return,
            [b's', b' ' | b'\t', rest @ ..] => self.hear_status(&String::from_utf8_lossy(rest)),
            [b'v', b' ' | b'\t', rest @ ..] => String::from_utf8_lossy(rest)
                .split_ascii_whitespace()
                .try_for_each(|word| self.hear_value(word)),
            // Not every solver marks its banner as a comment.
            _ => Ok(()),
        };
        self.nonsense = self.nonsense.take().or(understood.err());
        if self.last.len() == LAST_LINES {
            self.last.pop_front();
        }
        self.last.push_back(line[..line.len().min(4 * LONGEST_SHOWN + 1)].to_vec());
    }

    fn hear_status(&mut self, status: &str) -> Result<(), String> {
        match self.status.replace(status.trim().to_owned()) {
            Some(earlier) if earlier != status.trim() => Err("two different `s` lines".to_owned()),
            _ => Ok(()),
        }
    }

    fn hear_value(&mut self, word: &str) -> Result<(), String> {
        self.has_values = true;
        let literal: i64 =
            word.parse().map_err(|_| format!("`{}` in a `v` line", excerpt(word)))?;
        let (variable, count) = (literal.unsigned_abs(), self.values.len());
        match variable.checked_sub(1).map(|index| self.values.get_mut(index as usize)) {
            None => Ok(()),
            Some(None) => Err(format!("a value for variable {variable}, of {count} variables")),
            Some(Some(value)) => match value.replace(literal > 0) == Some(literal < 0) {
                true => Err(format!("both values for variable {variable}")),
                false => Ok(()),
            },
        }
    }
}
