//! Sight and distance in a small polyomino, as bit masks, and a search for its guard sets.
//!
//! This takes microseconds where the solver takes a millisecond. It only steers the annealing.

use std::ops::ControlFlow;

use super::board::{Board, Shape};
use super::demand::UNBOUNDED;
use crate::base::bits::ones;
use crate::hardness::gadget::ports::PortSet;

/// A search that takes more steps than this is given up.
const MOST_NODES: usize = 20_000;

/// Cells or vertices, in `W` words.
#[derive(Clone, Copy, PartialEq)]
struct Set<const W: usize>([u64; W]);

impl<const W: usize> Set<W> {
    const EMPTY: Self = Self([0; W]);

    fn below(count: usize) -> Self {
        let bits = |word: usize| count.saturating_sub(64 * word).min(64) as u32;
        Self(std::array::from_fn(|word| u64::MAX.checked_shr(64 - bits(word)).unwrap_or(0)))
    }

    fn insert(&mut self, member: usize) {
        self.0[member / 64] |= 1 << (member % 64);
    }

    fn remove(&mut self, member: usize) {
        self.0[member / 64] &= !(1 << (member % 64));
    }

    fn and(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    fn len(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    fn members(self) -> impl Iterator<Item = usize> {
        (0..W).flat_map(move |word| ones(self.0[word]).map(move |bit| 64 * word + bit))
    }
}

/// The corners of a shape's cells. A pinch is two of them.
#[derive(Default)]
pub(super) struct Lattice {
    /// For each square that is a cell, its number.
    numbers: Vec<usize>,
    pub cells: usize,
    /// Each vertex's node, its point, and as bits the squares round that which it looks into.
    pub vertices: Vec<(usize, usize, u8)>,
    /// Node `2p` is the least corner of square `p`, and `2p + 1` the other half of a pinch there.
    /// Each has its neighbours along the sides of cells, or itself where there is none.
    links: Vec<[u32; 4]>,
    vertex_at: Vec<Option<u16>>,
}

impl Lattice {
    pub fn lay(&mut self, board: &Board, shape: &Shape) {
        let filled = |square: usize| shape[square] || board.is_corridor[square];
        let pattern = |point: usize| {
            let round = board.round(point);
            (0..4).fold(0_u8, |bits, at| bits | u8::from(filled(round[at])) << at)
        };
        self.links.clear();
        self.links.extend((0..2 * shape.len() as u32).map(|node| [node; 4]));
        self.vertex_at.clear();
        self.vertex_at.resize(2 * shape.len(), None);
        self.numbers.resize(shape.len(), 0);
        self.vertices.clear();
        self.cells = 0;
        for square in (0..shape.len()).filter(|&square| shape[square]) {
            (self.numbers[square], self.cells) = (self.cells, self.cells + 1);
            let points = [square, square + 1, square + 1 + board.width, square + board.width];
            let nodes: [usize; 4] = std::array::from_fn(|corner| {
                let (point, pattern) = (points[corner], pattern(points[corner]));
                let is_pinch = pattern == 0b0101 || pattern == 0b1010;
                let node = 2 * point + usize::from(is_pinch && corner >= 2);
                if (is_pinch || pattern.count_ones() % 2 == 1) && self.vertex_at[node].is_none() {
                    self.vertex_at[node] = Some(self.vertices.len() as u16);
                    self.vertices.push((node, point, if is_pinch { 1 << corner } else { pattern }));
                }
                node
            });
            for side in 0..4 {
                let (from, to) = (nodes[side], nodes[(side + 1) % 4]);
                (self.links[from][side], self.links[to][side ^ 2]) = (to as u32, from as u32);
            }
        }
    }
}

pub(super) struct Masks<'a, const W: usize> {
    lattice: &'a Lattice,
    /// For each vertex, and for each cell.
    sees: Vec<Set<W>>,
    watchers: Vec<Set<W>>,
    /// For each port's corridor, the cells in line with it.
    lit: Vec<(PortSet, Set<W>)>,
    /// For each vertex, itself and those closer than `distance`.
    close: Vec<Set<W>>,
    distance: Option<u32>,
}

impl<'a, const W: usize> Masks<'a, W> {
    pub fn new(board: &Board, shape: &Shape, lattice: &'a Lattice) -> Self {
        let (mut sees, width) = (vec![Set::EMPTY; lattice.vertices.len()], board.width as isize);
        let mut watchers = vec![Set::EMPTY; lattice.cells];
        let line = |start: usize, step: isize| {
            let squares = (0..).map(move |steps| start.wrapping_add_signed(steps * step));
            squares.take_while(|&square| shape[square])
        };
        for (vertex, &(_, point, quadrants)) in lattice.vertices.iter().enumerate() {
            for quadrant in ones(quadrants.into()) {
                let [along, up] = [[1, width], [-1, width], [-1, -width], [1, -width]][quadrant];
                let mut reach = usize::MAX;
                for row in line(board.round(point)[quadrant], up) {
                    let cells = line(row, along).take(reach).map(|square| lattice.numbers[square]);
                    reach = 0;
                    for cell in cells {
                        sees[vertex].insert(cell);
                        watchers[cell].insert(vertex);
                        reach += 1;
                    }
                }
            }
        }
        let lit = board.ports.iter().map(|port| {
            let mut cells = Set::EMPTY;
            line(port.square, port.inwards).for_each(|at| cells.insert(lattice.numbers[at]));
            (port.name, cells)
        });
        Self { lattice, sees, watchers, lit: lit.collect(), close: Vec::new(), distance: None }
    }

