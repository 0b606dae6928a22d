//! From the XML of a drawing to the objects of its first page.

use std::rc::Rc;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::matrix::Matrix;
use crate::base::limits::{NESTING, RINGS};
use crate::base::{Error, Result};
use crate::io::format::graphml::{attributes, malformed, name};
use crate::io::text::Position;

#[derive(Default)]
pub struct Page<'a> {
    pub objects: Vec<Object<'a>>,
    /// Whether a layer is named `floor`.
    pub has_floor: bool,
    /// The layers that the first view shows, with blanks between them.
    pub shown: Option<String>,
    /// The offsets of the later pages.
    pub further: Vec<usize>,
    is_found: bool,
    /// What a figure of ours applies to all of its page.
    to_gallery: Rc<Matrix>,
    /// An object that names no layer lies in that of the one before it.
    layer: Option<Rc<str>>,
}

pub struct Object<'a> {
    pub offset: usize,
    pub layer: Rc<str>,
    pub content: Content<'a>,
}

pub enum Content<'a> {
    /// The pieces of its text, which comments may part.
    Path(Rc<Matrix>, Vec<&'a str>),
    /// What it is instead, for a notice.
    Other(&'static str),
}

/// An open element.
enum Inside {
    Document,
    Page,
    View,
    Group(Rc<Matrix>),
    Path,
    Ignored,
}

impl<'a> Page<'a> {
    pub fn first_of(text: &'a str) -> Result<Self> {
        let (mut page, mut offset) = (Self::default(), 0);
        page.parse(text, &mut offset).map_err(|error| error.at(Position::at(text, offset)))?;
        page.is_found.then_some(page).ok_or_else(|| Error::input("the Ipe drawing has no <page>"))
    }

    fn parse(&mut self, text: &'a str, offset: &mut usize) -> Result<()> {
        let (mut xml, mut open) = (Reader::from_str(text), Vec::new());
        xml.config_mut().expand_empty_elements = true;
        let bytes_read = |xml: &Reader<&[u8]>| text.len() - xml.get_ref().len();
        loop {
            *offset = bytes_read(&xml);
            match (xml.read_event().map_err(malformed)?, open.last()) {
                (Event::Start(tag), parent) => {
                    let inside = self.enter(&tag, parent, *offset)?;
                    NESTING.push(&mut open, inside)?;
                }
                (Event::End(_), _) => drop(open.pop()),
                (Event::Eof, None) => return Ok(()),
                (Event::Eof, _) => return Err(Error::input("the XML is cut off before </ipe>")),
                (Event::Comment(_) | Event::Decl(_) | Event::DocType(_) | Event::PI(_), _) => {}
                (_, Some(Inside::Ignored)) => {}
                (Event::Text(piece), _) if piece.trim().is_empty() => {}
                (Event::Text(piece), Some(Inside::Path)) => {
                    if let (Some(Content::Path(_, pieces)), Some(piece)) = (
                        self.objects.last_mut().map(|object| &mut object.content),
                        text.get(*offset..*offset + piece.len()),
                    ) {
                        RINGS.push(pieces, piece)?;
                    }
                }
                (_, Some(Inside::Path)) => return Err(markup_in_path()),
                _ => return Err(Error::input("there is text outside Ipe's objects")),
            }
        }
    }

    fn enter(
        &mut self,
        tag: &BytesStart,
        parent: Option<&Inside>,
        offset: usize,
    ) -> Result<Inside> {
        Ok(match (parent, name(tag)) {
            (None, "ipe") => Inside::Document,
            // What Ipe copies to the clipboard is a page with no document round it.
            (None, "ipeselection" | "ipepage") | (Some(Inside::Document), "page") => {
                match std::mem::replace(&mut self.is_found, true) {
                    false => Inside::Page,
                    true => RINGS.push(&mut self.further, offset).map(|()| Inside::Ignored)?,
                }
            }
            (None, "ipestyle") => return Err(Error::input("an Ipe style sheet is no drawing")),
            (None, _) => return Err(Error::input("expected an <ipe> element")),
            (Some(Inside::Document), "path" | "group") => {
                return Err(Error::input("paths and groups belong in <page>"));
            }
            (Some(Inside::Path), _) => return Err(markup_in_path()),
            (Some(Inside::Page), "layer") => {
                let [layer, data] = attributes(tag, ["name", "data"])?;
                let data = data.as_deref().filter(|_| layer.as_deref() == Some(super::FLOOR));
                if let Some(matrix) = data.and_then(|it| it.strip_prefix(super::TO_GALLERY)) {
                    self.to_gallery = Matrix::default().after(matrix)?.into();
                }
                self.has_floor |= layer.as_deref() == Some(super::FLOOR);
                self.layer = self.layer.take().or(layer.map(Rc::from));
                Inside::Ignored
            }
            (Some(Inside::Page), "view") if self.shown.is_none() => {
                let [layers] = attributes(tag, ["layers"])?;
                self.shown = layers.map(String::from);
                Inside::View
            }
            (Some(Inside::View), "transform") => {
                let [layer] = attributes(tag, ["layer"])?;
                let content = Content::Other("view's transformation of a layer");
                let layer = layer.unwrap_or_default().into();
                RINGS.push(&mut self.objects, Object { offset, layer, content })?;
                Inside::Ignored
            }
            (Some(Inside::Page), "view" | "notes" | "pagevariant" | "bitmap") => Inside::Ignored,
            (Some(Inside::Page), _) => {
                if let [Some(layer)] = attributes(tag, ["layer"])? {
                    self.has_floor |= layer == super::FLOOR;
                    self.layer = Some(layer.into());
                }
                self.object(tag, &self.to_gallery.clone(), offset)?
            }
            (Some(Inside::Group(outer)), _) => self.object(tag, outer, offset)?,
            (Some(Inside::Document | Inside::View | Inside::Ignored), _) => Inside::Ignored,
        })
    }

    fn object(&mut self, tag: &BytesStart, outer: &Rc<Matrix>, offset: usize) -> Result<Inside> {
        let [inner, allowed, clip, symbol] =
            attributes(tag, ["matrix", "transformations", "clip", "name"])?;
        let matrix = || -> Result<Rc<Matrix>> {
            let matrix = inner.map_or(Ok(outer.clone()), |it| outer.after(&it).map(Rc::new))?;
            allowed.map_or(Ok(matrix.clone()), |it| matrix.restricted(&it).map(Rc::new))
        };
        let other = |kind| (Some(Content::Other(kind)), Inside::Ignored);
        let (content, inside) = match name(tag) {
            "path" => (Some(Content::Path(matrix()?, Vec::new())), Inside::Path),
            "group" => (clip.map(|_| Content::Other("group's clip")), Inside::Group(matrix()?)),
            "text" | "mark" => (None, Inside::Ignored),
            "use" if symbol.is_some_and(|it| it.starts_with("mark/")) => (None, Inside::Ignored),
            "use" => other("symbol"),
            "image" => other("bitmap"),
            own if own.starts_with("x-") => (None, Inside::Ignored),
            _ => other("unknown element"),
        };
        if let Some(content) = content {
            let layer = self.layer.get_or_insert_with(|| "alpha".into()).clone();
            RINGS.push(&mut self.objects, Object { offset, layer, content })?;
        }
        Ok(inside)
    }
}

fn markup_in_path() -> Error {
    Error::input("a <path> holds only numbers and operators, but here is markup")
}
