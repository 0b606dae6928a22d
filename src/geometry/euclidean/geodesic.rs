//! A distance that is as quick as a float, and compares exactly.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use super::{Metric, route};
use crate::base::{Dispersion, Distance, Number, Result, RootSum, Threshold, VertexId};

#[derive(Clone, Copy)]
pub(crate) struct Geodesic<'a> {
    /// In the frame, to within the metric's slack.
    length: f64,
    source: Source,
    /// Only zero and infinity have none.
    metric: Option<&'a Metric<'a>>,
}

/// Where the exact value is to be had.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    Float,
    Between([VertexId; 2]),
    Class(u32),
}

impl<'a> Metric<'a> {
    /// The demand that guards be `distance` apart. No two are at distance 0.
    pub fn at_least(&'a self, distance: Number) -> Result<Threshold<Geodesic<'a>>> {
        let exact = distance.as_distance()?;
        let length = self.polygon.points.frame.shrunk(&exact);
        Ok(if distance == 0.into() {
            Threshold::more_than(Geodesic::ZERO)
        } else if length >= self.longest {
            Threshold::at_least(Geodesic::INFINITE)
        } else {
            let source = Source::Class(self.class_of(RootSum::of(&exact), length));
            Threshold::at_least(Geodesic { length, source, metric: Some(self) })
        })
    }

    pub fn past_every_path(&'a self) -> Geodesic<'a> {
        self.float(self.longest.next_down())
    }

    /// Exactly this length of the frame.
    pub(super) fn float(&'a self, length: f64) -> Geodesic<'a> {
        match length < self.longest {
            true => Geodesic { length, source: Source::Float, metric: Some(self) },
            false => Geodesic::INFINITE,
        }
    }

    /// The distance of two vertices, which a search in floats found to be `length`.
    #[inline]
    pub(super) fn between(&'a self, one: VertexId, other: VertexId, length: f64) -> Geodesic<'a> {
        let source = Source::Between([one.min(other), one.max(other)]);
        Geodesic { length, source, metric: Some(self) }
    }
}

impl Geodesic<'_> {
    /// In the input's units, rounded down.
    pub fn rounded(self) -> Dispersion {
        let exact = || self.metric.map_or_else(Arc::default, |it| it.value(self.class(it)));
        self.length.is_finite().then(|| exact().rounded()).into()
    }

    /// A shortest path of this length, if it was measured between two vertices.
    pub(super) fn path(self) -> Option<Vec<VertexId>> {
        let Source::Between(pair) = self.source else { return None };
        Some(self.metric?.path(pair, self.length))
    }

    /// The squared lengths of that path's segments, ascending.
    pub fn squares(self) -> Option<Vec<Number>> {
        let mut squares = route::measure(&self.metric?.polygon.points, &self.path()?).squares();
        squares.sort_unstable();
        Some(squares)
    }

    /// No search in floats finds more for a distance that is at most this one.
    pub(super) fn reach(self) -> f64 {
        self.length + self.metric.map_or(0.0, |metric| 4.0 * metric.slack(self.length))
    }

    fn class(self, metric: &Metric) -> u32 {
        match self.source {
            Source::Class(class) => class,
            Source::Between(pair) => metric.class_between(pair, self.length),
            Source::Float => {
                let exact = metric.polygon.points.frame.enlarged(self.length);
                metric.class_of(RootSum::of(&exact), self.length)
            }
        }
    }

    #[cold]
    fn compare_exactly(self, other: Self, metric: &Metric) -> Ordering {
        if self.source == other.source {
            let is_float = self.source == Source::Float;
            return if is_float { self.length.total_cmp(&other.length) } else { Ordering::Equal };
        }
        match (self.class(metric), other.class(metric)) {
            (one, other) if one == other => Ordering::Equal,
            (one, other) => metric.value(one).cmp(&metric.value(other)),
        }
    }
}

impl Distance for Geodesic<'_> {
    const ZERO: Self = Self { length: 0.0, source: Source::Float, metric: None };
    const INFINITE: Self = Self { length: f64::INFINITY, source: Source::Float, metric: None };

    fn midway(self, greater: Self) -> Self {
        let Some(metric) = self.metric.or(greater.metric) else { return self };
        let middle = metric.float(self.length.midpoint(greater.length.min(metric.longest)));
        if self.reach() < middle.length && middle.reach() < greater.length { middle } else { self }
    }

    fn doubled(self) -> Self {
        self.metric.map_or(self, |metric| metric.float(2.0 * self.reach()))
    }

    fn approximate(self) -> f64 {
        self.length
    }
}

impl Ord for Geodesic<'_> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let (gap, least) = ((self.length - other.length).abs(), self.length.min(other.length));
        match self.metric.or(other.metric) {
            Some(metric) if gap <= 3.0 * metric.slack(least) => {
                self.compare_exactly(*other, metric)
            }
            _ => self.length.total_cmp(&other.length),
        }
    }
}

impl PartialOrd for Geodesic<'_> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Geodesic<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Geodesic<'_> {}

impl fmt::Debug for Geodesic<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.length.fmt(out)
    }
}
