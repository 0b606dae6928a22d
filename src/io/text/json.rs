//! JSON with exact numbers, limits on its size, and errors that name their position.

use std::fmt;

use serde::Deserialize;
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::{Position, relayed};
use crate::base::limits::{CONTAINERS, NESTING, VALUES};
use crate::base::{Error, Number, Result, excerpt};
use crate::gallery::Point;

/// Parses `part`, a slice of `text`. An error names its position in the whole text.
pub(crate) fn parse<'a, T: Deserialize<'a>>(text: &str, part: &'a str) -> Result<T> {
    if part.len() == text.len() {
        check_size(text)?;
    }
    serde_json::from_str(part).map_err(|cause| malformed(text, part, &cause))
}

/// Parses the value at the start of `part`, and returns what follows it too. The size of `text`
/// must have been checked.
pub(crate) fn parse_first<'a, T: Deserialize<'a>>(
    text: &str,
    part: &'a str,
) -> Result<(T, &'a str)> {
    let mut values = serde_json::Deserializer::from_str(part).into_iter();
    let value = values.next().ok_or_else(|| Position::end(text).error("the JSON is cut off"))?;
    let value = value.map_err(|cause| malformed(text, part, &cause))?;
    Ok((value, &part[values.byte_offset()..]))
}

/// Bounds the memory and the recursion of all that parses `text` later.
pub(crate) fn check_size(text: &str) -> Result<()> {
    let (mut depth, mut containers, mut values) = (0_usize, 0, 0);
    let mut bytes = text.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'[' | b'{' => {
                (depth, containers) = (depth + 1, containers + 1);
                NESTING.check(depth).map_err(|error| error.at(Position::at(text, at)))?;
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

/// Moves the position to the front, as in every other message.
fn malformed(text: &str, part: &str, cause: &serde_json::Error) -> Error {
    if cause.is_eof() {
        return Position::end(text).error("the JSON is cut off");
    }
    let message = cause.to_string();
    let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
    let lines_before = part.split_inclusive('\n').take(cause.line().saturating_sub(1));
    let offset = lines_before.map(str::len).sum::<usize>() + cause.column().saturating_sub(1);
    let found = part.get(offset..).and_then(|rest| rest.lines().next());
    let near = found.filter(|_| cause.is_syntax()).map(|found| format!(" at `{}`", excerpt(found)));
    let position = Position::at(text, Position::of(text, part).offset() + offset);
    position.error(relayed(message) + &near.unwrap_or_default())
}

/// Keeps a member that is `null` apart from one that is absent.
pub(crate) fn even_if_null<'de, D: Deserializer<'de>>(
    value: D,
) -> Result<Option<&'de RawValue>, D::Error> {
    Deserialize::deserialize(value).map(Some)
}

/// A point's coordinates as they are written, so that no digit is lost to a float.
pub(crate) struct RawPoint<'a>(pub [&'a RawValue; 2]);

impl RawPoint<'_> {
    /// The coordinates may be long.
    pub fn exact(&self, text: &str) -> Result<Point> {
        self.read_by(text, Number::parse_long)
    }

    pub fn read_by(&self, text: &str, read: impl Fn(&str) -> Result<Number>) -> Result<Point> {
        let [x, y] = self.0;
        Ok([number_by(text, x, &read)?, number_by(text, y, &read)?])
    }
}

/// A JSON number, or a string that holds a number, which may be long. `raw` is a slice of `text`.
pub(crate) fn number(text: &str, raw: &RawValue) -> Result<Number> {
    number_by(text, raw, Number::parse_long)
}

fn number_by(text: &str, raw: &RawValue, read: impl Fn(&str) -> Result<Number>) -> Result<Number> {
    let written = raw.get();
    let number = match written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        None => read(written),
        Some(quoted) if !quoted.contains('\\') => read(quoted.trim()),
        Some(_) => serde_json::from_str::<String>(written)
            .map_err(Error::input)
            .and_then(|unescaped| read(unescaped.trim())),
    };
    number.map_err(|error| error.at(Position::of(text, written)))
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
