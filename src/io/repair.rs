//! From what a reader found to the gallery: snapping if that is asked for, and a notice of slivers.

use std::collections::BTreeMap;

use super::format::wall_graph::WallGraph;
use super::read::ReadOptions;
use crate::base::{Error, ErrorKind, Result};
use crate::gallery::drawing::{edges, runs_anticlockwise};
use crate::gallery::roles::{is_hole, reversed};
use crate::gallery::slant::{approximate, gap};
use crate::gallery::sliver::{self, Between};
use crate::gallery::snap::{Moves, Wall, cancelled, first_reversed};
use crate::gallery::{Boundary, Drawing, Gallery, Model, Point, Polygons, Snap, Snapped, shown};

/// Closing a sliver can leave another, but seldom more than once.
const ROUNDS: usize = 8;
/// Up to so many points a copy is kept, to try whether snapping would help after a refusal.
const TRIAL: usize = 200_000;

pub(super) fn drawing(
    drawing: Drawing,
    options: &ReadOptions,
    notices: &mut Vec<String>,
) -> Result<Gallery> {
    let model = options.model;
    let Some(snap) = options.snap else { return unsnapped(drawing, model, notices) };
    let mut drawing = drawing.widened();
    let (rings, owners) = match &mut drawing {
        Drawing::Rings(rings) => (rings, Vec::new()),
        Drawing::Polygons(Polygons { rings, owners, .. }) => (rings, owners.clone()),
        _ => return Gallery::from_drawing(drawing, model, None),
    };
    let walls = (0..).zip(rings.iter()).flat_map(|(index, ring)| {
        let index = (!owners.is_empty()).then_some(index);
        edges(ring).map(move |ends| Wall { ends, ring: index, is_original: true })
    });
    let walls = Vec::from_iter(walls);
    let moves = Moves::straightening(walls.iter().map(|wall| wall.ends), snap, model)?;
    let snapped = moves.apply(rings.iter_mut().flatten());
    let gallery = Gallery::from_drawing(drawing, model, snapped);
    Repair { snap, model, snapped, joined: None }.finish(gallery, walls, &moves, &owners, notices)
}

fn unsnapped(plain: Drawing, model: Model, notices: &mut Vec<String>) -> Result<Gallery> {
    let has_rings = !matches!(plain, Drawing::Cells { .. });
    let copy = match &plain {
        Drawing::Rings(rings) | Drawing::Polygons(Polygons { rings, .. }) => {
            (rings.iter().map(Vec::len).sum::<usize>() <= TRIAL).then(|| plain.clone())
        }
        _ => None,
    };
    let gallery = Gallery::from_drawing(plain, model, None).map_err(|error| {
        let options = ReadOptions { snap: Some(Snap::Slight), model, ..ReadOptions::default() };
        let is_bare = error.kind() == ErrorKind::Input && !error.to_string().contains("--snap");
        match is_bare && copy.is_some_and(|it| drawing(it, &options, &mut Vec::new()).is_ok()) {
            true => Error::input(format!(
                "{error}; `--snap` repairs this, by joining walls that coincide or all but do"
            )),
            false => error,
        }
    })?;
    notices.extend_from_slice(gallery.notices());
    notices.extend(has_rings.then(|| sliver_notice(&gallery, false)).flatten());
    Ok(gallery)
}

pub(super) fn graph(
    mut graph: WallGraph,
    options: &ReadOptions,
    notices: &mut Vec<String>,
) -> Result<Gallery> {
    let model = options.model;
    let Some(snap) = options.snap else {
        let rings = graph.rings(model)?;
        drop(graph);
        return drawing(rings, options, notices);
    };
    // Edges are followed into rings by their directions, which snapping changes.
    let walls = graph.walls()?.map(|ends| Wall { ends, ring: None, is_original: true });
    let walls = Vec::from_iter(walls);
    let moves = Moves::straightening(walls.iter().map(|wall| wall.ends), snap, model)?;
    let snapped = moves.apply(graph.points_mut());
    let gallery = graph.rings(model).and_then(|rings| Gallery::from_drawing(rings, model, snapped));
    Repair { snap, model, snapped, joined: None }.finish(gallery, walls, &moves, &[], notices)
}

fn sliver_notice(gallery: &Gallery, is_snapped: bool) -> Option<String> {
    let least = sliver::all(gallery).into_iter().min_by(|a, b| a.size.total_cmp(&b.size))?;
    Some(least.notice(is_snapped))
}

/// What snapping has done so far. A step that fails is tried on a copy.
#[derive(Clone, Copy)]
struct Repair {
    snap: Snap,
    model: Model,
    snapped: Option<Snapped>,
    /// The first place at which walls were cancelled.
    joined: Option<Point>,
}

impl Repair {
    /// `straightened` is what the `moves` alone have made of the file's `walls`.
    fn finish(
        mut self,
        straightened: Result<Gallery>,
        mut walls: Vec<Wall>,
        moves: &Moves,
        owners: &[u32],
        notices: &mut Vec<String>,
    ) -> Result<Gallery> {
        let mut gallery = match straightened {
            Err(error) if error.kind() != ErrorKind::Limit => {
                orient(&mut walls, owners);
                walls.iter_mut().for_each(|wall| wall.snap(moves));
                self.mended(walls, owners, error)
            }
            other => other,
        }?;
        notices.extend_from_slice(gallery.notices());
        for _ in 0..ROUNDS {
            let Some(closed) = self.without_slivers(&gallery) else { break };
            (self, gallery) = closed;
        }
        notices.extend(self.joined.map(|place| {
            format!(
                "snapping joined walls that coincide, first at {}: parts unite there, and what has \
                 no width is gone",
                shown(place)
            )
        }));
        notices.extend(sliver_notice(&gallery, true));
        Ok(gallery)
    }

