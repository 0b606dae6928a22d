//! Time limits, cancellation and threads. Nothing here is timed.

mod common;

use std::io::Write;
use std::num::NonZeroUsize;
use std::time::Duration;

use common::{command, dagp, dagp_with_input};
use dispersive_agp::generate::{Blueprint, Floor, Maze};
use dispersive_agp::{Claim, Gallery, Options, Solution, Stats, Status, decide, solve, verify};
use serde_json::json;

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

/// What the program prints when it is interrupted in the midst of a hard gallery.
#[cfg(unix)]
fn interrupted(arguments: &str) -> serde_json::Value {
    let mut child = command(arguments).spawn().unwrap();
    // The notice of two parts comes once the handler is in place.
    let picture = dagp(HARD).stdout + "\n#\n";
    child.stdin.take().unwrap().write_all(picture.as_bytes()).unwrap();
    std::io::Read::read_exact(child.stderr.as_mut().unwrap(), &mut [0]).unwrap();
    let interrupt = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &interrupt]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[cfg(unix)]
#[test]
fn ctrl_c_exits_with_130_after_printing() {
    for command in ["solve", "explain", "tradeoff", "decide --distance 36 --explain"] {
        assert_eq!(
            interrupted(&format!("{command} - --json --encoding pairwise"))["stopped"],
            true
        );
    }
    assert_eq!(interrupted("crosscheck - --json")["agreement"], "inconclusive");
}

#[test]
fn nonsense_limits_are_refused() {
    for flag in ["--time-limit -1", "--time-limit nan", "--time-limit soon", "--threads 0"] {
        dagp(&format!("solve instances/hook.txt {flag}")).assert_refused("invalid value");
    }
    assert_eq!(dagp("solve instances/hook.txt --time-limit 1e300").code, 0);
}
