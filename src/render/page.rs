//! A whole SVG document: blocks from the top down, then the legend and the notes.

use svg::Document;
use svg::node::element::{ClipPath, Definitions, Group, Title};

use super::block::Block;
use super::legend::Legend;
use super::palette::{INK, PAPER, QUIET, Style};
use super::shapes::{PAPER_LAYER, filled, layer, moved, rectangle};
use super::text::{self, SMALL};

const MARGIN: f64 = 12.0;
/// Leaves the text room beside a narrow drawing.
const LEAST_WIDTH: f64 = 420.0;

/// What the drawings of one document share.
#[derive(Default)]
pub(super) struct Page {
    pub legend: Legend,
    notes: Vec<String>,
    clips: Vec<ClipPath>,
    series: Vec<String>,
}

impl Page {
    /// Adds a sentence to the small print, once.
    pub fn note(&mut self, sentence: impl Into<String>) {
        let sentence = sentence.into();
        if !self.notes.contains(&sentence) {
            self.notes.push(sentence);
        }
    }

    /// A group that shows only inside the path `data`.
    pub fn clipped(&mut self, data: &str) -> Group {
        let id = format!("clip-{}", self.clips.len());
        self.clips.push(ClipPath::new().set("id", &*id).add(filled(data, INK)));
        Group::new().set("clip-path", format!("url(#{id})"))
    }

    /// The same name has the same style throughout the document.
    pub fn style_of(&mut self, name: &str) -> Style {
        Style::nth(self.series.iter().position(|known| known == name).unwrap_or_else(|| {
            self.series.push(name.to_owned());
            self.series.len() - 1
        }))
    }

    /// The page without heading and legend. The notes stay, as they say how a picture would mislead.
    pub fn finish_plain(self, body: Block) -> Document {
        let least = if self.notes.is_empty() { 0.0 } else { LEAST_WIDTH };
        Self { legend: Legend::default(), ..self }.assemble("", "", body, least)
    }

    pub fn finish(self, title: &str, caption: &str, body: Block) -> Document {
        self.assemble(title, caption, body, LEAST_WIDTH)
    }

    fn assemble(self, title: &str, caption: &str, mut body: Block, least_width: f64) -> Document {
        let room = body.size[0].max(least_width);
        body.group = moved(body.group, [(room - body.size[0]) / 2.0, 0.0]);
        let notes = Block::paragraph(&self.notes.join(" "), SMALL, QUIET, room);
        let all = Block::stack(
            1,
            6.0,
            [Block::heading(title, caption, room), body, self.legend.draw(room), notes],
        );
        let [width, height] = [room, all.size[1]].map(|side| (side + 2.0 * MARGIN).ceil());

        Document::new()
            .set("viewBox", (0, 0, width, height))
            .set("xmlns:inkscape", "http://www.inkscape.org/namespaces/inkscape")
            .set("width", width)
            .set("height", height)
            .set("font-family", text::FAMILY)
            .add(Title::new(text::printable(title)))
            .add(self.clips.into_iter().fold(Definitions::new(), Definitions::add))
            .add(layer(PAPER_LAYER, filled(rectangle([0.0; 2], [width, height]), PAPER)))
            .add(moved(all.group, [MARGIN; 2]))
    }
}
