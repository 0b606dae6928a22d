//! The gadget workbench: the built-in tables, a brute force, damaged gadgets and the command.

mod common;

use std::collections::BTreeSet;

use common::{Point, Rng, Shape, dagp, dagp_with_input, random_shape};
use dispersive_agp::gadget::{Gadget, Lemma, Table};
use dispersive_agp::reduction::SiteLemma;
use dispersive_agp::{Cancel, Dispersion, ErrorKind, Method, Options, Vertex};
use serde_json::json;

fn file(name: &str) -> String {
    let path = format!("{}/instances/gadgets/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap()
}

fn table(text: &str, distance: i64) -> Table {
    let gadget: Gadget = text.parse().unwrap_or_else(|error| panic!("{error}\n{text}"));
    gadget.table(distance, usize::MAX, &Options::new()).unwrap()
}

/// Each row as `fed=best>covers|covers`.
fn summary(text: &str) -> String {
    let rows = table(text, 5).rows.into_iter().map(|row| {
        let best = row.best.finite().map_or("inf".to_owned(), |best| best.to_string());
        let covers = Vec::from_iter(row.covers.iter().map(String::from_iter)).join("|");
        format!("{}={best}>{covers}", String::from_iter(row.fed))
    });
    Vec::from_iter(rows).join(" ")
}

#[test]
fn built_in_gadgets_have_their_tables() {
    let connector = "=4> A=inf>B B=inf>A AB=inf>A|B";
    for (name, rows) in [
        ("variable", "=3> N=5>P P=5>N NP=5>N|P"),
        ("bend", connector),
        ("z", connector),
        ("duplicator", "=4> I=inf>XY X=4> Y=4> IX=inf>XY IY=inf>XY XY=inf>I IXY=inf>I|XY"),
        ("tap", "=4> A=inf>B B=5>A AB=inf>A|B"),
        ("unit", "=4> A=inf>"),
        ("stub", "=inf>A A=inf>A"),
        ("corner", "=inf>AB A=inf>AB B=inf>AB AB=inf>AB"),
    ] {
        assert_eq!(summary(&file(name)), rows, "{name}");
        let table = table(&file(name), 5);
        assert!(table.expectations > 0 && table.broken.is_empty(), "{name}: {:?}", table.broken);
    }
}

#[test]
fn clauses_need_one_input() {
    for name in ["clause2", "clause3", "wide3"] {
        let table = table(&file(name), 5);
        assert_eq!(table.rows[0].best, Dispersion::Finite(4.into()));
        assert!(table.rows[1..].iter().all(|row| row.best >= Dispersion::Finite(5.into())));
        assert!(table.expectations > 0 && table.broken.is_empty(), "{name}");
    }
}

#[test]
fn the_variable_has_two_states() {
    let [on, off] = [[[4, 5], [6, 2]], [[4, 2], [6, 5]]]
        .map(|guards| guards.map(|[x, y]| Vertex::new(x, y)).to_vec());
    let rows = table(&file("variable"), 5)
        .rows
        .into_iter()
        .map(|row| Vec::from_iter(row.guard_sets.into_iter().map(|set| (set.guards, set.covers))));
    let (on, off) = ((on, vec!['P']), (off, vec!['N']));
    let expected = [vec![], vec![on.clone()], vec![off.clone()], vec![off, on]];
    assert_eq!(Vec::from_iter(rows), expected);
}

#[test]
fn ports_in_line_feed_each_other() {
    assert_eq!(summary("A##B"), "=0> A=inf>B B=inf>A AB=inf>A|B");
    assert_eq!(summary("AA"), "=0> A=inf>");
    assert_eq!(summary("#.#\n###"), "=5>");
    assert!(table("A##B", 0).rows[0].guard_sets.is_empty());
}

/// A random shape with up to three ports, each a step outside it.
struct Sample {
    shape: Shape,
    /// The letter, its cell and the way out.
    ports: Vec<(char, Point, Point)>,
}

impl Sample {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::new(seed);
        let cells = random_shape(seed).cells.into_iter().filter(|&[x, y]| x < 5 && y < 4);
        let mut shape = Shape::new(cells.chain([[2, 2]])).translated([2, 2]);
        let inner = Vec::from_iter(shape.cells.iter().copied());
        let mut sides = [[1, 0], [-1, 0], [0, 1], [0, -1]];
        rng.shuffle(&mut sides);
        let mut ports = Vec::new();
        for (letter, out) in ('A'..='C').zip(sides).take(1 + rng.below(3)) {
            let mut cell = inner[rng.below(inner.len())];
            while (1..8).contains(&cell[0]) && (1..7).contains(&cell[1]) {
                cell = [cell[0] + out[0], cell[1] + out[1]];
                shape.cells.insert(cell);
            }
            ports.push((letter, cell, out));
        }
        Self { shape, ports }
    }

    fn picture(&self) -> String {
        let letter = |cell| match self.ports.iter().find(|port| port.1 == cell) {
            Some(port) => port.0,
            None if self.shape.has(cell) => '#',
            None => '.',
        };
        (0..8).rev().flat_map(|y| (0..9).map(move |x| letter([x, y])).chain(['\n'])).collect()
    }

    /// The cell of a port's corridor that is `steps` beyond its letter.
    fn beyond(&self, name: char, steps: i64) -> Point {
        let (_, [x, y], [dx, dy]) = self.ports.iter().find(|port| port.0 == name).unwrap();
        [x + dx * steps, y + dy * steps]
    }
}

