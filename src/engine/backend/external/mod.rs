//! A user's SAT solver, which gets a DIMACS file and a process for each question.

mod command;
mod process;
mod system;
mod transcript;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

pub use command::SolverCommand;
use process::{Ended, Workplace};

use super::{Backend, Budget, Reply, Start};
use crate::base::{Control, Error, Result, excerpt};
use crate::engine::encode::{Literal, Sink};

/// The exit codes that go with the two answers. A wrapper may also exit with 0.
const SATISFIABLE: i32 = 10;
const UNSATISFIABLE: i32 = 20;

struct External<'a> {
    command: SolverCommand,
    control: &'a Control,
    processes: Arc<AtomicUsize>,
    /// Each clause ends with 0.
    literals: Vec<i32>,
}

impl SolverCommand {
    /// Its back end, which counts the `processes` that it starts.
    pub(crate) fn starter(self, processes: Arc<AtomicUsize>) -> Start {
        Arc::new(move |control, _| {
            let (command, processes) = (self.clone(), processes.clone());
            Ok(Box::new(External { command, control, processes, literals: Vec::new() }))
        })
    }
}

impl Sink for External<'_> {
    fn add(&mut self, clause: &[Literal]) -> Result<()> {
        self.literals.extend(clause.iter().map(|literal| literal.0).chain([0]));
        Ok(())
    }
}

impl Backend for External<'_> {
    /// There is no common way to give a solver a budget, so it has none.
    fn solve(
        &mut self,
        variables: usize,
        assumed: &[Literal],
        _: Budget,
    ) -> Result<Reply<Vec<bool>>> {
        let lasting = self.literals.len();
        self.literals.extend(assumed.iter().flat_map(|literal| [literal.0, 0]));
        let reply = self.ask(variables);
        self.literals.truncate(lasting);
        reply
    }
}

impl External<'_> {
    fn clauses(&self) -> impl Iterator<Item = &[i32]> {
        let ended = self.literals.split_inclusive(|&literal| literal == 0);
        ended.map(|clause| &clause[..clause.len() - 1])
    }

    fn ask(&self, variables: usize) -> Result<Reply<Vec<bool>>> {
        let workplace = self.write(variables).map_err(|error| {
            let folder = std::env::temp_dir();
            error.at(format_args!("cannot write the solver's formula in {}", folder.display()))
        });
        self.control.check()?;
        self.processes.fetch_add(1, Ordering::Relaxed);
        let ended = workplace?.run(&self.command, variables, self.control)?;
        self.judge(&ended).map_err(|deed| {
            let words = Vec::from_iter(ended.stdout.last_words().chain(ended.stderr.last_words()));
            self.command.failed(match words.is_empty() {
                true => format!("{deed}; it printed nothing"),
                false => format!("{deed}; its last words:\n  {}", words.join("\n  ")),
            })
        })
    }

    fn write(&self, variables: usize) -> Result<Workplace> {
        let workplace = Workplace::new()?;
        let mut out = BufWriter::new(File::create_new(workplace.formula())?);
        writeln!(out, "p cnf {variables} {}", self.clauses().count())?;
        let mut digits = itoa::Buffer::new();
        for literals in self.literals.chunks(1 << 16) {
            self.control.check()?;
            for &literal in literals {
                out.write_all(digits.format(literal).as_bytes())?;
                out.write_all(if literal == 0 { b"\n" } else { b" " })?;
            }
        }
        out.flush().map(|()| workplace).map_err(Error::from)
    }

    /// The answer, or what the solver did instead.
    fn judge(&self, Ended { status, stdout, .. }: &Ended) -> Result<Reply<Vec<bool>>, String> {
        let Some(code @ (0 | SATISFIABLE | UNSATISFIABLE)) = status.code() else {
            return Err(format!("failed with {status}"));
        };
        if let Some(nonsense) = &stdout.nonsense {
            return Err(format!("printed {nonsense}"));
        }
        match (stdout.status.as_deref(), code) {
            (Some("SATISFIABLE"), 0 | SATISFIABLE) => {
                let model = Vec::from_iter(stdout.values.iter().map(|&value| value == Some(true)));
                let holds =
                    |&literal: &i32| model[Literal(literal).variable()] == literal.is_positive();
                match self.clauses().position(|clause| !clause.iter().any(holds)) {
                    None => Ok(Reply::Sat(model)),
                    Some(_) if !stdout.has_values => Err("printed no model in `v` lines".into()),
                    Some(index) => Err(format!("gave a model that breaks clause {}", index + 1)),
                }
            }
            (Some("UNSATISFIABLE"), 0 | UNSATISFIABLE) => Ok(Reply::Unsat),
            (Some(said @ ("SATISFIABLE" | "UNSATISFIABLE")), _) => {
                Err(format!("printed `s {said}`, but exited with {code}"))
            }
            (Some("UNKNOWN"), _) => Err("gave up".into()),
            (Some(other), _) => Err(format!("printed the unknown status `{}`", excerpt(other))),
            (None, _) => Err(format!("exited with {code}, but printed no `s` line")),
        }
    }
}
