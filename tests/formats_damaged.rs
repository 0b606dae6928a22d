//! Damaged and oversized files: every reader answers, in one line, and none panics.

mod common;

use std::io::{self, Read, Write};
use std::panic::catch_unwind;

use common::Rng;
use dispersive_agp::gadget::Gadget;
use dispersive_agp::reduction::Formula;
use dispersive_agp::{Claim, Error, ErrorKind, Format, Gallery, Model, ReadOptions, Snap};
use flate2::write::GzEncoder;
use flate2::{Compression, Crc};

const TEXTS: &[&str] = &[
    "A hall\n// note\n###.\n#.#\n###\n   #\n",
    "██░\r\n░██\r\n",
    "110\n011\n",
    "sep=;\nFloor 1\n1;\"1\";1,0\n1;;0\n",
    " 1  1.0\n 0  1\n",
    "# a hall\n2 3\n1 1 1\n# more\n1 0 1\n",
    ",0,1,2\n0,True,True,False\n1,True,False,True\n",
    "array([[1., 0.],\n [1., 1.]], dtype=float32)",
    "4\n0 0\n7 0\n7 5\n0 5\n\n4\n2 1\n2 3\n4 3\n4 1\n",
    "ring;y;x\n0;0;0\n0;0;7,5\n0;5;7,5\n0;5;0\n\n1;1;2\n1;3;2\n1;3;4\n1;1;4\n",
    "1 0 0\n2 7 0\n3 7 5\n4 0 5\n",
    "name,wkt\n\"é \"\"\",\"POLYGON ((0 0, 1 0, 1 1, 0 1))\"\nb,\nc,POLYGON ((1 1, 2 1, 2 2, 1 2))\n",
    "type octile\nheight 2\nwidth 3\nmap\n.@.\n...\n",
    "4 0/1 0/1 9/2 0/1 9/2 9/1 0/1 9/1 1 4 1 1 2 1 2 2 1 2",
    "4 0 0 9 0 9 9 0 9\n4 9 9 1e1 9.0001 10 10 9 10\n",
    "5\n0 0\n2.5 0\n2.5 2\n0 2\n0 0\n",
    r#"{"outer_boundary": [[0, 0], [3, 0], {"x": 3, "y": "3"}, [0, 3]], "holes": [[[1,1],[2,1],[2,2],[1,2]]]}"#,
    r##"{"region_to_cover": {"outer_boundary": {"x": [0, 7, 7, 0], "y": [0, 0, 5, 5]}, "inner_boundaries":
        [{"x": [2, 2, 4, 4], "y": [1, 3, 3, 1]}]}, "cutter": {"x": [0, 1], "é\"": ["#.", {"x": 1, "y": 2}]}}"##,
    r#"{"points_x": [0, 2, 2, 0, 1], "points_y": [0, 0, 2, 2, 1], "region_boundary": [0, 1, 2, 3]}"#,
    "\u{1e}{\"type\": \"Feature\", \"geometry\": null}\n{\"type\": \"Polygon\", \"coordinates\": [[[0,0],[1,0],[1,1],[0,1]]]}",
    "MULTIPOLYGON (((0 0, 3 0, 3 1, 0 1)), ((3.00000001 0, 5 0, 5 2, 3.00000001 2)), ((6 0, 9 3, 9 0)), ((7 1.00000001, 8 2.00000001, 6 3)))",
    r#"{"cells": [[0, 0], [1, 1], [-1, 0]], "name": "a\"b"}"#,
    r#"{"type": "FeatureCollection", "features": [{"type": "Feature", "geometry":
        {"type": "MultiPolygon", "coordinates": [[[[0,0,1],[1,0],[1,1],[0,1]]], [[[1,1],[2,1],[2,2],[1,2]]]]}}]}"#,
    "SRID=1;MULTIPOLYGON (((0 0, 5 0, 5 5, 0 5), (1 1, 4 1, 4 4, 1 4)), ((2 2, 3 2, 3 3, 2 3)))
        GEOMETRYCOLLECTION (POLYGON Z ((5 5 0, 6 5 0, 6 6.0001 0, 5 6 0)), POLYGON EMPTY)",
    r#"<graphml><key id="x" attr.name="x"><default>0</default></key><key id="y" attr.name="y"><default>0</default></key>
        <graph><node id="a"/><node id="b"><data key="x">1</data></node><node id="d"><data key="y">&#49;</data></node>
        <node id="c"><data key="x">1</data><data key="y">1</data></node><edge source="a" target="b"/>
        <edge source="b" target="c"/><edge source="c" target="d"/><edge source="d" target="a"/></graph></graphml>"#,
    r#"{"format": 1, "status": "optimal", "dispersion": "5/2", "upper_bound": null, "vertices": 4,
        "guards": [[0, 0], {"x": 1, "y": 1, "facing": "+x-y"}]}"#,
    "4 0/1 0/1 9/2 1/3 9 9 5e-324 7 1 3 1 1 2 1 1 2",
    "MULTIPOLYGON (((0 0, 8 0, 4 8), (4 0, 5 2, 3 2), (4 0, 6 1, 6 2)), ((4 8, 9 9, 1e-50 9)))",
    r#"<graphml><key id="x" attr.name="x"><default>0</default></key><key id="y" attr.name="y"><default>0</default></key>
        <graph><node id="0"/><node id="1"><data key="x">1</data></node><node id="2"><data key="y">1e40</data></node>
        <node id="3"><data key="x">-1</data></node><node id="4"><data key="y">-1</data></node><edge source="0" target="1"/>
        <edge source="1" target="2"/><edge source="2" target="0"/><edge source="0" target="3"/>
        <edge source="3" target="4"/><edge source="4" target="0"/></graph></graphml>"#,
    include_str!("drawn/drawing.ipe"),
    r#"<ipe><page><layer name="floor"/><view layers="floor"/><group matrix="0 1 -1 0 .5 0" clip="">
        <path transformations="rigid">0 0 m 4 0 l 4 4 l 0 4 l h 1 0 0 1 2 2 e 1 1 m 2 2 3 1 c</path></group></page></ipe>"#,
    "P1\n# plan\n3 2\n010\n000\n",
    "P2 2 2 300 300 0 240 299",
    include_str!("../instances/formulas/paper.cnf"),
    include_str!("../instances/gadgets/bend.txt"),
];

