//! The Euclidean model against brute force, on small polygons that are full of degeneracies.
//!
//! `DAGP_SEEDS=150..5000` runs other polygons.

mod common;
mod polygon_oracle;

use std::sync::LazyLock;

use common::Rng;
use dispersive_agp::{
    Claim, Encoding, Gallery, Method, Model, Options, certify, solve, tradeoff, verify,
    verify_certificate,
};
use polygon_oracle::{
    Guards, Length, Placed, Placement, Polygon, Truth, half_cells, lattice, members, nudged, ratio,
};
use rayon::prelude::*;

static TRUTHS: LazyLock<Vec<Truth>> = LazyLock::new(|| {
    let seeds = std::env::var("DAGP_SEEDS").unwrap_or("0..150".into());
    let (first, end) = seeds.split_once("..").expect("a range such as 150..5000");
    let seeds = first.parse::<u64>().unwrap()..end.parse().unwrap();
    seeds.into_par_iter().flat_map_iter(|it| [half_cells(it), lattice(it)]).map(Truth::of).collect()
});

/// Every `step`th polygon. An odd step takes from both families.
fn cases(step: usize) -> impl Iterator<Item = Placed<'static>> {
    TRUTHS.iter().step_by(step).map(|truth| Placed::new(truth, &Placement::default()))
}

fn sum_of_roots(squares: &[i32]) -> Length {
    squares.iter().fold(Length::default(), |sum, &square| sum.plus(&Length::root(square.into())))
}

#[test]
fn the_oracle_gives_known_answers() {
    assert!(sum_of_roots(&[2, 8]).ties_with(&sum_of_roots(&[18])));
    assert!(sum_of_roots(&[10, 11]) > sum_of_roots(&[5, 18]));
    let truth = |rings: &[&[[i128; 2]]]| {
        Truth::of(Polygon::new(rings.iter().map(|ring| ring.to_vec()).collect()).unwrap())
    };
    // Opposite outer corners see the frame, and the path between them bends at the hole.
    let frame = truth(&[&[[0, 0], [3, 0], [3, 3], [0, 3]], &[[1, 1], [1, 2], [2, 2], [2, 1]]]);
    assert_eq!(frame.front(), [(2, Some(&sum_of_roots(&[5, 5])))]);
    // Neither sight nor a path passes through the pinch.
    let bow = truth(&[&[[0, 0], [2, 1], [2, 2]], &[[0, 0], [-2, -1], [-2, -2]]]);
    assert_eq!(bow.front(), [(2, None)]);
    assert!(Polygon::new(vec![vec![[0, 0], [2, 2], [2, 0], [0, 2]]]).is_none());
}

#[test]
fn the_polygons_have_every_degeneracy() {
    let assert_common = |what: &str, has: fn(&Truth) -> bool| {
        let count = TRUTHS.iter().filter(|truth| has(truth)).count();
        assert!(count * 100 >= TRUTHS.len(), "only {count} of {} have {what}", TRUTHS.len());
    };
    assert_common("a pinch", |it| it.polygon.has_pinch());
    assert_common("a pinch within one part", |it| {
        it.polygon.has_pinch() && !it.has_several_parts()
    });
    assert_common("a vertex on a wall", |it| it.polygon.has_touch());
    assert_common("a free hole", |Truth { polygon, .. }| {
        polygon.has_hole() && !polygon.has_pinch() && !polygon.has_touch()
    });
    assert_common("several parts", Truth::has_several_parts);
    assert_common("a tie between different roots", |it| it.has_tie);
    assert_common("a rational optimum", |it| it.optimum().is_some_and(|it| it.whole().is_some()));
    assert_common("an irrational one", |it| it.optimum().is_some_and(|it| it.whole().is_none()));
    assert_common("an unbounded one", |it| it.optimum().is_none());
    assert_common("a trade-off", |it| it.front().len() > 1);
    let names = Vec::from_iter(cases(1).flat_map(|case| case.names));
    assert!(names.iter().any(|name| name.facing.is_some()));
    assert!(names.iter().any(|name| name.wedge.is_some()));
}

#[test]
fn the_optimum_is_that_of_brute_force() {
    cases(1).for_each(|case| _ = case.assert_solved(&Options::new()));
}

#[test]
fn decisions_change_at_the_optimum() {
    cases(1).for_each(|case| case.assert_decided(&Options::new()));
}

#[test]
fn the_fewest_guards_and_the_tradeoff_are_those_of_brute_force() {
    for case in cases(1) {
        let front = case.truth.front();
        let fewest = case.assert_solved(&Options::new().fewest_guards(true));
        let least = front[front.len() - 1].0;
        assert_eq!((fewest.guards.len(), fewest.least_guards), (least, Some(least)), "{case}");
        let mut found = Vec::new();
        for point in case.ok(tradeoff(&case.gallery, &Options::new())).points {
            let dispersion = case.truth.dispersion(case.cover(&point.guards));
            case.assert_rounded(point.dispersion, dispersion);
            assert_eq!((point.exact, point.guards.len()), (true, point.guard_count), "{case}");
            found.push((point.guard_count, dispersion));
        }
        assert_eq!(found, front, "{case}");
    }
}

#[test]
fn every_method_and_encoding_agrees() {
    let ilp = Options::new().method(Method::Ilp);
    let encodings = Encoding::ALL.iter().map(|&encoding| Options::new().encoding(encoding));
    let settings = Vec::from_iter(encodings.chain([ilp.clone()]));
    for case in cases(5) {
        for options in &settings {
            case.assert_solved(options);
            case.assert_solved(&options.clone().windows(false));
            case.assert_decided(options);
        }
    }
    for case in cases(3).filter(|case| case.names.len() <= 12) {
        case.assert_solved(&ilp.clone().direct(true));
    }
}