/// Visits `chosen` together with each set of `candidates` that are pairwise `apart`.
fn each_spread_set(
    chosen: &mut Vec<usize>,
    candidates: &[usize],
    apart: &dyn Fn(usize, usize) -> bool,
    visit: &mut dyn FnMut(&[usize]),
) {
    visit(chosen);
    for (index, &next) in candidates.iter().enumerate() {
        let rest = candidates[index + 1..].iter().copied().filter(|&other| apart(next, other));
        chosen.push(next);
        each_spread_set(chosen, &Vec::from_iter(rest), apart, visit);
        chosen.pop();
    }
}

#[test]
fn random_gadgets_match_the_definitions() {
    let mut values = BTreeSet::new();
    for seed in 0..400 {
        let (sample, distance) = (Sample::new(seed), 3 + seed as i64 % 5);
        let picture = sample.picture();
        let table = table(&picture, distance);
        let outer = Vec::from_iter(table.ports.iter().map(|&name| sample.beyond(name, 1)));
        let shape = Shape::new(sample.shape.cells.iter().chain(&outer).copied());
        let drawn = sample.shape.vertices();
        let (own, ends): (Vec<_>, Vec<_>) =
            shape.vertices().into_iter().partition(|vertex| drawn.contains(vertex));
        let distances = shape.distances(&own);
        let sight = |vertex| {
            shape
                .cells
                .iter()
                .fold(0, |seen, &cell| seen << 1 | u128::from(shape.sees(vertex, cell)))
        };
        let bit = |name| {
            let cell = sample.beyond(name, 1);
            shape.cells.iter().fold(0, |seen, &other| seen << 1 | u128::from(other == cell))
        };
        let (sights, all) =
            (Vec::from_iter(own.iter().map(|&v| sight(v))), (1 << shape.cells.len()) - 1);
        let seen = |set: &[usize]| set.iter().fold(0, |seen, &guard| seen | sights[guard]);
        let lit = |fed: &[char]| {
            let feeds = |end: &&Vertex| fed.iter().any(|&name| sight(**end) & bit(name) != 0);
            ends.iter().filter(feeds).fold(0, |seen, &end| seen | sight(end))
        };
        let each_set = |least: u64, visit: &mut dyn FnMut(&[usize])| {
            let apart = |a: usize, b: usize| distances[a][b].is_none_or(|apart| apart >= least);
            each_spread_set(&mut Vec::new(), &Vec::from_iter(0..own.len()), &apart, visit);
        };

        assert_eq!(table.rows.len(), 1 << sample.ports.len());
        for row in &table.rows {
            let context = format!("fed {:?} at {distance}\n{picture}", row.fed);
            let outside = lit(&row.fed);
            let best = row.best.finite().map(|best| best.numerator() as u64);
            values.insert(best);
            if best != Some(0) {
                let sees = row.guards.iter().fold(outside, |seen, &guard| seen | sight(guard));
                assert!(sees == all && row.guards.iter().all(|g| own.contains(g)), "{context}");
                assert_eq!(shape.dispersion(&row.guards), best, "{context}");
            }
            if let Some(best) = best {
                each_set(best.max(1) + 1, &mut |set| {
                    assert_ne!(outside | seen(set), all, "{context}")
                });
            }

            let (mut sets, mut together) = (BTreeSet::new(), BTreeSet::new());
            each_set(distance as u64, &mut |set| {
                if outside | seen(set) != all {
                    return;
                }
                let covered = |name: &char| !row.fed.contains(name) || seen(set) & bit(*name) != 0;
                let covers = Vec::from_iter(table.ports.iter().copied().filter(covered));
                let needed = |i: usize| outside | seen(&set[..i]) | seen(&set[i + 1..]) != all;
                if (0..set.len()).all(needed) {
                    sets.insert((Vec::from_iter(set.iter().map(|&i| own[i])), covers.clone()));
                }
                together.insert(covers);
            });
            let listed = row.guard_sets.iter().map(|set| (set.guards.clone(), set.covers.clone()));
            assert_eq!(Vec::from_iter(listed), Vec::from_iter(sets), "{context}");

            let within = |small: &[char], large: &[char]| small.iter().all(|c| large.contains(c));
            let maximal = together
                .iter()
                .filter(|&set| together.iter().all(|other| other == set || !within(set, other)));
            // A port can also be covered by the feed of another in line with it.
            if table
                .ports
                .iter()
                .all(|&a| table.ports.iter().all(|&b| a == b || lit(&[a]) != lit(&[b])))
            {
                assert_eq!(BTreeSet::from_iter(&row.covers), maximal.collect(), "{context}");
            }
        }
    }
    assert!([None, Some(4), Some(5), Some(6)].iter().all(|best| values.contains(best)));
}

