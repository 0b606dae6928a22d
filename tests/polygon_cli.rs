//! The commands on general polygons.

mod common;

use std::fs;

use common::{dagp, dagp_with_input};
use dispersive_agp::Model;
use dispersive_agp::generate::{Blueprint, Cave};
use serde_json::{Value, json};

const COURTYARD: &str = "instances/courtyard.wkt --model euclidean";
/// A cup. The outer tips are furthest apart but miss the middle, so the next best pair is optimal:
/// one of them, and the opposite bottom corner.
const CUP: &str = "#.#\n###";
const CUP_OPTIMUM: &str = "3.6502815398728847 = sqrt(2) + sqrt(5)";

fn said(arguments: &str, input: &str, code: i32) -> String {
    let run = dagp_with_input(&format!("{arguments} --model euclidean"), input);
    assert_eq!(run.code, code, "{run:?}");
    run.stdout
}

#[track_caller]
fn assert_holds(text: &str, words: &str) {
    assert!(text.contains(words), "`{words}` is not in:\n{text}");
}

#[test]
fn a_cave_has_exactly_its_vertices_and_holes() {
    let small = (4..160).map(|vertices| (vertices, vertices % 5 * (vertices / 60)));
    for (vertices, holes) in small.chain([(24, 1), (3000, 0), (3000, 340), (30_000, 100)]) {
        let cave = Cave::new().vertices(vertices).holes(holes);
        let gallery = Blueprint::new(cave, vertices).unwrap().gallery().unwrap();
        let info = gallery.info();
        assert_eq!((info.vertices as u64, info.holes as u64), (vertices, holes));
        assert_eq!((info.parts, info.pinches, info.dropped_points), (1, 0, Some(0)));
        assert_eq!((gallery.model(), info.cells), (Model::Euclidean, None));
    }
}

#[test]
fn impossible_caves_are_refused() {
    dagp("generate cave --vertices 3").assert_refused("at least 4 vertices");
    dagp("generate cave --vertices 23 --holes 1").assert_refused("at least 24 vertices");
    dagp("generate cave --vertices 2000001").assert_refused("the limit is 2000000");
    dagp("generate cave --general-position").assert_refused("slanted walls");
}

#[test]
fn the_text_gives_the_exact_dispersion() {
    let solved = said("solve -", CUP, 0);
    assert_holds(&solved, &format!("Dispersion {CUP_OPTIMUM}, proved optimal."));
    assert_holds(&solved, "│░░░└───┘░░░│");
    assert_holds(&said("decide - --distance 3.6502815398728847", CUP, 0), CUP_OPTIMUM);
    assert_holds(&said("decide - --distance 3.6502815398728848", CUP, 1), "at most about 3.6502");
    assert_holds(&said("tradeoff -", CUP, 0), "rounded down");
    assert!(!said("solve instances/courtyard.wkt", "", 0).contains('░'));
}

#[test]
fn an_explanation_never_speaks_of_the_rounded_optimum_as_a_bound() {
    let explained = said("explain -", CUP, 0);
    assert_holds(&explained, "by guards more than sqrt(2) + sqrt(5) apart.");
    assert_holds(&explained, "A, the point (");

    let huge =
        "POLYGON ((0 0, 3e50 0, 3e50 2e50, 2e50 2e50, 2e50 1e50, 1e50 1e50, 1e50 2e50, 0 2e50))";
    let explained = said("explain -", huge, 0);
    assert_holds(&explained, "0 (rounded down).");
    assert_holds(&explained, "by guards further apart than the optimum.");
}

#[test]
fn every_document_with_a_result_names_the_model() {
    let commands = [
        "solve",
        "solve --time-limit 0",
        "solve --fewest-guards",
        "decide --distance 3",
        "decide --distance 99 --explain",
        "decide --distance 9 --all",
        "explain",
        "tradeoff",
        "crosscheck",
    ];
    for command in commands {
        let document = dagp(&format!("{command} {COURTYARD} --json")).json();
        let found = [&document["format"], &document["model"]];
        assert_eq!(found, [&json!(2), &json!("euclidean")], "{command}: {document}");
    }
    assert_holds(&said("encode - --distance 3", CUP, 0), "p cnf ");
}

