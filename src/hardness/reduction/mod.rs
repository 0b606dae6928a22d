//! Compiles Planar Monotone 3SAT into polyominoes.
//!
//! A formula is satisfiable exactly if the dispersion of its polyomino reaches the distance of the
//! [`Variant`]. By default the optimum is then 5, and otherwise 4.
//!
//! ```
//! use dispersive_agp::Options;
//! use dispersive_agp::reduction::{Formula, Reduction};
//!
//! let formula: Formula = "p cnf 2 2\n1 2 0\n-1 0".parse()?;
//! let reduction = Reduction::new(&formula)?;
//! assert!(reduction.gallery().info().thin);
//! assert_eq!(reduction.solve(&Options::new())?.assignment, Some(vec![false, true]));
//! # Ok::<(), dispersive_agp::Error>(())
//! ```

mod dimacs;
mod formula;
mod grid;
mod layout;
mod nesting;
mod order;
mod shape;
mod simple;
mod tiles;
mod variant;

use std::io::Write;

use serde::Serialize;

pub use formula::Formula;
pub use simple::{SiteCase, SiteLemma};
pub use variant::Variant;

use crate::{Dispersion, Error, Figure, Gallery, Options, Solution, Vertex, decide, solve};
use grid::{Grid, Kind};
use layout::Block;
use nesting::Nesting;
use order::Order;
use shape::Shape;

/// The polyomino of a formula: connected and without pinches.
#[derive(Clone, Debug)]
pub struct Reduction {
    formula: Formula,
    variant: Variant,
    order: Order,
    shape: Shape,
    gallery: Gallery,
}

/// What solving a polyomino says about its formula.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// The solution of the polyomino.
    #[serde(flatten)]
    pub solution: Solution,
    /// The formula is satisfiable exactly if the dispersion reaches this.
    pub distance: i64,
    /// `None` if the run ended before it knew.
    pub satisfiable: Option<bool>,
    /// The values of the variables 1, 2, ..., read from the guards. They satisfy the formula.
    pub assignment: Option<Vec<bool>>,
}

impl Reduction {
    /// Lays out `formula` with its variables in the order 1, 2, ... from left to right.
    ///
    /// # Errors
    /// If a clause mixes signs or has over three different literals, or two clauses cross.
    pub fn new(formula: &Formula) -> Result<Self, Error> {
        Self::with_variant(formula, Variant::default(), None)
    }

    /// Lays out `formula` with its variables in `order` from left to right.
    ///
    /// # Errors
    /// Unless `order` lists each variable once, and as for [`new`](Self::new).
    pub fn with_order(formula: &Formula, order: &[usize]) -> Result<Self, Error> {
        Self::with_variant(formula, Variant::default(), Some(order))
    }

    /// Builds that `variant`, with the variables in `order`, or else in the order 1, 2, ...
    ///
    /// # Errors
    /// As for [`with_order`](Self::with_order).
    pub fn with_variant(
        formula: &Formula,
        variant: Variant,
        order: Option<&[usize]>,
    ) -> Result<Self, Error> {
        let rising = Vec::from_iter(1..=formula.variables());
        let order = Order::new(order.unwrap_or(&rising), formula.variables())?;
        let grid = Grid::new(&Nesting::new(formula, &order)?);
        let shape = variant.build(&grid)?;
        let gallery = Gallery::from_rings(shape.rings())?;
        Ok(Self { formula: formula.clone(), variant, order, shape, gallery })
    }

    /// The formula is satisfiable exactly if the dispersion of the polyomino reaches this.
    pub fn distance(&self) -> i64 {
        self.variant.distance()
    }

    /// The polyomino, in the coordinates of its picture.
    pub fn gallery(&self) -> &Gallery {
        &self.gallery
    }

    /// Writes the polyomino as a picture, row by row.
    ///
    /// # Errors
    /// If it would have over 1,000,000,000 squares, before anything is written, or `out` fails.
    pub fn write_picture(&self, out: impl Write) -> Result<(), Error> {
        shape::write_picture(&self.shape, &self.gallery, out)
    }

    /// The polyomino with its gadgets coloured by kind, which what guards see would hide.
    pub fn figure(&self) -> Figure<'_> {
        let mut figure = Figure::new(&self.gallery).sight(false);
        let blocks = self.shape.blocks();
        for (kind, name) in Kind::NAMED {
            let blocks = blocks.iter().filter(|block| block.kind == kind);
            let corners = Vec::from_iter(blocks.map(Block::corners));
            if !corners.is_empty() {
                figure = figure.shade(name, corners);
            }
        }
        figure
    }

    /// Solves the polyomino, and reads an assignment from guards that reach the distance.
    /// For [`Variant::Simple`] it only [decides](decide) that distance, as does `solve_fixed`.
    ///
    /// # Errors
    /// As for [`solve`].
    pub fn solve(&self, options: &Options) -> Result<Answer, Error> {
        let solution = self.run(options)?;
        let distance = self.distance();
        let target = Dispersion::Finite(distance.into());
        let assignment = match solution.dispersion >= Some(target) {
            true => Some(self.decode(&solution.guards)?),
            false => None,
        };
        let known = assignment.is_some() || solution.upper_bound < target;
        let satisfiable = known.then_some(assignment.is_some());
        Ok(Answer { solution, distance, satisfiable, assignment })
    }

    /// Solves the polyomino with the guards of each variable set as `assignment` says. It then
    /// reaches the distance exactly if the assignment satisfies the formula.
    ///
    /// # Errors
    /// Unless there is one value for each variable, and as for [`solve`].
    pub fn solve_fixed(&self, assignment: &[bool], options: &Options) -> Result<Solution, Error> {
        self.formula.check_length(assignment)?;
        let guards = (1..).zip(assignment).flat_map(|(name, &value)| self.guards(name, value));
        self.run(&options.clone().require(guards))
    }

    /// Only tiles pin the optimum to one of two values; elsewhere it would be work for nothing.
    fn run(&self, options: &Options) -> Result<Solution, Error> {
        match self.shape {
            Shape::Tiled(_) => solve(&self.gallery, options),
            Shape::Band(_) => decide(&self.gallery, self.distance(), options),
        }
    }

    fn guards(&self, variable: usize, value: bool) -> impl Iterator<Item = Vertex> {
        self.shape
            .guards(self.order.position(variable), value)
            .into_iter()
            .map(|[x, y]| Vertex::new(x, y))
    }

    /// The `guards` are sorted, and reach the target.
    fn decode(&self, guards: &[Vertex]) -> Result<Vec<bool>, Error> {
        let is_guard = |[x, y]: [i64; 2]| guards.binary_search(&Vertex::new(x, y)).is_ok();
        let is_true = |variable| self.shape.is_true(self.order.position(variable), is_guard);
        let assignment: Vec<bool> = (1..=self.formula.variables()).map(is_true).collect();
        match self.formula.violated(&assignment)?.first() {
            None => Ok(assignment),
            Some(&clause) => Err(Error::solver(format_args!(
                "the guards reach {}, but their assignment violates {}",
                self.distance(),
                self.formula.name(clause)
            ))),
        }
    }
}
