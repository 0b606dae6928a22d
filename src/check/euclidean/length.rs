//! Lengths that compare in floats where that is clear, and exactly otherwise.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::rough::Rough;
use crate::base::VertexId;
use crate::check::sums;
use crate::gallery::polygon::Points;

/// In the frame, no path comes near this, and no sum with it overflows.
const LONGEST: f64 = 1e100;

#[derive(Clone, Default)]
pub(in crate::check) struct Length<'a> {
    /// In the frame.
    pub(super) rough: Rough,
    exact: Exact<'a>,
}

#[derive(Clone, Default)]
enum Exact<'a> {
    #[default]
    Zero,
    Rational(Box<BigRational>),
    Path(&'a Points, Vec<VertexId>),
}

impl<'a> Length<'a> {
    /// `value` is in the input's units, and not negative.
    pub(super) fn rational(points: &Points, value: BigRational) -> Self {
        let rough = Rough::rounded(points.frame.shrunk(&value).min(LONGEST), 0.0);
        Self { rough, exact: Exact::Rational(value.into()) }
    }

    pub(super) fn of_path(points: &'a Points, path: Vec<VertexId>, rough: Rough) -> Self {
        Self { rough, exact: Exact::Path(points, path) }
    }

    pub(super) fn squares(&self) -> Vec<BigRational> {
        match &self.exact {
            Exact::Zero => Vec::new(),
            Exact::Rational(value) => vec![value.pow(2)],
            Exact::Path(points, path) => {
                path.windows(2).map(|step| points.squared_distance(step[0], step[1])).collect()
            }
        }
    }
}

impl Ord for Length<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        let exactly = || sums::compare(self.squares(), other.squares());
        (self.rough - other.rough).sign().unwrap_or_else(exactly)
    }
}

impl PartialOrd for Length<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Length<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Length<'_> {}
