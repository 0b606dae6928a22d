//! JSON with `outer_boundary` and `holes`, or with `cells`. GeoJSON is handed on.

use std::collections::HashSet;
use std::fmt;
use std::io::{self, Write};

use serde::de::{self, Deserializer, IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::polygons::{Ring, polygons};
use super::{first_fraction, geojson};
use crate::base::limits::{POINTS, RINGS, RUNS, out_of_memory};
use crate::base::{Error, Result, excerpt};
use crate::gallery::{Drawing, Gallery, Model, Run, Vertex};
use crate::io::text::Position;
use crate::io::text::json::{RawPoint, parse};

pub fn read(text: &str, model: Model) -> Result<Drawing> {
    let document = parse(text, text)?;
    match document {
        Document { outer_boundary: None, holes: None, cells: None, kind: Some(_), .. } => {
            geojson::read(text, model)
        }
        Document { kind: Some(_), .. } if geojson::is_whole(text, model) => Err(Error::input(
            "the JSON object has both GeoJSON and `outer_boundary`, `holes` or `cells`; keep one",
        )),
        Document { outer_boundary: Some(outer), holes, cells: None, .. } => {
            let holes = holes.unwrap_or_default();
            RINGS.check(holes.len() + 1)?;
            let mut listed = 0;
            let ring = |ring: Result<Vec<RawPoint>>| {
                let ring = ring?;
                listed += ring.len();
                POINTS.check(listed)?;
                let mut points = Vec::new();
                points.try_reserve_exact(ring.len()).map_err(out_of_memory)?;
                for point in ring {
                    points.push(point.read_by(text, |number| model.coordinate(number))?);
                }
                Ok(points)
            };
            let rings =
                std::iter::once(Ok(outer)).chain(holes.iter().map(|hole| parse(text, hole.get())));
            rings.map(ring).collect::<Result<_>>().map(Drawing::Rings)
        }
        Document { outer_boundary: None, holes: None, cells: Some(cells), .. } => {
            let mut runs = Vec::new();
            cells.iter().try_for_each(|cell| RUNS.push(&mut runs, cell.run(text)?))?;
            Ok(Drawing::Cells { runs, y_down: false })
        }
        Document { cells: None, .. } => Err(Error::input(
            "the JSON object has neither `outer_boundary` nor `cells`, nor a GeoJSON `type`",
        )),
        Document { outer_boundary, .. } => {
            let other = if outer_boundary.is_some() { "outer_boundary" } else { "holes" };
            Err(Error::input(format!("the JSON object has both `cells` and `{other}`; keep one")))
        }
    }
}

#[derive(Default)]
struct Document<'a> {
    outer_boundary: Option<Vec<RawPoint<'a>>>,
    holes: Option<Vec<&'a RawValue>>,
    cells: Option<Vec<RawPoint<'a>>>,
    /// The value of `type` as it is written. CG:SHOP files have one too.
    kind: Option<&'a str>,
}

impl<'de> Deserialize<'de> for Document<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Document<'de> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object with `outer_boundary` or `cells`")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        let mut seen = HashSet::new();
        while let Some(key) = map.next_key::<String>()? {
            let refused = |why| de::Error::custom(format!("the key `{}` {why}", excerpt(&key)));
            match key.as_str() {
                _ if seen.contains(&key) => return Err(refused("appears twice")),
                "outer_boundary" => self.outer_boundary = map.next_value()?,
                "holes" => self.holes = map.next_value()?,
                "cells" => self.cells = map.next_value()?,
                "type" => self.kind = Some(map.next_value::<&RawValue>()?.get()),
                // Skipped like any other key, these would silently fill the holes in.
                _ if ["hole", "holes"].iter().any(|it| it.eq_ignore_ascii_case(key.trim())) => {
                    return Err(refused("must be spelled `holes`"));
                }
                _ => {
                    map.next_value::<IgnoredAny>()?;
                    continue;
                }
            }
            seen.insert(key);
        }
        Ok(self)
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
    // GeoJSON has no number for 1/3. Our reader goes by nesting, so further parts can follow the holes.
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
