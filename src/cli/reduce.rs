//! `dagp reduce`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use dispersive_agp::reduction::{Answer, Formula, Reduction, Variant};
use dispersive_agp::{Dispersion, Format, Model, Solution, Status, convert};
use serde::Serialize;

use crate::answer;
use crate::convert::WRITTEN;
use crate::exit::{Exit, Failure, Kind, Result};
use crate::input::{in_standard_input, is_standard_input};
use crate::model::FixedModel;
use crate::output::{Output, counted, write_rest};
use crate::picture::Picture;
use crate::settings::Settings;
use crate::values::named;
use crate::watch::Watch;

/// More violated clauses than this are only counted.
const MOST_LISTED: usize = 20;

#[derive(Args)]
#[command(
    group = ArgGroup::new("question").args(["solve", "assignment"]),
    mut_group("Settings", |settings| settings.requires("question")),
    after_help = "Example:\n  dagp reduce instances/formulas/paper.cnf --solve"
)]
pub struct Reduce {
    /// The formula in DIMACS, or - for standard input
    #[arg(value_name = "FORMULA.cnf")]
    file: PathBuf,
    /// Which polyomino to build
    #[arg(long, default_value_t, ignore_case = true, value_parser = named(Variant::ALL, Variant::name))]
    variant: Variant,
    /// The variables from left to right, such as 3,1,2 [default: 1,2,3,...]
    #[arg(long, value_name = "VARIABLES", value_delimiter = ',')]
    order: Option<Vec<usize>>,
    /// The format to print the polyomino in [default: picture, or wkt for the simple variant]
    #[arg(long, value_name = "FORMAT", ignore_case = true, conflicts_with = "question", value_parser = named(WRITTEN, Format::name))]
    to: Option<Format>,
    /// Solve the polyomino and read the assignment back; exit with 1 if there is none
    #[arg(long)]
    solve: bool,
    /// Fix the variables 1, 2, ... to values such as 0,1,1, and find the dispersion that they allow
    #[arg(long, value_name = "VALUES", value_delimiter = ',', value_parser = truth)]
    assignment: Option<Vec<bool>>,
    #[command(flatten)]
    picture: Picture,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    model: FixedModel,
}

#[derive(Serialize)]
struct Fixed<'a> {
    #[serde(flatten)]
    solution: &'a Solution,
    distance: i64,
    assignment: &'a [bool],
    /// Counted from 1.
    violated_clauses: Vec<usize>,
}

impl Reduce {
    pub fn run(self, output: Output) -> Result<Exit> {
        self.model.check("the reduction", Model::Orthogonal)?;
        self.settings.options().check()?;
        self.picture.check(output, &[&self.file], None)?;
        match &self.assignment {
            Some(assignment) => self.fix(assignment, output),
            None if self.solve => self.solve(output),
            None => {
                let (_, reduction) = self.compile()?;
                let fields = serde_json::json!({"distance": reduction.distance()});
                // The picture of a band is mostly empty, and grows with the square of its vertices.
                let usual =
                    if self.variant == Variant::Simple { Format::Wkt } else { Format::Picture };
                let format = self.to.unwrap_or(usual);
                let printed = output.print_file_with(format.name(), fields, |out| match format {
                    Format::Picture => reduction.write_picture(out),
                    _ => convert(reduction.gallery(), format, out),
                });
                // The figure of a polyomino too large for a picture is still small.
                printed.and(self.draw(&reduction, None)).map(|()| Exit::Yes)
            }
        }
    }

    fn compile(&self) -> Result<(Formula, Reduction)> {
        let formula = match is_standard_input(&self.file) {
            true => Formula::from_reader(io::stdin().lock()).map_err(in_standard_input)?,
            false => Formula::read(&self.file)?,
        };
        let reduction = Reduction::with_variant(&formula, self.variant, self.order.as_deref())?;
        Ok((formula, reduction))
    }

