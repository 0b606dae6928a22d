//! From named nodes and the edges between them to rings.

mod slanted;

use std::cmp::Ordering::{Equal, Greater, Less};
use std::collections::HashMap;

use super::names::Names;
use crate::base::forest::root;
use crate::base::limits::POINTS;
use crate::base::{Error, Result, excerpt};
use crate::gallery::slant::Slant;
use crate::gallery::{Drawing, Model, Point, WholeRings, shown};

/// A graph whose edges are walls. Edges may name a node before it is added.
#[derive(Default)]
pub struct WallGraph {
    names: Names,
    points: Vec<Option<Point>>,
    edges: Vec<[u32; 2]>,
}

/// A node's neighbours to the east, north, west and south.
type Exits = [Option<u32>; 4];

impl WallGraph {
    pub fn add_node(&mut self, id: &str, point: Point) -> Result<()> {
        let node = self.index(id)?;
        match self.points[node as usize].replace(point) {
            Some(_) => Err(Error::input(format!("node `{}` appears twice", excerpt(id)))),
            None => Ok(()),
        }
    }

    pub fn add_edge(&mut self, source: &str, target: &str) -> Result<()> {
        let edge = [self.index(source)?, self.index(target)?];
        POINTS.push(&mut self.edges, edge)
    }

    /// The graph in which walls that end at one point share a node.
    pub fn of_walls(walls: impl Iterator<Item = [Point; 2]>) -> Result<Self> {
        let (mut graph, mut nodes) = (Self::default(), HashMap::new());
        for wall in walls {
            let [from, to] = wall.map(|point| {
                let next = nodes.len();
                nodes.entry(point).or_insert(next).to_string()
            });
            graph.add_edge(&from, &to)?;
        }
        nodes.into_iter().for_each(|(point, node)| graph.points[node] = Some(point));
        Ok(graph)
    }

    pub fn walls(&self) -> Result<impl Iterator<Item = [Point; 2]>> {
        self.check_nodes()?;
        Ok(self.edges.iter().map(|edge| edge.map(|node| self.point(node))))
    }

    pub fn points_mut(&mut self) -> impl Iterator<Item = &mut Point> {
        self.points.iter_mut().flatten()
    }

    pub fn rings(&self, model: Model) -> Result<Drawing> {
        self.check_nodes()?;
        let (nodes, lengths) = match model {
            Model::Orthogonal => self.walks(),
            Model::Euclidean => self.slanted_walks(),
        }?;
        let whole = |&node: &u32| {
            let [x, y] = self.point(node);
            Some([x.to_i64()?, y.to_i64()?])
        };
        if let Some(points) = nodes.iter().map(whole).collect() {
            return Ok(Drawing::WholeRings(WholeRings { points, lengths }));
        }
        let mut points = nodes.iter().map(|&node| self.point(node));
        let ring = |length| points.by_ref().take(length).collect();
        Ok(Drawing::Rings(lengths.into_iter().map(ring).collect()))
    }

    /// The nodes of all rings, and how many each ring has.
    fn walks(&self) -> Result<(Vec<u32>, Vec<usize>)> {
        let mut exits = self.exits()?;
        let (mut nodes, mut lengths) = (Vec::with_capacity(self.edges.len()), Vec::new());
        for start in 0..exits.len() {
            let (first, mut node, mut heading) = (nodes.len(), start, 0);
            // Turning comes first: to go straight through a pinch would be to cross there.
            // As all degrees are even, the walk runs out of edges only where it started.
            while let Some((leaving, next)) = [1, 3, 0, 2].into_iter().find_map(|turn| {
                let leaving = (heading + turn) % 4;
                Some((leaving, exits[node][leaving].take()?))
            }) {
                nodes.push(node as u32);
                (node, heading) = (next as usize, leaving);
                exits[node][opposite(heading)] = None;
            }
            if nodes.len() > first {
                lengths.push(nodes.len() - first);
            }
        }
        Ok((nodes, lengths))
    }

    fn index(&mut self, id: &str) -> Result<u32> {
        let node = self.names.number(id)?;
        if node as usize == self.points.len() {
            POINTS.push(&mut self.points, None)?;
        }
        Ok(node)
    }

    fn point(&self, node: u32) -> Point {
        self.points[node as usize].expect("unknown nodes were refused")
    }

    /// A node for a message.
    fn shown(&self, node: u32) -> String {
        let id = self.names.name(node);
        let at = self.points[node as usize].map(|point| format!(" at {}", shown(point)));
        format!("node `{}`{}", excerpt(id), at.unwrap_or_default())
    }

    fn check_nodes(&self) -> Result<()> {
        if let Some(unknown) = self.points.iter().position(Option::is_none) {
            let node = self.shown(unknown as u32);
            return Err(Error::input(format!("an edge ends at {node}, which is not in the graph")));
        }
        let mut degrees = vec![0_u32; self.points.len()];
        self.edges.iter().flatten().for_each(|&node| degrees[node as usize] += 1);
        match (0..).zip(degrees).find(|&(_, degree)| degree == 0 || degree % 2 == 1) {
            Some((node, degree)) => Err(Error::input(format!(
                "{} has degree {degree}; walls need 2 edges at a node, or 4 at a pinch",
                self.shown(node)
            ))),
            None => Ok(()),
        }
    }

    /// A forest of nodes. An edge of no length repeats a point, so its ends count as one node.
    fn merged(&self) -> Vec<usize> {
        let mut merged = Vec::from_iter(0..self.points.len());
        for &[from, to] in &self.edges {
            if self.point(from) == self.point(to) {
                let [from, to] = [from, to].map(|node| root(&mut merged, node as usize));
                merged[from] = to;
            }
        }
        merged
    }

    fn overlap(&self, nodes: [u32; 3]) -> Error {
        let [node, one, other] = nodes.map(|node| self.shown(node));
        Error::input(format!(
            "the edges from {node} to {one} and to {other} share a stretch of wall"
        ))
    }

    fn exits(&self) -> Result<Vec<Exits>> {
        let mut merged = self.merged();
        let mut exits = vec![Exits::default(); self.points.len()];
        for &edge in &self.edges {
            let Some(heading) = self.heading(edge)? else { continue };
            let [from, to] = edge.map(|node| root(&mut merged, node as usize) as u32);
            for (node, heading, next) in [(from, heading, to), (to, opposite(heading), from)] {
                if let Some(other) = exits[node as usize][heading].replace(next) {
                    return Err(self.overlap([node, other, next]));
                }
            }
        }
        Ok(exits)
    }

    /// The edge's index in [`Exits`], or `None` if it has no length.
    fn heading(&self, edge: [u32; 2]) -> Result<Option<usize>> {
        let [from, to] = edge.map(|node| self.point(node));
        match [0, 1].map(|axis| to[axis].cmp(&from[axis])) {
            [Equal, Equal] => Ok(None),
            [Greater, Equal] => Ok(Some(0)),
            [Equal, Greater] => Ok(Some(1)),
            [Less, Equal] => Ok(Some(2)),
            [Equal, Less] => Ok(Some(3)),
            _ => Err(Slant::of(&from, &to).refusal(self.shown(edge[0]), self.shown(edge[1]))),
        }
    }
}

fn opposite(heading: usize) -> usize {
    (heading + 2) % 4
}
