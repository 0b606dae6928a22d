//! A formula's polyomino has the distance of its variant as its optimum if brute force satisfies
//! the formula, and one less if not.

mod common;

use common::{PAPER, Rng, TRIANGLE, assignments, brute_force, dagp, dagp_with_input, satisfies};
use dispersive_agp::generate::PlanarFormula;
use dispersive_agp::reduction::{Formula, Reduction, Variant};
use dispersive_agp::{Claim, Dispersion, ErrorKind, Gallery, Options, Status, verify};
use serde_json::json;

fn optimum(reduction: &Reduction, satisfied: bool) -> Option<Dispersion> {
    Some(Dispersion::Finite((reduction.distance() - i64::from(!satisfied)).into()))
}

/// The variants that are made of tiles.
fn tiled(formula: &Formula, order: Option<&[usize]>) -> [Reduction; 2] {
    [(Variant::Five, 5), (Variant::Four, 4)].map(|(variant, distance)| {
        let reduction = Reduction::with_variant(formula, variant, order).unwrap();
        assert_eq!(reduction.distance(), distance);
        reduction
    })
}

#[track_caller]
fn check_tiled(formula: &Formula, satisfiable: bool) {
    for reduction in tiled(formula, None) {
        check(formula, &reduction, satisfiable);
    }
}

fn picture(reduction: &Reduction) -> String {
    let mut file = Vec::new();
    reduction.write_picture(&mut file).unwrap();
    String::from_utf8(file).unwrap()
}

/// Checks the shape as it is read back from its picture, the optimum, and the assignment.
#[track_caller]
fn check(formula: &Formula, reduction: &Reduction, satisfiable: bool) {
    let drawn: Gallery = picture(reduction).parse().unwrap();
    assert_eq!(drawn.rings(), reduction.gallery().rings(), "{formula}");
    let info = drawn.info();
    assert!(info.parts == 1 && info.pinches == 0, "{formula}{info:?}");
    assert!(info.thin || reduction.distance() == 4, "{formula}");

    let answer = reduction.solve(&Options::new()).unwrap();
    assert_eq!(answer.solution.status, Status::Optimal, "{formula}");
    assert_eq!(answer.solution.dispersion, optimum(reduction, satisfiable), "{formula}");
    assert!(verify(&drawn, &Claim::from(&answer.solution)).unwrap().is_valid(), "{formula}");
    assert_eq!(answer.satisfiable, Some(satisfiable), "{formula}");
    let decoded = answer.assignment.map(|values| satisfies(&values, formula));
    assert_eq!(decoded, satisfiable.then_some(true), "{formula}");
}

/// Checks the formula of those monotone clauses over three variables whose bits are in `chosen`.
fn check_three_variables(chosen: u32) -> bool {
    let sets: [&[i32]; 7] = [&[1, 2], &[2, 3], &[1, 3], &[1, 2, 3], &[1], &[2], &[3]];
    let clauses = (0..14).filter(|at| chosen >> at & 1 == 1).map(|at| {
        Vec::from_iter(sets[at / 2].iter().map(|&name| if at % 2 == 0 { name } else { -name }))
    });
    let formula = Formula::new(3, clauses).unwrap();
    let satisfiable = brute_force(&formula);
    check_tiled(&formula, satisfiable);
    satisfiable
}

#[test]
fn all_formulas_over_three_variables_without_unit_clauses() {
    assert_eq!((0..256).filter(|&chosen| !check_three_variables(chosen)).count(), 4);
}

#[test]
fn some_formulas_over_three_variables_with_unit_clauses() {
    let satisfiable = (256..1 << 14).step_by(37).filter(|&at| check_three_variables(at)).count();
    assert!((50..400).contains(&satisfiable), "{satisfiable}");
}

#[test]
#[ignore = "16,128 polyominoes"]
fn all_formulas_over_three_variables_with_unit_clauses() {
    (256..1 << 14).for_each(|chosen| _ = check_three_variables(chosen));
}

/// Whether neither of two clauses fits beside the other, or between two of its neighbouring legs.
fn cross(one: &[usize], other: &[usize]) -> bool {
    let fits = |inner: &[usize], outer: &[usize]| {
        let (first, last) = (inner[0], inner[inner.len() - 1]);
        last <= outer[0] || outer.windows(2).any(|gap| gap[0] <= first && last <= gap[1])
    };
    one != other && !fits(one, other) && !fits(other, one)
}

