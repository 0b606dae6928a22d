//! What the verifier asks of a model. Everything else in it is the same for all models.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use crate::base::{Dispersion, Number, Result, Threshold, VertexId};
use crate::gallery::{Boundary, Model, Point, Rectangle, Vertex};

/// Where lengths are rounded, one part in this many is allowed for that.
pub(super) const PRECISION: u64 = 100_000_000_000_000;

/// A gallery, with the sight and the distances of one model. Lists of vertices are ascending.
pub(super) trait Geometry {
    const MODEL: Model;
    /// It compares exactly, and its default is zero.
    type Length: Clone + Default + Ord;

    fn gallery(&self) -> &impl Boundary;

    fn parts(&self) -> usize;

    fn vertices_at(&self, point: Point) -> Vec<VertexId>;

    /// Whether a guard at the point of `vertex` is written so that it may stand on that vertex.
    fn fits(&self, guard: Vertex, vertex: VertexId) -> bool;

    /// A place that none of the guards sees, if there is one.
    fn unseen(&self, guards: &[VertexId]) -> Result<Option<Rectangle>>;

    /// The vertices that see a place, of which every guard set holds one, unless it is no place.
    fn watchers(&self, place: Rectangle) -> Result<Option<Vec<VertexId>>>;

    /// As [`watchers`](Self::watchers), if also no other vertex sees a part of the place.
    fn sole_watchers(&self, place: Rectangle) -> Result<Option<Vec<VertexId>>> {
        self.watchers(place)
    }

    /// The least distance between two of the guards, and those two, if any share a part.
    fn closest_pair(&self, guards: &[VertexId]) -> Result<Option<(Self::Length, [VertexId; 2])>>;

    /// Vertices are close at a distance that does not meet the threshold.
    fn near(&self, threshold: Threshold<Self::Length>) -> impl Near<Self::Length>;

    /// A threshold that is missed by the lengths which may be written as `most` or less.
    fn beyond(&self, most: Number) -> Threshold<Self::Length>;

    /// A length as results write it, which is never more than it is.
    fn written(&self, length: &Self::Length) -> Number;

    /// Numbers whose roots add up to the length.
    fn squares(&self, length: &Self::Length) -> Vec<BigRational>;

    /// Whether results hold lengths only up to the [`PRECISION`].
    fn rounds() -> bool {
        Self::MODEL == Model::Euclidean
    }

    /// Compares a length with what a file states, and allows for rounding.
    fn compare(length: Number, stated: Number) -> Ordering {
        let is_near = || {
            let (length, stated) = (length.to_big(), stated.to_big());
            (&length - stated).abs() * BigInt::from(PRECISION) <= length
        };
        match length.cmp(&stated) {
            order if order.is_ne() && Self::rounds() && is_near() => Ordering::Equal,
            order => order,
        }
    }

    /// The same, where either may be unbounded.
    fn compare_dispersion(dispersion: Dispersion, stated: Dispersion) -> Ordering {
        let finite = dispersion.finite().zip(stated.finite());
        finite.map_or(dispersion.cmp(&stated), |(length, stated)| Self::compare(length, stated))
    }

    fn dispersion(&self, spread: &Spread<Self::Length>) -> Dispersion {
        spread.finite().map(|length| self.written(length)).into()
    }

    /// The one vertex that is written as `listed`.
    fn find(&self, listed: Vertex) -> Option<VertexId> {
        let mut here = self.vertices_at([listed.x, listed.y]).into_iter();
        here.find(|&vertex| self.gallery().vertex(vertex) == listed)
    }
}

/// Finds what is close to one vertex after another.
pub(super) trait Near<L> {
    /// The other vertices that are close to `source`, in any order.
    fn of(&mut self, source: VertexId) -> Result<&[VertexId]>;

    /// The distance from the last source, if the vertex is close to it.
    fn distance_to(&self, vertex: VertexId) -> Option<L>;
}

/// A dispersion before it is rounded.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Spread<L> {
    Finite(L),
    Unbounded,
}

impl<L> Spread<L> {
    pub fn finite(&self) -> Option<&L> {
        match self {
            Self::Finite(length) => Some(length),
            Self::Unbounded => None,
        }
    }
}
