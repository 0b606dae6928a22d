//! Tells a file's format from its content, helped by its extension.

use std::path::Path;

use super::format::counted::Ring;
use super::format::table::{corners, geometries};
use super::format::{Format, array, grid, image, ipe, map, picture, wkt};
use super::text::Position;
use super::{foreign, rings};
use crate::base::{Result, excerpt};
use crate::gallery::Model;

/// What the rules look at.
pub(super) struct Clues<'a> {
    /// Without its comments, title and size.
    pub text: &'a str,
    /// What a `sep=` line names.
    pub separator: Option<char>,
    /// In small letters.
    pub extension: Option<&'a str>,
    pub model: Model,
}

type Rule = fn(&Clues) -> bool;

/// The first rule that holds names the format. `docs/formats.md` has them in this order.
const RULES: &[(Format, Rule)] = &[
    (Format::Image, |it| image::starts(it.start().as_bytes())),
    (Format::Ipe, |it| ipe::starts(it.start())),
    (Format::GraphMl, |it| it.start().starts_with('<')),
    (Format::Json, |it| it.start().starts_with(['{', '[', '\u{1e}']) && !array::starts(it.text)),
    (Format::Wkt, |it| wkt::starts(it.start()) || geometries::is_table(it.text)),
    (Format::Map, |it| map::starts(it.text) || map::ends(it.text, it.suggests(Format::Map))),
    (Format::Corners, |it| corners::is_table(it.text) && !rings::are_sound(it.text, it.model)),
    // Stands for `.poly` and `.line` too, which their counts tell apart.
    (Format::Pol, |it| it.separator.is_none() && rings::starts(it.text, it.suggested(), it.model)),
    (Format::Grid, is_grid),
    (Format::Picture, is_picture),
];

fn is_grid(clues: &Clues) -> bool {
    match clues.start().as_bytes() {
        _ if clues.separator.is_some() || array::starts(clues.text) => true,
        [b'0'..=b'9', ..] => grid::is_grid(clues.text),
        [b',' | b';', ..] | [b'"', b'0' | b'1' | b'"', ..] | [b'-', b'0', ..] => true,
        // A spreadsheet's error value, such as #N/A.
        [b'#', b'A'..=b'Z', ..] => clues.suggests(Format::Grid),
        _ => grid::starts_with_words(clues.text),
    }
}

fn is_picture(clues: &Clues) -> bool {
    let (start, is_open) = (clues.start(), clues.suggested().is_none());
    match start.as_bytes() {
        [b'.', ..] => is_open || start.contains(picture::is_cell),
        // A table's header, such as `x1,y1`.
        [b'x' | b'X', ..] if start.lines().next().is_some_and(|it| it.contains([',', ';'])) => {
            false
        }
        [b'0'..=b'9', ..] => true,
        // The picture's reader words the error of a damaged first row best.
        _ => start.starts_with(picture::is_square) || is_open && start.contains('#'),
    }
}

impl Clues<'_> {
    fn start(&self) -> &str {
        self.text.trim_start()
    }

    fn suggested(&self) -> Option<Format> {
        match self.extension? {
            "txt" => Some(Format::Picture),
            "csv" | "tsv" if geometries::is_named_in(self.text) => Some(Format::Wkt),
            "csv" | "tsv" if self.start().starts_with(['x', 'X']) => Some(Format::Corners),
            "csv" | "tsv" => Some(Format::Grid),
            "png" | "pbm" | "pgm" | "ppm" | "pnm" => Some(Format::Image),
            "geojson" | "geojsonl" | "geojsons" => Some(Format::Json),
            extension => extension.parse().ok(),
        }
    }

    fn suggests(&self, format: Format) -> bool {
        self.suggested() == Some(format)
    }
}

/// In small letters, looking past `.xz` and `.gz`.
pub(super) fn extension(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    Some(name.trim_end_matches(".xz").trim_end_matches(".gz").rsplit_once('.')?.1.to_owned())
}

/// A format, and the counted rings if those had to be found to tell it.
pub(super) type Recognised = (Format, Option<Vec<Ring>>);

/// The content decides. What fits no rule goes to the extension's reader, which says what is wrong.
pub(super) fn format(clues: &Clues) -> Result<Recognised> {
    let fitting = RULES.iter().find(|(_, rule)| rule(clues)).map(|&(format, _)| format);
    match fitting {
        Some(Format::Pol) => rings::counted(clues.text, clues.suggested(), clues.model),
        Some(format) => Ok((format, None)),
        None => {
            clues.extension.map_or(Ok(()), foreign::refuse_extension)?;
            let word = clues.text.split_whitespace().next().unwrap_or(clues.text);
            clues.suggested().map(|format| (format, None)).ok_or_else(|| {
                Position::of(clues.text, word).error(format_args!(
                    "`{}` is not how any known format starts: {}",
                    excerpt(word),
                    Format::all_names()
                ))
            })
        }
    }
}
