//! Reads DIMACS CNF.

use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use super::formula::{Formula, check_variables, variable};
use crate::base::{Error, Result, excerpt};
use crate::io::text::comments::is_comment;
use crate::io::text::{Position, decode, read_file, unpacked};
use crate::io::title::is_title;

const HEADER: &str = "the header `p cnf VARIABLES CLAUSES`";

impl Formula {
    /// Reads the DIMACS file at `path`, plain or packed.
    ///
    /// # Errors
    /// If the file cannot be read or is malformed. The message starts with the path.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        read_file(path.as_ref(), Self::from_reader)
    }

    /// Reads a stream of DIMACS to its end.
    ///
    /// # Errors
    /// If the stream cannot be read or is malformed.
    pub fn from_reader(reader: impl Read) -> Result<Self> {
        parse(&decode(&unpacked(reader)?)?)
    }
}

impl FromStr for Formula {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse(&decode(text.as_bytes())?)
    }
}

fn parse(text: &str) -> Result<Formula> {
    let mut lines = (1..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('c') && !is_comment(line))
        .peekable();
    let is_headed = lines.clone().nth(1).is_some_and(|(_, line)| counts(line).is_some());
    lines.next_if(|(_, line)| is_headed && is_title(line) && !line.starts_with("p "));
    let Some((_, first)) = lines.next() else {
        return Err(Error::input(format_args!("the input is empty: it lacks {HEADER}")));
    };
    let header = Position::of(text, first);
    let [variables, promised] = counts(first).ok_or_else(|| {
        header.error(format_args!("expected {HEADER}, but found `{}`", excerpt(first)))
    })?;
    check_variables(variables).map_err(|error| error.at(header))?;

    let mut formula = Formula { variables, clauses: Vec::new(), lines: Vec::new() };
    let (mut clause, mut start) = (Vec::new(), header);
    for (number, line) in lines.by_ref().take_while(|&(_, line)| line != "%") {
        for word in line.split_whitespace() {
            let position = Position::of(text, word);
            if word != "0" {
                if clause.is_empty() {
                    start = position;
                    formula.lines.push(number);
                }
                clause.push(literal(word, variables).map_err(|cause| position.error(cause))?);
            } else if clause.is_empty() {
                let index = formula.clauses.len() + 1;
                return Err(position.error(format_args!("clause {index} is empty")));
            } else {
                formula.clauses.push(std::mem::take(&mut clause));
            }
        }
    }
    if !clause.is_empty() {
        return Err(start.error("the last clause does not end with 0"));
    }
    // SATLIB's files close with `%` and a lone 0.
    if let Some((_, line)) = lines.find(|&(_, line)| line != "0") {
        return Err(Position::of(text, line).error("text follows the `%` that ends the formula"));
    }
    match formula.clauses.len() {
        found if found == promised => Ok(formula),
        found => Err(header.error(format_args!(
            "the header gives the number of clauses as {promised}, but it is {found}"
        ))),
    }
}

fn counts(header: &str) -> Option<[usize; 2]> {
    match Vec::from_iter(header.split_whitespace().take(5))[..] {
        ["p", "cnf", variables, clauses] => Some([variables.parse().ok()?, clauses.parse().ok()?]),
        _ => None,
    }
}

fn literal(word: &str, variables: usize) -> Result<i32, String> {
    let digits = word.strip_prefix(['-', '+']).unwrap_or(word);
    match word.parse() {
        Ok(literal) if (1..=variables).contains(&variable(literal)) => Ok(literal),
        _ if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            Err(format!(
                "the literal {} is out of range: the header gives the number of variables as {variables}",
                excerpt(word)
            ))
        }
        _ if word == "p" => Err("a second header".to_owned()),
        _ => Err(format!("expected a literal or 0, but found `{}`", excerpt(word))),
    }
}
