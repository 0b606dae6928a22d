//! A table with a row for each corner.

use super::runs::{self, Column};
use super::{Record, SEPARATORS, is_blank, records, unquoted};
use crate::base::limits::POINTS;
use crate::base::{Result, excerpt};
use crate::gallery::{Drawing, Model};
use crate::io::format::grid::square;
use crate::io::format::rows::{filled, from_first_row, head};
use crate::io::text::Position;

const AXES: [&[&str]; 2] = [
    &["x", "xcoord", "lon", "lng", "long", "longitude", "easting"],
    &["y", "ycoord", "lat", "latitude", "northing"],
];

struct Layout {
    separator: char,
    has_header: bool,
    /// The columns of x and y.
    axes: [usize; 2],
}

/// Without a header, a table of nothing but 0 and 1 is a grid.
pub fn is_table(text: &str) -> bool {
    has_header(text) || is_bare_table(text) || has_other_header(text)
}

/// Whether corners stand under names that do not say which is x. The reader then asks for those.
fn has_other_header(text: &str) -> bool {
    from_first_row(text).split_once('\n').is_some_and(|(names, below)| {
        names.trim_start_matches('"').starts_with(char::is_alphabetic) && is_bare_table(below)
    })
}

fn is_bare_table(text: &str) -> bool {
    unnamed(text).is_some_and(|Layout { separator, has_header, axes }| {
        let rows = sample(text, separator).into_iter().skip(has_header.into());
        let others = rows
            .flat_map(|row| axes.map(|at| row.get(at).copied()))
            .flatten()
            .filter(|it| square(it).is_none());
        // One such field among three columns is more likely a slip in a grid.
        others.count() >= sample(text, separator)[0].len() - 1
    })
}

pub(super) fn has_header(text: &str) -> bool {
    named(text).is_some()
}

/// The first rows that hold something.
fn sample(text: &str, separator: char) -> Vec<Record<'_>> {
    let text = from_first_row(text);
    let start = head(text, 1 << 16);
    let whole_lines =
        if start.len() < text.len() { start.rsplit_once('\n').unwrap_or_default().0 } else { text };
    records(whole_lines, separator).filter(|row| !is_blank(row)).take(200).collect()
}

/// The layout that a header gives.
fn named(text: &str) -> Option<Layout> {
    let first = filled(head(from_first_row(text), 1 << 12)).next()?;
    first
        .find(['y', 'Y', 'l', 'L', 'n', 'N'])
        .filter(|_| !first.trim_start().starts_with(['{', '[', '<']))?;
    SEPARATORS.into_iter().find_map(|separator| {
        let header = records(first, separator).next()?;
        let [x, y] = AXES.map(|names| axis(&header, names));
        let axes = [x?, y?];
        // A title may speak of x and y too.
        let rows = sample(text, separator);
        let fits = |row: &Record| match separator {
            ' ' => row.len() == header.len() && axes.iter().all(|&at| is_number(row[at])),
            _ => axes.iter().all(|&at| at < row.len()),
        };
        let is_prose = separator == ' ' && (rows.len() < 4 || !rows[1..4].iter().all(fits));
        let is_grid = header.len() != rows.get(1)?.len()
            && rows[1..].iter().flatten().all(|it| square(it).is_some());
        (x != y && fits(&rows[1]) && !is_prose && !is_grid).then_some(Layout {
            separator,
            has_header: true,
            axes,
        })
    })
}

/// The one column that has one of the `names`, or else has it as a word, as in `POINT_X` or `x (m)`.
fn axis(header: &Record, names: &[&str]) -> Option<usize> {
    let is_name = |word: &str| names.iter().any(|name| word.eq_ignore_ascii_case(name));
    let only = |test: &dyn Fn(&str) -> bool| {
        let mut found = (0..header.len()).filter(|&at| test(unquoted(header[at])));
        found.next().filter(|_| found.next().is_none())
    };
    only(&|name| name.eq_ignore_ascii_case(names[0]))
        .or_else(|| only(&|name| runs::words(name).any(is_name)))
}

fn is_number(field: &str) -> bool {
    let field = unquoted(field);
    field.contains(|it: char| it.is_ascii_digit())
        && field.chars().all(|it| it.is_ascii_digit() || "+-.,/eE".contains(it))
}

