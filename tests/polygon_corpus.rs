//! The reference optima of the corpus's general polygons.

mod common;

use std::fs;

use dispersive_agp::{Claim, Gallery, Model, Options, ReadOptions, Status, solve, verify};

/// The table has 12 digits, from a solver that stopped at a relative gap of 10⁻¹².
const TOLERANCE: f64 = 1e-11;

#[test]
#[ignore = "needs DAGP_CORPUS"]
fn every_general_polygon_of_the_corpus_is_solved_to_its_reference_optimum() {
    let folder = common::corpus_folder().join("general");
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let rows = Vec::from_iter(table.lines().skip(1).map(|row| Vec::from_iter(row.split('\t'))));
    assert_eq!(rows.len() + 1, fs::read_dir(&folder).unwrap().count(), "a file has no row");
    let mut reading = ReadOptions::default();
    reading.model = Model::Euclidean;
    let mut misses = Vec::new();
    for row in &rows {
        let (name, listed, optimum) = (row[0], row[1].parse::<usize>().unwrap(), row[2]);
        let gallery = Gallery::read_with(folder.join(name), &reading).unwrap();
        let solution = solve(&gallery, &Options::new()).unwrap_or_else(|it| panic!("{name}: {it}"));
        assert_eq!(solution.status, Status::Optimal, "{name}");
        assert_eq!(solution.dispersion, Some(solution.upper_bound), "{name}");
        // A listed point inside a straight wall is no vertex.
        assert!(solution.vertices <= listed, "{name} has {} vertices", solution.vertices);
        let verdict = verify(&gallery, &Claim::from(&solution)).unwrap();
        assert_eq!((verdict.fault, verdict.dispersion), (None, solution.upper_bound), "{name}");

        let found = solution.upper_bound.finite().map_or(f64::INFINITY, |it| it.to_f64());
        let is_near = |other: f64| found == other || (found / other - 1.0).abs() <= TOLERANCE;
        if let Some(squares) = solution.exact.filter(|_| found.is_finite()) {
            let sum = squares.iter().map(|square| square.to_f64().sqrt()).sum();
            assert!(is_near(sum), "{name}: {found} is not the sum of the roots of {squares:?}");
        } else {
            assert!(found.is_infinite(), "{name} has no exact dispersion");
        }
        if optimum != "?" && !is_near(optimum.parse().unwrap()) {
            let dropped = listed - solution.vertices;
            misses.push(format!("{name}: {found}, not {optimum}; {dropped} points dropped"));
        }
    }
    assert!(rows.iter().any(|row| row[2] != "?"));
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}
