//! The verifier in the Euclidean model: degenerate cases, forgeries, and the solver's proofs.

mod common;
#[allow(dead_code, unused_imports, reason = "other tests use the rest of it")]
mod polygon_oracle;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use common::{dagp, dagp_with_input};
use dispersive_agp::{
    Claim, ErrorKind, Fault, Gallery, Model, Number, Options, ReadOptions, Verdict, certify,
    explain, explain_distance, solve, tradeoff, verify, verify_certificate,
};
use polygon_oracle::{Placed, Placement, Polygon, Truth, half_cells, lattice, ratio};
use serde_json::{Value, json};

const FRAME: &[&[[i64; 2]]] =
    &[&[[0, 0], [3, 0], [3, 3], [0, 3]], &[[1, 1], [1, 2], [2, 2], [2, 1]]];
/// Two teeth. Their tips (0, 3) and (4, 3) are twice the root of 8 apart.
const FORK: &[&[[i64; 2]]] = &[&[[0, 3], [1, 0], [3, 0], [4, 3], [2, 1]]];

fn gallery(rings: &[&[[i64; 2]]]) -> Gallery {
    Gallery::from_rings_in(Model::Euclidean, rings.iter().map(|ring| ring.to_vec())).unwrap()
}

fn judge(gallery: &Gallery, result: impl ToString) -> Verdict {
    verify(gallery, &result.to_string().parse().unwrap()).unwrap()
}

/// The kind of the fault, or "valid".
fn kind(gallery: &Gallery, result: impl ToString) -> String {
    let fault = serde_json::to_value(judge(gallery, result).fault).unwrap();
    fault["kind"].as_str().unwrap_or("valid").to_owned()
}

fn with(mut result: Value, changes: Value) -> Value {
    result.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    result
}

fn exact(gallery: &Gallery, guards: Value) -> Option<String> {
    judge(gallery, json!({"guards": guards})).exact.map(|squares| format!("{squares:?}"))
}

fn frame_result() -> Value {
    json!({"format": 2, "model": "euclidean", "status": "optimal", "guards": [[0, 0], [3, 3]],
        "dispersion": 4.47213595499958, "upper_bound": 4.472135954999579, "exact": [5, 5]})
}

#[test]
fn rounded_fields_have_a_tolerance_and_exact_ones_have_none() {
    let frame = gallery(FRAME);
    for (changes, expected) in [
        (json!({}), "valid"),
        (json!({"exact": [20]}), "valid"),
        (json!({"exact": ["5/4", 0, "45/4"]}), "valid"),
        (json!({"exact": [5, "5.000000000000000000000000000000000000000000001"]}), "false_exact"),
        (json!({"exact": []}), "false_exact"),
        (json!({"dispersion": 4.47213595499955}), "valid"),
        (json!({"dispersion": 4.4721359549995}), "understated"),
        (json!({"dispersion": 4.4721359549997}), "too_close"),
        (json!({"dispersion": null}), "too_close"),
        (json!({"upper_bound": 4.4721359549995}), "bound_too_low"),
        (json!({"upper_bound": 4.4721359549997}), "bound_not_met"),
        (json!({"guards": [[0, 0]], "dispersion": null}), "unseen"),
        (json!({"format": 1}), "contradiction"),
        (json!({"model": "orthogonal"}), "contradiction"),
        (json!({"model": null}), "contradiction"),
    ] {
        assert_eq!(kind(&frame, with(frame_result(), changes.clone())), expected, "{changes}");
    }
    assert_eq!(judge(&frame, frame_result()).unchecked, ["status", "upper_bound"]);
    let mut claim: Claim = frame_result().to_string().parse().unwrap();
    for (last, is_met) in [(2, true), (3, false)] {
        claim.at_least = Some(format!("4.47213595499957939281834733746255{last}").parse().unwrap());
        assert_eq!(verify(&frame, &claim).unwrap().is_valid(), is_met);
    }
    for bad in [json!({"exact": [-5]}), json!({"exact": 20}), json!({"model": "round"})] {
        let error = with(frame_result(), bad).to_string().parse::<Claim>().unwrap_err();
        assert!(error.to_string().starts_with("line 1, column"), "{error}");
    }
}

