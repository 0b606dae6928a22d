//! The `--svg` option, which several commands share.

use std::path::{self, Path, PathBuf};

use clap::Args;
use dispersive_agp::{Certificate, Dispersion, Explanation, Figure, Gallery, Solution, Status};

use crate::exit::{Failure, Result};
use crate::input::{is_standard_input, protect, title};
use crate::output::counted;
use crate::restrict::under;
use crate::{answer, counting, destination, exact, obstruction};

#[derive(Args)]
pub struct Picture {
    /// Also draw the answer into this SVG file
    #[arg(long, value_name = "OUT")]
    pub svg: Option<PathBuf>,
}

impl Picture {
    /// Refuses, before any long work, a file that is one of `inputs` or has nowhere to go. The
    /// certificate's folder, `to_be_made`, need not exist yet.
    pub fn check(&self, inputs: &[&Path], to_be_made: Option<&Path>) -> Result<()> {
        let Some(path) = &self.svg else { return Ok(()) };
        inputs.iter().try_for_each(|input| protect(input, path))?;
        if is_standard_input(path) {
            let reason = "--svg takes a file, as standard output has the answer";
            return Err(Failure::new(format_args!("cannot write -: {reason}")));
        }
        let Some(folder) = to_be_made else { return destination::check_file(path) };
        let (whole, folder) = (path::absolute(path)?, path::absolute(folder)?);
        if folder.starts_with(&whole)
            || Certificate::ALL_FILES.iter().any(|name| folder.join(name) == whole)
        {
            return Err(Failure::new("--svg and --certificate need a place each"));
        }
        match whole.parent().is_some_and(|above| folder.starts_with(above) && !above.exists()) {
            true => Ok(()),
            false => destination::check_file(path),
        }
    }

    /// Saves the figure under the name of the `input` file, if one was asked for.
    pub fn save<'a>(&self, input: &Path, figure: impl FnOnce() -> Figure<'a>) -> Result<()> {
        let Some(path) = &self.svg else { return Ok(()) };
        Ok(figure().title(title(input)).save(path)?)
    }
}

/// The guards of a solution, and what is known of the optimum.
pub fn of_solution<'a>(gallery: &'a Gallery, solution: &'a Solution) -> Figure<'a> {
    let guards = counted(solution.guards.len(), "guard");
    let reached = solution.dispersion.map(|reached| exact::dispersion(solution, reached));
    let known = match (solution.status, reached) {
        (Status::Optimal, Some(best)) => {
            format!("Dispersion {best} with {guards}, proved optimal.")
        }
        (_, Some(reached)) if solution.upper_bound == Dispersion::Unbounded => {
            format!("Dispersion {reached} with {guards}.")
        }
        (_, Some(reached)) => {
            format!("Dispersion {reached} with {guards}. {}", answer::bounds(solution))
        }
        (_, None) => answer::bounds(solution),
    };
    let known = under(&solution.restrictions, &known);
    let stopped = if solution.stopped { "The run was stopped. " } else { "" };
    Figure::new(gallery).caption(format!("{stopped}{known}")).guards(&solution.guards)
}

/// Why guards cannot be `apart`, which is a phrase such as "more than 3 apart". Where there is no
/// obstruction, the solution.
pub fn of_explanation<'a>(
    gallery: &'a Gallery,
    explanation: &'a Explanation,
    apart: &str,
) -> Figure<'a> {
    if explanation.obstruction.is_empty() {
        return of_solution(gallery, &explanation.solution);
    }
    let gist = obstruction::gist(gallery, explanation, apart);
    let more = match explanation.counting.as_ref().map(counting::sums) {
        Some([places, cliques]) => format!(
            " They weigh {places} and the cliques only {cliques}, yet no vertex sees more weight \
             than its cliques have."
        ),
        None if explanation.minimal => String::new(),
        None => " Fewer may do: the shrinking was stopped.".to_owned(),
    };
    let caption = under(&explanation.solution.restrictions, &format!("{gist}{more}"));
    Figure::new(gallery).caption(caption).obstruction(explanation)
}
