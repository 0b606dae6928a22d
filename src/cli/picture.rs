//! The options `--figure`, `--svg` and `--plain`, which several commands share.

use std::io::Write;
use std::path::{self, Path, PathBuf};

use clap::Args;
use dispersive_agp::plot::Plot;
use dispersive_agp::{
    Certificate, Dispersion, Error, Explanation, Figure, FigureFormat, Gallery, Panels, Solution,
    Status,
};

use crate::exit::{Failure, Result};
use crate::input::{is_standard_input, protect, title};
use crate::notice::notice;
use crate::output::{self, Output, counted};
use crate::restrict::under;
use crate::{answer, counting, destination, exact, obstruction};

#[derive(Args)]
pub struct Picture {
    /// Also draw the answer into a .svg, .ipe, .tex (TikZ) or .geojson file; - prints SVG
    #[arg(long, value_name = "OUT")]
    figure: Option<PathBuf>,
    /// Also draw the answer as SVG, whatever the file's name
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
    /// Draw as papers do, without title, axes, legend and views
    #[arg(long)]
    plain: bool,
}

impl Picture {
    pub fn is_wanted(&self) -> bool {
        self.figure.is_some() || self.svg.is_some()
    }

    /// Refuses, before any long work, a file that is one of `inputs`, has nowhere to go or names no
    /// format. The certificate's folder, `to_be_made`, need not exist yet.
    pub fn check(&self, output: Output, inputs: &[&Path], to_be_made: Option<&Path>) -> Result<()> {
        if self.plain && !self.is_wanted() {
            return Err(Failure::new("--plain is a style of figure, and needs --figure or --svg"));
        }
        if let Some(path) = &self.svg {
            if is_standard_input(path) {
                let reason = "--svg takes a file; --figure - prints the picture";
                return Err(Failure::new(format_args!("cannot write -: {reason}")));
            }
            check_place("--svg", path, inputs, to_be_made)?;
            if path.extension().is_some_and(|ending| !ending.eq_ignore_ascii_case("svg")) {
                notice(format_args!(
                    "note: --svg writes SVG into {}, whatever its name; --figure chooses among \
                     .svg, .ipe, .tex and .geojson",
                    path.display()
                ));
            }
        }
        match &self.figure {
            None => Ok(()),
            Some(path) if is_standard_input(path) && output.json => {
                Err(Failure::new("with --json, --figure needs a file"))
            }
            Some(path) if is_standard_input(path) => {
                output::divert(true);
                Ok(())
            }
            Some(path) => {
                check_place("--figure", path, inputs, to_be_made)?;
                if self.svg.as_ref().map(path::absolute).transpose()? == Some(path::absolute(path)?)
                {
                    return Err(Failure::new("--figure and --svg need a file each"));
                }
                FigureFormat::of_path(path).map(drop).map_err(Failure::new)
            }
        }
    }

    /// As [`check`](Self::check), for a command that draws a plot.
    pub fn check_plot(&self, output: Output, input: &Path) -> Result<()> {
        self.check(output, &[input], None)?;
        match self.figure.as_ref().map(FigureFormat::of_path) {
            Some(Ok(FigureFormat::GeoJson)) => Err(Failure::new(
                "this figure is a plot, which GeoJSON cannot hold; use .svg, .ipe or .tex",
            )),
            _ => Ok(()),
        }
    }

    /// Saves the figure under the name of the `input` file, if one was asked for.
    pub fn save<'a>(&self, input: &Path, figure: impl Fn() -> Figure<'a>) -> Result<()> {
        let figure = || figure().title(title(input)).plain(self.plain);
        self.deliver(|out| figure().write(out), |format, path| figure().save_as(format, path))
    }

    pub fn save_panels<'a>(&self, input: &Path, panels: impl Fn() -> Panels<'a>) -> Result<()> {
        let panels = || panels().title(title(input)).plain(self.plain);
        self.deliver(|out| panels().write(out), |format, path| panels().save_as(format, path))
    }

    /// A plain plot loses only its title, as it cannot be read without axes and legend.
    pub fn save_plot(&self, title: &str, plot: Plot) -> Result<()> {
        let plot = if self.plain { plot } else { plot.title(title) };
        self.deliver(|out| plot.write(out), |format, path| plot.save_as(format, path))
    }

    fn deliver(
        &self,
        print: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
        save: impl Fn(FigureFormat, &Path) -> Result<(), Error>,
    ) -> Result<()> {
        let svg = self.svg.iter().try_for_each(|path| save(FigureFormat::Svg, path));
        match &self.figure {
            None => {}
            Some(path) if is_standard_input(path) => {
                output::divert(false);
                output::stream(print)?;
            }
            Some(path) => save(FigureFormat::of_path(path)?, path)?,
        }
        Ok(svg?)
    }
}

fn check_place(flag: &str, path: &Path, inputs: &[&Path], to_be_made: Option<&Path>) -> Result<()> {
    inputs.iter().try_for_each(|input| protect(input, path))?;
    let Some(folder) = to_be_made else { return destination::check_file(path) };
    let (whole, folder) = (path::absolute(path)?, path::absolute(folder)?);
    if folder.starts_with(&whole)
        || Certificate::ALL_FILES.iter().any(|name| folder.join(name) == whole)
    {
        return Err(Failure::new(format_args!("{flag} and --certificate need a place each")));
    }
    match whole.parent().is_some_and(|above| folder.starts_with(above) && !above.exists()) {
        true => Ok(()),
        false => destination::check_file(path),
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
