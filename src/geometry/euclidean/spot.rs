//! Points inside the gallery that serve as witnesses.
//!
//! A spot lies on no line of sight that grazes a vertex. So open beams find all who see it, and the
//! same vertices see the points around it.

use std::cell::Cell;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::expansion::{Beam, Line};
use super::mesh::Mesh;
use super::piece::{Piece, coefficients};
use crate::base::{Number, VertexId};
use crate::gallery::Point;
use crate::gallery::polygon::points::{Points, clear_side, homogeneous, side_of};

#[derive(Clone)]
pub(super) struct Spot {
    triangle: u32,
    /// In the frame.
    at: [f64; 2],
    /// In the input's units, unless `at` is exact.
    exact: Option<Box<[BigRational; 2]>>,
}

/// What one thread needs to find watchers.
#[derive(Default)]
pub(super) struct Lookout {
    beams: Vec<Beam>,
    /// Those of the last spot, ascending.
    pub watchers: Vec<VertexId>,
}

impl Spot {
    /// The mean of the piece's corners under `weight`, if rounding leaves that inside.
    pub fn amid(points: &Points, piece: &Piece, weight: impl Fn(usize) -> f64) -> Option<Self> {
        let (mut sum, mut total) = ([0.0; 2], 0.0);
        for (index, corner) in piece.corners.iter().enumerate() {
            // Roots keep the spot off the lines of a grid.
            let weight = weight(index) * (index as f64 + std::f64::consts::PI).sqrt();
            (sum, total) =
                ([0, 1].map(|axis| sum[axis] + weight * corner.at[axis]), total + weight);
        }
        let spot = Self { triangle: piece.triangle, at: sum.map(|sum| sum / total), exact: None };
        (spot.at.iter().all(|value| value.abs() <= 1.0) && spot.is_in(points, piece))
            .then_some(spot)
    }

    /// Some spot in the piece, however thin. Its watchers are left in `lookout`.
    pub fn within(mesh: &Mesh, piece: &Piece, lookout: &mut Lookout) -> Self {
        let rounded = Self::amid(mesh.points, piece, |_| 1.0);
        // These lie on a curve that meets each line only a few times.
        let exact = (2_u32..).map(|base| {
            let (mut sum, mut total) = (<[BigRational; 2]>::default(), BigInt::ZERO);
            for (power, corner) in (0..).zip(&piece.corners) {
                let (weight, [x, y]) = (BigInt::from(base).pow(power), corner.exact(mesh.points));
                sum = [&sum[0] + x * &weight, &sum[1] + y * &weight];
                total += weight;
            }
            Self::at(mesh.points, piece.triangle, sum.map(|sum| sum / &total))
        });
        let mut spots = rounded.into_iter().chain(exact);
        spots.find(|spot| spot.look(mesh, lookout, usize::MAX)).expect("the range has no end")
    }

    fn at(points: &Points, triangle: u32, exact: [BigRational; 2]) -> Self {
        Self { triangle, at: points.frame.approximate(&exact), exact: Some(Box::new(exact)) }
    }

    fn exact(&self, points: &Points) -> [BigRational; 2] {
        self.exact.as_deref().cloned().unwrap_or_else(|| points.frame.exact(self.at))
    }

    fn is_in(&self, points: &Points, piece: &Piece) -> bool {
        piece.corners.iter().all(|corner| self.side_of(points, corner.side).is_gt())
    }

    #[inline]
    fn side_of(&self, points: &Points, line: Line) -> Ordering {
        clear_side(self.at, points.approximate(line[0]), points.approximate(line[1]))
            .unwrap_or_else(|| self.exact_side_of(points, line))
    }

    #[cold]
    fn exact_side_of(&self, points: &Points, line: Line) -> Ordering {
        side_of(&coefficients(points, line), &homogeneous(&self.exact(points)))
    }

    /// Finds the watchers. It fails if a line of sight grazes, or after `effort` triangles.
    pub fn look(&self, mesh: &Mesh, lookout: &mut Lookout, mut effort: usize) -> bool {
        let (Lookout { beams, watchers }, failed) = (lookout, Cell::new(false));
        watchers.clear();
        watchers.extend(mesh.corners(self.triangle));
        beams.extend([0, 1, 2].map(|edge| mesh.beam(3 * self.triangle + edge)));
        mesh.expand(
            beams,
            |a, b| self.side_of(mesh.points, [a, b]),
            |_, entry| {
                let Some(entry) = entry else { return true };
                watchers.extend(entry.sees_apex().then_some(entry.apex));
                effort = effort.saturating_sub(1);
                failed.set(failed.get() || effort == 0 || entry.inside.contains(&Ordering::Equal));
                !failed.get()
            },
        );
        watchers.sort_unstable();
        !failed.get()
    }

    /// A point with the same watchers and few digits, for people to read.
    pub fn plain(&self, mesh: &Mesh) -> Point {
        let (points, [mut own, mut other]) = (mesh.points, <[Lookout; 2]>::default());
        self.look(mesh, &mut own, usize::MAX);
        let (exact, triangle) = (self.exact(points), Piece::whole(mesh, self.triangle));
        let extent = points.frame.enlarged(1.0);
        let digits = (extent.numer().bits() as f64 - extent.denom().bits() as f64) * 2_f64.log10();
        let rounded = (i32::MIN..=digits as i32).rev().map(|power| {
            let unit = BigRational::from(BigInt::from(10)).pow(power);
            Self::at(points, self.triangle, exact.each_ref().map(|it| (it / &unit).round() * &unit))
        });
        let mut inside = rounded.filter(|spot| {
            spot.at.iter().all(|value| value.abs() <= 1.0) && spot.is_in(points, &triangle)
        });
        let same = inside
            .find(|spot| spot.look(mesh, &mut other, usize::MAX) && other.watchers == own.watchers);
        same.expect("points near a spot have its watchers").exact(points).map(Number::from_big)
    }
}
