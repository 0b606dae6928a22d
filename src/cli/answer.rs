//! A solution, for people.

use std::io::{self, Write};

use dispersive_agp::{Dispersion, Gallery, Solution, sketch};

use crate::exit::{Exit, Result};
use crate::output::{Output, counted};

/// More guards than this would scroll the answer off the screen.
const MOST_LISTED: usize = 1000;
const LINE_WIDTH: usize = 100;

/// The proved range of the optimum, in a sentence.
pub fn bounds(solution: &Solution) -> String {
    match (solution.dispersion, solution.upper_bound) {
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

/// Prints what was known when the run was ended; `None` if the gallery was not even read.
pub fn print_stopped(output: Output, solution: Option<&Solution>, cause: Exit) -> Result<()> {
    let cause = if cause == Exit::Interrupted { "Interrupted" } else { "Out of time" };
    let Some(solution) = solution else {
        let nothing = serde_json::json!({"format": 1, "status": "unknown", "dispersion": null, "upper_bound": null,
            "vertices": null, "guards": [], "stopped": true, "stats": {}});
        return output.print(&nothing, |out| writeln!(out, "{cause} while reading the gallery."));
    };
    output.print(solution, |out| {
        writeln!(out, "{cause}. {}", bounds(solution))?;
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
    writeln!(out, "{} on {} vertices:", counted(guards.len(), "guard"), solution.vertices)?;
    let mut line = String::new();
    for guard in guards.iter().take(MOST_LISTED).map(|guard| format!("  {guard}")) {
        if !line.is_empty() && line.len() + guard.len() > LINE_WIDTH {
            writeln!(out, "{}", std::mem::take(&mut line))?;
        }
        line += &guard;
    }
    writeln!(out, "{line}")?;
    if guards.len() > MOST_LISTED {
        writeln!(out, "  and {} more; --json lists them all", guards.len() - MOST_LISTED)?;
    }
    Ok(())
}