fn lemma_holds(name: &str, picture: &str) -> bool {
    let lemma = Lemma::ALL.iter().find(|lemma| lemma.name == name).unwrap();
    lemma.check(&picture.parse().unwrap(), &Options::new()).unwrap().is_empty()
}

#[test]
fn only_a_shift_of_two_makes_a_z_connector() {
    for shift in 1..=6 {
        let z = format!("B\n{}\n{}A", "#".repeat(shift + 1), ".".repeat(shift));
        assert_eq!(lemma_holds("z-connector", &z), shift == 2, "{z}");
    }
    assert!(!lemma_holds("l-connector", &file("corner")));
}

#[test]
fn every_lemma_fails_on_a_damaged_gadget() {
    let roomy_variable = "P\n#\n####\n.#\n####\n#\nN";
    let plain_fork = "..Y\n..#\nI####X";
    let stuck_clause = "##.##\n#...#\n#####\n#...#\n##.##\n#\nA";
    let damaged = [
        ("variable-bound", roomy_variable),
        ("variable-states", roomy_variable),
        ("clause-alone", "###\nA.B"),
        ("clause-fed", stuck_clause),
        ("clause-stretched", "###########\nA....B....C"),
        ("duplicator-copies", plain_fork),
        ("duplicator-no-flip", plain_fork),
        ("l-connector", &file("bend").replace("..#....", "..##...")),
        ("z-connector", "B\n##\n.A"),
        ("four-variable", &file("four/variable").replace(".#...#.", ".#.....")),
        ("four-outputs", &file("four/variable").replace(".#...#.", ".#.#.#.")),
        ("four-clause", &file("four/clause").replace("A##..#C", "A#####C")),
        ("four-duplicator", plain_fork),
        ("four-connector", &file("four/tie")),
        ("four-stub-and-tie", &file("four/bend")),
    ];
    assert!(Lemma::ALL.iter().map(|lemma| lemma.name).eq(damaged.iter().map(|case| case.0)));
    for (name, picture) in damaged {
        assert!(!lemma_holds(name, picture), "{name}");
    }
}

