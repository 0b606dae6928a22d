//! Pictures, read back with an XML parser and compared with the oracle.

mod common;

use std::collections::BTreeMap;
use std::fs;

use common::{Rng, Shape, command, dagp, dagp_with_input, random_shape};
use dispersive_agp::generate::{Blueprint, Cave};
use dispersive_agp::{
    Figure, Gallery, Model, Number, Options, Panels, Vertex, explain, greedy, solve,
};
use quick_xml::events::Event;

type Point = [f64; 2];

#[derive(Default)]
struct Svg {
    /// For each class, the data of the first path of each element that has it.
    paths: BTreeMap<String, Vec<String>>,
    text: String,
}

impl Svg {
    fn parse(xml: &str) -> Self {
        assert!(!xml.chars().any(|c| c.is_control() && c != '\n' || c == '\u{ffff}'));
        let (mut svg, mut class, mut depth) = (Self::default(), None, 0);
        let mut reader = quick_xml::Reader::from_str(xml);
        loop {
            let event = reader.read_event().unwrap();
            depth += i32::from(matches!(event, Event::Start(_)))
                - i32::from(matches!(event, Event::End(_)));
            match event {
                Event::Start(tag) | Event::Empty(tag) => {
                    let value = |name| {
                        tag.try_get_attribute(name).unwrap().map(|found| found.value.to_string())
                    };
                    class = value("class").or(class);
                    if let Some(data) = value("d") {
                        assert!(!data.contains("NaN") && !data.contains("inf"), "{data}");
                        svg.paths.entry(class.take().unwrap_or_default()).or_default().push(data);
                    }
                }
                Event::Text(text) => svg.text += &text,
                Event::GeneralRef(name) => {
                    svg.text += quick_xml::escape::resolve_xml_entity(&name).unwrap()
                }
                Event::Eof => break,
                _ => {}
            }
        }
        assert_eq!(depth, 0);
        svg
    }

    fn of(figure: &Figure) -> Self {
        let mut bytes = Vec::new();
        figure.write(&mut bytes).unwrap();
        Self::parse(&String::from_utf8(bytes).unwrap())
    }

    /// Runs the program with `--svg`, and expects the exit `code`.
    fn from_program(arguments: &str, input: &str, code: i32) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.svg");
        let run = dagp_with_input(&format!("{arguments} --svg {}", path.display()), input);
        assert_eq!(run.code, code, "{run:?}");
        Self::parse(&fs::read_to_string(path).unwrap())
    }

    fn count(&self, class: &str) -> usize {
        self.paths.get(class).map_or(0, Vec::len)
    }

    fn lines(&self, class: &str, index: usize) -> Vec<Vec<Point>> {
        let line = |data: &str| {
            let mut numbers =
                data.split([' ', 'H', 'V', 'L', 'Z']).map(|word| word.parse().unwrap());
            let mut next = || numbers.next().unwrap();
            let mut points = vec![[next(), next()]];
            for letter in data.matches(['H', 'V', 'L']) {
                let [x, y] = points[points.len() - 1];
                points.push(match letter {
                    "H" => [next(), y],
                    "V" => [x, next()],
                    _ => [next(), next()],
                });
            }
            points
        };
        self.paths[class][index].split('M').skip(1).map(line).collect()
    }

    fn floor_size(&self) -> Point {
        let points = self.lines("floor", 0).concat();
        [0, 1].map(|axis| points.iter().map(|point| point[axis]).fold(0.0, f64::max))
    }

    /// As [`Self::lines`], in the coordinates of a normalised `shape` that is shown whole.
    fn on(&self, shape: &Shape, class: &str, index: usize) -> Vec<Vec<Point>> {
        let [width, height] = self.floor_size();
        let cell = width / (shape.cells.last().unwrap()[0] + 1) as f64;
        let back = |[x, y]: Point| {
            [x / cell, (height - y) / cell].map(|value| {
                assert!((value - value.round()).abs() < 0.01, "{value} is off the lattice");
                value.round()
            })
        };
        self.lines(class, index)
            .into_iter()
            .map(|line| line.into_iter().map(back).collect())
            .collect()
    }
}

fn inside(rings: &[Vec<Point>], [x, y]: Point) -> bool {
    let walls = rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    walls.filter(|(a, b)| a[0] < x && (a[1] < y) != (b[1] < y)).count() % 2 == 1
}

