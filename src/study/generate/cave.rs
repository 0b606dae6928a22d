//! Caves: general polygons of chambers and passages.
//!
//! The plane is cut into convex quadrilaterals, the *plots*. Each holds one room, whose vertices lie
//! on rays from a point inside it, in order, so that its walls cannot cross. Rooms keep clear of their
//! plot's sides, but for the two posts of a door, which they share with the room beyond.

use super::limits::at_most;
use super::random::Random;
use crate::base::forest::root;
use crate::base::limits::POLYGON_VERTICES;
use crate::base::{Error, Result};

type Point = [i64; 2];

/// The side of a plot before its corners are moved. Rounding is far too small to reorder its rays.
const PITCH: usize = 10_000;
/// The rays through one side of a plot. The first goes through the corner, and always has a vertex.
const RAYS: usize = 8;
const VERTICES_PER_ROOM: usize = 12;

/// A general polygon of one part: jagged chambers and narrow passages, with walls in all directions.
/// Its gallery is in the [Euclidean model](crate::Model::Euclidean).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Cave {
    vertices: Option<u64>,
    holes: u64,
}

settings!(Cave {
    /// The exact number of vertices. The default is 200.
    vertices: u64 => vertices,
    /// The exact number of holes, up to about an eighth of the vertices. The default is 0.
    holes: u64 => holes,
});

impl Cave {
    pub(super) fn plan(self, mut random: Random) -> Result<Vec<Vec<Point>>> {
        let vertices = self.vertices.unwrap_or(200);
        at_most("vertices", vertices as f64, POLYGON_VERTICES.most as f64)?;
        at_most("holes", self.holes as f64, POLYGON_VERTICES.most as f64)?;
        let (vertices, holes) = (vertices as usize, self.holes as usize);
        let mut grids = ((vertices / VERTICES_PER_ROOM).max(1)..).map(Grid::of);
        let grid = grids.find(|grid| grid.loops() >= holes).expect("the range has no end");
        let least = 4 * grid.rooms + 2 * (grid.rooms - 1 + holes);
        let spare = vertices.checked_sub(least).ok_or_else(|| {
            let holes = format!("{holes} hole{}", if holes == 1 { "" } else { "s" });
            Error::input(format!("a cave with {holes} needs at least {least} vertices"))
        })?;
        let mut dig = Dig::new(grid, &mut random);
        dig.open_doors(holes, &mut random);
        dig.shape_rooms(spare, &mut random);
        Ok(dig.rings())
    }
}

/// Plots in rows from the bottom. The top row may be short.
#[derive(Clone, Copy)]
struct Grid {
    rooms: usize,
    width: usize,
}

impl Grid {
    fn of(rooms: usize) -> Self {
        Self { rooms, width: (rooms - 1).isqrt() + 1 }
    }

    /// The most holes: one for each corner of four plots.
    fn loops(self) -> usize {
        let above = self.rooms.saturating_sub(self.width);
        above - above.div_ceil(self.width)
    }

