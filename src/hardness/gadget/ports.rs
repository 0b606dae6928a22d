//! Ports: where their corridors run, and what makes one malformed.

use std::collections::HashSet;

use super::Gadget;
use crate::base::{Error, Result};
use crate::io::text::Position;
use crate::{Number, Rectangle, Vertex};

pub(super) type Cell = [i64; 2];

pub(super) const SIDES: [Cell; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];

/// A set of ports, with a bit for each in alphabetical order.
pub(super) type PortSet = usize;

/// A capital letter of the picture.
pub(super) struct Letter<'a> {
    pub letter: char,
    pub cell: Cell,
    pub position: Position<'a>,
}

/// The first cell of a corridor.
#[derive(Debug)]
pub(super) struct Mouth {
    pub letter: char,
    pub cell: Cell,
    /// The step that leads away from the gadget.
    pub out: Cell,
    /// The least and the greatest of the gadget's cells that are seen from the corridor.
    pub line: [Cell; 2],
}

#[derive(Debug)]
pub(super) struct Ports {
    /// In alphabetical order, each once.
    pub names: Vec<char>,
    pub mouths: Vec<Mouth>,
}

impl Ports {
    pub fn find(cells: &[Cell], letters: &[Letter]) -> Result<Self> {
        let filled = HashSet::from_iter(cells.iter().copied());
        let (mut names, mut mouths) = (Vec::new(), Vec::<Mouth>::new());
        for &Letter { letter, cell, position } in letters {
            let malformed = |cause: String| position.error(format_args!("port {letter} {cause}"));
            let mouth = Mouth::new(letter, cell, &filled).map_err(malformed)?;
            mouth.check_way_out(cells, &mouths).map_err(malformed)?;
            match mouths.iter().find(|other| other.letter == letter) {
                Some(first) if first.line != mouth.line => {
                    let cause = "appears again, but a letter may only be repeated at the other \
                                 end of the same straight corridor";
                    return Err(malformed(cause.to_owned()));
                }
                Some(_) => {}
                None if names.len() == Gadget::MAX_PORTS => {
                    let most = Gadget::MAX_PORTS;
                    let cause = format!("port {letter} is one too many: the limit is {most} ports");
                    return Err(Error::limit(cause).at(position));
                }
                None => names.push(letter),
            }
            mouths.push(mouth);
        }
        names.sort_unstable();
        mouths.sort_by_key(|mouth| mouth.letter);
        Ok(Self { names, mouths })
    }

    pub fn all(&self) -> PortSet {
        (1 << self.names.len()) - 1
    }

    /// Every set of ports, the small ones first and then alphabetically.
    pub fn subsets(&self) -> Vec<PortSet> {
        let mut sets = Vec::from_iter(0..=self.all());
        sets.sort_by_cached_key(|&set| (set.count_ones(), self.letters(set)));
        sets
    }

    pub fn named(&self, letter: char) -> Option<PortSet> {
        self.names.iter().position(|&name| name == letter).map(|index| 1 << index)
    }

    pub fn letters(&self, set: PortSet) -> Vec<char> {
        let names = self.names.iter().enumerate();
        names.filter(|(index, _)| set >> index & 1 == 1).map(|(_, &name)| name).collect()
    }

    pub fn mouths_of(&self, set: PortSet) -> impl Iterator<Item = &Mouth> {
        let letters = self.letters(set);
        self.mouths.iter().filter(move |mouth| letters.contains(&mouth.letter))
    }

    /// The ports whose corridor one of `guards` sees.
    pub fn seen_by(&self, guards: &[Vertex]) -> PortSet {
        let seen = |mouth: &&Mouth| guards.iter().any(|&guard| mouth.is_seen_from(guard));
        let ports = self.mouths.iter().filter(seen).filter_map(|mouth| self.named(mouth.letter));
        ports.fold(0, |set, port| set | port)
    }
}

