//! The rings of a plan, and moving their walls into general position.

use std::io::{self, Write};

use super::plan::Plan;
use super::random::Random;

/// Corners 2i and 2i + 1 are the ends of a horizontal wall.
pub(super) struct Outline {
    corners: Vec<Corner>,
}

struct Corner {
    point: [u64; 2],
    /// The other end of the vertical wall.
    partner: u32,
    /// Whether the gallery lies east of the vertical wall, and north of the horizontal one.
    inside_is_greater: [bool; 2],
}

impl Outline {
    pub fn of(plan: Plan) -> io::Result<Self> {
        let mut outline = Self { corners: Vec::new() };
        let (mut y, mut walls) = (plan.height, Vec::new());
        plan.draw(&mut |rows, ends| {
            walls = outline.scan_line(y, &walls, ends);
            y -= rows;
            Ok(())
        })?;
        outline.scan_line(y, &walls, &[]);
        Ok(outline)
    }

    pub fn vertices(&self) -> usize {
        self.corners.len()
    }

    /// Finds the corners on the line `y`. Takes the vertical walls `above` it, each as its x and its
    /// top corner, and returns those below it, which stand at `ends`.
    fn scan_line(&mut self, y: usize, above: &[(usize, u32)], ends: &[usize]) -> Vec<(usize, u32)> {
        let mut below = Vec::with_capacity(ends.len());
        let mut passed = 0;
        loop {
            let (upper, lower) = (above.get(passed), ends.get(below.len()));
            let Some(x) = upper.map(|wall| wall.0).into_iter().chain(lower.copied()).min() else {
                return below;
            };
            let (upper, lower) = (upper.filter(|wall| wall.0 == x), lower == Some(&x));
            let [west_above, west_below] = [passed, below.len()].map(|walls| walls % 2 == 1);
            // Of the two corners of a pinch, the western cell's comes first.
            let goes_up: &[bool] = match (upper, lower) {
                (Some(&wall), true) if west_above == west_below => {
                    below.push(wall);
                    &[]
                }
                (Some(_), true) => &[west_above, !west_above],
                (Some(_), false) => &[true],
                (None, _) => &[false],
            };
            for &up in goes_up {
                let id = self.corners.len() as u32;
                let north =
                    if id.is_multiple_of(2) { west_above != upper.is_some() } else { west_above };
                let east = !if up { west_above } else { west_below };
                let mut partner = id;
                if up {
                    partner = above[passed].1;
                    self.corners[partner as usize].partner = id;
                } else {
                    below.push((x, id));
                }
                let point = [x as u64, y as u64];
                self.corners.push(Corner { point, partner, inside_is_greater: [east, north] });
            }
            passed += usize::from(upper.is_some());
        }
    }

    /// The other end of the wall that fixes this corner's coordinate on `axis`.
    fn other_end(&self, corner: usize, axis: usize) -> usize {
        if axis == 0 { self.corners[corner].partner as usize } else { corner ^ 1 }
    }

    /// Scales up, and moves the walls of each line inwards by different amounts. None moves more
    /// than a quarter of a cell, so no walls meet; the cells of a pinch draw back from each other.
    pub fn scatter(&mut self, mut random: Random) {
        let walls = [0, 1].map(|axis| {
            let firsts = (0..self.corners.len()).filter(|&id| id < self.other_end(id, axis));
            let mut walls: Vec<_> =
                firsts.map(|id| (self.corners[id].point[axis] as u32, id as u32)).collect();
            walls.sort_unstable();
            walls
        });
        let lines = |axis: usize| walls[axis].chunk_by(|a, b| a.0 == b.0);
        let fullest = lines(0).chain(lines(1)).map(<[_]>::len).max().unwrap_or(0);
        let mut scale = 1000;
        while scale / 4 < fullest as u64 {
            scale *= 10;
        }
        let mut shifts: Vec<u32> = (1..=(scale / 4) as u32).collect();
        for axis in 0..2 {
            for (drawn, &(line, id)) in lines(axis).flat_map(|line| line.iter().enumerate()) {
                let pick = random.between(drawn, shifts.len() - 1);
                shifts.swap(drawn, pick);
                let (id, shift) = (id as usize, u64::from(shifts[drawn]));
                let moved = match self.corners[id].inside_is_greater[axis] {
                    true => u64::from(line) * scale + shift,
                    false => u64::from(line) * scale - shift,
                };
                for end in [id, self.other_end(id, axis)] {
                    self.corners[end].point[axis] = moved;
                }
            }
        }
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let (mut written, mut ring) = (vec![false; self.corners.len()], Vec::new());
        for first in 0..self.corners.len() {
            let mut corner = first;
            while !written[corner] {
                written[corner] = true;
                ring.push(corner as u32);
                corner = self.other_end(corner, ring.len() % 2);
            }
            if !ring.is_empty() {
                write_ring(out, ring.drain(..).map(|corner| self.corners[corner as usize].point))?;
            }
        }
        Ok(())
    }
}

/// Writes a line of a `.poly` file: a count, and that many points.
pub(super) fn write_ring<N: itoa::Integer>(
    out: &mut impl Write,
    points: impl ExactSizeIterator<Item = [N; 2]>,
) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    out.write_all(digits.format(points.len()).as_bytes())?;
    for coordinate in points.flatten() {
        out.write_all(b" ")?;
        out.write_all(digits.format(coordinate).as_bytes())?;
    }
    writeln!(out)
}
