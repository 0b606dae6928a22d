//! The command line of a user's SAT solver.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;
use std::str::FromStr;
use std::{env, fmt};

use super::system;
use crate::base::{Error, Result, one_line};

/// Stands for the DIMACS file.
const FILE: &str = "{}";
const LONGEST_SHOWN: usize = 200;

/// A program that solves a DIMACS file, with the conventions of the SAT Competition.
///
/// The text is split into words as a POSIX shell would split it, but nothing is expanded and no
/// shell runs it. `{}` in an argument is the file, which otherwise becomes the last argument.
///
/// ```
/// use dispersive_agp::{Options, SolverCommand};
///
/// let command: SolverCommand = "'/opt/my solver' --quiet {}".parse()?;
/// let options = Options::new().solver_command(command);
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SolverCommand {
    program: String,
    arguments: Vec<String>,
}

impl FromStr for SolverCommand {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let refuse = |reason| Err(Error::input(format!("the solver command {reason}")));
        let Some(words) = shlex::split(text) else {
            return refuse("has an open quote, or ends with a backslash");
        };
        match &words[..] {
            _ if text.contains('\0') => refuse("has a null character"),
            [program, arguments @ ..] if !program.is_empty() && program != FILE => {
                Ok(Self { program: program.clone(), arguments: arguments.to_vec() })
            }
            _ => refuse("names no program; expected one such as 'cadical -q {}'"),
        }
    }
}

/// Text that parses to the same command, and is the same however that was spaced and quoted.
impl fmt::Display for SolverCommand {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_plain = |letter: char| letter.is_alphanumeric() || "{}-_=+/.,:@%".contains(letter);
        let quoted = |word: &String| match !word.is_empty() && word.chars().all(is_plain) {
            true => word.clone(),
            false => format!("'{}'", word.replace('\'', r"'\''")),
        };
        let words = std::iter::once(&self.program).chain(&self.arguments);
        out.pad(&Vec::from_iter(words.map(quoted)).join(" "))
    }
}

impl SolverCommand {
    /// Fails unless the program is there to be run.
    pub(crate) fn check(&self) -> Result<()> {
        if cfg!(not(unix)) {
            return Err(Error::unsupported("a solver command needs a Unix system"));
        }
        let program = Path::new(&self.program);
        let (places, absent) = match self.program.contains('/') {
            true => (vec![program.to_owned()], "there is no such file"),
            false => {
                let path = env::var_os("PATH").unwrap_or_else(|| "/bin:/usr/bin".into());
                let places = env::split_paths(&path).map(|folder| folder.join(program));
                (places.collect(), "there is no such program on the PATH")
            }
        };
        if places.iter().any(|place| place.is_file() && system::is_executable(place)) {
            return Ok(());
        }
        let exists = places.iter().any(|place| place.exists());
        Err(self.cannot_run(Error::input(if exists { "it is no executable file" } else { absent })))
    }

    pub(super) fn cannot_run(&self, cause: Error) -> Error {
        cause.at(format_args!("cannot run the solver `{}`", one_line(&self.program, LONGEST_SHOWN)))
    }

    /// The error for something that the solver did, such as "gave up".
    pub(crate) fn failed(&self, deed: impl fmt::Display) -> Error {
        let command = one_line(&self.to_string(), LONGEST_SHOWN);
        Error::solver(format_args!("the solver `{command}` {deed}"))
    }

    pub(super) fn on(&self, file: &Path) -> Command {
        let mut command = Command::new(&self.program);
        for argument in &self.arguments {
            let parts = Vec::from_iter(argument.split(FILE).map(OsString::from));
            command.arg(parts.join(file.as_os_str()));
        }
        if !self.arguments.iter().any(|argument| argument.contains(FILE)) {
            command.arg(file);
        }
        command
    }
}
