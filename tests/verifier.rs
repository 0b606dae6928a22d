//! The verifier against the brute-force oracle, its faults, and the reading of claims.

mod common;

use std::collections::{BTreeMap, BTreeSet};

use common::{Point, Rng, Shape, corpus, polyominoes, random_shape};
use dispersive_agp::{
    Claim, Dispersion, ErrorKind, Facing, Fault, Gallery, Number, Verdict, Vertex, verify,
};
use serde_json::{Value, json};

/// Moves the lattice value `v` to `(v * times + plus) / over`.
#[derive(Clone, Copy)]
struct Scale {
    times: i128,
    plus: i128,
    over: i128,
}

const UNSCALED: Scale = Scale { times: 1, plus: 0, over: 1 };

impl Scale {
    fn coordinate(self, value: impl Into<i128>) -> Number {
        Number::fraction(value.into() * self.times + self.plus, self.over).unwrap()
    }

    fn dispersion(self, distance: Option<u64>) -> Dispersion {
        distance.map(|distance| Self { plus: 0, ..self }.coordinate(distance)).into()
    }

    fn vertex(self, mut vertex: Vertex) -> Vertex {
        [vertex.x, vertex.y] = [vertex.x, vertex.y].map(|value| self.coordinate(value.numerator()));
        vertex
    }

    fn gallery(self, shape: &Shape) -> Gallery {
        let ring = |ring: Vec<Point>| ring.into_iter().map(|at| at.map(|v| self.coordinate(v)));
        Gallery::from_rings(shape.rings().into_iter().map(ring)).unwrap()
    }
}

/// Compares the whole verdict with the oracle: the dispersion, its pair and the unseen cell.
fn assert_agrees(shape: &Shape, scale: Scale, gallery: &Gallery, guards: &[Vertex]) -> Verdict {
    let claim = Claim::new(guards.iter().map(|&guard| scale.vertex(guard)));
    let verdict = verify(gallery, &claim).unwrap();
    let case = || format!("\n{shape}{guards:?}\n{verdict:?}");

    let least = shape.dispersion(guards);
    assert_eq!(verdict.dispersion, scale.dispersion(least), "{}", case());
    let listed = |named| *guards.iter().find(|&&guard| scale.vertex(guard) == named).unwrap();
    let of_pair = verdict.closest_pair.map(|pair| shape.dispersion(&pair.map(listed)));
    assert_eq!(of_pair, least.map(Some), "{}", case());

    assert_eq!(verdict.is_valid(), shape.covers(guards), "{}", case());
    if let Some(fault) = &verdict.fault {
        let Fault::Unseen { cell: area, .. } = fault else { panic!("{}", case()) };
        let overlaps =
            |at: i64, low, high| scale.coordinate(at) < high && low < scale.coordinate(at + 1);
        let named =
            |&&[x, y]: &&Point| overlaps(x, area.x0, area.x1) && overlaps(y, area.y0, area.y1);
        let cells: Vec<_> = shape.cells.iter().filter(named).collect();
        let seen = |&&cell: &&Point| guards.iter().any(|&guard| shape.sees(guard, cell));
        assert!(!cells.is_empty() && !cells.iter().any(seen), "{}", case());
    }
    verdict
}

/// A guard set with no redundant guard, the same less one guard, a few guards, and any subset.
fn guard_sets(shape: &Shape, rng: &mut Rng) -> [Vec<Vertex>; 4] {
    let mut vertices = shape.vertices();
    rng.shuffle(&mut vertices);
    let mut minimal = vertices.clone();
    for vertex in &vertices {
        let others = || minimal.iter().filter(|&guard| guard != vertex);
        let mut its_cells = shape.cells.iter().filter(|&&cell| shape.sees(*vertex, cell));
        if its_cells.all(|&cell| others().any(|&guard| shape.sees(guard, cell))) {
            minimal.retain(|guard| guard != vertex);
        }
    }
    let [few, any] = [rng.between(2, 4) as usize, rng.below(vertices.len() + 1)];
    [minimal[1..].to_vec(), minimal, vertices[..few].to_vec(), vertices[..any].to_vec()]
}