#[test]
fn each_gadget_for_distance_4_is_a_solution_of_its_design() {
    let folder = format!("{}/instances/designs/four", env!("CARGO_MANIFEST_DIR"));
    for name in ["variable", "duplicator", "bend", "clause", "unit", "stub", "tie"] {
        let design = std::fs::read_to_string(format!("{folder}/{name}.txt")).unwrap();
        let gadget = file(&format!("four/{name}"));
        let fills = |(free, cell): (char, char)| free == cell || free == '?' && "#.".contains(cell);
        assert!(design.len() == gadget.len() && design.chars().zip(gadget.chars()).all(fills));
        assert!(table(&gadget, 4).broken.is_empty(), "{name}");
    }
}

#[test]
fn stretching_moves_the_inputs() {
    let lemma = Lemma::ALL.iter().find(|lemma| lemma.name == "clause-stretched").unwrap();
    let (gadgets, wide) = (lemma.gadgets(), file("wide3").parse::<Gadget>().unwrap());
    for (name, gadget) in &gadgets {
        let xs = Vec::from_iter(gadget.ports().map(|(_, cell)| cell.x0.numerator()));
        let spacings = Vec::from_iter(xs.windows(2).map(|pair| pair[1] - pair[0]));
        assert_eq!(*name, format!("clause with spacings {spacings:?}"));
        assert_eq!(gadget.gallery().rings() == wide.gallery().rings(), spacings == [10, 10]);
    }
    assert_eq!(gadgets.len(), 19 + 12 * 12);
}

#[test]
fn each_kind_of_expectation_can_hold_and_break() {
    for (expectation, breaches) in [
        ("none: best = 3", 0),
        ("none: best > 3", 1),
        ("none: best < 7/2", 0),
        ("any: best < 5", 3),
        ("any: best >= 5", 1),
        ("NP: best = unbounded", 1),
        ("N: covers P at 5", 0),
        ("N: covers P at 5.5", 1),
        ("N: covers N at 5", 1),
        ("any: never covers P at 5", 2),
        ("any: never covers P N at 3", 4),
        ("P N: 2 guard sets at 5", 0),
        ("P N: 1 guard set at 5", 1),
        ("P N: 3 guard sets at 5", 1),
        ("any: 0 guard sets at 6", 0),
    ] {
        let table = table(&format!("{}//Expect  {expectation}\n// expected", file("variable")), 2);
        assert_eq!(table.broken.len(), breaches, "{expectation}");
        assert!(table.broken.iter().all(|breach| !breach.guard_sets.is_empty()));
    }
}

#[test]
fn a_distance_beyond_the_gadget_still_lists_single_guards() {
    let rows = table(&file("tap"), 1_000_000).rows;
    assert!(rows[2].guard_sets.is_empty() && !rows[3].guard_sets.is_empty());
    assert!(rows[3].guard_sets.iter().all(|set| set.guards.len() == 1));
}

#[test]
fn an_unproved_answer_is_no_table() {
    let (gadget, cancel) = (file("variable").parse::<Gadget>().unwrap(), Cancel::new());
    cancel.cancel();
    let kind = |options| gadget.table(5, 1, &options).unwrap_err().kind();
    assert_eq!(kind(Options::new().cancelled_by(&cancel)), ErrorKind::Stopped);
    assert_eq!(kind(Options::new().method(Method::Greedy)), ErrorKind::Unsupported);
}