#[test]
fn the_floor_and_every_view_agree_with_the_oracle() {
    for seed in 0..150 {
        let shape = random_shape(seed).normalised();
        let (gallery, vertices) = (shape.gallery(), shape.vertices());
        let guards: Vec<_> = gallery.vertices().collect();
        let svg = Svg::of(&Figure::new(&gallery).guards(&guards));
        assert_eq!([svg.count("guard"), svg.count("sight")], [vertices.len(); 2]);
        let [width, height] = [0, 1].map(|i| shape.cells.iter().map(|cell| cell[i]).max().unwrap());
        let cells = |holds: &dyn Fn([i64; 2]) -> bool| -> Vec<_> {
            let all = (0..=width).flat_map(|x| (0..=height).map(move |y| [x, y]));
            all.filter(|&cell| holds(cell)).collect()
        };
        let drawn = |class, index| {
            let rings = svg.on(&shape, class, index);
            cells(&|cell| inside(&rings, cell.map(|low| low as f64 + 0.5)))
        };
        assert_eq!(drawn("floor", 0), cells(&|cell| shape.has(cell)), "{shape}");
        let mut views = Vec::from_iter((0..guards.len()).map(|index| drawn("sight", index)));
        assert!(views.is_sorted_by(|under, over| under.len() >= over.len()), "{shape}");
        let mut seen = Vec::from_iter(guards.iter().map(|&at| cells(&|cell| shape.sees(at, cell))));
        views.sort();
        seen.sort();
        assert_eq!(views, seen, "{shape}");
    }
}

#[test]
fn no_label_covers_a_vertex() {
    let gallery = dagp("generate warehouse --columns 4 --rows 7").stdout;
    let svg = Svg::from_program("explain -", &gallery, 0);
    let vertices = svg.lines("walls", 0).concat();
    assert!(svg.count("label") > 3);
    for tag in (0..svg.count("label")).map(|index| svg.lines("label", index)) {
        assert!(!vertices.iter().any(|&vertex| inside(&tag, vertex)), "{tag:?}");
    }
}

#[test]
fn a_close_up_leaves_room_for_the_path() {
    let gallery: Gallery = dagp("generate office --vertices 3000").stdout.parse().unwrap();
    let ring = &gallery.rings()[0];
    let walls = ring.windows(2).map(|wall| [wall[0], wall[1]]);
    let length = |[a, b]: &[Vertex; 2]| {
        (a.x.to_f64() - b.x.to_f64()).hypot(a.y.to_f64() - b.y.to_f64()) as u64
    };
    let svg = Svg::of(&Figure::new(&gallery).guards(&walls.min_by_key(length).unwrap()));
    let [from, to] = svg.lines("route", 1)[0][..] else { panic!("a wall is straight") };
    assert!((from[0] - to[0]).hypot(from[1] - to[1]) > 40.0);
}

#[test]
fn the_path_is_a_shortest_one_between_the_closest_guards() {
    let mut paths = 0;
    for seed in 0..600 {
        let (shape, mut rng) = (random_shape(seed).normalised(), Rng::new(seed));
        let mut guards = shape.vertices();
        rng.shuffle(&mut guards);
        guards.truncate(2 + rng.below(3));
        let svg = Svg::of(&Figure::new(&shape.gallery()).guards(&guards));
        let Some(least) = shape.dispersion(&guards) else {
            assert_eq!(svg.count("route"), 0);
            continue;
        };
        assert!(svg.text.contains(&format!("of length {least}\n")), "{}", svg.text);
        let path: Vec<_> =
            svg.on(&shape, "route", 0)[0].iter().map(|point| point.map(|at| at as i64)).collect();
        let mut walked = 0;
        for leg in path.windows(2) {
            let along = usize::from(leg[0][0] == leg[1][0]);
            assert_eq!(leg[0][1 - along], leg[1][1 - along]);
            for at in leg[0][along].min(leg[1][along])..leg[0][along].max(leg[1][along]) {
                let mut beside = [leg[0]; 2];
                (beside[0][along], beside[1][along]) = (at, at);
                beside[1][1 - along] -= 1;
                assert!(beside.iter().any(|&cell| shape.has(cell)), "{path:?} leaves\n{shape}");
                walked += 1;
            }
        }
        assert_eq!(walked, least, "{path:?} in\n{shape}");
        let ends = [path[0], path[path.len() - 1]].map(|[x, y]| Vertex::new(x, y));
        guards.retain(|guard| ends.contains(&Vertex::new(guard.x, guard.y)));
        assert_eq!(shape.dispersion(&guards), Some(least));
        paths += 1;
    }
    assert!(paths > 200);
}