#[test]
fn random_clauses_in_random_orders_are_refused_only_if_they_cross() {
    let mut outcomes = [0; 2];
    for seed in 0..200 {
        let mut rng = Rng::new(seed);
        let variables = 1 + rng.below(8);
        let mut order = Vec::from_iter(1..=variables);
        rng.shuffle(&mut order);
        let (mut clauses, mut drawn) = (Vec::new(), Vec::<(i32, Vec<usize>)>::new());
        for _ in 0..rng.below(30) {
            let sign = if rng.chance(50) { 1 } else { -1 };
            let length = if rng.chance(5) { 1 } else { 2 + rng.below(2) };
            let mut feet = Vec::from_iter((0..length).map(|_| rng.below(variables)));
            clauses.push(Vec::from_iter(feet.iter().map(|&at| sign * order[at] as i32)));
            feet.sort_unstable();
            feet.dedup();
            let crosses = |(side, other): &(i32, Vec<usize>)| *side == sign && cross(&feet, other);
            if !drawn.iter().any(crosses) {
                drawn.push((sign, feet));
                continue;
            }
            let formula = Formula::new(variables, clauses.clone()).unwrap();
            let message = Reduction::with_order(&formula, &order).unwrap_err().to_string();
            let named = |at: usize| message.contains(&format!("clause {} (", at + 1));
            assert!(named(drawn.len()), "{formula}{message}");
            assert!((0..drawn.len()).any(|at| named(at) && crosses(&drawn[at])), "{message}");
            clauses.pop();
        }
        let formula = Formula::new(variables, clauses).unwrap();
        let satisfiable = brute_force(&formula);
        outcomes[usize::from(satisfiable)] += 1;

        let values = Vec::from_iter((0..variables).map(|_| rng.chance(50)));
        for reduction in tiled(&formula, Some(&order)) {
            check(&formula, &reduction, satisfiable);
            let fixed = reduction.solve_fixed(&values, &Options::new()).unwrap();
            let expected = optimum(&reduction, satisfies(&values, &formula));
            assert_eq!(fixed.dispersion, expected, "{formula}{values:?}");
        }
    }
    assert!(outcomes.iter().all(|&count| count >= 40), "{outcomes:?}");
}

#[test]
fn generated_formulas_are_of_the_kind_asked_for() {
    for seed in 0..96 {
        let family = PlanarFormula::new().variables(3 + seed % 12).deep(seed / 12 % 2 == 1);
        let [no, yes] = [false, true].map(|satisfiable| {
            let formula = family.clone().satisfiable(satisfiable).formula(seed).unwrap();
            assert_eq!(brute_force(&formula), satisfiable, "{formula}");
            assert!(formula.clauses().iter().all(|clause| clause.len() > 1), "{formula}");
            check_tiled(&formula, satisfiable);
            formula
        });
        assert_eq!(no.clauses().iter().filter(|of| !yes.clauses().contains(of)).count(), 1);
    }
    for (deep, satisfiable) in [(false, false), (false, true), (true, false), (true, true)] {
        let family = PlanarFormula::new().variables(120).deep(deep).satisfiable(satisfiable);
        let formula = family.formula(1).unwrap();
        check_tiled(&formula, satisfiable);
    }
}

#[test]
fn the_examples_have_their_known_sizes() {
    for (file, sides, cells, vertices) in
        [(PAPER, [94, 63], 691, 218), (TRIANGLE, [53, 61], 477, 192)]
    {
        let drawn = dagp(&format!("reduce {file}")).stdout;
        assert_eq!([drawn.find('\n').unwrap(), drawn.lines().count()], sides);
        let info = drawn.parse::<Gallery>().unwrap().info();
        assert_eq!((info.cells, info.vertices), (Some(cells), vertices));
        assert_eq!(dagp(&format!("reduce {file} --json")).json()["text"], drawn);
    }
}

