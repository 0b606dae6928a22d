//! Simulated annealing on the free cells, and the shrinking of a shape that works.
//!
//! A case that must have no guard set costs the logarithm of how many it has, which falls smoothly as
//! the shape gets tighter. The cost that a move may reach is drawn first, so counting can stop there.

use rand_pcg::Pcg64;
use rand_pcg::rand_core::Rng;

use super::board::{Board, Shape};
use super::brief::Brief;
use super::demand::{Demand, Wanted};
use super::masks::{Lattice, Masks};

/// The cost of a case that lacks its guard set, of a pinch, and of a missing hole.
const FLAW: f64 = 3.0;
/// Counting stops here, so that no cost exceeds about 10 for a case.
const MOST_LEAVES: f64 = 20_000.0;
const TEMPERATURES: [f64; 2] = [0.6, 0.1];
/// The moves that shrinking tries for each free cell, and the temperatures, in cells.
const SHRINKING_MOVES: usize = 200;
const SHRINKING_TEMPERATURES: [f64; 2] = [0.6, 0.2];
/// It asks whether to go on after so many moves.
pub(super) const MOVES_A_CHECK: usize = 128;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Rules {
    pub pinches: bool,
    pub least_holes: usize,
}

pub(super) struct Annealer<'a> {
    brief: &'a Brief,
    rules: Rules,
    random: Pcg64,
    lattice: Lattice,
    reached: Vec<bool>,
}

impl<'a> Annealer<'a> {
    pub fn new(brief: &'a Brief, rules: Rules, seed: u64, run: usize) -> Self {
        let random = Pcg64::new(seed.into(), run as u128);
        Self { brief, rules, random, lattice: Lattice::default(), reached: Vec::new() }
    }

    /// The cheapest shape of one run from the full box. It works if its cost is 0.
    pub fn run(&mut self, moves: usize, go_on: impl Fn() -> bool) -> (f64, Shape) {
        let mut shape = self.brief.board.full.clone();
        let mut cost = self.cost(&shape, f64::INFINITY, usize::MAX).unwrap_or(f64::MAX);
        let (mut best, mut next) = ((cost, shape.clone()), shape.clone());
        for index in 0..moves {
            if best.0 == 0.0 || index % MOVES_A_CHECK == 0 && !go_on() {
                break;
            }
            let most = cost + self.leeway(TEMPERATURES, index, moves);
            self.flip(&shape, &mut next);
            if let Some(new) = self.cost(&next, most, usize::MAX) {
                std::mem::swap(&mut shape, &mut next);
                cost = new;
                if cost < best.0 {
                    best = (cost, shape.clone());
                }
            }
        }
        best
    }

    /// Walks among the shapes that work, towards fewer cells. Unless it is stopped, no single free
    /// cell of the result can go.
    pub fn shrink(&mut self, mut shape: Shape, go_on: impl Fn() -> bool) -> Shape {
        let size = |shape: &Shape| shape.iter().filter(|&&is_cell| is_cell).count();
        let (mut best, mut next) = (shape.clone(), shape.clone());
        let moves = SHRINKING_MOVES * self.brief.board.free.len();
        for index in (0..moves).take_while(|index| index % MOVES_A_CHECK != 0 || go_on()) {
            let most = size(&shape) + self.leeway(SHRINKING_TEMPERATURES, index, moves) as usize;
            self.flip(&shape, &mut next);
            if self.cost(&next, 0.0, most).is_some() {
                std::mem::swap(&mut shape, &mut next);
                if size(&shape) < size(&best) {
                    best.clone_from(&shape);
                }
            }
        }
        let mut before = usize::MAX;
        while size(&best) < std::mem::replace(&mut before, size(&best)) && go_on() {
            for &square in &self.brief.board.free {
                if std::mem::take(&mut best[square]) {
                    best[square] = self.cost(&best, 0.0, usize::MAX).is_none();
                }
            }
        }
        best
    }

    /// How much worse the next move may be.
    fn leeway(&mut self, [hot, cold]: [f64; 2], index: usize, moves: usize) -> f64 {
        let temperature = hot * (cold / hot).powf(index as f64 / moves as f64);
        -temperature * ((f64::from(self.random.next_u32()) + 1.0) / 2_f64.powi(32)).ln()
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.next_u32() as usize % bound
    }

    /// Flips one to three neighbouring cells.
    fn flip(&mut self, shape: &Shape, next: &mut Shape) {
        let Board { free, is_free, width, .. } = &self.brief.board;
        next.clone_from(shape);
        let mut square = free[self.below(free.len())];
        for _ in 0..=self.below(3) {
            next[square] = !shape[square];
            let beside = [square + 1, square - 1, square + width, square - width][self.below(4)];
            square = if is_free[beside] { beside } else { square };
        }
    }

    /// `None` if it exceeds `most`, or the shape is not one piece of at most `most_cells`.
    pub fn cost(&mut self, shape: &Shape, most: f64, most_cells: usize) -> Option<f64> {
        let Brief { board, demands, .. } = self.brief;
        let outline =
            board.outline(shape, &mut self.reached).filter(|it| it.cells <= most_cells)?;
        let pinches = if self.rules.pinches { 0 } else { outline.pinches };
        let flaws = pinches.saturating_add(self.rules.least_holes.saturating_sub(outline.holes));
        let cost = Some(FLAW * flaws as f64).filter(|&cost| cost <= most)?;
        self.lattice.lay(board, shape);
        let lattice = &self.lattice;
        match lattice.cells.max(lattice.vertices.len()).div_ceil(64) {
            1 => add_costs(Masks::<1>::new(board, shape, lattice), demands, cost, most),
            2 => add_costs(Masks::<2>::new(board, shape, lattice), demands, cost, most),
            3 | 4 => add_costs(Masks::<4>::new(board, shape, lattice), demands, cost, most),
            _ => add_costs(Masks::<16>::new(board, shape, lattice), demands, cost, most),
        }
    }
}

fn add_costs<const W: usize>(
    mut masks: Masks<W>,
    demands: &[Demand],
    mut cost: f64,
    most: f64,
) -> Option<f64> {
    for &Demand { distance, wanted, fed } in demands {
        let too_many = (most - cost).exp().min(MOST_LEAVES) as usize;
        let excess = |count: usize| (count as f64).ln_1p();
        cost += match wanted {
            Wanted::Some if masks.count(fed, distance, false, 1)? == 1 => 0.0,
            Wanted::Some | Wanted::Impossible => FLAW,
            Wanted::None => excess(masks.count(fed, distance, false, too_many.max(1))?),
            Wanted::Exactly(count) => {
                match masks.count(fed, distance, true, count.saturating_add(too_many.max(1)))? {
                    0 => FLAW + excess(count - 1),
                    found => excess(found.abs_diff(count)),
                }
            }
        };
        if cost > most {
            return None;
        }
    }
    Some(cost)
}