#[test]
fn the_first_row_of_a_file_is_on_top() {
    for text in ["#.\n##", "type octile\nheight 2\nwidth 2\nmap\n.@\n..\n"] {
        let svg = Svg::of(&Figure::new(&text.parse().unwrap()));
        let (floor, [side, _]) = (svg.lines("floor", 0), svg.floor_size());
        let drawn = [[0.25, 0.25], [0.75, 0.25], [0.25, 0.75], [0.75, 0.75]]
            .map(|at| inside(&floor, at.map(|share| share * side)));
        assert_eq!(drawn, [true, false, true, true], "{text}");
    }
}

#[test]
fn any_text_is_escaped() {
    let (gallery, name) = ("##".parse().unwrap(), "<a b=\"&'>]]>\0\u{1b}\u{ffff}é");
    let svg = Svg::of(&Figure::new(&gallery).title(name).caption(name).shade(name, [[0, 0, 1, 1]]));
    assert_eq!(svg.text.matches("<a b=\"&'>]]>\\u{0}\\u{1b}\\u{ffff}é").count(), 4, "{}", svg.text);
}

#[test]
#[cfg(unix)]
fn the_title_is_the_name_of_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let (input, out) = (folder.path().join("<b>&\u{7}\n.txt"), folder.path().join("out.svg"));
    fs::write(&input, "#.#\n###").unwrap();
    assert!(command("solve --svg").arg(&out).arg(input).output().unwrap().status.success());
    assert!(Svg::parse(&fs::read_to_string(out).unwrap()).text.contains("<b>&\\u{7}\\n.txt"));
}

#[test]
fn extreme_coordinates_keep_the_shape() {
    let shape = Shape::from_rows(&["#.#", "###"]);
    let big = 10_i128.pow(25);
    for (offset, [wide, tall], below) in [
        (big, [1, 1], 1),
        (-big, [1, 1], 7),
        (0, [big, big], 1),
        (0, [1, 1], big),
        (0, [big, 1], 1),
        (0, [1, big], 1),
    ] {
        let exact = |value: i64, factor: i128| {
            Number::fraction(offset + i128::from(value) * factor, below).unwrap()
        };
        let rings = shape
            .rings()
            .into_iter()
            .map(|ring| ring.into_iter().map(|[x, y]| [exact(x, wide), exact(y, tall)]));
        let gallery = Gallery::from_rings(rings).unwrap();
        let explanation = explain(&gallery, &Options::new()).unwrap();
        let svg = Svg::of(
            &Figure::new(&gallery).guards(&explanation.solution.guards).obstruction(&explanation),
        );
        let (floor, [width, height]) = (svg.lines("floor", 0), svg.floor_size());
        assert!(width.min(height) >= 50.0 && width.max(height) <= 640.0);
        for [x, y] in (0..3).flat_map(|x| [[x, 0], [x, 1]]) {
            let at = [(x as f64 + 0.5) / 3.0 * width, (1.5 - y as f64) / 2.0 * height];
            assert_eq!(inside(&floor, at), shape.has([x, y]));
        }
        assert_eq!(svg.text.contains("stretched"), wide != tall);
        assert_eq!(svg.count("place"), explanation.obstruction.len());
    }
}

#[test]
fn an_obstruction_in_a_large_gallery_is_zoomed_to() {
    let mut rng = Rng::new(1);
    let gallery =
        Gallery::from_cells((0..3600).map(|at| [at / 60, at % 60]).filter(|_| rng.chance(80)))
            .unwrap();
    let explanation = explain(&gallery, &Options::new()).unwrap();
    let svg = Svg::of(&Figure::new(&gallery).obstruction(&explanation));
    let watchers: std::collections::BTreeSet<_> = explanation.watchers.iter().flatten().collect();
    assert_eq!([svg.count("locator"), svg.count("watcher")], [1, watchers.len()]);
    assert_eq!([svg.count("place"), svg.count("label")], [explanation.obstruction.len(); 2]);
    let floor = svg.lines("floor", 0);
    assert!(floor.concat().len() < gallery.vertices().len() / 3);
    for place in (0..svg.count("place")).map(|index| svg.lines("place", index).concat()) {
        assert!(inside(&floor, [0, 1].map(|i| place[0][i].midpoint(place[2][i]))));
    }

    let guards = solve(&gallery, &Options::new()).unwrap().guards;
    let mut bytes = Vec::new();
    Figure::new(&gallery).guards(&guards).write(&mut bytes).unwrap();
    assert!(bytes.len() < gallery.vertices().len() * 5_000_000 / 8000);
}

