//! JSON with `outer_boundary` and `holes`, or with `cells`. GeoJSON is handed on.

use std::collections::HashSet;
use std::fmt;

use serde::Deserialize;
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::limits::{CONTAINERS, NESTING, POINTS, RINGS, RUNS, VALUES, out_of_memory};
use super::place::{Place, relayed};
use super::{Drawing, Point, Run, geojson};
use crate::error::{Error, Result};
use crate::number::{Number, excerpt};

pub(super) fn read(text: &str) -> Result<Drawing> {
    let document = parse(text, text)?;
    match document {
        Document { outer_boundary: None, holes: None, cells: None, kind: Some(_), .. } => {
            geojson::read(text)
        }
        Document { kind: Some(_), .. } if geojson::is_whole(text) => Err(Error::input(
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
                    points.push(point.exact(text)?);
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

/// Parses `part`, a slice of `text`. An error names its place in the whole text.
pub(crate) fn parse<'a, T: Deserialize<'a>>(text: &str, part: &'a str) -> Result<T> {
    if part.len() == text.len() {
        check_size(text)?;
    }
    serde_json::from_str(part).map_err(|cause| malformed(text, part, &cause))
}

/// Bounds the memory and the recursion of all that parses `text` later.
fn check_size(text: &str) -> Result<()> {
    let (mut depth, mut containers, mut values) = (0_usize, 0, 0);
    let mut bytes = text.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'[' | b'{' => {
                (depth, containers) = (depth + 1, containers + 1);
                NESTING.check(depth).map_err(|error| error.at(Place::at(text, at)))?;
            }
            b']' | b'}' => depth = depth.saturating_sub(1),
            b',' => values += 1,
            b'"' => {
                while let Some((_, b'\\')) = bytes.find(|&(_, byte)| matches!(byte, b'"' | b'\\')) {
                    bytes.next();
                }
            }
            _ => {}
        }
    }
    CONTAINERS.check(containers).and(VALUES.check(values))
}

/// Moves the place to the front, as in every other message.
fn malformed(text: &str, part: &str, cause: &serde_json::Error) -> Error {
    if cause.is_eof() {
        return Place::end(text).error("the JSON is cut off");
    }
    let message = cause.to_string();
    let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
    let lines_before = part.split_inclusive('\n').take(cause.line().saturating_sub(1));
    let offset = lines_before.map(str::len).sum::<usize>() + cause.column().saturating_sub(1);
    let found = part.get(offset..).and_then(|rest| rest.lines().next());
    let near = found.filter(|_| cause.is_syntax()).map(|found| format!(" at `{}`", excerpt(found)));
    let place = Place::at(text, Place::of(text, part).offset() + offset);
    place.error(relayed(message) + &near.unwrap_or_default())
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

/// A point's coordinates as they are written, so that no digit is lost to a float.
pub(crate) struct RawPoint<'a>([&'a RawValue; 2]);

impl RawPoint<'_> {
    pub fn exact(&self, text: &str) -> Result<Point> {
        let [x, y] = self.0;
        Ok([number(text, x)?, number(text, y)?])
    }

    fn run(&self, text: &str) -> Result<Run> {
        let [x, y] = self.exact(text)?;
        let place = Place::of(text, self.0[0].get());
        if x.denominator() != 1 || y.denominator() != 1 {
            return Err(place.error(format_args!("cell ({x}, {y}) needs whole coordinates")));
        }
        match [y.numerator(), x.numerator(), x.numerator() + 1].map(i64::try_from) {
            [Ok(y), Ok(start), Ok(end)] => Ok(Run { y, start, end }),
            _ => Err(Error::limit(format!("cell ({x}, {y}) is too far out")).at(place)),
        }
    }
}

/// A JSON number, or a string that holds a number. `raw` is a slice of `text`.
pub(crate) fn number(text: &str, raw: &RawValue) -> Result<Number> {
    unquoted_number(raw.get()).map_err(|error| error.at(Place::of(text, raw.get())))
}

fn unquoted_number(written: &str) -> Result<Number> {
    match written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        None => written.parse(),
        Some(quoted) if !quoted.contains('\\') => quoted.trim().parse(),
        Some(_) => serde_json::from_str::<String>(written).map_err(Error::input)?.trim().parse(),
    }
}

impl<'de> Deserialize<'de> for RawPoint<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(PointVisitor)
    }
}

struct PointVisitor;

impl<'de> Visitor<'de> for PointVisitor {
    type Value = RawPoint<'de>;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(r#"a point such as [1, 2] or {"x": 1, "y": 2}"#)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        if let Some(x) = items.next_element()?
            && let Some(y) = items.next_element()?
            && items.next_element::<IgnoredAny>()?.is_none()
        {
            return Ok(RawPoint([x, y]));
        }
        Err(de::Error::custom("a point needs exactly two coordinates"))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
        #[derive(Deserialize)]
        struct Named<'a> {
            #[serde(borrow)]
            x: &'a RawValue,
            #[serde(borrow)]
            y: &'a RawValue,
        }
        let Named { x, y } = Named::deserialize(MapAccessDeserializer::new(map))?;
        Ok(RawPoint([x, y]))
    }
}
