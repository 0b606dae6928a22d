//! JSON, GeoJSON, WKT, GraphML and gadget files: nothing in them is dropped or reread in silence.

mod common;

use std::collections::BTreeSet;

use common::{Rng, corpus, dagp, dagp_with_input, random_shape};
use dispersive_agp::gadget::Gadget;
use dispersive_agp::{Error, Format, Gallery, Model, ReadOptions, Snap, Vertex, convert};

const MODELS: [Model; 2] = [Model::Orthogonal, Model::Euclidean];
const HALL: &str = "[[0, 0], [7, 0], [7, 5], [0, 5]]";
const PILLAR: &str = "[[2, 1], [2, 3], [4, 3], [4, 1]]";

fn read_in(model: Model, snap: Option<Snap>, text: &str) -> Result<Gallery, Error> {
    let mut options = ReadOptions::default();
    (options.model, options.snap) = (model, snap);
    Gallery::from_reader(text.as_bytes(), &options)
}

fn said(text: &str) -> String {
    text.parse::<Gallery>().unwrap().notices().join("\n")
}

#[track_caller]
fn assert_refused(result: Result<impl std::fmt::Debug, Error>, expected: &str) {
    let message = result.expect_err(expected).to_string();
    assert!(message.contains(expected), "`{message}` lacks `{expected}`");
}

#[test]
fn the_files_have_their_values() {
    for (file, dispersion, notice) in [
        ("inner-boundaries.json", "12", ""),
        ("cgshop2025.json", "12", ""),
        ("cgshop2027.json", "12", "`cutter`"),
        ("foreign-member.geojson", "12", ""),
        ("geojson-lines.geojsonl", "12", "2 parts"),
        ("named-keys.graphml", "12", ""),
        ("other-rings.json", "null", "`obstacles`"),
        ("sliver.wkt", "3.3", "`--snap`"),
        ("sliver.wkt --snap", "null", "snapping moved"),
        ("hairline.wkt --snap", "null", "snapping joined"),
    ] {
        let run = dagp(&format!("solve --json tests/faults/{file}"));
        assert!(run.json()["dispersion"].to_string().starts_with(dispersion), "{file}: {run:?}");
        assert!(run.stderr.contains(notice), "{file}: {run:?}");
        assert_eq!(run.stderr.contains("note"), !notice.is_empty(), "{file}: {run:?}");
    }
    assert_eq!(dagp("info --json --snap tests/faults/hairline.wkt").json()["vertices"], 6);
    dagp("solve tests/faults/hole-outside.wkt").assert_refused("ring 2 is given as a hole");
}

