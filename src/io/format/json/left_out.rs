//! Finds the keys that no layout reads, but that hold what looks like geometry.

use super::members::Members;
use crate::base::{Number, one_line};
use crate::io::format::wkt;

/// So many keys are named at most.
const NAMED: usize = 12;
/// These describe the gallery, and add nothing to it.
const HARMLESS: [&str; 2] = ["bbox", "crs"];

/// Paths of keys, such as `properties.obstacles`.
#[derive(Default)]
pub(super) struct LeftOut {
    paths: Vec<String>,
}

/// An array or an object that is open.
#[derive(Default)]
struct Level<'a> {
    /// An object's latest key.
    key: Option<&'a str>,
    /// How many numbers an array has so far.
    numbers: usize,
    /// Whether an object has a key for x, and one for y.
    axes: [bool; 2],
}

impl LeftOut {
    pub fn is_geometry(value: &str) -> bool {
        let mut found = Self::default();
        found.add("", value);
        !found.paths.is_empty()
    }

    /// `parent` is the key of their object, or is empty.
    pub fn add_members(&mut self, parent: &str, members: &Members) {
        for (key, value) in members.0.iter().filter(|(key, _)| !HARMLESS.contains(&&**key)) {
            self.add(format!("{parent}.{key}").trim_start_matches('.'), value);
        }
    }

    pub fn names(&self) -> Option<String> {
        let names = Vec::from_iter(self.paths.iter().take(NAMED).map(|path| format!("`{path}`")));
        let more = if self.paths.len() > NAMED { " and further keys" } else { "" };
        (!names.is_empty()).then(|| names.join(", ") + more)
    }

    /// Looks in valid JSON for a list with two numbers, an object with x and y, or a drawing in a
    /// string. It goes by the bytes, as a tree of all that is not read could fill the memory.
    fn add(&mut self, key: &str, mut rest: &str) {
        let mut open: Vec<Level> = Vec::new();
        while !rest.is_empty() && self.paths.len() <= NAMED {
            let (token, after) = first_token(rest);
            rest = after.trim_ascii_start();
            let content = token.trim_matches('"');
            let depth = open.len();
            let found = match (token.as_bytes()[0], open.last_mut()) {
                (b'[' | b'{', _) => {
                    open.push(Level::default());
                    None
                }
                (b']' | b'}', _) => open.pop().filter(|it| it.axes == [true; 2]).map(|_| depth - 1),
                (b'"', Some(level)) if rest.starts_with(':') => {
                    level.key = Some(content);
                    axis(content).into_iter().for_each(|axis| level.axes[axis] = true);
                    None
                }
                (b'"', _) if is_drawing(content) => Some(depth),
                (first, Some(Level { key: None, numbers, .. }))
                    if matches!(first, b'-' | b'0'..=b'9')
                        || first == b'"' && content.parse::<Number>().is_ok() =>
                {
                    *numbers += 1;
                    (*numbers == 2).then_some(depth)
                }
                _ => None,
            };
            if let Some(depth) = found {
                let keys = open[..depth].iter().filter_map(|level| level.key);
                let keys = keys.take_while(|key| !["x", "y", "coordinates"].contains(key));
                let path =
                    keys.fold(one_line(key, 60), |path, key| path + "." + &one_line(key, 60));
                self.name(one_line(&path, 60));
            }
        }
    }

    fn name(&mut self, path: String) {
        if !self.paths.contains(&path) {
            self.paths.push(path);
        }
    }
}

/// A string with its quotes, a number or a word, or else one mark.
fn first_token(json: &str) -> (&str, &str) {
    let mut escaped = false;
    let length = match json.strip_prefix('"') {
        Some(string) => string
            .bytes()
            .position(|byte| {
                let is_end = byte == b'"' && !escaped;
                escaped = byte == b'\\' && !escaped;
                is_end
            })
            .map(|end| end + 2),
        None => json.find(['[', ']', '{', '}', ',', ':']).map(|end| end.max(1)),
    };
    json.split_at(length.unwrap_or(json.len()))
}

/// For keys such as `x`, `x0`, `min_x`, `xMax` and `left`.
fn axis(key: &str) -> Option<usize> {
    let key = key.to_ascii_lowercase().replace("min", "").replace("max", "");
    match key.trim_matches(|letter: char| !letter.is_alphabetic()) {
        "x" | "cx" | "left" | "lon" | "lng" | "longitude" | "col" | "column" => Some(0),
        "y" | "cy" | "top" | "bottom" | "lat" | "latitude" | "row" => Some(1),
        _ => None,
    }
}

/// WKT, rows of a picture, or coordinates in a row as in SVG and in quoted JSON.
fn is_drawing(string: &str) -> bool {
    let words = string.split([' ', ',', ';', '(', ')', '[', ']', 'M', 'L', 'H', 'V']);
    let (numbers, others) =
        words.filter(|word| !word.is_empty()).fold((0, 0), |(yes, no), word| {
            if word.parse::<f64>().is_ok() { (yes + 1, no) } else { (yes, no + 1) }
        });
    wkt::starts(string)
        || numbers >= 4 && numbers > 2 * others
        || string.contains('#') && string.trim_matches(['#', '.', ' ', '\\', 'n']).is_empty()
}
