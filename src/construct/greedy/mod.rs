//! The greedy algorithm of Rieck and Scheffer: guards at least 3 apart in a polyomino with no hole.
//!
//! The first guard stands anywhere. What a guard leaves unseen falls into *pockets*, each behind
//! a [`Gate`], and each pocket gets one guard that sees all along its gate. So the guards form a
//! tree, which [`recursion_tree`] returns.
//!
//! ```
//! use dispersive_agp::{Gallery, Vertex, greedy};
//!
//! let gallery: Gallery = ".##\n###\n##.".parse()?;
//! let tree = greedy::recursion_tree(&gallery, Some(Vertex::new(0, 0)))?;
//! assert_eq!((tree[1].guard, tree[1].parent), (Vertex::new(1, 3), Some(0)));
//! assert_eq!(tree[1].gate.as_ref().map(|gate| gate.kind), Some(greedy::GateKind::Orthogonal));
//! # Ok::<(), dispersive_agp::Error>(())
//! ```

mod grid;
mod lines;
mod pocket;
mod ranks;
mod ring;
mod view;
mod wavelet;

use crate::base::{Control, Error, Number, Result, VertexId};
use crate::gallery::{Boundary, Gallery, Rectilinear, Vertex};
use lines::Lines;
use pocket::Pocket;
use ring::Ring;
use view::View;

/// A point in coordinate ranks. The algorithm takes each step between ranks as a unit.
type Point = [u32; 2];

/// A guard, and why it was placed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// Where the guard stands.
    pub guard: Vertex,
    /// The index of the node whose view ends at this guard's gate; `None` for the first.
    pub parent: Option<usize>,
    /// The gate of the pocket that this guard was placed in; `None` for the first.
    pub gate: Option<Gate>,
}

/// The line between a guard's view and a pocket that it does not see.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gate {
    /// Two points `[x, y]`, or three with a right turn. The pocket is on the left when y grows
    /// upwards.
    pub path: Vec<[Number; 2]>,
    /// How the pocket's walls meet the gate.
    pub kind: GateKind,
    /// Which end the pocket's guard keeps away from.
    pub orientation: Orientation,
}

/// How the two walls of a pocket that meet its gate lie to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GateKind {
    /// The gate is straight, and both walls leave it at a right angle.
    Parallel,
    /// The gate is bent, or one wall continues it.
    Orthogonal,
}

/// Which end of its gate a guard keeps away from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Orientation {
    /// Away from the first point of the path.
    Clockwise,
    /// Away from the last point of the path.
    CounterClockwise,
}

/// Runs the algorithm from `start`, or else from the least vertex, in O(n log n) time.
///
/// The first node is the root, and each subtree follows its own root without a gap. The guards see
/// the whole gallery, and are at least 3 apart if its coordinates are integers.
///
/// # Errors
/// If the gallery is Euclidean, has a hole or several parts, or `start` is not one of its vertices.
pub fn recursion_tree(gallery: &Gallery, start: Option<Vertex>) -> Result<Vec<Node>> {
    let (gallery, mut nodes) = (gallery.orthogonal("the greedy method")?, Vec::new());
    descend(gallery, start, &Control::default(), |guard, pocket| {
        let gate = |pocket: &Pocket| Gate {
            path: pocket.gate().map(|[x, y]| gallery.axes().point(x, y)).collect(),
            kind: pocket.kind(),
            orientation: pocket.orientation,
        };
        nodes.push(Node {
            guard: gallery.vertex(guard),
            parent: pocket.map(|pocket| pocket.parent),
            gate: pocket.map(gate),
        });
    })?;
    Ok(nodes)
}

/// The guards of [`recursion_tree`], in the gallery's order.
pub(crate) fn guards(
    gallery: &Rectilinear,
    start: Option<Vertex>,
    control: &Control,
) -> Result<Vec<VertexId>> {
    let mut guards = Vec::new();
    descend(gallery, start, control, |guard, _| guards.push(guard))?;
    guards.sort_unstable();
    Ok(guards)
}

/// Calls `visit` with each guard and its pocket, depth first.
fn descend(
    gallery: &Rectilinear,
    start: Option<Vertex>,
    control: &Control,
    mut visit: impl FnMut(VertexId, Option<&Pocket>),
) -> Result<()> {
    let start = start.map_or(Ok(VertexId::new(0)), |start| {
        gallery.find(start).map_err(|error| error.at("the start"))
    });
    let ring = Ring::new(gallery, start.as_ref().copied().unwrap_or_default());
    let (ring, start) = (ring.ok_or_else(|| second_ring(gallery))?, start?);
    let lines = [Lines::new(gallery, 0, control)?, Lines::new(gallery, 1, control)?];

    let (mut waiting, mut view) = (Vec::new(), View::new(&ring, &lines));
    let (mut guard, mut home) = (start, None);
    for index in 0.. {
        control.check()?;
        visit(guard, home.as_ref());
        let seen = view.seen_walls(guard, home.as_ref().map(Pocket::gate_box));

        let first = waiting.len();
        let (within, around) =
            home.map_or((ring.whole(), ring.places()), |home| (home.walls, home.inner));
        waiting.extend(within.without(seen).map(|walls| Pocket::new(&ring, walls, around, index)));
        let pockets = &mut waiting[first..];
        pocket::orient(&ring, guard, pockets);
        pockets.reverse();

        let Some(next) = waiting.pop() else { break };
        (guard, home) = (next.place_guard(&ring, &lines), Some(next));
    }
    Ok(())
}

fn second_ring(gallery: &Rectilinear) -> Error {
    let (vertex, is_part) = gallery.second_ring().expect("the first ring misses a vertex");
    let (need, found) =
        if is_part { ("of one part", "a second part") } else { ("without holes", "a hole") };
    Error::unsupported(format!(
        "the greedy method needs a gallery {need}, but {found} has a corner at {vertex}"
    ))
}
