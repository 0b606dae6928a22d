//! Whether a vertex is far enough from all guards, without listing close pairs.
//!
//! A guard's *half-ball* is the vertices less than half the target away. Two vertices are too close
//! exactly when their half-balls meet or a short enough step joins them. So the half-balls of a
//! valid set are disjoint, and marking them all takes linear time however large the target is.

use super::{Dijkstra, Flow, Orthogonal, Paths};
use crate::base::{Threshold, VertexId};
use crate::engine::Spacing;
use crate::gallery::Length;

pub(crate) struct HalfBalls {
    threshold: Threshold<Length>,
    /// For a vertex in a half-ball, its distance to the guard. Half the target or more means none,
    /// so the marks stay right when the target falls.
    depths: Depths,
    dijkstra: Dijkstra,
}

impl HalfBalls {
    pub fn new(paths: &Paths) -> Self {
        let depths = Depths { narrow: vec![0; paths.vertex_count()], wide: Vec::new() };
        Self {
            threshold: Threshold::at_least(Length::ZERO),
            depths,
            dijkstra: Dijkstra::new(paths),
        }
    }
}

/// A length for each vertex, at first infinite, in 32 bits where it fits.
struct Depths {
    /// One more than the length. Zero is infinite, and `u32::MAX` says to look in `wide`.
    narrow: Vec<u32>,
    wide: Vec<Length>,
}

impl Depths {
    #[inline(always)]
    fn get(&self, vertex: VertexId) -> Length {
        let narrow = self.narrow[vertex];
        if narrow == u32::MAX {
            return self.wide[vertex];
        }
        let depth = Length(narrow.wrapping_sub(1).into());
        std::hint::select_unpredictable(narrow == 0, Length::INFINITE, depth)
    }

    fn set(&mut self, vertex: VertexId, depth: Length) {
        self.narrow[vertex] = u32::try_from(depth.0 + 1).unwrap_or(u32::MAX);
        if self.narrow[vertex] == u32::MAX {
            self.wide.resize(self.narrow.len(), Length::ZERO);
            self.wide[vertex] = depth;
        }
    }
}

impl<'a> Spacing<Orthogonal<'a>> for HalfBalls {
    fn set_threshold(&mut self, threshold: Threshold<Length>) {
        let before = std::mem::replace(&mut self.threshold, threshold);
        if threshold > before && before.least() > Length::ZERO {
            self.depths.narrow.fill(0);
        }
    }

    /// The room is the size of the half-ball.
    fn room_at(&mut self, instance: &Orthogonal, vertex: VertexId, most: usize) -> Option<usize> {
        let (target, half) = (self.threshold.least(), self.threshold.least().half_rounded_up());
        let judge = |to, length, size| {
            let depth = self.depths.get(to);
            if (size > most) | ((depth < half) & (length + depth < target)) {
                Flow::Stop
            } else if length < half {
                Flow::Follow
            } else {
                Flow::Ignore
            }
        };
        let free =
            self.depths.get(vertex) >= half && self.dijkstra.run(&instance.paths, vertex, judge);
        free.then(|| self.dijkstra.reached().len())
    }

    fn try_add(&mut self, instance: &Orthogonal, guard: VertexId) -> bool {
        let free = self.room_at(instance, guard, usize::MAX).is_some();
        if free {
            self.dijkstra
                .reached()
                .iter()
                .for_each(|&(vertex, depth)| self.depths.set(vertex, depth));
        }
        free
    }

    fn remove(&mut self, instance: &Orthogonal, guard: VertexId) {
        for &(vertex, _) in
            self.dijkstra.ball(&instance.paths, guard, self.threshold.least().half_rounded_up())
        {
            self.depths.narrow[vertex] = 0;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Control;
    use crate::engine::Instance;
    use crate::gallery::Gallery;
    use crate::geometry::Delivery;

    #[test]
    fn a_greater_threshold_forgets_the_guards_even_if_it_allows_the_same_lengths() {
        let gallery = Gallery::from_cells([[0, 0], [1, 0], [2, 0]]).unwrap().into_rectilinear();
        let mut instance = Orthogonal::new(&gallery, Delivery::AtOnce, Control::default()).unwrap();
        let (mut spacing, guard) = (instance.spacing(), VertexId::new(0));
        for threshold in [Threshold::more_than(Length(2)), Threshold::at_least(Length(3))] {
            instance.prepare(threshold).unwrap();
            spacing.set_threshold(threshold);
            assert!(spacing.try_add(&instance, guard) && !spacing.try_add(&instance, guard));
        }
    }
}
