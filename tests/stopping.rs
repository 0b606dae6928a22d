//! Time limits, cancellation and threads. Nothing here is timed.

mod common;

#[cfg(unix)]
use std::io::Read;
use std::io::Write;
use std::num::NonZeroUsize;
use std::time::Duration;

use common::{command, dagp, dagp_with_input};
use dispersive_agp::census::Census;
use dispersive_agp::gadget::{Gadget, Lemma};
use dispersive_agp::generate::{Blueprint, Floor, Maze};
use dispersive_agp::reduction::SiteLemma;
use dispersive_agp::{
    Cancel, Claim, ErrorKind, Gallery, Options, Solution, Stats, Status, decide, solve, verify,
};
#[cfg(unix)]
use rustix::process::{Pid, Signal, kill_process};
use serde_json::{Value, json};

/// With the pairwise encoding, this takes far longer than any test.
const HARD: &str = "generate warehouse --columns 20 --rows 40";

fn floor(vertices: u64) -> Gallery {
    Blueprint::new(Floor::new().vertices(vertices), 1).unwrap().gallery().unwrap()
}

#[test]
fn a_run_cancelled_at_any_report_has_true_bounds() {
    let gallery = floor(3000);
    common::assert_true_bounds_when_cancelled(&gallery, &Options::new(), |solution| {
        let verdict = verify(&gallery, &Claim::new(solution.guards.clone())).unwrap();
        assert_eq!((verdict.fault, Some(verdict.dispersion)), (None, solution.dispersion));
    });
}

#[test]
fn running_out_of_time_is_never_infeasible() {
    let solution = decide(&floor(500), 1000, &Options::new().time_limit(Duration::ZERO)).unwrap();
    assert_eq!((solution.status, solution.stopped), (Status::Unknown, true));
}

#[test]
fn the_answer_is_the_same_on_any_number_of_threads() {
    let maze =
        Blueprint::new(Maze::new().vertices(40_000).loops(10.0), 1).unwrap().general_position(true);
    for gallery in [floor(40_000), maze.gallery().unwrap()] {
        let on = |threads| -> Solution {
            let mut solution =
                solve(&gallery, &Options::new().threads(NonZeroUsize::new(threads).unwrap()))
                    .unwrap();
            solution.stats = Stats::default();
            solution
        };
        assert!(on(1) == on(2) && on(1) == on(7));
    }
}

#[test]
fn the_time_limit_exits_with_3_and_prints_valid_guards() {
    let picture = dagp(HARD).stdout;
    let solvers =
        if cfg!(feature = "cadical") { &["varisat", "cadical"][..] } else { &["varisat"] };
    for solver in solvers {
        let run = dagp_with_input(
            &format!("solve - --json --encoding pairwise --solver {solver} --time-limit 2"),
            &picture,
        );
        assert_eq!(
            (run.code, &run.json()["status"], &run.json()["stopped"]),
            (3, &json!("feasible"), &json!(true))
        );
        assert!(
            verify(&picture.parse().unwrap(), &run.stdout.parse().unwrap()).unwrap().is_valid()
        );
    }
    let run = dagp_with_input(
        "decide - --distance 36 --json --encoding pairwise --time-limit 0.5",
        &picture,
    );
    assert_eq!((run.code, &run.json()["status"]), (3, &json!("unknown")));
}

#[test]
fn the_time_limit_ends_a_read_that_never_would() {
    let mut child = command("solve - --json --time-limit 0.05").spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    _ = input.write_all(b"##\n");
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert_eq!(
        serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()["status"],
        "unknown"
    );
}

/// Sends the signal twice, as `timeout` does, and returns the document that the program prints.
#[cfg(unix)]
fn stop(child: std::process::Child, signal: Signal, read: &[u8]) -> Value {
    for _ in 0..2 {
        kill_process(Pid::from_child(&child), signal).unwrap();
    }
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(128 + signal.as_raw()), "{output:?}");
    serde_json::from_slice(&[read, &output.stdout].concat()).unwrap()
}

/// What the program prints when it is signalled in the midst of a hard gallery.
#[cfg(unix)]
fn stopped_solving(arguments: &str, signal: Signal) -> Value {
    let mut child = command(arguments).spawn().unwrap();
    // The notice of two parts comes once the handler is in place.
    let picture = dagp(HARD).stdout + "\n#\n";
    child.stdin.take().unwrap().write_all(picture.as_bytes()).unwrap();
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    stop(child, signal, b"")
}

#[cfg(unix)]
#[test]
fn a_signal_exits_with_its_code_after_printing() {
    for signal in [Signal::INT, Signal::TERM] {
        for command in ["solve", "explain", "tradeoff", "decide --distance 36 --explain"] {
            let arguments = format!("{command} - --json --encoding pairwise");
            assert_eq!(stopped_solving(&arguments, signal)["stopped"], true);
        }
        assert_eq!(stopped_solving("crosscheck - --json", signal)["agreement"], "inconclusive");
    }
}

