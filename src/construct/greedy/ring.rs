//! The boundary as one line, on which a pocket and a seen piece of wall are both intervals.

use super::Point;
use crate::base::VertexId;
use crate::gallery::{Boundary, Rectilinear};

/// A closed interval of the boundary, in steps anticlockwise from the start vertex.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Stretch {
    pub from: u64,
    pub to: u64,
}

impl Stretch {
    /// The gaps that `covered` leaves in this stretch, in order. A single point parts two gaps.
    pub fn without(self, covered: &mut Vec<Stretch>) -> impl Iterator<Item = Stretch> {
        covered.retain(|other| self.from <= other.to && other.from <= self.to);
        covered.push(Self { from: self.to, to: self.to });
        covered.sort_unstable();
        let mut reached = self.from;
        covered.iter().filter_map(move |next| {
            let gap = Self { from: reached, to: next.from };
            reached = reached.max(next.to);
            (gap.from < gap.to).then_some(gap)
        })
    }
}

/// The start vertex is seen at once, so no pocket wraps round the ends of the line.
pub(super) struct Ring<'a> {
    pub gallery: &'a Rectilinear,
    /// The vertices anticlockwise, with the start at both ends. Their points are copied, because
    /// neighbours on the ring lie far apart in the gallery's order.
    order: Vec<(VertexId, Point)>,
    /// For each entry of `order`, its steps along the boundary from the start.
    offsets: Vec<u64>,
    /// The offset of each vertex.
    offset_of: Vec<u64>,
}

impl<'a> Ring<'a> {
    /// `None` if the gallery has another ring.
    pub fn new(gallery: &'a Rectilinear, start: VertexId) -> Option<Self> {
        let count = gallery.corners().len();
        let mut ring = Self {
            gallery,
            order: Vec::with_capacity(count + 1),
            offsets: Vec::with_capacity(count + 1),
            offset_of: vec![0; count],
        };
        // The walk waits for memory at each step, so it reads this one small list.
        let nexts: Vec<VertexId> = gallery.ids().map(|vertex| gallery.next(vertex)).collect();
        let walk = std::iter::successors(Some(start), |&vertex| Some(nexts[vertex]));
        let walk: Vec<VertexId> = walk.take(count + 1).collect();
        if walk[1..count].contains(&start) {
            return None;
        }
        let (mut last, mut offset) = (ring.point(start), 0);
        for vertex in walk {
            let point = ring.point(vertex);
            offset += distance(std::mem::replace(&mut last, point), point);
            ring.order.push((vertex, point));
            ring.offsets.push(offset);
            ring.offset_of[vertex] = offset;
        }
        ring.offset_of[start] = 0;
        Some(ring)
    }

    pub fn whole(&self) -> Stretch {
        Stretch { from: 0, to: self.offsets[self.offsets.len() - 1] }
    }

    pub fn point(&self, vertex: VertexId) -> Point {
        let corner = self.gallery.corners()[vertex];
        [corner.x, corner.y]
    }

    pub fn offset(&self, vertex: VertexId) -> u64 {
        self.offset_of[vertex]
    }

    /// The first place in `order`, and the one past the last.
    pub fn places(&self) -> [u32; 2] {
        [0, self.order.len() as u32]
    }

    pub fn at(&self, place: u32) -> (VertexId, Point) {
        self.order[place as usize]
    }

    /// The places strictly within `stretch`, which are among those `around`.
    pub fn places_within(&self, stretch: Stretch, [first, end]: [u32; 2]) -> [u32; 2] {
        let offsets = &self.offsets[first as usize..end as usize];
        let before = |limit| first + offsets.partition_point(|&offset| offset < limit) as u32;
        [before(stretch.from + 1), before(stretch.to)]
    }

    /// The point at `offset`, on the wall that ends at `place`.
    pub fn point_before(&self, place: u32, offset: u64) -> Point {
        let [from, to] = [place - 1, place].map(|end| self.at(end).1);
        let steps = (offset - self.offsets[place as usize - 1]) as i32;
        [0, 1].map(|axis| from[axis].wrapping_add_signed(to[axis].cmp(&from[axis]) as i32 * steps))
    }
}

pub(super) fn distance(one: Point, other: Point) -> u64 {
    u64::from(one[0].abs_diff(other[0]) + one[1].abs_diff(other[1]))
}
