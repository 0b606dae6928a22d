//! A user's SAT solver: what it is given, how far it is believed, and that nothing of it stays.
#![cfg(target_os = "linux")]

mod common;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Child;

use common::{Run, command, dagp};
use dispersive_agp::{Encoding, Gallery, Options, SolverCommand, solve};
use rustix::process::{Pid, Signal, kill_process};
use serde_json::{Value, json};
use tempfile::TempDir;

/// Its optimum is 5.
const CUP: &str = "#.#\n###\n";
const REFUSER: &str = "echo s UNSATISFIABLE; exit 20";
/// It ignores all that it can, and so does its grandchild.
const HANGER: &str = "trap '' HUP INT TERM; sh -c 'sleep 600 & echo $! >child; wait' & \
    echo $$ >parent; wait";
/// A whole solver, by backtracking. It lists only the variables that hold, one to a line.
const HONEST: &str = r#"echo "$1" >>calls; echo banner; exec awk '
function search(   c, k, l, open, pick, fewest, best) {
    for (c = 1; c <= clauses; c++) {
        for (k = open = 0; (l = literal[c, ++k]) && !holds[l];) if (!holds[-l]) { open++; pick = l }
        if (!l && !open) return 0
        if (!l && (!best || open < fewest)) { fewest = open; best = pick }
    }
    if (!best) return 1
    holds[best] = 1; if (search()) return 1; holds[best] = 0
    holds[-best] = 1; if (fewest > 1 && search()) return 1; holds[-best] = 0
    return 0
}
/^p/ { variables = $3; declared = $4; next }
{ clauses++; for (k = 1; k <= NF; k++) literal[clauses, k] = $k + 0 }
END {
    if (clauses != declared) exit 1
    if (!search()) { print "s UNSATISFIABLE"; exit 20 }
    print "s SATISFIABLE\r"
    for (k = 1; k <= variables; k++) if (holds[k]) print "c and\nv " k
    print "v 0"; exit 10
}' "$1""#;

/// A folder with `cup`, the script `./mock`, and `t m p` for temporary files.
struct Desk(TempDir);

impl Desk {
    fn with(script: &str) -> Self {
        let desk = Self(TempDir::new().unwrap());
        fs::create_dir(desk.0.path().join("t m p")).unwrap();
        desk.write("cup", CUP);
        // A script that this process has written can be busy while another thread starts a child.
        desk.write("source", &format!("#!/bin/sh\n{script}\n"));
        let mut copy = std::process::Command::new("cp");
        assert!(copy.args(["source", "mock"]).current_dir(&desk.0).status().unwrap().success());
        fs::set_permissions(desk.0.path().join("mock"), fs::Permissions::from_mode(0o755)).unwrap();
        desk
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap_or_default()
    }

    fn start(&self, arguments: &str, solvers: &[&str]) -> Child {
        let mut command = command(arguments);
        command.args(solvers.iter().flat_map(|solver| ["--solver-command", solver]));
        command.env("TMPDIR", self.0.path().join("t m p")).current_dir(&self.0).spawn().unwrap()
    }

    #[track_caller]
    fn finish(&self, child: Child) -> Run {
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        assert_eq!(fs::read_dir(self.0.path().join("t m p")).unwrap().count(), 0, "{stderr}");
        Run { code: output.status.code().unwrap_or(-1), stdout, stderr }
    }

    #[track_caller]
    fn run(&self, arguments: &str, solvers: &[&str]) -> Run {
        self.finish(self.start(arguments, solvers))
    }

    /// The processes of the [`HANGER`], once it hangs.
    fn hanging(&self) -> [u32; 2] {
        ["parent", "child"].map(|name| common::eventually(|| self.read(name).trim().parse().ok()))
    }