#[test]
fn a_huge_gallery_is_sampled_and_says_so() {
    let solid = |&[x, y]: &[i64; 2]| x < 400 || y < 100;
    let cells = (0..640 * 640).map(|at| [at / 640, at % 640]);
    let gallery =
        Gallery::from_cells(cells.filter(solid).filter(|[x, y]| x % 2 == 0 || y % 2 == 0)).unwrap();
    let svg =
        Svg::of(&Figure::new(&gallery).guards(&gallery.vertices().step_by(9).collect::<Vec<_>>()));
    assert!(svg.text.contains("sampled") && svg.text.contains("too many"));
    let floor = svg.lines("floor", 0);
    let drawn = [[10.5, 10.5], [11.5, 10.5], [11.5, 11.5], [500.5, 10.5], [500.5, 600.5]]
        .map(|at| inside(&floor, at));
    assert_eq!(drawn, [true, false, true, false, true]);
}

#[test]
fn panels_share_one_legend() {
    let gallery: Gallery = "###".parse().unwrap();
    let case =
        |x: i64| Figure::new(&gallery).title(format!("case {x}")).shade("port", [[x, 0, x + 1, 1]]);
    let mut bytes = Vec::new();
    Panels::new((0..3).map(case)).write(&mut bytes).unwrap();
    let svg = Svg::parse(&String::from_utf8(bytes).unwrap());
    assert_eq!([svg.text.matches("case").count(), svg.text.matches("port").count()], [3, 1]);
    for x in 0..3 {
        assert!(inside(&svg.on(&Shape::from_rows(&["###"]), "shade", x), [x as f64 + 0.5, 0.5]));
    }
}

#[test]
fn each_command_draws_its_answer() {
    let feasible = Svg::from_program("decide instances/three.txt --distance 3", "", 0);
    assert!(feasible.count("guard") > 0 && feasible.count("place") == 0);
    for (arguments, code) in
        [("decide instances/three.txt --distance 4", 1), ("explain instances/three.txt", 0)]
    {
        let svg = Svg::from_program(arguments, "", code);
        assert!(svg.count("place") > 0 && svg.count("guard") == 0);
    }
    assert_eq!(Svg::from_program("explain -", "##", 0).count("guard"), 1);

    let shape = Shape::from_rows(&["#.#.#", "#####", ".#.#."]);
    let tree = greedy::recursion_tree(&shape.gallery(), Some(Vertex::new(5, 3))).unwrap();
    let svg = Svg::from_program("solve - --method greedy --start 5,3", &shape.to_string(), 0);
    assert_eq!(svg.count("gate"), tree.len() - 1);
    for (index, gate) in tree.iter().filter_map(|node| node.gate.as_ref()).enumerate() {
        let path: Vec<_> = gate.path.iter().map(|point| point.map(Number::to_f64)).collect();
        assert_eq!(svg.on(&shape, "gate", index), [path]);
    }
}

#[test]
fn verify_draws_the_fault() {
    let rejected = |guards: &str| {
        Svg::from_program("verify instances/three.txt -", &format!("{{\"guards\": {guards}}}"), 1)
    };
    let unseen = rejected("[[0, 0]]");
    assert!(unseen.count("fault") == 1 && unseen.text.contains("seen by no guard"));
    assert_eq!(rejected("[]").count("fault"), 1);
    assert_eq!(rejected("[[0, 0], [0.5, 0.25]]").count("stray"), 1);
    assert!(rejected("[[1e20, 0]]").text.contains("far outside"));

    let folder = tempfile::tempdir().unwrap();
    let proof = folder.path().join("proof");
    let proof = proof.display();
    assert_eq!(
        dagp(&format!("solve instances/three.txt --certificate {proof} --svg {proof}/a.svg")).code,
        0
    );
    let verify = format!("verify instances/three.txt {proof}");
    assert!(Svg::from_program(&verify, "", 0).text.contains("proved optimal"));
    assert!(Svg::from_program(&format!("{verify} --distance 4"), "", 1).text.contains("too close"));
    dagp(&format!("{verify} --svg {proof}/certificate.json")).assert_refused("is an input");
}

#[test]
fn a_bad_destination_is_refused_before_solving() {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("cup.txt");
    fs::write(&input, "#.#\n###").unwrap();
    let (file, folder) = (input.display(), folder.path().display());
    for command in ["solve", "explain", "decide --distance 2"] {
        dagp(&format!("{command} {file} --svg {folder}/./cup.txt")).assert_refused("is an input");
        dagp(&format!("{command} {file} --svg {folder}/none/a.svg")).assert_refused("no folder");
        dagp(&format!("{command} {file} --svg {folder}")).assert_refused("not a plain file");
        let long = "a".repeat(300);
        dagp(&format!("{command} {file} --svg {folder}/{long}")).assert_refused("cannot write");
    }
    assert_eq!(fs::read_to_string(input).unwrap(), "#.#\n###");
}

