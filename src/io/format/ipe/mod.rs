//! Drawings of the editor Ipe, as the chapter "The Ipe file format" of its manual describes them.

mod join;
mod matrix;
mod page;
mod path;

use std::collections::HashSet;

use quick_xml::Reader;
use quick_xml::events::Event;

use self::page::{Content, Page};
use self::path::{Subpath, subpaths};
use super::graphml::name;
use crate::base::limits::{POINTS, RINGS};
use crate::base::{Error, Result};
use crate::gallery::{Drawing, Point};
use crate::io::text::Position;

/// If a layer has this name, no other is read.
pub const FLOOR: &str = "floor";
/// In the `data` of that layer, this precedes the matrix from the page to the gallery's coordinates.
pub const TO_GALLERY: &str = "dagp-1 to-gallery ";

/// Whether the root element of `text` is one of Ipe's.
pub fn starts(text: &str) -> bool {
    let mut xml = Reader::from_str(text);
    while text.starts_with('<') {
        match xml.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => return name(&tag).starts_with("ipe"),
            Ok(Event::DocType(kind)) if kind.starts_with("ipe") => return true,
            Ok(Event::Eof) | Err(_) => break,
            Ok(_) => {}
        }
    }
    false
}

pub fn read(text: &str, notices: &mut Vec<String>) -> Result<Drawing> {
    let page = Page::first_of(text)?;
    let shown: Option<HashSet<_>> = page.shown.as_ref().map(|it| it.split_whitespace().collect());
    let (mut closed, mut open, mut points) = (Vec::new(), Vec::new(), 0);
    let mut left_out = LeftOut::default();
    for object in &page.objects {
        let (matrix, pieces) = match &object.content {
            _ if page.has_floor && &*object.layer != FLOOR => continue,
            _ if !page.has_floor
                && shown.as_ref().is_some_and(|it| !it.contains(&*object.layer)) =>
            {
                left_out.add("object in a layer that is hidden in the first view", object.offset);
                continue;
            }
            Content::Other(kind) => {
                left_out.add(kind, object.offset);
                continue;
            }
            Content::Path(matrix, pieces) => (matrix, pieces),
        };
        for (offset, subpath) in subpaths(text, pieces)? {
            let (paths, path) = match subpath {
                Subpath::Other(kind) => {
                    left_out.add(kind, offset);
                    continue;
                }
                Subpath::Ring(ring) => (&mut closed, ring),
                Subpath::Open(path) => (&mut open, path),
            };
            points += path.len();
            POINTS.check(points)?;
            let path: Result<Vec<_>> = path.iter().map(|&at| matrix.apply(at)).collect();
            RINGS.push(paths, (offset, path.map_err(|it| it.at(Position::at(text, offset)))?))?;
        }
    }
    let (joined, loose) = join::joined(open);
    loose.into_iter().for_each(|offset| left_out.add("open path", offset));
    notices.extend(joined.first().map(|&(offset, _)| {
        let (position, count) = (Position::at(text, offset), joined.len());
        format!("{position}: open paths that meet end to end are read as rings, {count} in all")
    }));
    let (mut rings, mut drawn) = (Vec::new(), HashSet::new());
    for (offset, ring) in closed.into_iter().chain(joined) {
        match drawn.insert(walls(&ring)) {
            true => RINGS.push(&mut rings, ring)?,
            false => left_out.add("repeat of a ring that is drawn twice", offset),
        }
    }
    page.further.iter().for_each(|&offset| left_out.add("page after the first", offset));

    let only_floor = page.has_floor.then(|| format!("only the layer `{FLOOR}` is read"));
    let said: Vec<_> = only_floor.into_iter().chain(left_out.notices(text)).collect();
    if rings.is_empty() {
        let said: String = said.iter().take(4).map(|notice| format!("; {notice}")).collect();
        return Err(Error::input(format!(
            "the drawing has no closed path of straight lines{said}"
        )));
    }
    notices.extend(said);
    Ok(Drawing::Rings(rings))
}

/// The same for a ring wherever it starts and whichever way it runs.
fn walls(ring: &[Point]) -> Vec<[Point; 2]> {
    let ends = ring.iter().zip(ring.iter().cycle().skip(1));
    let mut walls: Vec<_> = ends.map(|(&from, &to)| [from.min(to), from.max(to)]).collect();
    walls.sort_unstable();
    walls
}

/// For each kind of thing that is not read, the offset of the first, and how many more there are.
#[derive(Default)]
struct LeftOut(Vec<(&'static str, usize, usize)>);

impl LeftOut {
    fn add(&mut self, kind: &'static str, offset: usize) {
        match self.0.iter_mut().find(|(known, ..)| *known == kind) {
            Some((.., more)) => *more += 1,
            None => self.0.push((kind, offset, 0)),
        }
    }

    fn notices(&self, text: &str) -> impl Iterator<Item = String> {
        self.0.iter().map(move |&(kind, offset, more)| {
            let others = if more > 0 { format!(", and {more} more") } else { String::new() };
            format!("{}: left out the {kind}{others}", Position::at(text, offset))
        })
    }
}
