//! Ipe drawings and images, against the pictures and polygons that they show.

mod common;

use std::io::Write;

use common::Rng;
use dispersive_agp::{Error, ErrorKind, Format, Gallery, Model, ReadOptions, Snap};
use flate2::write::{GzEncoder, ZlibEncoder};
use flate2::{Compression, Crc};

const DRAWING: &str = include_str!("drawn/drawing.ipe");
const SCAN: &[u8] = b"P5\n3 3\n255\n\xfe\xfe\xfe\xfe\0\xfe\xfe\xfe\xfe";
const SQUARE: &str = "<path>0 0 m 4 0 l 4 4 l 0 4 l h</path>";
const SQUARE_WKT: &str = "POLYGON ((0 0, 4 0, 4 4, 0 4))";

fn read(bytes: impl AsRef<[u8]>, set: impl Fn(&mut ReadOptions)) -> Result<Gallery, Error> {
    let mut options = ReadOptions::default();
    set(&mut options);
    Gallery::from_reader(bytes.as_ref(), &options)
}

/// Returns the notices, one a line.
#[track_caller]
fn same_with(bytes: impl AsRef<[u8]>, expected: &str, set: impl Fn(&mut ReadOptions)) -> String {
    let shown = bytes.as_ref().escape_ascii().to_string();
    let gallery = read(bytes, set).expect(&shown);
    let expected = read(expected, |options| options.model = gallery.model()).unwrap();
    assert_eq!(gallery.rings(), expected.rings(), "{shown}");
    gallery.notices().join("\n")
}

#[track_caller]
fn same(bytes: impl AsRef<[u8]>, expected: &str) -> String {
    same_with(bytes, expected, |_| {})
}

#[track_caller]
fn has(message: impl ToString, expected: &str) {
    let message = message.to_string();
    assert!(message.contains(expected), "`{message}` lacks `{expected}`");
}

#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, expected: &str) {
    has(read(bytes, |_| {}).expect_err(expected), expected);
}

fn ipe(page: &str) -> String {
    format!("<ipe version=\"70218\"><page>\n{page}</page></ipe>")
}

#[test]
fn the_program_solves_a_drawing_and_a_scan() {
    let run = |arguments: &[&str], input: &[u8]| {
        let mut file = tempfile::NamedTempFile::new().unwrap();
        file.write_all(input).unwrap();
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_dagp"));
        let output = command.args(arguments).stdin(file.reopen().unwrap()).output().unwrap();
        [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap())
    };
    for (input, dispersion) in [(DRAWING.as_bytes(), "192"), (SCAN, "6")] {
        let result: serde_json::Value =
            serde_json::from_str(&run(&["solve", "-", "--json"], input)[0]).unwrap();
        assert_eq!(result["dispersion"].to_string().trim_matches('"'), dispersion);
    }
    has(&run(&["info", "-"], SCAN)[1], "light pixels are floor, 8 of 9; `--invert`");
    has(&run(&["info", "-", "--invert"], SCAN)[1], "dark pixels are floor, 1 of 9");
    has(&run(&["info", "-", "--invert"], b"##")[1], "`--invert` is only for images");
}

#[test]
fn closed_paths_are_rings() {
    let frame = "POLYGON ((64 704, 176 704, 176 784, 64 784), (96 720, 96 752, 128 752, 128 720))";
    assert_eq!(same(DRAWING, frame), "");
    for page in [
        "<path>0 0 m 4 0 l 4 4 l 0 4 l 0 0 l</path><use name='mark/disk(sx)'/><text>&lt;</text>",
        "<path>0 0 m 4 0 l<!-- a wall -->4 4 l 0 4 l 0 0 l h</path>",
        "<path matrix='3 0 1 3 -1 0' transformations='translations'>1 0 m 5 0 l 5 4 l 1 4 l h</path>",
        "<path matrix='0 7 -2 0 4 0' transformations='rigid'>0 0 m 4 0 l 4 4 l 0 4 l h</path>",
    ] {
        assert_eq!(same(ipe(page), SQUARE_WKT), "");
    }
    same(format!("<ipeselection pos='0 0'>{SQUARE}</ipeselection>"), SQUARE_WKT);
    same(ipe("<path>0 0 m 3 0 l 3 3 l 0 3 l h 1 1 m 2 1 l 2 2 l 1 2 l h</path>"), "###\n#.#\n###");
    let outline = "<path matrix='-1 0 0 1 4 0'>0 0 m 4 0 l 4 4 l 0 4 l 0 0 l</path>";
    has(same(ipe(&format!("{SQUARE}{outline}")), SQUARE_WKT), "drawn twice");
}