/// Two columns of numbers, perhaps beside one that plainly labels the corners or the rings.
fn unnamed(text: &str) -> Option<Layout> {
    let first = filled(head(from_first_row(text), 1 << 13)).next()?;
    let pieces = first.split(SEPARATORS).filter(|piece| !piece.is_empty()).take(7).count();
    SEPARATORS.into_iter().filter(|&it| (2..7).contains(&pieces) && first.contains(it)).find_map(
        |separator| {
            let width =
                Some(records(first, separator).next()?.len()).filter(|it| (2..=3).contains(it))?;
            let rows = sample(text, separator);
            // pandas numbers the columns that have no names.
            let has_header = *rows.first()? == ["", "0", "1"];
            let rows = &rows[has_header.into()..];
            if rows.len() < 3 || rows[..3].iter().any(|row| row.len() != width) {
                return None;
            }
            let is_label = |at: usize| {
                let values = rows.iter().filter_map(|row| row.get(at)).map(|it| unquoted(it));
                let mut column = Column::new(at, "");
                values.clone().enumerate().for_each(|(row, value)| column.push(row, value));
                let numbers =
                    Vec::from_iter(values.clone().map(|it| it.parse::<u32>().ok().map(u64::from)));
                let counts =
                    numbers.windows(2).all(|it| it[0].is_some() && it[0].map(|it| it + 1) == it[1]);
                counts || column.has_long_runs() || !values.clone().any(is_number)
            };
            let axes = match width == 2 || is_label(2) {
                true if width == 3 && is_label(0) => return None,
                true => [0, 1],
                false => is_label(0).then_some([1, 2])?,
            };
            let has_axes =
                |row: &Record| row.len() == width && axes.iter().all(|&at| is_number(row[at]));
            rows[..3].iter().all(has_axes).then_some(Layout { separator, has_header, axes })
        },
    )
}

pub fn read(text: &str, model: Model, notices: &mut Vec<String>) -> Result<Drawing> {
    let is_named = has_header(text);
    let Layout { separator, has_header, axes } = named(text).or_else(|| unnamed(text)).ok_or_else(|| {
        Position::of(text, text.trim_start())
            .error("a table of corners needs two columns of numbers, or a header that names `x` and `y`")
    })?;
    let mut rows = records(text, separator).skip_while(is_blank).peekable();
    let first = rows.peek().cloned().unwrap_or_default();
    let others = (0..first.len()).filter(|at| !axes.contains(at));
    let mut columns = Vec::from_iter(
        others.map(|at| Column::new(at, if is_named { unquoted(first[at]) } else { "" })),
    );
    let (mut points, mut gaps) = (Vec::new(), Vec::new());
    let (mut has_comma, mut has_point) = (false, false);
    for row in rows.skip(has_header.into()) {
        if is_blank(&row) {
            gaps.extend(Some(points.len()).filter(|at| gaps.last() != Some(at)));
            continue;
        }
        let has_more = row.iter().skip(first.len()).any(|field| !unquoted(field).is_empty());
        if has_more || axes.iter().any(|&at| at >= row.len()) {
            let cause =
                format_args!("the row has {} fields, but the first has {}", row.len(), first.len());
            return Err(Position::of(text, row[0]).error(cause));
        }
        let [x, y] = axes.map(|at| {
            let (field, position) = (unquoted(row[at]), Position::of(text, row[at]));
            (has_comma, has_point) = (has_comma || field.contains(','), has_point || field.contains('.'));
            match field.split_once(',') {
                _ if field.is_empty() => Err(position.error("a coordinate is missing")),
                _ if has_comma && has_point => Err(position.error(format_args!(
                    "with `{}` the table has both commas and points in its numbers; write no thousands separators",
                    excerpt(field)
                ))),
                Some((whole, part)) => model.coordinate(&format!("{whole}.{part}")).map_err(|it| it.at(position)),
                None => model.coordinate(field).map_err(|it| it.at(position)),
            }
        });
        for column in &mut columns {
            column.push(points.len(), row.get(column.at).map_or("", |field| unquoted(field)));
        }
        POINTS.push(&mut points, [x?, y?])?;
    }
    if !is_named {
        let [x, y] = axes.map(|at| at + 1);
        notices.push(format!("the table names no columns, so its rows are read as corners, with x in column {x} and y in column {y}"));
    }
    if !has_header && first == ["0", "1"] {
        let line = Position::of(text, first[0]).line();
        notices.push(format!(
            "line {line} is read as a corner; if it is pandas' header, put `//` before it"
        ));
    }
    if has_comma {
        notices.push("the commas in the table's numbers are read as decimal commas".to_owned());
    }
    runs::rings(points, &columns, gaps, notices).map(Drawing::Rings)
}
