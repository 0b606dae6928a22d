//! Reads a SAT solver's answer: `s` and `v` lines, or the result file of minisat.

use std::collections::BTreeMap;

use super::text::Position;
use crate::base::{Error, Result, excerpt};
use crate::check::Claim;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

/// Whether the text is a solver's rather than JSON, which may have a title above it.
pub(super) fn is_solver_output(text: &str) -> bool {
    let lines = || text.lines().map(str::trim);
    let is_typical = |line: &str| {
        answer(line).is_some() || matches!(line.split_whitespace().next(), Some("c" | "s" | "v"))
    };
    !lines().any(|line| line.starts_with('{')) && lines().any(is_typical)
}

/// The claim that the vertices whose variables hold see the gallery.
pub(super) fn claim(text: &str) -> Result<Claim> {
    let (mut said, mut values, mut ended) = (None::<(Answer, &str)>, BTreeMap::new(), false);
    let at = |part: &str| Position::of(text, part);
    for line in text.lines().map(str::trim) {
        if let Some(answer) = answer(line) {
            match said.replace((answer, line)) {
                Some((earlier, words)) if earlier != answer => {
                    return Err(at(line).error(format_args!("`{line}` contradicts `{words}`")));
                }
                _ => continue,
            }
        }
        let mut words = line.split_whitespace().peekable();
        match words.peek().copied() {
            Some("v") => _ = words.next(),
            Some("s") => {
                let cause = format!("`{}` is no answer of a SAT solver", excerpt(line));
                return Err(at(line).error(cause));
            }
            Some("p") => return Err(at(line).error("this is a formula, not a solver's output")),
            // Minisat writes its literals bare, below the word.
            Some(word) if matches!(said, Some((_, "SAT"))) && word.parse::<i64>().is_ok() => {}
            // Not all solvers mark their remarks.
            _ => continue,
        }
        for word in words {
            let literal: i64 = word
                .parse()
                .map_err(|_| at(word).error(format_args!("`{}` is no literal", excerpt(word))))?;
            let (variable, holds) = (literal.unsigned_abs(), literal > 0);
            if std::mem::replace(&mut ended, literal == 0) {
                return Err(at(word).error("the model goes on after its closing 0"));
            }
            if !ended && values.insert(variable, holds) == Some(!holds) {
                let cause = format!("the model makes variable {variable} both true and false");
                return Err(at(word).error(cause));
            }
        }
    }
    let (has_model, nothing) = (ended || !values.is_empty(), "so there is no guard set to verify");
    match said {
        Some((Answer::Unsatisfiable | Answer::Unknown, line)) if has_model => {
            Err(at(line).error(format_args!("the solver says `{line}`, and yet gives a model")))
        }
        Some((Answer::Unsatisfiable, line)) => Err(at(line).error(format_args!(
            "the solver says that the formula is unsatisfiable, {nothing}; that is not checked"
        ))),
        Some((Answer::Unknown, line)) => {
            Err(at(line).error(format_args!("the solver's answer is unknown, {nothing}")))
        }
        Some((_, line)) if !has_model => Err(at(line)
            .error(format_args!("the solver says satisfiable but gives no model, {nothing}"))),
        None if !has_model => {
            Err(Error::input(format!("the solver's output has no `s` or `v` line, {nothing}")))
        }
        _ if !ended => Err(Position::end(text).error("the model is cut short: no 0 closes it")),
        _ => Ok(Claim { values: Some(values), ..Claim::default() }),
    }
}

fn answer(line: &str) -> Option<Answer> {
    let marked = line.strip_prefix('s').filter(|rest| rest.starts_with(char::is_whitespace));
    match marked.unwrap_or(line).trim() {
        "SAT" | "SATISFIABLE" | "OPTIMUM FOUND" => Some(Answer::Satisfiable),
        "UNSAT" | "UNSATISFIABLE" => Some(Answer::Unsatisfiable),
        "INDET" | "INDETERMINATE" | "UNKNOWN" => Some(Answer::Unknown),
        _ => None,
    }
}
