//! Cuts a polygon into triangles in one sweep, after Hertel and Mehlhorn (1983).
//!
//! The sweep line meets the gallery in *rooms*, each between a floor and a ceiling. All of a room is
//! in triangles, up to a *front* that runs from the floor to the ceiling and bulges towards the sweep
//! line. A new vertex joins the front, and takes the triangles that make it bulge again. None is flat.
//!
//! The crates for this take floats, and no two vertices at one point, which a pinch has.

use std::collections::BTreeMap;

use crate::base::{Control, Result, VertexId};
use crate::gallery::polygon::Segment;
use crate::gallery::{Boundary, Polygon};

/// A vertex of a front, and its neighbours there.
#[derive(Clone, Copy)]
struct Node {
    vertex: VertexId,
    links: [Option<usize>; 2],
}

const DOWN: usize = 0;
const UP: usize = 1;

#[derive(Clone, Copy)]
struct Room {
    /// A wall goes by the vertex that it leaves.
    ceiling: VertexId,
    /// The lowest and the highest node of its front.
    ends: [usize; 2],
    latest: usize,
}

struct Sweep<'a> {
    polygon: &'a Polygon,
    nodes: Vec<Node>,
    rooms: Vec<Room>,
    /// For each wall that the sweep line cuts.
    room_of: Vec<usize>,
    floors: BTreeMap<Segment<'a>, usize>,
    corners: Vec<VertexId>,
}

/// The corners of the triangles, three at a time and anticlockwise.
pub(super) fn triangles(polygon: &Polygon, control: &Control) -> Result<Vec<VertexId>> {
    let count = polygon.vertex_count();
    let (nodes, rooms, floors, corners) = Default::default();
    let mut sweep = Sweep { polygon, nodes, rooms, room_of: vec![0; count], floors, corners };
    let mut first = 0;
    while first < count {
        if first % 4096 == 0 {
            control.check()?;
        }
        let here = polygon.sharing(VertexId::new(first));
        first = here.end;
        // A floor that ends at a pinch does not compare with one that starts there.
        for vertex in here.clone().map(VertexId::new).filter(|&at| polygon.previous(at) < at) {
            sweep.floors.remove(&Segment::new(&polygon.points, polygon.previous(vertex), vertex));
        }
        here.for_each(|vertex| sweep.add(VertexId::new(vertex)));
    }
    Ok(sweep.corners)
}

impl Sweep<'_> {
    fn add(&mut self, vertex: VertexId) {
        let (previous, next) = (self.polygon.previous(vertex), self.polygon.next(vertex));
        match (previous < vertex, next < vertex) {
            (true, false) => {
                self.extend(self.room_of[previous], vertex, DOWN);
                self.lay_floor(self.room_of[previous], vertex);
            }
            (false, true) => {
                self.extend(self.room_of[vertex], vertex, UP);
                self.hang_ceiling(self.room_of[vertex], previous);
            }
            (true, true) if self.polygon.is_convex(vertex) => {
                self.extend(self.room_of[vertex], vertex, UP)
            }
            (true, true) => self.merge(self.room_of[vertex], self.room_of[previous], vertex),
            (false, false) if self.polygon.is_convex(vertex) => {
                let node = self.node(vertex, [None; 2]);
                self.open([node; 2], previous, vertex);
            }
            (false, false) => self.split(vertex),
        }
    }

    fn node(&mut self, vertex: VertexId, links: [Option<usize>; 2]) -> usize {
        self.nodes.push(Node { vertex, links });
        self.nodes.len() - 1
    }

    fn open(&mut self, ends: [usize; 2], ceiling: VertexId, floor: VertexId) -> usize {
        let room = self.rooms.len();
        self.rooms.push(Room { ceiling, ends, latest: ends[DOWN] });
        self.room_of[ceiling] = room;
        self.lay_floor(room, floor);
        room
    }

    fn lay_floor(&mut self, room: usize, wall: VertexId) {
        self.room_of[wall] = room;
        self.floors.insert(Segment::new(&self.polygon.points, wall, self.polygon.next(wall)), room);
    }

    fn hang_ceiling(&mut self, room: usize, wall: VertexId) {
        (self.room_of[wall], self.rooms[room].ceiling) = (room, wall);
    }

    /// Puts `vertex` at one `end` of the room's front.
    fn extend(&mut self, room: usize, vertex: VertexId, end: usize) {
        let (inwards, mut near) = (1 - end, self.rooms[room].ends[end]);
        while let Some(far) = self.nodes[near].links[inwards] {
            let mut corners = [vertex, self.nodes[near].vertex, self.nodes[far].vertex];
            corners.swap(1, 2 - end);
            if self.polygon.points.side(corners[0], corners[1], corners[2]).is_le() {
                break;
            }
            self.corners.extend(corners);
            near = far;
        }
        let node = self.node(vertex, [None; 2]);
        (self.nodes[node].links[inwards], self.nodes[near].links[end]) = (Some(near), Some(node));
        (self.rooms[room].ends[end], self.rooms[room].latest) = (node, node);
    }

    fn merge(&mut self, lower: usize, upper: usize, vertex: VertexId) {
        self.extend(lower, vertex, UP);
        self.extend(upper, vertex, DOWN);
        let (joint, Room { ceiling, ends: [twin, top], .. }) =
            (self.rooms[lower].latest, self.rooms[upper]);
        let above = self.nodes[twin].links[UP].expect("it has just joined a front");
        (self.nodes[joint].links[UP], self.nodes[above].links[DOWN]) = (Some(above), Some(joint));
        self.rooms[lower].ends[UP] = top;
        self.hang_ceiling(lower, ceiling);
    }

    /// The vertex sees the latest one of its room, so the front is cut there.
    fn split(&mut self, vertex: VertexId) {
        let below = self.floors.range(..Segment::probe(&self.polygon.points, vertex)).next_back();
        let lower = *below.expect("the vertex is in a room").1;
        let Room { ceiling, ends: [_, top], latest } = self.rooms[lower];
        let above = self.nodes[latest].links[UP].take();
        let twin = self.node(self.nodes[latest].vertex, [None, above]);
        above.into_iter().for_each(|above| self.nodes[above].links[DOWN] = Some(twin));
        let upper = self.open([twin, above.map_or(twin, |_| top)], ceiling, vertex);
        self.rooms[lower].ends[UP] = latest;
        self.hang_ceiling(lower, self.polygon.previous(vertex));
        self.extend(lower, vertex, UP);
        self.extend(upper, vertex, DOWN);
    }
}
