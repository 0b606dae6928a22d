//! What a guard set leaves unseen.
//!
//! The guards' cones are taken away from each triangle. Views are closed, so the guards see everything
//! exactly if no piece with an area is left. One guard set differs little from the next, so views are
//! kept, and a triangle is looked at again only when one of the guards that covered it has gone.

use super::expansion::Cone;
use super::mesh::Mesh;
use super::piece::{Overlap, Piece};
use crate::base::{Control, Csr, Quota, Result, VertexId};
use crate::gallery::Boundary;

/// In the views of one guard set. Each takes 16 bytes, and as many again while they are sorted.
const MAX_CONES: usize = 100_000_000;
pub(super) const CONES: &str = "pairs of a vertex and a triangle that it sees; the gallery has too many walls around open space";
/// Beyond so many, the views of former guards are dropped.
const KEPT_CONES: usize = 10_000_000;
const VIEWS_A_CHUNK: usize = 16;
const TRIANGLES_A_CHUNK: usize = 64;

pub(super) struct Coverage {
    /// For each vertex, its cones by triangle, or nothing if they are not known.
    views: Vec<Box<[(u32, Cone)]>>,
    kept: usize,
    /// For each triangle, vertices that together see all of it, if such are known.
    covers: Vec<Vec<VertexId>>,
}

impl Coverage {
    pub fn new(mesh: &Mesh) -> Self {
        let views = vec![Box::default(); mesh.polygon.vertex_count()];
        Self { views, kept: 0, covers: vec![Vec::new(); mesh.triangle_count()] }
    }

    /// An unseen piece of each triangle that has one.
    pub fn unseen(
        &mut self,
        mesh: &Mesh,
        guards: &[VertexId],
        control: &Control,
    ) -> Result<Vec<Piece>> {
        let mut is_guard = vec![false; self.views.len()];
        guards.iter().for_each(|&guard| is_guard[guard] = true);
        let holds =
            |cover: &Vec<VertexId>| !cover.is_empty() && cover.iter().all(|&at| is_guard[at]);
        let mut is_open = Vec::from_iter(self.covers.iter().map(|cover| !holds(cover)));
        self.look(mesh, guards, &is_guard, control)?;

        let mut partial = Vec::new();
        for &(triangle, cone) in guards.iter().flat_map(|&guard| &self.views[guard]) {
            let triangle = triangle as usize;
            if is_open[triangle] && cone.is_whole() {
                is_open[triangle] = false;
                [cone.eye][..].clone_into(&mut self.covers[triangle]);
            } else if is_open[triangle] {
                partial.push((triangle as u32, cone));
            }
        }
        let partial = partial.iter().map(|&(triangle, cone)| (triangle as usize, cone));
        let cones = Csr::grouped(is_open.len(), partial.filter(|&(triangle, _)| is_open[triangle]));
        let open = Vec::from_iter((0..is_open.len()).filter(|&triangle| is_open[triangle]));
        let outcomes = control.map_chunks_of(
            TRIANGLES_A_CHUNK,
            open.len(),
            || (),
            |(), chunk| {
                let subtract = |&at: &usize| subtract(mesh, at as u32, &cones[at], control);
                open[chunk].iter().map(subtract).collect::<Result<Vec<_>>>()
            },
        )?;
        let mut unseen = Vec::new();
        for (&triangle, outcome) in open.iter().zip(outcomes.into_iter().flatten()) {
            match outcome {
                Outcome::Covered(cover) => self.covers[triangle] = cover,
                Outcome::Left(piece) => unseen.push(piece),
            }
        }
        Ok(unseen)
    }

    /// Finds the views of the guards that have none yet.
    fn look(
        &mut self,
        mesh: &Mesh,
        guards: &[VertexId],
        is_guard: &[bool],
        control: &Control,
    ) -> Result<()> {
        if self.kept > KEPT_CONES {
            let former = self.views.iter_mut().zip(is_guard).filter(|(_, is_guard)| !**is_guard);
            former.for_each(|(view, _)| self.kept -= std::mem::take(view).len());
        }
        let quota = Quota::new(MAX_CONES, CONES);
        quota.spend(self.kept)?;
        let new = Vec::from_iter(guards.iter().copied().filter(|&at| self.views[at].is_empty()));
        let scratch = <(Vec<_>, Vec<_>)>::default;
        let views =
            control.map_chunks_of(VIEWS_A_CHUNK, new.len(), scratch, |scratch, chunk| {
                let (beams, cones) = scratch;
                let view = |&guard: &VertexId| {
                    cones.clear();
                    mesh.view(guard, beams, cones);
                    quota.spend(cones.len()).map(|()| Box::from(&cones[..]))
                };
                new[chunk].iter().map(view).collect::<Result<Vec<Box<[_]>>>>()
            })?;
        for (&guard, view) in new.iter().zip(views.into_iter().flatten()) {
            self.kept += view.len();
            self.views[guard] = view;
        }
        Ok(())
    }
}

enum Outcome {
    /// These guards are enough.
    Covered(Vec<VertexId>),
    Left(Piece),
}

fn subtract(mesh: &Mesh, triangle: u32, cones: &[Cone], control: &Control) -> Result<Outcome> {
    // Each piece, with the cones that it has yet to meet.
    let (mut pieces, mut used) = (vec![(Piece::whole(mesh, triangle), cones)], Vec::new());
    while let Some((mut piece, mut cones)) = pieces.pop() {
        loop {
            let [cone, later @ ..] = cones else { return Ok(Outcome::Left(piece)) };
            match piece.overlap(mesh.points, cone) {
                Overlap::Outside => cones = later,
                Overlap::Inside => break used.push(cone.eye),
                Overlap::Cut(line) => {
                    let [inner, outer] = piece.split(mesh.points, line);
                    pieces.push((outer, later));
                    piece = inner;
                }
            }
        }
        if used.len().is_multiple_of(1024) {
            control.check()?;
        }
    }
    used.sort_unstable();
    used.dedup();
    Ok(Outcome::Covered(used))
}
