//! GeoJSON: polygons, alone or in features and collections, in one object or a sequence of them.

use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, IgnoredAny, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::members::Members;
use super::{Reader, next_record};
use crate::base::{Result, excerpt};
use crate::gallery::{Drawing, Model, Polygons};
use crate::io::text::Position;
use crate::io::text::json::{RawPoint, parse, parse_first};

/// Takes the members of the `first` object, which is at `start`, and the text after it.
pub(super) fn read<'a>(
    reader: &mut Reader<'a>,
    start: &'a str,
    first: Members<'a>,
    mut rest: &'a str,
) -> Result<Drawing> {
    let text = reader.text;
    let mut collector = Collector::new(reader);
    collector.members(start, first)?;
    while let start = next_record(rest)
        && !start.is_empty()
    {
        let object: &RawValue;
        (object, rest) = parse_first(text, start)?;
        collector.object(object.get())?;
    }
    let Collector { polygons, placeless, .. } = collector;
    reader.notices.extend(placeless.map(|(first, count)| match count {
        1 => format!("left out the feature at {first}, whose geometry is null"),
        _ => format!("left out {count} features whose geometry is null, the first at {first}"),
    }));
    Ok(Drawing::Polygons(polygons))
}

/// Whether the object at `start` is GeoJSON with a polygon in it, whatever other keys it has.
pub(super) fn is_whole(text: &str, start: &str, model: Model) -> bool {
    let (left_out, notices) = Default::default();
    let mut reader = Reader { text, model, points: 0, left_out, notices };
    let mut collector = Collector::new(&mut reader);
    parse_first(text, start).and_then(|(members, _)| collector.members(start, members)).is_ok()
        && !collector.polygons.rings.is_empty()
}

struct Collector<'r, 'a> {
    reader: &'r mut Reader<'a>,
    polygons: Polygons,
    /// The first feature that has no geometry, and how many there are.
    placeless: Option<(Position<'a>, usize)>,
}

impl<'r, 'a> Collector<'r, 'a> {
    fn new(reader: &'r mut Reader<'a>) -> Self {
        Self { reader, polygons: Polygons::default(), placeless: None }
    }

    fn object(&mut self, written: &'a str) -> Result<()> {
        if !written.starts_with('{') {
            let position = Position::of(self.reader.text, written);
            return Err(position.error(format_args!("`{}` is no GeoJSON object", excerpt(written))));
        }
        self.members(written, parse(self.reader.text, written)?)
    }

    fn members(&mut self, start: &'a str, mut members: Members<'a>) -> Result<()> {
        let position = Position::of(self.reader.text, start);
        let kind = members.take("type").ok_or_else(|| position.error("this object has no `type`"));
        let kind = excerpt(&parse::<String>(self.reader.text, kind?)?);
        let mut member = |key| {
            members
                .take(key)
                .ok_or_else(|| position.error(format_args!("this {kind} has no `{key}`")))
        };
        match kind.to_ascii_lowercase().as_str() {
            "polygon" => self.polygon(member("coordinates")?),
            "multipolygon" => self.each(member("coordinates")?, Self::polygon),
            "geometrycollection" => self.each(member("geometries")?, Self::object),
            "featurecollection" => self.each(member("features")?, Self::object),
            // A feature with no place has a `null` geometry; one with no such key is damaged.
            "feature" => match member("geometry")? {
                "null" => {
                    self.placeless.get_or_insert((position, 0)).1 += 1;
                    Ok(())
                }
                geometry => self.object(geometry),
            },
            _ => Err(position.error(format_args!(
                "a `{kind}` is no gallery; of GeoJSON, only Polygon and MultiPolygon are read"
            ))),
        }?;
        self.reader.left_out.add_members("", &members);
        Ok(())
    }

    fn each(&mut self, list: &'a str, read: fn(&mut Self, &'a str) -> Result<()>) -> Result<()> {
        let items: Vec<&RawValue> = parse(self.reader.text, list)?;
        items.into_iter().try_for_each(|item| read(self, item.get()))
    }

    fn polygon(&mut self, rings: &'a str) -> Result<()> {
        self.each(rings, Self::ring)?;
        self.polygons.end_polygon();
        Ok(())
    }

    fn ring(&mut self, written: &'a str) -> Result<()> {
        let positions: Vec<Coordinates> = parse(self.reader.text, written)?;
        let ring = self.reader.points(positions.into_iter().map(|it| RawPoint(it.0)))?;
        self.polygons.add_ring(ring)
    }
}

/// x and y as they are written. A height and a measure may follow.
struct Coordinates<'a>([&'a RawValue; 2]);

impl<'de> Deserialize<'de> for Coordinates<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(CoordinatesVisitor)
    }
}

struct CoordinatesVisitor;

impl<'de> Visitor<'de> for CoordinatesVisitor {
    type Value = Coordinates<'de>;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a position such as [1, 2]")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        if let Some(x) = items.next_element()?
            && let Some(y) = items.next_element()?
            && (items.next_element::<Option<f64>>()?.is_none()
                || items.next_element::<Option<f64>>()?.is_none()
                || items.next_element::<IgnoredAny>()?.is_none())
        {
            return Ok(Coordinates([x, y]));
        }
        Err(de::Error::custom("a position needs two to four coordinates"))
    }
}