#[cfg(unix)]
#[test]
fn a_signal_leaves_a_list_of_guard_sets_whole() {
    for signal in [Signal::INT, Signal::TERM] {
        let mut child = command("decide - --distance 2 --all --json").spawn().unwrap();
        let picture = dagp("generate warehouse --columns 4 --rows 4").stdout;
        child.stdin.take().unwrap().write_all(picture.as_bytes()).unwrap();
        let mut first = [0];
        child.stdout.as_mut().unwrap().read_exact(&mut first).unwrap();
        let result = stop(child, signal, &first);
        assert_eq!(json!([result["stopped"], result["capped"]]), json!([true, false]));
        assert!(result["guard_sets"][0].is_array());
    }
}

#[cfg(unix)]
#[test]
fn sigterm_ends_any_command_that_waits_for_its_input() {
    for (arguments, field, value) in [
        ("info -", "/error/kind", json!("stopped")),
        ("convert - --to wkt", "/error/kind", json!("stopped")),
        ("encode - --distance 3", "/error/kind", json!("stopped")),
        ("verify instances/hook.txt -", "/error/kind", json!("stopped")),
        ("reduce -", "/error/kind", json!("stopped")),
        ("reduce - --solve", "/status", json!("unknown")),
        ("decide - --distance 3 --all", "/guard_sets", json!([])),
        ("explain -", "/obstruction", json!([])),
        ("crosscheck instances/hook.txt -", "/agreement", json!("inconclusive")),
        ("gadget -", "/partial", json!(true)),
    ] {
        let mut child = command(&format!("{arguments} --json")).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        // This is more than a pipe holds, so the program is reading once it is written.
        input.write_all(&vec![b'#'; 1 << 21]).unwrap();
        assert_eq!(stop(child, Signal::TERM, b"").pointer(field), Some(&value), "{arguments}");
    }
}

#[test]
fn work_without_a_partial_answer_runs_out_of_time_with_an_error() {
    for arguments in ["encode - --distance 3", "verify - tests/stored/results-1/comb-fewest.json"] {
        let mut child = command(&format!("{arguments} --json --time-limit 0")).spawn().unwrap();
        let _open = child.stdin.take();
        let output = child.wait_with_output().unwrap();
        let document: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(
            (output.status.code(), &document["error"]["kind"]),
            (Some(3), &json!("stopped"))
        );
    }
}

#[test]
fn a_stopped_census_is_partial() {
    let run = dagp("census --cells 24 --time-limit 0.1 --json");
    let tally = run.json();
    assert_eq!(json!([run.code, tally["stopped"], tally["partial"]]), json!([3, true, true]));
    assert!(dagp("census --cells 8 --time-limit 0").stdout.contains("8 cells: at least 0\n"));
    let whole = dagp("census --cells 8 --time-limit 1000 --json").json();
    assert_eq!(json!([whole["shapes"], whole["partial"]]), json!([369, false]));
}

#[test]
fn a_cancelled_census_keeps_its_counts() {
    let cancel = Cancel::new();
    let census = Census::new(11).threads(NonZeroUsize::MIN).cancelled_by(&cancel);
    let tally = census.run(|share| _ = (share > 0.5).then(|| cancel.cancel())).unwrap();
    assert!(tally.stopped && (1..17_073).contains(&tally.shapes), "{tally:?}");
    assert_eq!(tally.worst[0].dispersion, *tally.optima.keys().next().unwrap());
}

#[test]
fn a_stopped_gadget_claims_nothing() {
    let run = dagp("gadget --time-limit 0 --json");
    let report = run.json();
    assert_eq!(json!([run.code, report["stopped"], report["partial"]]), json!([3, true, true]));
    let holds = report["lemmas"].as_array().unwrap().iter().map(|lemma| &lemma["holds"]);
    assert_eq!(Vec::from_iter(holds), [&Value::Null; Lemma::ALL.len() + SiteLemma::ALL.len()]);

    let run = dagp("gadget instances/gadgets/variable.txt --time-limit 0 --json");
    assert_eq!(json!([run.code, run.json()["partial"], run.json()["rows"]]), json!([3, true, []]));
    for file in ["", "instances/gadgets/variable.txt"] {
        let text = dagp(&format!("gadget {file} --time-limit 0")).stdout;
        assert!(text.contains("partial") && !text.contains("holds"), "{text}");
        assert!(!text.contains("none broken"), "{text}");
    }
}

#[test]
fn a_cancelled_table_has_shown_its_finished_rows() {
    let (gadget, cancel) = ("B..\n###\n..A".parse::<Gadget>().unwrap(), Cancel::new());
    let mut fed = Vec::new();
    let table = gadget.table_with_progress(5, 9, &Options::new().cancelled_by(&cancel), |table| {
        fed = table.rows.iter().map(|row| row.fed.clone()).collect();
        if fed.len() == 2 {
            cancel.cancel();
        }
    });
    assert_eq!((table.unwrap_err().kind(), fed), (ErrorKind::Stopped, vec![vec![], vec!['A']]));
}

#[test]
fn nonsense_limits_are_refused() {
    for flag in ["--time-limit -1", "--time-limit nan", "--time-limit soon", "--threads 0"] {
        dagp(&format!("solve instances/hook.txt {flag}")).assert_refused("invalid value");
    }
    assert_eq!(dagp("solve instances/hook.txt --time-limit 1e300").code, 0);
}
