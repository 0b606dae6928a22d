//! Shapes to test on.

use std::collections::BTreeSet;

use super::rng::Rng;
use super::shape::{Shape, neighbours_of};

/// Every fixed polyomino of 1 to `most_cells` cells, smallest first.
pub fn polyominoes(most_cells: usize) -> Vec<Shape> {
    let grown = |shapes: &BTreeSet<Shape>| {
        let mut larger = BTreeSet::new();
        for shape in shapes {
            let beside = shape.cells.iter().flat_map(|&cell| neighbours_of(cell));
            for cell in beside.filter(|&cell| !shape.has(cell)) {
                larger.insert(Shape::new(shape.cells.iter().copied().chain([cell])).normalised());
            }
        }
        Some(larger)
    };
    let monomino = BTreeSet::from([Shape::new([[0, 0]])]);
    std::iter::successors(Some(monomino), grown).take(most_cells).flatten().collect()
}

/// A shape of at most 64 cells with its least x and y at zero. Holes, pinches and several parts
/// are all common.
pub fn random_shape(seed: u64) -> Shape {
    let mut rng = Rng::new(seed);
    let [width, height] = [(); 2].map(|()| rng.between(3, 8));
    let mut cells = BTreeSet::new();
    if rng.chance(60) {
        let density = rng.between(55, 92) as usize;
        let floor = (0..width).flat_map(|x| (0..height).map(move |y| [x, y]));
        cells.extend(floor.filter(|_| rng.chance(density)));
    } else {
        // Rooms and corridors give longer sight lines and greater optima than noise does.
        for _ in 0..rng.between(2, 9) {
            let mut size = [rng.between(1, 2), rng.between(1, 7)];
            rng.shuffle(&mut size);
            let [xs, ys] = size.map(|side| {
                let start = rng.between(0, 8 - side);
                start..start + side
            });
            cells.extend(xs.flat_map(|x| ys.clone().map(move |y| [x, y])));
        }
    }
    if cells.is_empty() {
        cells.insert([0, 0]);
    }
    Shape { cells }.normalised()
}
