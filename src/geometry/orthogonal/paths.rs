//! A sparse graph on the vertices that keeps their geodesic L1 distances.
//!
//! A shortest path can be pulled taut until it turns back only at vertices, so it is a chain of
//! *steps* between vertices whose rectangle lies in the gallery. A third vertex in that rectangle
//! splits the step at no cost, so only empty rectangles count.
//!
//! Two facing staircases have quadratically many steps, so only those shorter than a radius are
//! kept. A path below the radius has no longer step, and every path of the graph is a real one. So
//! distances below the radius are exact, and no other is too short.
//!
//! Nearly all of those steps leave a reflex vertex *head-on*, into the quadrant opposite its walls.
//! They are kept apart, because few shortest paths can take them: see [`Paths::onward`].

use std::sync::Arc;

use super::Dijkstra;
use super::plane::Plane;
use super::slabs::{EAST, Slab, Slabs, WEST, in_view};
use crate::base::{Control, Csr, Quota, Result, VertexId, or_past_limit};
use crate::gallery::{Boundary, Corner, Length, Rectilinear};

const MAX_STEPS: usize = 100_000_000;
/// The graph is built for this multiple of the radius that is asked, which spares the next rebuilds,
const HEADROOM: u128 = 4;
/// unless it then has more steps than this for each vertex.
const FEW_STEPS: usize = 6;
/// Following so many head-on steps is cheaper than asking whether they are needed. Tests always ask.
const FEW_HEAD_ON: usize = if cfg!(test) { 0 } else { 3 };
/// So many walls, evenly spread, give the median.
const SAMPLED_WALLS: usize = 1 << 15;

#[derive(Clone, Copy, Default)]
struct Step {
    to: VertexId,
    /// `u32::MAX` if it does not fit.
    length: u32,
}

pub(crate) struct Paths {
    pub(super) plane: Arc<Plane>,
    /// A distance on the gallery's own scale: four times the median wall.
    pub typical: Length,
    /// The head-on steps of vertex `v` are list `2 * v + 1`, and its others are the list before.
    steps: Csr<Step>,
    /// Distances below this are exact.
    radius: Length,
    /// No two vertices are closer.
    pub(super) shortest: Length,
}

impl Paths {
    /// The graph of radius zero, which has no steps.
    pub fn new(gallery: &Rectilinear) -> Self {
        let (plane, count) = (Arc::new(Plane::new(gallery)), gallery.corners().len());
        // An odd stride meets both ends of the vertical walls.
        let sample = gallery.ids().step_by((count / SAMPLED_WALLS) | 1);
        let mut walls = Vec::from_iter(sample.map(|id| plane.between(id, gallery.next(id))));
        let middle = (walls.len() - 1) / 2;
        let typical = walls.select_nth_unstable(middle).1.doubled().doubled();
        Self { plane, typical, steps: Csr::default(), radius: Length::ZERO, shortest: Length::ZERO }
    }

    /// Makes all distances below `radius` exact.
    pub fn widen(
        &mut self,
        gallery: &Rectilinear,
        slabs: &Slabs,
        radius: Length,
        control: &Control,
    ) -> Result<()> {
        if radius <= self.radius {
            return Ok(());
        }
        let few = (FEW_STEPS * self.vertex_count()).min(MAX_STEPS);
        let roomy = Length(radius.0.saturating_mul(HEADROOM)).min(Length::INFINITE);
        let built = self.build(gallery, slabs, roomy, few, control);
        or_past_limit(built, || self.build(gallery, slabs, radius, MAX_STEPS, control))
    }