#[test]
fn each_assignment_of_the_example_allows_the_distance_only_if_it_satisfies() {
    let formula = Formula::read(PAPER).unwrap();
    for reduction in tiled(&formula, None) {
        for values in assignments(5) {
            let fixed = reduction.solve_fixed(&values, &Options::new()).unwrap();
            let expected = (Status::Optimal, optimum(&reduction, satisfies(&values, &formula)));
            assert_eq!((fixed.status, fixed.dispersion), expected, "{values:?}");
        }
    }
    let run = dagp(&format!("reduce {PAPER} --assignment 0,1,1,1,0"));
    assert!(run.code == 0 && run.stdout.contains("allows dispersion 5"), "{run:?}");
    let fixed = dagp(&format!("reduce {PAPER} --assignment 1,1,1,1,0 --json")).json();
    assert_eq!((&fixed["dispersion"], &fixed["violated_clauses"]), (&json!(4), &json!([4])));
}

#[test]
fn the_assignment_is_read_rightly_wherever_a_guard_stands() {
    for (literal, value) in [(1, true), (-1, false)] {
        for reduction in tiled(&Formula::new(1, [[literal]]).unwrap(), None) {
            let read = reduction.gallery().vertices().filter_map(|vertex| {
                reduction.solve(&Options::new().require([vertex])).unwrap().assignment
            });
            let read = Vec::from_iter(read);
            assert!(read.len() > 4 && read.iter().all(|values| *values == [value]), "{read:?}");
        }
    }
}

#[test]
fn the_variant_four_takes_every_option() {
    let four = |options: &str| dagp(&format!("reduce --variant four {options}"));
    let drawn = four(&format!("{PAPER} --json")).json();
    assert_eq!((&drawn["distance"], &drawn["text"]), (&json!(4), &json!(four(PAPER).stdout)));
    let solved = dagp_with_input("solve - --json", drawn["text"].as_str().unwrap()).json();
    assert_eq!(solved["dispersion"], 4);

    let run = four(&format!("{TRIANGLE} --solve --order 3,1,2"));
    assert_eq!((run.code, &*run.stdout), (1, "Unsatisfiable. The optimum is 3.\n"));
    let fixed = four(&format!("{PAPER} --assignment 1,1,1,1,0 --json")).json();
    assert_eq!((&fixed["dispersion"], &fixed["violated_clauses"]), (&json!(3), &json!([4])));

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("figure.svg");
    assert_eq!(four(&format!("{PAPER} --solve --svg {}", path.display())).code, 0);
    let svg = std::fs::read_to_string(path).unwrap();
    assert!(svg.contains("duplicator") && svg.contains("The optimum is 4."));
}

#[test]
fn solving_prints_an_assignment_or_exits_with_1() {
    let run = dagp_with_input("reduce - --solve --order 3,1,2", "p cnf 3 3\n1 0\n-2 0\n2 3 0\n");
    assert_eq!(
        (run.code, &*run.stdout),
        (0, "Satisfiable. The optimum is 5.\nAssignment: 1,0,1\n")
    );
    let run = dagp(&format!("reduce {TRIANGLE} --solve --json --no-windows"));
    let answer = run.json();
    assert_eq!((run.code, &answer["dispersion"]), (1, &json!(4)));
    assert_eq!((&answer["satisfiable"], &answer["assignment"]), (&json!(false), &json!(null)));

    let large = dagp("generate formula --variables 20000 --unsatisfiable").stdout;
    let run = dagp_with_input("reduce - --solve --json --time-limit 0.01", large);
    assert!(run.code == 3 && run.json()["satisfiable"].is_null(), "{:?}", run.stderr);
}

#[test]
fn the_figure_names_the_kinds_of_gadget_that_occur() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("figure.svg");
    for (file, option) in [(PAPER, ""), (PAPER, "--assignment 0,0,0,0,0"), (TRIANGLE, "--solve")] {
        dagp(&format!("reduce {file} {option} --svg {}", path.display()));
        let svg = std::fs::read_to_string(&path).unwrap();
        assert!(["variable", "clause", "duplicator"].iter().all(|kind| svg.contains(kind)));
        assert_eq!(svg.contains("stub"), file == PAPER);
        assert_eq!(svg.contains("The optimum is 4."), !option.is_empty());
        std::fs::remove_file(&path).unwrap();
    }
    dagp(&format!("reduce {PAPER} --svg {PAPER}")).assert_refused("will not be overwritten");
}

#[test]
fn formulas_without_clauses_are_satisfiable() {
    for variables in 0..4 {
        let formula: Formula = format!("p cnf {variables} 0").parse().unwrap();
        check_tiled(&formula, true);
    }
}

