//! A solution, for people.

use std::io::{self, Write};

use dispersive_agp::{Dispersion, Gallery, Solution, sketch};

use crate::output::counted;

/// More guards than this would scroll the answer off the screen.
const MOST_LISTED: usize = 1000;
const LINE_WIDTH: usize = 100;

/// The proved range of the optimum, in a sentence.
pub fn bounds(solution: &Solution) -> String {
    match (solution.dispersion, solution.upper_bound) {
        (Some(lower), Dispersion::Finite(upper)) => {
            format!("The optimum is between {lower} and {upper}.")
        }
        (Some(lower), _) => format!("The optimum is at least {lower}."),
        (None, Dispersion::Finite(upper)) => format!("The optimum is at most {upper}."),
        (None, _) => "Nothing is known of the optimum.".to_owned(),
    }
}

/// Lists the guards, and draws them if the gallery is small.
pub fn write_guards(out: &mut dyn Write, gallery: &Gallery, solution: &Solution) -> io::Result<()> {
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
    sketch(gallery, guards).map_or(Ok(()), |drawing| write!(out, "\n{drawing}"))
}
