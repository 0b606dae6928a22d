//! Finds the vertex on which each listed guard stands.

use super::Fault;
use super::strips::Strips;
use super::visibility::leads_inside;
use super::walls::Span;
use crate::base::{Error, Number, Result, VertexId};
use crate::gallery::{Boundary, Rectilinear, Vertex};

/// The distinct vertices that hold a guard, in order, and the first fault of the list.
pub(super) fn place(strips: &Strips, listed: &[Vertex]) -> Result<(Vec<VertexId>, Option<Fault>)> {
    let gallery = strips.gallery;
    let corner = |vertex: VertexId| gallery.corners()[vertex];
    let mut taken = vec![false; gallery.corners().len()];
    let mut first_fault = None;
    for &guard in listed {
        let here = vertices_at(strips, guard).unwrap_or_default();
        if let (&[one, other], None) = (&here[..], guard.facing) {
            return Err(Error::input(format!(
                "the guard at {guard} stands on a pinch, which is two vertices: give it \
                 \"facing\": \"{}\" or \"{}\"",
                corner(one).facing(),
                corner(other).facing()
            )));
        }
        let fits = |vertex| guard.facing.is_none_or(|facing| leads_inside(corner(vertex), facing));
        let fault = match here.iter().copied().find(|&vertex| fits(vertex)) {
            None if here.is_empty() => Some(Fault::NotAVertex { guard }),
            None => Some(Fault::FacesOutside { guard }),
            Some(vertex) => {
                std::mem::replace(&mut taken[vertex], true).then_some(Fault::ListedTwice { guard })
            }
        };
        first_fault = first_fault.or(fault);
    }
    Ok((gallery.ids().filter(|&vertex| taken[vertex]).collect(), first_fault))
}

/// The vertices at the guard's point, unless one of its coordinates is not the gallery's.
fn vertices_at(strips: &Strips, guard: Vertex) -> Option<Vec<VertexId>> {
    let [x, y] = ranks(strips.gallery, guard.x, guard.y)?;
    Some(strips.vertices_on(x, Span { low: y, high: y }).collect())
}

/// The one vertex that is written as `listed`.
pub(super) fn find(strips: &Strips, listed: Vertex) -> Option<VertexId> {
    vertices_at(strips, listed)?.into_iter().find(|&vertex| strips.gallery.vertex(vertex) == listed)
}

/// The ranks of a point, unless one of its coordinates is not the gallery's.
pub(super) fn ranks(gallery: &Rectilinear, x: Number, y: Number) -> Option<[u32; 2]> {
    let axes = gallery.axes();
    let rank = |axis: &[i128], value: Number| {
        let (numerator, denominator) = value.to_fraction()?;
        let whole = axes.scale % denominator == 0;
        let scaled = numerator.checked_mul(axes.scale / denominator);
        axis.binary_search(&scaled.filter(|_| whole)?).ok().map(|rank| rank as u32)
    };
    Some([rank(&axes.xs, x)?, rank(&axes.ys, y)?])
}
