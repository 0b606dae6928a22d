//! Obstructions against brute force.

mod common;

use common::{Point, Shape, dagp, dagp_with_input, random_shape};
use dispersive_agp::generate::{Blueprint, Warehouse};
use dispersive_agp::{
    Cancel, Explanation, Method, Options, Rectangle, Stage, Status, Vertex, explain,
    explain_distance,
};
use serde_json::json;

fn cells(place: &Rectangle) -> Vec<Point> {
    let [x0, y0, x1, y1] =
        [place.x0, place.y0, place.x1, place.y1].map(|whole| whole.numerator() as i64);
    (x0..x1).flat_map(|x| (y0..y1).map(move |y| [x, y])).collect()
}

/// Whether each list can get a guard, with no two of them `close`.
fn can_see(
    lists: &[Vec<Vertex>],
    guards: &[Vertex],
    close: &impl Fn(Vertex, Vertex) -> bool,
) -> bool {
    let Some(open) = lists.iter().find(|list| !list.iter().any(|vertex| guards.contains(vertex)))
    else {
        return true;
    };
    let mut free = open.iter().filter(|&&vertex| !guards.iter().any(|&guard| close(vertex, guard)));
    free.any(|&vertex| can_see(lists, &[guards, &[vertex]].concat(), close))
}

/// Checks all that an explanation says about guards at least `target` apart.
fn assert_explains(shape: &Shape, explanation: &Explanation, target: u64) {
    let (vertices, watchers) = (shape.vertices(), &explanation.watchers);
    let distances = shape.distances(&vertices);
    let distance =
        |a, b| distances[vertices.binary_search(&a).unwrap()][vertices.binary_search(&b).unwrap()];
    let close = |a, b| a != b && distance(a, b).is_some_and(|distance| distance < target);

    for (place, listed) in explanation.obstruction.iter().zip(watchers) {
        for (cell, &vertex) in cells(place)
            .into_iter()
            .flat_map(|cell| vertices.iter().map(move |vertex| (cell, vertex)))
        {
            assert_eq!(shape.sees(vertex, cell), listed.contains(&vertex), "{place}\n{shape}");
        }
    }
    assert!(explanation.minimal && !can_see(watchers, &[], &close), "\n{shape}");
    for dropped in 0..watchers.len() {
        assert!(
            can_see(&[&watchers[..dropped], &watchers[dropped + 1..]].concat(), &[], &close),
            "\n{shape}"
        );
    }

    let involved: Vec<_> = vertices
        .iter()
        .copied()
        .filter(|vertex| watchers.iter().any(|list| list.contains(vertex)))
        .collect();
    let pairs = involved
        .iter()
        .flat_map(|&a| involved.iter().filter(move |&&b| a < b && close(a, b)))
        .count();
    assert_eq!(explanation.too_close.len(), pairs, "\n{shape}");
    for pair in &explanation.too_close {
        let [a, b] = pair.vertices;
        assert!(
            close(a, b) && distance(a, b) == Some(pair.distance.numerator() as u64),
            "\n{shape}"
        );
    }

    if let Some(argument) = &explanation.argument {
        let mut out = Vec::new();
        for step in &argument.exclusions {
            assert!(
                watchers[step.place]
                    .iter()
                    .all(|watcher| out.contains(watcher) || close(*watcher, step.vertex)),
                "\n{shape}"
            );
            out.push(step.vertex);
        }
        assert!(watchers[argument.unseen].iter().all(|watcher| out.contains(watcher)), "\n{shape}");
    }
}

#[test]
fn the_obstruction_is_real_and_minimal() {
    let mut argued = 0;
    for (shape, windows) in (9000..9500).map(random_shape).zip([true, false].into_iter().cycle()) {
        let (gallery, options) = (shape.gallery(), Options::new().windows(windows));
        let explanation = explain(&gallery, &options).unwrap();
        let Some(best) = shape.optimum() else {
            assert!(explanation.obstruction.is_empty() && explanation.minimal);
            continue;
        };
        assert_explains(&shape, &explanation, best + 1);
        argued += usize::from(explanation.argument.is_some());
        assert_explains(
            &shape,
            &explain_distance(&gallery, best as i64 + 3, &options).unwrap(),
            best + 3,
        );
        assert!(explain_distance(&gallery, best as i64, &options).unwrap().obstruction.is_empty());
    }
    assert!(argued > 100);
}

#[test]
fn aisles_need_cases_and_still_get_a_minimal_obstruction() {
    let floor = (0..=16).flat_map(|x| (0..=10).map(move |y| [x, y]));
    let shape = Shape::new(floor.filter(|[x, y]| x % 4 == 0 || y % 2 == 0));
    let explanation = explain(&shape.gallery(), &Options::new()).unwrap();
    assert_eq!(explanation.argument, None);
    assert_explains(&shape, &explanation, shape.optimum().unwrap() + 1);
}

#[test]
fn every_exact_method_can_be_explained() {
    let shape = Shape::from_rows(&["##.##", "#...#", "#####", "#...#", "##.##"]);
    for options in [
        Options::new().method(Method::Ilp),
        Options::new().direct(true),
        Options::new().method(Method::Tree),
    ] {
        assert_explains(&shape, &explain(&shape.gallery(), &options).unwrap(), 4);
    }
    dagp("explain instances/three.txt --method greedy").assert_refused("proves no optimum");
}

#[test]
fn a_stopped_shrinking_does_not_claim_to_be_minimal() {
    let gallery =
        Blueprint::new(Warehouse::new().columns(4).rows(6), 0).unwrap().gallery().unwrap();
    let cancel = Cancel::new();
    let options = Options::new().cancelled_by(&cancel).on_progress(move |progress| {
        if progress.stage() == Stage::Obstruction {
            cancel.cancel();
        }
    });
    let explanation = explain(&gallery, &options).unwrap();
    assert_eq!((explanation.solution.status, explanation.minimal), (Status::Optimal, false));
    assert!(explanation.solution.stopped && !explanation.obstruction.is_empty());
}

#[test]
fn the_optimum_three_shape_reads_like_the_papers_argument() {
    let run = dagp("explain instances/three.txt");
    assert_eq!(run.code, 0);
    for words in [
        "the cells (1, 2) to (3, 2), is seen only from\n  (1, 2)  (1, 3)  (4, 2)  (4, 3)\n",
        "That leaves no vertex to see",
    ] {
        assert!(run.stdout.contains(words), "{}", run.stdout);
    }
    let json = dagp("explain instances/three.txt --json").json();
    assert_eq!(json["dispersion"], 3);
    assert!(
        json["obstruction"]
            .as_array()
            .unwrap()
            .contains(&json!({"x0": 1, "y0": 2, "x1": 4, "y1": 3}))
    );
}

#[test]
fn decide_explains_a_no_and_unbounded_has_nothing_to_explain() {
    let run = dagp("decide instances/hook.txt --distance 6 --explain");
    assert!(
        run.code == 1 && run.stdout.contains("cannot all be seen by guards at least 6 apart"),
        "{run:?}"
    );
    assert_eq!(dagp("decide instances/hook.txt --distance 5 --explain").code, 0);
    let run = dagp_with_input("explain -", "###");
    assert!(run.code == 0 && run.stdout.contains("nothing to explain"), "{run:?}");
    assert_eq!(dagp_with_input("explain - --json", "###").json()["obstruction"], json!([]));
}
