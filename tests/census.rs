//! The census against known counts, and against the solver.

mod common;

use std::collections::BTreeMap;
use std::num::NonZeroUsize;

use common::{Shape, dagp, polyominoes};
use dispersive_agp::census::{Census, Class, Tally};
use dispersive_agp::{Dispersion, Info, Options, solve};
use serde_json::json;

fn run(census: Census) -> Tally {
    census.run(|_| ()).unwrap()
}

#[test]
fn the_numbers_of_free_polyominoes_are_the_known_ones() {
    let counts: Vec<_> = (1..=12).map(|cells| run(Census::new(cells)).shapes).collect();
    assert_eq!(counts, [1, 1, 2, 5, 12, 35, 108, 369, 1285, 4655, 17073, 63600]);
}

#[test]
fn every_class_has_the_optima_that_the_solver_finds() {
    let is_least_image =
        |shape: &Shape| shape.symmetries().iter().all(|image| image.normalised() >= *shape);
    let solved = |shape: Shape| {
        (shape.gallery().info(), solve(&shape.gallery(), &Options::new()).unwrap().upper_bound)
    };
    let shapes: Vec<(Info, Dispersion)> =
        polyominoes(11).into_iter().filter(is_least_image).map(solved).collect();
    for cells in 1..=11 {
        for class in [
            None,
            Some(Class::Simple),
            Some(Class::Holes),
            Some(Class::Thin),
            Some(Class::TreeShaped),
        ] {
            let fits = |info: &Info| match class {
                None => true,
                Some(Class::Simple) => info.simple,
                Some(Class::Holes) => info.holes > 0,
                Some(Class::Thin) => info.thin,
                Some(_) => info.tree_shaped,
            };
            let mut expected = BTreeMap::new();
            for (_, optimum) in
                shapes.iter().filter(|(info, _)| info.cells == Some(cells as u128) && fits(info))
            {
                *expected.entry(*optimum).or_default() += 1;
            }
            let tally = run(class.into_iter().fold(Census::new(cells), Census::only));
            assert_eq!(tally.optima, expected, "{cells} cells, {class:?}");
            assert!(
                tally
                    .worst
                    .iter()
                    .all(|example| Some(&example.dispersion) == expected.keys().next())
            );
        }
    }
}

#[test]
fn shards_add_up_from_either_numbering_and_threads_change_nothing() {
    let on = |threads| run(Census::new(11).threads(NonZeroUsize::new(threads).unwrap()));
    assert_eq!(on(1), on(5));
    for numbers in [0..3, 1..4] {
        let mut sum = BTreeMap::new();
        for tally in
            numbers.map(|index| run(Census::new(11).shard(format!("{index}/3").parse().unwrap())))
        {
            assert!(tally.shapes > 4000);
            tally
                .optima
                .into_iter()
                .for_each(|(optimum, count)| *sum.entry(optimum).or_default() += count);
        }
        assert_eq!(sum, on(1).optima);
    }
}

/// A thin share of large shapes; the census solves the worst again, and fails if they differ.
#[test]
fn large_shapes_agree_with_the_solver() {
    let tally = run(Census::new(17).shard("4321/12000".parse().unwrap()).keep(300));
    assert!(tally.worst.len() > 100);
}

#[test]
fn the_program_prints_the_distribution_and_draws_the_worst() {
    let tally = dagp("census --cells 8 --json").json();
    assert_eq!(
        (&tally["shapes"], &tally["optima"]),
        (&json!(369), &json!({"4": 23, "5": 103, "6": 91, "7": 35, "8": 7, "inf": 110}))
    );
    assert_eq!(dagp("census --cells 8 --worst 2").stdout.matches("Optimum 4:").count(), 2);
    for (flags, words) in
        [("0", "1 to 24"), ("25", "1 to 24"), ("5 --shard 4/3", "I/N"), ("5 --shard 0/0", "I/N")]
    {
        dagp(&format!("census --cells {flags}")).assert_refused(words);
    }
}
