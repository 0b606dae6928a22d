//! The staircases have the counts that docs/results.md proves.

mod common;

use common::{Shape, dagp, dagp_with_input};
use dispersive_agp::generate::{Blueprint, Stairs};
use dispersive_agp::{Dispersion, Options, tradeoff};

/// A number of guards, and their dispersion.
type Point = (u64, u64);

fn picture(stairs: &Stairs) -> String {
    let mut file = Vec::new();
    Blueprint::new(stairs.clone(), 0).unwrap().write(&mut file).unwrap();
    String::from_utf8(file).unwrap()
}

/// The classic optimum, and the fewest guards at the dispersive one.
fn solved(steps: u64, uneven: bool) -> (u64, Point) {
    let stairs = Stairs::new().steps(steps).uneven(uneven);
    let gallery = Blueprint::new(stairs, 0).unwrap().gallery().unwrap();
    assert!(gallery.info().simple);
    assert_eq!(gallery.vertices().count() as u64, 2 * steps + 6);
    let points = tradeoff(&gallery, &Options::new()).unwrap().points;
    assert!(points.iter().all(|point| point.exact));
    let last = points.last().unwrap();
    let Dispersion::Finite(optimum) = last.dispersion else { panic!("one guard is too few") };
    (points[0].guard_count as u64, (last.guard_count as u64, optimum.numerator() as u64))
}

/// The same, from every set of vertices.
fn brute_force(stairs: &Stairs) -> (u64, Point) {
    let shape = Shape::from_rows(&Vec::from_iter(picture(stairs).lines()));
    let vertices = shape.vertices();
    let chosen = |set: u32| {
        Vec::from_iter((0..vertices.len()).filter(|at| set >> at & 1 == 1).map(|at| vertices[at]))
    };
    let covers = (0..1 << vertices.len()).map(chosen).filter(|guards| shape.covers(guards));
    let points =
        Vec::from_iter(covers.map(|set| (set.len() as u64, shape.dispersion(&set).unwrap())));
    let best = points.iter().min_by_key(|&&(guards, apart)| (std::cmp::Reverse(apart), guards));
    (points.iter().min().unwrap().0, *best.unwrap())
}

#[test]
fn even_steps_take_a_guard_for_every_two() {
    for steps in (3..=13).chain([40, 41]) {
        assert_eq!(solved(steps, false), (2, (steps.div_ceil(2) + 1, 8)), "{steps}");
    }
}

#[test]
fn uneven_steps_take_two_guards_for_every_three() {
    for m in [2, 3, 4, 5, 13] {
        assert_eq!(solved(3 * m + 1, true), (2, (2 * m + 2, 5)), "{m}");
    }
    for steps in [4, 5, 6, 8, 9] {
        assert_eq!(solved(steps, true).0, 2, "{steps}");
    }
}

#[test]
fn few_steps_agree_with_brute_force() {
    for (steps, uneven) in [(1, false), (2, false), (3, false), (1, true), (2, true)] {
        let stairs = Stairs::new().steps(steps).uneven(uneven);
        assert_eq!(solved(steps, uneven), brute_force(&stairs), "{stairs:?}");
    }
}

#[test]
fn the_command_draws_the_family() {
    let three = "..##....\n..##....\n..####..\n..####..\n#.######\n########\n";
    assert_eq!(dagp("generate stairs --steps 3").stdout, three);
    assert_eq!(dagp("generate stairs").stdout, picture(&Stairs::new().steps(6)));
    let drawn = include_str!("../instances/stairs.txt");
    assert_eq!(dagp("generate stairs --steps 7 --uneven").stdout, drawn);
    dagp("generate stairs --steps 0").assert_refused("steps must be at least 1");
    dagp("generate stairs --steps 18446744073709551615").assert_refused("the limit is");
}

#[test]
fn many_steps_are_written_as_rings() {
    let rings = dagp("generate stairs --steps 1000").stdout;
    assert!(!rings.contains('#'));
    assert_eq!(dagp_with_input("info - --json", rings).json()["vertices"], 2006);
}
