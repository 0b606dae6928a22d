//! The small process that starts one `dagp solve` or `decide`, holds it to its limits and measures it.
//!
//! Having a single child, it learns that child's peak memory however the child ends. Its standard
//! input is a pipe from the campaign, which closes even under `kill -9`; it then kills the child.

use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::inputs::Source;
use super::record::{Order, Record};
use super::{ending, system};
use crate::base::{Error, ErrorKind, Result};

/// How long after its time limit a run is killed.
const GRACE: Duration = Duration::from_secs(2);
/// Whoever kills all our processes gets this long to finish, before a death counts as a crash.
const AFTERMATH: Duration = Duration::from_millis(200);
/// The exit codes of a run that caught Ctrl-C or SIGTERM. What it printed is only half a run.
const SIGNALLED: [Option<i32>; 2] = [Some(130), Some(143)];

/// What a supervisor tells its campaign.
#[derive(Serialize, Deserialize)]
pub(super) struct Supervised {
    pub record: Record,
    /// Why the run had no memory limit.
    pub limit_refused: Option<String>,
}

struct Watched {
    output: Output,
    /// Whether the child had to be killed for its time.
    killed: bool,
    wall: Duration,
    peak_bytes: u64,
    limit_refused: Option<io::Error>,
}

enum Wake {
    ChildDone,
    CampaignGone,
}

/// Makes the run that the JSON text `order` describes, and returns the line that tells
/// the campaign how it went.
///
/// This is the whole of the hidden command `dagp supervise`, and needs a process to itself.
///
/// # Errors
/// If the run cannot start, is ended from outside, or its file changes.
pub fn supervise(program: &Path, order: &str, file: &Path) -> Result<String> {
    let order: Order = serde_json::from_str(order).map_err(Error::input)?;
    let mut command = Command::new(program);
    command.args(order.setting.arguments());
    command.args(["--json", &format!("--time-limit={}", order.limits.seconds), "--"]).arg(file);
    // Tracing the stack takes memory, and would bury the message.
    command.env("RUST_BACKTRACE", "0");
    let Watched { output, killed, wall, peak_bytes, limit_refused } = watch(&mut command, &order)?;

    if system::was_asked_to_end(output.status) || SIGNALLED.contains(&output.status.code()) {
        return Err(Error::new(ErrorKind::Stopped, "it was ended from outside"));
    }
    if output.status.code().is_none() && !killed {
        thread::sleep(AFTERMATH);
    }
    if Source::new(file)?.sha256 != order.input.sha256 {
        return Err(Error::input("the file has changed since the campaign began"));
    }
    let mut record = ending::judge(order, &output, killed);
    record.wall_seconds = wall.as_secs_f64();
    record.peak_memory_bytes = peak_bytes;
    let limit_refused = limit_refused.map(|cause| cause.to_string());
    Ok(serde_json::to_string(&Supervised { record, limit_refused }).map_err(io::Error::from)?)
}

fn watch(command: &mut Command, order: &Order) -> Result<Watched> {
    let limit = Duration::try_from_secs_f64(order.limits.seconds).unwrap_or(Duration::MAX);
    let (wake, wakes) = mpsc::channel();
    let on_orphaned = wake.clone();
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());

    let start = Instant::now();
    let (mut child, limit_refused) = system::spawn_limited(command, order.limits.memory_bytes)?;
    let (stdout, stderr) = (child.stdout.take(), child.stderr.take());
    thread::spawn(move || {
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        _ = on_orphaned.send(Wake::CampaignGone);
    });
    let stderr = thread::spawn(move || drain(stderr));
    let stdout = thread::spawn(move || {
        let bytes = drain(stdout);
        _ = wake.send(Wake::ChildDone);
        bytes
    });

    let woken = wakes.recv_timeout(limit.saturating_add(GRACE));
    if !matches!(woken, Ok(Wake::ChildDone)) {
        child.kill()?;
    }
    let ((status, peak_bytes), wall) = (system::wait_measured(child)?, start.elapsed());
    if matches!(woken, Ok(Wake::CampaignGone)) {
        return Err(Error::new(ErrorKind::Stopped, "the campaign has ended"));
    }
    let [stdout, stderr] = [stdout, stderr].map(|reader| reader.join().expect("no reader panics"));
    let killed = matches!(woken, Err(RecvTimeoutError::Timeout));
    let output = Output { status, stdout: stdout?, stderr: stderr? };
    Ok(Watched { output, killed, wall, peak_bytes, limit_refused })
}

pub(super) fn drain(pipe: Option<impl Read>) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    pipe.map(|mut pipe| pipe.read_to_end(&mut bytes)).transpose()?;
    Ok(bytes)
}
