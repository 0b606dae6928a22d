//! Explanations of a gadget's cases, against its table and the definitions.

mod common;

use common::{Point, Shape, dagp, dagp_with_input};
use dispersive_agp::gadget::Gadget;
use dispersive_agp::{Dispersion, Explanation, Number, Options, Rectangle, Status, Vertex};
use serde_json::json;

const Z: &str = "B..\n###\n..A\n";

fn pictures() -> Vec<String> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/instances/gadgets");
    let names = ["variable", "unit", "clause2", "clause3", "duplicator", "bend", "z", "corner"];
    let files = names.map(|name| std::fs::read_to_string(format!("{folder}/{name}.txt")).unwrap());
    let odd = ["A##B", "A##A", "#.#\n###", "..#..\nA###A\n..#..", ".#.##\nA##.#\n..###"];
    files.into_iter().chain(odd.map(String::from)).collect()
}

fn cells(block: &Rectangle) -> Vec<Point> {
    let [x0, y0, x1, y1] = [block.x0, block.y0, block.x1, block.y1].map(|at| at.numerator() as _);
    (x0..x1).flat_map(|x| (y0..y1).map(move |y| [x, y])).collect()
}

fn shape(text: &str) -> Shape {
    let rows = text.lines().filter(|line| !line.starts_with("//") && !line.is_empty());
    let rows = Vec::from_iter(rows.map(|row| row.replace(char::is_uppercase, "#")));
    Shape::from_rows(&Vec::from_iter(rows.iter().map(String::as_str)))
}

/// Whether each list has a vertex, with all of them and the `chosen` at least `distance` apart.
fn can_watch(shape: &Shape, lists: &[Vec<Vertex>], chosen: &[Vertex], distance: u64) -> bool {
    let Some((first, rest)) = lists.split_first() else { return true };
    if first.iter().any(|vertex| chosen.contains(vertex)) {
        return can_watch(shape, rest, chosen, distance);
    }
    first.iter().map(|&vertex| [chosen, &[vertex]].concat()).any(|more| {
        shape.dispersion(&more).is_none_or(|apart| apart >= distance)
            && can_watch(shape, rest, &more, distance)
    })
}

/// The places are the gadget's own and unlit, have just those watchers, and rule out `distance`.
fn assert_obstructs(text: &str, fed: &[char], why: &Explanation, distance: u64) {
    let (gadget, shape) = (text.parse::<Gadget>().unwrap(), shape(text));
    let lit = Vec::from_iter(gadget.lit_by(fed).iter().flat_map(cells));
    let ports = Vec::from_iter(gadget.ports().flat_map(|port| cells(&port.1)));
    let mut inner = shape.clone();
    inner.cells.retain(|cell| !ports.contains(cell));
    // The outer corners of a port are those that touch no other cell.
    let touches = |vertex: &Vertex, &[x, y]: &Point| {
        let [dx, dy] = [vertex.x.numerator() - x as i128, vertex.y.numerator() - y as i128];
        (0..=1).contains(&dx) && (0..=1).contains(&dy)
    };
    let mut own = shape.vertices();
    own.retain(|vertex| inner.cells.iter().any(|cell| touches(vertex, cell)));
    assert_eq!(why.solution.vertices, own.len());
    for (place, watchers) in why.obstruction.iter().zip(&why.watchers) {
        for cell in cells(place) {
            assert!(shape.cells.contains(&cell) && !lit.contains(&cell), "{cell:?}\n{text}");
            let seeing = own.iter().copied().filter(|&vertex| shape.sees(vertex, cell));
            assert_eq!(&Vec::from_iter(seeing), watchers, "{cell:?}\n{text}");
        }
    }
    assert!(why.minimal && !can_watch(&shape, &why.watchers, &[], distance), "{fed:?}\n{text}");
}