fn area(rings: &[Vec<Point>]) -> f64 {
    let walls = rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    walls.map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>().abs() / 2.0
}

#[test]
fn a_general_polygon_is_drawn_alike_at_any_scale_and_place() {
    // From either tip, the sight past the notch at (4, 2) ends in the opposite bottom corner.
    let ring = [[0, 0], [8, 0], [8, 4], [4, 2], [0, 4]];
    for (prefix, suffix) in [("", ""), ("", "e-400"), ("", "e400"), (&*"7".repeat(60), "")] {
        let exact = |value: i32| Number::parse_long(&format!("{prefix}{value}{suffix}")).unwrap();
        let ring = ring.map(|point| point.map(exact));
        let gallery = Gallery::from_rings_in(Model::Euclidean, [ring]).unwrap();
        let guards = [ring[2], ring[4]].map(|[x, y]| Vertex::new(x, y));
        let svg = Svg::of(&Figure::new(&gallery).guards(&guards));
        assert_eq!(svg.floor_size(), [640.0, 320.0]);
        let areas = [("floor", 0), ("sight", 0), ("sight", 1)]
            .map(|(class, index)| area(&svg.lines(class, index)) / 6400.0);
        assert_eq!(areas, [24.0, 16.0, 16.0]);
        let mut path = svg.lines("route", 0).concat();
        path.sort_by(|one, other| one[0].total_cmp(&other[0]));
        assert_eq!(path, [[0.0, 0.0], [320.0, 160.0], [640.0, 0.0]]);
        assert_eq!(svg.text.contains("≈8.944"), suffix.is_empty());
        assert_eq!(svg.text.contains("reaches from"), !prefix.is_empty() || !suffix.is_empty());
    }
}

#[test]
fn the_places_of_a_general_polygon_are_points() {
    let arguments = "instances/courtyard.wkt --model euclidean";
    let places = dagp(&format!("explain {arguments} --json")).json()["obstruction"].clone();
    let svg = Svg::from_program(&format!("explain {arguments}"), "", 0);
    assert_eq!(svg.count("place"), places.as_array().unwrap().len());
    let [width, height] = svg.floor_size();
    for (index, place) in places.as_array().unwrap().iter().enumerate() {
        let [x, y] = ["x", "y"].map(|axis| {
            let exact = Number::parse_long(place[axis].to_string().trim_matches('"')).unwrap();
            exact.to_f64() * width / 15.0
        });
        let diamond = &svg.lines("place", index)[0];
        assert!((diamond[1][0] - x).hypot(diamond[0][1] - (height - y)) < 0.02, "{place}");
    }
    let blind = r#"{"format": 2, "model": "euclidean", "guards": [{"x": 0, "y": 2}]}"#;
    let svg = Svg::from_program("verify instances/courtyard.wkt - --model euclidean", blind, 1);
    assert_eq!(svg.count("fault"), 1);
}

#[test]
fn the_sampled_floor_of_a_large_cave_has_its_area() {
    let gallery = Blueprint::new(Cave::new().vertices(220_000), 1).unwrap().gallery().unwrap();
    let ring = Vec::from_iter(gallery.rings()[0].iter().map(|at| [at.x, at.y].map(Number::to_f64)));
    let side = |axis: usize| {
        let values = ring.iter().map(|point| point[axis]);
        values.clone().fold(0.0, f64::max) - values.fold(f64::MAX, f64::min)
    };
    let pixel = side(0).max(side(1)) / 640.0;
    let svg = Svg::of(&Figure::new(&gallery));
    assert!(svg.text.contains("too large to draw exactly"));
    let share = area(&svg.lines("floor", 0)) * pixel * pixel / area(&[ring]);
    assert!((0.99..1.01).contains(&share), "{share}");
}

#[test]
fn the_pictures_in_the_docs_are_current() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, stored) in [
        ("solve instances/three.txt", "docs/three.svg"),
        ("solve instances/three.txt --plain", "docs/three-plain.svg"),
        ("explain instances/three.txt", "docs/three-explained.svg"),
        ("solve instances/courtyard.wkt --model euclidean", "docs/courtyard.svg"),
        ("solve instances/stairs.txt --fewest-guards", "docs/stairs.svg"),
    ] {
        let fresh = folder.path().join("fresh.svg");
        assert_eq!(dagp(&format!("{arguments} --svg {}", fresh.display())).code, 0);
        let old = fs::read(format!("{}/{stored}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        assert!(fs::read(fresh).unwrap() == old, "run: dagp {arguments} --svg {stored}");
    }
}
