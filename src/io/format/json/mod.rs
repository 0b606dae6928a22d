//! JSON with `outer_boundary` and `holes`, or with `cells`; the layouts of CG:SHOP; and GeoJSON.

mod geojson;
mod left_out;
mod members;
mod rings;

use std::io::{self, Write};

use serde::Serialize;

use super::first_fraction;
use super::polygons::{Ring, polygons};
use crate::base::limits::RUNS;
use crate::base::{Error, Result};
use crate::gallery::{Drawing, Gallery, Model, Run, Vertex};
use crate::io::text::Position;
use crate::io::text::json::{RawPoint, check_size, parse, parse_first};
use left_out::LeftOut;
use members::Members;

/// The keys that can hold a whole gallery. Of several, the first counts.
const LAYOUTS: [&str; 5] =
    ["outer_boundary", "cells", "region_to_cover", "region_boundary", "container"];

pub fn read(text: &str, model: Model, notices: &mut Vec<String>) -> Result<Drawing> {
    check_size(text)?;
    let start = next_record(text);
    let (members, rest): (Members, _) = parse_first(text, start)?;
    let mut reader =
        Reader { text, model, points: 0, left_out: LeftOut::default(), notices: Vec::new() };
    let layout = LAYOUTS.into_iter().find(|key| members.has_container(key));
    let is_geojson = match (members.get("type"), layout) {
        (None, _) => false,
        // The files of CG:SHOP have a `type` too.
        (Some(kind), None) => !kind.to_ascii_lowercase().contains("instance"),
        (Some(_), Some(_)) => geojson::is_whole(text, start, model),
    };
    let drawing = match (is_geojson, layout, next_record(rest)) {
        (true, Some(key @ ("outer_boundary" | "cells")), _)
            if members.get(key).is_some_and(LeftOut::is_geometry) =>
        {
            Err(Error::input(format!("the JSON object has both GeoJSON and `{key}`; keep one")))
        }
        (true, ..) => geojson::read(&mut reader, start, members, rest),
        (false, _, "") => reader.gallery(members, layout),
        (false, _, more) => Err(Position::of(text, more)
            .error("trailing characters; only GeoJSON may have several objects in a file")),
    }?;
    notices.append(&mut reader.notices);
    let names = reader.left_out.names();
    notices.extend(names.map(|names| format!("left out what looks like geometry under {names}")));
    Ok(drawing)
}

/// Passes blanks, and the record separators of RFC 8142.
fn next_record(text: &str) -> &str {
    text.trim_start_matches([' ', '\t', '\r', '\n', '\u{1e}'])
}

/// Its methods take slices of `text`, so that an error can name its position.
struct Reader<'a> {
    text: &'a str,
    model: Model,
    points: usize,
    left_out: LeftOut,
    notices: Vec<String>,
}

impl<'a> Reader<'a> {
    fn gallery(&mut self, mut members: Members<'a>, layout: Option<&str>) -> Result<Drawing> {
        members.refuse_misspelt_holes(self.text)?;
        let rival = ["outer_boundary", "holes"].into_iter().find(|key| members.get(key).is_some());
        if let (Some(_), Some(other)) = (members.get("cells"), rival) {
            return Err(Error::input(format!(
                "the JSON object has both `cells` and `{other}`; keep one"
            )));
        }
        let layout = layout.or(LAYOUTS.into_iter().take(2).find(|key| members.get(key).is_some()));
        let Some((key, value)) = layout.and_then(|key| Some((key, members.take(key)?))) else {
            self.left_out.add_members("", &members);
            let found = self
                .left_out
                .names()
                .map(|names| format!("; no boundary is known to be under {names}"));
            return Err(Error::input(format!(
                "the JSON object has neither `outer_boundary` nor `cells`, nor a GeoJSON `type`, \
                 nor the region of a CG:SHOP instance{}",
                found.unwrap_or_default()
            )));
        };
        let drawing = match key {
            "cells" => self.cells(value),
            "region_to_cover" => self.region(value),
            "region_boundary" => {
                let shell = self.indexed_ring(value, &mut members)?;
                self.with_holes(shell, &mut members)
            }
            _ => {
                let shell = self.ring(key, value)?;
                self.with_holes(shell, &mut members)
            }
        }?;
        self.left_out.add_members("", &members);
        Ok(drawing)
    }

    fn cells(&mut self, list: &'a str) -> Result<Drawing> {
        let mut runs = Vec::new();
        let cells: Vec<RawPoint> = parse(self.text, list)?;
        cells.iter().try_for_each(|cell| RUNS.push(&mut runs, cell.run(self.text)?))?;
        self.look_into_points("cells", list, cells.len())?;
        Ok(Drawing::Cells { runs, y_down: false })
    }
}

impl RawPoint<'_> {
    fn run(&self, text: &str) -> Result<Run> {
        let [x, y] = self.read_by(text, str::parse)?;
        let position = Position::of(text, self.0[0].get());
        if x.denominator() != 1 || y.denominator() != 1 {
            return Err(position.error(format_args!("cell ({x}, {y}) needs whole coordinates")));
        }
        match [y.numerator(), x.numerator(), x.numerator() + 1].map(i64::try_from) {
            [Ok(y), Ok(start), Ok(end)] => Ok(Run { y, start, end }),
            _ => Err(Error::limit(format!("cell ({x}, {y}) is too far out")).at(position)),
        }
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum Written {
    Rings { outer_boundary: Vec<Vertex>, holes: Vec<Vec<Vertex>> },
    GeoJson { r#type: &'static str, coordinates: Vec<Vec<Ring>> },
}

/// Writes GeoJSON for several parts with decimal coordinates, and else `outer_boundary` and `holes`.
pub fn write(gallery: &Gallery, out: &mut dyn Write) -> Result<()> {
    let mut polygons = polygons(gallery);
    // GeoJSON has no number for 1/3. Our reader knows this layout, with further parts among the holes.
    let document = if polygons.len() == 1 || first_fraction(gallery).is_some() {
        let named = |ring: &Ring| ring.iter().map(|&[x, y]| Vertex::new(x, y)).collect();
        let mut rings = polygons.iter().flatten().map(named);
        Written::Rings { outer_boundary: rings.next().unwrap_or_default(), holes: rings.collect() }
    } else {
        polygons.iter_mut().flatten().for_each(|ring| ring.push(ring[0]));
        Written::GeoJson { r#type: "MultiPolygon", coordinates: polygons }
    };
    serde_json::to_writer(&mut *out, &document).map_err(io::Error::from)?;
    Ok(writeln!(out)?)
}
