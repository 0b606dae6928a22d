//! Reading galleries: each format, each refusal, exact numbers and the classification.

mod common;

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;

use dispersive_agp::{ErrorKind, Format, Gallery, Number, ReadOptions, Vertex};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Cells = BTreeSet<[i64; 2]>;

fn vertices(gallery: &Gallery) -> Vec<Vertex> {
    gallery.vertices().collect()
}

fn read(text: impl AsRef<[u8]>) -> Vec<Vertex> {
    vertices(&Gallery::from_reader(text.as_ref(), &ReadOptions::default()).unwrap())
}

fn of_cells(cells: impl IntoIterator<Item = [i64; 2]>) -> Vec<Vertex> {
    vertices(&Gallery::from_cells(cells).unwrap())
}

fn forced(format: Format) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.format = Some(format);
    options
}

#[track_caller]
fn refused_with(options: &ReadOptions, text: impl AsRef<[u8]>, expected: &str) {
    let message = Gallery::from_reader(text.as_ref(), options).unwrap_err().to_string();
    assert!(message.contains(expected), "`{message}` lacks `{expected}`");
}

#[track_caller]
fn refused(text: impl AsRef<[u8]>, expected: &str) {
    refused_with(&ReadOptions::default(), text, expected);
}

const KEYS: &str = r#"<key id="x" for="node" attr.name="vertex-coordinate-x"/>
<key id="y" for="node" attr.name="vertex-coordinate-y"/>"#;

