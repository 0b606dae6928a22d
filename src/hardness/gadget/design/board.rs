//! The box as an array of squares, and the quick tests of a shape in it.

use crate::base::{Error, Result};
use crate::hardness::gadget::ports::{Cell, PortSet, Ports, moved};

/// Empty squares round the picture: one for the ports' corridors, and one so that no step leaves it.
const MARGIN: i64 = 2;

/// For each square, whether it is a cell.
pub(super) type Shape = Vec<bool>;

#[derive(Clone, Debug)]
pub(super) struct Port {
    pub name: PortSet,
    pub square: usize,
    /// The step into the gadget.
    pub inwards: isize,
}

#[derive(Clone, Debug)]
pub(super) struct Board {
    pub width: usize,
    /// The shape with every free cell.
    pub full: Shape,
    pub free: Vec<usize>,
    pub is_free: Vec<bool>,
    /// The squares next outside the ports.
    pub is_corridor: Vec<bool>,
    pub ports: Vec<Port>,
}

/// What can be counted without looking for guards.
pub(super) struct Outline {
    pub cells: usize,
    /// Those that a free cell has a part in.
    pub pinches: usize,
    pub holes: usize,
}

impl Board {
    pub fn new(size: [i64; 2], fixed: &[Cell], free: &[Cell], ports: &Ports) -> Result<Self> {
        let [width, height] = size.map(|side| (side + 2 * MARGIN) as usize);
        let square = |cell| square(width, cell);
        let marked = |cells: &[Cell]| {
            let mut marks = vec![false; width * height];
            cells.iter().for_each(|&cell| marks[square(cell)] = true);
            marks
        };
        let outside = Vec::from_iter(ports.mouths.iter().map(|at| moved(at.cell, at.out, 1)));
        let ports = ports.mouths.iter().map(|mouth| Port {
            name: ports.named(mouth.letter).expect("a mouth has a port"),
            square: square(mouth.cell),
            inwards: -(mouth.out[0] + mouth.out[1] * width as i64) as isize,
        });
        let mut board = Self {
            width,
            full: marked(&[fixed, free].concat()),
            free: free.iter().copied().map(square).collect(),
            is_free: marked(free),
            is_corridor: marked(&outside),
            ports: ports.collect(),
        };
        // Free cells that cannot be joined to the rest stay empty.
        let mut reached = Vec::new();
        board.flood(&board.full, square(*fixed.first().unwrap_or_else(|| &free[0])), &mut reached);
        if let Some([x, y]) = fixed.iter().find(|&&cell| !reached[square(cell)]) {
            return Err(Error::input(format!(
                "a design is one piece, but no choice of the `?` joins the cell ({x}, {y}) to the rest"
            )));
        }
        board.free.retain(|&square| reached[square]);
        board.is_free.iter_mut().zip(&reached).for_each(|(is_free, reached)| *is_free &= reached);
        Ok(Self { full: reached, ..board })
    }

    pub fn square(&self, cell: Cell) -> usize {
        square(self.width, cell)
    }

    /// The four squares round the least corner of `square`, anticlockwise from that one.
    pub fn round(&self, square: usize) -> [usize; 4] {
        [square, square - 1, square - 1 - self.width, square - self.width]
    }

    /// Marks the cells that are joined to `start`, and counts them.
    fn flood(&self, shape: &Shape, start: usize, reached: &mut Vec<bool>) -> usize {
        reached.clear();
        reached.resize(shape.len(), false);
        let (mut pending, mut count) = (Vec::with_capacity(64), 0);
        pending.push(start);
        while let Some(at) = pending.pop() {
            if shape[at] && !std::mem::replace(&mut reached[at], true) {
                count += 1;
                pending.extend([at + 1, at - 1, at + self.width, at - self.width]);
            }
        }
        count
    }

    /// `None` unless the shape is one piece.
    pub fn outline(&self, shape: &Shape, reached: &mut Vec<bool>) -> Option<Outline> {
        let cells = self.flood(shape, shape.iter().position(|&is_cell| is_cell)?, reached);
        if reached != shape {
            return None;
        }
        // Four convex corners more than reflex ones make a part, and four fewer make a hole.
        let (mut turns, mut pinches) = (0_i64, 0);
        for round in (self.width + 1..shape.len()).map(|square| self.round(square)) {
            let filled = round.map(|square| shape[square]);
            match filled.iter().filter(|&&is_cell| is_cell).count() {
                1 => turns += 1,
                3 => turns -= 1,
                2 if filled[0] == filled[2] => {
                    turns += 2;
                    pinches += usize::from(round.iter().any(|&square| self.is_free[square]));
                }
                _ => {}
            }
        }
        Some(Outline { cells, pinches, holes: (1 - turns / 4) as usize })
    }
}

fn square(width: usize, [x, y]: Cell) -> usize {
    (y + MARGIN) as usize * width + (x + MARGIN) as usize
}
