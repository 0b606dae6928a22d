//! The pieces that a page stacks: drawings, headings and paragraphs.

use svg::Node;
use svg::node::element::Group;

use super::palette::INK;
use super::shapes::{Point, moved};
use super::text::{self, BODY, LEADING, TITLE};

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
