//! `--require` and `--forbid`, the bare instance and solvers' output, as a user meets them.

mod common;

use std::fs;

use common::{Run, dagp, dagp_with_input};
use serde_json::{Value, json};

/// What users have stored must stay valid, so these files are never regenerated.
const STORED: &str = "tests/stored/restricted";
const HOOK: &str = "instances/hook.txt";
const FLAGS: &str = "--require 0,0 --forbid 3,2";
const WITH: &str = "ith (0, 0) required and (3, 2) forbidden";

fn stored(path: &str) -> Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

fn verified(gallery: &str, result: &Value) -> Run {
    dagp_with_input(&format!("verify {gallery} - --json"), result.to_string())
}

#[test]
fn every_answer_names_and_records_its_restrictions() {
    let commands = ["solve", "solve --fewest-guards", "explain", "tradeoff", "decide --distance 2"];
    let more = ["decide --distance 9 --explain", "decide --distance 4 --all"];
    for command in commands.into_iter().chain(more) {
        let text = dagp(&format!("{command} {HOOK} {FLAGS}")).stdout;
        let headline =
            if command.ends_with("all") { text.lines().last() } else { text.lines().next() };
        assert!(headline.unwrap().contains(WITH), "{command}: {text}");
        let result = dagp(&format!("{command} {HOOK} {FLAGS} --require 0,0 --json")).json();
        let verdict = verified(HOOK, &result).json();
        assert_eq!(verdict["valid"], true, "{command}: {verdict}");
        for document in [result, verdict] {
            assert_eq!(document["required"], json!([{"x": 0, "y": 0}]));
            assert_eq!(document["forbidden"], json!([{"x": 3, "y": 2}]));
        }
        let plain = dagp(&format!("{command} {HOOK} --json")).stdout;
        assert!(!plain.contains("required") && !plain.contains("forbidden"));
    }
    for (to, mark) in [("dimacs", "c"), ("lp", "\\")] {
        let text = dagp(&format!("encode {HOOK} --distance 3 --to {to} {FLAGS}")).stdout;
        assert!(text.lines().nth(1).unwrap().contains(WITH), "{text}");
        assert!(text.contains(&format!("{mark} required 0 0\n{mark} forbidden 3 2\n")), "{text}");
    }
    for model in ["--direct", "--distance 3"] {
        let program = dagp(&format!("encode {HOOK} {model} --to lp {FLAGS}")).stdout;
        assert!(
            program.contains(": + g1 >= 1\n") && program.contains(": + g8 <= 0\n"),
            "{program}"
        );
    }
}

#[test]
fn vertices_may_be_negative_or_on_a_pinch() {
    let square = "POLYGON ((-2 -1, 1 -1, 1 1, -2 1, -2 -1))";
    let run =
        dagp_with_input("solve - --require -2,-1 --require -2,1 --forbid=1,-1 --json", square);
    assert_eq!((&run.json()["dispersion"], run.code), (&json!(2), 0));
    let pinch = "###\n#.#\n.##";
    dagp_with_input("solve - --require 1,1", pinch).assert_refused("is on a pinch");
    dagp_with_input("solve - --forbid 9,9", pinch).assert_refused("(9, 9) is not a vertex");
    let both = "explain - --require 1,1,+x-y --require 1,1,-x+y --json";
    assert_eq!(dagp_with_input(both, pinch).code, 0);
}

#[test]
fn a_place_that_only_forbidden_vertices_see_is_a_no() {
    let flags = "--forbid 0,0 --forbid 0,2 --forbid 1,1 --forbid 1,2";
    for command in ["decide --distance 1", "decide --distance 1 --explain", "explain"] {
        let run = dagp(&format!("{command} {HOOK} {flags}"));
        assert!(run.code == 1 && run.stdout.contains("allowed sees the cell (0, 1)"), "{run:?}");
        let result = dagp(&format!("{command} {HOOK} {flags} --json")).json();
        assert_eq!(verified(HOOK, &result).json()["unchecked"], json!([]));
    }
    let run = dagp(&format!("decide {HOOK} --distance 1 --all {flags} --json"));
    assert!(run.code == 1 && run.json()["guard_sets"] == json!([]), "{run:?}");
    dagp(&format!("solve {HOOK} {flags}")).assert_refused("no vertex that is allowed sees");
}

#[test]
fn stored_restricted_files_hold_under_their_restrictions_only() {
    for name in ["hook-explain.json", "hook-certificate"] {
        let run = dagp(&format!("verify {HOOK} {STORED}/{name}"));
        assert!(run.code == 0 && run.stdout.starts_with("Valid with (1, 1) required"), "{run:?}");
    }
    // Its optimum is below the gallery's.
    let run = dagp(&format!("crosscheck {HOOK} --against {STORED}/hook-explain.json --json"));
    let row = run.json()["files"][0]["rows"].as_array().unwrap().last().cloned().unwrap();
    assert_eq!(
        (run.code, &row["ending"], &row["upper_bound"]),
        (0, &json!("feasible"), &json!(null))
    );

    for (key, value, kind) in [
        ("required", json!([]), "not_a_place"),
        ("required", json!([[1, 1], [0, 0]]), "required_missing"),
        ("required", json!([[1, 1], [7, 7]]), "contradiction"),
        ("forbidden", json!([[1, 1]]), "contradiction"),
        ("forbidden", json!([]), "false_explanation"),
    ] {
        let mut forged = stored(&format!("{STORED}/hook-explain.json"));
        forged[key] = value;
        assert_eq!(verified(HOOK, &forged).json()["fault"]["kind"], kind, "{forged}");
    }
    let listed = json!({"guards": [[0, 0], [3, 0]], "forbidden": [[3, 2]], "guard_sets": [[[0, 0], [3, 2]]]});
    assert_eq!(verified(HOOK, &listed).json()["fault"]["fault"]["kind"], "forbidden_guard");
}