#[test]
fn malformed_files_are_refused_with_their_place() {
    for (text, words) in [
        ("", "no cells"),
        ("// note\n##a", "line 2, column 3: 'a' is not a gadget character"),
        ("##.A", "line 1, column 4: port A has 0 neighbouring cells"),
        ("#A#", "line 1, column 2: port A has 2 neighbouring cells"),
        ("AB\n##", "line 1, column 1: port A has 2"),
        ("#A..#", "port A cannot leave the picture: its corridor would touch the cell (4, 0)"),
        ("..#\n#A.", "would touch the cell (2, 1)"),
        ("#A...\n.....\n....B\n....#", "line 3, column 5: port B cannot leave the picture"),
        ("A.A\n###", "line 1, column 3: port A appears again"),
        ("A.B.C.D.E.F.G.H.I.J.K\n#####################", "column 21: port K is one too many"),
        ("A#\n// expect B: best = 5", "line 2, column 11: the gadget has no port 'B'"),
        ("A#\n// expect A best = 5", "line 2, column 11: an expectation reads"),
        ("A#\n// expect: best = 5", "an expectation reads"),
        ("A#\n// expect", "an expectation reads"),
        ("A#\n// expect A: best is 5", "line 2, column 14: expected a claim"),
        ("A#\n// expect A: covers at 5", "expected a claim"),
        ("A#\n// expect A: covers A", "expected a claim"),
        ("A#\n// expect A: covers A at -1", "cannot be negative"),
        ("A#\n// expect A: best = five", "line 2, column 21"),
        ("A#\n// expect A: two guard sets at 5", "a whole number"),
    ] {
        dagp_with_input("gadget -", text).assert_refused(words);
    }
    dagp("gadget no-such-file.txt").assert_refused("no-such-file.txt");
    dagp("gadget --distance 4").assert_refused("FILE");
}

#[test]
fn the_command_prints_a_table() {
    let run = dagp("gadget instances/gadgets/z.txt --json");
    let document = run.json();
    let rows =
        document["rows"].as_array().unwrap().iter().map(|row| json!([row["fed"], row["best"]]));
    assert_eq!((run.code, &document["format"]), (0, &json!(1)));
    let expected = json!([[[], 4], [["A"], null], [["B"], null], [["A", "B"], null]]);
    assert_eq!(json!(Vec::from_iter(rows)), expected);

    let run = dagp("gadget instances/gadgets/variable.txt --limit 1 --json");
    let capped = |index: usize| run.json()["rows"][index]["capped"].clone();
    assert_eq!([capped(2), capped(3)], [false, true]);
    assert!(run.stderr.contains("--limit"));

    let windows = format!("\u{feff}{}", file("z").replace('\n', "\r\n"));
    assert_eq!(dagp_with_input("gadget - --json", windows).json(), document);
}

#[test]
fn a_broken_expectation_is_drawn() {
    let run = dagp_with_input("gadget -", "// expect none: never covers A B at 5\n##B\n#\nA");
    assert_eq!(run.code, 1);
    assert!(run.stdout.contains("Broken on line 1") && run.stdout.contains("G─"), "{run:?}");
}

#[test]
fn each_case_gets_a_panel() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cases.svg");
    let text = format!("{}// expect A: never covers B at 5", file("z"));
    let run = dagp_with_input(&format!("gadget - --svg {}", path.display()), text);
    assert_eq!(run.code, 1, "{run:?}");
    let svg = std::fs::read_to_string(&path).unwrap();
    for words in ["Fed: none", "Fed: B", "Fed: A B", "Broken with A fed", "port B"] {
        assert!(svg.contains(words), "{words}");
    }
    dagp(&format!("gadget --svg {}", path.display())).assert_refused("FILE");
    dagp(&format!("gadget {0} --svg {0}", path.display())).assert_refused("not be overwritten");
}

#[test]
fn all_lemmas_hold() {
    let run = dagp("gadget");
    assert_eq!(
        (run.code, run.stdout.lines().count()),
        (0, Lemma::ALL.len() + SiteLemma::ALL.len()),
        "{run:?}"
    );
    assert!(run.stdout.lines().all(|line| line.starts_with("holds")));
}

#[test]
fn a_title_is_skipped_and_a_huge_picture_is_refused() {
    let table = |text: &str| common::dagp_with_input("gadget - --json", text);
    let bend = "####B\n#....\n##...\n.A...\n";
    assert_eq!(table(&format!("\nMy bend\n{bend}")).json()["rows"], table(bend).json()["rows"]);
    table(&"#".repeat(1_000_001)).assert_refused("cells in a gadget");
}