#[test]
fn nested_matrices_apply_from_the_inside_out() {
    let mut rng = Rng::new(1);
    for _ in 0..100 {
        let mut page = "<path>0 0 m 3 0 l 1 2 l h</path>".to_owned();
        let (mut points, mut scale) = ([[0, 0], [3, 0], [1, 2]], 1);
        for _ in 0..rng.between(1, 4) {
            let [a, b, c, d, s, t] = [0; 6].map(|_| rng.between(-20, 20));
            if a * d != b * c {
                let tenths = [a, b, c, d, s, t].map(|it| format!("{it}e-1")).join(" ");
                page = format!("<group matrix='{tenths}'>{page}</group>");
                points =
                    points.map(|[x, y]| [a * x + c * y + s * scale, b * x + d * y + t * scale]);
                scale *= 10;
            }
        }
        let ring = points.map(|[x, y]| format!("{x}/{scale} {y}/{scale}")).join(", ");
        same_with(ipe(&page), &format!("POLYGON (({ring}))"), |it| it.model = Model::Euclidean);
    }
}

#[test]
fn the_noise_of_a_rotation_is_snapped() {
    let group = |matrix: &str, inside: &str| format!("<group matrix='{matrix}'>{inside}</group>");
    let quarter = group("6.123233995736766e-17 1 -1 6.123233995736766e-17 4 0", SQUARE);
    let twelfth = |inside: &str| group("0.866025 0.5 -0.5 0.866025 0 0", inside);
    for drawing in [ipe(&quarter), ipe(&twelfth(&twelfth(&twelfth(SQUARE))))] {
        refused(&drawing, "`--snap` straightens");
        let gallery = read(&drawing, |it| it.snap = Some(Snap::Slight)).unwrap();
        assert_eq!(gallery.vertices().len(), 4);
    }
}

#[test]
fn what_is_left_out_is_named_with_its_line() {
    for (more, expected) in [
        ("<path>1 1 m 2 1 l 2 2 l 5 5 m 6 6 l</path>", "open path, and 1 more"),
        ("<path>1 0 0 1 2 2 e</path>", "ellipse"),
        ("<path>1 1 2 1 2 2 u</path>", "closed spline"),
        ("<path>1 1 m 1 0 0 1 1 2 2 2 a</path>", "curve or arc"),
        ("<path>1 1 m 2 2 3 1 0.5 C</path>", "curve or arc"),
        ("<group clip='0 0 m 1 0 l 1 1 l h'/>", "clip"),
        ("<use name='pillar'/>", "symbol"),
        ("<image bitmap='1' rect='0 0 1 1'/>", "bitmap"),
        ("<Path>1 1 m 2 1 l 2 2 l h</Path>", "unknown element"),
        ("</page><page><path>5 5 m 6 5 l 6 6 l h</path>", "page after the first"),
    ] {
        let notices = same(ipe(&format!("{SQUARE}\n{more}")), SQUARE_WKT);
        has(&notices, expected);
        has(&notices, "line 3,");
    }
    for (page, expected) in [
        ("<path>0 0 m 4 0 l 4 4 0 4 c h</path>", "line 2, column 29: this closed path has an arc"),
        ("<path>0 0 m 4 0 l 4 4 l</path>", "straight lines; line 2, column 7: left out the open"),
        ("<path>0 0 m 4 0 4 4 l h</path>", "`l` cannot follow 4 numbers"),
        ("<path>0 0 m 4 0 l 4 4</path>", "no operator follows"),
        ("<path>4 0 l</path>", "`m` has begun"),
        ("<path>0 0 m 4 0 z</path>", "`z` is neither"),
        ("<path matrix='1 0 0 1'/>", "six numbers"),
    ] {
        refused(ipe(page), expected);
    }
    refused(DRAWING.replace("</ipe>", ""), "cut off");
    refused("%PDF-1.5\n", "ipetoipe -xml");
}

