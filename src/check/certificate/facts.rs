//! What the gallery says about a certificate's places and variables, from the definitions.

use super::Legend;
use crate::base::{Threshold, VertexId};
use crate::check::fixed::Fixed;
use crate::check::geometry::{Geometry, Near};
use crate::check::{Fault, Halt};
use crate::gallery::{Boundary, Rectangle, Vertex};

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Guard,
    /// The choice of this ladder is among its first `count` watchers.
    Among {
        ladder: usize,
        count: usize,
    },
    Order(usize),
    /// At least `count` of this counter's inputs hold.
    AtLeast {
        counter: usize,
        count: usize,
    },
    /// No member of this core holds.
    Missed(usize),
}

/// A legend's guard variables and places, found in the gallery.
pub(super) struct Located {
    /// For each guard variable.
    pub vertices: Vec<VertexId>,
    /// For each vertex, its variable, counted from 0.
    variables: Vec<Option<usize>>,
    /// For each place, all allowed vertices that see it. Each has a variable.
    pub watchers: Vec<Vec<VertexId>>,
}

impl Located {
    pub fn new(geometry: &impl Geometry, fixed: &Fixed, legend: &Legend) -> Result<Self, Halt> {
        let mut variables = vec![None; geometry.gallery().vertex_count()];
        let mut vertices = Vec::new();
        for (index, &listed) in legend.variables.iter().enumerate() {
            let vertex = geometry.find(listed).filter(|&id| variables[id].is_none());
            let vertex = vertex.ok_or(Fault::FalseDefinition { variable: index + 1 })?;
            variables[vertex] = Some(index);
            vertices.push(vertex);
        }
        let watchers = |&place: &Rectangle| {
            let seeing =
                fixed.allowed(geometry.watchers(place)?.ok_or(Fault::NotAPlace { place })?);
            match seeing.iter().find(|&&id| variables[id].is_none()) {
                Some(&id) => {
                    Err(Fault::WatcherLeftOut { place, vertex: geometry.gallery().vertex(id) }
                        .into())
                }
                None => Ok(seeing),
            }
        };
        let alone = |&vertex: &Vertex| {
            let id = fixed.required(geometry, vertex).ok_or(Fault::NotRequired { vertex })?;
            let place = Rectangle::new([vertex.x, vertex.y], [vertex.x, vertex.y]);
            variables[id].ok_or(Fault::WatcherLeftOut { place, vertex })?;
            Ok(vec![id])
        };
        let watchers =
            legend.required.iter().map(alone).chain(legend.obstruction.iter().map(watchers));
        let watchers = watchers.collect::<Result<_, Halt>>()?;
        Ok(Self { vertices, variables, watchers })
    }
}

/// Guard variables are counted from 0 here.
pub(super) struct Facts<'a> {
    pub legend: &'a Legend,
    /// For each variable.
    pub meanings: Vec<Meaning>,
    /// For each place, the guard variables of all allowed vertices that see it.
    pub watchers: Vec<Vec<usize>>,
    /// For each guard variable, the ranks of its x and y, which compare as those do.
    pub ranks: Vec<[u32; 2]>,
    /// For each guard variable, the others that are too close, ascending.
    close: Vec<Vec<usize>>,
}

impl<'a> Facts<'a> {
    /// Guards are too close at a distance that does not meet `threshold`.
    pub fn new<G: Geometry>(
        geometry: &G,
        fixed: &Fixed,
        legend: &'a Legend,
        threshold: Threshold<G::Length>,
    ) -> Result<Self, Halt> {
        let Located { vertices, variables, watchers } = Located::new(geometry, fixed, legend)?;
        let listed = |seeing: &Vec<VertexId>| seeing.iter().flat_map(|&id| variables[id]).collect();
        let watchers = watchers.iter().map(listed).collect();
        let (ranks, mut near) = (ranks(&legend.variables), geometry.near(threshold));
        let mut close = Vec::new();
        for &from in &vertices {
            let mut others: Vec<_> =
                near.of(from)?.iter().filter_map(|&to| variables[to]).collect();
            others.sort_unstable();
            close.push(others);
        }
        let mut facts =
            Self { legend, meanings: vec![Meaning::Guard; vertices.len()], watchers, ranks, close };
        facts.define_others().map_err(|variable| Fault::FalseDefinition { variable })?;
        Ok(facts)
    }

    /// Whether a better guard set cannot have guards on both. Never so for one vertex.
    pub fn too_close(&self, one: usize, other: usize) -> bool {
        self.close[one].binary_search(&other).is_ok()
    }

    /// Each definition must take the next variables, and use earlier ones only. Fails with a bad one.
    fn define_others(&mut self) -> Result<(), usize> {
        let Legend { ladders, orders, counters, cores, .. } = self.legend;
        for (ladder, listed) in ladders.iter().enumerate() {
            // It always has a choice, because it lists exactly the watchers of a place.
            let mut sorted: Vec<_> =
                listed.watchers.iter().map(|variable| variable.wrapping_sub(1)).collect();
            sorted.sort_unstable();
            let same = |watchers: &Vec<usize>| {
                watchers.len() == sorted.len()
                    && watchers.iter().all(|watcher| sorted.binary_search(watcher).is_ok())
            };
            if listed.first_variable != self.meanings.len() + 1 || !self.watchers.iter().any(same) {
                return Err(listed.first_variable);
            }
            self.meanings.extend((1..sorted.len()).map(|count| Meaning::Among { ladder, count }));
        }
        for (index, order) in orders.iter().enumerate() {
            let [one, other] = order.ladders;
            if order.variable != self.meanings.len() + 1
                || one == other
                || one.max(other) >= ladders.len()
            {
                return Err(order.variable);
            }
            self.meanings.push(Meaning::Order(index));
        }
        let is_next = |meanings: &[Meaning], variable: usize, used: &[usize]| {
            let known = used.iter().all(|used| (1..variable).contains(used));
            if known && variable == meanings.len() + 1 { Ok(()) } else { Err(variable) }
        };
        for (counter, listed) in counters.iter().enumerate() {
            is_next(&self.meanings, listed.first_variable, &listed.inputs)?;
            let counts = 1..=listed.inputs.len();
            self.meanings.extend(counts.map(|count| Meaning::AtLeast { counter, count }));
        }
        for (index, core) in cores.iter().enumerate() {
            is_next(&self.meanings, core.variable, &core.members)?;
            self.meanings.push(Meaning::Missed(index));
        }
        Ok(())
    }
}

fn ranks(vertices: &[Vertex]) -> Vec<[u32; 2]> {
    let axes = [0, 1].map(|axis| {
        let mut values = Vec::from_iter(vertices.iter().map(|vertex| [vertex.x, vertex.y][axis]));
        values.sort_unstable();
        values
    });
    let rank = |axis: usize, value| axes[axis].partition_point(|&other| other < value) as u32;
    vertices.iter().map(|vertex| [rank(0, vertex.x), rank(1, vertex.y)]).collect()
}