    /// Each room with its east or north side, and the room beyond. Sides count anticlockwise from south.
    fn neighbours(self) -> impl Iterator<Item = [usize; 3]> {
        let both = move |room| [[room, 1, room + 1], [room, 2, room + self.width]];
        (0..self.rooms).flat_map(both).filter(move |&[_, side, other]| {
            other < self.rooms && (side == 2 || other % self.width > 0)
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Ray {
    Bare,
    /// It passes between the posts of a door.
    Open,
    /// The post at which a door begins, anticlockwise.
    Post(u32),
    Vertex(u32),
}

struct Dig {
    grid: Grid,
    /// The corners of the plots, in rows.
    corners: Vec<Point>,
    rays: Vec<[Ray; 4 * RAYS]>,
    points: Vec<Point>,
}

impl Dig {
    fn new(grid: Grid, random: &mut Random) -> Self {
        // Plots stay convex while no corner moves a quarter of the pitch from its mean.
        let corner = |index: usize| {
            [index % (grid.width + 1), index / (grid.width + 1)]
                .map(|line| (line * PITCH + random.below(2 * PITCH / 5)) as i64)
        };
        let count = (grid.width + 1) * (grid.rooms.div_ceil(grid.width) + 1);
        let corners = (0..count).map(corner).collect();
        Self { grid, corners, rays: vec![[Ray::Bare; 4 * RAYS]; grid.rooms], points: Vec::new() }
    }

    /// Anticlockwise from the south-west.
    fn plot(&self, room: usize) -> [Point; 4] {
        let (first, row) = (room + room / self.grid.width, self.grid.width + 1);
        [first, first + 1, first + row + 1, first + row].map(|index| self.corners[index])
    }

    /// Where a ray leaves the plot.
    fn rim(&self, room: usize, ray: usize, random: &mut Random) -> Point {
        let (plot, side) = (self.plot(room), ray / RAYS);
        let along = match ray % RAYS {
            0 => 0,
            nth => nth * 1000 / RAYS + random.below(61) - 30,
        };
        towards(plot[side], plot[(side + 1) % 4], along)
    }

    fn add(&mut self, point: Point) -> u32 {
        self.points.push(point);
        self.points.len() as u32 - 1
    }

    /// The doors of a random spanning tree (Kruskal's algorithm), and one more for each hole.
    fn open_doors(&mut self, mut holes: usize, random: &mut Random) {
        let mut pairs = Vec::from_iter(self.grid.neighbours());
        random.shuffle(&mut pairs);
        let mut parents = Vec::from_iter(0..self.grid.rooms);
        for [room, side, other] in pairs {
            let [here, there] = [room, other].map(|room| root(&mut parents, room));
            if here == there && holes == 0 {
                continue;
            }
            holes -= usize::from(here == there);
            parents[there] = here;
            let width = random.between(1, 2);
            let start = random.between(2, RAYS - 2 - width);
            let [first, last] =
                [start, start + width].map(|nth| self.rim(room, side * RAYS + nth, random));
            let [first, last] = [first, last].map(|post| self.add(post));
            let near = (room, side * RAYS + start, [first, last]);
            let far = (other, (side + 2) % 4 * RAYS + RAYS - start - width, [last, first]);
            for (room, ray, [begin, end]) in [near, far] {
                let door = &mut self.rays[room][ray..=ray + width];
                door.fill(Ray::Open);
                (door[0], door[width]) = (Ray::Post(begin), Ray::Vertex(end));
            }
        }
    }

    /// Gives each room its four corners, and shares out the `spare` vertices among the chambers.
    fn shape_rooms(&mut self, spare: usize, random: &mut Random) {
        let (mut chosen, mut wide, mut narrow) = (Vec::new(), Vec::new(), Vec::new());
        let mut shapes = Vec::with_capacity(self.grid.rooms);
        for (room, rays) in self.rays.iter().enumerate() {
            let doors = rays.iter().filter(|ray| matches!(ray, Ray::Post(_))).count();
            let is_passage = doors == 2 && random.below(3) > 0;
            let least = if is_passage { 150 } else { random.between(350, 600) };
            let [a, b, c, d] = self.plot(room);
            let [along, across] = [(); 2].map(|()| random.between(330, 670));
            let centre = towards(towards(a, b, along), towards(d, c, along), across);
            shapes.push((centre, [least, least + if is_passage { 200 } else { 330 }]));
            for ray in (0..4 * RAYS).filter(|&ray| rays[ray] == Ray::Bare) {
                match (ray % RAYS, is_passage) {
                    (0, _) => chosen.push((room, ray)),
                    (_, false) => wide.push((room, ray)),
                    (_, true) => narrow.push((room, ray)),
                }
            }
        }
        random.shuffle(&mut wide);
        chosen.extend(wide.into_iter().chain(narrow).take(spare));
        chosen.sort_unstable();
        for (room, ray) in chosen {
            let (centre, [least, most]) = shapes[room];
            let point = towards(centre, self.rim(room, ray, random), random.between(least, most));
            self.rays[room][ray] = Ray::Vertex(self.add(point));
        }
    }

    fn rings(self) -> Vec<Vec<Point>> {
        let mut next = vec![None; self.points.len()];
        for rays in &self.rays {
            let used = rays.iter().filter_map(|&ray| match ray {
                Ray::Post(id) | Ray::Vertex(id) => Some((id as usize, ray)),
                Ray::Bare | Ray::Open => None,
            });
            for ((from, ray), (to, _)) in used.clone().zip(used.cycle().skip(1)) {
                if !matches!(ray, Ray::Post(_)) {
                    next[from] = Some(to);
                }
            }
        }
        let ring = |mut id: usize| {
            let mut ring = Vec::new();
            while let Some(following) = next[id].take() {
                ring.push(self.points[id]);
                id = following;
            }
            bend(&mut ring);
            ring
        };
        (0..self.points.len()).map(ring).filter(|ring| !ring.is_empty()).collect()
    }
}

fn towards(from: Point, to: Point, thousandths: usize) -> Point {
    [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * thousandths as i64 / 1000)
}

/// Moves each point that by chance lies inside a straight wall by one unit, to make it a vertex.
fn bend(ring: &mut [Point]) {
    let mut moved = true;
    while std::mem::take(&mut moved) {
        for index in 0..ring.len() {
            let [a, b, c] = [ring.len() - 1, 0, 1].map(|step| ring[(index + step) % ring.len()]);
            if (b[0] - a[0]) * (c[1] - a[1]) == (b[1] - a[1]) * (c[0] - a[0]) {
                ring[index][usize::from(a[1] == c[1])] += 1;
                moved = true;
            }
        }
    }
}
