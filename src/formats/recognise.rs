//! Tells a file's format from its content, helped by its extension.

use std::path::Path;

use super::place::Place;
use super::{Format, counted};
use crate::error::Result;
use crate::number::excerpt;

/// The format that the name suggests, looking past `.xz`.
pub(super) fn by_extension(path: &Path) -> Option<Format> {
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    match name.strip_suffix(".xz").unwrap_or(&name).rsplit_once('.')?.1 {
        "txt" => Some(Format::Picture),
        extension => extension.parse().ok(),
    }
}

/// The content decides. What fits no format goes to the `suggested` one, which says what is wrong.
pub(super) fn format(text: &str, suggested: Option<Format>) -> Result<Format> {
    let start = text.trim_start();
    let first_word = start.split(char::is_whitespace).next().unwrap_or(start);
    match start.as_bytes() {
        [b'<', ..] => Ok(Format::GraphMl),
        [b'{' | b'[', ..] => Ok(Format::Json),
        [b'0'..=b'9', ..] => counted::recognise(text, suggested),
        [b'#' | b'.', ..] | [b'/', b'/', ..] if start.contains('#') => Ok(Format::Picture),
        _ if first_word.eq_ignore_ascii_case("type") => Ok(Format::Map),
        [b'.', ..] | [b'/', b'/', ..] => Ok(suggested.unwrap_or(Format::Picture)),
        _ => suggested.ok_or_else(|| {
            Place::of(text, start).error(format_args!(
                "`{}` is not how any known format starts: {}",
                excerpt(first_word),
                Format::all_names()
            ))
        }),
    }
}