    fn build(
        &mut self,
        gallery: &Rectilinear,
        slabs: &Slabs,
        radius: Length,
        most: usize,
        control: &Control,
    ) -> Result<()> {
        let quota =
            Quota::new(most, "pairs of close vertices that face each other across open space");
        let find = |steps: &mut Vec<_>, chunk: std::ops::Range<usize>| {
            steps.clear();
            let (left_out, mut paid) = (Length::INFINITE, 0);
            let mut finder = Finder { gallery, slabs, radius, steps, left_out };
            for slab in &slabs.slabs[chunk] {
                finder.steps_from(slab);
                // The threads share the quota, so it is paid in large amounts.
                if finder.steps.len() > paid + (1 << 12) {
                    control.check()?;
                    let before = std::mem::replace(&mut paid, finder.steps.len());
                    quota.spend(paid - before)?;
                }
            }
            quota.spend(finder.steps.len() - paid)?;
            Ok((finder.steps.clone(), finder.left_out))
        };
        let chunks = control.map_chunks(slabs.slabs.len(), Vec::new, find)?;
        let found = chunks.iter().flat_map(|(steps, _)| steps);
        let both_ways = found.clone().flat_map(|&Found { lists, length }| {
            let step = |list: u32| Step { to: VertexId::new(list as usize / 2), length };
            [(lists[0] as usize, step(lists[1])), (lists[1] as usize, step(lists[0]))]
        });
        control.check()?;
        self.steps = Csr::grouped(2 * self.vertex_count(), both_ways);
        self.radius =
            chunks.iter().map(|&(_, left_out)| left_out).fold(Length::INFINITE, Length::min);
        let shortest = found.map(|found| found.length).min().unwrap_or(0);
        self.shortest = Length(shortest.into());
        debug_assert!(self.radius >= radius.min(Length::INFINITE), "no shorter step was left out");
        Ok(())
    }

    /// The least distance between two of `vertices`, widening the graph as far as that needs.
    pub fn least_distance(
        &mut self,
        gallery: &Rectilinear,
        slabs: &Slabs,
        vertices: &[VertexId],
        control: &Control,
    ) -> Result<Length> {
        let mut dijkstra = Dijkstra::new(self);
        if self.radius == Length::ZERO {
            self.widen(gallery, slabs, self.typical, control)?;
        }
        loop {
            let (closest, _) = dijkstra.first_meeting(self, vertices, control)?;
            if closest <= self.radius {
                return Ok(closest);
            }
            self.widen(gallery, slabs, closest.min(self.radius.doubled().doubled()), control)?;
        }
    }

    pub fn radius(&self) -> Length {
        self.radius
    }

    pub fn vertex_count(&self) -> usize {
        self.plane.corners.len()
    }

    /// The vertices one step from `from`, each with the length of the step.
    #[inline(always)]
    pub fn steps(&self, from: VertexId, head_on: bool) -> impl Iterator<Item = (VertexId, Length)> {
        let first = 2 * from.index();
        self.steps.span(first..first + 1 + usize::from(head_on)).iter().map(move |step| match step
            .length
        {
            u32::MAX => (step.to, self.long_step(from, step.to)),
            length => (step.to, Length(length.into())),
        })
    }

    #[cold]
    fn long_step(&self, from: VertexId, to: VertexId) -> Length {
        self.plane.between(from, to)
    }

    #[inline(always)]
    pub fn has_few_head_on(&self, from: VertexId) -> bool {
        self.steps[2 * from.index() + 1].get(FEW_HEAD_ON).is_none()
    }

    /// The steps that may continue a shortest path from `source`, whose last step is `last` to `at`.
    ///
    /// If a head-on step goes back the way that the last one came, in x or in y, their rectangles
    /// share a short cut. So the last step runs along a wall. If it also starts at a convex vertex
    /// other than the source, the path came towards that wall only to leave it, and can pass it by.
    #[inline(always)]
    pub fn onward(
        &self,
        source: VertexId,
        [last, at]: [VertexId; 2],
    ) -> impl Iterator<Item = (VertexId, Length)> {
        let head_on = self.has_few_head_on(at) || {
            let [before, here] = [last, at].map(|vertex| &self.plane.corners[vertex]);
            open_sides(here, before) == [false; 2] && (last == source || !before.convex)
        };
        self.steps(at, head_on)
    }
}

/// For x and for y, whether `other` lies strictly on the side of `corner`'s wall that is inside.
fn open_sides(corner: &Corner, other: &Corner) -> [bool; 2] {
    let beyond = |own: u32, other: u32, upwards: bool| own != other && (other > own) == upwards;
    [beyond(corner.x, other.x, corner.east), beyond(corner.y, other.y, corner.north)]
}

/// A step, with the list that it belongs in at either end.
#[derive(Clone, Copy)]
struct Found {
    lists: [u32; 2],
    length: u32,
}