/// Separated by bars.
const INSERTS: &str = "0|1|-|.|,|;| |\t|\n|\r|\"|\\|(|)|[|]|{|}|<|>|/|//|#|X|é|█|\u{a0}|\u{2003}|\u{feff}|\0|\
    NaN|null|EMPTY|sep=|/0|e37|e-37|e-400|e999999999|.000000001|4294967296|9223372036854775807|\
    -9223372036854775808|18446744073709551615|9999999999999999999999999999999999999";

/// After [`xz_start`], a thousand `#`.
const XZ_END: &[u8] = b"\xe0\x03\xe7\x00\x0b\x5d\x00\x11\xef\xfb\xbf\xfe\xa3\xb0\xb9\xa6\x56\x00\x00\x00\
    \x30\x80\xb2\xce\xe5\x49\x81\x44\x00\x01\x27\xe8\x07\x00\x00\x00\xf4\x55\x8f\x5c\xb1\xc4\x67\xfb\
    \x02\x00\x00\x00\x00\x04\x59\x5a";

/// The headers of an xz stream and of a block whose dictionary has the size code `dictionary`.
fn xz_start(dictionary: u8) -> Vec<u8> {
    let header = [2, 0, 0x21, 1, dictionary, 0, 0, 0];
    let mut check = Crc::new();
    check.update(&header);
    [&b"\xfd7zXZ\0\0\x04\xe6\xd6\xb4\x46"[..], &header, &check.sum().to_le_bytes()].concat()
}

fn samples() -> Vec<Vec<u8>> {
    let mut samples: Vec<Vec<u8>> = TEXTS.iter().map(|&text| text.into()).collect();
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    gzip.write_all(&samples[0]).unwrap();
    let xz = [&xz_start(0x16)[..], XZ_END].concat();
    let utf16 = TEXTS[1].encode_utf16().flat_map(u16::to_le_bytes).collect();
    samples.extend([gzip.finish().unwrap(), xz, utf16, b"\xdb\xb0\r\n\xdb\xdb\x1a".into()]);
    let png = include_bytes!("drawn/frame.png");
    samples.extend([&png[..], b"P4 9 1 \x40\0", b"P6 1 1 255 \xff\xfe\xfd"].map(Vec::from));
    samples
}

