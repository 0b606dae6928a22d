//! Text formats that are known and not read. `text/magic.rs` has the binary ones.

use super::format::rows::head;
use super::text::BY_OGR;
use crate::base::{Error, Result};

struct Foreign {
    name: &'static str,
    extensions: &'static [&'static str],
    /// Looks at the start of a text.
    rule: fn(&str) -> bool,
    advice: &'static str,
}

const AS_CORNERS: &str = "list the floor's corners, in their order round each ring, in a table \
                          with the columns `ring,x,y`";

const FOREIGN: &[Foreign] = &[
    Foreign {
        name: "an SVG drawing",
        extensions: &["svg", "svgz"],
        rule: |text| has_root(text, "svg"),
        advice: "convert it with Ipe's `svgtoipe`, or export it as a PNG image",
    },
    Foreign {
        name: "a KML or GML file",
        extensions: &["kml", "gml"],
        rule: |text| has_root(text, "kml") || has_root(text, "FeatureCollection"),
        advice: BY_OGR,
    },
    Foreign {
        name: "a web page",
        extensions: &["html", "htm"],
        rule: |text| has_root(text, "html"),
        advice: "download the raw file instead",
    },
    Foreign {
        name: "a yEd drawing, whose nodes are shapes and not corners",
        extensions: &["graphmlz", "ygf"],
        rule: is_yed,
        advice: "give its nodes the data `x` and `y`, as networkx's `read_graphml` and \
                 `write_graphml` do",
    },
    Foreign { name: "a DXF drawing", extensions: &["dxf"], rule: is_dxf, advice: BY_OGR },
    Foreign {
        name: "part of a shapefile",
        extensions: &["shp", "prj", "cpg"],
        rule: |text| ["PROJCS[", "GEOGCS["].iter().any(|start| text.starts_with(start)),
        advice: "convert it with `ogr2ogr -f GeoJSON out.geojson FILE.shp`",
    },
    Foreign {
        name: "a Wavefront OBJ mesh",
        extensions: &["obj"],
        rule: is_obj,
        advice: AS_CORNERS,
    },
    Foreign {
        name: "a mesh in OFF, PLY or STL",
        extensions: &["off", "ply", "stl"],
        rule: is_mesh,
        advice: AS_CORNERS,
    },
    Foreign {
        name: "a .poly or .node file of the mesh generator Triangle",
        extensions: &["node", "ele"],
        rule: is_triangle,
        advice: AS_CORNERS,
    },
    Foreign {
        name: "hexadecimal WKB",
        extensions: &["wkb"],
        rule: is_wkb,
        advice: "export WKT instead, as PostGIS's `ST_AsText` and Shapely's `to_wkt` do",
    },
    Foreign {
        name: "a PostScript drawing",
        extensions: &["ps", "eps"],
        rule: |text| text.starts_with("%!PS"),
        advice: "export it as a PNG image",
    },
];

pub(super) fn refuse_content(text: &str) -> Result<()> {
    let start = head(text.trim_start(), 1 << 12);
    refuse("the input is", FOREIGN.iter().find(|it| (it.rule)(start)))
}

/// For a file whose content fits nothing.
pub(super) fn refuse_extension(extension: &str) -> Result<()> {
    refuse("by its name the input is", FOREIGN.iter().find(|it| it.extensions.contains(&extension)))
}

fn refuse(lead: &str, found: Option<&Foreign>) -> Result<()> {
    found.map_or(Ok(()), |Foreign { name, advice, .. }| {
        Err(Error::input(format!("{lead} {name}, which is not read; {advice}")))
    })
}

