//! Files as editors, spreadsheets and GIS programs save them.

mod common;

use std::io::Write;

use common::{Rng, dagp_with_input};
use dispersive_agp::{Error, Format, Gallery, ReadOptions, Snap, Vertex};
use flate2::Compression;
use flate2::write::GzEncoder;

fn read_with(options: &ReadOptions, text: impl AsRef<[u8]>) -> Result<Vec<Vertex>, Error> {
    Gallery::from_reader(text.as_ref(), options).map(|gallery| gallery.vertices().collect())
}

#[track_caller]
fn same(text: impl AsRef<[u8]>, picture: &str) {
    let shown = String::from_utf8_lossy(text.as_ref());
    let read = read_with(&ReadOptions::default(), &text).map_err(|error| error.to_string());
    assert_eq!(read, Ok(read_with(&ReadOptions::default(), picture).unwrap()), "{shown}");
}

#[track_caller]
fn refused_with(options: &ReadOptions, text: impl AsRef<[u8]>, expected: &str) {
    let shown = String::from_utf8_lossy(text.as_ref());
    let message = read_with(options, &text).expect_err(&shown).to_string();
    assert!(message.contains(expected), "`{message}` lacks `{expected}`, for {shown}");
}

#[track_caller]
fn refused(text: impl AsRef<[u8]>, expected: &str) {
    refused_with(&ReadOptions::default(), text, expected);
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

const FRAME: &str = "###\n#.#\n###";
const UNIT: &str = "((0 0, 1 0, 1 1, 0 1, 0 0))";

/// The WKT ring round a square.
fn square([x, y]: [i64; 2], side: i64) -> String {
    format!("({x} {y}, {0} {y}, {0} {1}, {x} {1}, {x} {y})", x + side, y + side)
}

#[test]
fn wkt() {
    for text in [
        "polygon((0 0,1 0,1 1,0 1))",
        "SRID=4326;POLYGON Z ((0 0 5, 1 0 5, 1 1 5, 0 1 NaN, 0 0 5))",
        "PolygonM((0 0 1, 1 0 2, 1 1 3, 0 1 4))",
        "POLYGON ZM ((0 0 1 2, 1 0 1 2, 1 1 1 2, 0 1 1 2))",
        "POLYGON ((0 0 7, 1e0 0 7, 2/2 1.0 7, -0 +1 7))",
        &format!("\"MULTIPOLYGON (EMPTY, {UNIT})\"\nPOLYGON EMPTY;"),
        &format!("WKT\nGEOMETRYCOLLECTION (POLYGON {UNIT}, MULTIPOLYGON Z EMPTY)"),
    ] {
        same(text, "#");
    }
    same(format!("POLYGON {UNIT}\nPOLYGON ({})", square([1, 1], 1)), ".#\n#.");
    same(format!("POLYGON ({}, {})", square([1, 1], 1), square([0, 0], 3)), FRAME);
    for (text, expected) in [
        ("POLYGON EMPTY", "no rings"),
        ("POLYGON ((0 0, 1 0 1 1, 0 1))", "column 16: this point has 4 coordinates"),
        ("POLYGON Z ((0 0, 1 0, 1 1, 0 1))", "this point has 2 coordinates"),
        ("POLYGON ((0 0, 1 nan, 1 1, 0 1))", "column 18: `nan` is not a number"),
        ("POLYGON (0 0, 1 0)", "found `0` but expected `(`"),
        ("POLYGON ((0 0, 1 0", "cut off"),
        ("LINESTRING (0 0, 1 0)", "a LINESTRING is no gallery"),
        (&format!("POINT EMPTY\nPOLYGON {UNIT}"), "a POINT is no gallery"),
        (&format!("POLYGN {UNIT}\nPOLYGON {UNIT}"), "line 1, column 1: `POLYGN`"),
        (&format!("SRID=1;POLYGON {UNIT}\nSRID=2;POLYGON EMPTY"), "different SRIDs"),
        (&format!("POLYGON {UNIT} POLYGON ({})", square([1, 0], 1)), "shares the stretch"),
    ] {
        refused(text, expected);
    }
}

/// Frames and squares, against counting how often each cell is covered.
#[test]
fn polygons_are_read_as_their_union_or_refused() {
    let (mut rng, mut read, mut nested) = (Rng::new(1), 0, 0);
    for _ in 0..4000 {
        let (mut polygons, mut cells) = (Vec::new(), Vec::new());
        for _ in 0..rng.between(2, 3) {
            let (side, [x, y]) = (rng.between(1, 9), [0; 2].map(|_| rng.between(0, 6)));
            let hollow = side > 2 && rng.chance(60);
            let hole = format!(", {}", square([x + 1, y + 1], side - 2));
            polygons.push(format!("({}{})", square([x, y], side), if hollow { &hole } else { "" }));
            let all = (0..side).flat_map(|dx| (0..side).map(move |dy| [dx, dy]));
            let solid = all.filter(|at| !hollow || at.contains(&0) || at.contains(&(side - 1)));
            cells.extend(solid.map(|[dx, dy]| [x + dx, y + dy]));
        }
        cells.sort_unstable();
        let overlap = cells.windows(2).any(|pair| pair[0] == pair[1]);
        let text = format!("MULTIPOLYGON ({})", polygons.join(", "));
        match read_with(&ReadOptions::default(), &text) {
            Ok(vertices) => {
                assert!(!overlap, "{text}");
                assert!(Gallery::from_cells(cells).unwrap().vertices().eq(vertices), "{text}");
                read += 1;
            }
            Err(error) if error.to_string().contains("shares the stretch") => {}
            Err(error) => {
                assert!(overlap, "{text}: {error}");
                nested += usize::from(error.to_string().contains("overlaps another polygon"));
            }
        }
    }
    assert!(read > 100 && nested > 10, "{read} {nested}");
}

#[test]
fn geojson() {
    let rings = r#"[[[0, 0, 9], [1, 0, 9], ["1", 1e0, 9, 2], [0, 1], [0, 0]]]"#;
    let polygon = format!(r#"{{"type": "Polygon", "bbox": [0, 0, 1, 1], "coordinates": {rings}}}"#);
    let feature = |geometry: &str| {
        format!(r#"{{"properties": {{"holes": 2}}, "geometry": {geometry}, "type": "Feature"}}"#)
    };
    let collection = |items: &[&str]| {
        let features: Vec<_> = items.iter().map(|item| feature(item)).collect();
        format!(r#"{{"type": "FeatureCollection", "features": [{}]}}"#, features.join(","))
    };
    same(feature(&polygon), "#");
    same(format!("\u{1e}{}\r\n\u{1e}{}\r\n", feature("null"), feature(&polygon)), "#");
    same(r#"{"region_to_cover": {"outer_boundary": {"x": [0, 1, 1, 0], "y": [0, 0, 1, 1]}}}"#, "#");
    same(collection(&["null", &polygon]), "#");
    same(format!(r#"{{"type": "MultiPolygon", "coordinates": [{rings}, []]}}"#), "#");
    same(format!(r#"{{"type": "GeometryCollection", "geometries": [{polygon}]}}"#), "#");
    same(r#"{"type": "Instance", "geometry": [1], "cells": [[0, 0]]}"#, "#");
    let around = r#"{"type": "Polygon", "coordinates": [[[-1, -1], [2, -1], [2, 2], [-1, 2]]]}"#;
    refused(collection(&[around, &polygon]), "polygon 2 overlaps another polygon at (0, 0)");
    refused(collection(&[&polygon, &polygon]), "shares the stretch");
    refused(collection(&[&polygon, r#"{"type": "Point"}"#]), "a `Point` is no gallery");
    refused(r#"{"type": "Feature", "geometri": {}}"#, "this Feature has no `geometry`");
    refused(polygon.replace("Polygon", "MultiPolygon"), "expected a position");
    refused(polygon.replace("[0, 1]", "[0]"), "two to four coordinates");
    refused(polygon.replace("bbox\": [0, 0, 1, 1]", "cells\": [[5, 5]]"), "both GeoJSON and");
}

#[test]
fn gzip_and_other_binary_files() {
    let packed = gzip(FRAME.as_bytes());
    same(&packed, FRAME);
    same([gzip(b"###\n#."), gzip(b""), gzip(b"#\n###")].concat(), FRAME);
    (2..packed.len()).for_each(|end| refused(&packed[..end], "the gzip data is"));
    refused([&packed[..], b"and some more"].concat(), "the gzip data is");
    same([&packed[..], &[0; 777]].concat(), FRAME);
    same([gzip(b"###\n#."), vec![0; 9], gzip(b"#\n###")].concat(), FRAME);
    refused([&packed[..], b"\0\0and some more"].concat(), "the gzip data is");
    refused(gzip(&packed), "packed with gzip; unpack it first");
    refused(b"PK\x03\x04\x14\0", ".xlsx");
    refused(b"BZh91AY&SY", "bzip2");
    refused(b"\x28\xb5\x2f\xfd", "zstd");
    refused(b"\xff\xfe\0\0#\0\0\0", "UTF-32");
}

#[test]
fn picture_characters() {
    for (cell, empty) in [
        ("X", "."),
        ("x", " "),
        ("*", "·"),
        ("1", "0"),
        ("1", "."),
        ("1", " "),
        ("█", "░"),
        ("■", "□"),
    ] {
        for picture in [FRAME, ".#\n##", "#.\n##\n#", "#.##\n####"] {
            let text = picture.replace('#', cell).replace('.', empty);
            same(&text, picture);
            same(
                Vec::from_iter(format!("{text}\n").encode_utf16().flat_map(u16::to_be_bytes)),
                picture,
            );
        }
    }
    same(b"Caf\x82 plan\r\n\xdb\xdb\xdb\r\n\xdb\xb0\xdb\r\n\xdb\xdb\xdb\r\n\x1a", FRAME);
    same(b"Caf\xe9 plan\n###\n#\xb7#\n###", FRAME);
    refused("###\n#X#", "line 2, column 2: the picture mixes `#` and `X`");
    refused("###\n#0#", "line 2, column 2: `0` is not a picture character");
    refused("███\n█▒█", "line 2, column 2: `▒` (U+2592)");
    refused("101\n121", "line 2, column 2: `2`");
}

#[test]
fn digits_are_rows_or_counts() {
    // The first row counts the others, as a ring's first word would.
    same(format!("10\n{}", "11\n".repeat(20)), &format!("#.\n{}", "##\n".repeat(20)));
    let ring = "0 0 1 0 10 0 11 0 11 1 11 10 11 11 10 11 1 11 0 11";
    let whole = format!("{}\n", "#".repeat(11)).repeat(11);
    same(format!("10 {ring}"), &whole);
    refused(format!("11 {ring}"), "line 1, column 1");
    refused("10\n0 0\n5 0", "a count of 10 points");
}

#[test]
fn grids() {
    for text in [
        "1,1,1\n1,0,1\n1,1,1",
        "1,1,1,,\n1,,1\n1, 1, 1\n",
        "1;1;1\n1,0;0,0;1,0\n1;1;1",
        "1\t1\t1\n1\t\t1\n1\t1\t1\n\t\t\n",
        "\"1\",\"1\",\"1\"\n\"1\",\"\",\"1\"\n1,1,1",
        "sep=|\nFloor 1\n1|1|1\n1||1\n1|1|1",
        "\"Museum, ground floor\",,\n1,1,1\n1,0,1\n1,1,1",
        "1 1 1\n1 0 1\n1 1 1",
        "  1  1  1\n  1  0  1\n  1  1  1",
        "1 1 1\n1  1\n1 1 1",
        "1.0 1.0 1.0\n1.000000000000000000e+00 0.000000000000000000e+00 1\n1 1 1",
    ] {
        same(text, FRAME);
    }
    same(",1\n1,1\n,\n\n,", ".#\n##");
    same("1,1\n,\n1,0\n0,0", "##\n..\n#.\n..");
    same("1\t1\n\t\n1\t0", "##\n..\n#.");
    refused("1,1\n\n1,1", "line 2, column 1: a blank line splits the grid");
    same("\t1\n1\t1", ".#\n##");
    same("1 1\n1", "##\n#");
    same("1.0\n0.0\n1.0", "#\n.\n#");
    refused("1,1\n1, 2", "line 2, column 4: `2` is not a field of a grid");
    refused("1 1 1\n1 01\n", "line 2, column 3: `01`");
    refused("1,1\n1,0.5", "`0.5`");
    refused("1 1 1\n1   1\n1 1 1", "line 2, column 1: the spaces in this row");
    let mut options = ReadOptions::default();
    options.format = Some(Format::Picture);
    assert_eq!(read_with(&options, "1 1").unwrap(), read_with(&options, "#.#").unwrap());
}

#[test]
fn titles() {
    for content in [
        "#",
        "X",
        "1,0",
        "type octile\nheight 1\nwidth 1\nmap\n.",
        "4 0 0 1 0 1 1 0 1",
        r#"{"cells": [[0, 0]]}"#,
        &format!("POLYGON {UNIT}"),
        &format!("id,wkt\n1,\"POLYGON {UNIT}\""),
        "x;y\n0;0\n1;0\n1;1\n0;1",
        "[[1]]",
    ] {
        for title in
            ["Gallery #3", "Polygon", "Type A room", "Größe: 1 x 1 (Fig. 2)\n", "// c\nHall"]
        {
            if !(content == "X" && title.contains(" x ")) {
                same(format!("{title}\n{content}"), "#");
            }
        }
    }
    refused("Museum\n##\n#?", "line 3, column 2");
    refused("Museum\nGround floor\n##", "line 1, column 1");
    for damaged in [
        "o##\n###",
        "abc##\n#####",
        "oooo\n####",
        "XoX\nXXX",
        "abcXX\nXXXXX",
        "abc1\n1111",
        "foo,1,1\n1,1,1",
        "TRUE,,\n1,1,1",
        "col,row\n0,0\n0,1",
        "one 1 1\n1 1 1",
        "four 5 5 6 5 6 6 5 6\n4 0 0 1 0 1 1 0 1",
    ] {
        refused(damaged, "line 1, column");
    }
}

#[test]
fn graphml_with_short_names() {
    let file = |keys: &str, more: &str| {
        let node = |(id, (x, y))| {
            format!(
                r#"<node id="{id}"><data key="a">{x}</data><data key="b">{y}</data>{more}</node>"#
            )
        };
        let nodes: String =
            [(0, 0), (1, 0), (1, 1), (0, 1)].into_iter().enumerate().map(node).collect();
        let edge = |from: i32| format!(r#"<edge source="{from}" target="{}"/>"#, (from + 1) % 4);
        format!(
            "<graphml>{keys}<graph>{nodes}{}</graph></graphml>",
            String::from_iter((0..4).map(edge))
        )
    };
    let short = r#"<key id="a" for="node" attr.name="x"/><key id="b" for="node" attr.name="Y"/>"#;
    same(file(short, ""), "#");
    let both = r#"<key id="c" attr.name="x"/><key id="a" attr.name="vertex-coordinate-x"/>
        <key id="b" attr.name="vertex-coordinate-y"/>"#;
    same(file(both, r#"<data key="c">left</data>"#), "#");
    let noisy = file(short, "").replacen(">1<", ">1.0000001<", 1);
    refused(&noisy, "slanted by 1e-7");
    assert_eq!(
        read_with(&snapping(Snap::Slight), noisy).unwrap(),
        read_with(&ReadOptions::default(), "#").unwrap()
    );
}

fn snapping(snap: Snap) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.snap = Some(snap);
    options
}

#[test]
fn snapping_undoes_noise() {
    let mut rng = Rng::new(2);
    for _ in 0..300 {
        let cells = Vec::from_iter((0..25).map(|_| [0; 2].map(|_| rng.between(1, 6))));
        let gallery = Gallery::from_cells(cells).unwrap();
        let mut text = String::new();
        for ring in gallery.rings() {
            text += &format!("\n{}", ring.len());
            // Every other point is kept, so that each wall has an end that says what was meant.
            for (index, vertex) in ring.iter().enumerate() {
                for value in [vertex.x, vertex.y] {
                    let noise = if index % 2 == 1 { rng.between(-9, 9) } else { 0 };
                    text += &format!(
                        " {}e-12",
                        value.numerator() * 10_i128.pow(12) + i128::from(noise)
                    );
                }
            }
        }
        assert!(
            gallery.vertices().eq(read_with(&snapping(Snap::Slight), &text).unwrap()),
            "{text}"
        );
    }
}

#[test]
fn snapping_repairs_only_what_is_nearly_straight() {
    let within = |tolerance: &str| snapping(Snap::Within(tolerance.parse().unwrap()));
    let leaning = |by: &str| format!("POLYGON ((0 0, 10 {by}, 10 10, 0 10))");
    refused(leaning("1e-9"), "slanted by 1e-9 over a length of 10");
    refused(leaning("1e-9"), "`--snap` straightens");
    refused_with(&snapping(Snap::Slight), leaning("0.03"), "`--snap=0.1` straightens");
    refused_with(&within("0.01"), leaning("0.03"), "slanted by 0.03");
    assert_eq!(
        read_with(&within("0.03"), leaning("0.03")).unwrap(),
        read_with(&within("0"), leaning("0")).unwrap()
    );
    refused_with(&within("100"), leaning("1"), "repairs no diagonal");
    refused_with(&within("2"), "POLYGON ((1 0, 99 0, 99 99, 0 99, 0 1))", "repairs no diagonal");
    refused_with(&within("1"), "POLYGON ((0 0, 50 1, 100 2, 100 50, 0 50))", "add up");
    refused_with(&within("2"), "POLYGON ((0 0, 90 2, 90 50, -9 50, -9 1, 0 1))", "would erase");
    refused_with(&within("-1"), leaning("0"), "negative");

    let unclosed = "POLYGON ((0 0, 1 0, 1 1, 0 1, 1e-15 -1e-15))";
    let run = dagp_with_input("info --snap -", unclosed);
    assert!(run.code == 0 && run.stderr.contains("moved 1 point, by at most 1e-15"), "{run:?}");
    assert_eq!(dagp_with_input("info - --snap=0.05", leaning("0.03")).code, 0);
    dagp_with_input("info -", leaning("0.001")).assert_refused("`--snap` straightens");
}

#[test]
fn drawings_and_plain_images_as_editors_save_them() {
    let ipe = "<?xml version='1.0'?>\n<ipe>\n<page>\n<path>\n0 0 m\n3 0 l\n3 3 l\n0 3 l\nh\n\
               1 1 m\n2 1 l\n2 2 l\n1 2 l\nh\n</path>\n</page>\n</ipe>\n";
    for text in [ipe, "P1\n# plan\n3 3\n000\n010\n000\n", "P2\n3 3\n9\n9 9 9\n9 0 9\n9 9 9"] {
        same(text.replace('\n', "\r\n"), FRAME);
        same(text.replace('\n', "\r"), FRAME);
        same(format!("\u{feff}{text}"), FRAME);
        same(format!("\n// a note\n{text}"), FRAME);
        same(format!("East wing\n{text}"), FRAME);
        let utf16 = format!("\u{feff}{text}");
        same(utf16.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), FRAME);
        same(gzip(text.as_bytes()), FRAME);
    }
    same(gzip(include_bytes!("drawn/frame.png")), FRAME);
}
