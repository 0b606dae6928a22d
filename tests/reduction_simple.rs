//! A formula's simple polyomino reaches 7 exactly if brute force satisfies the formula.

mod common;

use common::{PAPER, Rng, TRIANGLE, assignments, brute_force, dagp, dagp_with_input, satisfies};
use dispersive_agp::generate::PlanarFormula;
use dispersive_agp::reduction::{Formula, Reduction, SiteLemma, Variant};
use dispersive_agp::{Claim, Dispersion, ErrorKind, Gallery, Options, Solution, Status, verify};
use serde_json::json;

fn simple(formula: &Formula) -> Reduction {
    Reduction::with_variant(formula, Variant::Simple, None).unwrap()
}

/// Whether the solution has guards 7 apart, which the verifier must then accept.
#[track_caller]
fn reaches(solution: &Solution, gallery: &Gallery) -> bool {
    if solution.status == Status::Infeasible {
        return false;
    }
    assert!(solution.dispersion >= Some(Dispersion::Finite(7.into())));
    assert!(verify(gallery, &Claim::from(solution)).unwrap().is_valid());
    true
}

/// Checks the shape, the verdict and the assignment, and returns whether there is one.
#[track_caller]
fn check(formula: &Formula, reduction: &Reduction) -> bool {
    let info = reduction.gallery().info();
    assert!(info.simple && info.cells.is_some(), "{formula}{info:?}");
    assert_eq!((info.parts, info.holes, info.pinches), (1, 0, 0), "{formula}");

    let satisfiable = brute_force(formula);
    let answer = reduction.solve(&Options::new()).unwrap();
    assert_eq!(reaches(&answer.solution, reduction.gallery()), satisfiable, "{formula}");
    assert_eq!((answer.distance, answer.satisfiable), (7, Some(satisfiable)), "{formula}");
    let decoded = answer.assignment.map(|values| satisfies(&values, formula));
    assert_eq!(decoded, satisfiable.then_some(true), "{formula}");
    satisfiable
}

#[test]
fn random_formulas_in_random_orders() {
    let mut outcomes = [0; 2];
    for seed in 0..36 {
        let mut rng = Rng::new(seed);
        let variables = 1 + rng.below(5);
        let mut order = Vec::from_iter(1..=variables);
        rng.shuffle(&mut order);
        let build = |clauses: &[Vec<i32>]| {
            let formula = Formula::new(variables, clauses.to_vec()).unwrap();
            Reduction::with_variant(&formula, Variant::Simple, Some(&order)).map(|it| (formula, it))
        };
        let mut clauses = Vec::new();
        for _ in 0..rng.below(12) {
            let sign = if rng.chance(50) { 1 } else { -1 };
            let length = if rng.chance(15) { 1 } else { 2 + rng.below(3).min(1) };
            clauses.push(Vec::from_iter(
                (0..length).map(|_| sign * order[rng.below(variables)] as i32),
            ));
            if let Err(refusal) = build(&clauses) {
                assert!(refusal.to_string().contains("cross"), "{refusal}");
                clauses.pop();
            }
        }
        let (formula, reduction) = build(&clauses).unwrap();
        outcomes[usize::from(check(&formula, &reduction))] += 1;

        let values = Vec::from_iter((0..variables).map(|_| rng.chance(50)));
        let fixed = reduction.solve_fixed(&values, &Options::new()).unwrap();
        let expected = satisfies(&values, &formula);
        assert_eq!(reaches(&fixed, reduction.gallery()), expected, "{formula}{values:?}");
    }
    assert!(outcomes.iter().all(|&count| count >= 5), "{outcomes:?}");
}

#[test]
fn generated_formulas_of_both_kinds() {
    for seed in 0..6 {
        let family = PlanarFormula::new().variables(3 + seed % 3).deep(seed % 2 == 1);
        for satisfiable in [false, true] {
            let formula = family.clone().satisfiable(satisfiable).formula(seed).unwrap();
            assert_eq!(check(&formula, &simple(&formula)), satisfiable, "{formula}");
        }
    }
}