#[test]
fn crosscheck_runs_the_methods_that_apply() {
    let document = dagp(&format!("crosscheck {COURTYARD} --json")).json();
    assert_eq!(document["agreement"], "agree", "{document}");
    for row in document["files"][0]["rows"].as_array().unwrap() {
        let applies = !["tree", "greedy"].contains(&row["method"].as_str().unwrap());
        assert_eq!(row["ending"], if applies { "optimal" } else { "not_applicable" }, "{row}");
        assert_eq!(row["exact"].is_array(), applies, "{row}");
    }
}

#[test]
fn crosscheck_measures_a_stored_result_exactly() {
    let stored = tempfile::NamedTempFile::new().unwrap();
    fs::write(&stored, said("solve - --json", CUP, 0)).unwrap();
    let text = said(&format!("crosscheck - --json --against {}", stored.path().display()), CUP, 0);
    let document: Value = serde_json::from_str(&text).unwrap();
    let row = document["files"][0]["rows"].as_array().unwrap().last().unwrap();
    assert_eq!([&row["ending"], &row["exact"]], [&json!("optimal"), &json!([2, 5])]);
}

#[test]
fn what_is_for_the_orthogonal_model_says_so() {
    let commands = ["gadget", "census --cells 3", "reduce instances/formulas/paper.cnf"];
    for command in commands.into_iter().chain(["generate formula"]) {
        let run = dagp(&format!("{command} --model euclidean --json"));
        run.assert_refused("is for the orthogonal model");
        assert_eq!(run.error_kind(), "unsupported");
    }
    assert_eq!(dagp("census --cells 3 --model orthogonal").code, 0);
    dagp("generate cave --model orthogonal").assert_refused("is for the euclidean model");
    assert_eq!(said("generate cave", "", 0), dagp("generate cave").stdout);
}

#[cfg(unix)]
#[test]
fn a_campaign_keeps_to_its_model() {
    let folder = tempfile::tempdir().unwrap();
    let [log, other] = ["log", "other"].map(|name| folder.path().join(name).display().to_string());
    let bench = format!("bench {COURTYARD} --method sat,greedy --out {log} --json");
    assert_eq!(dagp(&bench).json()["outcomes"], json!({"solved": 1, "not_applicable": 1}));
    let whole = fs::read_to_string(&log).unwrap();
    let line: Value = serde_json::from_str(whole.lines().next().unwrap()).unwrap();
    assert_eq!([&line["format"], &line["setting"]["model"]], [&json!(2), &json!("euclidean")]);
    let optimum = &dagp(&format!("solve {COURTYARD} --json")).json()["dispersion"];
    let report = dagp(&format!("report {log} --by-file --json")).json();
    assert_eq!(&report["rows"][0]["file"]["optimum"], optimum);

    let torn = &whole[..whole.len() - 30];
    fs::write(&log, torn).unwrap();
    dagp(&format!("bench instances/three.txt --out {log}")).assert_refused("cannot join");
    assert_eq!(fs::read_to_string(&log).unwrap(), torn);
    assert_eq!(dagp(&bench).json()["added"], 1);
    dagp(&format!("report {log} tests/stored/campaign-1.jsonl")).assert_refused("cannot join");

    for (factor, code) in [(1.0 + 1e-15, 0), (1.0 + 1e-9, 1)] {
        let (mut line, changed) = (line.clone(), json!(optimum.as_f64().unwrap() * factor));
        line["result"]["dispersion"] = changed.clone();
        line["result"]["upper_bound"] = changed;
        fs::write(&other, line.to_string()).unwrap();
        assert_eq!(dagp(&format!("report {log} {other}")).code, code);
    }
}