/// The shape with each column and each row repeated up to three times.
fn stretched(shape: &Shape, rng: &mut Rng) -> Shape {
    let [xs, ys] = [(); 2].map(|()| {
        let lines = std::iter::successors(Some(0), |line| Some(line + rng.between(1, 3)));
        lines.take(9).collect::<Vec<i64>>()
    });
    let block = |&[x, y]: &Point| {
        let [columns, rows] =
            [(&xs, x), (&ys, y)].map(|(at, i)| at[i as usize]..at[i as usize + 1]);
        columns.flat_map(move |x| rows.clone().map(move |y| [x, y]))
    };
    Shape::new(shape.cells.iter().flat_map(block))
}

#[test]
fn random_guard_sets_agree_with_the_oracle() {
    let (mut holes, mut pinches, mut split, mut valid, mut invalid) = (0, 0, 0, 0, 0);
    for seed in 0..600 {
        let shape = random_shape(seed);
        let gallery = shape.gallery();
        let info = gallery.info();
        holes += info.holes.min(1);
        pinches += info.pinches.min(1);
        split += usize::from(info.parts > 1);
        for guards in guard_sets(&shape, &mut Rng::new(!seed)) {
            match assert_agrees(&shape, UNSCALED, &gallery, &guards).is_valid() {
                true => valid += 1,
                false => invalid += 1,
            }
        }
    }
    let counts = [holes, pinches, split, valid, invalid];
    assert!(counts.iter().all(|&count| count >= 100), "too little variety: {counts:?}");
}

#[test]
fn every_distance_agrees_with_the_oracle() {
    for shape in polyominoes(6).into_iter().chain((1000..1150).map(random_shape)) {
        let (gallery, vertices) = (shape.gallery(), shape.vertices());
        for (index, row) in shape.distances(&vertices).into_iter().enumerate() {
            for (&other, distance) in vertices[..index].iter().zip(row) {
                let claim = Claim::new([vertices[index], other]);
                let measured = verify(&gallery, &claim).unwrap().dispersion;
                assert_eq!(measured, UNSCALED.dispersion(distance), "\n{shape}{claim:?}");
            }
        }
    }
}

#[test]
fn stretched_and_fractional_galleries_agree_with_the_oracle() {
    let scales = [
        Scale { times: 1, plus: -7, over: 1 },
        Scale { times: 1_000_000_000, plus: -3, over: 1 },
        Scale { times: 1, plus: 0, over: 2 },
        Scale { times: 7, plus: -20, over: 3 },
        Scale { times: 1, plus: 10_i128.pow(25), over: 10_i128.pow(20) },
    ];
    for (seed, scale) in (2000..2200).zip(scales.into_iter().cycle()) {
        let mut rng = Rng::new(!seed);
        let shape = stretched(&random_shape(seed), &mut rng);
        let gallery = scale.gallery(&shape);
        for guards in guard_sets(&shape, &mut rng) {
            assert_agrees(&shape, scale, &gallery, &guards);
        }
    }
}

/// The solver's tests rely on the oracle's search, so it is checked too.
#[test]
fn the_best_verified_subset_is_the_oracles_optimum() {
    let shapes = polyominoes(5).into_iter().chain((4000..4300).map(random_shape));
    for shape in shapes.filter(|shape| shape.vertices().len() <= 12) {
        let (gallery, vertices) = (shape.gallery(), shape.vertices());
        let verdict = |subset: u32| {
            let chosen = (0..vertices.len()).filter(|index| subset >> index & 1 == 1);
            verify(&gallery, &Claim::new(chosen.map(|index| vertices[index]))).unwrap()
        };
        let valid = (0..1 << vertices.len()).map(verdict).filter(Verdict::is_valid);
        let best = valid.map(|verdict| verdict.dispersion).max();
        assert_eq!(best, Some(UNSCALED.dispersion(shape.optimum())), "\n{shape}");
    }
}

