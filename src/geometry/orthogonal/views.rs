//! The outline of a vertex's r-visibility region: a staircase in each quadrant.

use super::slabs::{EAST, SlabId, Slabs, WEST};
use crate::base::VertexId;
use crate::gallery::Rectilinear;

pub(crate) struct Views {
    slabs: Slabs,
    /// For each vertex, the slab to its west and the one to its east.
    homes: Vec<[Option<SlabId>; 2]>,
}

impl Views {
    pub fn new(gallery: &Rectilinear) -> Self {
        let slabs = Slabs::of(gallery);
        let mut homes = vec![[None; 2]; gallery.corners().len()];
        for (index, slab) in slabs.slabs.iter().enumerate() {
            for (side, inwards) in [(WEST, EAST), (EAST, WEST)] {
                for vertex in slab.sides[side].vertices() {
                    homes[vertex][inwards] = Some(SlabId::new(index));
                }
            }
        }
        Self { slabs, homes }
    }

    pub fn slabs(&self) -> &Slabs {
        &self.slabs
    }

    /// A ring in ranks round the area that `vertex` sees. Points may repeat or lie in a line.
    pub fn outline(&self, gallery: &Rectilinear, vertex: VertexId) -> Vec<[u32; 2]> {
        let mut ring = Vec::new();
        for (side, upwards) in [(EAST, true), (WEST, true), (WEST, false), (EAST, false)] {
            let mut stairs = self.staircase(gallery, vertex, side, upwards);
            if (side == EAST) == upwards {
                stairs.reverse();
            }
            ring.append(&mut stairs);
        }
        ring
    }

    /// Runs from the vertex's vertical line to its horizontal one.
    fn staircase(
        &self,
        gallery: &Rectilinear,
        vertex: VertexId,
        side: usize,
        upwards: bool,
    ) -> Vec<[u32; 2]> {
        let corner = gallery.corners()[vertex];
        let (mut x, y) = (corner.x, corner.y);
        let home = self.homes[vertex][side].map(|id| &self.slabs.slabs[id]);
        let Some(home) = home.filter(|home| if upwards { y < home.high } else { home.low < y })
        else {
            return vec![[x, y]];
        };
        let (row, mut view) = if upwards { (y, [y, home.high]) } else { (y - 1, [home.low, y]) };
        let (mut stairs, mut current) = (Vec::<[u32; 2]>::new(), Some(home));
        while let Some(slab) = current {
            let (far, height) = (slab.sides[side].x, view[usize::from(upwards)]);
            match stairs.last_mut() {
                Some([end, level]) if *level == height => *end = far,
                _ => stairs.extend([[x, height], [far, height]]),
            }
            x = far;
            current = self.slabs.advance(slab, side, row, &mut view);
        }
        stairs.push([x, y]);
        stairs
    }
}
