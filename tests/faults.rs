//! Text files as other programs write them: each is read rightly, or refused for its real cause.

mod common;

use common::{Rng, dagp, dagp_with_input};
use dispersive_agp::reduction::Formula;
use dispersive_agp::{Claim, Format, Gallery, Model, ReadOptions};

const HOOK: &str = "####\n#..#\n##.#";
const HALL: &str = "POLYGON ((0 0, 7 0, 7 5, 0 5, 0 0), (2 1, 2 3, 4 3, 4 1, 2 1))";
const BOX: &str = "POLYGON ((0 0, 7 0, 7 5, 0 5, 0 0))";

fn read(text: &str, model: Model, format: Option<Format>) -> Result<Gallery, String> {
    let mut options = ReadOptions::default();
    (options.model, options.format) = (model, format);
    Gallery::from_reader(text.as_bytes(), &options).map_err(|error| error.to_string())
}

/// In both models `text` is the gallery `plain`, with a notice that holds `said`, or with none.
#[track_caller]
fn reads(text: &str, plain: &str, said: &str) {
    for &model in Model::ALL {
        let gallery =
            read(text, model, None).unwrap_or_else(|error| panic!("{error}, for\n{text}"));
        assert_eq!(gallery.rings(), read(plain, model, None).unwrap().rings(), "{text}");
        let notices = gallery.notices().join("\n");
        assert!(
            notices.contains(said) && notices.is_empty() == said.is_empty(),
            "`{notices}`, for\n{text}"
        );
    }
}

#[track_caller]
fn refused(text: &str, cause: &str) {
    for &model in Model::ALL {
        let message = read(text, model, None).map(|it| it.rings()).expect_err(text);
        assert!(message.contains(cause), "`{message}`, for\n{text}");
    }
}

#[test]
fn each_file_has_its_dispersion() {
    for (file, dispersion, said) in [
        ("size-line.txt", 6, "note: line 1 is read as the size"),
        ("rows-cols-line.txt", 6, "note: line 1 is read as the size"),
        ("pandas-default.csv", 5, "note: line 1 and the first column are read as labels"),
        ("hash-comment.csv", 5, ""),
        ("map-emitter.map", 8, ""),
        ("point-a-line.poly", 12, ""),
        ("wkt-table.csv", 12, ""),
        ("padded.wkt.gz", 12, ""),
        ("corner-list.csv", 12, ""),
    ] {
        let run = dagp(&format!("solve tests/faults/{file} --json"));
        assert_eq!(run.json()["dispersion"], dispersion, "{file}: {run:?}");
        assert!(
            run.stderr.contains(said) && run.stderr.contains("note") != said.is_empty(),
            "{run:?}"
        );
    }
    assert_eq!(Gallery::read("tests/faults/size-line.txt").unwrap().vertices().len(), 28);
    dagp("solve tests/faults/triangle.poly").assert_refused("mesh generator Triangle");
    dagp("solve tests/faults/robot-header.map").assert_refused("Moving AI header is missing");
}

#[test]
fn sizes() {
    for size in ["3 4", "4 3", "3,4", "4x3", "3\n4", "3", "4", "A hook\n3 4", "# a hook\n3 4"] {
        for rows in
            [HOOK, "1111\n1001\n1101", "1 1 1 1\n1 0 0 1\n1 1 0 1", "1,1,1,1\n1,0,0,1\n1,1,0,1"]
        {
            reads(&format!("{size}\n{rows}"), HOOK, "line ");
        }
    }
    refused(
        &format!("5 4\n{HOOK}"),
        "line 1, column 1: this line looks like a size of 5 by 4, but 3 rows of 4",
    );
    let block = |mark: &str, width, height| format!("{}\n", mark.repeat(width)).repeat(height);
    reads(&format!("10 11\n{}", block("1", 10, 11)), &block("#", 10, 11), "is read as the size");
    reads(
        &format!("10\n{}", block("1", 2, 10)),
        &format!("#\n{}", block("#", 2, 10)),
        "is read as a row",
    );
    reads(
        &format!("10\n{}", block("1", 9, 9)),
        &format!("#\n{}", block("#", 9, 9)),
        "is read as a row",
    );
    let named =
        read(&format!("10\n{}", block("1", 10, 10)), Model::Orthogonal, Some(Format::Picture));
    assert_eq!(named.unwrap().info().cells, Some(101));
    for (rows, picture) in [("1\n0", "#\n."), ("1\t1\n1\t", "##\n#"), ("11 1\n1 1", "##.#\n#.#")] {
        reads(rows, picture, "");
    }
    for ring in ["4\n0 0\n1 0\n1 1\n0 1", "4\n0 0 1 0\n1 1 0 1", "4\n0\n0\n1\n0\n1\n1\n0\n1"] {
        reads(ring, "#", "");
    }
}