struct Finder<'a> {
    gallery: &'a Rectilinear,
    slabs: &'a Slabs,
    radius: Length,
    steps: &'a mut Vec<Found>,
    /// No step that was left out is shorter than this.
    left_out: Length,
}

impl Finder<'_> {
    /// Finds the steps along the slab's sides, and those going east from its west side.
    fn steps_from(&mut self, slab: &Slab) {
        let corners = self.gallery.corners();
        let west = slab.sides[WEST].vertices();
        for from in west.clone() {
            let y = corners[from].y;
            let mut view = [slab.low, slab.high];
            if from > west.start {
                view[0] = corners[from - 1].y + 1;
            }
            if from + 1 < west.end {
                view[1] = corners[from + 1].y - 1;
                self.add(from, from + 1);
            }
            if y < slab.high {
                self.walk_east(from, slab, y, [y, view[1]]);
            }
            if y > slab.low {
                self.walk_east(from, slab, y - 1, [view[0], y]);
            }
        }
        // Any other step along the east side is on the west side of a neighbour.
        for low in slab.sides[EAST].vertices() {
            if corners[low].wall_goes_up() && !corners[low].east {
                self.add(low, low + 1);
            }
        }
    }

    /// Walks the staircase that `from` sees along `row`, the row just above or just below it.
    fn walk_east(&mut self, from: usize, home: &Slab, row: u32, mut view: [u32; 2]) {
        let (corners, xs) = (self.gallery.corners(), &self.gallery.axes().xs);
        let start = corners[from];
        let upwards = row == start.y;
        let mut current = Some(home);
        while let Some(slab) = current {
            let side = &slab.sides[EAST];
            if !self.within_radius(Length(xs[side.x as usize].abs_diff(xs[start.x as usize]))) {
                return;
            }
            let mut seen = in_view(corners, side, view);
            if let Some(to) = if upwards { seen.next() } else { seen.next_back() } {
                let y = corners[to].y;
                // A level step belongs to the upward walk, where there is one.
                if y != start.y || upwards || start.y == home.high {
                    self.add(from, to);
                }
                if y == start.y {
                    return;
                }
                view = if upwards { [start.y, y - 1] } else { [y + 1, start.y] };
            }
            current = self.slabs.advance(slab, EAST, row, &mut view);
        }
    }

    fn add(&mut self, from: usize, to: usize) {
        let (axes, [a, b]) =
            (self.gallery.axes(), [from, to].map(|at| &self.gallery.corners()[at]));
        let length = Length::between(axes.scaled(a.x, a.y), axes.scaled(b.x, b.y));
        if self.within_radius(length) {
            let list = |vertex: usize, own: &Corner, other| {
                2 * vertex as u32 + u32::from(!own.convex && open_sides(own, other) == [true; 2])
            };
            let length = u32::try_from(length.0).unwrap_or(u32::MAX);
            self.steps.push(Found { lists: [list(from, a, b), list(to, b, a)], length });
        }
    }

    fn within_radius(&mut self, length: Length) -> bool {
        if length >= self.radius {
            self.left_out = self.left_out.min(length);
        }
        length < self.radius
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gallery::Gallery;
    use crate::gallery::Vertex;

    #[test]
    fn distances_below_the_radius_are_exact() {
        let gallery = "#.#\n#.#\n###".parse::<Gallery>().unwrap().into_rectilinear();
        let (slabs, mut paths) = (Slabs::of(&gallery), Paths::new(&gallery));
        let id = |x: i32, y: i32| gallery.find(Vertex::new(x, y)).unwrap();
        // From the inner top of the left arm, in the order of the vertices.
        let distances = [4, 1, 2, 0, 3, 5, 5, 6].map(Length);
        for radius in (1..=7).map(Length) {
            paths.widen(&gallery, &slabs, radius, &Control::default()).unwrap();
            let mut ball = Dijkstra::new(&paths).ball(&paths, id(1, 3), radius).to_vec();
            ball.sort_unstable();
            let near = gallery.ids().zip(distances).filter(|&(_, distance)| distance < radius);
            assert_eq!(ball, Vec::from_iter(near), "{radius:?}");
        }
    }
}
