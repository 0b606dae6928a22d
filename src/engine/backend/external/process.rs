//! One process of a user's solver, of which nothing stays: no child and no file.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::transcript::Transcript;
use super::{SolverCommand, system};
use crate::base::{Control, Error, Result};

/// It reads the solver's process group, and cleans up once its input closes. That happens however
/// this process ends, even by `kill -9` or an abort, where no destructor runs.
const JANITOR: &str = r#"trap '' HUP INT TERM
exec 3>&2 2>/dev/null
read -r group && { read -r _; kill -s KILL -- "-$group"; }
command -p rm -rf -- "$1""#;
const SHORTEST_NAP: Duration = Duration::from_micros(50);
const LONGEST_NAP: Duration = Duration::from_millis(10);
/// The output of a solver that has ended stays open longer only if a child has left its group.
const LINGERING: Duration = Duration::from_secs(10);

/// A temporary folder, and the solver that works in it.
pub(super) struct Workplace {
    folder: Option<TempDir>,
    janitor: Child,
    solver: Option<Child>,
}

pub(super) struct Ended {
    pub status: ExitStatus,
    pub stdout: Transcript,
    pub stderr: Transcript,
}

impl Workplace {
    pub fn new() -> io::Result<Self> {
        let folder = tempfile::Builder::new().prefix("dagp-").tempdir()?;
        let mut janitor = Command::new("/bin/sh");
        janitor.args(["-c", JANITOR, "dagp-janitor"]).arg(folder.path());
        // It holds our standard error, so whoever reads that to its end also waits for the cleaning.
        janitor.stdin(Stdio::piped()).stdout(Stdio::null());
        let janitor = system::in_own_group(&mut janitor).spawn()?;
        Ok(Self { folder: Some(folder), janitor, solver: None })
    }

    pub fn formula(&self) -> PathBuf {
        self.folder.as_ref().expect("it stays until the drop").path().join("formula.cnf")
    }

    /// Runs `command` on the formula, which has so many `variables`.
    pub fn run(
        mut self,
        command: &SolverCommand,
        variables: usize,
        control: &Control,
    ) -> Result<Ended> {
        let mut process = command.on(&self.formula());
        process.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let started = system::in_own_group(&mut process).spawn();
        let solver = self.solver.insert(started.map_err(|cause| command.cannot_run(cause.into()))?);
        let lifeline = self.janitor.stdin.as_mut().expect("it is piped");
        lifeline.write_all(format!("{}\n", solver.id()).as_bytes())?;

        let (stdout, stderr) = (solver.stdout.take(), solver.stderr.take());
        let (stdout, stderr) = stdout.zip(stderr).expect("they are piped");
        let stdout = thread::Builder::new().spawn(move || Transcript::read(stdout, variables))?;
        let stderr = thread::Builder::new().spawn(move || Transcript::read(stderr, 0))?;
        let status = poll(control, |_| Ok(solver.try_wait()?))?;
        // Its children may hold the pipes.
        drop(self);
        let finish = |reader: JoinHandle<io::Result<Transcript>>| {
            poll(control, |waited| match reader.is_finished() {
                false if waited > LINGERING => {
                    Err(command.failed("has ended, but left a process that holds its output"))
                }
                finished => Ok(finished.then_some(())),
            })?;
            Ok::<_, Error>(reader.join().expect("no reader panics")?)
        };
        Ok(Ended { status, stdout: finish(stdout)?, stderr: finish(stderr)? })
    }
}

impl Drop for Workplace {
    fn drop(&mut self) {
        if let Some(solver) = &mut self.solver {
            system::kill_group(solver);
            _ = solver.kill();
            _ = solver.wait();
        }
        self.folder = None;
        _ = self.janitor.kill();
        _ = self.janitor.wait();
    }
}

/// Asks until there is an answer. The naps grow with the wait, so that they add little to it.
fn poll<T>(control: &Control, mut ask: impl FnMut(Duration) -> Result<Option<T>>) -> Result<T> {
    let start = Instant::now();
    loop {
        let answer = ask(start.elapsed());
        // A signal that stops us may have reached the solver too, and then the stop is the news.
        control.check()?;
        match answer? {
            Some(answer) => return Ok(answer),
            None => thread::sleep((start.elapsed() / 64).clamp(SHORTEST_NAP, LONGEST_NAP)),
        }
    }
}
