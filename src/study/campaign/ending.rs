//! From what a run printed, and how it exited, to a record.

use std::collections::BTreeMap;
use std::process::Output;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::record::{Bounds, Ending, Order, Record};
use crate::Number;
use crate::base::one_line;

const LONGEST_MESSAGE: usize = 2000;
/// How Rust, C++ and the system say that memory, or a thread's stack, was refused.
const OUT_OF_MEMORY: [&str; 7] = [
    "memory allocation of",
    "out of memory",
    "bad_alloc",
    "Cannot allocate memory",
    "Resource temporarily unavailable",
    "failed to allocate",
    "failed to spawn thread",
];
const READING_OUT_OF_MEMORY: &str = "not enough memory to read the input";

#[derive(Deserialize)]
struct Printed {
    status: String,
    dispersion: Option<Number>,
    upper_bound: Option<Number>,
    vertices: Option<u64>,
    guards: Vec<IgnoredAny>,
    stats: Stats,
}

#[derive(Deserialize)]
struct Stats {
    #[serde(default)]
    seconds: BTreeMap<String, f64>,
    witnesses: Option<u64>,
    solver_calls: Option<u64>,
    command_calls: Option<u64>,
    variables: Option<u64>,
    clauses: Option<u64>,
}

/// Why a run gave no answer.
#[derive(Deserialize)]
struct Complaint {
    kind: Kind,
    message: String,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Kind {
    Input,
    Io,
    Limit,
    Unsupported,
    /// A fault of the program or of a solver, or no document at all.
    #[serde(other)]
    Other,
}

impl Complaint {
    /// From the error document, or from standard error if the run died without one.
    fn of(output: &Output) -> Self {
        #[derive(Deserialize)]
        struct Document {
            error: Complaint,
        }
        if let Ok(Document { error }) = serde_json::from_slice(&output.stdout) {
            return error;
        }
        let stderr = String::from_utf8_lossy(&output.stderr);
        let lines = Vec::from_iter(stderr.lines().filter(|line| !line.starts_with("note: ")));
        let message = lines.join("\n").trim().trim_start_matches("error: ").to_owned();
        Self { kind: Kind::Other, message }
    }
}

/// The record of a run, but for its measurements. `killed` says that it overran its time.
pub(super) fn judge(order: Order, output: &Output, killed: bool) -> Record {
    let printed = serde_json::from_slice::<Printed>(&output.stdout).ok();
    let Complaint { kind, message } = Complaint::of(output);
    let about_the_file = message.strip_prefix(&format!("{}: ", order.input.path));
    let cause = about_the_file.unwrap_or(&message);
    // No kind stands for memory, as most refusals of it abort the program.
    let out_of_memory = match kind {
        Kind::Input | Kind::Unsupported => false,
        // Any other message of a reader may quote the file.
        Kind::Limit => cause.ends_with(READING_OUT_OF_MEMORY),
        Kind::Io | Kind::Other => OUT_OF_MEMORY.iter().any(|words| cause.contains(words)),
    };

    let said = || Some(cause.to_owned());
    let (outcome, message) = match (output.status.code(), kind) {
        _ if killed => (Ending::Timeout, Some("it did not stop, and was killed".to_owned())),
        (Some(0), _) if printed.is_some() => (Ending::Solved, None),
        (Some(1), _) if printed.as_ref().is_some_and(|it| it.status == "infeasible") => {
            (Ending::Solved, None)
        }
        (Some(3), _) => (Ending::Timeout, None),
        _ if out_of_memory => (Ending::Memory, said()),
        (_, Kind::Input) => (Ending::BadInput, said()),
        (_, Kind::Io) if about_the_file.is_some() => (Ending::BadInput, said()),
        (_, Kind::Limit | Kind::Unsupported) => (Ending::NotApplicable, said()),
        _ => (Ending::Crash, Some(format!("{} {cause}", output.status))),
    };
    let mut record = Record::new(order, outcome);
    record.message = message.map(|message| one_line(message.trim(), LONGEST_MESSAGE));
    if let Some(Printed { status, dispersion, upper_bound, vertices, guards, stats }) = printed {
        let sizes = [
            ("vertices", vertices),
            ("witnesses", stats.witnesses),
            ("solver_calls", stats.solver_calls),
            ("command_calls", stats.command_calls),
            ("variables", stats.variables),
            ("clauses", stats.clauses),
        ];
        let known = |(name, size): (&str, Option<u64>)| Some((name.to_owned(), size?));
        record.sizes = sizes.into_iter().filter_map(known).collect();
        record.stage_seconds = stats.seconds;
        record.result = Some(Bounds { status, dispersion, upper_bound, guard_count: guards.len() });
    }
    record
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::process::ExitStatusExt;
    use std::process::ExitStatus;

    use serde_json::json;

    use super::*;

    #[test]
    fn the_kind_of_an_error_decides_and_not_its_words() {
        let line = include_str!("../../../tests/stored/campaign-1.jsonl").lines().next().unwrap();
        let mut order: Order = serde_json::from_str(line).unwrap();
        order.input.path = "a".to_owned();
        for (code, kind, message, outcome) in [
            (2, "input", "a: `out of memory", Ending::BadInput),
            (2, "io", "a: Permission denied", Ending::BadInput),
            (2, "io", "cannot write to standard output", Ending::Crash),
            (2, "io", "a: out of memory", Ending::Memory),
            (2, "limit", "too many conflicts", Ending::NotApplicable),
            (2, "limit", "a: there is not enough memory to read the input", Ending::Memory),
            (2, "unsupported", "it has a hole", Ending::NotApplicable),
            (2, "usage", "no such time limit", Ending::Crash),
            (3, "stopped", "out of time", Ending::Timeout),
            (4, "solver", "it hit its iteration limit", Ending::Crash),
            (4, "internal", "a: index out of bounds", Ending::Crash),
            (4, "internal", "failed to spawn thread", Ending::Memory),
        ] {
            let stdout = json!({"error": {"kind": kind, "message": message}}).to_string().into();
            let output = Output { status: ExitStatus::from_raw(code << 8), stdout, stderr: vec![] };
            assert_eq!(judge(order.clone(), &output, false).outcome, outcome, "{kind}: {message}");
        }
    }
}
