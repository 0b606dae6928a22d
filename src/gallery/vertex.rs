//! A vertex, as users see it.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::base::{Error, Number, Result, excerpt};

/// A corner of the boundary, where a guard may stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Vertex {
    /// The x coordinate, in the input's units.
    pub x: Number,
    /// The y coordinate, in the input's units.
    pub y: Number,
    /// At a pinch, the direction into this vertex's own cell; elsewhere `None`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub facing: Option<Facing>,
    /// In place of `facing`, at a pinch of a general polygon where some angle holds no diagonal:
    /// which of the angles this is. They count from 1, anticlockwise from straight down, by the
    /// wall at which each begins.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wedge: Option<u32>,
}

impl Vertex {
    /// The vertex at `(x, y)`.
    pub fn new(x: impl Into<Number>, y: impl Into<Number>) -> Self {
        Self { x: x.into(), y: y.into(), facing: None, wedge: None }
    }

    /// The one of a pinch's two vertices whose cell lies in the direction `facing`.
    #[must_use]
    pub fn with_facing(self, facing: Facing) -> Self {
        Self { facing: Some(facing), ..self }
    }

    /// The vertex of a pinch that has this [number](Self::wedge).
    #[must_use]
    pub fn with_wedge(self, wedge: u32) -> Self {
        Self { wedge: Some(wedge), ..self }
    }
}

impl fmt::Display for Vertex {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "({}, {})", self.x, self.y)?;
        self.facing.map_or(Ok(()), |facing| write!(out, " facing {facing}"))?;
        self.wedge.map_or(Ok(()), |wedge| write!(out, " in wedge {wedge}"))
    }
}

/// A diagonal direction, written `+x+y`, `+x-y`, `-x+y` or `-x-y`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Facing {
    /// Whether x grows in this direction.
    pub plus_x: bool,
    /// Whether y grows in this direction.
    pub plus_y: bool,
}

impl Facing {
    /// The direction in which x and y grow or shrink as given.
    pub fn new(plus_x: bool, plus_y: bool) -> Self {
        Self { plus_x, plus_y }
    }

    fn name(self) -> &'static str {
        [["-x-y", "-x+y"], ["+x-y", "+x+y"]][usize::from(self.plus_x)][usize::from(self.plus_y)]
    }
}

impl fmt::Display for Facing {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl FromStr for Facing {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.as_bytes() {
            &[x @ (b'+' | b'-'), b'x', y @ (b'+' | b'-'), b'y'] => {
                Ok(Self::new(x == b'+', y == b'+'))
            }
            _ => Err(Error::input(format!(
                "`{}` is not a facing: +x+y, +x-y, -x+y or -x-y",
                excerpt(text)
            ))),
        }
    }
}

impl Serialize for Facing {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for Facing {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}