/// The middle tip of the comb gives way to a required guard in it, whose weight comes first.
#[test]
fn a_count_may_weigh_a_required_vertex() {
    let mut result = stored("tests/stored/certificate-2/certificate.json");
    let guard = result["guards"][1].clone();
    result["certificate"]["obstruction"].as_array_mut().unwrap().remove(1);
    result["certificate"]["required"] = json!([guard]);
    let mut fault = |format: u32, required: Value| {
        let folder = tempfile::tempdir().unwrap();
        (result["certificate"]["format"], result["required"]) = (json!(format), required);
        fs::write(folder.path().join("certificate.json"), result.to_string()).unwrap();
        let gallery = "tests/stored/certificate-2/gallery.txt";
        let run = dagp(&format!("verify {gallery} {} --json", folder.path().display()));
        (run.code, run.json()["fault"]["kind"].clone())
    };
    assert_eq!(fault(3, json!([guard])), (0, json!(null)));
    assert_eq!(fault(2, json!([guard])), (1, json!("contradiction")));
    assert_eq!(fault(3, json!([])), (1, json!("contradiction")));
    assert_eq!(fault(2, json!([])), (1, json!("not_required")));
}

#[test]
fn the_bare_instance_is_json() {
    let corner = |x, y| json!({"x": x, "y": y});
    let expected = json!({
        "format": 1, "distance": 2, "witnesses": [[0, 1, 2, 3]], "conflicts": [[0, 1], [2, 3]],
        "vertices": [corner(0, 0), corner(0, 1), corner(2, 0), corner(2, 1)],
    });
    assert_eq!(dagp_with_input("encode - --distance 2 --to json", "##").json(), expected);
    let euclidean =
        dagp_with_input("encode - --distance 2 --to json --model euclidean", "##").json();
    assert_eq!((&euclidean["format"], &euclidean["model"]), (&json!(2), &json!("euclidean")));
    dagp(&format!("encode {HOOK} --to json --direct")).assert_refused("--to lp");
    dagp(&format!("encode {HOOK} --to json --distance 2 --encoding clique")).assert_refused("bare");
}

#[test]
fn dimacs_names_the_encoding_that_auto_chose() {
    let aisles = dagp("generate warehouse --columns 6 --rows 8").stdout;
    let formula = |flags: &str| dagp_with_input(&format!("encode - {flags}"), &aisles).stdout;
    for (distance, name) in [(1, "pairwise"), (14, "ladder")] {
        let chosen = formula(&format!("--distance {distance}"));
        assert_eq!(chosen.lines().nth(2).unwrap(), format!("c encoding {name}"));
        assert!(chosen == formula(&format!("--distance {distance} --encoding {name}")));
    }
}

#[test]
fn a_solvers_model_is_verified() {
    let verify =
        |flags: &str, output: &str| dagp_with_input(&format!("verify {HOOK} - {flags}"), output);
    for output in [
        "c a {banner}\nc\ns SATISFIABLE\nv 1 -2 -3 -4\nc between\nv -5 -6 -7 8 9 -10\nv 0\nc done\n",
        "WARNING: something\r\nv 8 1 0\r\ns SATISFIABLE\r\n",
        "SAT\n1 -2 -3 -4 -5 -6 -7 8 0\n",
    ] {
        let run = verify("--json", output);
        assert_eq!((run.code, &run.json()["dispersion"]), (0, &json!(5)), "{run:?}");
        assert_eq!(verify("--distance 6 --json", output).json()["fault"]["kind"], "too_close");
        assert!(verify("", output).stdout.contains("by 2 guards"));
    }
    let blind = verify("--json", "s SATISFIABLE\nv -1 2 -3 -4 -5 -6 -7 -8 0\n");
    assert_eq!((blind.code, &blind.json()["fault"]["kind"]), (1, &json!("unseen")));
    for (output, words) in [
        ("s UNSATISFIABLE\n", "unsatisfiable, so there is no guard set"),
        ("UNSAT\n", "unsatisfiable, so there is no guard set"),
        ("c out of time\ns UNKNOWN\n", "line 2, column 1: the solver's answer is unknown"),
        ("INDET\n", "unknown"),
        ("c only a banner\n", "no `s` or `v` line"),
        ("s SATISFIABLE\n", "gives no model"),
        ("s SATISFIABLE\nv -1 2 -3 -4 -5 -6 -7 8", "cut short"),
        ("s SATISFIABLE\nv -1 2 -3 0", "variable 4 has no value"),
        ("s SATISFIABLE\nv 2 8 -2 0", "line 2, column 7: the model makes variable 2 both"),
        ("s SATISFIABLE\nv 2 8 0\nv 1 0", "after its closing 0"),
        ("s SATISFIABLE\nv 2 8 0\ns UNSATISFIABLE", "contradicts"),
        ("s UNSATISFIABLE\nv 2 8 0", "and yet gives a model"),
        ("s SATISFIABLE\nv 2 x8 0", "`x8` is no literal"),
        ("s SATISFIA", "no answer of a SAT solver"),
        (include_str!("../models/pairwise.cnf"), "this is a formula"),
    ] {
        verify("", output).assert_refused(words);
    }
    assert_eq!(verify("", "SAT\n{\"guards\": [[0, 0], [3, 2]]}").code, 0);
}
