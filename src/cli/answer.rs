//! A solution, for people.

use std::collections::BTreeMap;
use std::io::{self, Write};

use dispersive_agp::{Dispersion, Gallery, Model, Solution, Status, sketch};
use serde::Serialize;

use crate::exact;
use crate::exit::{Exit, Result};
use crate::output::{Output, Versioned, counted, write_rest};
use crate::restrict::under;
use crate::watch::CutOff;

/// More guards than this would scroll the answer off the screen.
const MOST_LISTED: usize = 1000;
const LINE_WIDTH: usize = 100;

/// The proved range of the optimum, in a sentence.
pub fn bounds(solution: &Solution) -> String {
    let upper = exact::bound(solution.model, solution.upper_bound);
    match (solution.dispersion, solution.upper_bound) {
        (Some(best), _) if solution.status == Status::Optimal => {
            format!("The optimum is {}.", exact::dispersion(solution, best))
        }
        (Some(lower), bound) if lower == bound => format!("The optimum is {upper}."),
        (Some(lower), Dispersion::Finite(_)) => {
            format!("The optimum is between {lower} and {upper}.")
        }
        (Some(lower), _) => {
            format!("The optimum is at least {lower}, and no upper bound is proved.")
        }
        (None, Dispersion::Finite(_)) => format!("The optimum is at most {upper}."),
        (None, _) => "Nothing is known of the optimum.".to_owned(),
    }
}

/// Why the run was ended, and what it had proved.
pub fn stopped(solution: &Solution, cause: Exit) -> String {
    format!("{}. {}", cause.reason(), under(&solution.restrictions, &bounds(solution)))
}

/// The same, where `None` says that the gallery was not even read.
pub fn so_far(solution: Option<&Solution>, cause: Exit) -> String {
    match solution {
        Some(solution) => stopped(solution, cause),
        None => format!("{} while reading the gallery.", cause.reason()),
    }
}

/// A solution, or the same fields for a run that was stopped before it had one.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Known<'a> {
    Solution(&'a Solution),
    Nothing(Versioned<serde_json::Value>),
}

impl<'a> Known<'a> {
    pub fn new(solution: Option<&'a Solution>, model: Model) -> Self {
        let nothing = || {
            let fields = serde_json::json!({
                "status": "unknown", "dispersion": null, "upper_bound": null,
                "vertices": null, "guards": [], "stopped": true, "stats": {},
            });
            Self::Nothing(Versioned::in_model(model, fields))
        };
        solution.map_or_else(nothing, Self::Solution)
    }
}

/// Prints what was known when the run was ended. The `lists` that the command adds are empty.
pub fn cut_off(output: Output, model: Model, lists: &'static [&'static str]) -> impl CutOff {
    #[derive(Serialize)]
    struct WithLists<'a> {
        #[serde(flatten)]
        known: Known<'a>,
        #[serde(flatten)]
        lists: BTreeMap<&'static str, [(); 0]>,
    }
    move |solution: Option<&Solution>, cause| {
        let lists = lists.iter().map(|&name| (name, [])).collect();
        output.print(&WithLists { known: Known::new(solution, model), lists }, |out| {
            writeln!(out, "{}", so_far(solution, cause))?;
            solution.map_or(Ok(()), |solution| list_guards(out, solution))
        })
    }
}

/// Prints the solution of a run that was stopped.
pub fn print_stopped(output: Output, solution: &Solution, cause: Exit) -> Result<()> {
    cut_off(output, solution.model, &[])(Some(solution), cause)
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
    write_rest(out, guards.len(), MOST_LISTED, "more")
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
