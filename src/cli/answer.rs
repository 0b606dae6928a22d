//! A solution, for people.

use std::collections::BTreeMap;
use std::io::{self, Write};

use dispersive_agp::{Dispersion, Gallery, Solution, sketch};
use serde::Serialize;

use crate::exit::{Exit, Result};
use crate::output::{Output, counted};

/// More guards than this would scroll the answer off the screen.
const MOST_LISTED: usize = 1000;
const LINE_WIDTH: usize = 100;

/// The proved range of the optimum, in a sentence.
pub fn bounds(solution: &Solution) -> String {
    match (solution.dispersion, solution.upper_bound) {
        (Some(lower), upper) if lower == upper => format!("The optimum is {lower}."),
        (Some(lower), Dispersion::Finite(upper)) => {
            format!("The optimum is between {lower} and {upper}.")
        }
        (Some(lower), _) => {
            format!("The optimum is at least {lower}, and no upper bound is proved.")
        }
        (None, Dispersion::Finite(upper)) => format!("The optimum is at most {upper}."),
        (None, _) => "Nothing is known of the optimum.".to_owned(),
    }
}

/// Why the run was ended, and what it had proved.
pub fn stopped(solution: &Solution, cause: Exit) -> String {
    format!("{}. {}", name(cause), bounds(solution))
}

fn name(cause: Exit) -> &'static str {
    if cause == Exit::Interrupted { "Interrupted" } else { "Out of time" }
}

#[derive(Serialize)]
struct WithList<'a, T> {
    #[serde(flatten)]
    result: &'a T,
    #[serde(flatten)]
    list: BTreeMap<&'static str, [(); 0]>,
}

impl<'a, T> WithList<'a, T> {
    fn new(output: Output, result: &'a T) -> Self {
        Self { result, list: output.list.into_iter().map(|name| (name, [])).collect() }
    }
}

/// Prints what was known when the run was ended; `None` if the gallery was not even read.
pub fn print_stopped(output: Output, solution: Option<&Solution>, cause: Exit) -> Result<()> {
    let Some(solution) = solution else {
        let nothing = serde_json::json!({
            "format": 1, "status": "unknown", "dispersion": null, "upper_bound": null,
            "vertices": null, "guards": [], "stopped": true, "stats": {},
        });
        return output.print(&WithList::new(output, &nothing), |out| {
            writeln!(out, "{} while reading the gallery.", name(cause))
        });
    };
    output.print(&WithList::new(output, solution), |out| {
        writeln!(out, "{}", stopped(solution, cause))?;
        list_guards(out, solution)
    })
}

/// Lists the guards, and draws them if the gallery is small.
pub fn write_guards(out: &mut dyn Write, gallery: &Gallery, solution: &Solution) -> io::Result<()> {
    list_guards(out, solution)?;
    let drawing = sketch(gallery, &solution.guards).filter(|_| !solution.guards.is_empty());
    drawing.map_or(Ok(()), |drawing| write!(out, "\n{drawing}"))
}

fn list_guards(out: &mut dyn Write, solution: &Solution) -> io::Result<()> {
    let guards = &solution.guards;
    if guards.is_empty() {
        return Ok(());
    }
    match solution.least_guards {
        Some(least) if least < guards.len() => {
            writeln!(out, "That takes at least {}.", counted(least, "guard"))?
        }
        Some(_) => writeln!(out, "No fewer guards reach it.")?,
        None => {}
    }
    writeln!(out, "{} on {} vertices:", counted(guards.len(), "guard"), solution.vertices)?;
    write_wrapped(out, guards.iter().take(MOST_LISTED).map(ToString::to_string))?;
    if guards.len() > MOST_LISTED {
        writeln!(out, "  and {} more; --json lists them all", guards.len() - MOST_LISTED)?;
    }
    Ok(())
}

/// Writes `items` on indented lines.
pub fn write_wrapped(out: &mut dyn Write, items: impl Iterator<Item = String>) -> io::Result<()> {
    let mut line = String::new();
    for item in items {
        if !line.is_empty() && line.len() + 2 + item.len() > LINE_WIDTH {
            writeln!(out, "{}", std::mem::take(&mut line))?;
        }
        line = format!("{line}  {item}");
    }
    writeln!(out, "{line}")
}