#[test]
fn keys_that_hold_geometry_are_named() {
    for (more, name) in [
        (
            format!(r#""meta": {{"n": 1, "cut\"outs": {{"list": [{PILLAR}]}}}}"#),
            r#"`meta.cut\"outs.list`"#,
        ),
        (r#""pillars": [{"x": 2, "y": 1, "width": 2, "height": 2}]"#.into(), "`pillars`"),
        (r#""box": {"xmin": 2, "ymin": 1, "xmax": 4, "ymax": 3}"#.into(), "`box`"),
        (r#""flat": [2, 1, 2, 3, 4, 3, 4, 1]"#.into(), "`flat`"),
        (r#""quoted": [["1/2", "1"]]"#.into(), "`quoted`"),
        (r#""wkt": "POLYGON ((2 1, 2 3, 4 3, 4 1))""#.into(), "`wkt`"),
        (r#""path": "M2,1 L2,3 L4,3 L4,1 Z""#.into(), "`path`"),
        (
            r#""holes": [[[2, 1], [2, 3], [4, 3], {"x": 4, "y": 1, "arc": [3, 0]}]]"#.into(),
            "`holes.arc`",
        ),
    ] {
        for layout in [
            format!(r#"{{"outer_boundary": {HALL}, {more}}}"#),
            format!(r#"{{"type": "Polygon", "coordinates": [{HALL}], {more}}}"#),
        ] {
            let name = if layout.contains("type") { name.replace(".arc", "") } else { name.into() };
            assert!(said(&layout).contains(&name), "{layout}: {}", said(&layout));
        }
    }
    let plain = r#""name": "hall 1", "meta": {"seed": 1, "n": 4, "tags": ["a", "b"]}, "bbox": [0, 0, 7, 5]"#;
    assert_eq!(said(&format!(r#"{{"outer_boundary": {HALL}, {plain}, "obstacles": []}}"#)), "");
    let nested =
        format!(r#"{{"region_to_cover": {{"outer_boundary": {HALL}, "gaps": [{PILLAR}]}}}}"#);
    assert!(said(&nested).contains("`region_to_cover.gaps`"));
    assert_refused(format!(r#"{{"shell": {HALL}}}"#).parse::<Gallery>(), "`shell`");
}

#[test]
fn cgshop_layouts() {
    let packing = r#"{"type": "cgshop2024_instance", "container": {"x": [0, 2, 2, 0], "y": [0, 0, 1, 1]},
        "items": [{"value": 1, "x": [0, 1, 0], "y": [0, 0, 1]}]}"#;
    let meshing = r#"{"points_x": [1, 0, 2, 2, 0], "points_y": [0.5, 0, 0, 1, 1],
        "region_boundary": [1.0, "2", 3, 4], "additional_constraints": [[0, 1]]}"#;
    for (text, notice) in
        [(packing, "`items`"), (meshing, "1 of 5 points"), (meshing, "`additional_constraints`")]
    {
        assert_eq!(
            text.parse::<Gallery>().unwrap().rings(),
            "##".parse::<Gallery>().unwrap().rings()
        );
        assert!(said(text).contains(notice), "{}", said(text));
    }
    assert_refused(meshing.replace("3, 4]", "3, 5]").parse::<Gallery>(), "`5` is no index");
    assert_refused(packing.replace("2, 2, 0]", "2, 2]").parse::<Gallery>(), "`x` has 3 values");
}

#[test]
fn geojson_in_sequence() {
    let lines = include_str!("faults/geojson-lines.geojsonl");
    let separated = String::from_iter(lines.lines().map(|line| format!("\u{1e}{line}\n")));
    assert_eq!(separated.parse::<Gallery>().unwrap().parts(), 2);
    let with = |geometry| format!(r#"{lines}{{"type": "Feature", "geometry": {geometry}}}"#);
    assert!(said(&with("null")).contains("feature at line 3"));
    assert_refused(with(r#"{"type": "Point"}"#).parse::<Gallery>(), "line 3, column 33: a `Point`");
    assert_refused(lines[..lines.len() - 3].parse::<Gallery>(), "cut off");
}

#[test]
fn graphml_keys() {
    let text = include_str!("faults/named-keys.graphml");
    let clash = text.replacen(r#"id="vertex-coordinate-y""#, r#"id="vertex-coordinate-x""#, 1);
    assert_refused(clash.parse::<Gallery>(), "for different coordinates");
    let yed = r#"<graphml xmlns:y="http://www.yworks.com/xml/graphml">
        <key id="d0" for="node" yfiles.type="nodegraphics"/><graph id="G"><node id="a">
        <data key="d0"><y:ShapeNode><y:Geometry x="0" y="0"/></y:ShapeNode></data></node></graph></graphml>"#;
    assert_refused(yed.parse::<Gallery>(), "yEd");
}

type Square = ([i64; 2], i64);

fn corners(([x, y], side): Square) -> [[i64; 2]; 4] {
    [[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
}

fn cells(([x, y], side): Square) -> BTreeSet<[i64; 2]> {
    (x..x + side).flat_map(|x| (y..y + side).map(move |y| [x, y])).collect()
}

fn wkt_ring(points: impl IntoIterator<Item = [impl std::fmt::Display; 2]>) -> String {
    format!("({})", Vec::from_iter(points.into_iter().map(|[x, y]| format!("{x} {y}"))).join(", "))
}

/// Against the definition, on cells.
#[test]
fn one_ring_of_a_polygon_encloses_the_others() {
    let (mut rng, mut counts) = (Rng::new(1), [0; 3]);
    for _ in 0..20_000 {
        let mut square = |most| ([0; 2].map(|_| rng.between(0, 14 - most)), rng.between(1, most));
        let squares = [square(13), square(6), square(2), square(2)];
        if Gallery::from_rings(squares.map(corners)).is_err() {
            continue;
        }
        let mut order = Vec::from(squares);
        order.swap(rng.below(4), rng.below(4));
        order.truncate(2 + rng.below(3));
        let (first, second) = order.split_at(1 + rng.below(order.len()));
        let polygons = Vec::from_iter([first, second].into_iter().filter(|it| !it.is_empty()));
        let (mut floor, mut is_valid, mut is_as_given) = (BTreeSet::new(), true, true);
        for polygon in &polygons {
            let all = Vec::from_iter(polygon.iter().copied().map(cells));
            is_valid &= all.iter().any(|outer| all.iter().all(|ring| ring.is_subset(outer)));
            let mut shell = all[0].clone();
            is_as_given &= all[1..].iter().flatten().all(|cell| shell.remove(cell));
            let own = all.iter().fold(BTreeSet::new(), |own, ring| &own ^ ring);
            is_valid &= own.into_iter().all(|cell| floor.insert(cell));
        }
        // Most draws are invalid.
        if !is_valid && rng.below(6) > 0 {
            continue;
        }
        let rings = Vec::from_iter(
            polygons.iter().map(|it| Vec::from_iter(it.iter().copied().map(corners))),
        );
        let wkt = rings.iter().map(|all| {
            format!("POLYGON ({})", Vec::from_iter(all.iter().copied().map(wkt_ring)).join(", "))
        });
        let mut texts =
            vec![wkt.collect(), format!(r#"{{"type": "MultiPolygon", "coordinates": {rings:?}}}"#)];
        if let [all] = &rings[..] {
            let counted =
                |ring: &[[i64; 2]; 4]| format!("4 {ring:?}\n").replace(['[', ']', ','], "");
            let holes = String::from_iter(all[1..].iter().map(counted));
            texts.push(format!("{}{}\n{holes}", counted(&all[0]), all.len() - 1));
            texts.push(format!(r#"{{"outer_boundary": {:?}, "holes": {:?}}}"#, all[0], &all[1..]));
        }
        for (text, model) in texts.iter().flat_map(|text| MODELS.map(|model| (text, model))) {
            match read_in(model, None, text) {
                Ok(gallery) => {
                    assert!(is_valid, "{text}");
                    let expected = Gallery::from_cells(floor.clone()).unwrap().in_model(model);
                    assert_eq!(gallery.rings(), expected.unwrap().rings(), "{text}");
                    let is_named = gallery.notices().concat().contains("is given as a hole");
                    assert_eq!(is_named, !is_as_given, "{text}");
                }
                Err(error) => {
                    let error = error.to_string();
                    let is_named =
                        error.contains("is given as a hole") || error.contains("overlaps");
                    assert!(!is_valid && is_named, "{text}: {error}");
                }
            }
        }
        counts[usize::from(is_valid) + usize::from(is_valid && is_as_given)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 30), "{counts:?}");
    assert_refused("POLYGON (EMPTY, (0 0, 1 0, 1 1, 0 1))".parse::<Gallery>(), "shell is empty");
}

#[test]
fn rings_out_of_order_are_read_by_nesting() {
    let [shell, hole, island, other] =
        [([0, 0], 9), ([1, 1], 5), ([2, 2], 1), ([7, 7], 1)].map(|it| wkt_ring(corners(it)));
    for (text, area, ring) in [
        (format!("POLYGON ({hole}, {other}, {shell})"), 55, "ring 3 "),
        (format!("POLYGON ({shell}, {island}, {hole})"), 57, "ring 2 "),
    ] {
        for (model, snap) in
            MODELS.into_iter().flat_map(|it| [(it, None), (it, Some(Snap::Slight))])
        {
            let gallery = read_in(model, snap, &text).unwrap();
            assert!(gallery.notices().concat().starts_with(ring), "{text}");
            let mut picture = Vec::new();
            convert(&gallery, Format::Picture, &mut picture).unwrap();
            assert_eq!(picture.iter().filter(|&&square| square == b'#').count(), area);
        }
    }
    let touching = "POLYGON ((0 0, 2 1, 1 2), (0 0, 9 0, 0 9))";
    assert!(read_in(Model::Euclidean, None, touching).unwrap().notices()[0].starts_with("ring 2 "));
}

#[test]
fn a_refusal_names_snapping_only_if_that_helps() {
    for (left, helps) in [("1.9999999999999998", true), ("2", true), ("1.5", false)] {
        for (low, high) in [(0, 4), (1, 3)] {
            let text = format!(
                "POLYGON ((0 0, 2 0, 2 4, 0 4))
                 POLYGON (({left} {low}, 4 {low}, 4 {high}, {left} {high}))"
            );
            for model in MODELS {
                let message = read_in(model, None, &text).unwrap_err().to_string();
                assert_eq!(message.contains("--snap"), helps, "{message}");
                assert_eq!(read_in(model, Some(Snap::Slight), &text).is_ok(), helps, "{text}");
            }
        }
    }
}

#[test]
fn parts_that_convert_lists_among_the_holes_stay_parts() {
    let island =
        "4 0 0 9 0 9 9 0 9\n4 1 1 8 1 8 8 1 8\n4 2 2 7/3 2 7/3 3 2 3\n4 10 0 11 0 11 1 10 1";
    let (gallery, mut text) = (island.parse::<Gallery>().unwrap(), Vec::new());
    convert(&gallery, Format::Json, &mut text).unwrap();
    let text = String::from_utf8(text).unwrap();
    assert_eq!(text.parse::<Gallery>().unwrap().rings(), gallery.rings());
    assert!(said(&text).contains("further parts"));
    assert_refused(text.replace("\"7/3\"", "2.5").parse::<Gallery>(), "is given as a hole");
}

/// Each cell is a polygon of its own, whose walls are off by a little either way.
#[test]
fn snapping_unites_cells() {
    for seed in 0..150 {
        let (shape, mut rng) = (random_shape(seed), Rng::new(seed));
        let digits = [8, 16][seed as usize % 2];
        let mut polygons = String::new();
        for &[x, y] in &shape.cells {
            let mut off = |value: i64| {
                let noise = i128::from(rng.between(-3, 3));
                format!("{}e-{digits}", i128::from(value) * 10_i128.pow(digits) + noise)
            };
            let [x0, x1, y0, y1] = [x, x + 1, y, y + 1].map(&mut off);
            polygons += &format!(
                "POLYGON ({})\n",
                wkt_ring([[&x0, &y0], [&x1, &y0], [&x1, &y1], [&x0, &y1]])
            );
        }
        for model in MODELS {
            let gallery = read_in(model, Some(Snap::Slight), &polygons);
            let gallery = gallery.unwrap_or_else(|error| panic!("{error}\n{polygons}"));
            let nearest = |at: Vertex| [at.x, at.y].map(|value| value.to_f64().round() as i64);
            let rounded = gallery.rings().into_iter().map(|ring| ring.into_iter().map(nearest));
            let expected = shape.gallery();
            assert_eq!(
                Gallery::from_rings(rounded).unwrap().rings(),
                expected.rings(),
                "{polygons}"
            );
            assert_eq!(gallery.vertices().len(), expected.vertices().len(), "{polygons}");
        }
    }
}

#[test]
fn snapping_repairs_what_the_notice_points_to() {
    let square = "4 0 0 4 0 4 4 0 4";
    for tiny in ["0000001", "0000000001", "0000000000000001"] {
        for (models, text, repaired) in [
            // A step, a spike, a slit, a hole with no width, a hole at a wall, and two parts.
            (&MODELS[..], "6 0 0 4 0 4 4 2 4 2 4.~ 0 4.~", square),
            (&MODELS, "8 0 0 4 0 4 4 2.~ 4 2.~ 9 2 9 2 4 0 4", square),
            (&MODELS, "8 0 0 4 0 4 4 2.~ 4 2.~ 1 2 1 2 4 0 4", square),
            (&MODELS, "POLYGON ((0 0, 4 0, 4 4, 0 4), (1 1, 3 1, 3 1.~, 1 1.~))", square),
            (
                &MODELS,
                "POLYGON ((0 0, 4 0, 4 4, 0 4), (1 0.~, 3 0.~, 3 1, 1 1))",
                "####\n####\n####\n#..#",
            ),
            (&MODELS, "4 0 0 2 0 2 4 0 4\n4 2.~ 0 4 0 4 4 2.~ 4", square),
            (&MODELS[1..], "3 0 0 4 0 4 4\n3 1 1.~ 3 3.~ 0 4", "6 0 0 4 0 4 4 3 3.~ 0 4 1 1.~"),
        ] {
            let [text, repaired] = [text, repaired].map(|it| it.replace('~', tiny));
            for &model in models {
                let gallery = read_in(model, None, &text).unwrap();
                assert!(gallery.notices().concat().contains("`--snap` removes"), "{text}");
                let mut graph = Vec::new();
                convert(&gallery, Format::GraphMl, &mut graph).unwrap();
                for text in [&text, &String::from_utf8(graph).unwrap()] {
                    let snapped = read_in(model, Some(Snap::Slight), text).unwrap();
                    assert_eq!(
                        snapped.rings(),
                        read_in(model, None, &repaired).unwrap().rings(),
                        "{text}"
                    );
                    assert!(!snapped.notices().concat().contains("--snap"), "{text}");
                }
            }
        }
    }
    let whole = "6 0 0 40000000 0 40000000 40000000 20000000 40000000 20000000 40000001 0 40000001";
    assert!(said(whole).contains("`--snap=10`"));
    let vertices = |snap| read_in(Model::Orthogonal, Some(snap), whole).unwrap().vertices().len();
    assert_eq!([Snap::Slight, Snap::Within(10.into())].map(vertices), [6, 4]);
}

#[test]
fn snapping_hides_no_fault() {
    let hairline =
        "((20 0, 21 0, 21 1, 20 1)), ((21.00000000000001 0, 22 0, 22 1, 21.00000000000001 1))";
    let with = |polygons: &str| format!("MULTIPOLYGON ({polygons}, {hairline})");
    for (text, expected) in [
        (with("((0 0, 4 0, 4 4, 0 4), (5 0, 6 0, 6 1, 5 1))"), "ring 2 is given as a hole"),
        (with("((0 0, 4 0, 4 4, 0 4)), ((1 1, 2 1, 2 2, 1 2))"), "polygon 2 overlaps"),
        (with("((0 0, 4 0, 4 4, 0 4)), ((0 0, 4 0, 4 4, 0 4))"), "shares the stretch"),
        ("4 0 0 9 0 9 9 0 9\n4 1 1 2 1 2 2 1 2\n4 1 1 2 1 2 2 1 2".into(), "shares the stretch"),
    ] {
        for model in MODELS {
            assert_refused(read_in(model, Some(Snap::Slight), &text), expected);
        }
    }
}

#[test]
#[ignore = "needs DAGP_CORPUS"]
fn the_corpus_has_no_notice() {
    for file in corpus() {
        assert_eq!(Gallery::read(&file.path).unwrap().notices(), [""; 0], "{}", file.name);
    }
}

#[test]
fn gadget_lines_that_were_meant_as_expectations() {
    dagp("gadget tests/faults/gadget-expects.txt").assert_refused("line 2");
    let gadget = |line: &str| format!("{line}\nB..\n###\n..A").parse::<Gadget>();
    for line in [
        "// expcet A: covers B at 5",
        "// Expected any: never cover A B",
        "// except none best = 4",
        "// assert A B: 2 guard sets at 5",
        "// none: best >= 5",
        "//! expect A: covers B at 5",
        "expect A: covers B at 5",
    ] {
        assert_refused(gadget(line), "line 1");
    }
    for line in ["// A: the input", "// except for the bar: thin", "// expected", "A connector"] {
        assert!(gadget(line).is_ok(), "{line}");
    }
}

#[test]
fn a_gadget_is_tabulated_at_the_distance_of_its_lines() {
    let text = include_str!("faults/gadget-at-4.txt");
    let distance = |flag: &str, text: &str| {
        dagp_with_input(&format!("gadget - --json {flag}"), text).json()["distance"].clone()
    };
    assert_eq!(distance("", text), 4);
    assert_eq!(distance("--distance 3", text), 3);
    assert_eq!(distance("", &text.replacen("at 4", "at 6", 1)), 5);
}