#[test]
fn layers() {
    let page = |first: &str, shown: &str| {
        ipe(&format!(
            "<layer name='{first}'/><layer name='b'/><view layers='{shown}'/>{SQUARE}
             <text layer='b'/><path>1 1 m 2 1 l 2 2 l 1 2 l h</path>"
        ))
    };
    assert_eq!(same(page("a", "a b"), "####\n####\n#.##\n####"), "");
    has(same(page("a", "a"), SQUARE_WKT), "line 3, column 31: left out the object in a layer");
    assert_eq!(same(page("floor", "floor b"), SQUARE_WKT), "only the layer `floor` is read");
}

const PLAN: [&str; 5] = ["##.######", "#..#...##", "####.#.#.", "#....###.", "######..."];

fn is_floor(x: usize, y: usize) -> bool {
    PLAN[y].as_bytes()[x] == b'#'
}

/// Samples of `depth` bits, filled up to whole bytes.
fn packed(samples: impl Iterator<Item = u32>, depth: u8) -> Vec<u8> {
    let bits: Vec<_> =
        samples.flat_map(|it| (0..depth).rev().map(move |bit| (it >> bit & 1) as u8)).collect();
    bits.chunks(8).map(|bits| (0..).zip(bits).map(|(at, bit)| bit << (7 - at)).sum()).collect()
}

fn png(size: [u32; 2], [depth, colour, interlace]: [u8; 3], more: &[(&str, &[u8])]) -> Vec<u8> {
    let size = size.map(u32::to_be_bytes).concat();
    let header = [&size[..], &[depth, colour, 0, 0, interlace]].concat();
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    for (name, data) in [&[("IHDR", &header[..])], more, &[("IEND", &[])]].concat() {
        let (body, mut check) = ([name.as_bytes(), data].concat(), Crc::new());
        check.update(&body);
        let [length, check] = [data.len() as u32, check.sum()].map(u32::to_be_bytes);
        file.extend([&length[..], &body, &check].concat());
    }
    file
}

/// The plan, with the samples `shades` for a wall and for floor.
fn plan_png(kind: [u8; 3], shades: [&[u32]; 2], more: &[(&str, &[u8])]) -> Vec<u8> {
    let adam7 = [
        [0, 0, 8, 8],
        [4, 0, 8, 8],
        [0, 4, 4, 8],
        [2, 0, 4, 4],
        [0, 2, 2, 4],
        [1, 0, 2, 2],
        [0, 1, 1, 2],
    ];
    let mut data = ZlibEncoder::new(Vec::new(), Compression::fast());
    for &[left, top, across, down] in if kind[2] == 1 { &adam7[..] } else { &[[0, 0, 1, 1]] } {
        for y in (top..5).step_by(down) {
            let row = (left..9).step_by(across).flat_map(|x| shades[usize::from(is_floor(x, y))]);
            data.write_all(&[vec![0], packed(row.copied(), kind[0])].concat()).unwrap();
        }
    }
    png([9, 5], kind, &[more, &[("IDAT", &data.finish().unwrap())]].concat())
}

#[test]
fn every_kind_of_png() {
    let plan = PLAN.join("\n");
    for (depth, interlace) in [1, 2, 4, 8, 16].into_iter().flat_map(|it| [(it, 0), (it, 1)]) {
        let full = (1 << depth) - 1;
        let check = |colour, shades: [&[u32]; 2], more: &[(&str, &[u8])]| {
            same(plan_png([depth, colour, interlace], shades, more), &plan)
        };
        check(0, [&[0], &[full]], &[]);
        if depth <= 8 {
            check(3, [&[1], &[0]], &[("PLTE", &[255, 255, 200, 0, 0, 90])]);
            let notices = check(3, [&[0], &[1]], &[("PLTE", &[255; 6]), ("tRNS", &[0])]);
            has(notices, "17 transparent pixels");
        }
        if depth >= 8 {
            check(2, [&[0, 0, full], &[full, full, 0]], &[]);
            check(4, [&[full, 0], &[full, full]], &[]);
            check(6, [&[0, 0, 0, full], &[full; 4]], &[]);
            check(6, [&[full, full, full, 0], &[full; 4]], &[]);
        }
    }
    same_with(plan_png([8, 4, 0], [&[0, 0], &[0, 255]], &[]), &plan, |it| it.invert = true);
}