#[test]
fn grids_of_numpy_and_pandas() {
    let (one, zero) = ("1.000000000000000000e+00", "0.000000000000000000e+00");
    let saved = "A A A A\nA B B A\nA A B A".replace('A', one).replace('B', zero);
    for (text, said) in [
        (&*format!("# ground floor\n# 3 4\n#\n{saved}\n# end"), ""),
        ("[[1 1 1 1]\n [1 0 0 1]\n [1 1 0 1]]", ""),
        ("[[1. 1. 1.\n  1.]\n [1. 0. 0.\n  1.]\n [1. 1. 0.\n  1.]]", ""),
        ("[[1, 1, 1, 1], [1, 0, 0, 1], [1, 1, 0, 1]]", ""),
        ("array([[1, 1, 1, 1],\n  [1, 0, 0, 1],\n  [1, 1, 0, 1]], dtype=uint8)", ""),
        ("[[ True  True  True  True]\n [ True False False  True]\n [ True  True False  True]]", ""),
        ("Floor 1\nTRUE;TRUE;TRUE;TRUE\nTRUE;FALSE;FALSE;TRUE\nTRUE;TRUE;FALSE;TRUE", ""),
        ("0,1,2,3\n1,1,1,1\n1,0,0,1\n1,1,0,1", "line 1 is read as the columns' labels"),
        ("a,b,c,d\n1,1,1,1\n1,0,0,1\n1,1,0,1", "line 1 is read as the columns' labels"),
        (
            "Our plan,,\n,,\n0,1,2.0,3,\n1,1,1,1,\n1,0,0,1,\n1,1,0,1,",
            "line 3 is read as the columns'",
        ),
        ("0,1,1,1,1\n1,1,0,0,1\n2,1,1,0,1", "the first column"),
        ("\t0\t1\t2\t3\n0\t1\t1\t1\t1\n1\t1\t0\t0\t1\n2\t1\t1\t0\t1", "line 1 and the first"),
        ("   0  1  2  3\n0  1  1  1  1\n1  1  0  0  1\n2  1  1  0  1", "line 1 and the first"),
        (
            "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",1,1,1,1\n\"2\",1,0,0,1\n\"3\",1,1,0,1",
            "line 1 and",
        ),
        (
            ",0,1,2,3\n0,True,True,True,True\n1,True,False,False,True\n2,True,True,False,True",
            "line 1 and",
        ),
    ] {
        reads(text, HOOK, said);
    }
    reads(",0,1\n0,1,0\n1,1,1", "#.\n##", "labels");
    reads("0,1\n1,1", ".#\n##", "if it is a header");
    reads("0,0\n1,0\n1,1\n0,1", "..\n#.\n##\n.#", "if its rows are corners");
    refused(",0,1,2\n0,1,1,1\n1,1,7,1", "line 3, column 5: `7`");
    refused("[[1 1 ... 1]\n [1 0 ... 1]]", "were not printed");
    refused("[[1 1 1]\n [1 0 1]", "cut off");
    refused("[[1 1 1]]\n[[1 0 1]]", "line 1, column 9");
}

#[test]
fn wkt_in_tables() {
    let other = "POLYGON ((9 9, 10 9, 10 10, 9 10, 9 9))";
    let both = format!("{HALL} {other}");
    for (text, plain, said) in [
        (
            format!("WKT,id,name\n\"{HALL}\",\"1\",Hall\n\"{other}\",2,\"a \"\"b\"\",\nc\""),
            &*both,
            "",
        ),
        (format!(",name,geometry\n0,Café,\"{HALL}\"\n1,b,\"{other}\"\n"), &both, ""),
        (format!("wkt_geom\tfid\n{}\t1", HALL.replace("POLYGON", "Polygon")), HALL, ""),
        (format!("Our museum\nid;geom;area\n7;SRID=1;{HALL};31,5"), HALL, ""),
        (format!("id,centre,geometry\n7,POINT (1 1),\"{HALL}\""), HALL, ""),
        (format!("hall,{HALL}\nshed,{other}"), &both, "only column 2"),
        (format!("id,geometry\n1,\n2,\"{HALL}\"\n3,"), HALL, "no geometry: 2, the first on line 2"),
        (format!("hull,geometry\n\"{BOX}\",\"{HALL}\""), HALL, "column 1 are left out"),
    ] {
        reads(&text, plain, said);
    }
    refused("name,wkt\nCafé,\"POLYGON ((0 0, 1 o, 1 1))\"", "line 2, column 24: `o`");
    refused(
        &format!("id,wkt\n1,\"POLYGN ((0 0))\"\n2,\"{HALL}\""),
        "line 2, column 3: found `POLYGN",
    );
    refused(&format!("id,wkt\n1,\"{HALL}\"\n\"{other}\""), "line 3, column 1: the row ends");
    refused(&format!("{BOX}, (2 1, 2 3, 4 3, 4 1))"), "rings outside column 1");
}

