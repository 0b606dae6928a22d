//! Runs the `dagp` program as a user would.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|cause| panic!("{cause}: {self:?}"))
    }

    /// The kind of the error document, whose message must be on standard error too.
    #[track_caller]
    pub fn error_kind(&self) -> String {
        let document = self.json();
        assert_eq!((&document["format"], &document["status"]), (&1.into(), &"error".into()));
        assert!(self.stderr.contains(document["error"]["message"].as_str().unwrap()), "{self:?}");
        document["error"]["kind"].as_str().unwrap().to_owned()
    }

    /// Asserts that the run was refused with a message that holds `words`.
    #[track_caller]
    pub fn assert_refused(&self, words: &str) {
        assert!(self.code == 2 && self.stderr.contains(words), "{self:?}");
        assert!(self.stdout.is_empty() || self.json()["status"] == "error", "{self:?}");
    }
}

/// The program with `arguments`, which are split at spaces, in the package's folder.
pub fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dagp"));
    command.args(arguments.split_whitespace()).current_dir(env!("CARGO_MANIFEST_DIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn dagp(arguments: &str) -> Run {
    dagp_with_input(arguments, "")
}

pub fn dagp_with_input(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    let mut child = command(arguments).spawn().unwrap();
    // A run that is refused may end before it has read anything.
    _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { code: output.status.code().expect("no signal ends it"), stdout, stderr }
}

/// Waits until `found` has a value.
#[track_caller]
pub fn eventually<T>(mut found: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(value) = found() {
            return value;
        }
        assert!(start.elapsed() < Duration::from_secs(40), "it never happened");
        std::thread::sleep(Duration::from_millis(2));
    }
}
