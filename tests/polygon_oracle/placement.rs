//! From the oracle's integers to the library's numbers and names of vertices.

use dispersive_agp::{Facing, Number, Vertex};
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::plane::{Point, by_angle};
use super::polygon::Wedge;

pub fn number(value: &BigRational) -> Number {
    Number::parse_long(&value.to_string()).unwrap()
}

/// Reads a fraction or a decimal.
pub fn ratio(value: impl ToString) -> BigRational {
    let text = value.to_string();
    match text.split_once('.') {
        Some((whole, rest)) => format!("{whole}{rest}/1{}", "0".repeat(rest.len())),
        None => text,
    }
    .parse()
    .unwrap()
}

/// A similarity: `matrix / norm`, which keeps lengths, and then `scale` and `shift`.
#[derive(Clone)]
pub struct Placement {
    pub matrix: [Point; 2],
    pub norm: i128,
    pub scale: BigRational,
    pub shift: [BigRational; 2],
}

impl Default for Placement {
    fn default() -> Self {
        let shift = [Zero::zero(), Zero::zero()];
        Self { matrix: [[1, 0], [0, 1]], norm: 1, scale: One::one(), shift }
    }
}

impl Placement {
    fn direction(&self, [x, y]: Point) -> Point {
        self.matrix.map(|[a, b]| a * x + b * y)
    }

    pub fn point(&self, point: Point) -> [Number; 2] {
        let turned = self.direction(point).map(|it| BigRational::new(it.into(), self.norm.into()));
        [0, 1].map(|axis| number(&(&turned[axis] * &self.scale + &self.shift[axis])))
    }

    /// In anticlockwise order, which a reflection swaps.
    fn arms(&self, wedge: &Wedge) -> [Point; 2] {
        let ([first, last], [[a, b], [c, d]]) = (wedge.arms(), self.matrix);
        if a * d > b * c { [first, last] } else { [last, first] }.map(|arm| self.direction(arm))
    }

    fn facing(&self, wedge: &Wedge) -> Option<Facing> {
        let [first, last] = self.arms(wedge);
        let is_inside = |&way: &Point| {
            by_angle(first, first, way).is_lt() && by_angle(first, way, last).is_lt()
        };
        let diagonal = [[1, 1], [-1, 1], [-1, -1], [1, -1]].into_iter().find(is_inside);
        diagonal.map(|[x, y]| Facing::new(x > 0, y > 0))
    }

    pub fn name(&self, wedge: &Wedge, all: &[Wedge]) -> Vertex {
        let [x, y] = self.point(wedge.at);
        let sharing = Vec::from_iter(all.iter().filter(|other| other.at == wedge.at));
        if sharing.len() == 1 {
            return Vertex::new(x, y);
        }
        if sharing.iter().all(|other| self.facing(other).is_some()) {
            return Vertex::new(x, y).with_facing(self.facing(wedge).unwrap());
        }
        // Mirrored, the order is clockwise, and a wall that leads straight down comes last.
        let mirrored = |wedge: &Wedge| {
            let [[x, y], _] = self.arms(wedge);
            [-x, y]
        };
        let is_up_to = |other| by_angle([0, -1], mirrored(other), mirrored(wedge)).is_ge();
        Vertex::new(x, y).with_wedge(sharing.into_iter().filter(|&it| is_up_to(it)).count() as u32)
    }
}
