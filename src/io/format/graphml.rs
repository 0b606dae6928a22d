//! GraphML: nodes that carry coordinates, and edges that are walls.

use std::borrow::Cow;
use std::io::{BufRead, Write};

use hashbrown::HashMap;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::first_fraction;
use super::plain_xml::Plain;
use super::wall_graph::WallGraph;
use crate::base::limits::{KEYS, NESTING, POINTS};
use crate::base::{Error, Number, Result, excerpt};
use crate::gallery::{Boundary, Gallery, Model, Point};
use crate::io::text::{Position, relayed};

/// The `attr.name` of the keys for x and y. The second pair counts only without the first.
const COORDINATES: [&str; 4] = ["vertex-coordinate-x", "vertex-coordinate-y", "x", "y"];

pub fn read(text: &str, model: Model) -> Result<WallGraph> {
    // Counting is cheap, and the graph of so many nodes is not.
    if text.len() > POINTS.most * "<node".len() {
        POINTS.check(text.matches("<node").count().max(text.matches("<edge").count()))?;
    }
    let mut parser = Parser {
        text,
        model,
        xml: Reader::from_str(text),
        offset: 0,
        axes: HashMap::new(),
        defaults: [None; 4],
        first_name: 0,
        graph: WallGraph::default(),
    };
    parser.xml.config_mut().expand_empty_elements = true;
    parser.document().map_err(|error| error.at(Position::at(text, parser.offset)))?;
    Ok(parser.graph)
}

struct Parser<'a> {
    text: &'a str,
    model: Model,
    xml: Reader<&'a [u8]>,
    /// Where an error is reported: the start of what was read last.
    offset: usize,
    /// Each coordinate key's index in [`COORDINATES`]. networkx writes one key for integers and
    /// one for floats, which may have the same id.
    axes: HashMap<String, usize>,
    defaults: [Option<Number>; 4],
    /// Where the pair that counts starts in [`COORDINATES`].
    first_name: usize,
    graph: WallGraph,
}

impl<'a> Parser<'a> {
    fn document(&mut self) -> Result<()> {
        if self.top_level()?.is_none_or(|root| name(&root) != "graphml") {
            return Err(Error::input("expected a <graphml> element"));
        }
        let mut has_graph = false;
        while let Some(tag) = self.child()? {
            match name(&tag) {
                "key" => self.key(&tag)?,
                "graph" if std::mem::replace(&mut has_graph, true) => return Err(one_graph()),
                "graph" => self.nodes_and_edges()?,
                "node" | "edge" => return Err(Error::input("nodes and edges belong in <graph>")),
                _ => self.skip()?,
            }
        }
        self.top_level()?.map_or(Ok(()), |_| Err(Error::input("an element follows </graphml>")))
    }

    fn key(&mut self, tag: &BytesStart) -> Result<()> {
        let [id, attribute, scope] = attributes(tag, ["id", "attr.name", "for"])?;
        let axis = COORDINATES
            .iter()
            .position(|name| attribute.as_ref().is_some_and(|it| it.eq_ignore_ascii_case(name)));
        let (Some(axis), None | Some("node" | "all")) = (axis, scope.as_deref()) else {
            return self.skip();
        };
        let id = required(id, "key", "id")?;
        KEYS.check(self.axes.len() + 1)?;
        if self.axes.insert(id.to_string(), axis).is_some_and(|earlier| earlier != axis) {
            let id = excerpt(&id);
            return Err(Error::input(format!(
                "key `{id}` appears twice, for different coordinates"
            )));
        }
        while let Some(tag) = self.child()? {
            match name(&tag) {
                "default" => self.defaults[axis] = Some(self.number()?),
                _ => self.skip()?,
            }
        }
        Ok(())
    }