    fn draw(&self, reduction: &Reduction, solution: Option<&Solution>) -> Result<()> {
        self.picture.save(&self.file, || {
            let Some(solution) = solution else { return reduction.figure() };
            let fixed = if self.assignment.is_some() { "The assignment is fixed. " } else { "" };
            let caption = format!("{fixed}{}", answer::bounds(solution));
            reduction.figure().caption(caption).guards(&solution.guards)
        })
    }

    fn solve(&self, output: Output) -> Result<Exit> {
        let ((found, reduction), stopped) = Watch::run(
            &self.settings,
            output,
            answer::cut_off(output, Model::Orthogonal, &[]),
            |watch| {
                let (_, reduction) = self.compile()?;
                Ok((
                    reduction.solve(&watch.attach(self.settings.options(), Model::Orthogonal))?,
                    reduction,
                ))
            },
        )?;
        let Answer { solution, satisfiable, assignment, .. } = &found;
        if satisfiable.is_none() && !solution.stopped {
            let reason = "the greedy method cannot decide a formula";
            return Err(Failure::of(Kind::Unsupported, reason));
        }
        output.print(&found, |out| {
            match satisfiable {
                Some(true) => writeln!(out, "Satisfiable. {}", answer::bounds(solution)),
                Some(false) => writeln!(out, "Unsatisfiable. {}", answer::bounds(solution)),
                None => writeln!(out, "{}", answer::stopped(solution, stopped)),
            }?;
            assignment.iter().try_for_each(|values| {
                let digits = Vec::from_iter(values.iter().map(|&on| if on { "1" } else { "0" }));
                writeln!(out, "Assignment: {}", digits.join(","))
            })
        })?;
        self.draw(&reduction, Some(solution))?;
        Ok(if solution.stopped { stopped } else { Exit::from(assignment.is_some()) })
    }

    fn fix(&self, assignment: &[bool], output: Output) -> Result<Exit> {
        let ((formula, solution, reduction), stopped) = Watch::run(
            &self.settings,
            output,
            answer::cut_off(output, Model::Orthogonal, &[]),
            |watch| {
                let (formula, reduction) = self.compile()?;
                let options = watch.attach(self.settings.options(), Model::Orthogonal);
                Ok((formula, reduction.solve_fixed(assignment, &options)?, reduction))
            },
        )?;
        let violated = formula.violated(assignment)?;
        let violated_clauses = violated.iter().map(|index| index + 1).collect();
        let distance = reduction.distance();
        let target = Dispersion::Finite(distance.into());
        output.print(
            &Fixed { solution: &solution, distance, assignment, violated_clauses },
            |out| {
                match solution.status {
                    Status::Optimal => {
                        writeln!(out, "The assignment allows dispersion {}.", solution.upper_bound)
                    }
                    Status::Feasible
                        if !solution.stopped && solution.dispersion >= Some(target) =>
                    {
                        writeln!(out, "The assignment allows dispersion {distance} or more.")
                    }
                    Status::Infeasible => {
                        writeln!(out, "The assignment does not allow dispersion {distance}.")
                    }
                    _ => writeln!(out, "{}", answer::stopped(&solution, stopped)),
                }?;
                write_violated(out, &formula, &violated)
            },
        )?;
        self.draw(&reduction, Some(&solution))?;
        Ok(if solution.stopped { stopped } else { Exit::Yes })
    }
}

fn write_violated(out: &mut dyn Write, formula: &Formula, violated: &[usize]) -> io::Result<()> {
    if violated.is_empty() {
        return writeln!(out, "It satisfies the formula.");
    }
    writeln!(out, "It violates {}:", counted(violated.len(), "clause"))?;
    for &index in violated.iter().take(MOST_LISTED) {
        let literals = Vec::from_iter(formula.clauses()[index].iter().map(i32::to_string));
        writeln!(out, "  clause {} ({})", index + 1, literals.join(" "))?;
    }
    write_rest(out, violated.len(), MOST_LISTED, "more")
}

fn truth(text: &str) -> Result<bool, &'static str> {
    match text.trim() {
        "0" | "false" => Ok(false),
        "1" | "true" => Ok(true),
        _ => Err("a value is 0 or 1"),
    }
}
