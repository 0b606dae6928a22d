//! A polygon of the oracle as the library gets it, and the checks of what comes back.

use std::fmt;

use dispersive_agp::{
    Claim, Dispersion, Error, Gallery, Model, Number, Options, Solution, Status, Vertex, decide,
    solve, verify,
};
use num_bigint::BigInt;
use num_rational::BigRational;

use super::placement::number;
use super::plane::Point;
use super::{Guards, Length, Placement, Truth, members, ratio};

/// It prints as WKT, with fractions where a coordinate is no finite decimal.
pub struct Placed<'a> {
    pub truth: &'a Truth,
    pub gallery: Gallery,
    /// The library's name for each of the oracle's vertices.
    pub names: Vec<Vertex>,
    scale: BigRational,
    text: String,
}

impl<'a> Placed<'a> {
    pub fn new(truth: &'a Truth, placement: &Placement) -> Self {
        let place = |ring: &Vec<Point>| Vec::from_iter(ring.iter().map(|&it| placement.point(it)));
        let rings = Vec::from_iter(truth.polygon.rings.iter().map(place));
        let write = |ring: &Vec<[Number; 2]>| {
            let points = ring.iter().chain(&ring[..1]).map(|[x, y]| format!("{x} {y}"));
            format!("({})", Vec::from_iter(points).join(", "))
        };
        let text = format!("POLYGON ({})", Vec::from_iter(rings.iter().map(write)).join(", "));
        let gallery = Gallery::from_rings_in(Model::Euclidean, rings)
            .unwrap_or_else(|error| panic!("{error}\n{text}"));
        let corners = truth.polygon.corners();
        let names = Vec::from_iter(corners.iter().map(|wedge| placement.name(wedge, corners)));
        let mut both = [Vec::from_iter(gallery.vertices()), names.clone()];
        both.iter_mut().for_each(|vertices| vertices.sort());
        assert_eq!(both[0], both[1], "{text}");
        Self { truth, gallery, names, scale: placement.scale.clone(), text }
    }

    #[track_caller]
    pub fn ok<T>(&self, result: Result<T, Error>) -> T {
        result.unwrap_or_else(|error| panic!("{error}\n{self}"))
    }

    /// Asserts that `guards` see everything, and that none can be spared.
    pub fn cover(&self, guards: &[Vertex]) -> Guards {
        let bit = |guard| match self.names.iter().position(|name| name == guard) {
            Some(index) => 1 << index,
            None => panic!("{guard} is no vertex\n{self}"),
        };
        let set: Guards = guards.iter().map(bit).fold(0, |set, bit: Guards| set | bit);
        assert_eq!(set.count_ones() as usize, guards.len(), "{guards:?} repeat\n{self}");
        assert!(self.truth.covers(set), "{guards:?} miss something\n{self}");
        let spare = members(set).find(|guard| self.truth.covers(set ^ 1 << guard));
        assert_eq!(spare.map(|it| self.names[it]), None, "redundant in {guards:?}\n{self}");
        set
    }

    /// Asserts that `found` is `length` rounded down, to 15 digits or more.
    pub fn assert_rounded(&self, found: Dispersion, length: Option<&Length>) {
        let agrees = match (found.finite(), length) {
            (Some(found), Some(length)) => {
                let (found, [low, high]) = (ratio(found) / &self.scale, length.bounds());
                low * ratio("0.99999999999999") <= found && found <= high
            }
            (found, length) => found.is_none() && length.is_none(),
        };
        assert!(agrees, "{found} is not {length:?} times {}\n{self}", self.scale);
    }

    /// Checks all that `solution` says about its guards, and returns their dispersion.
    pub fn measured(&self, solution: &Solution) -> Option<&'a Length> {
        assert_eq!((solution.model, solution.vertices), (Model::Euclidean, self.names.len()));
        let dispersion = self.truth.dispersion(self.cover(&solution.guards));
        self.assert_rounded(solution.dispersion.expect("there are guards"), dispersion);
        let root = |&square: &Number| {
            let square = ratio(square) / (&self.scale * &self.scale);
            assert!(square.is_integer(), "{:?} has a false segment\n{self}", solution.exact);
            Length::root(square.to_integer())
        };
        let exact = solution.exact.iter().flatten().map(root).reduce(|sum, it| sum.plus(&it));
        assert_eq!(exact.as_ref(), dispersion, "`exact` of {:?}\n{self}", solution.guards);
        assert!(solution.exact.iter().flatten().is_sorted(), "{:?}\n{self}", solution.exact);
        assert_eq!(self.ok(verify(&self.gallery, &Claim::from(solution))).fault, None, "{self}");
        dispersion
    }

    pub fn assert_solved(&self, options: &Options) -> Solution {
        let solution = self.ok(solve(&self.gallery, options));
        assert_eq!(solution.status, Status::Optimal, "{options:?}\n{self}");
        assert_eq!(self.measured(&solution), self.truth.optimum(), "{options:?}\n{self}");
        assert_eq!(Some(solution.upper_bound), solution.dispersion, "{options:?}\n{self}");
        solution
    }

    /// A distance that `length` reaches, which is itself if rational, and one that it misses. They
    /// are 10⁻³⁰ of the oracle's unit apart.
    pub fn around(&self, length: &Length) -> [Number; 2] {
        let (parts, [low, high]) = (BigInt::from(10).pow(30), length.bounds());
        let reached = length.whole().map_or((low * &parts).floor() / &parts, BigRational::from);
        let missed = &reached + BigRational::new(1.into(), parts);
        assert!(missed > high);
        [reached, missed].map(|distance| number(&(distance * &self.scale)))
    }

    pub fn assert_decided(&self, options: &Options) {
        let answer = |distance: Number| self.ok(decide(&self.gallery, distance, options));
        let optimum = self.truth.optimum();
        let reached = match optimum.map(|length| self.around(length)) {
            Some([reached, missed]) => {
                assert_eq!(answer(missed).status, Status::Infeasible, "at {missed}\n{self}");
                reached
            }
            None => number(&(&self.scale * BigInt::from(10).pow(30))),
        };
        let solution = answer(reached);
        let is_met = matches!(solution.status, Status::Feasible | Status::Optimal);
        assert!(is_met, "{} at {reached}\n{self}", solution.status);
        let found = self.measured(&solution);
        let is_enough =
            |length: &Length| length.bounds()[1].clone() * &self.scale >= ratio(reached);
        assert!(found.is_none_or(is_enough), "{found:?} at {reached}\n{self}");
    }
}

impl fmt::Display for Placed<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}