impl Mouth {
    /// With nothing behind it yet.
    pub fn leaving(&Letter { letter, cell, .. }: &Letter, out: Cell) -> Self {
        Self { letter, cell, out, line: [cell; 2] }
    }

    fn new(letter: char, cell: Cell, filled: &HashSet<Cell>) -> Result<Self, String> {
        let sides = SIDES.into_iter();
        let behind = Vec::from_iter(sides.filter(|&out| filled.contains(&moved(cell, out, -1))));
        let [out] = behind[..] else {
            return Err(format!(
                "has {} neighbouring cells, but needs exactly one: its corridor leaves on the \
                 opposite side",
                behind.len()
            ));
        };
        let depth = (1..).take_while(|&steps| filled.contains(&moved(cell, out, -steps))).count();
        let end = moved(cell, out, -(depth as i64));
        Ok(Self { letter, cell, out, line: [cell.min(end), cell.max(end)] })
    }

    fn check_way_out(&self, cells: &[Cell], others: &[Self]) -> Result<(), String> {
        let blocked = |obstacle: String| {
            Err(format!("cannot leave the picture: its corridor would touch {obstacle}"))
        };
        let in_the_way = cells.iter().filter(|&&cell| self.touches([cell; 2]));
        let steps_to =
            |cell: &&Cell| (cell[0] - self.cell[0]).abs() + (cell[1] - self.cell[1]).abs();
        if let Some([x, y]) = in_the_way.min_by_key(steps_to) {
            return blocked(format!("the cell ({x}, {y})"));
        }
        match others.iter().find(|other| self.touches(other.endless_corridor())) {
            Some(other) => blocked(format!("that of port {}", other.letter)),
            None => Ok(()),
        }
    }

    /// The least and the greatest cell beyond this one.
    pub fn endless_corridor(&self) -> [Cell; 2] {
        let [near, far] = [1, i64::MAX / 2].map(|steps| moved(self.cell, self.out, steps));
        [near.min(far), near.max(far)]
    }

    /// Whether a block of cells overlaps the corridor or lies along one of its walls.
    pub fn touches(&self, [low, high]: [Cell; 2]) -> bool {
        let [from, to] = self.endless_corridor();
        (0..2).all(|axis| {
            let walls = i64::from(self.out[axis] == 0);
            low[axis] <= to[axis] + walls && from[axis] - walls <= high[axis]
        })
    }

    /// The first `length` cells beyond this one.
    pub fn corridor(&self, length: i64) -> impl Iterator<Item = Cell> {
        (1..=length).map(|steps| moved(self.cell, self.out, steps))
    }

    /// The two vertices that end a corridor of `length` cells.
    pub fn far_end(&self, length: i64) -> [Vertex; 2] {
        let last = moved(self.cell, self.out, length);
        [0, 1].map(|wall| {
            let [x, y] = [0, 1].map(|axis| match self.out[axis] {
                0 => last[axis] + wall,
                step => last[axis] + step.max(0),
            });
            Vertex::new(x, y)
        })
    }

    /// A corridor of width 1 is seen only from the boundary of its own line of cells.
    fn is_seen_from(&self, guard: Vertex) -> bool {
        let Rectangle { x0, y0, x1, y1 } = rectangle(self.line);
        // At a pinch, the guard must also face into the line.
        let within = |at: Number, low, high, plus: Option<bool>| {
            (low..=high).contains(&at)
                && plus.is_none_or(|plus| at != if plus { high } else { low })
        };
        within(guard.x, x0, x1, guard.facing.map(|to| to.plus_x))
            && within(guard.y, y0, y1, guard.facing.map(|to| to.plus_y))
    }
}

pub(super) fn moved([x, y]: Cell, [dx, dy]: Cell, steps: i64) -> Cell {
    [x + dx * steps, y + dy * steps]
}

/// The block from the cell `low` to the cell `high`.
pub(super) fn rectangle([low, high]: [Cell; 2]) -> Rectangle {
    Rectangle::new(low.map(Number::from), high.map(|last| Number::from(last + 1)))
}