    fn measure(&mut self, distance: u32) {
        let Lattice { vertices, links, vertex_at, .. } = self.lattice;
        let (mut last_seen, mut queue) = (vec![u16::MAX; links.len()], Vec::with_capacity(64));
        let ball = |(vertex, &(start, ..)): (usize, &(usize, usize, u8))| {
            if distance >= UNBOUNDED {
                return Set::below(vertices.len());
            }
            let (mut close, mut next) = (Set::EMPTY, 0);
            queue.clear();
            queue.push((start, 1));
            last_seen[start] = vertex as u16;
            while let Some(&(node, further)) = queue.get(next) {
                next += 1;
                vertex_at[node].into_iter().for_each(|other| close.insert(other.into()));
                for to in links[node].map(|to| to as usize) {
                    if further < distance && last_seen[to] != vertex as u16 {
                        last_seen[to] = vertex as u16;
                        queue.push((to, further + 1));
                    }
                }
            }
            close
        };
        self.close = vertices.iter().enumerate().map(ball).collect();
        self.distance = Some(distance);
    }

    /// Counts the leaves of a search for all guard sets of a case, up to `enough`, or only those with
    /// no redundant guard. It is `None` if the search is given up.
    pub fn count(
        &mut self,
        fed: PortSet,
        distance: u32,
        minimal: bool,
        enough: usize,
    ) -> Option<usize> {
        if self.distance != Some(distance) {
            self.measure(distance);
        }
        let lit = self.lit.iter().filter(|(name, _)| name & fed != 0);
        let dark = lit.fold(Set::below(self.watchers.len()), |dark, (_, lit)| dark.without(*lit));
        let (mut count, mut nodes) = (0, 0);
        let is_needed = |guards: &[usize], guard: usize| {
            let others = guards.iter().filter(|&&other| other != guard);
            others.fold(self.sees[guard].and(dark), |own, &at| own.without(self.sees[at]))
                != Set::EMPTY
        };
        let mut leaf = |guards: &[usize]| {
            count += usize::from(!minimal || guards.iter().all(|&guard| is_needed(guards, guard)));
            count >= enough
        };
        _ = self.search(dark, Set::below(self.sees.len()), &mut Vec::new(), &mut nodes, &mut leaf);
        (nodes <= MOST_NODES).then_some(count)
    }

    /// Tries each watcher of the cell that has the fewest, and then leaves that watcher out.
    fn search(
        &self,
        dark: Set<W>,
        mut allowed: Set<W>,
        guards: &mut Vec<usize>,
        nodes: &mut usize,
        leaf: &mut impl FnMut(&[usize]) -> bool,
    ) -> ControlFlow<()> {
        *nodes += 1;
        let choices = dark.members().map(|cell| self.watchers[cell].and(allowed));
        let Some(fewest) = choices.min_by_key(|watchers| watchers.len()) else {
            return if leaf(guards) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        };
        if *nodes > MOST_NODES {
            return ControlFlow::Break(());
        }
        for guard in fewest.members() {
            guards.push(guard);
            let (rest, free) = (dark.without(self.sees[guard]), allowed.without(self.close[guard]));
            self.search(rest, free, guards, nodes, leaf)?;
            guards.pop();
            allowed.remove(guard);
        }
        ControlFlow::Continue(())
    }
}