#[test]
fn dimacs_is_read_in_all_its_layouts() {
    let text = "\u{feff}c one\r\n\r\n p  cnf 4\t3\r\n1\r\nc two\r\n +2 0 -3 -3\r\n0 1 2 2 1 0\r\n%\r\n0\r\n";
    let formula: Formula = text.parse().unwrap();
    assert_eq!(formula.to_string(), "p cnf 4 3\n1 2 0\n-3 -3 0\n1 2 2 1 0\n");
    let plain = Formula::new(4, [vec![1, 2], vec![-3]]).unwrap();
    let [formula, plain] = [formula, plain].map(|of| picture(&Reduction::new(&of).unwrap()));
    assert_eq!(formula, plain);
}

#[test]
fn bad_formulas_are_refused_with_the_place() {
    for (text, words) in [
        ("c only this", "lacks the header"),
        ("1 2 0", "line 1, column 1: expected the header"),
        ("c\np cnf 2", "line 2, column 1: expected the header"),
        ("p cnf -2 1", "expected the header"),
        ("p cnf 99999999999 0", "the limit is 500000"),
        ("p cnf 2 2\n1 2 0", "line 1, column 1: the header gives the number of clauses as 2"),
        ("p cnf 2 1\n1 0\n2 0", "as 1, but it is 2"),
        ("p cnf 2 2\n1 2 0\n0", "line 3, column 1: clause 2 is empty"),
        ("p cnf 2 1\n1 -3 0", "line 2, column 3: the literal -3 is out of range"),
        ("p cnf 2 1\n-2147483648 0", "out of range"),
        ("p cnf 2 1\n1 99999999999999999999999 0", "out of range"),
        ("p cnf 2 1\n1 x 0", "line 2, column 3: expected a literal or 0, but found `x`"),
        ("p cnf 2 1\n\n1\n2", "line 3, column 1: the last clause does not end with 0"),
        ("p cnf 2 1\n1\n%\n0", "does not end with 0"),
        ("p cnf 2 1\n1 0\n%\n2 0", "line 4, column 1: text follows"),
        ("p cnf 2 1\np cnf 2 1", "line 2, column 1: a second header"),
        (
            "p cnf 4 3\n1 -2 0\n1 0\n1 2 3 4 0",
            "clause 1 (1 -2) on line 2 mixes positive and negative literals; \
             clause 3 (1 2 3 4) on line 4 has more than three literals",
        ),
        ("p cnf 4 2\n1 3 0\n2 4 0", "clause 1 (1 3) on line 2 and clause 2 (2 4) on line 3 cross"),
    ] {
        dagp_with_input("reduce -", text).assert_refused(words);
    }
    assert!(Formula::new(2, [[1, 0]]).is_err() && Formula::new(2, [[3]]).is_err());
    assert!(Formula::new(2, [[]]).is_err());
}

#[test]
fn bad_options_are_refused() {
    for (options, words) in [
        ("--order 1,2", "lacks variable 3"),
        ("--order 1,2,2", "variable 2 twice"),
        ("--order 0,1,2", "lists 0, but the variables are 1 to 3"),
        ("--assignment 0,1", "each variable: 3, not 2"),
        ("--assignment 0,1,2", "0 or 1"),
        ("--assignment 0,1,1 --solve", "cannot be used with"),
        ("--time-limit 5", "--solve"),
    ] {
        dagp(&format!("reduce {TRIANGLE} {options}")).assert_refused(words);
    }
    dagp("reduce missing.cnf").assert_refused("missing.cnf");
    dagp("generate formula --variables 2 --unsatisfiable").assert_refused("at least 3");
    dagp("generate formula --variables 0").assert_refused("at least 1");
    dagp("generate formula --variables 99999999999").assert_refused("the limit");
    dagp("generate formula --general-position").assert_refused("not for a formula");
}

#[test]
fn a_very_deep_formula_has_a_gallery_but_no_picture() {
    let formula = Formula::new(20_000, (1..=10_000).map(|at| [at, 20_001 - at])).unwrap();
    let reduction = Reduction::new(&formula).unwrap();
    assert_eq!(reduction.gallery().parts(), 1);
    let mut file = Vec::new();
    assert_eq!(reduction.write_picture(&mut file).unwrap_err().kind(), ErrorKind::Limit);
    assert!(file.is_empty());
}
