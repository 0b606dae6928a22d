//! Whether a gallery is a tree-shaped polyomino, and if not, where it fails to be one.

use crate::base::{Error, Result};
use crate::gallery::{Boundary, Corner, Rectilinear};

pub(super) fn require_tree_shaped(gallery: &Rectilinear) -> Result<()> {
    let flaw = off_grid(gallery).or_else(|| second_ring(gallery)).or_else(|| block(gallery));
    flaw.map_or(Ok(()), |flaw| {
        let message = format!("the tree method needs a tree-shaped polyomino, but {flaw}");
        Err(Error::unsupported(message))
    })
}

fn off_grid(gallery: &Rectilinear) -> Option<String> {
    let unit = gallery.axes().scale;
    if unit == 1 {
        return None;
    }
    let id = gallery.ids().find(|&id| gallery.position(id).iter().any(|at| at % unit != 0))?;
    Some(format!("this is not a polyomino: vertex {} is off the unit grid", gallery.vertex(id)))
}

fn second_ring(gallery: &Rectilinear) -> Option<String> {
    let (vertex, is_part) = gallery.second_ring()?;
    let what = if is_part { "a second part" } else { "a hole" };
    Some(format!("there is {what} with a vertex at {vertex}"))
}

/// The centre of a leftmost 2x2 block is one step east of a wall, and lies on no wall itself.
fn block(gallery: &Rectilinear) -> Option<String> {
    let axes = gallery.axes();
    let x_of = |line: &[Corner]| axes.xs[line[0].x as usize];
    let y_of = |corner: &Corner| axes.ys[corner.y as usize];
    let lines: Vec<_> = gallery.corners().chunk_by(|a, b| a.x == b.x).collect();
    for pair in lines.windows(2) {
        let x = x_of(pair[0]);
        let opposite = if x_of(pair[1]) == x + 1 { pair[1] } else { &[] };
        let mut opposite = opposite.chunks_exact(2).peekable();
        for wall in pair[0].chunks_exact(2).filter(|wall| wall[0].east) {
            // The points of this wall that have two cells to their east.
            let mut y = y_of(&wall[0]) + i128::from(wall[0].convex);
            let last = y_of(&wall[1]) - i128::from(wall[1].convex);
            while y <= last {
                while opposite.next_if(|other| y_of(&other[1]) < y).is_some() {}
                match opposite.peek().filter(|other| y_of(&other[0]) <= y) {
                    Some(other) => y = y_of(&other[1]) + 1,
                    None => {
                        let (from, to) = ((x, y - 1), (x + 2, y + 1));
                        return Some(format!("there is a 2x2 block from {from:?} to {to:?}"));
                    }
                }
            }
        }
    }
    None
}
