//! The counts and the class of an orthogonal gallery.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::Rectilinear;
use crate::base::VertexId;
use crate::gallery::{Boundary, Info, Model, Vertex};

impl Rectilinear {
    pub fn info(&self) -> Info {
        let (parts, holes) = self.parts_and_holes();
        let pinches = self.ids().filter(|&id| self.is_pinch(id)).count() / 2;
        let cells = self.cells();
        // By Pick's theorem, this says that no lattice point lies inside.
        let thin = cells.zip(self.perimeter().ok()).is_some_and(|(cells, perimeter)| {
            cells.checked_add(parts as u128) == Some(perimeter.0 / 2 + holes as u128)
        });
        let one_ring = parts == 1 && holes == 0;
        Info {
            vertices: self.corners.len(),
            parts,
            holes,
            pinches,
            cells,
            simple: one_ring && pinches == 0,
            thin,
            tree_shaped: one_ring && thin,
            model: Model::Orthogonal,
            dropped_points: None,
        }
    }

    pub fn parts(&self) -> usize {
        self.parts_and_holes().0
    }

    /// The least vertex of the second ring, if there is one, and whether it bounds a part, not a hole.
    pub fn second_ring(&self) -> Option<(Vertex, bool)> {
        let mut starts = Vec::new();
        self.for_each_ring(|ring| starts.push(ring[0]));
        starts.get(1).map(|&id| (self.vertex(id), self.corners[id].convex))
    }

    fn parts_and_holes(&self) -> (usize, usize) {
        // The walls west of a sweep form paths. Each end of one knows the other end.
        let mut other_end = self.across.to_vec();
        let (mut parts, mut rings) = (0, 0);
        for low in self.ids().step_by(2) {
            let high = VertexId::new(low.index() + 1);
            let (one, other) = (other_end[low], other_end[high]);
            (other_end[one], other_end[other]) = (other, one);
            // The wall that closes a ring is its easternmost, so a part lies west of it.
            rings += usize::from(one == high);
            parts += usize::from((one == high) & !self.corners[low].east);
        }
        (parts, rings - parts)
    }

    fn cells(&self) -> Option<u128> {
        if self.axes.scale != 1 {
            return None;
        }
        // The signed height of wall on each line, so that only one product a line needs big integers.
        let mut heights = vec![0_i128; self.axes.xs.len()];
        for low in (0..self.corners.len()).step_by(2) {
            let [bottom, top] = [low, low + 1].map(|end| self.position(VertexId::new(end))[1]);
            let corner = self.corners[low];
            heights[corner.x as usize] += if corner.east { bottom - top } else { top - bottom };
        }
        let areas = self.axes.xs.iter().zip(heights).map(|(&x, height)| BigInt::from(x) * height);
        areas.sum::<BigInt>().to_u128()
    }
}
