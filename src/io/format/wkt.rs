//! Well-known text: polygons, alone or in collections.
//!
//! The `wkt` crate reads coordinates as floats, which would round them.

use std::io::Write;

use super::first_fraction;
use super::polygons::{Ring, polygons};
use crate::base::limits::{NESTING, POINTS};
use crate::base::{Error, Result, excerpt};
use crate::gallery::{Drawing, Gallery, Model, Point, Polygons};
use crate::io::text::Position;

const GALLERIES: [&str; 3] = ["POLYGON", "MULTIPOLYGON", "GEOMETRYCOLLECTION"];
const OTHERS: [&str; 14] = [
    "POINT",
    "MULTIPOINT",
    "LINESTRING",
    "LINEARRING",
    "MULTILINESTRING",
    "CIRCULARSTRING",
    "COMPOUNDCURVE",
    "CURVEPOLYGON",
    "MULTICURVE",
    "MULTISURFACE",
    "POLYHEDRALSURFACE",
    "TRIANGLE",
    "TIN",
    "BOX",
];

pub fn read(text: &str, model: Model) -> Result<Drawing> {
    let mut parser = Parser { model, ..Parser::new(text) };
    while !parser.peek().is_empty() {
        // A spreadsheet quotes a geometry because of its commas.
        let quoted = parser.accept("\"");
        parser.reference_system()?;
        parser.geometry(1)?;
        if quoted {
            parser.expect("\"", "the closing quote")?;
        }
        parser.accept(";");
    }
    Ok(Drawing::Polygons(parser.polygons))
}

