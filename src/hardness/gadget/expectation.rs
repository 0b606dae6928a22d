//! The syntax of expectations, such as `// expect A: covers B at 5`.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::ports::{PortSet, Ports};
use crate::base::{Error, Result, excerpt};
use crate::io::text::Position;
use crate::{Dispersion, Number};

const CLAIMS: &str = "`best = 5` (or <, <=, >=, >), `covers A B at 5`, `never covers A B at 5` \
                      or `2 guard sets at 5`";

#[derive(Debug)]
pub(super) struct Expectation {
    /// As written, from after the word `expect`.
    pub text: String,
    pub line: Option<usize>,
    /// `None` stands for every case.
    pub fed: Option<PortSet>,
    pub claim: Claim,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Claim {
    Best { allowed: &'static [Ordering], value: Dispersion },
    Covers { ports: PortSet, distance: Number, possible: bool },
    GuardSets { count: usize, distance: Number },
}

impl Expectation {
    /// One for each comment of `file` whose first word is `expect`. A comment or a title that was
    /// plainly meant to be one is refused, as it would pass for an expectation that holds.
    pub fn all_in(file: &str, ports: &Ports) -> Result<Vec<Self>> {
        let (parser, mut all) = (Parser { file, ports }, Vec::new());
        for (number, line) in (1..).zip(file.lines()) {
            let remark = line.trim_start_matches('/').trim_start();
            let end = remark.find(|c: char| !c.is_alphabetic()).unwrap_or(remark.len());
            let (word, rest) = remark.split_at(end);
            if line.starts_with("//") && word.eq_ignore_ascii_case("expect") {
                all.push(Self { line: Some(number), ..parser.expectation(rest.trim())? });
            } else if parser.resembles_expectation(word, remark) {
                return Err(parser.error(
                    remark,
                    format_args!(
                        "`{}` looks like an expectation, but one starts with `// expect`",
                        excerpt(remark)
                    ),
                ));
            }
        }
        Ok(all)
    }

    /// The distance after its `at`.
    pub fn distance(&self) -> Option<Number> {
        match self.claim {
            Claim::Covers { distance, .. } | Claim::GuardSets { distance, .. } => Some(distance),
            Claim::Best { .. } => None,
        }
    }

    pub fn parse(text: &str, ports: &Ports) -> Result<Self> {
        Parser { file: text, ports }.expectation(text)
    }
}

/// Its methods take slices of `file`, so that an error can name its position.
struct Parser<'a> {
    file: &'a str,
    ports: &'a Ports,
}

impl Parser<'_> {
    /// Whether it has two of an expectation's three parts: the word, a case with its colon, and a
    /// claim.
    fn resembles_expectation(&self, first_word: &str, remark: &str) -> bool {
        let word = excerpt(first_word).to_lowercase();
        let has_word = word.starts_with("expect") || strsim::osa_distance(&word, "expect") <= 2;
        let is_case = |name: &str| {
            ["any", "none"].contains(&name) || name.chars().all(|it| self.ports.named(it).is_some())
        };
        let (head, tail) = remark.split_once(':').unwrap_or(("", remark));
        let has_case = head.split_whitespace().next_back().is_some_and(is_case);
        // Without the word, only a claim that is all there is sets it apart from prose.
        let has_claim = |words: &[&str]| match words {
            ["best", relation, _] => relation.starts_with(['<', '=', '>']),
            ["covers", .., "at", at]
            | ["never", "covers", .., "at", at]
            | [_, "guard", "set" | "sets", "at", at] => at.parse::<Number>().is_ok(),
            _ => false,
        };
        let tail = words(tail);
        match has_word {
            true => has_case || (0..tail.len()).any(|start| has_claim(&tail[start..])),
            false => has_case && has_claim(&tail),
        }
    }

    fn expectation(&self, text: &str) -> Result<Expectation> {
        let Some((fed, claim)) = text.split_once(':').filter(|(fed, _)| !fed.is_empty()) else {
            let form =
                "an expectation reads `expect FED: CLAIM`, with ports, `none` or `any` as FED";
            return Err(self.error(text, form));
        };
        let fed = match words(fed)[..] {
            ["any"] => None,
            ["none"] => Some(0),
            ref names => Some(self.port_set(names)?),
        };
        Ok(Expectation { text: text.to_owned(), line: None, fed, claim: self.claim(claim.trim())? })
    }

    fn claim(&self, text: &str) -> Result<Claim> {
        let unknown = || self.error(text, format_args!("expected a claim like {CLAIMS}"));
        let covers = |names, distance, possible| {
            let (ports, distance) = (self.port_set(names)?, self.distance(distance)?);
            Ok(Claim::Covers { ports, distance, possible })
        };
        match &words(text)[..] {
            ["best", relation, value] => {
                let allowed: &[_] = match *relation {
                    "<" => &[Less],
                    "<=" => &[Less, Equal],
                    "=" => &[Equal],
                    ">=" => &[Equal, Greater],
                    ">" => &[Greater],
                    _ => return Err(unknown()),
                };
                let value = match *value {
                    "unbounded" | "inf" => Dispersion::Unbounded,
                    finite => Dispersion::Finite(self.distance(finite)?),
                };
                Ok(Claim::Best { allowed, value })
            }
            ["covers", names @ .., "at", at] if !names.is_empty() => covers(names, at, true),
            ["never", "covers", names @ .., "at", at] if !names.is_empty() => {
                covers(names, at, false)
            }
            [count, "guard", "set" | "sets", "at", at] => {
                let count =
                    count.parse().map_err(|_| self.error(count, "expected a whole number"))?;
                Ok(Claim::GuardSets { count, distance: self.distance(at)? })
            }
            _ => Err(unknown()),
        }
    }

    fn port_set(&self, names: &[&str]) -> Result<PortSet> {
        let mut letters =
            names.iter().flat_map(|name| name.char_indices().map(move |at| (name, at)));
        letters.try_fold(0, |set, (name, (at, letter))| match self.ports.named(letter) {
            Some(port) => Ok(set | port),
            None => Err(self.error(&name[at..], format_args!("the gadget has no port {letter:?}"))),
        })
    }

    fn distance(&self, word: &str) -> Result<Number> {
        match word.parse::<Number>() {
            Ok(number) if number < 0.into() => {
                Err(self.error(word, "a distance cannot be negative"))
            }
            parsed => parsed.map_err(|cause| self.error(word, cause)),
        }
    }

    fn error(&self, part: &str, cause: impl std::fmt::Display) -> Error {
        Position::of(self.file, part).error(cause)
    }
}

fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}
