//! Enough witnesses for every guard set, as a whole model needs them.
//!
//! The views of all vertices cut a triangle into faces. Only the *shadows* matter: the faces whose
//! watchers include those of no other. A piece is split no further once the vertices that see all of it
//! include the watchers of a face that is known, and the darker half goes first.

use super::coverage::CONES;
use super::expansion::Cone;
use super::mesh::Mesh;
use super::piece::{Overlap, Piece};
use crate::base::{Control, Csr, Quota, Result, VertexId};
use crate::gallery::Boundary;

const MAX_CONES: usize = 30_000_000;
/// About half a minute's work.
const MAX_STEPS: usize = 1_000_000_000;
const STEPS: &str = "steps in listing every place that needs a guard, which only a whole model \
                     does; the gallery has too many walls around open space";

/// A set of a triangle's cones, in which the first cone of each vertex stands for the vertex.
type Eyes = Vec<u64>;

/// A piece for each shadow of each triangle.
pub(super) fn shadows(mesh: &Mesh, control: &Control) -> Result<Vec<Piece>> {
    let (mut beams, mut cones, quota) = (Vec::new(), Vec::new(), Quota::new(MAX_CONES, CONES));
    for eye in mesh.polygon.ids() {
        control.check()?;
        let before = cones.len();
        mesh.view(eye, &mut beams, &mut cones);
        quota.spend(cones.len() - before)?;
    }
    let cones = cones.iter().map(|&(triangle, cone)| (triangle as usize, cone));
    let (cones, quota) = (Csr::grouped(mesh.triangle_count(), cones), Quota::new(MAX_STEPS, STEPS));
    let found = control.map_chunks_of(
        4,
        cones.len(),
        || (),
        |(), chunk| {
            let of = |at: usize| of_triangle(mesh, at as u32, &cones[at], &quota, control);
            chunk.map(of).collect::<Result<Vec<_>>>()
        },
    )?;
    Ok(found.into_iter().flatten().flatten().collect())
}

fn of_triangle(
    mesh: &Mesh,
    triangle: u32,
    cones: &[Cone],
    quota: &Quota,
    control: &Control,
) -> Result<Vec<Piece>> {
    let number = |eye: VertexId| cones.partition_point(|cone| cone.eye < eye);
    let all = Vec::from_iter(cones.iter().map(|cone| (number(cone.eye), cone)));
    let within = |small: &Eyes, large: &Eyes| small.iter().zip(large).all(|(a, b)| a & !b == 0);
    let mut found: Vec<(Eyes, Piece)> = Vec::new();
    // Each piece, with the vertices that see all of it and the cones that may cut it.
    let mut pending = vec![(Piece::whole(mesh, triangle), vec![0; cones.len().div_ceil(64)], all)];
    while let Some((piece, mut sure, mut open)) = pending.pop() {
        control.check()?;
        quota.spend(open.len() + found.len() / 8)?;
        let mut cut = None;
        open.retain(|&(eye, cone)| {
            match piece.overlap(mesh.points, cone) {
                Overlap::Inside => sure[eye / 64] |= 1 << (eye % 64),
                Overlap::Outside => {}
                Overlap::Cut(line) => {
                    cut = Some(line);
                    return true;
                }
            }
            false
        });
        if found.iter().any(|(eyes, _)| within(eyes, &sure)) {
            continue;
        }
        if let Some(line) = cut {
            let [inner, outer] = piece.split(mesh.points, line);
            pending.extend([(inner, sure.clone(), open.clone()), (outer, sure, open)]);
        } else {
            found.retain(|(eyes, _)| !within(&sure, eyes));
            found.push((sure, piece));
        }
    }
    Ok(found.into_iter().map(|(_, piece)| piece).collect())
}
