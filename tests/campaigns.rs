//! Campaigns: what the log records, what it survives, and what the report makes of it.
#![cfg(unix)]

mod common;

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::process::Stdio;

use common::{Run, command, dagp};
use serde_json::{Value, json};
use tempfile::TempDir;

const STORED: &str = include_str!("stored/campaign-1.jsonl");
/// Its optimum is 5.
const CUP: &str = "#.#\n###\n";
const RING: &str = "###\n#.#\n###\n";
/// With the pairwise encoding, this takes far longer than any test.
const HARD: &str = "generate warehouse --columns 20 --rows 40";

/// A folder to run the program in.
struct Desk(TempDir);

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| desk.write(name, text));
        desk
    }

    /// With `count` different small galleries in the folder `in`.
    fn with_cups(count: usize) -> Self {
        let desk = Self::with(&[]);
        for gap in 1..=count {
            let cup = format!("#{}#\n{}\n", ".".repeat(gap), "#".repeat(gap + 2));
            desk.write(&format!("in/é{gap:02}.txt"), cup);
        }
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn start(&self, arguments: &str) -> std::process::Child {
        command(arguments).current_dir(&self.0).spawn().unwrap()
    }

    fn run(&self, arguments: &str) -> Run {
        finish(self.start(arguments))
    }

    /// Runs a campaign into `runs.jsonl`, and returns how many runs it found and added.
    #[track_caller]
    fn bench(&self, arguments: &str) -> [u64; 2] {
        let run = self.run(&format!("bench {arguments} --out runs.jsonl --json"));
        assert_eq!(run.code, 0, "{run:?}");
        ["found", "added"].map(|field| run.json()[field].as_u64().unwrap())
    }

    fn lines(&self, log: &str) -> Vec<Value> {
        parsed(&self.read(log))
    }

    /// The field at `pointer` of each line of `runs.jsonl`.
    fn column(&self, pointer: &str) -> Value {
        self.lines("runs.jsonl").iter().map(|line| line.pointer(pointer).cloned()).collect()
    }

    /// What each line of `log` is a run of, sorted.
    fn identities(&self, log: &str) -> Vec<String> {
        let identity = |line: &Value| fields(line, "/input/sha256 /setting /repeat").to_string();
        let mut all = Vec::from_iter(self.lines(log).iter().map(identity));
        all.sort();
        all
    }
}

fn finish(child: std::process::Child) -> Run {
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    Run { code: output.status.code().unwrap(), stdout, stderr }
}