#[test]
fn every_case_is_explained_as_its_table_has_it() {
    let options = Options::new();
    for text in pictures() {
        let gadget: Gadget = text.parse().unwrap();
        for row in gadget.table(5, 1, &options).unwrap().rows {
            let why = gadget.explain(&row.fed, None, &options).unwrap();
            assert_eq!(why.solution.upper_bound, row.best, "{:?}\n{text}", row.fed);
            assert!(why.solution.restrictions.is_empty());
            match row.best.finite() {
                Some(best) => assert_obstructs(&text, &row.fed, &why, best.numerator() as u64 + 1),
                None => assert!(why.obstruction.is_empty() && why.too_close.is_empty()),
            }
            for distance in [4, 5, 1000] {
                let asked = Number::from(distance);
                let why = gadget.explain(&row.fed, Some(asked), &options).unwrap();
                if row.best >= Dispersion::Finite(asked) {
                    assert!(why.obstruction.is_empty());
                    assert!(why.solution.dispersion >= Some(Dispersion::Finite(asked)));
                } else {
                    assert_eq!(why.solution.status, Status::Infeasible);
                    assert!(why.solution.upper_bound >= row.best);
                    assert_obstructs(&text, &row.fed, &why, distance as u64);
                }
            }
        }
    }
}

#[test]
fn the_command_takes_the_ports_in_any_spelling() {
    for flags in ["--fed A,B", "--fed BA", "--fed B --fed A --fed A"] {
        let run = dagp_with_input(&format!("explain - {flags} --json"), Z);
        assert_eq!((run.code, &run.json()["fed"]), (0, &json!(["A", "B"])));
    }
    let run = dagp_with_input("explain - --fed none --distance 5", Z);
    assert!(run.code == 1 && run.stdout.contains("seen by guards at least 5 apart"));
    let run = dagp_with_input("explain - --fed A --distance 5", Z);
    assert!(run.code == 0 && run.stdout.contains("nothing to explain"));
    for (flags, words) in [
        ("--fed C", "no port 'C', only A B"),
        ("--fed a", "capital letters"),
        ("--fed A --fed none", "contradicts"),
        ("--fed A --model euclidean", "orthogonal model only"),
    ] {
        dagp_with_input(&format!("explain - {flags}"), Z).assert_refused(words);
    }
    assert_eq!(dagp_with_input("explain - --fed A --time-limit 0", Z).code, 3);
}

#[test]
fn a_gadget_is_not_blamed_as_a_bad_picture() {
    for run in [dagp_with_input("explain -", Z), dagp("explain instances/gadgets/z.txt")] {
        assert!(run.code == 0 && run.stderr.contains("--fed"), "{}", run.stderr);
        assert!(run.stdout.contains("with none fed") && run.stdout.contains("The optimum is 4."));
    }
    let unknown_port = format!("// expect C: best = 4\n{Z}");
    dagp_with_input("explain -", unknown_port).assert_refused("no port 'C'");
    dagp_with_input("explain -", "###\n#Q#\n").assert_refused("not a picture character");
}

#[test]
fn a_gallery_takes_a_distance_too() {
    let run = dagp("explain instances/three.txt --distance 4 --json");
    assert_eq!(run.code, 1);
    assert_eq!(dagp_with_input("verify instances/three.txt -", run.stdout).code, 0);
    assert_eq!(dagp("explain instances/three.txt --distance 3").code, 0);
}

#[test]
fn the_table_points_to_the_explanation() {
    let run = dagp_with_input("gadget -", Z);
    assert!(run.stderr.contains("dagp explain - --fed none --distance 5"), "{}", run.stderr);
    let run =
        dagp_with_input("gadget - --distance 3", format!("// expect AB: covers A B at 6\n{Z}"));
    assert!(run.stderr.contains("dagp explain - --fed none --distance 6"), "{}", run.stderr);
    assert!(!dagp_with_input("gadget - --distance 4", Z).stderr.contains("explain"));
}

#[test]
fn a_case_is_drawn_and_verify_declines_it() {
    let folder = tempfile::tempdir().unwrap();
    let (gadget, svg) = ("instances/gadgets/variable.txt", folder.path().join("why.svg"));
    let run = dagp(&format!("explain {gadget} --fed P --json --svg {}", svg.display()));
    let drawn = std::fs::read_to_string(svg).unwrap();
    assert!(drawn.contains("port P") && drawn.contains("covered from outside"));
    dagp_with_input(&format!("verify {gadget} -"), run.stdout).assert_refused("case of a gadget");
}
