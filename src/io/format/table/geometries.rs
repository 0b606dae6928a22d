//! WKT in a column of a table, as ogr2ogr, GeoPandas and QGIS write it.

use super::{Record, SEPARATORS, is_blank, records, unquoted};
use crate::base::{Error, ErrorKind, Result, excerpt};
use crate::gallery::Drawing;
use crate::io::format::rows::{filled, head};
use crate::io::format::wkt;
use crate::io::text::Position;

const NAMES: [&str; 6] = ["wkt", "geometry", "geom", "wkt_geom", "the_geom", "shape"];
const NOTHING: [&str; 5] = ["", "null", "none", "nan", "na"];

pub fn is_table(text: &str) -> bool {
    first_row(text).is_some()
}

pub fn starts_with_row(text: &str) -> bool {
    first_row(text).is_some_and(|(_, above)| above == 0)
}

pub(super) fn has_header(text: &str) -> bool {
    let header = first_row(text).and_then(|(separator, _)| records(text, separator).next());
    header.is_some_and(|header| header.len() > 1 && header.iter().any(|it| is_name(it)))
}

/// Whether the first line names a column of geometries, whatever is in it.
pub fn is_named_in(text: &str) -> bool {
    filled(text).next().is_some_and(|line| line.split(SEPARATORS).any(is_name))
}

/// The separator, and how many rows stand above the first with a geometry.
fn first_row(text: &str) -> Option<(char, usize)> {
    let text = text.trim_start_matches([' ', '\n']);
    head(text, 1 << 16).find('(').filter(|_| !text.starts_with(['{', '<']))?;
    let above = |separator| {
        let mut rows = records(text, separator).take(1000).enumerate();
        let (above, row) = rows.find(|(_, row)| row.iter().any(|field| wkt::starts(field)))?;
        (row.len() > 1).then_some((separator, above))
    };
    SEPARATORS.into_iter().filter(|&it| it != ' ').filter_map(above).min_by_key(|&(_, above)| above)
}

fn is_name(field: &str) -> bool {
    NAMES.iter().any(|name| unquoted(field).eq_ignore_ascii_case(name))
}

/// Whether `field` holds rings, even if they are damaged.
fn has_rings(field: &str) -> bool {
    let is_pair =
        |it: &str| it.split_whitespace().filter(|it| it.parse::<f64>().is_ok()).count() > 1;
    let start = unquoted(field).strip_prefix('(').and_then(|it| it.split([',', ')']).next());
    field.contains("((") || start.is_some_and(is_pair)
}

/// Has `plain` read WKT: the text as it is, or else the table's column of geometries.
pub fn read(
    text: &str,
    notices: &mut Vec<String>,
    plain: impl Fn(&str, &mut Vec<String>) -> Result<Drawing>,
) -> Result<Drawing> {
    let mut said = Vec::new();
    match plain(text, &mut said) {
        Err(error) if error.kind() == ErrorKind::Input => {
            let no_geometry = || {
                Error::input(
                    "the table has a column for geometries, but no POLYGON or MULTIPOLYGON in it",
                )
            };
            let (separator, above) = first_row(text).ok_or_else(|| {
                if is_named_in(text) && !wkt::starts(text) { no_geometry() } else { error }
            })?;
            plain(&column(text, separator, above, notices)?, notices)
        }
        read => {
            notices.append(&mut said);
            read
        }
    }
}

/// The text with spaces for all but the geometries, so that positions in messages stay true.
fn column(text: &str, separator: char, above: usize, notices: &mut Vec<String>) -> Result<String> {
    let rows = || records(text, separator);
    let header = rows().next().filter(|first| above > 0 && !first.iter().any(|it| has_rings(it)));
    let sample = rows().nth(above).unwrap_or_default();
    let is_named =
        |at: usize| header.as_ref().and_then(|it| it.get(at)).is_some_and(|it| is_name(it));
    let rank = |&at: &usize| (!has_rings(sample[at]), !is_named(at));
    let column =
        (0..sample.len()).filter(|&at| wkt::starts(sample[at])).min_by_key(rank).unwrap_or(0);

    let (mut kept, mut done) = (String::with_capacity(text.len()), 0);
    let (mut gaps, mut other) = (None, None);
    for row in rows().skip(header.iter().count()).filter(|row| !is_blank(row)) {
        let field = geometry(text, &row, column)?;
        if let Some((at, rings)) =
            row.iter().enumerate().find(|&(at, it)| at != column && has_rings(it))
        {
            if !is_named(column) || field.is_none() {
                return Err(Position::of(text, rings).error(format_args!(
                    "there are rings outside column {}, which has the table's geometries",
                    column + 1
                )));
            }
            other.get_or_insert(at + 1);
        }
        let Some(field) = field else {
            gaps.get_or_insert((Position::of(text, row[0]), 0)).1 += 1;
            continue;
        };
        let start = Position::of(text, field).offset();
        kept.extend(text[done..start].chars().map(|it| if it == '\n' { it } else { ' ' }));
        kept += field;
        done = start + field.len();
    }
    if header.is_none() {
        notices.push(format!(
            "the input is read as a table, of which only column {} is used",
            column + 1
        ));
    }
    notices.extend(other.map(|other| {
        format!("the gallery is column {}; the polygons in column {other} are left out", column + 1)
    }));
    notices.extend(gaps.map(|(first, count)| {
        format!("left out the rows with no geometry: {count}, the first on line {}", first.line())
    }));
    Ok(kept)
}

fn geometry<'a>(text: &str, row: &Record<'a>, column: usize) -> Result<Option<&'a str>> {
    let Some(&field) = row.get(column) else {
        let cause =
            format_args!("the row ends before column {}, which has the geometries", column + 1);
        return Err(Position::of(text, row[0]).error(cause));
    };
    match unquoted(field) {
        value if NOTHING.iter().any(|it| value.eq_ignore_ascii_case(it)) => Ok(None),
        _ if wkt::starts(field) => Ok(Some(field)),
        value => Err(Position::of(text, field).error(format_args!(
            "found `{}` but expected POLYGON or MULTIPOLYGON",
            excerpt(value)
        ))),
    }
}
