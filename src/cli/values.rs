//! Parsers for the values of options.

use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use dispersive_agp::{Error, Number, Vertex};

/// One of the library's named choices, which the help then lists.
pub fn named<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = Error> + Copy + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|name| name.parse::<T>())
}

pub fn distance(text: &str) -> Result<Number, String> {
    match Number::parse_long(text) {
        Ok(distance) if distance < 0.into() => Err("a distance cannot be negative".into()),
        parsed => parsed.map_err(|error| error.to_string()),
    }
}

pub fn vertex(text: &str) -> Result<Vertex, String> {
    let at = |x: &str, y: &str| Ok(Vertex::new(Number::parse_long(x)?, Number::parse_long(y)?));
    let vertex: Result<_, Error> = match text.split(',').map(str::trim).collect::<Vec<_>>()[..] {
        [x, y] => at(x, y),
        [x, y, wedge] if wedge.starts_with(|first: char| first.is_ascii_digit()) => {
            let wedge = wedge.parse().map_err(|_| format!("`{wedge}` is no number of a wedge"))?;
            at(x, y).map(|vertex| vertex.with_wedge(wedge))
        }
        [x, y, facing] => at(x, y).and_then(|vertex| Ok(vertex.with_facing(facing.parse()?))),
        _ => return Err("expected X,Y or X,Y,FACING, such as 2,0 or 2,0,+x-y; or X,Y,WEDGE".into()),
    };
    vertex.map_err(|error| error.to_string())
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds that is not negative, such as 2.5".into()),
    }
}