    fn log(&self) -> Vec<Value> {
        self.read("runs").lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

#[track_caller]
fn await_end(ids: [u32; 2]) {
    let has_ended = |id| fs::read(format!("/proc/{id}/cmdline")).unwrap_or_default().is_empty();
    common::eventually(|| ids.into_iter().all(has_ended).then_some(()));
}

fn send(id: u32, signal: Signal) {
    kill_process(Pid::from_raw(id as i32).unwrap(), signal).unwrap();
}

#[test]
fn an_honest_solver_gives_the_optimum_and_its_calls_are_counted() {
    for (options, solver) in [
        ("", "./mock {}"),
        ("--no-windows --encoding lazy", "./mock"),
        ("--fewest-guards --certificate proof", "sh -c './mock \"${0#--in=}\"; exit 0' --in={}"),
    ] {
        let desk = Desk::with(HONEST);
        let found = desk.run(&format!("solve cup --json {options}"), &[solver]).json();
        assert_eq!((&found["status"], &found["dispersion"]), (&json!("optimal"), &json!(5)));
        let calls = desk.read("calls").lines().count();
        assert!(calls > 0 && found["stats"]["command_calls"] == calls, "{found}");
    }
    let desk = Desk::with(HONEST);
    for (arguments, code) in [
        ("decide cup --distance 5", 0),
        ("decide cup --distance 6", 1),
        ("explain cup", 0),
        ("tradeoff cup", 0),
        ("crosscheck cup", 0),
    ] {
        desk.write("calls", "");
        let run = desk.run(arguments, &["./mock"]);
        assert!(run.code == code && !desk.read("calls").is_empty(), "{arguments}: {run:?}");
    }
}

#[test]
fn a_large_gallery_costs_few_processes() {
    let desk = Desk::with(HONEST);
    desk.write("floor", &dagp("generate floor --vertices 4000").stdout);
    let [ours, theirs] = [&[][..], &["./mock"]].map(|it| desk.run("solve floor --json", it).json());
    assert_eq!(ours["dispersion"], theirs["dispersion"]);
    assert!((1..10).contains(&desk.read("calls").lines().count()), "{}", theirs["stats"]);
    assert!(ours["stats"].get("command_calls").is_none());
}

#[test]
fn a_fault_is_exit_code_4_with_the_last_words() {
    for (script, words) in [
        ("echo out of luck >&2; kill -SEGV $$", "out of luck"),
        ("seq 200000; seq 200000 >&2; echo the end; exit 1", "the end"),
        ("head -c 3000000 /dev/zero; printf '\\n\\377 hello\\n'", "hello"),
        ("", "printed nothing"),
        ("exit 20", "no `s` line"),
        ("echo s UNKNOWN", "gave up"),
        ("echo s MAYBE", "unknown status"),
        ("echo s UNSATISFIABLE; exit 10", "exited with 10"),
        ("echo s SATISFIABLE; echo v 1 0; exit 20", "exited with 20"),
        ("echo s SATISFIABLE; echo s UNSATISFIABLE", "two different"),
        ("echo s SATISFIABLE; exit 10", "no model"),
        ("echo s SATISFIABLE; echo v -1 0; exit 10", "breaks clause"),
        ("echo s SATISFIABLE; echo v 1 -1 0; exit 10", "both values"),
        ("echo s SATISFIABLE; echo v 99999 0; exit 10", "variable 99999"),
        ("echo s SATISFIABLE; echo v one 0; exit 10", "`one`"),
        (REFUSER, "has a model"),
    ] {
        let desk = Desk::with(script);
        for arguments in ["solve cup", "decide cup --distance 5 --no-windows"] {
            let run = desk.run(&format!("{arguments} --json"), &["./mock {}"]);
            assert!(run.code == 4 && run.stderr.contains(words), "{script}: {run:?}");
            assert!(run.error_kind() == "solver" && run.stderr.len() < 2000, "{run:?}");
        }
    }
}

#[test]
fn a_solver_that_refutes_everything_is_believed_only_if_trusted() {
    let desk = Desk::with(REFUSER);
    assert_eq!(desk.run("decide cup --distance 5 --trust-solver", &["./mock"]).code, 1);
    let run = desk.run("crosscheck cup", &["./mock"]);
    assert!(run.code == 4 && run.stdout.contains("sat (./mock, no windows) failed"), "{run:?}");
    desk.write("floor", &dagp("generate floor --vertices 1000").stdout);
    let run = desk.run("solve floor --json", &["./mock"]);
    let optimum = &desk.run("solve floor --json", &[]).json()["dispersion"];
    assert!(run.code == 4 || &run.json()["dispersion"] == optimum, "{run:?}");
}

#[test]
fn a_command_that_cannot_run_is_refused_even_if_it_is_not_needed() {
    let desk = Desk::with(HONEST);
    desk.write("cell", "#");
    for (solver, words) in [
        ("no-such-solver {}", "on the PATH"),
        ("./absent", "no such file"),
        ("./cup", "no executable"),
        ("'./t m p'", "no executable"),
        ("./mock 'open", "open quote"),
        (" ", "no program"),
    ] {
        for arguments in ["solve cell", "decide cell --distance 0", "crosscheck cell"] {
            desk.run(arguments, &[solver]).assert_refused(words);
        }
        desk.run("bench cell --out runs", &[&format!("a={solver}")]).assert_refused(words);
    }
    desk.run("solve cup --method ilp", &["./mock"]).assert_refused("for the method sat");
    desk.run("solve cup --solver varisat", &["./mock"]).assert_refused("cannot be used with");
    desk.run("decide cup --distance 5 --all", &["./mock"]).assert_refused("cannot list");
    desk.run("bench cup --out runs", &["./mock --seed=1"]).assert_refused("NAME=COMMAND");
    assert!(!desk.0.path().join("runs").exists());
}

#[test]
fn the_words_of_a_command_survive_being_written_and_are_not_expanded() {
    let text = r#"'a b' "it's" '' '#x' \$HOME ; --in={}"#;
    let parsed: SolverCommand = text.parse().unwrap();
    assert_eq!(parsed.to_string().parse::<SolverCommand>().unwrap(), parsed);
    let desk = Desk::with("printf '%s|' \"$@\" >words");
    desk.run("solve cup", &[&format!("./mock {text}")]);
    assert!(desk.read("words").starts_with("a b|it's||#x|$HOME|;|--in=/"));
}

#[test]
fn it_ends_with_its_children_however_the_run_does() {
    let desk = Desk::with(HANGER);
    assert_eq!(desk.run("solve cup --time-limit 2", &["./mock"]).code, 3);
    await_end(desk.hanging());
    for (signal, code) in [(Signal::INT, 130), (Signal::TERM, 143), (Signal::KILL, -1)] {
        for (arguments, solver) in [("solve cup", "./mock"), ("bench cup --out runs", "a=./mock")] {
            let desk = Desk::with(HANGER);
            let (mut run, hanging) = (desk.start(arguments, &[solver]), desk.hanging());
            send(run.id(), signal);
            run.wait().unwrap();
            await_end(hanging);
            common::eventually(|| {
                (desk.0.path().join("t m p").read_dir().unwrap().count() == 0).then_some(())
            });
            assert_eq!(desk.finish(run).code, code);
        }
    }
}

#[test]
fn a_child_that_outlives_the_answer_is_ended() {
    let desk = Desk::with(&format!("sleep 600 & echo $! >child; echo $$ >parent; {REFUSER}"));
    assert_eq!(desk.run("decide cup --distance 6", &["./mock"]).code, 1);
    await_end(desk.hanging());
}

#[test]
fn a_run_that_bench_kills_takes_its_solver_along() {
    let desk = Desk::with(&format!("sleep 0.1; kill -STOP $PPID; {HANGER}"));
    assert_eq!(desk.run("bench cup --out runs --time-limit 2", &["a=./mock"]).code, 0);
    assert_eq!(desk.log()[0]["message"], "it did not stop, and was killed");
    await_end(desk.hanging());
}

#[test]
fn a_campaign_records_its_commands_and_notices_a_change() {
    let desk = Desk::with(HONEST);
    let bench =
        |solvers: &[&str]| desk.run("bench cup --out runs --json --solver varisat", solvers);
    assert_eq!(bench(&["good=./mock {}", "bad=false"]).json()["added"], 3);
    let log = desk.log();
    let seen = log.iter().map(|it| json!([it["format"], it["setting"]["command"], it["outcome"]]));
    let expected = json!([[1, null, "solved"], [3, "./mock {}", "solved"], [3, "false", "crash"]]);
    assert_eq!(Value::from_iter(seen), expected);
    assert_eq!(log[1]["sizes"]["command_calls"], desk.read("calls").lines().count());

    assert_eq!(bench(&["good= './mock'  {}"]).json()["added"], 0);
    bench(&["good=./mock {} -v"]).assert_refused("the name good stands for");
    bench(&["varisat=./mock"]).assert_refused("the built-in solver");
    assert_eq!(desk.log(), log);

    let row = &desk.run("report runs --json", &[]).json()["rows"][1];
    let seconds = |value: &Value| value.as_f64().unwrap();
    let own = seconds(&log[1]["wall_seconds"]) - seconds(&log[1]["stage_seconds"]["confirmation"]);
    assert!((seconds(&row["median_seconds"]) - own).abs() < 1e-9, "{row}");
}

#[test]
#[ignore = "needs cadical and picosat"]
fn real_solvers_find_the_optima() {
    let texts = ["three", "comb", "museum", "office", "pinches"]
        .map(|name| fs::read_to_string(format!("instances/{name}.txt")).unwrap());
    let hard = dagp("generate warehouse --columns 7 --rows 10").stdout;
    for gallery in texts.iter().chain([&hard]).map(|text| text.parse::<Gallery>().unwrap()) {
        let expected = solve(&gallery, &Options::new()).unwrap();
        for (solver, encoding, windows) in [
            ("cadical {}", Encoding::Auto, true),
            ("cadical -q", Encoding::Ladder, false),
            ("picosat {}", Encoding::Auto, false),
            ("picosat -v --partial", Encoding::Ladder, true),
        ] {
            let options = Options::new().encoding(encoding).windows(windows);
            let found = solve(&gallery, &options.solver_command(solver.parse().unwrap())).unwrap();
            assert_eq!((found.status, found.dispersion), (expected.status, expected.dispersion));
            assert!(found.stats.command_calls > Some(0), "{solver}: {:?}", found.stats);
        }
    }
}