/// Whether `text` starts with a geometry, and not just with a word such as "Polygon".
pub fn starts(text: &str) -> bool {
    let mut parser = Parser::new(text);
    parser.accept("\"");
    parser.accept("SRID") && parser.accept("=")
        || parser.tag().is_some() && (parser.accept("(") || parser.accept("EMPTY"))
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    model: Model,
    srid: Option<&'a str>,
    /// How many numbers each point of this geometry has. Were it free, a lost comma would drop a
    /// point unseen.
    dimensions: Option<usize>,
    points: usize,
    polygons: Polygons,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        let (model, polygons) = Default::default();
        Self { text, rest: text, model, srid: None, dimensions: None, points: 0, polygons }
    }

    fn reference_system(&mut self) -> Result<()> {
        if !self.accept("SRID") {
            return Ok(());
        }
        self.expect("=", "`=`")?;
        let srid = self.peek();
        if srid.parse::<i64>().is_err() {
            return Err(self.unexpected("the number of an SRID"));
        }
        if self.srid.replace(srid).is_some_and(|earlier| earlier != srid) {
            return Err(self.position().error("the geometries have different SRIDs"));
        }
        self.advance();
        self.expect(";", "`;`")
    }

    fn geometry(&mut self, depth: usize) -> Result<()> {
        let position = self.position();
        NESTING.check(depth).map_err(|error| error.at(position))?;
        match self.tag() {
            Some("POLYGON") => self.polygon(),
            Some("MULTIPOLYGON") => self.list(Self::polygon),
            Some("GEOMETRYCOLLECTION") => self.list(|parser| parser.geometry(depth + 1)),
            Some(other) => Err(position.error(format_args!(
                "a {other} is no gallery; only POLYGON and MULTIPOLYGON are read"
            ))),
            None => Err(self.unexpected("POLYGON or MULTIPOLYGON")),
        }
    }

    /// Reads a geometry's type, and its `Z`, `M` or `ZM` with or without a space.
    fn tag(&mut self) -> Option<&'static str> {
        let word = self.peek();
        let (name, joined) = GALLERIES.into_iter().chain(OTHERS).find_map(|name| {
            let (start, suffix) = word.split_at_checked(name.len())?;
            let fits = suffix.is_empty() || dimensions(suffix).is_some();
            (fits && start.eq_ignore_ascii_case(name)).then(|| (name, dimensions(suffix)))
        })?;
        self.advance();
        self.dimensions = joined.or_else(|| dimensions(self.peek()).inspect(|_| self.advance()));
        Some(name)
    }

    fn polygon(&mut self) -> Result<()> {
        self.list(|parser| {
            let mut ring = Vec::new();
            parser.list(|parser| POINTS.push(&mut ring, parser.point()?))?;
            parser.polygons.add_ring(ring)
        })?;
        self.polygons.end_polygon();
        Ok(())
    }

    fn point(&mut self) -> Result<Point> {
        let position = self.position();
        self.points += 1;
        POINTS.check(self.points)?;
        let mut coordinate = || {
            let word = self.word().ok_or_else(|| self.unexpected("a coordinate"))?;
            self.model.coordinate(word).map_err(|error| error.at(Position::of(self.text, word)))
        };
        let point = [coordinate()?, coordinate()?];
        let mut found = 2;
        while found < 4 && self.peek().parse::<f64>().is_ok() {
            self.advance();
            found += 1;
        }
        let expected = *self.dimensions.get_or_insert(found);
        match expected == found {
            true => Ok(point),
            false if self.peek().is_empty() => Err(self.unexpected("a coordinate")),
            false => Err(position.error(format_args!(
                "this point has {found} coordinates, but those of its geometry have {expected}"
            ))),
        }
    }

    /// Reads `EMPTY`, or items between brackets.
    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        if self.accept("EMPTY") {
            return Ok(());
        }
        self.expect("(", "`(`")?;
        item(self)?;
        while self.accept(",") {
            item(self)?;
        }
        self.expect(")", "`,` or `)`")
    }

    /// The next word or mark, which is empty at the end.
    fn peek(&mut self) -> &'a str {
        self.rest = self.rest.trim_ascii_start();
        let end = self.rest.bytes().position(|byte| byte.is_ascii_whitespace() || is_mark(byte));
        &self.rest[..end.map_or(self.rest.len(), |end| end.max(1))]
    }

    fn advance(&mut self) {
        let length = self.peek().len();
        self.rest = &self.rest[length..];
    }

    fn word(&mut self) -> Option<&'a str> {
        let word = self.peek();
        word.bytes().next().filter(|&first| !is_mark(first))?;
        self.rest = &self.rest[word.len()..];
        Some(word)
    }

    fn accept(&mut self, token: &str) -> bool {
        self.peek().eq_ignore_ascii_case(token).then(|| self.advance()).is_some()
    }

    fn expect(&mut self, token: &str, expected: &str) -> Result<()> {
        if self.accept(token) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    fn position(&mut self) -> Position<'a> {
        self.rest = self.rest.trim_ascii_start();
        Position::of(self.text, self.rest)
    }

    fn unexpected(&mut self, expected: &str) -> Error {
        match excerpt(self.peek()).as_str() {
            "" => Position::end(self.text).error("the WKT is cut off"),
            found => self.position().error(format_args!("found `{found}` but expected {expected}")),
        }
    }
}

fn is_mark(byte: u8) -> bool {
    matches!(byte, b'(' | b')' | b',' | b';' | b'=' | b'"')
}

fn dimensions(suffix: &str) -> Option<usize> {
    let known = ["Z", "M", "ZM"].iter().any(|known| known.eq_ignore_ascii_case(suffix));
    known.then_some(2 + suffix.len())
}

/// Writes a `POLYGON`, or a `MULTIPOLYGON` for several parts.
pub fn write(gallery: &Gallery, out: &mut dyn Write) -> Result<()> {
    if let Some(vertex) = first_fraction(gallery) {
        return Err(Error::unsupported(format_args!(
            "WKT has decimals only, and the vertex at {vertex} would be rounded; JSON keeps fractions"
        )));
    }
    let ring =
        |ring: &Ring| bracketed(ring.iter().chain([&ring[0]]).map(|[x, y]| format!("{x} {y}")));
    let polygon = |rings: &Vec<Ring>| bracketed(rings.iter().map(ring));
    Ok(match &polygons(gallery)[..] {
        [only] => writeln!(out, "POLYGON {}", polygon(only)),
        several => writeln!(out, "MULTIPOLYGON {}", bracketed(several.iter().map(polygon))),
    }?)
}

fn bracketed(items: impl Iterator<Item = String>) -> String {
    format!("({})", items.collect::<Vec<_>>().join(", "))
}
