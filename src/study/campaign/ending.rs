//! From what `dagp solve` printed, and how it exited, to a record.

use std::collections::BTreeMap;
use std::process::Output;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::record::{Answer, Ending, Order, Record};
use crate::Number;
use crate::number::one_line;

const LONGEST_MESSAGE: usize = 400;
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
const READING_OUT_OF_MEMORY: [&str; 2] = ["out of memory", "not enough memory to read the input"];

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
    variables: Option<u64>,
    clauses: Option<u64>,
}

/// The record of a run, but for its measurements. `killed` says that it overran its time.
pub(super) fn judge(order: Order, output: &Output, killed: bool) -> Record {
    let printed = serde_json::from_slice::<Printed>(&output.stdout).ok();
    let stderr = String::from_utf8_lossy(&output.stderr);
    let complaint = Vec::from_iter(stderr.lines().filter(|line| !line.starts_with("note: ")));
    let complaint = complaint.join("\n");
    let complaint = complaint.trim().trim_start_matches("error: ");
    // The errors of reading, and only those, start with the path.
    let unreadable = complaint.strip_prefix(&format!("{}: ", order.input.path));
    let cause = unreadable.unwrap_or(complaint);
    let out_of_memory = match unreadable {
        // Any other message of a reader may quote the file.
        Some(cause) => READING_OUT_OF_MEMORY.iter().any(|words| cause.ends_with(words)),
        None => OUT_OF_MEMORY.iter().any(|words| cause.contains(words)),
    };

    let said = || Some(cause.to_owned());
    let (outcome, message) = match (output.status.code(), &printed) {
        _ if killed => (Ending::Timeout, Some("it did not stop, and was killed".to_owned())),
        (Some(0), Some(_)) => (Ending::Solved, None),
        (Some(3), _) => (Ending::Timeout, None),
        _ if out_of_memory => (Ending::Memory, said()),
        (Some(2), _) if unreadable.is_some() => (Ending::BadInput, said()),
        // A method with no solver refuses only galleries outside its class.
        (Some(2), _) if order.setting.solver.is_none() || cause.contains("limit") => {
            (Ending::NotApplicable, said())
        }
        _ => (Ending::Crash, Some(format!("{} {cause}", output.status))),
    };
    let mut record = Record::new(order, outcome);
    record.message = message.map(|message| one_line(message.trim(), LONGEST_MESSAGE));
    if let Some(Printed { status, dispersion, upper_bound, vertices, guards, stats }) = printed {
        let sizes = [
            ("vertices", vertices),
            ("witnesses", stats.witnesses),
            ("solver_calls", stats.solver_calls),
            ("variables", stats.variables),
            ("clauses", stats.clauses),
        ];
        let known = |(name, size): (&str, Option<u64>)| Some((name.to_owned(), size?));
        record.sizes = sizes.into_iter().filter_map(known).collect();
        record.stage_seconds = stats.seconds;
        record.result = Some(Answer { status, dispersion, upper_bound, guard_count: guards.len() });
    }
    record
}
