//! Listing all guard sets, and fixing guards in advance.

mod common;

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use common::{Rng, Shape, dagp, dagp_with_input, random_shape};
use dispersive_agp::{
    Dispersion, Encoding, Method, Number, Options, Solver, Vertex, guard_sets, solve,
};
use serde_json::json;

/// Small shapes, each with all its guard sets that have no redundant guard.
fn shapes() -> impl Iterator<Item = (Shape, Vec<Vec<Vertex>>)> {
    (0..500)
        .map(random_shape)
        .filter(|shape| (6..=12).contains(&shape.vertices().len()))
        .take(40)
        .map(|shape| {
            let vertices = shape.vertices();
            let subset = |bits: usize| -> Vec<_> {
                (0..vertices.len())
                    .filter(|at| bits >> at & 1 == 1)
                    .map(|at| vertices[at])
                    .collect()
            };
            let sees = |&cell| {
                (0..vertices.len())
                    .filter(|&at| shape.sees(vertices[at], cell))
                    .map(|at| 1 << at)
                    .sum::<usize>()
            };
            let cells: Vec<_> = shape.cells.iter().map(sees).collect();
            let covers = |bits: usize| cells.iter().all(|watchers| watchers & bits != 0);
            let needs_all = |bits: usize| {
                (0..vertices.len()).all(|at| bits >> at & 1 == 0 || !covers(bits ^ 1 << at))
            };
            let sets = (0..1 << vertices.len())
                .filter(|&bits| covers(bits) && needs_all(bits))
                .map(subset)
                .collect();
            (shape, sets)
        })
}

#[test]
fn the_list_matches_brute_force() {
    let solvers = Solver::ALL
        .iter()
        .filter(|solver| solver.is_built())
        .map(|&solver| Options::new().solver(solver));
    let settings: Vec<_> = Encoding::ALL
        .iter()
        .map(|&encoding| Options::new().encoding(encoding))
        .chain(solvers)
        .collect();
    for ((shape, sets), options) in shapes().zip(settings.iter().cycle()) {
        for distance in [0, 4, 7, 100] {
            let far_enough = |set: &&Vec<Vertex>| {
                shape.dispersion(set).is_none_or(|least| least >= distance as u64)
            };
            let mut found = BTreeSet::new();
            guard_sets(&shape.gallery(), distance, options, |guards| {
                assert!(
                    found.insert(Vec::from_iter(BTreeSet::from_iter(guards.to_vec()))),
                    "listed twice"
                );
                ControlFlow::Continue(())
            })
            .unwrap();
            assert_eq!(
                found,
                sets.iter().filter(far_enough).cloned().collect(),
                "{options:?} at {distance}\n{shape}"
            );
        }
    }
}

#[test]
fn required_and_forbidden_vertices_match_brute_force() {
    for (seed, (shape, sets)) in (0..).zip(shapes()) {
        let mut vertices = shape.vertices();
        Rng::new(seed).shuffle(&mut vertices);
        let (required, forbidden) = (vertices[0], &vertices[1..3]);
        let allowed = sets.iter().filter(|set| !set.iter().any(|guard| forbidden.contains(guard)));
        let with_required = |set: &Vec<Vertex>| {
            Vec::from_iter(BTreeSet::from_iter(set.iter().copied().chain([required])))
        };
        let best = allowed
            .map(|set| {
                Dispersion::from(
                    shape.dispersion(&with_required(set)).map(|least| Number::from(least as i64)),
                )
            })
            .max();
        for options in [Options::new(), Options::new().windows(false), Options::new().direct(true)]
        {
            let solution =
                solve(&shape.gallery(), &options.require([required]).forbid(forbidden.to_vec()))
                    .unwrap();
            assert_eq!(solution.dispersion, best, "\n{shape}");
            assert!(solution.guards.contains(&required) && shape.covers(&solution.guards));
        }
    }
}

#[test]
fn impossible_demands_are_refused() {
    let gallery = "##".parse().unwrap();
    let refusal = |options: Options| solve(&gallery, &options).unwrap_err().to_string();
    assert!(
        refusal(Options::new().require([Vertex::new(1, 0)])).contains("(1, 0) is not a vertex")
    );
    assert!(
        refusal(Options::new().forbid(gallery.vertices()))
            .contains("no vertex that is allowed sees")
    );
    let fixed = Options::new().require([Vertex::new(0, 0)]);
    assert!(
        refusal(fixed.clone().forbid([Vertex::new(0, 0)])).contains("both required and forbidden")
    );
    assert!(refusal(fixed.clone().method(Method::Tree)).contains("tree"));
}

#[test]
fn the_program_reports_the_cap_only_if_there_are_more() {
    for (limit, count, capped) in [(3, 3, true), (4, 4, false), (9, 4, false)] {
        let run =
            dagp_with_input(&format!("decide - --distance 1 --all --limit {limit} --json"), "##");
        let json = run.json();
        assert_eq!(
            (run.code, json["guard_sets"].as_array().unwrap().len(), &json["capped"]),
            (0, count, &json!(capped))
        );
        assert_eq!((&json["status"], run.stderr.contains("capped")), (&json!("feasible"), capped));
    }
    let none = dagp("decide instances/three.txt --distance 4 --all --json");
    assert_eq!((none.code, &none.json()["guard_sets"]), (1, &json!([])));
    assert!(dagp("decide instances/hook.txt --distance 5 --all").stdout.contains("That is all: "));
    dagp("decide instances/hook.txt --distance 5 --all --method tree")
        .assert_refused("cannot list");
}

#[test]
fn a_list_that_runs_out_of_time_is_still_one_document() {
    let run = dagp(
        "decide instances/museum.txt --distance 1 --all --limit 1000000000 --time-limit 0.5 --json",
    );
    assert_eq!((run.code, &run.json()["stopped"]), (3, &json!(true)));
}
