//! One case of a gadget, for `dagp explain`.

use std::path::Path;
use std::time::Instant;

use dispersive_agp::gadget::{Gadget, Table};
use dispersive_agp::{Explanation, Model, Number, Options, Solution};
use serde::Serialize;

use crate::answer::Known;
use crate::exit::{Exit, Result};
use crate::gadget::joined;
use crate::notice::notice;
use crate::output::Output;
use crate::settings::Settings;
use crate::watch::Watch;

/// The ports that one `--fed` names.
#[derive(Clone)]
pub struct Fed(pub Vec<char>);

pub fn fed(text: &str) -> Result<Fed, String> {
    let letters = Vec::from_iter(text.chars().filter(|letter| !", ".contains(*letter)));
    match text {
        "none" => Ok(Fed(Vec::new())),
        _ if !letters.is_empty() && letters.iter().all(char::is_ascii_uppercase) => {
            Ok(Fed(letters))
        }
        _ => Err("expected the capital letters of ports, such as A,B, or none".into()),
    }
}

/// A result with the case that it is about. `verify` knows it by `fed`.
#[derive(Serialize)]
pub struct OfCase<'a, T> {
    #[serde(flatten)]
    pub result: T,
    pub fed: &'a [char],
}

/// Reads a gadget and explains a case, both under the time limit. Also returns the exit code for
/// a run that was cut short.
pub fn explain(
    read: impl FnOnce() -> Result<Gadget>,
    (fed, distance): (&[char], Option<Number>),
    (settings, options): (&Settings, Options),
    output: Output,
) -> Result<((Gadget, Explanation), Exit)> {
    options.check()?;
    let (start, ports) = (Instant::now(), fed.to_vec());
    // What the run has reported so far has the corridors in it.
    let cut_off = move |_: Option<&Solution>, cause: Exit| {
        let mut result = serde_json::json!(Known::new(None, Model::Orthogonal));
        result["obstruction"] = serde_json::json!([]);
        output.print(&OfCase { result, fed: &ports }, |out| {
            writeln!(out, "{} before the case was explained.", cause.reason())
        })
    };
    Watch::run(settings, output, cut_off, |watch| {
        let gadget = read()?;
        let read = start.elapsed().as_secs_f64();
        let mut found = gadget.explain(fed, distance, &watch.attach(options, Model::Orthogonal))?;
        found.solution.stats.seconds.read = read;
        Ok((gadget, found))
    })
}

/// Names the commands that explain a broken `covers`, or else the first case that is impossible.
pub fn suggest(file: &Path, table: &Table) {
    let mut cases = Vec::from_iter(table.broken.iter().filter_map(|it| it.impossible.clone()));
    cases.sort();
    cases.dedup();
    let why = if cases.is_empty() { "a case is impossible" } else { "the ports cannot be covered" };
    if cases.is_empty() {
        let row = table.rows.iter().find(|row| row.covers.is_empty());
        cases.extend(row.map(|row| (row.fed.clone(), table.distance)));
    }
    for (fed, distance) in cases {
        notice(format_args!(
            "note: to see why {why}: dagp explain {} --fed {} --distance {distance}",
            file.display(),
            joined(fed, ",")
        ));
    }
}