/// Nodes are named by their index.
fn graphml(nodes: &[[impl std::fmt::Display; 2]], edges: &[[usize; 2]]) -> String {
    let mut text = format!("<graphml>{KEYS}<graph>\n");
    for (id, [x, y]) in nodes.iter().enumerate() {
        let data = format!(r#"<data key="x">{x}</data><data key="y">{y}</data>"#);
        writeln!(text, r#"<node id="{id}">{data}</node>"#).unwrap();
    }
    for [source, target] in edges {
        writeln!(text, r#"<edge source="{source}" target="{target}"/>"#).unwrap();
    }
    text + "</graph></graphml>\n"
}

const SQUARE: [[i32; 2]; 4] = [[0, 0], [1, 0], [1, 1], [0, 1]];
const CYCLE: [[usize; 2]; 4] = [[0, 1], [1, 2], [2, 3], [3, 0]];

/// The rings in every format that has rings. A pinch is two GraphML nodes.
fn ring_files(rings: &[Vec<[Number; 2]>]) -> Vec<(Format, String)> {
    let counted = |ring: &[[Number; 2]], gap: &str| {
        let points: String = ring.iter().map(|[x, y]| format!("{gap}{x} {y}")).collect();
        format!("{}{points}\n", ring.len())
    };
    let poly: Vec<String> = rings.iter().map(|ring| counted(ring, " ")).collect();
    let pol = format!("{}{}\n{}", poly[0], poly.len() - 1, poly[1..].concat());
    let line = rings.iter().map(|ring| counted(&[ring, &ring[..1]].concat(), "\n")).collect();
    let json = format!(
        r#"{{"holes": {}, "outer_boundary": {}}}"#,
        serde_json::to_string(&rings[1..]).unwrap(),
        serde_json::to_string(&rings[0]).unwrap()
    );
    let mut edges = Vec::new();
    for ring in rings {
        let first = edges.len();
        edges.extend((0..ring.len()).map(|step| [first + step, first + (step + 1) % ring.len()]));
    }
    let closed = |ring: &Vec<[Number; 2]>| {
        let points = ring.iter().chain(&ring[..1]).map(|[x, y]| format!("{x} {y}"));
        format!("({})", points.collect::<Vec<_>>().join(", "))
    };
    let wkt = format!("POLYGON ({})\n", rings.iter().map(closed).collect::<Vec<_>>().join(",\n"));
    let coordinates = serde_json::to_string(rings).unwrap();
    let mut files = vec![
        (Format::Json, format!(r#"{{"coordinates": {coordinates}, "type": "Polygon"}}"#)),
        (Format::Wkt, wkt),
        (Format::Pol, pol),
        (Format::Poly, poly.concat()),
        (Format::Line, line),
        (Format::Json, json),
        (Format::GraphMl, graphml(&rings.concat(), &edges)),
    ];
    // The other formats hold one polygon, in which a ring encloses the rest.
    if !rings.iter().any(|outer| rings.iter().all(|ring| ring == outer || encloses(outer, ring))) {
        files.retain(|file| matches!(file.0, Format::Poly | Format::Line | Format::GraphMl));
    }
    files
}

/// By a ray to the west from the middle of a wall of `inner`.
fn encloses(outer: &[[Number; 2]], inner: &[[Number; 2]]) -> bool {
    let walls = |ring: &[[Number; 2]]| {
        let at = |index: usize| ring[index % ring.len()].map(|value| value.to_f64());
        Vec::from_iter((0..ring.len()).map(|index| [at(index), at(index + 1)]))
    };
    walls(inner).into_iter().find(|[from, to]| from != to).is_none_or(|[from, to]| {
        let [x, y] = [0, 1].map(|axis| (from[axis] + to[axis]) / 2.0);
        let is_hit = |[from, to]: &[[f64; 2]; 2]| from[0] < x && (from[1] > y) != (to[1] > y);
        walls(outer).into_iter().filter(is_hit).count() % 2 == 1
    })
}

/// The cells in every format.
fn files(cells: &Cells) -> Vec<(Format, String)> {
    let [width, height] = [0, 1].map(|axis| cells.iter().map(|cell| cell[axis]).max().unwrap() + 1);
    let row = |y, [empty, cell]: [char; 2]| -> String {
        let squares = (0..width).map(|x| if cells.contains(&[x, y]) { cell } else { empty });
        squares.chain(['\n']).collect()
    };
    let picture = (0..height).rev().map(|y| row(y, ['.', '#'])).collect();
    let map: String = (0..height).map(|y| row(y, ['@', '.'])).collect();
    let points = |ring: &Vec<Vertex>| ring.iter().map(|vertex| [vertex.x, vertex.y]).collect();
    let rings = Gallery::from_cells(cells.clone()).unwrap().rings();
    let mut files = ring_files(&rings.iter().map(points).collect::<Vec<_>>());
    files.extend([
        (Format::Picture, picture),
        (
            Format::Grid,
            (0..height)
                .rev()
                .map(|y| row(y, ['0', '1']).replace('0', "0,").replace('1', "1,"))
                .collect(),
        ),
        (Format::Map, format!("type octile\nheight {height}\nwidth {width}\nmap\n{map}")),
        (Format::Json, format!(r#"{{"cells": {:?}}}"#, Vec::from_iter(cells))),
        (Format::GraphMl, unit_edges(cells)),
    ]);
    files
}

/// GraphML with an edge for each side of a cell on the boundary. A pinch is one node of degree 4.
fn unit_edges(cells: &Cells) -> String {
    let mut sides = BTreeSet::new();
    for &[x, y] in cells {
        let [a, b, c, d] = [[x, y], [x + 1, y], [x, y + 1], [x + 1, y + 1]];
        sides = &sides ^ &BTreeSet::from([[a, b], [a, c], [b, d], [c, d]]);
    }
    let nodes = Vec::from_iter(Cells::from_iter(sides.iter().flatten().copied()));
    let ends = |side: &[[i64; 2]; 2]| side.map(|end| nodes.binary_search(&end).unwrap());
    graphml(&nodes, &sides.iter().map(ends).collect::<Vec<_>>())
}

/// A frame round a hole, and a cell pinched to it.
fn sample() -> Cells {
    Cells::from([[0, 0], [1, 0], [2, 0], [0, 1], [2, 1], [0, 2], [1, 2], [2, 2], [3, 3]])
}

fn shapes() -> impl Strategy<Value = Cells> {
    prop::collection::btree_set([0..7_i64, 0..6_i64], 1..38)
}

/// The number of groups that `steps` join the `cells` into.
fn components(mut cells: Cells, steps: &[[i64; 2]]) -> usize {
    let mut count = 0;
    while let Some(first) = cells.pop_first() {
        count += 1;
        let mut open = vec![first];
        while let Some([x, y]) = open.pop() {
            let near = steps.iter().flat_map(|[dx, dy]| [[x + dx, y + dy], [x - dx, y - dy]]);
            open.extend(near.filter(|cell| cells.remove(cell)));
        }
    }
    count
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_format_gives_the_same_gallery(cells in shapes()) {
        let expected = of_cells(cells.clone());
        for (format, text) in files(&cells) {
            let gallery = Gallery::from_reader(text.as_bytes(), &forced(format)).unwrap();
            prop_assert_eq!(&vertices(&gallery), &expected, "{}", text);
            prop_assert_eq!(gallery.y_grows_down(), format == Format::Map);
            prop_assert_eq!(&vertices(&text.parse().unwrap()), &expected, "{}", text);
        }
    }

    #[test]
    fn info_agrees_with_counting_cells(cells in shapes()) {
        let frame = || (-1..=7).flat_map(|x| (-1..=6).map(move |y| [x, y]));
        let empty = frame().filter(|cell| !cells.contains(cell)).collect();
        let parts = components(cells.clone(), &[[1, 0], [0, 1]]);
        let holes = components(empty, &[[1, 0], [0, 1], [1, 1], [1, -1]]) - 1;
        let (mut corners, mut pinches, mut thin) = (0, 0, true);
        for [x, y] in frame() {
            let block = [[x, y], [x + 1, y + 1], [x + 1, y], [x, y + 1]].map(|at| cells.contains(&at));
            match block.iter().filter(|&&filled| filled).count() {
                1 | 3 => corners += 1,
                2 if block[0] == block[1] => pinches += 1,
                4 => thin = false,
                _ => {}
            }
        }
        let has = |cell| usize::from(cells.contains(&cell));
        let joints: usize = cells.iter().map(|&[x, y]| has([x + 1, y]) + has([x, y + 1])).sum();

        let info = Gallery::from_cells(cells.clone()).unwrap().info();
        prop_assert_eq!((info.parts, info.holes, info.pinches), (parts, holes, pinches));
        prop_assert_eq!(info.vertices, corners + 2 * pinches);
        prop_assert_eq!((info.cells, info.thin), (Some(cells.len() as u128), thin));
        prop_assert_eq!(info.simple, (parts, holes, pinches) == (1, 0, 0));
        prop_assert_eq!(info.tree_shaped, parts == 1 && joints == cells.len() - 1);
    }

    #[test]
    fn numbers_read_back(above: i64, twos in 0..60_u32, fives in 0..20_u32, rest in 1..4_i128) {
        let below = 2_i128.pow(twos) * 5_i128.pow(fives) * rest;
        let number = Number::fraction(above.into(), below).unwrap();
        prop_assert_eq!(number.to_string().parse::<Number>().unwrap(), number);
    }

    #[test]
    fn decimals_are_in_lowest_terms(
        sign in "[-+]?",
        whole in "[0-9]{1,20}",
        places in "[0-9]{0,9}0{0,8}",
    ) {
        let above = format!("{sign}{whole}{places}").parse().unwrap();
        let expected = Number::fraction(above, 10_i128.pow(places.len() as u32)).unwrap();
        let number: Number = format!("{sign}{whole}.{places}").parse().unwrap();
        prop_assert_eq!(number.numerator(), expected.numerator());
        prop_assert_eq!(number.denominator(), expected.denominator());
    }

    #[test]
    fn a_changed_byte_is_read_or_refused_in_one_line(at: prop::sample::Index, byte: u8) {
        for (_, text) in files(&sample()) {
            let mut bytes = text.into_bytes();
            *at.get_mut(&mut bytes) = byte;
            match Gallery::from_reader(&bytes[..], &ReadOptions::default()) {
                Ok(gallery) => prop_assert!(gallery.vertices().len() >= 4),
                Err(error) => prop_assert!(!error.to_string().contains('\n'), "{}", error),
            }
        }
    }
}

#[test]
fn coordinates_stay_exact() {
    let [a, b, c, d] = ["-1/3", "4.1608487208008897", "1e-05", "9007199254740993"]
        .map(|text| text.parse::<Number>().unwrap());
    let rings = [vec![[a, c], [b, c], [b, d], [a, d]]];
    let expected = Gallery::from_rings(rings.clone()).unwrap();
    assert_eq!(expected.info().cells, None);
    for (_, text) in ring_files(&rings) {
        assert_eq!(read(&text), vertices(&expected), "{text}");
    }
}

#[test]
fn the_extension_never_changes_the_gallery() {
    let folder = tempfile::tempdir().unwrap();
    for (_, text) in files(&sample()) {
        for name in ["a", "a.txt", "a.map", "a.pol", "a.POLY", "a.line.xz", "a.graphml", "a.json"] {
            let path = folder.path().join(name);
            fs::write(&path, &text).unwrap();
            assert_eq!(vertices(&Gallery::read(path).unwrap()), of_cells(sample()), "{name}");
        }
    }
}

#[test]
fn errors_start_with_the_path_and_follow_the_extension() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("short.LINE");
    let missing = Gallery::read(&path).unwrap_err();
    assert_eq!(missing.kind(), ErrorKind::Io);
    assert!(missing.to_string().starts_with(&format!("{}: ", path.display())));
    fs::write(&path, "5 0 0 1 0").unwrap();
    let start = format!("{}: read as .line: line 1, column 1: ", path.display());
    assert!(Gallery::read(&path).unwrap_err().to_string().starts_with(&start));
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let expected = of_cells(sample());
    for (_, text) in files(&sample()) {
        for text in [format!("\u{feff}{text}"), format!("\n \n{text}\n\n"), text.trim_end().into()]
        {
            for end in ["\n", "\r\n", "\r", "\r\r\n", " \t\n"] {
                let text = text.replace('\n', end);
                assert_eq!(read(&text), expected);
                for order in [u16::to_le_bytes, u16::to_be_bytes] {
                    assert_eq!(read(Vec::from_iter(text.encode_utf16().flat_map(order))), expected);
                }
            }
        }
    }
    assert_eq!(read(b"// caf\xe9\n#"), of_cells([[0, 0]]));
    refused(b"\xff\xfe#\0#", "starts as UTF-16LE text, but is damaged or cut off");
    refused(b"\x89PNG\0\0", "the PNG image");
    refused(b"##\0\0", "NUL bytes");
    refused(" \n", "the input is empty");
    refused("\n hello there", "line 2, column 2: `hello` is not how any known format starts");
}

#[test]
fn a_file_cut_inside_a_ring_or_a_document_is_refused() {
    let frame = vec![[0, 0], [30, 0], [30, 20], [0, 20]];
    for (_, text) in ring_files(&[frame.into_iter().map(|at| at.map(Number::from)).collect()]) {
        let text = text.strip_suffix("\n0\n").unwrap_or(&text).trim_end();
        for end in 0..text.len() {
            assert!(text[..end].parse::<Gallery>().is_err(), "{}", &text[..end]);
        }
    }
}

#[test]
fn formats_have_names() {
    let names: Vec<_> = Format::ALL.iter().map(Format::to_string).collect();
    assert_eq!(
        names,
        [
            "picture", "grid", "map", "pol", "poly", "line", "graphml", "json", "wkt", "corners",
            "ipe", "image"
        ]
    );
    assert!(Format::ALL.iter().all(|format| format.name().parse::<Format>().unwrap() == *format));
    assert!("svg".parse::<Format>().unwrap_err().to_string().contains("picture, grid"));
}

#[test]
fn pictures() {
    let text = "// title\n #\n\n// # no row\n#.#\n..\n\n// end\n";
    assert_eq!(read(text), of_cells([[1, 3], [0, 1], [2, 1]]));
    refused("// é\n##\n#o#", "line 3, column 2: `o` is not a picture character");
    refused("#\t#", "line 1, column 2: a tab");
    refused("#\u{a0}#", "(U+00A0)");
    refused("...\n", "no cells");
}

#[test]
fn maps() {
    let map = |rows: &str| format!("type octile\nheight 2\nwidth 4\nmap\n{rows}");
    assert_eq!(read(map(".GS@\nOTW.")), of_cells([[0, 0], [1, 0], [2, 0], [3, 1]]));
    refused(map("....\n..#."), "line 6, column 3: `#` is not a map character");
    refused(map("....\n..."), "line 6, column 4: the row has 3 squares, but the width is 4");
    refused(map(".....\n...."), "line 5, column 5: the row has 5 squares");
    refused(map("....\n"), "the map ends after 1 rows, but its height is 2");
    refused(map("....\n....\n\n...."), "line 8, column 1: the map goes on");
    refused("type octile\nheight 99999999999999\nwidth 1\nmap\n.", "ends after 1 rows");
    refused("type octile\nheight -1\n", "line 2, column 1: `-1` is not a height");
    refused("type octile\nheight 1\nmap\n.", "the header gives no width");
    refused("type octile\nwidth 1\nwidth 1", "the width twice");
    refused("type octile\nheight 1\nwidth 1\n.", "`.` is not a line of a map's header");
    refused("type octile\nheight 1", "without the line `map`");
}

#[test]
fn counted_rings() {
    let square = "4 0 0 9 0 9 9 0 9";
    let [pol, poly, line] = [Format::Pol, Format::Poly, Format::Line].map(forced);
    refused("99999999999999 0 0", "a count of 99999999999999 points, but the line ends after 1");
    refused("4 0 0 9 0\n9 nine 0 9", "line 2, column 3: `nine` is not a number");
    refused("4 0 0 9 0 9 9/0 0 9", "line 1, column 13: `9/0` has a zero denominator");
    refused_with(&pol, "0", "ring 1 has a count of 0 points");
    refused(
        "3 0 0 9 0 9 9 0 9",
        "column 15: found `0` but expected the end of the line, as ring 1",
    );
    refused(format!("{square}\nend"), "line 2, column 1: found `end` but expected the number");
    refused_with(&pol, format!("{square} 2 {square}"), "the number of holes is 2, but 1 follow");
    refused_with(&pol, format!("{square} 0 7"), "column 21: found `7` but expected the end");
    refused_with(&poly, format!("5 0 0 9 0 9 9 0 9\n{square}"), "the line ends after 4");
    refused_with(&line, "4\n0 0\n9 0\n9 9\n0 9", "line 5, column 1: point 4 is the last of ring 1");
}

#[test]
fn counts_that_add_up_in_two_layouts() {
    // As .poly, the hole would be a point and a triangle.
    let hole = [[1, 3], [1, 4], [2, 4], [2, 3]];
    let expected = Gallery::from_rings([SQUARE.map(|at| at.map(|value| value * 9)), hole]).unwrap();
    assert_eq!(read("4 0 0 9 0 9 9 0 9\n1 4 1\n3 1 4 2 4 2 3"), vertices(&expected));
    let fours = |count| " 4".repeat(count);
    let text = format!("4 0 0 9 0 9 9 0 9\n{}\n{}\n9{}", fours(9), fours(9), fours(18));
    refused(text, "different rings as .poly and as .pol");
}

#[test]
fn json() {
    let text = r#"{"name": {"a": [1]}, "holes": null, "outer_boundary":
        [{"y": 0, "x": 0, "i": 0}, ["2\/2", "0"], [1.0, 1e0], {"x": -0, "y": "1"}, [0, 0]]}"#;
    assert_eq!(read(text), of_cells([[0, 0]]));
    assert_eq!(read(r#"{"cells": [[-1, 2], [-1.0, 2]]}"#), of_cells([[-1, 2]]));
    for (text, expected) in [
        (r#"{"cells": [], "outer_boundary": []}"#, "both `cells` and `outer_boundary`"),
        (r#"{"cells": [], "holes": []}"#, "both `cells` and `holes`"),
        (r#"{"holes": []}"#, "neither `outer_boundary` nor `cells`"),
        (r#"{"cells": [], "cells": []}"#, "line 1, column 21: the key `cells` appears twice"),
        (r#"{"cells": [{"x": 0, "x": 1, "y": 0}]}"#, "duplicate field `x`"),
        (r#"{"cells": [{"x": 0}]}"#, "missing field `y`"),
        (r#"{"outer_boundary": [], "Holes": []}"#, "`Holes` must be spelled `holes`"),
        (r#"{"cells": [[0, 0, 0]]}"#, "exactly two coordinates"),
        (r#"{"cells": [0, 0]}"#, "expected a point such as [1, 2]"),
        (r#"{"cells": [[0, null]]}"#, "line 1, column 16: `null` is not a number"),
        (r#"{"cells": [[0.5, 0]]}"#, "cell (0.5, 0) needs whole coordinates"),
        (r#"{"cells": [[9223372036854775807, 0]]}"#, "too far out"),
        (r#"{"cells": []}"#, "no cells"),
        (r#"{"cells": [[0, 0]]} x"#, "line 1, column 21: trailing characters"),
        (r#"{"cells": [[0, 0]"#, "line 1, column 18: the JSON is cut off"),
        (r#"{"cells": [[NaN, 0]]}"#, "line 1, column 13: expected value at `NaN"),
        ("[[0, 0]]", "expected an object with `outer_boundary` or `cells`"),
    ] {
        refused(text, expected);
    }
}

#[test]
fn graphml_as_programs_write_it() {
    let text = r#"<?xml version="1.0"?><!-- a square --><g:graphml xmlns:g="urn:graphml">
        <key id="x" attr.name="vertex-coordinate-x"><default>0</default></key>
        <key id="float-x" for="node" attr.name="vertex-coordinate-x"/>
        <key id="y" for="all" attr.name="vertex-coordinate-y"><default>0</default></key>
        <graph><edge source="a&amp;" target="b"><data key="weight">heavy</data></edge>
        <node id="a&#38;"/>
        <node id="b"><data key="label"><b><i/></b></data><data key="x"> 1 </data></node>
        <node id="c"><data key="float-x">1<!-- -->.0</data><data key="y">&#49;</data></node>
        <node id="d"><data key="y"><![CDATA[1]]></data></node>
        <edge source="c" target="b"/><edge source="c" target="d"/><edge source="d" target="a&amp;"/>
        </graph></g:graphml>"#;
    assert_eq!(read(text), of_cells([[0, 0]]));
    let repeated = [&SQUARE[..], &[[0, 0]]].concat();
    assert_eq!(read(graphml(&repeated, &[[0, 1], [1, 2], [2, 3], [3, 4], [4, 0]])), read(text));
}

#[test]
fn graphml_refusals() {
    let square = graphml(&SQUARE, &CYCLE);
    let y = r#"<data key="y">1</data>"#;
    for (old, new, expected) in [
        (y, "", "line 5, column 1: node `2` has no data for a key"),
        (y, &y.repeat(2), "node `2` has a second `vertex-coordinate-y`"),
        (">1<", ">NaN<", "line 4, column 28: `NaN` is not a number"),
        (r#"id="3""#, r#"id="2""#, "line 6, column 1: node `2` appears twice"),
        (r#" id="3""#, "", "this <node> has no `id`"),
        (r#"target="3""#, r#"target="9""#, "node `9`, which is not in the graph"),
        (r#"target="3""#, r#"target="3" target="1""#, "`target` appears twice"),
        ("</node>", "</nod>", "malformed XML"),
        ("</graph>", "<hyperedge/></graph>", "hyperedge"),
        ("</graph>", "</graph><graph/>", "a second <graph>"),
        ("</graphml>", "", "cut off"),
        ("</graphml>", "</graphml>\n junk", "line 12, column 2: there is text outside"),
        ("</graphml>", "</graphml><graphml/>", "an element follows </graphml>"),
    ] {
        refused(square.replacen(old, new, 1), expected);
    }
    refused("<plan/>", "expected a <graphml> element");
    refused(graphml(&SQUARE, &CYCLE[..3]), "node `0` at (0, 0) has degree 1");
    refused(graphml(&[&SQUARE[..], &[[5, 5]]].concat(), &CYCLE), "node `4` at (5, 5) has degree 0");
    refused(graphml(&SQUARE, &CYCLE.repeat(2)), "share a stretch of wall");
    refused(graphml(&SQUARE[..3], &[[0, 1], [1, 2], [2, 0]]), "to node `0` at (0, 0) is slanted");
}

#[test]
fn rings_that_bound_no_gallery() {
    let square = "4 0 0 2 0 2 2 0 2";
    refused(
        "4 0 0 2 0 3 2 0 2",
        "ring 1: the edge from point 2 (2, 0) to point 3 (3, 2) is slanted",
    );
    refused(format!("{square}\n4 1 1 3 1 3 3 1 3"), "ring 2 crosses ring 1 at (1, 2)");
    refused("6 0 1 2 1 2 2 1 2 1 0 0 0", "ring 1 crosses itself at (1, 1)");
    refused(format!("{square}\n4 2 1 3 1 3 3 2 3"), "stretch of wall from (2, 1) to (2, 2)");
    refused("5 0 0 3 0 2 0 2 2 0 2", "turns back along its own wall at point 2 (3, 0)");
    refused("2 1 1 1 1", "ring 1: it encloses nothing");
}

#[test]
fn numbers() {
    for (written, printed) in [
        ("+007", "7"),
        ("-0.0", "0"),
        ("-.50", "-0.5"),
        ("5.", "5"),
        ("1e-05", "0.00001"),
        ("1.25E+3", "1250"),
        ("445/16", "27.8125"),
        ("2/-6", "-1/3"),
        ("14.0000000000000000", "14"),
    ] {
        assert_eq!(written.parse::<Number>().unwrap().to_string(), printed);
    }
    let kind = |text: &str| text.parse::<Number>().unwrap_err().kind();
    for text in ["", ".", "-", "1.2.3", "1e", "--1", "0x10", "NaN", "inf", "1/0", "1/2/3", "1.5/2"]
    {
        assert_eq!(kind(text), ErrorKind::Input, "{text}");
    }
    for text in ["1e38", "1e-38", "1e999999999999", &"9".repeat(38)] {
        assert_eq!(kind(text), ErrorKind::Limit, "{text}");
    }
}

/// Pictures are read 64 squares at a time where their characters allow it.
#[test]
fn wide_pictures_read_the_same_in_any_characters() {
    let mut rng = common::Rng::new(7);
    for width in [1, 7, 63, 64, 65, 128, 200] {
        let mut row = || String::from_iter((0..width).map(|_| ['#', '#', '.', ' '][rng.below(4)]));
        let picture = ["#".repeat(width), row(), row(), row(), "#".to_owned()].join("\n");
        let [plain, blocks] =
            [picture.clone(), picture.replace('#', "█")].map(|it| it.parse::<Gallery>().unwrap());
        assert!(plain.vertices().eq(blocks.vertices()), "{picture}");
    }
}

/// Nodes and edges as programs write them take a short cut, which single quotes avoid.
#[test]
fn plain_graphml_reads_as_any_other() {
    let node = |id, x, y| {
        format!(r#"<node id="{id}"> <data key="x">{x}</data><data key="y">{y}</data></node>"#)
    };
    let edge = |from, to| format!(r#"<edge source="{from}" target="{to}" />"#);
    let nodes = [node(0, "0", "0"), node(1, "2.5", "0"), node(2, "2.5", "1"), node(3, "0", "1")];
    let edges = [edge(0, 1), edge(1, 2), edge(2, 3), edge(3, 0)];
    let whole = format!(
        r#"<graphml><key id="x" attr.name="x"/><key id="y" attr.name="y"/><graph>{}{}</graph></graphml>"#,
        nodes.join("\n"),
        edges.join("\n")
    );
    let read =
        |text: &str| text.parse::<Gallery>().map(|it| it.rings()).map_err(|it| it.to_string());
    assert_eq!(read(&whole).unwrap()[0].len(), 4);
    for (from, to) in [
        ("2.5", " 2 "),
        ("2.5", "two"),
        ("2.5", "&#50;"),
        (r#"id="2""#, r#"id="1""#),
        (r#"id="2""#, r#"id="&#50;""#),
        (r#"key="y""#, r#"key="x""#),
        (r#"target="2""#, r#"target="9""#),
        ("<graph>", "<graph/>"),
        ("</node>", "</node><!-- -->"),
        ("</node>", "</edge>"),
        ("</graph></graphml>", ""),
    ] {
        let text = whole.replace(from, to);
        assert_eq!(read(&text), read(&text.replace('"', "'")), "{text}");
    }
}
