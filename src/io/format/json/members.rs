//! A JSON object whose values are left as they are written, since its keys may come in any order.

use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::LAYOUTS;
use crate::base::{Result, excerpt};
use crate::io::text::Position;

/// With [`LAYOUTS`], the keys that some layout reads.
const KEYS: [&str; 11] = [
    "holes",
    "inner_boundaries",
    "points_x",
    "points_y",
    "x",
    "y",
    "type",
    "coordinates",
    "geometry",
    "geometries",
    "features",
];

/// The members that have not been taken yet. Those that cannot matter are not kept.
#[derive(Default)]
pub(super) struct Members<'a>(pub Vec<(String, &'a str)>);

impl<'a> Members<'a> {
    /// The value, unless it is `null`.
    pub fn get(&self, key: &str) -> Option<&'a str> {
        self.0.iter().find(|it| it.0 == key).map(|it| it.1).filter(|&value| value != "null")
    }

    pub fn has_container(&self, key: &str) -> bool {
        self.get(key).is_some_and(|value| value.starts_with(['[', '{']))
    }

    pub fn take(&mut self, key: &str) -> Option<&'a str> {
        Some(self.0.remove(self.0.iter().position(|it| it.0 == key)?).1)
    }

    /// These are too surely holes for a notice.
    pub fn refuse_misspelt_holes(&self, text: &str) -> Result<()> {
        match self.0.iter().find(|(key, _)| key != "holes" && means_holes(key)) {
            Some((key, value)) => Err(Position::of(text, value)
                .error(format_args!("the key `{}` must be spelled `holes`", excerpt(key)))),
            None => Ok(()),
        }
    }
}

fn means_holes(key: &str) -> bool {
    ["hole", "holes"].iter().any(|it| it.eq_ignore_ascii_case(key.trim()))
}

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object with `outer_boundary` or `cells`")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            let is_read = LAYOUTS.contains(&&*key) || KEYS.contains(&&*key);
            if is_read && self.0.iter().any(|it| it.0 == key) {
                return Err(de::Error::custom(format!("the key `{key}` appears twice")));
            }
            let value = map.next_value::<&RawValue>()?.get();
            if is_read || means_holes(&key) || value.starts_with(['[', '{', '"']) {
                self.0.push((key, value));
            }
        }
        Ok(self)
    }
}