#[test]
fn tables_of_corners() {
    for (text, said) in [
        ("x,y\n0,0\n7,0\n7,5\n0,5\n0,0", ""),
        ("Our hall\n\"Y\";\"X\"\n0;0\n0;7\n5;7\n5;0\n;\n", ""),
        ("Our hall,\n,\nx,y\n0,0\n7,0\n7,5\n0,5", ""),
        ("# y x\n0 0\n0 7\n5 7\n5 0", ""),
        ("#,x,y\n1,0,0\n2,7,0\n3,7,5\n4,0,5", ""),
        ("id\tPOINT_X\tPOINT_Y\tnote\n5\t0\t0\tdoor\n6\t7\t0\t\n7\t7\t5\n8\t0\t5\ta, b", ""),
        (",x (m),y (m),z\n0,0,0,3\n1,7,0,3\n2,7,5,3\n3,0,5,3", ""),
        ("x;y\n0,0;0,0\n7,00;0\n7;5\n0;5", "decimal commas"),
        ("0,0\n7,0\n7,5\n0,5", "x in column 1"),
        ("7 5\n0 5\n0 0\n7 0", "x in column 1"),
        ("7,0 5,0\n0,0 5,0\n0 0\n7 0", "decimal commas"),
        ("A,0,0\nB,7,0\nC,7,5\nD,0,5", "x in column 2"),
        (",0,1\n0,0,0\n1,7,0\n2,7,5\n3,0,5", "x in column 2"),
    ] {
        reads(text, BOX, said);
    }
    let (shell, hole) = ("S0,0\nS7,0\nS7,5\nS0,5\n", "H2,1\nH2,3\nH4,3\nH4,1\n");
    for (text, [s, h], said) in [
        (
            format!("ring,x,y\n{shell}{hole}"),
            ["0,", "1,"],
            "2 rings, which end where column `ring`",
        ),
        (format!("id,x,y\n{shell}{hole}"), ["outer,", "inner,"], "column `id` changes"),
        (format!("{shell}{hole}"), ["1,", "2,"], "column 1 changes"),
        (format!("x,y\n{shell}\n{hole}"), ["", ""], "a row is blank"),
        (format!("x,y\n{shell}0,0\n{hole}2,1"), ["", ""], "first corner comes again"),
    ] {
        reads(&text.replace('S', s).replace('H', h), HALL, said);
    }
    refused("x,y\n0,0\n7,0\n7,five\n0,5", "line 4, column 3: `five` is not a number");
    refused("x,y\n0,0\n7,0\n7,5,5\n0,5", "line 4, column 1: the row has 3 fields");
    refused("x,y\n0,0\n7,\n7,5\n0,5", "line 3, column 3: a coordinate is missing");
    refused("x;y\n0;0\n1.000;0\n1.000;0,5\n0;0,5", "thousands");
    refused("ring,x,y\n0,0,0\n0,7,0\n1,2,1\n0,7,5\n0,0,5", "must follow one another");
    let slanted = read("x;y\n-1,5;0\n4;0\n0;1/3", Model::Euclidean, None).unwrap();
    assert_eq!(
        slanted.rings(),
        read("3 -1.5 0 4 0 0 1/3", Model::Euclidean, None).unwrap().rings()
    );
}

#[test]
fn random_galleries_in_tables_and_in_the_salzburg_layout() {
    let mut rng = Rng::new(3);
    for _ in 0..200 {
        let cells =
            Vec::from_iter((0..rng.between(1, 30)).map(|_| [0; 2].map(|_| rng.between(-2, 4))));
        let gallery = Gallery::from_cells(cells).unwrap();
        let (mut table, mut poly) = ("y,ring,x\n".to_owned(), String::new());
        for (number, ring) in gallery.rings().iter().enumerate() {
            poly += &format!("{}\n", ring.len());
            for vertex in ring {
                table += &format!("{},{number},{}\n", vertex.y, vertex.x);
                poly += &format!("{} {}\n", vertex.x, vertex.y);
            }
        }
        for (text, format) in [(table, Format::Corners), (poly, Format::Poly)] {
            for format in [None, Some(format)] {
                let rings = read(&text, Model::Orthogonal, format).map(|it| it.rings());
                assert_eq!(rings, Ok(gallery.rings()), "{text}");
            }
        }
    }
    refused("4\n0 0\n7 0\n7 5\n0 5\n\n4\n2 1\n2 3", "read as .poly: line 7, column 1: ring 2");
    refused("5\n0 0\n7 0\n7 5\n0 5\n0 0\n5\n2 1\n2 3\n4 3\n4 1\n3 1", "does not repeat the first");
}

