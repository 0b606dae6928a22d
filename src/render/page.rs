//! A whole SVG document: blocks from the top down, then the legend and the notes.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::Path;

use svg::node::element::{ClipPath, Definitions, Group, Title};
use svg::{Document, Node};

use super::legend::Legend;
use super::palette::{INK, PAPER, QUIET, Style};
use super::shapes::{Point, filled, moved, rectangle};
use super::text::{self, BODY, LEADING, SMALL, TITLE};
use crate::atomic::Staged;
use crate::error::Result;

const MARGIN: f64 = 12.0;
/// Leaves the text room beside a narrow drawing.
const LEAST_WIDTH: f64 = 420.0;

/// A drawing with its top left corner at the origin.
pub(super) struct Block {
    pub group: Group,
    pub size: Point,
}

impl Block {
    pub fn paragraph(words: &str, size: f64, colour: &str, room: f64) -> Self {
        let lines = text::wrapped(words, size, room);
        let mut group = Group::new().set("fill", colour);
        for (row, line) in lines.iter().enumerate() {
            group.append(text::label(line, [0.0, (row as f64 + 0.5) * size * LEADING], size));
        }
        Self { group, size: [room, lines.len() as f64 * size * LEADING] }
    }

    /// A title in bold over a caption. Either may be empty.
    pub fn heading(title: &str, caption: &str, room: f64) -> Self {
        // Bold letters are wider.
        let mut title = Self::paragraph(title, TITLE, INK, room / 1.15);
        title.group.assign("font-weight", "bold");
        Self::stack(1, 2.0, [title, Self::paragraph(caption, BODY, INK, room)])
    }

    /// Sets `blocks` side by side (`axis` 0) or one below the other (1), skipping empty ones.
    pub fn stack(axis: usize, gap: f64, blocks: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Self { group: Group::new(), size: [0.0; 2] };
        let mut at = [0.0; 2];
        for Self { group, size } in blocks.into_iter().filter(|block| block.size[1] > 0.0) {
            all.group.append(moved(group, at));
            all.size = [0, 1].map(|i| all.size[i].max(at[i] + size[i]));
            at[axis] += size[axis] + gap;
        }
        all
    }
}

/// What the drawings of one document share.
#[derive(Default)]
pub(super) struct Page {
    pub legend: Legend,
    notes: Vec<String>,
    hatchings: BTreeSet<Style>,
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

    /// The paint that hatches an area.
    pub fn hatching(&mut self, style: Style) -> String {
        self.hatchings.insert(style);
        format!("url(#{})", style.pattern_id())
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

    pub fn finish(self, title: &str, caption: &str, mut body: Block) -> Document {
        let room = body.size[0].max(LEAST_WIDTH);
        body.group = moved(body.group, [(room - body.size[0]) / 2.0, 0.0]);
        let notes = Block::paragraph(&self.notes.join(" "), SMALL, QUIET, room);
        let all = Block::stack(
            1,
            6.0,
            [Block::heading(title, caption, room), body, self.legend.draw(room), notes],
        );
        let [width, height] = [room, all.size[1]].map(|side| (side + 2.0 * MARGIN).ceil());

        let patterns = self.hatchings.into_iter().map(Style::pattern);
        let definitions = patterns.fold(Definitions::new(), Definitions::add);
        Document::new()
            .set("viewBox", (0, 0, width, height))
            .set("width", width)
            .set("height", height)
            .set("font-family", text::FAMILY)
            .add(Title::new(text::printable(title)))
            .add(self.clips.into_iter().fold(definitions, Definitions::add))
            .add(filled(rectangle([0.0; 2], [width, height]), PAPER))
            .add(moved(all.group, [MARGIN; 2]))
    }
}

pub(super) fn write(document: &Document, mut out: impl Write) -> Result<()> {
    let text = format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{document}\n");
    out.write_all(text.as_bytes())?;
    Ok(out.flush()?)
}

pub(super) fn save(document: &Document, path: &Path) -> Result<()> {
    Staged::new(path, |out| write(document, out))?.publish()
}
