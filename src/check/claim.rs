//! What a result file says about a gallery.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::dispersion::Dispersion;
use crate::error::{Error, ErrorKind, Result};
use crate::formats::json::{self, RawPoint};
use crate::formats::{self, Place};
use crate::gallery::Vertex;
use crate::number::{Number, excerpt};

/// The version of the result format that this reader knows.
const FORMAT: i128 = 1;

/// A guard set and what is said of it, for [`verify`](crate::verify) to check.
///
/// A field that is `None` claims nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// The guards, which are to see the whole gallery.
    pub guards: Vec<Vertex>,
    /// Their exact dispersion.
    pub dispersion: Option<Dispersion>,
    /// A distance that every two of them keep. No file sets it: it is the caller's demand.
    pub at_least: Option<Number>,
    /// A dispersion that no guard set exceeds. It is only compared with that of these guards.
    pub upper_bound: Option<Dispersion>,
    /// Whether the guards are said to reach `upper_bound`.
    pub optimal: bool,
    /// The number of vertices of the gallery.
    pub vertices: Option<usize>,
}

impl Claim {
    /// The claim that `guards` see the whole gallery, and no more.
    pub fn new(guards: impl IntoIterator<Item = Vertex>) -> Self {
        Self { guards: guards.into_iter().collect(), ..Self::default() }
    }

    /// Reads a result file, or any JSON object with `guards`. It may be packed as a gallery may.
    ///
    /// # Errors
    /// If the file cannot be read, is malformed, is in a later format or holds no guard set. The
    /// message starts with the path.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let read = || Self::from_reader(File::open(path)?);
        read().map_err(|error| error.at(path.display()))
    }

    /// Reads a stream, such as standard input, to its end. It needs no buffering.
    ///
    /// # Errors
    /// As for [`Claim::read`], without the path.
    pub fn from_reader(mut reader: impl Read) -> Result<Self> {
        claim(&formats::decode(&formats::unpacked(&mut reader as &mut dyn Read)?)?)
    }
}

/// Reads the text of a result file.
///
/// ```
/// use dispersive_agp::{Claim, Vertex};
///
/// let claim: Claim = r#"{"guards": [[0, 0], {"x": 3, "y": "4/2"}]}"#.parse()?;
/// assert_eq!(claim, Claim::new([Vertex::new(0, 0), Vertex::new(3, 2)]));
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
impl FromStr for Claim {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        claim(&formats::decode(text.as_bytes())?)
    }
}

/// The values as they are written, so that `format` is judged first and each error has a place.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Fields<'a> {
    #[serde(borrow)]
    format: Option<&'a RawValue>,
    #[serde(borrow)]
    status: Option<&'a RawValue>,
    #[serde(borrow)]
    guards: Option<&'a RawValue>,
    #[serde(borrow)]
    vertices: Option<&'a RawValue>,
    #[serde(borrow, deserialize_with = "even_if_null")]
    dispersion: Option<&'a RawValue>,
    #[serde(borrow, deserialize_with = "even_if_null")]
    upper_bound: Option<&'a RawValue>,
}

/// `null` means unbounded, which is more than an absent key says.
fn even_if_null<'de, D: Deserializer<'de>>(value: D) -> Result<Option<&'de RawValue>, D::Error> {
    Deserialize::deserialize(value).map(Some)
}

fn claim(text: &str) -> Result<Claim> {
    let fields = fields(text)?;
    fields.format.map_or(Ok(()), |raw| known_format(text, raw))?;
    let guards = fields.guards.map(|raw| guards(text, raw)).transpose()?;
    let listed = guards.as_ref().is_some_and(|guards| !guards.is_empty());
    let optimal = fields.status.map_or(Ok(false), |raw| says_optimal(text, raw, listed))?;
    let dispersion = |raw: &RawValue| match raw.get() {
        "null" => Ok(Dispersion::Unbounded),
        _ => json::number(text, raw).map(Dispersion::Finite),
    };
    Ok(Claim {
        guards: guards.ok_or_else(|| Error::input("the JSON object has no list of `guards`"))?,
        dispersion: fields.dispersion.map(dispersion).transpose()?,
        at_least: None,
        upper_bound: fields.upper_bound.map(dispersion).transpose()?,
        optimal,
        vertices: fields.vertices.map(|raw| vertex_count(text, raw)).transpose()?,
    })
}

fn fields(text: &str) -> Result<Fields<'_>> {
    match text.trim_start() {
        "" => Err(Error::input("the input is empty")),
        start if start.starts_with('{') => json::parse(text, text),
        start => Err(Place::of(text, start)
            .error(r#"expected a result, which is a JSON object such as {"guards": [[0, 0]]}"#)),
    }
}

fn known_format(text: &str, raw: &RawValue) -> Result<()> {
    match whole(text, raw) {
        Some(FORMAT) => Ok(()),
        Some(later) if later > FORMAT => {
            let cause = format!(
                "the result is in format {later}, and this version reads only format {FORMAT}"
            );
            Err(Error::new(ErrorKind::Unsupported, cause).at(Place::of(text, raw.get())))
        }
        _ => Err(is_not(text, raw, "a format's version number")),
    }
}

fn says_optimal(text: &str, raw: &RawValue, guards_listed: bool) -> Result<bool> {
    match json::parse::<String>(text, raw.get())?.as_str() {
        status @ ("infeasible" | "unknown") if !guards_listed => Err(Place::of(text, raw.get())
            .error(format_args!("the status is {status}, so there is no guard set to verify"))),
        "optimal" => Ok(true),
        "feasible" | "infeasible" | "unknown" => Ok(false),
        _ => Err(is_not(text, raw, "a status: optimal, feasible, infeasible or unknown")),
    }
}

fn vertex_count(text: &str, raw: &RawValue) -> Result<usize> {
    let count = whole(text, raw).and_then(|count| count.try_into().ok());
    count.ok_or_else(|| is_not(text, raw, "a number of vertices"))
}

fn guards(text: &str, raw: &RawValue) -> Result<Vec<Vertex>> {
    if !raw.get().starts_with('[') {
        return Err(is_not(text, raw, "a list of guards"));
    }
    let points: Vec<&RawValue> = json::parse(text, raw.get())?;
    points.into_iter().map(|point| guard(text, point.get())).collect()
}

fn guard(text: &str, written: &str) -> Result<Vertex> {
    #[derive(Deserialize)]
    struct Faced<'a> {
        #[serde(borrow)]
        facing: Option<&'a RawValue>,
    }
    let [x, y] = json::parse::<RawPoint>(text, written)?.exact(text)?;
    let guard = Vertex::new(x, y);
    if written.starts_with('{')
        && let Faced { facing: Some(raw) } = json::parse(text, written)?
    {
        let facing = json::parse::<String>(text, raw.get())?.parse();
        let placed = |error: Error| error.at(Place::of(text, raw.get()));
        return Ok(guard.with_facing(facing.map_err(placed)?));
    }
    Ok(guard)
}

fn whole(text: &str, raw: &RawValue) -> Option<i128> {
    let number = json::number(text, raw).ok()?;
    (number.denominator() == 1).then(|| number.numerator())
}

fn is_not(text: &str, raw: &RawValue, expected: &str) -> Error {
    Place::of(text, raw.get()).error(format_args!("`{}` is not {expected}", excerpt(raw.get())))
}