    fn nodes_and_edges(&mut self) -> Result<()> {
        self.first_name = self.axes.values().min().map_or(0, |least| least / 2 * 2);
        self.axes.retain(|_, name| *name < self.first_name + 2);
        // Nothing that follows `<graph/>` is its child.
        let is_empty = self.text[..self.bytes_read()].ends_with("/>");
        loop {
            if !is_empty {
                self.plain_children()?;
            }
            let Some(tag) = self.child()? else { return Ok(()) };
            match name(&tag) {
                "node" => self.node(&tag)?,
                "edge" => {
                    let [source, target] = attributes(&tag, ["source", "target"])?;
                    let source = required(source, "edge", "source")?;
                    self.graph.add_edge(&source, &required(target, "edge", "target")?)?;
                    self.skip()?;
                }
                "hyperedge" => return Err(Error::input("a hyperedge cannot be a wall")),
                "graph" => return Err(one_graph()),
                _ => self.skip()?,
            }
        }
    }

    /// Reads nodes and edges for as long as they are plain, several times as fast as the parser.
    fn plain_children(&mut self) -> Result<()> {
        let start = self.bytes_read();
        let mut rest = Plain(&self.text[start..]);
        loop {
            rest.trim();
            self.offset = self.text.len() - rest.0.len();
            if let Some((id, point, after)) = self.plain_node(rest) {
                self.graph.add_node(id, point)?;
                rest = after;
            } else if let Some((source, target, after)) = plain_edge(rest) {
                self.graph.add_edge(source, target)?;
                rest = after;
            } else {
                self.xml.stream().consume(self.offset - start);
                return Ok(());
            }
        }
    }

    fn bytes_read(&self) -> usize {
        self.text.len() - self.xml.get_ref().len()
    }

    fn plain_node(&self, mut xml: Plain<'a>) -> Option<(&'a str, Point, Plain<'a>)> {
        xml.take("<node")?;
        let id = xml.attribute("id")?;
        xml.take(">")?;
        let mut point = [None; 2];
        for _ in 0..2 {
            xml.take("<data")?;
            let axis = self.axes.get(xml.attribute("key")?)? % 2;
            xml.take(">")?;
            point[axis] = xml.text().parse().ok();
            xml.take("</data>")?;
        }
        xml.take("</node>")?;
        Some((id, [point[0]?, point[1]?], xml))
    }

    fn node(&mut self, tag: &BytesStart) -> Result<()> {
        let start = self.offset;
        let [id] = attributes(tag, ["id"])?;
        let id = required(id, "node", "id")?;
        let first = self.first_name;
        let refused = |why, axis: usize| {
            Error::input(format!(
                "node `{}` has {why} `{}`",
                excerpt(&id),
                COORDINATES[first + axis]
            ))
        };
        let mut point = [None; 2];
        while let Some(tag) = self.child()? {
            let [key] = attributes(&tag, ["key"])?;
            match (name(&tag), key.and_then(|key| self.axes.get(&*key).map(|name| name % 2))) {
                ("data", Some(axis)) if point[axis].is_some() => {
                    return Err(refused("a second", axis));
                }
                ("data", Some(axis)) => point[axis] = Some(self.number()?),
                ("graph", _) => return Err(one_graph()),
                _ => self.skip()?,
            }
        }
        self.offset = start;
        let coordinate = |axis: usize| {
            let value = point[axis].or(self.defaults[first + axis]);
            value.ok_or_else(|| refused("no data for a key whose attr.name is", axis))
        };
        self.graph.add_node(&id, [coordinate(0)?, coordinate(1)?])
    }

    /// Reads the rest of the open element as a number.
    fn number(&mut self) -> Result<Number> {
        let start = self.xml.buffer_position() as usize;
        let mut content = Cow::Borrowed("");
        loop {
            match self.inner_event()? {
                Event::End(_) => break,
                Event::Text(text) => content += text.into_inner(),
                Event::CData(text) => content += text.into_inner(),
                Event::GeneralRef(reference) => match reference.resolve_char_ref() {
                    Ok(Some(letter)) => content.to_mut().push(letter),
                    _ => content.to_mut().push_str(&format!("&{};", &*reference)),
                },
                Event::Comment(_) => {}
                _ => return Err(Error::input("expected a number, but found markup")),
            }
        }
        self.offset = start;
        self.model.coordinate(content.trim())
    }