#[test]
fn nothing_passes_a_pinch() {
    // The hole touches the floor, so the path between its two sides goes over it.
    let touching = gallery(&[&[[0, 0], [8, 0], [8, 4], [0, 4]], &[[4, 0], [3, 2], [5, 2]]]);
    assert_eq!(exact(&touching, json!([[0, 0], [8, 0]])).unwrap(), "[4, 13, 13]");
    let sides = json!([{"x": 4, "y": 0, "facing": "+x+y"}, {"x": 4, "y": 0, "wedge": 2}]);
    assert_eq!(exact(&touching, sides).unwrap(), "[4, 5, 5]");
    let error = verify(&touching, &r#"{"guards": [[4, 0]]}"#.parse().unwrap()).unwrap_err();
    assert!(error.to_string().contains(r#""facing": "+x+y" or "-x+y""#), "{error}");
    for guard in [json!({"facing": "+x-y"}), json!({"wedge": 3})] {
        let guard = with(json!({"x": 4, "y": 0}), guard);
        assert_eq!(kind(&touching, json!({"guards": [guard]})), "faces_outside");
    }

    // A tip touches the ceiling of another part, which has no vertex there.
    let parts = gallery(&[&[[0, 0], [2, -2], [4, 0]], &[[2, 0], [3, 2], [1, 2]]]);
    assert_eq!(kind(&parts, json!({"guards": [[2, 0]]})), "unseen");
    assert_eq!(kind(&parts, json!({"guards": [[2, -2]]})), "unseen");
    assert_eq!(kind(&parts, json!({"guards": [[2, 0], [2, -2]], "dispersion": null})), "valid");

    let narrow = gallery(&[&[[0, 0], [9, 1], [9, 2]], &[[0, 0], [9, 3], [9, 4]]]);
    let error = verify(&narrow, &r#"{"guards": [[0, 0]]}"#.parse().unwrap()).unwrap_err();
    assert!(error.to_string().contains(r#"a "wedge" from 1 to 2"#), "{error}");
}

#[test]
fn an_unseen_sliver_is_found_however_thin() {
    // The origin sees along the slanted wall, until that leans back.
    for (lean, is_seen) in [("4", true), (&*format!("4.{}1", "0".repeat(60)), false)] {
        let ring = [["0", "0"], ["4", "0"], ["4", lean], ["2", "2"], ["0", "2"]];
        let ring = ring.map(|point| point.map(|it| Number::parse_long(it).unwrap()));
        let gallery = Gallery::from_rings_in(Model::Euclidean, [ring]).unwrap();
        match judge(&gallery, json!({"guards": [[0, 0]]})).fault {
            Some(fault @ Fault::Unseen { cell, .. }) => {
                let [x, y] = cell.as_point().unwrap();
                assert!(!is_seen && Number::from(2) < x && x < y, "{fault}");
                assert!(fault.to_string().starts_with("no guard sees the point ("), "{fault}");
            }
            fault => assert!(is_seen && fault.is_none(), "{fault:?}"),
        }
    }
}

/// The wedges that see a point, unless it is on a wall or outside: all that straight steps reach.
fn true_watchers(polygon: &Polygon, at: [i128; 2]) -> Option<BTreeSet<usize>> {
    let towards = |to: [i128; 2]| [to[0] - at[0], to[1] - at[1]];
    let product = |one, other| {
        let ([a, b], [c, d]) = (towards(one), towards(other));
        (a * d == b * c).then_some(a * c + b * d)
    };
    if polygon.pieces.iter().any(|&[from, to]| product(from, to).is_some_and(|it| it <= 0)) {
        return None;
    }
    let halves = [1, -1].map(|way| {
        let mut half = polygon.wedges[0];
        (half.previous, half.at, half.next) = ([at[0] - way, at[1]], at, [at[0] + way, at[1]]);
        half
    });
    let (wedges, mut found) = (&polygon.wedges, BTreeSet::new());
    let is_first = |&to: &usize| halves.iter().any(|half| polygon.is_step(half, &wedges[to]));
    let mut open = Vec::from_iter((0..wedges.len()).filter(is_first));
    while let Some(from) = open.pop() {
        found.insert(from);
        let (here, square) = (&wedges[from], product(wedges[from].at, wedges[from].at));
        let is_beyond = |&to: &usize| product(here.at, wedges[to].at) > square;
        let onward = (0..wedges.len()).filter(is_beyond);
        open.extend(onward.filter(|&to| polygon.is_step(here, &wedges[to])));
    }
    found.retain(|&wedge| wedge < polygon.vertices);
    Some(found).filter(|found| !found.is_empty())
}

#[test]
fn watchers_are_those_of_brute_force_even_on_lines_through_vertices() {
    let mut inner = 0;
    for small in (0..25).flat_map(|seed| [half_cells(seed), lattice(seed)]) {
        let tripled = |ring: &Vec<[i128; 2]>| ring.iter().map(|it| it.map(|at| 3 * at)).collect();
        let truth = Truth::of(Polygon::new(small.rings.iter().map(tripled).collect()).unwrap());
        let case = Placed::new(&truth, &Placement::default());
        for at in (0..12).flat_map(|x| (0..10).map(move |y| [x, y])) {
            let expected = true_watchers(&truth.polygon, at);
            let listed = Vec::from_iter(expected.iter().flatten().map(|&index| case.names[index]));
            let result = json!({"status": "infeasible", "watchers": [listed],
                "obstruction": [{"x": at[0], "y": at[1]}]});
            let wanted = if expected.is_some() { "valid" } else { "not_a_place" };
            assert_eq!(kind(&case.gallery, &result), wanted, "{result}\n{case}");
            inner += usize::from(expected.is_some());
        }
    }
    assert!(inner > 1000, "only {inner} points are inside");
}

/// All is true but the argument, which rules out a vertex that is not close to every watcher.
fn fork_explanation() -> Value {
    let pair =
        |one, other, square: f64| json!({"vertices": [one, other], "distance": square.sqrt()});
    let [left, a, b, right, notch] = [[0, 3], [1, 0], [3, 0], [4, 3], [2, 1]];
    json!({"format": 2, "model": "euclidean", "status": "infeasible",
        "upper_bound": 32_f64.sqrt(), "obstruction": [{"x": 0.5, "y": 2}],
        "watchers": [[left, a, b, notch]],
        "too_close": [pair(left, a, 10.0), pair(left, b, 18.0), pair(left, notch, 8.0),
            pair(a, b, 4.0), pair(a, notch, 2.0), pair(b, notch, 2.0)],
        "argument": {"exclusions": [{"vertex": right, "place": 0}], "unseen": 0}})
}

#[test]
fn a_forged_explanation_is_rejected() {
    let (fork, forged) = (gallery(FORK), fork_explanation());
    let honest = with(forged.clone(), json!({"argument": null}));
    let without = |field: &str, index: usize| {
        let mut result = honest.clone();
        let list = result.pointer_mut(field).unwrap().as_array_mut().unwrap();
        list.remove(index);
        result
    };
    let placed = |place| with(honest.clone(), json!({"obstruction": [place]}));
    let mut stretched = honest.clone();
    stretched["too_close"][3]["distance"] = json!(2.0000000000001);
    for (result, expected) in [
        (honest.clone(), "valid"),
        // A pair as far apart as a refused distance is not too close.
        (with(without("/too_close", 1), json!({"upper_bound": 18_f64.sqrt()})), "valid"),
        (forged, "false_explanation"),
        (without("/too_close", 1), "false_explanation"),
        (without("/watchers/0", 2), "false_explanation"),
        (stretched, "false_explanation"),
        (placed(json!({"x": 2, "y": 2})), "not_a_place"),
        (placed(json!({"x": 1, "y": 2})), "not_a_place"),
        (placed(json!({"x": format!("1{}/3", "0".repeat(400)), "y": 2})), "not_a_place"),
        (placed(json!({"x0": 1, "y0": 0, "x1": 2, "y1": 1})), "not_a_place"),
    ] {
        assert_eq!(kind(&fork, &result), expected, "{result}");
    }
}

#[test]
fn a_claim_is_never_judged_in_the_other_model() {
    let (frame, long) = (gallery(FRAME), "1e60");
    let orthogonal = frame.in_model(Model::Orthogonal).unwrap();
    let plain = json!({"guards": [[0, 0], [3, 3]]});
    let first = with(plain.clone(), json!({"format": 1}));
    for (gallery, result) in [(&orthogonal, frame_result()), (&frame, first)] {
        let error = verify(gallery, &result.to_string().parse().unwrap()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Input, "{error}");
    }
    for (changes, expected) in [
        (json!({"dispersion": 6, "exact": true}), "valid"),
        (json!({"dispersion": "6.000000000000000001"}), "too_close"),
        (json!({"guards": [[long, 0]]}), "not_a_vertex"),
        (json!({"dispersion": long}), "too_close"),
        (json!({"upper_bound": long, "obstruction": [{"x": long, "y": 0}]}), "not_a_place"),
    ] {
        assert_eq!(kind(&orthogonal, with(plain.clone(), changes.clone())), expected, "{changes}");
    }
}

#[test]
fn the_program_takes_the_model_from_the_result() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("frame.txt");
    fs::write(&file, "###\n#.#\n###").unwrap();
    let run = |flags: &str, result: &Value| {
        dagp_with_input(&format!("verify {} - --json {flags}", file.display()), result.to_string())
    };
    let plain = json!({"guards": [[0, 0], [3, 3]]});
    for found in [run("", &frame_result()), run("--model euclidean", &plain)] {
        let expected = json!({"format": 2, "model": "euclidean", "exact": [5, 5], "valid": true});
        assert_eq!(with(found.json(), expected), found.json());
        assert_eq!(found.stdout.matches("\"model\"").count(), 1);
    }
    let found = run("", &plain).json();
    assert_eq!((&found["format"], &found["dispersion"]), (&json!(1), &json!(6)));
    assert!(found.get("model").is_none() && found.get("exact").is_none(), "{found}");
    run("--model orthogonal", &frame_result()).assert_refused("contradicts --model orthogonal");
    let first = with(plain, json!({"format": 1}));
    run("--model euclidean", &first).assert_refused("contradicts --model euclidean");
    assert_eq!(run("", &with(first, json!({"model": "euclidean"}))).code, 1);
}

fn assert_proved(gallery: &Gallery, options: &Options, name: impl std::fmt::Display) {
    let folder = tempfile::tempdir().unwrap();
    certify(gallery, options).unwrap().save(&folder).unwrap();
    let verdict = verify_certificate(gallery, &folder).unwrap();
    assert!(verdict.optimal && verdict.unchecked.is_empty(), "{verdict:?}\n{name}");
}

#[test]
fn the_solvers_proofs_are_accepted() {
    let rotated = Placement { matrix: [[3, -4], [4, 3]], norm: 5, ..Placement::default() };
    let long = Placement { scale: ratio(format!("{}/7", "31415926".repeat(6))), ..rotated };
    let seeds = std::env::var("DAGP_SEEDS").unwrap_or("0..40".into());
    let (first, end) = seeds.split_once("..").expect("a range such as 40..500");
    for seed in first.parse::<u64>().unwrap()..end.parse().unwrap() {
        for truth in [half_cells(seed), lattice(seed)].map(Truth::of) {
            let placement = if seed % 8 == 0 { long.clone() } else { Placement::default() };
            let (case, options) = (Placed::new(&truth, &placement), Options::new());
            let accepted = |result: serde_json::Result<String>| {
                let verdict = judge(&case.gallery, result.as_ref().unwrap());
                assert_eq!(verdict.fault, None, "{result:?}\n{case}");
                verdict.unchecked
            };
            assert_proved(&case.gallery, &options.clone().fewest_guards(true), &case);
            accepted(serde_json::to_string(&case.ok(tradeoff(&case.gallery, &options))));
            let found = case.ok(explain(&case.gallery, &options));
            let unchecked = accepted(serde_json::to_string(&found));
            assert!(found.argument.is_none() || !unchecked.contains(&"status"), "{case}");
            // Just past the optimum, and at a distance that other pairs may have exactly.
            let refused = truth.optimum().map(|optimum| case.around(optimum)[1]);
            let longest = truth.optimum().and(truth.lengths.last()).map(|it| case.around(it)[0]);
            for distance in refused.into_iter().chain(longest) {
                let found = case.ok(explain_distance(&case.gallery, distance, &options));
                accepted(serde_json::to_string(&found));
            }
        }
    }
}

/// What users have stored must stay valid, so this folder is never regenerated.
#[test]
fn stored_results_of_format_2_are_accepted_and_their_forgeries_are_not() {
    let run = |result: &str| dagp(&format!("verify {STORED}/hall.wkt {result} --json"));
    const STORED: &str = "tests/stored/results-2";
    for name in ["hall-solve.json", "hall-explain.json", "hall-refused.json", "hall-tradeoff.json"]
    {
        assert_eq!(run(&format!("{STORED}/{name}")).code, 0, "{name}");
    }
    let verdict = run(&format!("{STORED}/hall-certificate")).json();
    assert_eq!((&verdict["optimal"], &verdict["unchecked"]), (&json!(true), &json!([])));

    let (stored, forged) =
        (Path::new(env!("CARGO_MANIFEST_DIR")).join(STORED), tempfile::tempdir());
    let forged = forged.as_ref().unwrap().path();
    for file in fs::read_dir(stored.join("hall-certificate")).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), forged.join(file.file_name())).unwrap();
    }
    let read = |path: &Path| serde_json::from_slice::<Value>(&fs::read(path).unwrap()).unwrap();
    let honest = read(&forged.join("certificate.json"));
    let fault = |result: Value| {
        fs::write(forged.join("certificate.json"), result.to_string()).unwrap();
        run(&forged.display().to_string()).json()["fault"]["kind"].clone()
    };
    // A worse guard set cannot borrow the proof.
    let worse = read(&stored.join("hall-tradeoff.json"))["points"][0].clone();
    let borrowed = json!({"guards": worse["guards"], "dispersion": worse["dispersion"],
        "upper_bound": worse["dispersion"], "exact": null, "least_guards": null});
    assert_eq!(fault(with(honest.clone(), borrowed)), "false_clause");
    let mut moved = honest;
    moved["certificate"]["obstruction"][0] = json!({"x": -1, "y": -1});
    assert_eq!(fault(moved), "not_a_place");
}

#[test]
fn a_certificate_does_not_pass_in_the_other_model() {
    let frame = gallery(FRAME);
    let both = [frame.in_model(Model::Orthogonal).unwrap(), frame];
    for (own, other) in [(&both[0], &both[1]), (&both[1], &both[0])] {
        let folder = tempfile::tempdir().unwrap();
        certify(own, &Options::new()).unwrap().save(&folder).unwrap();
        assert_eq!(verify_certificate(other, &folder).unwrap_err().kind(), ErrorKind::Input);
        // Nor does it help to relabel it, and to leave out what tells the distance.
        let path = folder.path().join("certificate.json");
        let old: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
        let relabelled = json!({"model": other.model(), "status": "optimal",
            "guards": old["guards"], "certificate": old["certificate"]});
        fs::write(path, relabelled.to_string()).unwrap();
        let fault = verify_certificate(other, &folder).unwrap().fault;
        assert!(matches!(fault, Some(Fault::NotAPlace { .. })), "{fault:?}");
    }
}

#[test]
#[ignore = "needs DAGP_CORPUS"]
fn the_smaller_polygons_of_the_corpus_have_certificates_that_are_accepted() {
    let mut reading = ReadOptions::default();
    reading.model = Model::Euclidean;
    let folder = common::corpus_folder().join("general");
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let rows = table.lines().skip(1).map(|row| Vec::from_iter(row.split('\t')));
    let names = Vec::from_iter(
        rows.filter(|row| row[1].parse::<usize>().unwrap() <= 1000).map(|row| row[0]),
    );
    assert!(!names.is_empty());
    for name in names {
        let gallery = Gallery::read_with(folder.join(name), &reading).unwrap();
        // The solver leaves no guard to spare.
        let mut fewer = solve(&gallery, &Options::new()).unwrap().guards;
        fewer.remove(fewer.len() / 2);
        let fault = verify(&gallery, &Claim::new(fewer)).unwrap().fault;
        assert!(matches!(fault, Some(Fault::Unseen { .. })), "{name}");
        assert_proved(&gallery, &Options::new(), name);
    }
}