#[test]
fn comments_stand_anywhere() {
    for (text, plain) in [
        ("4\n0 0\n7 0\nREMARK\n7 5\n0 5", BOX),
        ("4 0 0 7 0 7 5 0 5\nREMARK\n4 2 1 2 3 4 3 4 1", HALL),
        ("x,y\n0,0\n7,0\nREMARK\n7,5\n0,5", BOX),
        ("POLYGON ((0 0, 7 0,\nREMARK\n7 5, 0 5))", BOX),
        ("{\"cells\":\nREMARK\n[[0, 0]]}", "#"),
        ("1,0\nREMARK\n1,1", "#.\n##"),
        ("type octile\nheight 2\nwidth 2\nmap\nES\nREMARK\n.@", "#.\n##"),
    ] {
        for remark in ["// a note", "  // é", "# a note", "#note", "## 2 3"] {
            let text =
                format!("REMARK\nOur hall\nREMARK\n{text}\nREMARK\n").replace("REMARK", remark);
            reads(&text, plain, "");
        }
    }
    reads(&format!("#########\n# Hall #\n#########\n{BOX}"), BOX, "");
    reads(&format!("# a hook\n{HOOK}\n# the end"), HOOK, "line 1 is read as a comment");
    refused("###\n# hall\n###", "line 2, column 3");
    refused("###\n#.#\n1,1,1", "line 3");
    refused("1,1\n#N/A,1", "line 2, column 1");

    let guards = r#"{"guards": [[0, 0]]}"#;
    let remarked = format!("// first\nOur result\n{guards}\n# last");
    assert_eq!(remarked.parse::<Claim>().unwrap(), guards.parse().unwrap());
    let formula = "p cnf 2 1\n1 2 0";
    let remarked: Formula = format!("# first\nOur formula\n{formula}\n// last").parse().unwrap();
    assert_eq!(remarked.clauses(), formula.parse::<Formula>().unwrap().clauses());
}

#[test]
fn formats_that_are_not_read_are_named() {
    for (text, name) in [
        ("<?xml version=\"1.0\"?>\n<!-- <a> -->\n<svg xmlns=\"x\"/>", "an SVG drawing"),
        ("999\nmade by hand\n  0\nSECTION\n  2\nENTITIES", "a DXF drawing"),
        ("# Blender\no Plane\nv 0 0 0\nv 1 0 0\nv 1 1 0\nf 1 2 3", "OBJ"),
        ("# nodes\n3 2 0 1\n0 0 0 1\n1 4 0 1\n2 0 4 1", "Triangle"),
        ("0 2 0 1\n3 0\n1 1 2\n2 2 3\n3 3 1\n0", "Triangle"),
        (r#"<graphml><key id="d" yfiles.type="nodegraphics"/><graph id="G"/></graphml>"#, "yEd"),
        ("\0\0\x27\x0a\0\0", "a shapefile; convert it with `ogr2ogr"),
        ("3 5\n..@..\n.....", "Moving AI header is missing"),
        (".T..\n....", "Moving AI header is missing"),
    ] {
        refused(text, name);
    }
    let folder = tempfile::tempdir().unwrap();
    for (name, text, cause) in [
        ("a.csv", "id,geometry\n1,0103000000", "no POLYGON or MULTIPOLYGON"),
        ("a.csv", "x1,y1,x2,y2\n0,0,7,0", "a header that names `x` and `y`"),
        ("a.DXF", "something else", "a DXF drawing"),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
        let message = Gallery::read(folder.path().join(name)).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    dagp_with_input("info - --format map", "....\n....")
        .assert_refused("Moving AI header is missing");
}

#[test]
fn a_quoted_field_may_have_lines_that_look_like_comments() {
    let far = "POLYGON ((9 0, 10 0, 10 1, 9 1))";
    for mark in ["#", "//"] {
        let note = format!("\"see\n{mark} two\"");
        let table = format!("note,wkt\n{note},\"{HALL}\"\n{mark} 5\" wall\n{note},\"{far}\"\n");
        reads(&table, &format!("{HALL} {far}"), "");
    }
}

#[test]
fn near_misses_are_told_their_own_cause() {
    reads("2\n1 1\n1 0\n", "##\n#.", "line 1 is read as the size");
    reads("0,1\n0,0\n7,0\n7,5\n0,5\n", BOX, "if it is pandas' header");
    refused("Punkt;Rechts;Hoch\nA;0;0\nB;7;0\nC;7;5\nD;0;5\n", "a header that names `x` and `y`");
    refused("4\n0,0\n7,0\n7,5\n0,5\n", "line 2, column 1: found `0,0`");
    refused("4 # shell\n0 0\n7 0\n7 5\n0 5\n", "a comment has a line of its own");
    refused(&format!("id,geom\n1,01030000000100000005000000{}\n", "0".repeat(160)), "WKB");
}