#[test]
fn every_kind_of_netpbm() {
    for (kind, maxval) in (1..=6).flat_map(|it| [1, 15, 255, 256, 65535].map(|max| (it, max))) {
        let (is_bitmap, channels) = (kind % 3 == 1, if kind % 3 == 0 { 3 } else { 1 });
        let mut file = format!("P{kind}\n# CREATOR: 7 é\n9 # wide\n5\n").into_bytes();
        file.extend(if is_bitmap { String::new() } else { format!("{maxval}\n") }.bytes());
        for y in 0..5 {
            let shades = if is_bitmap { [1, 0] } else { [0, maxval] };
            let row = (0..9).flat_map(|x| vec![shades[usize::from(is_floor(x, y))]; channels]);
            file.extend(match kind {
                1..=3 => row.flat_map(|it| format!("{it} ").into_bytes()).collect(),
                4 => packed(row, 1),
                _ => packed(row, if maxval > 255 { 16 } else { 8 }),
            });
        }
        same(&file, &PLAN.join("\n"));
        let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
        gzip.write_all(&file).unwrap();
        same(gzip.finish().unwrap(), &PLAN.join("\n"));
    }
    same("P1\r\n2 2\r\n01 # top\r\n00\r\n", "#.\n##");
    same(b"P5\r\n2 1\r\n255\r\n\xff\0", "#");
    same("P2 east wing\n#.\n##", "#.\n##");
}

#[test]
fn grey_is_counted_and_is_no_floor() {
    let map = "P2 5 1 255 254 206 205 50 49";
    has(
        same(map, "##"),
        "2 mid-grey pixels; none of them is floor, which has a lightness of at least 206",
    );
    has(same_with(map, "....#", |it| it.invert = true), "at most 49");
    has(same("P2 3 1 255 200 128 127", "##"), "at least 128");
    refused("P2 2 1 255 0 1", "no pixel is light");
}

#[test]
fn damaged_and_oversized_images() {
    let file = plan_png([8, 0, 1], [&[0], &[255]], &[]);
    for at in 4..file.len() {
        refused(&file[..at], "the PNG image is cut off");
        let mut changed = file.clone();
        changed[at] ^= 0x55;
        assert!(read(changed, |_| {}).is_err(), "byte {at}");
    }
    refused(plan_png([8, 3, 0], [&[0], &[1]], &[("PLTE", &[255; 7])]), "palette");
    refused(plan_png([8, 3, 0], [&[0], &[1]], &[]), "damaged");
    (3..SCAN.len()).for_each(|end| refused(&SCAN[..end], "cut off"));
    for plain in ["P1 2 2 0 0 0 0", "P2 2 2 255 255 255 255 9", "P3 1 1 255 255 255 9"] {
        (3..plain.len()).for_each(|end| refused(format!("{}\n", &plain[..end]), "image"));
        refused(&plain[..plain.len() - 1], "cut off");
        refused(format!("{plain} 0"), "goes on after its last pixel");
    }
    refused([SCAN, SCAN].concat(), "goes on after its last pixel");
    refused("P2 2 1 9 9 10", "row 1, column 2");
    refused("P2 2 1 9 9 x", "damaged");
    refused("P2 0 1 9 ", "empty");
    for file in [png([10_001, 10_000], [8, 0, 0], &[]), b"P5 4000000000 4000000000 255 ".into()] {
        let error = read(file, |_| {}).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
        has(error, "100000000 pixels");
    }
    has(read("##", |it| it.format = Some(Format::Image)).unwrap_err(), "does not start as");
}

#[test]
fn open_paths_that_meet_are_rings() {
    let pieces = "<path>0 0 m 4 0 l 4 4 l</path><path>0 0 m 0 4 l</path>
                  <path matrix='1 0 0 1 0 4'>0 0 m 4 0 l</path>";
    has(same(ipe(pieces), SQUARE_WKT), "line 2, column 7: open paths that meet");
    same(ipe(&pieces.repeat(2)), SQUARE_WKT);
    let with_tail = ipe(&format!("<path>4 4 m 5 5 l 5 5 m 6 5 l</path>{pieces}"));
    has(same(with_tail, SQUARE_WKT), "left out the open path, and 1 more");
    let hole = "<path>1 1 m 2 1 l 2 2 m 2 1 l 2 2 m 1 2 l 1 1 l</path>";
    same(ipe(&format!("{SQUARE}{hole}")), "####\n####\n#.##\n####");
    refused(
        ipe(&format!("{pieces}<path>0 0 m 4 4 l</path>")),
        "left out the open path, and 3 more",
    );
}