#[test]
fn a_facing_is_accepted_exactly_when_it_leads_into_a_cell() {
    for shape in (3000..3030).map(random_shape) {
        let gallery = shape.gallery();
        for vertex in shape.vertices() {
            for [dx, dy] in [[0, 0], [0, 1], [1, 0], [1, 1]] {
                let guard = vertex.with_facing(Facing::new(dx == 0, dy == 0));
                let fault = verify(&gallery, &Claim::new([guard])).unwrap().fault;
                let cell = [vertex.x.numerator() as i64 - dx, vertex.y.numerator() as i64 - dy];
                let refused = matches!(fault, Some(Fault::FacesOutside { .. }));
                assert_eq!(refused, !shape.has(cell), "\n{shape}{guard}");
            }
        }
    }
}

/// A U with 8 vertices, whose tips (0, 2) and (3, 2) are 5 apart.
const U: &str = "#.#\n###";
const PINCH: &str = ".#\n#.";

fn verdict(gallery: &str, claim: &str) -> Verdict {
    verify(&gallery.parse().unwrap(), &claim.parse().unwrap()).unwrap()
}

fn fault(gallery: &str, claim: &str) -> Option<String> {
    verdict(gallery, claim).fault.map(|fault| fault.to_string())
}

#[test]
fn misplaced_guards_and_unseen_cells_are_named() {
    for (guards, message) in [
        ("[0, 0], [1, 0]", "the guard at (1, 0) is not on a vertex"),
        ("[9, 9]", "the guard at (9, 9) is not on a vertex"),
        ("[0.5, 0]", "the guard at (0.5, 0) is not on a vertex"),
        ("[1e-30, 0]", "the guard at (0.000000000000000000000000000001, 0) is not on a vertex"),
        (
            r#"{"x": 0, "y": 0, "facing": "-x+y"}"#,
            "the guard at (0, 0) facing -x+y faces out of the gallery",
        ),
        ("[0, 0], [3, 0], [0.0, 0]", "the guard at (0, 0) is listed twice"),
        ("[0, 0]", "no guard sees the cell (2, 1)"),
        ("", "no guard sees the cell (0, 0)"),
    ] {
        assert_eq!(fault(U, &format!(r#"{{"guards": [{guards}]}}"#)).as_deref(), Some(message));
    }
}

#[test]
fn false_statements_about_a_guard_set_are_named() {
    let with = |rest| fault(U, &format!(r#"{{"guards": [[0, 0], [3, 2]], {rest}}}"#));
    for rest in [
        r#""status": "optimal", "dispersion": 5, "upper_bound": 5, "vertices": 8"#,
        r#""status": "feasible", "dispersion": 5, "upper_bound": 6"#,
        r#""status": "feasible", "upper_bound": null"#,
    ] {
        assert_eq!(with(rest), None, "{rest}");
    }
    for (rest, message) in [
        (r#""vertices": 6"#, "the result is for a gallery of 6 vertices, and this one has 8"),
        (
            r#""dispersion": 5.0000000000000000001"#,
            "the guards at (0, 0) and (3, 2) are only 5 apart, which is less than \
             5.0000000000000000001",
        ),
        (
            r#""dispersion": null"#,
            "the guards at (0, 0) and (3, 2) are only 5 apart, so the dispersion is not unbounded",
        ),
        (r#""dispersion": 4"#, "the dispersion is given as 4, but it is 5"),
        (r#""upper_bound": 4"#, "the upper bound is given as 4, but the dispersion is 5"),
        (
            r#""status": "optimal", "upper_bound": 6"#,
            "the status is optimal, but the dispersion is 5 and the upper bound is 6",
        ),
    ] {
        assert_eq!(with(rest).as_deref(), Some(message));
    }
}

#[test]
fn a_required_distance_may_be_met_or_beaten() {
    for (required, valid) in [("4", true), ("5", true), ("16/3", false)] {
        let mut claim = Claim::new([Vertex::new(0, 0), Vertex::new(3, 2)]);
        claim.at_least = Some(required.parse().unwrap());
        assert_eq!(verify(&U.parse().unwrap(), &claim).unwrap().is_valid(), valid, "{required}");
    }
}

#[test]
fn a_pinch_is_two_vertices() {
    let both = r#"{"dispersion": null, "guards":
        [{"x": 1, "y": 1, "facing": "-x-y"}, {"x": 1, "y": 1, "facing": "+x+y"}]}"#;
    assert_eq!(fault(PINCH, both), None);
    let one = r#"{"guards": [{"x": 1, "y": 1, "facing": "-x-y"}]}"#;
    assert_eq!(fault(PINCH, one).unwrap(), "no guard sees the cell (1, 1)");

    let error = verify(&PINCH.parse().unwrap(), &Claim::new([Vertex::new(1, 1)])).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Input);
    assert!(error.to_string().ends_with(r#"give it "facing": "-x-y" or "+x+y""#), "{error}");
}

#[test]
fn a_verdict_serialises_with_the_kind_of_its_fault() {
    let verdict = verdict(U, r#"{"guards": [[0, 0], [3, 0]], "dispersion": 4}"#);
    let pair = json!([{"x": 0, "y": 0}, {"x": 3, "y": 0}]);
    let fault = json!({"kind": "too_close", "guards": pair, "distance": 3, "required": 4});
    let expected = json!({"fault": fault, "dispersion": 3, "closest_pair": pair, "optimal": false,
        "unchecked": []});
    assert_eq!(serde_json::to_value(verdict).unwrap(), expected);
}

/// The fault that `verify` finds in an explanation without guards.
fn explanation_fault(gallery: &Gallery, mut explanation: Value) -> Option<Fault> {
    (explanation["status"], explanation["guards"]) = (json!("unknown"), json!([]));
    verify(gallery, &explanation.to_string().parse().unwrap()).unwrap().fault
}

fn watchers(shape: &Shape, vertices: &[Vertex], cell: Point) -> Vec<Vertex> {
    vertices.iter().copied().filter(|&vertex| shape.sees(vertex, cell)).collect()
}

/// Every rectangle with its corners on the gallery's lines, as its least and its greatest corner.
fn rectangles(vertices: &[Vertex]) -> Vec<[Point; 2]> {
    let [xs, ys] = [0, 1].map(|axis| {
        let lines =
            BTreeSet::from_iter(vertices.iter().map(|at| [at.x, at.y][axis].numerator() as i64));
        Vec::from_iter(
            lines.iter().flat_map(|&low| lines.range(low + 1..).map(move |&high| [low, high])),
        )
    });
    xs.iter().flat_map(|&[x0, x1]| ys.iter().map(move |&[y0, y1]| [[x0, y0], [x1, y1]])).collect()
}

#[test]
fn places_watchers_and_close_pairs_agree_with_the_oracle() {
    for seed in 5000..5150 {
        let shape = random_shape(seed);
        let (gallery, vertices) = (shape.gallery(), shape.vertices());
        let seeing: BTreeMap<_, _> =
            shape.cells.iter().map(|&cell| (cell, watchers(&shape, &vertices, cell))).collect();
        let (mut places, mut lists) = (Vec::new(), Vec::new());
        for [[x0, y0], [x1, y1]] in rectangles(&vertices) {
            let place = json!({"x0": x0, "y0": y0, "x1": x1, "y1": y1});
            let mut cells = (x0..x1).flat_map(|x| (y0..y1).map(move |y| [x, y]));
            match seeing.get(&[x0, y0]) {
                Some(list) if cells.all(|cell| seeing.get(&cell) == Some(list)) => {
                    places.push(place);
                    lists.push(list);
                }
                _ => {
                    let fault = explanation_fault(&gallery, json!({"obstruction": [place]}));
                    assert!(matches!(fault, Some(Fault::NotAPlace { .. })), "\n{shape}{place}");
                }
            }
        }
        let (bound, mut close) = (1 + seed % 12, Vec::new());
        for (index, row) in shape.distances(&vertices).into_iter().enumerate() {
            for (other, distance) in vertices[..index].iter().zip(row) {
                if distance.is_some_and(|distance| distance <= bound) {
                    close.push(json!({"vertices": [other, vertices[index]], "distance": distance}));
                }
            }
        }
        let all = json!({"obstruction": places, "watchers": lists, "too_close": close,
            "upper_bound": bound});
        assert_eq!(explanation_fault(&gallery, all), None, "\n{shape}");
    }
}

/// Long views past many walls, which the small shapes lack.
#[test]
fn wide_rooms_agree_with_the_oracle() {
    for seed in 0..40 {
        let mut rng = Rng::new(seed);
        let cells = (0..22).flat_map(|x| (0..22).map(move |y| [x, y]));
        let shape = Shape::new(cells.filter(|_| rng.below(8 + seed as usize) > 0));
        let gallery = shape.gallery();
        for guards in guard_sets(&shape, &mut rng) {
            assert_agrees(&shape, UNSCALED, &gallery, &guards);
        }
    }
}

/// Its lines cut it into more than a billion rectangles.
#[test]
fn a_large_spiral_is_verified() {
    let turns = 12_500;
    // The inner corners of the turns, from the centre outwards, and the outer ones.
    let wall = |out: i64| {
        (0..turns).flat_map(move |turn| {
            let far = 2 * turn + 2 + out;
            [[far, 2 - far], [far, far], [-far, far], [-far, -far]]
        })
    };
    let outer: Vec<Point> = wall(1).collect();
    let end = [outer[outer.len() - 1][0], -2 * turns];
    let back = outer.iter().rev().skip(1).copied();
    let ring = [[0, 0]].into_iter().chain(wall(0)).chain([end]).chain(back).chain([[0, -1]]);
    let gallery = Gallery::from_rings([ring]).unwrap();

    // A guard at every other turn sees the two legs that meet there.
    let mut guards = Vec::from_iter(wall(0).step_by(2).map(|[x, y]| Vertex::new(x, y)));
    let verdict = verify(&gallery, &Claim::new(guards.clone())).unwrap();
    assert_eq!((verdict.fault, verdict.dispersion), (None, UNSCALED.dispersion(Some(6))));

    guards.retain(|&guard| guard != Vertex::new(-9000, 9000));
    let fault = verify(&gallery, &Claim::new(guards)).unwrap().fault.unwrap();
    assert_eq!(fault.to_string(), "no guard sees the cell (-9001, -9000)");

    let ends = Claim::new([Vertex::new(0, 0), Vertex::new(-2 * turns, -2 * turns)]);
    let inner: Vec<Point> = [[0, 0]].into_iter().chain(wall(0)).collect();
    let legs =
        inner.windows(2).map(|leg| leg[0][0].abs_diff(leg[1][0]) + leg[0][1].abs_diff(leg[1][1]));
    assert_eq!(verify(&gallery, &ends).unwrap().dispersion, UNSCALED.dispersion(Some(legs.sum())));
}

#[test]
fn a_result_is_read_exactly() {
    let text = r#"{"format": 1, "status": "optimal", "dispersion": "715/192", "upper_bound": null,
        "vertices": 36, "stats": {"guards": 2},
        "guards": [[4.1608487208008897, "1/3"], {"y": 1e-05, "x": 3, "facing": "+x-y"}]}"#;
    let number = |numerator, denominator| Number::fraction(numerator, denominator).unwrap();
    let mut expected = Claim::new([
        Vertex::new(number(41_608_487_208_008_897, 10_i128.pow(16)), number(1, 3)),
        Vertex::new(3, number(1, 100_000)).with_facing(Facing::new(true, false)),
    ]);
    expected.dispersion = Some(Dispersion::Finite(number(715, 192)));
    expected.upper_bound = Some(Dispersion::Unbounded);
    (expected.optimal, expected.vertices) = (true, Some(36));
    assert_eq!(text.parse::<Claim>().unwrap(), expected);

    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(windows.parse::<Claim>().unwrap(), expected);
    assert_eq!(Claim::from_reader(&utf16[..]).unwrap(), expected);
}

#[test]
fn a_bad_result_is_refused_with_cause_and_place() {
    for (text, start) in [
        (" \n", "the input is empty"),
        ("\n [[0, 0]]", "line 2, column 2: expected a result"),
        (r#"{"guards": [[0, 0]"#, "line 1, column 19: the JSON is cut off"),
        (r#"{"guards": []} x"#, "line 1, column 16: trailing characters"),
        (r#"{"gaurds": []}"#, "the JSON object has no list of `guards`"),
        (r#"{"guards": [], "guards": []}"#, "line 1, column 23: duplicate field `guards`"),
        (r#"{"guards": 3}"#, "line 1, column 12: `3` is not a list of guards"),
        (r#"{"guards": [0, 0]}"#, "line 1, column 13: invalid type: integer `0`, expected a point"),
        ("{\"guards\": [\n  [1]]}", "line 2, column 5: a point needs exactly two coordinates"),
        ("{\"guards\":\n [{\"x\": 1\n }]}", "line 3, column 2: missing field `y`"),
        (r#"{"é": 0, "guards": [[0, "one"]]}"#, "line 1, column 25: `one` is not a number"),
        (r#"{"guards": [{"x": 0, "y": 0, "facing": "up"}]}"#, "line 1, column 40: `up` is not a"),
        (r#"{"guards": [], "dispersion": true}"#, "line 1, column 30: `true` is not a number"),
        (r#"{"guards": [], "vertices": -4}"#, "line 1, column 28: `-4` is not a number of"),
        (r#"{"format": 0, "guards": []}"#, "line 1, column 12: `0` is not a format's version"),
        (r#"{"status": "best", "guards": []}"#, r#"line 1, column 12: `"best"` is not a status"#),
        (r#"{"status": "infeasible"}"#, "line 1, column 12: the status is infeasible, so"),
        (r#"{"status": "unknown", "guards": []}"#, "line 1, column 12: the status is unknown, so"),
    ] {
        let error = text.parse::<Claim>().unwrap_err();
        assert!(error.to_string().starts_with(start), "{text}: {error}");
        assert_eq!(error.kind(), ErrorKind::Input, "{text}");
    }
}

#[test]
fn a_later_format_is_refused_before_its_fields_are_judged() {
    let error = r#"{"guards": "packed", "status": 7, "format": 3}"#.parse::<Claim>().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
    assert!(error.to_string().contains("the result is in format 3"), "{error}");
}

#[test]
fn errors_name_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("result.json");
    let message = || Claim::read(&path).unwrap_err().to_string();
    assert!(message().starts_with(&format!("{}: ", path.display())));
    std::fs::write(&path, "{\n\"guards\": 3}").unwrap();
    assert!(message().starts_with(&format!("{}: line 2, column 11: ", path.display())));
    std::fs::write(&path, r#"{"guards": [[1, 2]]}"#).unwrap();
    assert_eq!(Claim::read(&path).unwrap(), Claim::new([Vertex::new(1, 2)]));
}

#[test]
#[ignore = "needs DAGP_CORPUS"]
fn the_corpus_is_verified_with_all_vertices_and_with_two() {
    for file in corpus() {
        let gallery = Gallery::read(&file.path).unwrap();
        let vertices: Vec<Vertex> = gallery.vertices().collect();
        let all = verify(&gallery, &Claim::new(vertices.clone())).unwrap();
        assert_eq!(all.fault, None, "{}", file.name);
        assert!(all.dispersion <= file.optimum, "{}", file.name);

        // The longest search there is: from the two ends of the gallery.
        let ends = [vertices[0], vertices[vertices.len() - 1]];
        let two = verify(&gallery, &Claim::new(ends)).unwrap();
        assert!(two.dispersion >= all.dispersion, "{}", file.name);
        assert!(!two.is_valid() || two.dispersion <= file.optimum, "{}", file.name);
    }
}