fn mutated(samples: &[Vec<u8>], rng: &mut Rng) -> Vec<u8> {
    let inserts: Vec<&str> = INSERTS.split('|').collect();
    let mut bytes = samples[rng.below(samples.len())].clone();
    for _ in 0..1 + rng.below(2) * rng.below(6) {
        let start = rng.below(bytes.len() + 1);
        let end =
            bytes.len().min(start + rng.below(2) * rng.below(2) * rng.below(30) + rng.below(2));
        let other = &samples[rng.below(samples.len())];
        let new = match rng.below(12) {
            0 => vec![rng.next_u64() as u8],
            1 => Vec::new(),
            2 => bytes[start..end].repeat(rng.below(5)),
            3 => other[rng.below(other.len())..].iter().take(rng.below(40)).copied().collect(),
            4 => {
                bytes.truncate(start);
                continue;
            }
            5..8 => vec![b'0' + rng.below(10) as u8],
            _ => inserts[rng.below(inserts.len())].into(),
        };
        bytes.splice(start..end, new);
    }
    bytes
}

/// Whether each reader takes `bytes`.
fn outcomes(bytes: &[u8], forced: Format) -> [bool; 8] {
    let gallery = |model, format, snap| {
        let mut options = ReadOptions::default();
        (options.model, options.format, options.snap) = (model, format, snap);
        let gallery = Gallery::from_reader(bytes, &options)?;
        let points = |ring: Vec<dispersive_agp::Vertex>| ring.into_iter().map(|at| [at.x, at.y]);
        let again = Gallery::from_rings_in(model, gallery.rings().into_iter().map(points)).unwrap();
        assert!(again.vertices().eq(gallery.vertices()), "the rings bound another gallery");
        Ok(())
    };
    let results: [Result<(), Error>; 8] = [
        gallery(Model::Orthogonal, None, None),
        gallery(Model::Orthogonal, None, Some(Snap::Slight)),
        gallery(Model::Orthogonal, Some(forced), Some(Snap::Within(1.into()))),
        gallery(Model::Euclidean, None, None),
        gallery(Model::Euclidean, None, Some(Snap::Within(1.into()))),
        Claim::from_reader(bytes).map(drop),
        Formula::from_reader(bytes).map(drop),
        Gadget::from_reader(bytes).map(drop),
    ];
    results.map(|result| {
        let message = result.err().map(|error| error.to_string());
        assert!(message.iter().all(|it| it.len() < 1000 && !it.contains('\n')), "{message:?}");
        message.is_none()
    })
}

#[test]
fn mutated_files_are_read_or_refused() {
    let (samples, mut rng, mut taken) = (samples(), Rng::new(1), [0; 8]);
    for sample in &samples {
        assert!(outcomes(sample, Format::Picture).contains(&true), "{}", sample.escape_ascii());
    }
    for round in 0..30_000 {
        let bytes = mutated(&samples, &mut rng);
        let outcomes = catch_unwind(|| outcomes(&bytes, Format::ALL[round % Format::ALL.len()]));
        let outcomes = outcomes.unwrap_or_else(|_| panic!("on b\"{}\"", bytes.escape_ascii()));
        taken.iter_mut().zip(outcomes).for_each(|(count, took)| *count += usize::from(took));
    }
    assert!(taken.iter().all(|&count| count > 20), "the mutations are too rough: {taken:?}");
}

#[track_caller]
fn past_a_limit(source: impl Read, expected: &str) {
    let error = Gallery::from_reader(source, &ReadOptions::default()).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.to_string().contains(expected), "{error}");
}

#[test]
fn limits() {
    let many =
        |start: &str, piece: &str, count| io::Cursor::new(start.to_owned() + &piece.repeat(count));
    past_a_limit(io::repeat(0), "1073741824 bytes");
    past_a_limit(&xz_start(40)[..], "dictionary");
    past_a_limit(many(r#"{"name": "#, "[", 1_000_000), "nesting");
    past_a_limit(many("", "GEOMETRYCOLLECTION(", 100_000), "nesting");
    past_a_limit(many("<graphml>", "<a>", 1_000_000), "nesting");
    past_a_limit(many("POLYGON ((1e999999999 0", "", 0), "37 digits");
    past_a_limit(many("POLYGON ((0 ", "7", 1_000_000), "37 digits");
    past_a_limit(many("#", "\n", 96_000_001), "96000000 lines");
    past_a_limit(many("POLYGON (", "(0 0),", 3_000_001), "3000000 rings");
    past_a_limit(many("", "#.", 3_000_001), "12000000 vertices");
    past_a_limit(many("15000001", " 0 0", 15_000_001), "15000000 points");
}