fn parsed(log: &str) -> Vec<Value> {
    log.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn fields(value: &Value, pointers: &str) -> Value {
    pointers.split(' ').map(|pointer| value.pointer(pointer).expect(pointer).clone()).collect()
}

/// A line of a solved run on the file `name`, with the fields at some pointers changed.
fn line(name: &str, changes: &[(&str, Value)]) -> String {
    let mut line = parsed(STORED).swap_remove(0);
    line["input"] = json!({"path": name, "sha256": format!("hash of {name}")});
    line["result"] =
        json!({"status": "optimal", "dispersion": 5, "upper_bound": 5, "guard_count": 2});
    for (pointer, value) in changes {
        *line.pointer_mut(pointer).unwrap() = value.clone();
    }
    format!("{line}\n")
}

#[test]
fn a_line_has_the_hash_the_settings_and_the_answer_of_solve() {
    let desk = Desk::with(&[("cup.txt", CUP)]);
    assert_eq!(desk.bench("cup.txt --time-limit 30.5 --memory-limit 1.5G"), [0, 1]);
    let (line, solved) = (&desk.lines("runs.jsonl")[0], desk.run("solve cup.txt --json").json());
    let expected = json!([1, env!("CARGO_PKG_VERSION"), 1, "solved",
        {"path": "cup.txt", "sha256": "0a9169cc496fbf6f401d8f587892654a9d5220db5527e3e4f1ac69a5ffdc1154"},
        {"method": "sat", "solver": "varisat", "encoding": "auto", "windows": true, "threads": 1},
        {"seconds": 30.5, "memory_bytes": 3 << 29},
        {"status": "optimal", "dispersion": 5, "upper_bound": 5, "guard_count": 2}]);
    assert_eq!(
        fields(line, "/format /version /repeat /outcome /input /setting /limits /result"),
        expected
    );
    assert_eq!(
        fields(line, "/sizes/vertices /sizes/witnesses /sizes/clauses"),
        fields(&solved, "/vertices /stats/witnesses /stats/clauses")
    );
    let stages = line["stage_seconds"].as_object().unwrap().values().filter_map(Value::as_f64);
    assert!((f64::MIN_POSITIVE..line["wall_seconds"].as_f64().unwrap()).contains(&stages.sum()));
    assert!((1 << 20..1 << 28).contains(&line["peak_memory_bytes"].as_u64().unwrap()));
}

#[test]
fn numbers_stay_exact_through_the_log_and_the_report() {
    let cup = |unit: &dyn Fn(i32) -> String| {
        let ring = [[0, 0], [3, 0], [3, 2], [2, 2], [2, 1], [1, 1], [1, 2], [0, 2]];
        let points = ring.map(|[x, y]| format!("[{}, {}]", unit(x), unit(y)));
        format!("{{\"outer_boundary\": [{}]}}", points.join(","))
    };
    let desk = Desk::with(&[
        ("in/long.json", &cup(&|value| format!("{value}.00000000000000000000{value}"))),
        ("in/thirds.json", &cup(&|value| format!("\"{value}/3\""))),
        ("in/one.txt", "#"),
    ]);
    desk.bench("in");
    let report = |flag: &str| desk.run(&format!("report runs.jsonl --by-file {flag}")).stdout;
    let (json, csv) = (report("--json"), report("--csv"));
    for optimum in ["5.000000000000000000005", "\"5/3\"", "null"] {
        assert!(json.contains(&format!("\"optimum\":{optimum}}}")), "{json}");
    }
    for optimum in [",'5.000000000000000000005,", ",'5/3,", ",unbounded,"] {
        assert!(csv.contains(optimum), "{csv}");
    }
}

#[test]
fn combinations_that_do_not_fit_are_left_out() {
    let desk = Desk::with(&[("cup.txt", CUP)]);
    let run = desk.run(
        "bench cup.txt --out runs.jsonl --method sat,ilp,tree,sat --encoding auto,ladder --no-windows",
    );
    assert!(
        run.stderr.contains("for SAT only") && run.stderr.contains("uses no encoding"),
        "{run:?}"
    );
    assert_eq!(desk.column("/setting/solver"), json!(["varisat", "varisat", "microlp", null]));
    assert_eq!(desk.column("/setting/windows"), json!([false, false, false, null]));
    assert_eq!(desk.column("/result/dispersion"), json!([5, 5, 5, 5]));
    // A default that is spelled out is the same setting.
    assert_eq!(desk.bench("cup.txt --solver varisat,microlp --no-windows"), [2, 0]);

    desk.run("bench cup.txt --out new --method tree --encoding lazy")
        .assert_refused("no combination");
    desk.run("bench cup.txt --out new --memory-limit 1M").assert_refused("least memory limit");
    desk.run("bench cup.txt --out new --memory-limit lots").assert_refused("such as 500M");
    desk.run("bench cup.txt absent.txt --out new").assert_refused("absent.txt");
    if !cfg!(feature = "highs") {
        desk.run("bench cup.txt --out new --solver varisat,highs").assert_refused("has no highs");
    }
    assert!(!desk.path("new").exists());
}

#[test]
fn folders_are_searched_and_a_bad_file_costs_one_line() {
    let desk = Desk::with(&[
        ("b/deep/ring", RING),
        ("a.txt", "#?\n"),
        ("c.txt", CUP),
        ("-dash.txt", "#"),
        ("copy.txt", CUP),
        ("README.md", "Galleries"),
        ("expected.tsv", "a\t3"),
        (".git/config", "##"),
    ]);
    let run = desk.run("bench . --out runs.jsonl --method tree");
    for named in ["README.md", "expected.tsv", ".git", "copy.txt", "a.txt: line 1, column 2"] {
        assert!(run.code == 0 && run.stderr.contains(named), "{named}: {run:?}");
    }
    let paths = json!(["./-dash.txt", "./a.txt", "./b/deep/ring", "./c.txt"]);
    assert_eq!(desk.column("/input/path"), paths);
    assert_eq!(desk.column("/outcome"), json!(["solved", "bad_input", "not_applicable", "solved"]));
    // A log is skipped whatever its name.
    for _ in 0..2 {
        assert_eq!(desk.run("bench . --out b/log --json").json()["runs"], 4);
    }
}

#[test]
fn a_second_call_does_only_what_is_missing() {
    let desk = Desk::with(&[("in/cup.txt", CUP), ("in/ring.txt", RING)]);
    assert_eq!(desk.bench("in"), [0, 2]);
    assert_eq!(desk.bench("in --jobs 2 --time-limit 99 --memory-limit 9G"), [2, 0]);
    fs::rename(desk.path("in/cup.txt"), desk.path("in/mug.txt")).unwrap();
    assert_eq!(desk.bench("in --repeats 3"), [2, 4]);
    desk.write("in/ring.txt", "##");
    assert_eq!(desk.bench("in"), [1, 1]);
}

#[test]
fn a_timeout_is_tried_again_only_with_more_time() {
    let desk = Desk::with(&[("hard", &dagp(HARD).stdout)]);
    let with =
        |seconds: &str| desk.bench(&format!("hard --encoding pairwise --time-limit {seconds}"));
    assert_eq!(["0.1", "0.1", "0.05", "0.2"].map(with), [[0, 1], [1, 0], [1, 0], [0, 1]]);
    assert_eq!(desk.column("/outcome"), json!(["timeout", "timeout"]));
    let report = desk.run("report runs.jsonl --json").json();
    assert_eq!(fields(&report["rows"][0], "/runs /timeout /par2_seconds"), json!([1, 1, 0.4]));
}

#[test]
fn shards_split_the_runs_whatever_the_arguments_and_the_log() {
    let desk = Desk::with_cups(8);
    let options = "--method sat,greedy --repeats 2 --jobs 2";
    desk.bench(&format!("in {options}"));
    let mut together = Vec::new();
    for shard in 0..3 {
        let start = ["in/é07.txt in/é02.txt", "in/é05.txt", "./in/"][shard];
        for inputs in [start, "in/é08.txt in"] {
            desk.run(&format!("bench {inputs} {options} --shard {shard}/3 --out {shard}.jsonl"));
        }
        let own = desk.identities(&format!("{shard}.jsonl"));
        assert!(own.len() >= 4, "{own:?}");
        together.extend(own);
    }
    together.sort();
    assert_eq!((together.len(), together), (32, desk.identities("runs.jsonl")));
    let merged = desk.run("report 0.jsonl 1.jsonl 2.jsonl runs.jsonl 1.jsonl --json").json();
    assert_eq!(fields(&merged, "/rows/0/runs /rows/1/runs /rows/1/files"), json!([16, 16, 8]));
}

#[test]
fn a_log_that_is_cut_anywhere_loses_and_repeats_nothing() {
    let desk = Desk::with_cups(2);
    desk.bench("in");
    let (whole, expected) = (desk.read("runs.jsonl"), desk.identities("runs.jsonl"));
    let ends = Vec::from_iter(whole.match_indices('\n').map(|(end, _)| end));
    for cut in 0..=whole.len() {
        let kept = ends.iter().filter(|&&end| end <= cut).count();
        desk.write("runs.jsonl", &whole.as_bytes()[..cut]);
        let report = dispersive_agp::campaign::Report::read(&[desk.path("runs.jsonl")]).unwrap();
        assert_eq!(report.by_file().len(), kept, "{cut}");

        let in_a_letter = !whole.is_char_boundary(cut);
        if cut < 3 || cut % 97 == 0 || in_a_letter || ends.iter().any(|end| end.abs_diff(cut) < 3) {
            assert_eq!(desk.bench("in"), [kept as u64, 2 - kept as u64], "{cut}");
            assert_eq!(desk.identities("runs.jsonl"), expected, "{cut}");
            assert!(desk.read("runs.jsonl").lines().take(kept).eq(whole.lines().take(kept)));
        }
    }
    desk.write("runs.jsonl", format!("{}\0\0\0", &whole[..=ends[0]]));
    assert_eq!(desk.bench("in"), [1, 1]);
}

#[test]
fn a_file_that_is_not_our_log_is_never_changed() {
    let desk = Desk::with(&[("cup.txt", CUP), ("empty", "")]);
    let ours = line("a", &[]);
    let foreign = [
        ("notes".to_owned(), "line 1"),
        ("\0\0\0".to_owned(), "line 1"),
        (RING.to_owned(), "line 1"),
        (STORED.replace('\n', "\r"), "line 1"),
        (desk.run("solve cup.txt --json").stdout.trim().to_owned(), "not a line of"),
        (line("a", &[("/format", json!(2))]), "format 2"),
        (line("a", &[("/format", json!(3))]), "format 3"),
        (line("a", &[("/format", json!(4))]), "formats up to 3"),
        (format!("{ours}{{\"format\":4,\"ki"), "line 2"),
        (format!("{ours}{}\n{ours}", &STORED[..50]), "line 2"),
        (ours.replace("\"upper_bound\"", "\"bound\""), "upper_bound"),
    ];
    for (text, reason) in foreign {
        desk.write("other", &text);
        desk.run("bench cup.txt --out other").assert_refused(reason);
        desk.run("report other").assert_refused(reason);
        assert_eq!(desk.read("other"), text);
    }
    desk.run("bench cup.txt empty --out ./empty").assert_refused("is an input");
    desk.run("bench cup.txt --out .").assert_refused("not a plain file");
    desk.write("log", &ours);
    desk.write("more.jsonl", &ours);
    desk.run("report log --scatter ./log").assert_refused("is an input");
    desk.run("report --cactus more.jsonl log").assert_refused("name for a log");
    assert_eq!(["empty", "log", "more.jsonl"].map(|name| desk.read(name)), ["", &ours, &ours]);
}

#[test]
fn a_log_of_format_1_stays_readable() {
    let hook = fs::read_to_string("instances/hook.txt").unwrap();
    let desk = Desk::with(&[("runs.jsonl", STORED), ("hook.txt", &hook)]);
    let report = desk.run("report runs.jsonl --json").json();
    let counts =
        |row| fields(row, "/setting/method /solved /timeout /memory /bad_input /not_applicable");
    let rows = Value::from_iter(report["rows"].as_array().unwrap().iter().map(counts));
    assert_eq!(rows, json!([["sat", 2, 1, 1, 1, 0], ["tree", 1, 0, 0, 1, 1]]));
    assert_eq!(desk.bench("hook.txt --method tree"), [1, 0]);
    // As saved by an editor on Windows.
    desk.write("saved.jsonl", format!("\u{feff}{}\r\n", STORED.replace('\n', "\r\n")));
    assert_eq!(desk.run("report saved.jsonl --json").json(), report);
}

#[test]
fn a_log_of_format_2_stays_readable() {
    let three = fs::read_to_string("instances/three.txt").unwrap();
    let desk =
        Desk::with(&[("runs.jsonl", include_str!("stored/campaign-2.jsonl")), ("a", &three)]);
    let report = desk.run("report runs.jsonl --json").json();
    let found = fields(&report, "/model /rows/0/optimal /rows/1/optimal /disagreements");
    assert_eq!(found, json!(["euclidean", 2, 2, []]));
    assert_eq!(desk.bench("a --model euclidean --method sat,ilp"), [2, 0]);
}

#[test]
fn each_distance_is_a_question_of_its_own() {
    let desk = Desk::with(&[("cup.txt", CUP)]);
    let with = |flags: &str| desk.bench(&format!("cup.txt --no-windows {flags}"));
    let flags = ["--distance 5", "--distance 16/3 --method sat,greedy", "--distance 5.0", ""];
    assert_eq!(flags.map(with), [[0, 1], [0, 1], [1, 0], [0, 1]]);
    assert_eq!(desk.column("/format"), json!([3, 3, 1]));
    assert_eq!(desk.column("/outcome"), json!(["solved", "solved", "solved"]));
    assert_eq!(desk.column("/result/status"), json!(["feasible", "infeasible", "optimal"]));

    let run = desk.run("report runs.jsonl --csv");
    assert!(run.code == 0 && run.stderr.contains("differ in their question"), "{run:?}");
    let stats = &desk.run("decide cup.txt --distance 16/3 --no-windows --json").json()["stats"];
    let lines = Vec::from_iter(run.stdout.lines());
    assert!(lines[0].contains(",par2_seconds,median_variables,median_clauses,"));
    let end = format!(",{},{},1,'16/3,0,1", stats["variables"], stats["clauses"]);
    assert!(lines.len() == 4 && lines[3].ends_with(&end), "{lines:?}");
    assert!(desk.run("report runs.jsonl").stdout.contains("1 infeasible"));

    let mut wrong = desk.lines("runs.jsonl").swap_remove(1);
    (wrong["setting"]["distance"], wrong["result"]["upper_bound"]) = (json!(5), json!(5));
    desk.write("wrong", wrong.to_string());
    let run = desk.run("report runs.jsonl wrong");
    assert!(run.code == 1 && run.stderr.contains("calls that infeasible"), "{run:?}");
}

#[test]
fn the_latex_table_escapes_names() {
    let desk =
        Desk::with(&[("log", &line("[a_b&c%#$\\{}^~<--\né日", &[("/wall_seconds", json!(2))]))]);
    assert_eq!(desk.run("report log --by-file --latex out.tex").code, 0);
    let table = desk.read("out.tex");
    let name = concat!(
        r"{[}a\_b\&c\%\#\texttt{\char36}\textbackslash{}\{\}\textasciicircum{}\textasciitilde{}",
        r"\textless{}-{}-?é\textbackslash{}u\{65e5\}"
    );
    let lines = Vec::from_iter(table.lines());
    assert!(
        lines[4].starts_with(&format!("{name} & ")) && lines[4].contains(" & 2.000 & "),
        "{table}"
    );
    assert!(lines[0].starts_with(r"\begin{tabular}{lrrl") && lines[6] == r"\end{tabular}");
    assert_eq!(desk.run("report log --by-file --latex -").stdout, table);
    desk.run("report log --latex log").assert_refused("is an input");
    desk.run("report log --latex x --cactus ./x").assert_refused("a file each");
    desk.run("report log --latex absent/x").assert_refused("no folder");
}

#[test]
fn the_report_has_medians_and_par2_and_plots_them() {
    let timed = |name, seconds: f64, outcome: &str| {
        let changes = [
            ("/wall_seconds", json!(seconds)),
            ("/outcome", json!(outcome)),
            ("/limits/seconds", json!(10)),
        ];
        line(name, &changes)
    };
    let log = [
        timed("a", 1.0, "solved"),
        timed("b", 8.0, "solved"),
        timed("c", 2.0, "solved"),
        timed("d", 5.0, "solved"),
        timed("d", 10.0, "timeout"),
        timed("e", 10.1, "timeout"),
        timed("f", 0.1, "crash"),
        timed("g", 0.1, "memory"),
        timed("h", 9.0, "solved"),
        timed("i", 0.1, "bad_input"),
        timed("j", 0.1, "not_applicable"),
    ];
    let desk = Desk::with(&[("log", &log.concat())]);
    let report = desk.run("report log --json --cactus cactus.svg --scatter scatter.svg").json();
    let row = fields(&report["rows"][0], "/runs /solved /median_seconds /par2_seconds");
    assert_eq!(row, json!([10, 5, 5.0, (25.0 + 3.0 * 20.0) / 8.0]));
    let table = desk.run("report log").stdout;
    assert!(
        table.contains("5.000     10.625") && table.contains("1 crash, 1 bad input"),
        "{table}"
    );

    let shapes = |name: &str| {
        let svg = desk.read(name);
        let series = svg.split("class=\"series\"").nth(1).unwrap().split("</g>").next().unwrap();
        [series.matches("<path").count(), series.matches("\"bound\"").count()]
    };
    // A line and five markers; and five markers and a hollow one.
    assert_eq!(["cactus.svg", "scatter.svg"].map(shapes), [[6, 0], [6, 1]]);

    desk.write("log", log[..4].concat());
    assert_eq!(desk.run("report log --json").json()["rows"][0]["median_seconds"], 3.5);
}

#[test]
fn the_report_fails_where_bounds_cross() {
    let answer = |status: &str, lower: Value, upper: Value, guards: u32| json!({"status": status, "dispersion": lower, "upper_bound": upper, "guard_count": guards});
    let cases = [
        (answer("optimal", json!("10/2"), json!(5.0), 3), 0),
        (answer("optimal", json!(4), json!(4), 2), 1),
        (answer("optimal", json!(6), json!(6), 2), 1),
        (answer("optimal", json!(null), json!(null), 1), 1),
        (answer("optimal", json!(4), json!(null), 2), 1),
        (answer("feasible", json!(3), json!(5), 2), 0),
        (answer("feasible", json!(3), json!("4.99999999999999999999"), 2), 1),
        (answer("feasible", json!(6), json!(null), 2), 1),
        (answer("unknown", json!(null), json!(null), 0), 0),
        (answer("unknown", json!(null), json!(4), 0), 1),
        (json!(null), 0),
    ];
    let desk = Desk::with(&[("one", &line("a", &[]))]);
    for (result, code) in cases {
        // Even a second line for the same run is heard.
        desk.write("two", line("a", &[("/result", result.clone())]));
        let run = desk.run("report one two");
        assert_eq!((run.code, run.stderr.contains("two, line 1")), (code, code == 1), "{result}");
    }
    desk.write("two", line("b", &[("/result", answer("optimal", json!(4), json!(4), 2))]));
    assert_eq!(desk.run("report one two").code, 0);
}

#[test]
fn file_names_stay_text_in_a_spreadsheet() {
    let marked = ["=A1", "+x", "-x.txt", "@x", "\t=x", "007", "1e5", "2024-01-02", "MAR1", "TRUE"];
    let plain = ["maze.map", "a,\"b\"\nc.txt", "10-rooms.txt", "./=x"];
    let log = String::from_iter(marked.iter().chain(&plain).map(|name| line(name, &[])));
    let csv = Desk::with(&[("log", &log)]).run("report log --by-file --csv").stdout;
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    let names = BTreeSet::from_iter(reader.records().map(|row| row.unwrap()[0].to_owned()));
    let expected = marked.map(|name| format!("'{name}")).into_iter().chain(plain.map(String::from));
    assert_eq!(names, expected.collect());
}

#[test]
fn part_of_a_slurm_array_never_takes_over_the_other_shards() {
    use std::os::unix::fs::PermissionsExt;

    // It prints its shard, and makes the log of `bench`.
    let desk =
        Desk::with(&[("fake", "#!/bin/sh\necho \"$3\"\n[ \"$1\" = census ] || : >\"$5\"\n")]);
    fs::set_permissions(desk.path("fake"), fs::Permissions::from_mode(0o755)).unwrap();
    let submit = |command: &str, task: u32, [first, last]: [u32; 2], shards: &str| {
        let mut script = std::process::Command::new("bash");
        script.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/slurm_array.sh"));
        script.args(["out", command, "argument"]).current_dir(&desk.0);
        for (name, value) in
            [("ID", task), ("MIN", first), ("MAX", last), ("COUNT", last - first + 1)]
        {
            script.env(format!("SLURM_ARRAY_TASK_{name}"), value.to_string());
        }
        script.env("DAGP", "./fake").env("SHARDS", shards);
        finish(script.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
    };
    for command in ["bench", "census"] {
        submit(command, 1, [1, 1], "").assert_refused("set SHARDS");
        assert_eq!(submit(command, 2, [1, 4], "").code, 0);
        for [first, last] in [[0, 0], [1, 1], [1, 2], [3, 3]] {
            submit(command, first, [first, last], "").assert_refused("set SHARDS");
        }
        submit(command, 1, [1, 1], "four").assert_refused("is a number");
        assert_eq!(submit(command, 1, [1, 1], "4").code, 0);
    }
    assert_eq!(submit("bench", 1, [1, 4], "").stdout, "1/4\n");
    assert_eq!(submit("bench", 1, [1, 1], "1").stdout, "1/1\n");
    assert_eq!(desk.read("out/census-1-of-4.json"), "1/4\n");
}

/// Limits and signals, which need Linux to enforce the one and to find the processes for the other.
#[cfg(target_os = "linux")]
mod processes {

    use rustix::fs::{FlockOperation, flock};
    use rustix::process::{Pid, Signal, kill_process};

    use super::*;

    const STUCK: &str = "bench a-cup.txt hard z-ring.txt --encoding pairwise --out runs.jsonl";

    /// The arguments of a process, which are empty once it has ended.
    fn arguments(id: u32) -> String {
        fs::read_to_string(format!("/proc/{id}/cmdline")).unwrap_or_default()
    }

    fn child_of(parent: u32) -> Option<u32> {
        fs::read_dir("/proc").unwrap().find_map(|entry| {
            let stat = fs::read_to_string(entry.ok()?.path().join("stat")).ok()?;
            let its_parent = stat.rsplit_once(") ")?.1.split(' ').nth(1)?;
            stat.split(' ').next()?.parse().ok().filter(|_| its_parent == parent.to_string())
        })
    }

    fn send(id: u32, signal: Signal) {
        kill_process(Pid::from_raw(id as i32).unwrap(), signal).unwrap();
    }

    /// A campaign in its second run of three, with that run's supervisor and solver.
    fn stuck(options: &str) -> (Desk, std::process::Child, [u32; 2]) {
        let hard = dagp(HARD).stdout;
        let desk = Desk::with(&[("a-cup.txt", CUP), ("hard", &hard), ("z-ring.txt", RING)]);
        let bench = desk.start(&format!("{STUCK} {options}"));
        let run = common::eventually(|| {
            let supervisor = child_of(bench.id())?;
            let solver = child_of(supervisor)?;
            let arguments = arguments(solver);
            (arguments.contains("\0solve\0") && arguments.ends_with("hard\0"))
                .then_some([supervisor, solver])
        });
        (desk, bench, run)
    }

    fn await_end(ids: [u32; 2]) {
        common::eventually(|| ids.iter().all(|&id| arguments(id).is_empty()).then_some(()));
    }

    #[test]
    fn kill_9_loses_and_repeats_nothing() {
        let desk = Desk::with_cups(10);
        let log = || fs::read_to_string(desk.path("runs.jsonl")).unwrap_or_default();
        for lines in [3, 10, 20] {
            let mut bench = desk.start("bench in --repeats 6 --jobs 2 --out runs.jsonl");
            common::eventually(|| (log().lines().count() >= lines).then_some(()));
            bench.kill().unwrap();
            bench.wait().unwrap();
            // A child that is just being started holds the lock for a moment longer.
            let file = fs::File::open(desk.path("runs.jsonl")).unwrap();
            flock(&file, FlockOperation::LockShared).unwrap();
            flock(&file, FlockOperation::Unlock).unwrap();
        }
        let before = log();
        let [found, added] = desk.bench("in --repeats 6 --jobs 2");
        assert!(found >= 19 && found + added == 60);
        assert!(log().starts_with(&before[..before.rfind('\n').unwrap()]));
        let identities = desk.identities("runs.jsonl");
        assert_eq!((identities.len(), BTreeSet::from_iter(&identities).len()), (60, 60));
    }

    #[test]
    fn runs_die_with_the_campaign_which_alone_has_the_log() {
        let (desk, mut bench, run) = stuck("");
        desk.run(STUCK).assert_refused("another campaign");
        bench.kill().unwrap();
        bench.wait().unwrap();
        await_end(run);
        assert_eq!(desk.bench("a-cup.txt z-ring.txt --encoding pairwise"), [1, 1]);
    }

    #[test]
    fn ctrl_c_records_no_half_run() {
        let (desk, bench, run) = stuck("");
        send(bench.id(), Signal::INT);
        let ended = finish(bench);
        assert!(ended.code == 130 && ended.stdout.contains("2 missing"), "{ended:?}");
        assert_eq!(run.map(arguments), ["", ""]);
        assert_eq!(desk.column("/input/path"), json!(["a-cup.txt"]));
    }

    #[test]
    fn sigterm_to_every_process_records_no_half_run() {
        let (desk, bench, run) = stuck("");
        send(bench.id(), Signal::TERM);
        // The campaign may have ended them already.
        run.iter()
            .for_each(|&id| _ = kill_process(Pid::from_raw(id as i32).unwrap(), Signal::TERM));
        let ended = finish(bench);
        assert!(ended.code == 143 && ended.stdout.contains("2 missing"), "{ended:?}");
        assert_eq!(desk.column("/input/path"), json!(["a-cup.txt"]));
        await_end(run);
    }

    #[test]
    fn a_run_that_is_ended_from_outside_stays_missing() {
        for (victim, signal) in [(0, Signal::KILL), (1, Signal::TERM), (1, Signal::INT)] {
            let (desk, bench, run) = stuck("");
            send(run[victim], signal);
            let ended = finish(bench);
            assert!(ended.code == 2 && ended.stderr.contains("not recorded: hard"), "{ended:?}");
            assert_eq!(desk.column("/input/path"), json!(["a-cup.txt", "z-ring.txt"]));
            await_end(run);
        }
    }

    #[test]
    fn a_crash_or_a_hang_costs_one_line() {
        for (signal, outcome) in [(Signal::ABORT, "crash"), (Signal::STOP, "timeout")] {
            let (desk, bench, [_, solver]) = stuck("--time-limit 3");
            send(solver, signal);
            assert_eq!(finish(bench).code, 0);
            assert_eq!(desk.column("/outcome"), json!(["solved", outcome, "solved"]));
            assert_eq!(desk.column("/result")[1], json!(null));
        }
    }

    #[test]
    fn a_file_that_changes_is_not_recorded_under_its_old_hash() {
        let (desk, bench, [_, solver]) = stuck("");
        desk.write("z-ring.txt", "##");
        send(solver, Signal::ABORT);
        assert!(finish(bench).stderr.contains("has changed"));
        assert_eq!(desk.column("/input/path"), json!(["a-cup.txt", "hard"]));
    }

    #[test]
    fn a_lower_hard_limit_on_memory_is_noted_once_and_recorded() {
        let desk = Desk::with_cups(2);
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", "ulimit -d 524288 && exec \"$0\" bench in --out runs.jsonl"]);
        let output = shell.arg(env!("CARGO_BIN_EXE_dagp")).current_dir(&desk.0).output().unwrap();
        let notes = String::from_utf8_lossy(&output.stderr).matches("lowered to 512M").count();
        assert_eq!((output.status.code(), notes), (Some(0), 1), "{output:?}");
        assert_eq!(desk.column("/outcome"), json!(["solved", "solved"]));
        assert_eq!(desk.column("/limits/memory_bytes"), json!([512 << 20, 512 << 20]));
    }

    #[test]
    fn the_memory_limit_strikes_and_a_higher_one_tries_again() {
        let floor = dagp("generate floor --vertices 60000").stdout;
        let desk = Desk::with(&[("floor", &floor), ("small.txt", CUP)]);
        let with = |size: &str| desk.bench(&format!("floor small.txt --memory-limit {size}"));
        assert_eq!(["16M", "16", "1G"].map(with), [[0, 2], [2, 0], [1, 1]]);
        assert_eq!(desk.column("/outcome"), json!(["memory", "solved", "solved"]));
        let peaks = desk.column("/peak_memory_bytes");
        // Both peaks include the program's code, whose size depends on the build.
        let [small, large] = [1, 2].map(|run| peaks[run].as_u64().unwrap());
        assert!(small + (4 << 20) < large && 16 << 20 < large, "{peaks}");
    }
}
