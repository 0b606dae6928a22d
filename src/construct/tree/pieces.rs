//! Cuts a tree-shaped polyomino into a rooted tree of pieces.

use super::key_cells::{KeyCell, key_cells};
use super::piece::{Piece, Side};
use crate::base::{Control, Result};
use crate::gallery::{Length, Rectilinear};

/// How many steps of a pass go by between two looks at the clock.
pub(super) const STEPS_PER_CHECK: usize = 4096;

/// The pieces, in the order that [`Piece`] describes. The root is a dead end.
pub(super) fn cut(gallery: &Rectilinear, control: &Control) -> Result<Vec<Piece>> {
    control.check()?;
    let cells = key_cells(gallery);
    let root = cells.iter().find(|cell| cell.open.count_ones() <= 1).expect("a tree has a leaf");
    let way_out = Side::ALL.into_iter().find(|side| root.open == side.bit());

    let mut pieces = Vec::with_capacity(2 * cells.len());
    let mut stack = vec![(root, way_out.map_or(Side::West, Side::opposite))];
    for step in 0..cells.len() {
        if step % STEPS_PER_CHECK == 0 {
            control.check()?;
        }
        let (cell, parent) = stack.pop().expect("the cells are connected");
        let mut piece = Piece {
            length: Length::LEAST,
            vertices: cell.vertices,
            sites: cell.owned,
            parent,
            children: cell.open & !parent.bit(),
        };
        for side in Side::ALL.into_iter().filter(|side| cell.open & side.bit() != 0) {
            let other = &cells[cell.beyond[side as usize] as usize];
            let length = cell.run_to(other, side, gallery);
            if length == Length::ZERO {
                share_sites(&mut piece, side, other);
            } else if side == parent {
                let (vertices, children) = (Default::default(), parent.opposite().bit());
                let mut run = Piece { length, vertices, sites: 0, parent, children };
                share_sites(&mut run, parent, other);
                share_sites(&mut run, parent.opposite(), cell);
                pieces.push(run);
            }
            if side != parent {
                stack.push((other, side.opposite()));
            }
        }
        pieces.push(piece);
    }
    Ok(pieces)
}

/// Gives `piece` the vertices that `neighbour` owns on their common border.
fn share_sites(piece: &mut Piece, border: Side, neighbour: &KeyCell) {
    for end in border.ends() {
        if neighbour.owned & 1 << border.mirror(end) != 0 {
            piece.vertices[end] = neighbour.vertices[border.mirror(end)];
            piece.sites |= 1 << end;
        }
    }
}
