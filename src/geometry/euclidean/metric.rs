//! The exact values of a gallery's distances, found when floats cannot tell two apart.
//!
//! On a grid most distances tie with others. So each exact value is kept once, as a *class*, and a pair
//! of vertices is measured once.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hashbrown::HashMap;

use super::route;
use super::steps::Steps;
use crate::base::{RootSum, VertexId};
use crate::gallery::polygon::points::COORDINATE_ERROR;
use crate::gallery::{Boundary, Polygon};

pub(crate) struct Metric<'a> {
    pub polygon: &'a Polygon,
    /// In the frame. No shortest path is as long.
    pub(super) longest: f64,
    known: Mutex<Known>,
}

#[derive(Default)]
struct Known {
    /// The widest so far, so they hold the path of every distance that was handed out.
    steps: Arc<Steps>,
    values: Vec<Arc<RootSum>>,
    classes: BTreeMap<Value, u32>,
    of_pair: HashMap<[VertexId; 2], u32>,
    /// By the sorted squares of a path's segments, where coordinates are whole.
    of_squares: HashMap<Vec<u128>, u32>,
}

/// An exact length, which is quick to compare by the floats between which it lies.
struct Value([f64; 2], Arc<RootSum>);

impl<'a> Metric<'a> {
    pub fn new(polygon: &'a Polygon) -> Self {
        let walls = polygon.ids().map(|at| polygon.points.distance(at, polygon.next(at)));
        // A path can follow the straight line, and go round each ring that is in its way.
        Self { polygon, longest: 2.0 * walls.sum::<f64>() + 4.0, known: Mutex::default() }
    }

    /// How far off a path's length in floats can be. It has fewer segments than there are vertices.
    #[inline]
    pub(super) fn slack(&self, length: f64) -> f64 {
        self.polygon.vertex_count() as f64 * (8.0 * COORDINATE_ERROR + f64::EPSILON * length)
    }

    fn known(&self) -> MutexGuard<'_, Known> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn steps(&self) -> Arc<Steps> {
        self.known().steps.clone()
    }

    pub(super) fn widen(&self, steps: Arc<Steps>) {
        let mut known = self.known();
        if steps.radius > known.steps.radius {
            known.steps = steps;
        }
    }

    pub(super) fn value(&self, class: u32) -> Arc<RootSum> {
        self.known().values[class as usize].clone()
    }

    /// The class of a value, which is `length` in floats.
    pub(super) fn class_of(&self, value: RootSum, length: f64) -> u32 {
        let (slack, value, known) = (self.slack(length), Arc::new(value), &mut *self.known());
        let key = Value([length - slack, length + slack], value.clone());
        *known.classes.entry(key).or_insert_with(|| {
            known.values.push(value);
            known.values.len() as u32 - 1
        })
    }

    /// The class of the distance of two vertices, which is `length` in floats.
    pub(super) fn class_between(&self, pair: [VertexId; 2], length: f64) -> u32 {
        if let Some(&class) = self.known().of_pair.get(&pair) {
            return class;
        }
        let (points, path) = (&self.polygon.points, self.path(pair, length));
        let square = |ends: &[VertexId]| {
            let (from, to) = (points.whole(ends[0])?, points.whole(ends[1])?);
            Some([0, 1].map(|axis| u128::from(from[axis].abs_diff(to[axis])).pow(2)).iter().sum())
        };
        let mut squares: Option<Vec<u128>> = path.windows(2).map(square).collect();
        squares.iter_mut().for_each(|squares| squares.sort_unstable());
        let like = squares.as_ref().and_then(|key| self.known().of_squares.get(key).copied());
        let class = like.unwrap_or_else(|| self.class_of(route::measure(points, &path), length));
        let mut known = self.known();
        known.of_squares.extend(squares.map(|squares| (squares, class)));
        known.of_pair.insert(pair, class);
        class
    }

    pub(super) fn path(&self, pair: [VertexId; 2], length: f64) -> Vec<VertexId> {
        route::shortest(self, &self.steps(), pair, length)
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        let ([low, high], [other_low, other_high]) = (self.0, other.0);
        match high < other_low || other_high < low {
            true => low.total_cmp(&other_low),
            false => self.1.cmp(&other.1),
        }
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Value {}
