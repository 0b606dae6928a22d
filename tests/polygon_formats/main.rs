//! General polygons: reading, validating and writing them.

mod brute;
#[path = "../common/mod.rs"]
mod common;
mod validation;

use common::{corpus_folder, dagp_with_input};
use dispersive_agp::{
    Error, ErrorKind, Format, Gallery, Model, Number, ReadOptions, Snap, convert,
};

const RING_FORMATS: [Format; 6] =
    [Format::Pol, Format::Poly, Format::Line, Format::Json, Format::Wkt, Format::GraphMl];

fn options(snap: Option<Snap>) -> ReadOptions {
    let mut options = ReadOptions::default();
    (options.model, options.snap) = (Model::Euclidean, snap);
    options
}

fn read(text: &str) -> Result<Gallery, Error> {
    Gallery::from_reader(text.as_bytes(), &options(None))
}

fn written(gallery: &Gallery, format: Format) -> Result<String, Error> {
    let mut text = Vec::new();
    convert(gallery, format, &mut text).map(|()| String::from_utf8(text).unwrap())
}

#[track_caller]
fn assert_says<T>(result: Result<T, Error>, words: &str) {
    let message = result.err().expect("it is refused").to_string();
    assert!(message.contains(words) && message.len() < 500, "{message}");
}

#[test]
fn faults_are_refused_with_their_place() {
    for (text, words) in [
        ("4 0 0 3 3 3 0 0 3", "ring 1 crosses itself at (1.5, 1.5)"),
        ("3 0 0 4 0 0 4\n3 1 1 5 2 1 2", "ring 1 crosses ring 2 at (2, 2)"),
        ("6 0 0 1 1 2 2 2 0 1 1 0 2", "ring 1 crosses itself at (1, 1)"),
        ("3 0 0 4 0 0 4\n3 1 3 3 1 5 5", "stretch of wall from (1, 3) to (3, 1) with ring 2"),
        ("5 0 0 4 0 6 2 5 1 0 4", "ring 1: it turns back along its own wall at point 3 (6, 2)"),
        ("4 0 0 5e-324 5e-324 0 0 2 1", "at point 2 (about 5e-324, about 5e-324)"),
        (
            "POLYGON ((0 0, 9 0, 0 9)) POLYGON ((1 1, 2 1, 1 2))",
            "overlaps another polygon at (1, 1)",
        ),
        ("3 0 0 2 0 0 1e1001", "column 13: the coordinate 1000"),
    ] {
        assert_says(read(text), words);
    }
}

#[test]
fn the_orthogonal_model_names_the_other_one() {
    let long = read("4 0 0 1e-50 0 1e-50 1 0 1").unwrap();
    let fine = read("4 0 0 1e-30 0 1e-30 1e30 0 1e30").unwrap();
    for gallery in [&read("3 0 0 4 0 0 3").unwrap(), &long, &fine] {
        assert_says(gallery.in_model(Model::Orthogonal), "`--model euclidean`");
        for text in RING_FORMATS.map(|format| written(gallery, format).unwrap()) {
            for snap in [None, Some(Snap::Within(0.into()))] {
                let mut options = options(snap);
                options.model = Model::Orthogonal;
                assert_says(Gallery::from_reader(text.as_bytes(), &options), "`--model euclidean`");
            }
        }
    }
    let [zero, tiny] = ["0", "1e-400"].map(|text| Number::parse_long(text).unwrap());
    assert_says(Gallery::from_rings([[[zero, zero], [tiny, zero], [zero, tiny]]]), "slanted");
    let square = Gallery::from_rings([[[zero, zero], [tiny, zero], [tiny, tiny], [zero, tiny]]]);
    assert_eq!(square.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn cells_are_read_and_written_in_the_model() {
    for text in ["#.\n.#\n", "1,0\n0,1", "type octile\nheight 2\nwidth 2\nmap\n.@\n@."] {
        let (polygon, cells) = (read(text).unwrap(), text.parse::<Gallery>().unwrap());
        assert_eq!((polygon.model(), polygon.rings()), (Model::Euclidean, cells.rings()));
        assert_eq!(polygon.y_grows_down(), cells.y_grows_down());
    }
    let picture = |text| written(&read(text).unwrap(), Format::Picture);
    assert_eq!(picture("#.\n.#\n").unwrap(), "#.\n.#\n");
    assert_says(picture("3 0 0 4 0 0 3"), "the wall from (4, 0) to (0, 3) is slanted");
    assert_says(picture("4 0 0 1e-50 0 1e-50 1 0 1"), "whole coordinates");
    assert_says(picture("4 0 0 1e50 0 1e50 1 0 1"), "limit");
}

#[test]
fn snapping_keeps_what_it_cannot_straighten() {
    let assert_snaps = |snap, text: &str, expected| {
        let snapped = Gallery::from_reader(text.as_bytes(), &options(Some(snap))).unwrap();
        assert_eq!(snapped.rings(), read(expected).unwrap().rings());
    };
    assert_snaps(Snap::Slight, "3 0 0 4 5e-324 0.0001 3", "3 0 0 4 0 0 3");
    let slope = "5 0 0 100 1 200 2 300 4 0.5 50";
    assert_snaps(Snap::Within(2.into()), slope, "5 0 0 100 1 200 2 300 4 0 50");
    let step = "5 0 0 100 1 100 0.5 200 50 0 90";
    assert_snaps(Snap::Within(1.into()), step, step);
}

#[test]
fn the_program_says_what_it_dropped() {
    let run = dagp_with_input("info - --model euclidean", "5 0 0 2 0 4 0 2 2 0 4");
    assert_eq!(run.stderr, "note: dropped 2 listed points that lie inside a straight wall\n");
    let words = Vec::from_iter(run.stdout.split_whitespace()).join(" ");
    assert_eq!(words, "vertices 3 parts 1 holes 0 pinches 0 simple yes model euclidean dropped 2");
    assert_eq!(dagp_with_input("info -", "5 0 0 2 0 4 0 4 4 0 4").stderr, "");
    let run = dagp_with_input("convert - --model euclidean --to pol", "3 0 0 0.5 0 0 3");
    assert_eq!((&*run.stdout, &*run.stderr), ("3 0/1 0/1 1/2 0/1 0/1 3/1\n", ""));
}

#[test]
#[ignore = "needs DAGP_CORPUS"]
fn the_general_corpus_is_read_and_survives() {
    let folder = corpus_folder().join("general");
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert!(table.lines().count() > 1);
    for row in table.lines().skip(1) {
        let fields = Vec::from_iter(row.split('\t'));
        let path = folder.join(fields[0]);
        let gallery = Gallery::read_with(&path, &options(None)).unwrap();
        assert_eq!(gallery.vertices().len().to_string(), fields[1], "{row}");
        if let Err(error) = Gallery::read(&path) {
            assert!(error.to_string().contains("`--model euclidean`"), "{error}");
        }
        for format in RING_FORMATS {
            match written(&gallery, format) {
                Ok(text) => assert!(read(&text).unwrap().rings() == gallery.rings(), "{row}"),
                Err(error) => assert_eq!(format, Format::Wkt, "{row}: {error}"),
            }
        }
    }
}