/// Whether the first element is `name`, in any namespace.
fn has_root(text: &str, name: &str) -> bool {
    let mut rest = text;
    while let Some(tag) = rest.trim_start().strip_prefix('<') {
        let end = match tag.as_bytes() {
            [b'!', b'-', b'-', ..] => "-->",
            [b'?', ..] => ">",
            _ => {
                let is_type = head(tag, 9).eq_ignore_ascii_case("!doctype ");
                let tag = if is_type { &tag[9..] } else { tag };
                let found = tag.split([' ', '\t', '\n', '>', '/']).next().unwrap_or(tag);
                return found.rsplit(':').next().is_some_and(|it| it.eq_ignore_ascii_case(name));
            }
        };
        rest = tag.split_once(end).map_or("", |(_, rest)| rest);
    }
    false
}

fn is_yed(text: &str) -> bool {
    let has_coordinates = || {
        let keys = text.to_ascii_lowercase().replace('\'', "\"");
        keys.contains("name=\"x\"") || keys.contains("vertex-coordinate-x")
    };
    // Once the graph starts, all keys have been seen.
    has_root(text, "graphml")
        && text.contains("yfiles.type")
        && text.contains("<graph ")
        && !has_coordinates()
}

/// The first lines that hold something, without their comments.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().take(64).map(|line| line.split('#').next().unwrap_or(line).trim());
    lines.filter(|line| !line.is_empty() && !line.starts_with("//"))
}

/// Group codes alternate with values, and 999 is that of a comment.
fn is_dxf(text: &str) -> bool {
    let mut lines = lines(text);
    let mut pairs = std::iter::from_fn(|| Some([lines.next()?, lines.next()?]));
    pairs.find(|&[code, _]| code != "999") == Some(["0", "SECTION"])
}

fn is_obj(text: &str) -> bool {
    let is_other = |line: &&str| {
        ["o ", "g ", "s ", "mtllib ", "usemtl "].iter().any(|it| line.starts_with(it))
    };
    let is_vertex = |line: &&str| {
        line.starts_with("v ") && line[2..].split_whitespace().all(|it| it.parse::<f64>().is_ok())
    };
    lines(text).filter(|line| !is_other(line)).take(3).filter(is_vertex).count() == 3
}

/// A polygon or multipolygon, with or without an SRID, and nothing that could be read beside it.
fn is_wkb(text: &str) -> bool {
    let kinds = ["0103000000", "0103000020", "0106000000", "0106000020"];
    let mut words = lines(text).flat_map(|line| line.split(|it: char| !it.is_ascii_hexdigit()));
    !text.contains(['(', '{', '<'])
        && words.any(|word| word.len() > 120 && kinds.iter().any(|kind| word.starts_with(kind)))
}

fn is_mesh(text: &str) -> bool {
    let mut lines = lines(text);
    match (lines.next(), lines.next()) {
        (Some("OFF"), Some(counts)) => {
            counts.split_whitespace().count() == 3 && !counts.starts_with(['0', '1'])
        }
        (Some("ply"), Some(next)) => next.starts_with("format "),
        (Some(first), Some(next)) => first.starts_with("solid") && next.starts_with("facet "),
        _ => false,
    }
}

/// The numbers of vertices, dimensions, attributes and markers, and then numbered vertices.
fn is_triangle(text: &str) -> bool {
    let mut lines = lines(text).map(|line| Vec::from_iter(line.split_whitespace().take(64)));
    let whole =
        |words: Vec<&str>| words.iter().map(|it| it.parse().ok()).collect::<Option<Vec<u32>>>();
    match lines.next().filter(|words| words.len() == 4).and_then(whole).as_deref() {
        // The vertices are in another file, and the number of segments follows.
        Some([0, 2, _, 0 | 1]) => lines.next().is_some_and(|words| words.len() <= 2),
        Some(&[3..=u32::MAX, 2, attributes, markers @ (0 | 1)]) => {
            let is_vertex = |words: &Vec<&str>| {
                (3..=3 + attributes as usize + markers as usize).contains(&words.len())
            };
            let numbers = Vec::from_iter(lines.take(3).filter(is_vertex).map(|words| words[0]));
            numbers == ["0", "1", "2"] || numbers == ["1", "2", "3"]
        }
        _ => false,
    }
}
