//! Figures as Ipe, TikZ and GeoJSON, and the options that choose them.

mod common;

use std::fs;

use common::{dagp, dagp_with_input, random_shape};
use dispersive_agp::gadget::Gadget;
use dispersive_agp::plot::{Axis, Plot};
use dispersive_agp::{
    Figure, FigureFormat, Gallery, Model, Number, Options, Panels, ReadOptions, Vertex, explain,
};
use serde_json::{Value, json};

type Point = [f64; 2];

fn text(figure: &Figure, format: FigureFormat) -> String {
    let mut bytes = Vec::new();
    figure.write_as(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn read(text: &str, model: Model) -> Gallery {
    let mut options = ReadOptions::default();
    options.model = model;
    Gallery::from_reader(text.as_bytes(), &options).unwrap()
}

fn geometries(geojson: &str, layer: &str) -> Vec<Value> {
    let collection: Value = serde_json::from_str(geojson).unwrap();
    let features = collection["features"].as_array().unwrap().iter();
    let own = features.filter(|feature| feature["properties"]["layer"] == layer);
    own.map(|feature| feature["geometry"].clone()).collect()
}

fn signed_area(ring: &[Point]) -> f64 {
    ring.windows(2).map(|wall| wall[0][0] * wall[1][1] - wall[0][1] * wall[1][0]).sum::<f64>() / 2.0
}

/// The rings of a polygon, which must be closed, simple at their corners, and wound as RFC 7946 asks.
fn rings(geometry: &Value) -> Vec<Vec<Point>> {
    let coordinates = geometry["coordinates"].clone();
    let parts = if geometry["type"] == "Polygon" { json!([coordinates]) } else { coordinates };
    let parts: Vec<Vec<Vec<Point>>> = serde_json::from_value(parts).unwrap();
    for (index, ring) in parts.iter().flat_map(|part| part.iter().enumerate()) {
        assert!(ring.len() >= 4 && ring.first() == ring.last(), "{ring:?}");
        assert!((1..ring.len()).all(|at| !ring[at + 1..].contains(&ring[at])), "{ring:?}");
        assert_eq!(signed_area(ring) > 0.0, index == 0, "{ring:?}");
    }
    parts.concat()
}

fn holds(rings: &[Vec<Point>], cell: [i64; 2]) -> bool {
    let [x, y] = cell.map(|low| low as f64 + 0.5);
    let walls = rings.iter().flat_map(|ring| ring.windows(2));
    walls.filter(|wall| wall[0][0] < x && (wall[0][1] < y) != (wall[1][1] < y)).count() % 2 == 1
}

/// A cup, with each coordinate written into `pattern`.
fn cup(pattern: &str, model: Model) -> Gallery {
    let ring = [[0, 0], [3, 0], [3, 2], [2, 2], [2, 1], [1, 1], [1, 2], [0, 2]];
    let exact = |value: i32| Number::parse_long(&pattern.replace('N', &value.to_string())).unwrap();
    Gallery::from_rings_in(model, [ring.map(|point| point.map(exact))]).unwrap()
}

fn extreme_galleries() -> Vec<Gallery> {
    let orthogonal = ["N", "N/7", "-N.5", "Ne25", "Ne-25", "100000000000000000000N"];
    let euclidean = ["N/3", "Ne400", "Ne-400", &format!("{}N", "7".repeat(60))];
    let orthogonal = orthogonal.map(|pattern| cup(pattern, Model::Orthogonal));
    orthogonal.into_iter().chain(euclidean.map(|pattern| cup(pattern, Model::Euclidean))).collect()
}

#[test]
fn geojson_agrees_with_the_oracle() {
    for seed in 0..100 {
        let shape = random_shape(seed).normalised().translated([-3, 7]);
        let gallery = shape.gallery();
        let guards = Vec::from_iter(gallery.vertices());
        let written = text(&Figure::new(&gallery).guards(&guards), FigureFormat::GeoJson);
        let [floor, views, points, paths] =
            ["floor", "views", "guards", "paths"].map(|layer| geometries(&written, layer));
        assert_eq!([views.len(), points.len()], [guards.len(); 2]);
        let near = || shape.cells.iter().flat_map(|&[x, y]| [[x, y], [x + 1, y], [x, y - 1]]);
        let floor = rings(&floor[0]);
        assert!(near().all(|cell| holds(&floor, cell) == shape.has(cell)), "{shape}");
        for ((&guard, view), point) in guards.iter().zip(&views).zip(&points) {
            assert_eq!(point["coordinates"], json!([guard.x, guard.y]));
            let view = rings(view);
            assert!(near().all(|cell| holds(&view, cell) == shape.sees(guard, cell)), "{shape}");
        }
        let path: Vec<[i64; 2]> = serde_json::from_value(paths[0]["coordinates"].clone()).unwrap();
        let legs =
            path.windows(2).map(|it| it[0][0].abs_diff(it[1][0]) + it[0][1].abs_diff(it[1][1]));
        assert_eq!(Some(legs.sum()), shape.dispersion(&guards));
    }
}

#[test]
fn geojson_keeps_every_decimal() {
    let floor =
        |pattern| text(&Figure::new(&cup(pattern, Model::Orthogonal)), FigureFormat::GeoJson);
    assert!(floor("1000000000000000000N.25").contains("[10000000000000000003.25,"));
    assert!(floor("N/3").contains("[1,0.66666666666666666667]"));

    // From (8, 4), the sight past the notch at (4, 3) ends at (0, 2).
    let gallery = read("POLYGON ((0 0, 8 0, 8 4, 4 3, 0 4, 0 0))", Model::Euclidean);
    let written = text(&Figure::new(&gallery).guards(&[Vertex::new(8, 4)]), FigureFormat::GeoJson);
    let view = &rings(&geometries(&written, "views")[0])[0];
    assert!(view.contains(&[0.0, 2.0]) && signed_area(view) == 24.0, "{view:?}");
}

#[test]
fn an_ipe_figure_reads_back_as_its_gallery() {
    let mut galleries = extreme_galleries();
    galleries.extend((0..30).map(|seed| random_shape(seed).gallery()));
    galleries.push("type octile\nheight 2\nwidth 2\nmap\n.@\n..\n".parse().unwrap());
    // This one is zoomed into.
    galleries.push(dagp("generate maze --vertices 600").stdout.parse().unwrap());
    for gallery in &galleries {
        let found = explain(gallery, &Options::new()).unwrap();
        let solved = Figure::new(gallery).guards(&found.solution.guards);
        let mut panels = Vec::new();
        Panels::new(vec![solved.clone(); 3]).write_as(FigureFormat::Ipe, &mut panels).unwrap();
        let figures =
            [solved.clone().plain(true), solved, Figure::new(gallery).obstruction(&found)];
        let texts = figures.iter().map(|figure| text(figure, FigureFormat::Ipe));
        for written in texts.chain([String::from_utf8(panels).unwrap()]) {
            assert_eq!(read(&written, gallery.model()).rings(), gallery.rings(), "{written}");
            for layer in ["floor", "views", "guards", "paths"] {
                assert!(written.contains(&format!("<layer name=\"{layer}\"")));
            }
        }
    }
}

#[test]
fn the_exact_floor_of_ipe_lies_under_its_walls() {
    for gallery in extreme_galleries() {
        let written = text(&Figure::new(&gallery), FigureFormat::Ipe).replace("to-gallery", "");
        let walls = written.replace("\"floor\"", "\"old\"").replace("\"walls\"", "\"floor\"");
        let [floor, walls] =
            [written, walls].map(|it| read(&it, Model::Euclidean).rings().concat());
        assert_eq!(floor.len(), walls.len());
        for (one, other) in floor.iter().zip(walls) {
            let apart = [(one.x, other.x), (one.y, other.y)].map(|(a, b)| a.to_f64() - b.to_f64());
            assert!(apart[0].hypot(apart[1]) < 0.05, "{one} and {other}");
        }
    }
}

#[test]
fn tikz_stays_within_the_dimensions_of_tex() {
    let tall = "word ".repeat(30_000);
    for (index, gallery) in extreme_galleries().iter().enumerate() {
        let guards = Vec::from_iter(gallery.vertices().step_by(3));
        let figure =
            Figure::new(gallery).guards(&guards).caption(if index == 0 { &tall } else { "" });
        let written = text(&figure, FigureFormat::TikZ);
        assert!(written.ends_with("\\end{tikzpicture}%\n") && !written.contains("documentclass"));
        let numbers = written.split(['(', ',', ')']).filter_map(|word| word.parse::<f64>().ok());
        let pixels = Vec::from_iter(numbers.filter(|number| *number < 1e6));
        assert!(pixels.len() > 50 && pixels.iter().all(|it| it.abs() < 16_383.0));
    }
}

#[test]
fn text_stays_text() {
    let (gallery, name) = ("##".parse().unwrap(), "\\input{a}%$_#&<b>\"\u{7}é日");
    let figure = Figure::new(&gallery).caption(name).shade(name, [[0, 0, 1, 1]]);
    let latex = concat!(
        r"\textbackslash{}input\{a\}\%\texttt{\char36}\_\#\&",
        r"\textless{}b\textgreater{}\texttt{\char34}",
        r"\textbackslash{}u\{7\}é\textbackslash{}u\{65e5\}"
    );
    assert_eq!(text(&figure, FigureFormat::TikZ).matches(latex).count(), 2);
    assert_eq!(text(&figure, FigureFormat::Ipe).matches(&latex.replace('&', "&amp;")).count(), 2);
    let collection: Value = serde_json::from_str(&text(&figure, FigureFormat::GeoJson)).unwrap();
    assert_eq!(
        [&collection["caption"], &collection["features"][1]["properties"]["name"]],
        [name; 2]
    );
}

#[test]
fn a_plain_figure_has_no_title_axes_legend_or_views() {
    let gallery: Gallery = "#.#\n###".parse().unwrap();
    let guards = [Vertex::new(0, 0), Vertex::new(3, 2)];
    for plain in [false, true] {
        let figure = Figure::new(&gallery).title("Cup").guards(&guards).plain(plain);
        for (format, words) in [
            (FigureFormat::Svg, &["Cup", "\"axes\"", "closest", "\"views\""][..]),
            (FigureFormat::Ipe, &["Cup", "layer=\"axes\"", "closest", "layer=\"views\""]),
            (FigureFormat::TikZ, &["Cup", "dagp axes", "closest", "dagp views"]),
            (FigureFormat::GeoJson, &["Cup", "\"views\""]),
        ] {
            let written = text(&figure, format);
            assert!(words.iter().all(|word| written.contains(word) != plain), "{written}");
            assert!(["floor", "guards", "paths"].iter().all(|layer| written.contains(layer)));
        }
    }
}

#[test]
fn a_port_is_a_gap_in_the_walls() {
    let gadget: Gadget = "A#\n.#\n.B".parse().unwrap();
    let figure = gadget.mark(Figure::new(gadget.gallery()), &[]);
    let openings = geometries(&text(&figure, FigureFormat::GeoJson), "ports");
    let ends = Vec::from_iter(openings.iter().map(|line| line["coordinates"].clone()));
    assert_eq!(ends, [json!([[0, 2], [0, 3]]), json!([[1, 0], [2, 0]])]);
    let ipe = text(&figure, FigureFormat::Ipe);
    let walls = ipe.split("<path layer=\"walls\"").nth(1).unwrap().split("</path>").next().unwrap();
    assert_eq!([" m\n", " l\n", "h\n"].map(|step| walls.matches(step).count()), [2, 4, 0]);
    assert!(ipe.contains("\\textbf{A}") && ipe.contains("\\textbf{B}"));
}

#[test]
fn every_command_chooses_by_the_extension() {
    let folder = tempfile::tempdir().unwrap();
    for command in [
        "solve instances/three.txt --method greedy",
        "solve instances/courtyard.wkt --model euclidean --plain",
        "decide instances/three.txt --distance 3",
        "explain instances/courtyard.wkt --model euclidean",
        "verify instances/three.txt -",
        "gadget instances/gadgets/variable.txt",
        "reduce instances/formulas/triangle.cnf",
        "tradeoff instances/comb.txt",
    ] {
        for (ending, words) in [
            ("Svg", "<svg "),
            ("IPE", "<ipe "),
            ("tex", "\\begin{tikzpicture}"),
            ("GeoJSON", "\"FeatureCollection\""),
        ] {
            let path = folder.path().join(format!("figure.{ending}"));
            let arguments = format!("{command} --figure {}", path.display());
            let run = dagp_with_input(&arguments, r#"{"guards": [[0, 0]]}"#);
            if command.starts_with("tradeoff") && ending == "GeoJSON" {
                run.assert_refused("is a plot");
                continue;
            }
            assert!(fs::read_to_string(&path).unwrap().contains(words), "{arguments}");
            fs::remove_file(path).unwrap();
        }
    }
    let plot = Plot::new(Axis::linear("x"), Axis::linear("y"));
    assert!(plot.write_as(FigureFormat::GeoJson, Vec::new()).is_err());
}

#[test]
fn a_dash_prints_only_the_picture() {
    let run = dagp("solve instances/three.txt --figure -");
    assert!(run.stdout.starts_with("<?xml") && run.stdout.ends_with("</svg>\n"), "{run:?}");
    assert!(run.code == 0 && run.stderr.contains("Dispersion 3"), "{run:?}");
    dagp("solve instances/three.txt --figure - --json").assert_refused("needs a file");
}

#[test]
fn a_wrong_name_is_refused_or_noted() {
    let folder = tempfile::tempdir().unwrap();
    let at = folder.path().display();
    // The gallery is not there, so these come before any work.
    dagp(&format!("solve absent --figure {at}/a.pdf")).assert_refused("svg, ipe, tex, geojson");
    dagp(&format!("solve absent --figure {at}/a")).assert_refused("extension");
    dagp(&format!("solve absent --figure {at}/a.ipe --svg {at}/a.ipe"))
        .assert_refused("a file each");
    dagp("solve absent --plain").assert_refused("needs --figure");
    for (name, noted) in [("a.pdf", true), ("a.ipe", true), ("a.SVG", false)] {
        let run = dagp(&format!("solve instances/three.txt --svg {at}/{name}"));
        assert_eq!((run.code, run.stderr.contains("--figure")), (0, noted));
        assert!(fs::read_to_string(folder.path().join(name)).unwrap().contains("<svg "));
    }
    dagp(&format!("solve {at}/a.ipe --figure {at}/a.ipe")).assert_refused("is an input");
}