    /// The open element's next child, or `None` at its end.
    fn child(&mut self) -> Result<Option<BytesStart<'a>>> {
        loop {
            match self.inner_event()? {
                Event::Start(tag) => return Ok(Some(tag)),
                Event::End(_) => return Ok(None),
                _ => {}
            }
        }
    }

    /// Reads past the end of the open element, without recursion, however deep it goes.
    fn skip(&mut self) -> Result<()> {
        let mut depth = 1_usize;
        while depth > 0 {
            depth = if self.child()?.is_some() { depth + 1 } else { depth - 1 };
            NESTING.check(depth)?;
        }
        Ok(())
    }

    /// The next element that lies in no other.
    fn top_level(&mut self) -> Result<Option<BytesStart<'a>>> {
        loop {
            match self.event()? {
                Event::Start(tag) => return Ok(Some(tag)),
                Event::Eof => return Ok(None),
                Event::Text(text) if text.trim().is_empty() => {}
                Event::Decl(_) | Event::Comment(_) | Event::PI(_) | Event::DocType(_) => {}
                _ => {
                    self.offset = self.text.len() - self.text[self.offset..].trim_start().len();
                    return Err(Error::input("there is text outside the <graphml> element"));
                }
            }
        }
    }

    fn inner_event(&mut self) -> Result<Event<'a>> {
        match self.event()? {
            Event::Eof => Err(Error::input("the XML is cut off before </graphml>")),
            event => Ok(event),
        }
    }

    fn event(&mut self) -> Result<Event<'a>> {
        self.offset = self.xml.buffer_position() as usize;
        self.xml.read_event().map_err(malformed)
    }
}

fn plain_edge(mut xml: Plain<'_>) -> Option<(&str, &str, Plain<'_>)> {
    xml.take("<edge")?;
    let (source, target) = (xml.attribute("source")?, xml.attribute("target")?);
    xml.take("/>")?;
    Some((source, target, xml))
}

pub(super) fn name<'a>(tag: &'a BytesStart) -> &'a str {
    tag.local_name().into_inner()
}

/// The values of the attributes `names`, borrowed unless they hold escapes.
pub(super) fn attributes<'a, const N: usize>(
    tag: &'a BytesStart,
    names: [&str; N],
) -> Result<[Option<Cow<'a, str>>; N]> {
    let mut values = [const { None }; N];
    // The library's own check for repeats allocates for every tag.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(malformed)?;
        let key = attribute.key.into_inner();
        if let Some(index) = names.iter().position(|&name| name == key) {
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?;
            if values[index].replace(value).is_some() {
                return Err(Error::input(format!("the attribute `{key}` appears twice")));
            }
        }
    }
    Ok(values)
}

fn required<T>(value: Option<T>, element: &str, attribute: &str) -> Result<T> {
    value.ok_or_else(|| Error::input(format!("this <{element}> has no `{attribute}`")))
}

pub(super) fn malformed(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("malformed XML: {}", relayed(cause)))
}

fn one_graph() -> Error {
    Error::input("there is a second <graph>; a gallery is one graph")
}

/// Writes a node for each vertex and an edge for each wall. No text in it needs escaping.
pub fn write(gallery: &Gallery, out: &mut dyn Write) -> Result<()> {
    let kind = if first_fraction(gallery).is_none() { "double" } else { "string" };
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    for axis in ["x", "y"] {
        writeln!(
            out,
            r#"<key id="{axis}" for="node" attr.name="vertex-coordinate-{axis}" attr.type="{kind}"/>"#
        )?;
    }
    writeln!(out, r#"<graph edgedefault="undirected">"#)?;
    for (id, at) in gallery.vertices().enumerate() {
        writeln!(
            out,
            r#"<node id="{id}"><data key="x">{}</data><data key="y">{}</data></node>"#,
            at.x, at.y
        )?;
    }
    for id in gallery.ids() {
        writeln!(out, r#"<edge source="{}" target="{}"/>"#, id.index(), gallery.next(id).index())?;
    }
    Ok(writeln!(out, "</graph>\n</graphml>")?)
}