#[test]
fn empty_unused_and_disconnected_formulas() {
    for (text, satisfiable) in [
        ("p cnf 0 0", true),
        ("p cnf 3 0", true),
        ("p cnf 1 1\n-1 0", true),
        ("p cnf 1 2\n1 0\n-1 0", false),
        ("p cnf 5 2\n1 2 0\n-4 -5 0", true),
        ("p cnf 5 4\n1 2 0\n-4 -5 0\n4 0\n5 0", false),
    ] {
        let formula = text.parse().unwrap();
        assert_eq!(check(&formula, &simple(&formula)), satisfiable, "{text}");
    }
}

#[test]
fn a_clause_of_each_sign_under_each_assignment() {
    let formula = Formula::new(3, [[1, 2, 3], [-1, -2, -3]]).unwrap();
    let reduction = simple(&formula);
    for values in assignments(3) {
        let fixed = reduction.solve_fixed(&values, &Options::new()).unwrap();
        assert_eq!(
            reaches(&fixed, reduction.gallery()),
            satisfies(&values, &formula),
            "{values:?}"
        );
    }
}

#[test]
fn the_sites_work_at_7_and_at_no_distance_beside_it() {
    let fails = |lemma: &SiteLemma, distance: i64| {
        lemma.cases().iter().any(|case| !case.holds(distance, &Options::new()).unwrap())
    };
    for lemma in SiteLemma::ALL {
        assert!(!fails(lemma, 7) && fails(lemma, 6), "{}", lemma.name);
    }
    assert!(SiteLemma::ALL.iter().any(|lemma| fails(lemma, 8)));
    assert!(SiteLemma::ALL.iter().map(|lemma| lemma.cases().len()).eq([4, 36, 16, 4]));
}

#[test]
fn every_format_has_the_same_polyomino() {
    let text = "p cnf 2 2\n1 2 0\n-1 0";
    let reduction = simple(&text.parse().unwrap());
    for (option, kind) in [("", "wkt"), ("--to picture", "picture"), ("--to pol", "pol")] {
        let document =
            dagp_with_input(&format!("reduce - --variant simple --json {option}"), text).json();
        assert_eq!((&document["kind"], &document["distance"]), (&json!(kind), &json!(7)));
        let read: Gallery = document["text"].as_str().unwrap().parse().unwrap();
        assert!(read.vertices().eq(reduction.gallery().vertices()), "{kind}");
    }
    let [drawn, rings] = ["", "--to wkt"].map(|to| dagp(&format!("reduce {PAPER} {to}")).stdout);
    let [drawn, rings] = [drawn, rings].map(|text| text.parse::<Gallery>().unwrap());
    assert!(drawn.vertices().eq(rings.vertices()));
    dagp(&format!("reduce {PAPER} --to wkt --solve")).assert_refused("cannot be used with");
}

#[test]
fn the_program_says_only_what_it_decided() {
    let run = dagp(&format!("reduce {TRIANGLE} --variant simple --solve"));
    assert_eq!((run.code, &*run.stdout), (1, "Unsatisfiable. The optimum is at most 6.\n"));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("figure.svg");
    let run =
        dagp(&format!("reduce {PAPER} --variant simple --solve --json --svg {}", path.display()));
    let answer = run.json();
    assert_eq!(
        (run.code, &answer["status"], &answer["distance"]),
        (0, &json!("feasible"), &json!(7))
    );
    let svg = std::fs::read_to_string(&path).unwrap();
    assert!(["variable", "clause", "duplicator"].iter().all(|kind| svg.contains(kind)));
    for (values, words) in
        [("0,1,1,1,0", "allows dispersion 7 or more"), ("1,1,1,1,0", "does not allow dispersion 7")]
    {
        let run = dagp(&format!("reduce {PAPER} --variant simple --assignment {values}"));
        assert!(run.code == 0 && run.stdout.contains(words), "{run:?}");
    }
}

#[test]
fn large_formulas_lose_their_picture_and_then_are_refused() {
    let nested = |depth: i32| {
        Formula::new(2 * depth as usize, (1..=depth).map(|at| [at, 2 * depth + 1 - at])).unwrap()
    };
    let mut file = Vec::new();
    assert_eq!(simple(&nested(30)).write_picture(&mut file).unwrap_err().kind(), ErrorKind::Limit);
    assert!(file.is_empty());
    let refusal = Reduction::with_variant(&nested(1000), Variant::Simple, None).unwrap_err();
    assert!(refusal.kind() == ErrorKind::Limit && refusal.to_string().contains("sites"));
}
