//! Text that is safe in XML, and its size without the font at hand.

use svg::node::element::{Group, Text};

use super::palette::PAPER;
use super::shapes::{Point, outlined, rectangle, rounded};

pub(super) const FAMILY: &str = "Helvetica, Arial, sans-serif";
pub(super) const TITLE: f64 = 15.0;
pub(super) const BODY: f64 = 12.0;
pub(super) const SMALL: f64 = 10.0;
/// The height of a line, in font sizes.
pub(super) const LEADING: f64 = 1.35;

/// Spells out what XML forbids or a reader could not see. The `svg` crate escapes only markup.
pub(super) fn printable(text: &str) -> String {
    let mut safe = String::new();
    for letter in text.chars() {
        let reorders = matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        match letter.is_control() || reorders || matches!(letter, '\u{fffe}' | '\u{ffff}') {
            true => safe.extend(letter.escape_default()),
            false => safe.push(letter),
        }
    }
    safe
}

/// An estimate that errs on the wide side for common sans-serif fonts.
pub(super) fn width(text: &str, size: f64) -> f64 {
    let ems = |letter| match letter {
        ' ' | 'i' | 'j' | 'l' | 'f' | 't' | 'r' | '.' | ',' | ':' | ';' | '(' | ')' | '/' | '-' => {
            0.38
        }
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '\u{2000}'.. => 1.0,
        'A'..='Z' | '&' | '<' | '>' | '+' | '=' | '#' => 0.78,
        _ => 0.64,
    };
    size * printable(text).chars().map(ems).sum::<f64>()
}

/// One line that starts at `x`, and is centred on `y`.
pub(super) fn label(text: &str, [x, y]: Point, size: f64) -> Text {
    Text::new(printable(text))
        .set("x", rounded(x))
        .set("y", rounded(y + 0.35 * size))
        .set("font-size", size)
}

pub(super) fn centred(text: &str, at: Point, size: f64) -> Text {
    label(text, at, size).set("text-anchor", "middle")
}

/// Half the width and half the height of a [`tag`].
pub(super) fn tag_reach(text: &str, size: f64) -> Point {
    [width(text, size) / 2.0 + 0.25 * size, 0.65 * size]
}

/// A label in a white box, to be read on any ground.
pub(super) fn tag(text: &str, [x, y]: Point, size: f64, border: &str) -> Group {
    let [dx, dy] = tag_reach(text, size);
    let frame = outlined(rectangle([x - dx, y - dy], [x + dx, y + dy]), PAPER, border, 0.8);
    Group::new().add(frame).add(centred(text, [x, y], size))
}

/// Lines of at most `room` pixels, broken at spaces where there are any.
pub(super) fn wrapped(text: &str, size: f64, room: f64) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for letter in printable(text).chars() {
        line.push(letter);
        if letter != ' ' && width(&line, size) > room {
            let cut = line.rfind(' ').map_or(line.len() - letter.len_utf8(), |space| space + 1);
            let rest = line.split_off(cut);
            lines.push(std::mem::replace(&mut line, rest).trim_end().to_owned());
        }
    }
    lines.push(line);
    lines.retain(|line| !line.is_empty());
    lines
}
