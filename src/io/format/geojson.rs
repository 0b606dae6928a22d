//! GeoJSON: polygons, alone or in features and collections.

use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, IgnoredAny, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::base::limits::POINTS;
use crate::base::{Result, excerpt};
use crate::gallery::{Drawing, Model, Polygons};
use crate::io::text::Position;
use crate::io::text::json::{RawPoint, even_if_null, parse};

/// The depth of `text` must have been checked.
pub fn read(text: &str, model: Model) -> Result<Drawing> {
    let mut reader = Reader { text, model, points: 0, polygons: Polygons::default() };
    reader.object(text.trim_start())?;
    Ok(Drawing::Polygons(reader.polygons))
}

/// Whether `text` is GeoJSON with a polygon in it, whatever other keys it has.
pub fn is_whole(text: &str, model: Model) -> bool {
    matches!(read(text, model), Ok(Drawing::Polygons(polygons)) if !polygons.rings.is_empty())
}

/// The members as they are written, since `type` may come last.
#[derive(Deserialize)]
struct Object<'a> {
    #[serde(rename = "type")]
    kind: String,
    coordinates: Option<&'a RawValue>,
    /// A feature with no place has a `null` geometry; one with no such key is damaged.
    #[serde(borrow, default, deserialize_with = "even_if_null")]
    geometry: Option<&'a RawValue>,
    geometries: Option<&'a RawValue>,
    features: Option<&'a RawValue>,
}

struct Reader<'a> {
    text: &'a str,
    model: Model,
    points: usize,
    polygons: Polygons,
}

impl<'a> Reader<'a> {
    fn object(&mut self, written: &'a str) -> Result<()> {
        let position = Position::of(self.text, written);
        if !written.starts_with('{') {
            return Err(position.error(format_args!("`{}` is no GeoJSON object", excerpt(written))));
        }
        let object: Object = parse(self.text, written)?;
        let kind = excerpt(&object.kind);
        let member = |value: Option<&'a RawValue>, key| {
            let missing = || position.error(format_args!("this {kind} has no `{key}`"));
            value.map(RawValue::get).ok_or_else(missing)
        };
        match kind.to_ascii_lowercase().as_str() {
            "polygon" => self.polygon(member(object.coordinates, "coordinates")?),
            "multipolygon" => self.each(member(object.coordinates, "coordinates")?, Self::polygon),
            "geometrycollection" => {
                self.each(member(object.geometries, "geometries")?, Self::object)
            }
            "featurecollection" => self.each(member(object.features, "features")?, Self::object),
            "feature" => match member(object.geometry, "geometry")? {
                "null" => Ok(()),
                geometry => self.object(geometry),
            },
            _ => Err(position.error(format_args!(
                "a `{kind}` is no gallery; of GeoJSON, only Polygon and MultiPolygon are read"
            ))),
        }
    }

    fn each(&mut self, list: &'a str, read: fn(&mut Self, &'a str) -> Result<()>) -> Result<()> {
        let items: Vec<&RawValue> = parse(self.text, list)?;
        items.into_iter().try_for_each(|item| read(self, item.get()))
    }

    fn polygon(&mut self, rings: &'a str) -> Result<()> {
        self.each(rings, Self::ring)?;
        self.polygons.end_polygon();
        Ok(())
    }

    fn ring(&mut self, written: &'a str) -> Result<()> {
        let positions: Vec<Coordinates> = parse(self.text, written)?;
        self.points += positions.len();
        POINTS.check(self.points)?;
        let mut ring = Vec::new();
        for Coordinates(written) in positions {
            let point = RawPoint(written).read_by(self.text, |it| self.model.coordinate(it))?;
            POINTS.push(&mut ring, point)?;
        }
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