    /// The gallery of `walls` that were refused with `error`, as they may coincide or overlap by
    /// a sliver.
    fn mended(&mut self, mut walls: Vec<Wall>, owners: &[u32], error: Error) -> Result<Gallery> {
        let mut first = *self;
        let error = match first.joining(&walls, owners) {
            Ok(gallery) if first.joined.is_some() => {
                *self = first;
                return Ok(gallery);
            }
            Err(later) if first.joined.is_some() => later,
            _ => error,
        };
        let thin = sliver::thin(walls.len(), |index| {
            let [from, to] = walls[index].ends;
            approximate(&gap(from[0], to[0]).max(gap(from[1], to[1])))
        });
        let ends = walls.iter().flat_map(|wall| wall.ends);
        let moves = Moves::lining_up(ends, thin.min(self.reach()), self.reach());
        if !self.apply(&moves, &mut walls) {
            return Err(error);
        }
        self.joining(&walls, owners).ok().filter(|_| self.joined.is_some()).ok_or(error)
    }

    /// Closes the slivers between lines, or else bends walls through the corners that graze them.
    fn without_slivers(mut self, gallery: &Gallery) -> Option<(Self, Gallery)> {
        let (mut pairs, mut bends, mut widest) = (Vec::new(), BTreeMap::new(), 0.0_f64);
        for sliver in sliver::all(gallery) {
            match sliver.between {
                _ if sliver.size > self.reach()
                    || sliver.is_whole() && self.snap == Snap::Slight => {}
                Between::Lines(axis, values) => pairs.push((axis, values)),
                Between::WallAndCorner([from, corner, to]) => {
                    bends.entry([from, to]).or_insert_with(|| vec![to, from]).push(corner);
                    widest = widest.max(sliver.size);
                }
            }
        }
        if pairs.is_empty() && bends.is_empty() {
            return None;
        }
        let wall = |ends| Wall { ends, ring: None, is_original: false };
        let ends = |id| [id, gallery.next(id)].map(|id| gallery.point(id));
        let mut walls = Vec::from_iter(gallery.ids().map(ends).map(wall));
        let points = walls.iter().map(|wall| wall.ends[0]);
        let moves = Moves::closing(pairs.into_iter(), points, self.reach());
        if !self.apply(&moves, &mut walls) {
            // The ring from a wall's end back to its start and through the corners replaces it.
            let rings = bends.values().filter(|_| widest <= self.reach());
            walls.extend(rings.flat_map(|ring| edges(ring)).map(wall));
        }
        let changed = walls.len() > gallery.vertex_count() || self.snapped != gallery.snapped();
        let closed = changed.then(|| self.joining(&walls, &[]).ok()).flatten()?;
        Some((self, closed))
    }

    /// How far a coordinate may still move.
    fn reach(&self) -> f64 {
        match self.snap {
            Snap::Slight => f64::INFINITY,
            Snap::Within(most) => most.to_f64() - self.snapped.map_or(0.0, |it| it.farthest),
        }
    }

    /// Whether anything moved.
    fn apply(&mut self, moves: &Moves, walls: &mut [Wall]) -> bool {
        let mut starts = Vec::from_iter(walls.iter().map(|wall| wall.ends[0]));
        let snapped = moves.apply(starts.iter_mut());
        walls.iter_mut().for_each(|wall| wall.snap(moves));
        self.snapped = Snapped::sum(self.snapped, snapped);
        snapped.is_some()
    }

    fn joining(&mut self, walls: &[Wall], owners: &[u32]) -> Result<Gallery> {
        let (left, place) = cancelled(walls)?;
        let shrunk = walls.iter().find(|wall| !wall.is_original && wall.ends[0] == wall.ends[1]);
        self.joined = self.joined.or(place).or(shrunk.map(|wall| wall.ends[0]));
        if left.is_empty() {
            return Err(Error::input("snapping leaves nothing of the gallery"));
        }
        let gallery = WallGraph::of_walls(left.iter().map(|wall| wall.ends))?
            .rings(self.model)
            .and_then(|rings| Gallery::from_drawing(rings, self.model, self.snapped))
            .map_err(|error| error.at("after snapping, which numbers the rings anew"))?;
        match first_reversed(&gallery, &left) {
            Some((ring, point)) => Err(reversed(owners, ring, point)),
            None => Ok(gallery),
        }
    }
}

/// Turns shells anticlockwise and holes clockwise.
fn orient(walls: &mut [Wall], owners: &[u32]) {
    for ring in walls.chunk_by_mut(|a, b| a.ring == b.ring) {
        if let Some(index) = ring[0].ring
            && runs_anticlockwise(ring.iter().map(|it| it.ends)) == is_hole(owners, index as usize)
        {
            ring.iter_mut().for_each(|wall| wall.ends.reverse());
        }
    }
}
