//! The choices of a campaign, and the settings that they combine into.

use std::num::NonZeroUsize;

use super::Setting;
use crate::base::{Error, Result};
use crate::{Encoding, Method, Model, Number, Options, Solver, SolverCommand};

/// Lists of choices, of which a campaign runs every combination that fits together.
///
/// An empty list stands for the default of `dagp solve`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The model of all runs. A log holds runs of one model only.
    pub model: Model,
    /// The distance that each run decides; by default it finds the optimum.
    pub distance: Option<Number>,
    /// The methods.
    pub methods: Vec<Method>,
    /// The solvers.
    pub solvers: Vec<Solver>,
    /// Further SAT solvers, each with the name by which logs and reports know it.
    pub solver_commands: Vec<(String, SolverCommand)>,
    /// Whether their refutations are [believed](Options::trust_solver).
    pub trust_solver: bool,
    /// The encodings.
    pub encodings: Vec<Encoding>,
    /// Whether to solve in windows, as by default.
    pub windows: bool,
    /// The threads of each run; by default one, so that times compare across machines and jobs.
    pub threads: NonZeroUsize,
}

#[derive(Clone, Copy)]
enum Choice<'a> {
    Built(Solver),
    Command(&'a str, &'a SolverCommand),
}

impl Default for Settings {
    fn default() -> Self {
        let (model, distance, methods, solvers, solver_commands, encodings) = Default::default();
        Self {
            model,
            distance,
            methods,
            solvers,
            solver_commands,
            trust_solver: false,
            encodings,
            windows: true,
            threads: NonZeroUsize::MIN,
        }
    }
}

impl Settings {
    /// Each combination that fits, once. `note` is told why the others are left out.
    pub(super) fn combinations(&self, note: &mut dyn FnMut(String)) -> Result<Vec<Setting>> {
        for &solver in &self.solvers {
            Options::new().solver(solver).check()?;
        }
        for (name, command) in &self.solver_commands {
            if name.trim().is_empty() || name.contains(char::is_control) {
                return Err(Error::input(format!("{name:?} is no name for a solver")));
            }
            Options::new().solver_command(command.clone()).check()?;
        }
        if self.distance.is_some_and(|distance| distance < 0.into()) {
            return Err(Error::input("a distance cannot be negative"));
        }
        let commands = self.solver_commands.iter().map(|(name, it)| Choice::Command(name, it));
        let solvers =
            Vec::from_iter(self.solvers.iter().copied().map(Choice::Built).chain(commands));
        let (mut fitting, mut misfits) = (Vec::new(), Vec::new());
        for method in or_default(&self.methods) {
            for solver in or_default(&solvers) {
                for encoding in or_default(&self.encodings) {
                    match self.combine(method, solver, encoding.unwrap_or_default()) {
                        Ok(setting) => push_new(&mut fitting, setting),
                        Err(reason) => push_new(&mut misfits, reason.to_string()),
                    }
                }
            }
        }
        if fitting.is_empty() {
            return Err(Error::input(format!("no combination fits: {}", misfits.join("; "))));
        }
        if let Some(clash) = Setting::name_clash(&fitting) {
            return Err(Error::input(clash));
        }
        misfits.iter().for_each(|reason| note(format!("a combination is left out: {reason}")));
        Ok(fitting)
    }

    fn combine(
        &self,
        method: Option<Method>,
        choice: Option<Choice>,
        encoding: Encoding,
    ) -> Result<Setting> {
        let (solver, name, command) = match choice {
            Some(Choice::Built(solver)) => (Some(solver), None, None),
            Some(Choice::Command(name, command)) => (None, Some(name), Some(command)),
            None => (None, None, None),
        };
        let method = method.or(solver.map(Solver::method)).unwrap_or(Method::Sat);
        // The first solver of each method is its default.
        let solver = solver.or(Solver::ALL.iter().copied().find(|each| each.method() == method));
        let options = Options::new().method(method).encoding(encoding);
        match command {
            Some(command) => options.solver_command(command.clone()).check(),
            None => solver.into_iter().fold(options, Options::solver).check(),
        }?;
        if method == Method::Greedy && self.distance.is_some() {
            return Err(Error::unsupported("the method greedy cannot decide a distance"));
        }
        Ok(Setting {
            model: (!self.model.is_default()).then(|| self.model.to_string()),
            distance: self.distance,
            method: method.to_string(),
            solver: name.or(solver.map(Solver::name)).map(str::to_owned),
            command: command.map(SolverCommand::to_string),
            trusted: command.is_some() && self.trust_solver,
            encoding: solver.map(|_| encoding.to_string()),
            windows: solver.map(|_| self.windows),
            threads: self.threads.get(),
        })
    }
}

fn or_default<T: Copy>(list: &[T]) -> impl Iterator<Item = Option<T>> {
    list.iter().copied().map(Some).chain(list.is_empty().then_some(None))
}

fn push_new<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}
