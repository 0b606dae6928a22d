//! Symbols and what they mean, set in rows.

use svg::Node;
use svg::node::element::Group;

use super::block::Block;
use super::shapes::{layer, moved, rectangle};
use super::text::{self, BODY};

/// A symbol is centred on the origin, and reaches this far to each side.
pub(super) const REACH: f64 = 12.0;
const GAP: f64 = 18.0;
const ROW: f64 = 21.0;

#[derive(Default)]
pub(super) struct Legend {
    entries: Vec<(Box<dyn Node>, String)>,
}

/// Path data for a sample of an area.
pub(super) fn swatch() -> String {
    rectangle([-REACH, -7.0], [REACH, 7.0])
}

impl Legend {
    /// A meaning that is already listed keeps its first symbol.
    pub fn add(&mut self, symbol: impl Into<Box<dyn Node>>, meaning: &str) {
        if self.entries.iter().all(|(_, known)| known != meaning) {
            self.entries.push((symbol.into(), meaning.to_owned()));
        }
    }

    pub fn draw(self, room: f64) -> Block {
        let indent = 2.0 * REACH + 6.0;
        let mut group = Group::new().set("class", "legend");
        let (mut x, mut top, mut bottom) = (0.0, 0.0, 0.0_f64);
        for (symbol, meaning) in self.entries {
            let width = indent + text::width(&meaning, BODY);
            if x > 0.0 && x + width > room {
                (x, top) = (0.0, bottom);
            }
            group.append(moved(symbol, [x + REACH, top + ROW / 2.0]));
            for (row, line) in text::wrapped(&meaning, BODY, room - indent).iter().enumerate() {
                let y = top + ROW * (row as f64 + 0.5);
                group.append(text::label(line, [x + indent, y], BODY));
                bottom = bottom.max(y + ROW / 2.0);
            }
            x += width + GAP;
        }
        Block { group: layer("legend", group), size: [room, bottom] }
    }
}
