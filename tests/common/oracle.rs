//! The definitions by brute force, cell by cell. Of the library it uses only plain data types.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use dispersive_agp::{Facing, Number, Vertex};

use super::shape::{Point, Shape, corners_of};

/// A lattice point and, at a pinch, the cell that it belongs to.
type Spot = (Point, Option<Point>);

fn whole(number: Number) -> i64 {
    assert_eq!(number.denominator(), 1, "{number} is off the lattice");
    number.numerator().try_into().unwrap()
}

fn spot_of(vertex: Vertex) -> Spot {
    let [x, y] = [vertex.x, vertex.y].map(whole);
    ([x, y], vertex.facing.map(|to| [x - i64::from(!to.plus_x), y - i64::from(!to.plus_y)]))
}

fn vertex_of(([x, y], own): Spot) -> Vertex {
    let vertex = Vertex::new(x, y);
    own.map_or(vertex, |cell| vertex.with_facing(Facing::new(cell[0] == x, cell[1] == y)))
}

impl Shape {
    /// The vertices in ascending order, two at each pinch.
    pub fn vertices(&self) -> Vec<Vertex> {
        let is_vertex = |&(point, own): &Spot| {
            own.is_some() || self.around(point).into_iter().filter(|&cell| cell).count() % 2 == 1
        };
        let spots = self.cells.iter().flat_map(|&cell| self.spots(cell)).filter(is_vertex);
        spots.map(vertex_of).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// Whether the rectangle spanned by `vertex` and the whole `cell` is inside.
    pub fn sees(&self, vertex: Vertex, cell: Point) -> bool {
        let (point, own) = spot_of(vertex);
        let [xs, ys] = [0, 1].map(|i| point[i].min(cell[i])..point[i].max(cell[i] + 1));
        own.is_none_or(|[x, y]| xs.contains(&x) && ys.contains(&y))
            && xs.into_iter().all(|x| ys.clone().all(|y| self.has([x, y])))
    }

    /// Whether `guards` are distinct vertices that see every cell.
    pub fn covers(&self, guards: &[Vertex]) -> bool {
        self.vertices().iter().filter(|vertex| guards.contains(vertex)).count() == guards.len()
            && self.cells.iter().all(|&cell| guards.iter().any(|&guard| self.sees(guard, cell)))
    }

    /// The least distance between two of `guards`, or `None` if no two share a part.
    pub fn dispersion(&self, guards: &[Vertex]) -> Option<u64> {
        let rows = self.distances(guards).into_iter().enumerate();
        rows.flat_map(|(index, row)| row.into_iter().take(index).flatten()).min()
    }

    /// The distance of each two of `vertices`, or `None` if no path joins them.
    pub fn distances(&self, vertices: &[Vertex]) -> Vec<Vec<Option<u64>>> {
        let mut numbers: BTreeMap<Spot, usize> = BTreeMap::new();
        let mut steps = vec![Vec::new(); 4 * self.cells.len()];
        for &cell in &self.cells {
            let ends = self.spots(cell).map(|spot| {
                let fresh = numbers.len();
                *numbers.entry(spot).or_insert(fresh)
            });
            for side in 0..4 {
                steps[ends[side]].extend([ends[(side + 1) % 4], ends[(side + 3) % 4]]);
            }
        }
        let ends: Vec<usize> = vertices.iter().map(|&vertex| numbers[&spot_of(vertex)]).collect();
        let from = |&start: &usize| {
            let mut reached = vec![None; numbers.len()];
            let mut queue = VecDeque::from([(start, 0)]);
            while let Some((spot, walked)) = queue.pop_front() {
                if reached[spot].is_none() {
                    reached[spot] = Some(walked);
                    queue.extend(steps[spot].iter().map(|&next| (next, walked + 1)));
                }
            }
            ends.iter().map(|&end| reached[end]).collect()
        };
        ends.iter().map(from).collect()
    }

    /// The greatest dispersion of a guard set, or `None` if it is unbounded.
    pub fn optimum(&self) -> Option<u64> {
        let vertices = self.vertices();
        let distances = self.distances(&vertices);
        let watchers = |&cell: &Point| -> Vec<usize> {
            (0..vertices.len()).filter(|&index| self.sees(vertices[index], cell)).collect()
        };
        // Parts are solved apart, so that a failure in one does not retry the others.
        let mut parts: BTreeMap<_, Vec<Vec<usize>>> = BTreeMap::new();
        for watchers in self.cells.iter().map(watchers).collect::<BTreeSet<_>>() {
            let first_of_part = distances[watchers[0]].iter().position(Option::is_some);
            parts.entry(first_of_part).or_default().push(watchers);
        }
        let mut targets: BTreeSet<u64> = distances.iter().flatten().flatten().copied().collect();
        targets.insert(u64::MAX);
        let reached =
            |&target: &u64| parts.values().all(|part| can_guard(part, &distances, target));
        targets.into_iter().take_while(reached).last().filter(|&best| best < u64::MAX)
    }

    /// Which of the four cells round `point` are there, anticlockwise.
    fn around(&self, [x, y]: Point) -> [bool; 4] {
        corners_of([x - 1, y - 1]).map(|cell| self.has(cell))
    }

    fn spots(&self, cell: Point) -> [Spot; 4] {
        corners_of(cell).map(|point| {
            let [a, b, c, d] = self.around(point);
            (point, (a == c && b == d && a != b).then_some(cell))
        })
    }
}

/// Whether a guard can be picked from each list, with no two guards closer than `target`.
fn can_guard(lists: &[Vec<usize>], distances: &[Vec<Option<u64>>], target: u64) -> bool {
    let Some(shortest) = lists.iter().min_by_key(|list| list.len()) else {
        return true;
    };
    shortest.iter().enumerate().any(|(tried, &guard)| {
        let allowed = |other: &usize| {
            !shortest[..tried].contains(other)
                && distances[guard][*other].is_none_or(|distance| distance >= target)
        };
        let open = lists.iter().filter(|list| !list.contains(&guard));
        let rest: Vec<_> =
            open.map(|list| list.iter().copied().filter(allowed).collect()).collect();
        can_guard(&rest, distances, target)
    })
}
