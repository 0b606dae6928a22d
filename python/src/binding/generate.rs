//! The generators. Their settings go through the program's parser, so every family has its flags.

use clap::{Command, FromArgMatches, Subcommand};
use dispersive_agp::generate::{Blueprint, PlanarFormula};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use super::error::Problem;
use super::gallery::Gallery;
use super::job::Job;
use crate::generate::Choice;

/// Each setting is a keyword, and its word on the command line unless it is left at its default.
#[pyfunction]
pub fn generate(
    py: Python<'_>,
    family: &str,
    settings: Vec<(String, Option<String>)>,
    seed: u64,
    general_position: bool,
) -> PyResult<Gallery> {
    let choice = choice(family, settings)?;
    Job::default().run(py, move || {
        Ok(Gallery(Blueprint::new(choice, seed)?.general_position(general_position).gallery()?))
    })
}

fn choice(family: &str, settings: Vec<(String, Option<String>)>) -> PyResult<Choice> {
    let bare = Command::new("generate").disable_help_flag(true).disable_help_subcommand(true);
    let mut parser = Choice::augment_subcommands(bare.no_binary_name(true));
    parser.build();
    let Some(command) = parser.find_subcommand(family) else {
        let all = Vec::from_iter(parser.get_subcommands().map(Command::get_name)).join(", ");
        return Err(Problem::input(format_args!("`{family}` is not a family: {all}")).into());
    };
    let flags = command.get_arguments().filter_map(|flag| flag.get_long());
    let known = Vec::from_iter(flags.map(|flag| flag.replace('-', "_")));
    let mut words = vec![family.to_owned()];
    for (name, word) in settings {
        if !known.contains(&name) {
            let known = known.join(", ");
            return Err(PyTypeError::new_err(format!("{family} has no {name}, only {known}")));
        }
        words.extend(word);
    }
    let choice = parser.try_get_matches_from(words).and_then(|it| Choice::from_arg_matches(&it));
    choice.map_err(|error| {
        let text = error.to_string();
        Problem::input(text.lines().next().unwrap_or_default().trim_start_matches("error: ")).into()
    })
}

#[pyfunction]
pub fn generate_formula(
    py: Python<'_>,
    variables: Option<u64>,
    satisfiable: Option<bool>,
    deep: bool,
    seed: u64,
) -> PyResult<String> {
    let family =
        variables.into_iter().fold(PlanarFormula::new().deep(deep), PlanarFormula::variables);
    let family = satisfiable.into_iter().fold(family, PlanarFormula::satisfiable);
    Job::default().run(py, move || Ok(family.formula(seed)?.to_string()))
}