/// Adds random guards until they cover, and so meets sets that miss only a little.
fn assert_verdicts(case: &Placed, rng: &mut Rng) {
    let mut order = Vec::from_iter(0..case.names.len());
    rng.shuffle(&mut order);
    let mut set: Guards = 0;
    for guard in order {
        set |= 1 << guard;
        let mut claim = Claim::new(Vec::from_iter(members(set).map(|index| case.names[index])));
        let (verdict, covers) = (case.ok(verify(&case.gallery, &claim)), case.truth.covers(set));
        assert_eq!(verdict.is_valid(), covers, "{:?}: {verdict:?}\n{case}", claim.guards);
        case.assert_rounded(verdict.dispersion, case.truth.dispersion(set));
        if covers {
            let demands = case.truth.dispersion(set).map(|length| case.around(length));
            for (demand, is_met) in demands.into_iter().flatten().zip([true, false]) {
                claim.at_least = Some(demand);
                let is_valid = case.ok(verify(&case.gallery, &claim)).is_valid();
                assert_eq!(is_valid, is_met, "{:?} at {demand}\n{case}", claim.guards);
            }
            return;
        }
    }
}

#[test]
fn the_verifier_agrees_on_random_guards() {
    let mut rng = Rng::new(1);
    cases(1).for_each(|case| (0..2).for_each(|_| assert_verdicts(&case, &mut rng)));
}

#[test]
fn a_similarity_changes_nothing_but_the_scale() {
    let plain = Placement::default;
    let rotated = Placement { matrix: [[3, -4], [4, 3]], norm: 5, ..plain() };
    let long = ratio(format!("{}1/{}3", "31415926".repeat(6), "27182818".repeat(6)));
    let far = [ratio(10_i128.pow(24) + 1), ratio("-123456789012345678901/7")];
    let placements = [
        Placement { matrix: [[0, 1], [1, 0]], ..plain() },
        Placement { shift: far.clone(), ..plain() },
        Placement { scale: ratio("1/7"), ..plain() },
        Placement { scale: ratio(10_i128.pow(30)), ..plain() },
        Placement { scale: long.clone(), ..plain() },
        Placement { scale: long, shift: far, ..rotated.clone() },
        rotated,
    ];
    let mut rng = Rng::new(2);
    for (first, placement) in placements.iter().enumerate() {
        for truth in TRUTHS.iter().skip(first).step_by(2 * placements.len() - 1) {
            let case = Placed::new(truth, placement);
            case.assert_solved(&Options::new());
            case.assert_decided(&Options::new());
            assert_verdicts(&case, &mut rng);
        }
    }
}

#[test]
fn a_vertex_moved_by_1e_minus_25_is_noticed() {
    let factor = 10_i128.pow(25);
    let placement = Placement { scale: ratio(factor).recip(), ..Placement::default() };
    let is_near_tie = |pair: &[Length]| &pair[1].bounds()[0] - &pair[0].bounds()[0] < ratio(10);
    let is_quick = |it: &&Truth| it.polygon.wedges.len() <= 11 && it.optimum().is_some();
    let (mut rng, mut near_ties) = (Rng::new(3), 0);
    for plain in TRUTHS.iter().filter(is_quick).take(TRUTHS.len() / 8) {
        let truth = Truth::of(nudged(&plain.polygon, factor, &mut rng));
        near_ties += usize::from(truth.lengths.windows(2).any(is_near_tie));
        let case = Placed::new(&truth, &placement);
        case.assert_solved(&Options::new());
        case.assert_decided(&Options::new());
        assert_verdicts(&case, &mut rng);
    }
    assert!(near_ties >= 5, "only {near_ties} near ties");
}

/// A theorem of *Dispersive Vertex Guarding for Simple and Non-Simple Polygons* (arXiv 2406.05861).
#[test]
fn without_holes_the_optimum_is_twice_the_least_distance_or_more() {
    let mut bounded = 0;
    for case in cases(1).filter(|case| case.truth.polygon.is_simple()) {
        let least = &case.truth.lengths[0];
        if let Some(optimum) = case.measured(&case.ok(solve(&case.gallery, &Options::new()))) {
            assert!(*optimum >= least.plus(least), "{optimum:?} against {least:?}\n{case}");
            bounded += 1;
        }
    }
    assert!(bounded >= 10, "only {bounded} simple polygons need two guards");
}

/// Stars are open rooms, too large for brute force, on which the search turns to local search.
#[test]
fn the_optimum_of_a_star_has_a_certificate() {
    (0..8).into_par_iter().for_each(|seed| {
        let mut rng = Rng::new(seed);
        let tip = |index: i32| {
            let (sine, cosine) = (f64::from(index) * std::f64::consts::TAU / 120.0).sin_cos();
            let radius = rng.between(4000, 10_000) as f64;
            [cosine, sine].map(|it| (radius * it).round() as i64)
        };
        let star = Gallery::from_rings_in(Model::Euclidean, [(0..120).map(tip)]).unwrap();
        let (folder, options) = (tempfile::tempdir().unwrap(), Options::new());
        certify(&star, &options).unwrap().save(&folder).unwrap();
        let verdict = verify_certificate(&star, &folder).unwrap();
        assert!(verdict.optimal && verdict.unchecked.is_empty(), "seed {seed}: {verdict:?}");
        let plain = solve(&star, &options.encoding(Encoding::Pairwise)).unwrap();
        assert_eq!(plain.dispersion, Some(verdict.dispersion), "seed {seed}");
    });
}
