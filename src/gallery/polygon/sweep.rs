//! Checks that walls neither cross nor overlap, and finds their inner sides and the vertices.
//!
//! This is the sweep of Shamos and Hoey (1976): two walls are neighbours on the sweep line before it
//! reaches their crossing. Any other contact is at the end of a wall, where the sweep stops. A point
//! is inside when an odd number of walls pass below it.

use std::collections::BTreeMap;

use num_traits::ToPrimitive;

use super::nesting::Nesting;
use super::points::{cross, meeting};
use super::turns::Turns;
use super::{Points, Segment};
use crate::base::forest::root;
use crate::base::{Csr, Error, Number, Result, VertexId};
use crate::gallery::shown;
use crate::gallery::sliver::is_near;

/// A wall of a ring, or what is left of it after a point at which another ring touches it.
#[derive(Clone, Copy, Default)]
struct Piece {
    /// In the order of the sweep.
    ends: [VertexId; 2],
    ring: usize,
    /// For each end, a number that it shares with the piece that goes on there in its ring.
    joints: [usize; 2],
    inside_above: bool,
    /// What follows with the gallery on the left.
    then: Next,
}

#[derive(Clone, Copy, Default)]
enum Next {
    #[default]
    Unknown,
    Wedge(usize),
    /// The piece that goes on straight, and the point if something touches the wall there.
    Straight(usize, Option<VertexId>),
}

/// The vertices, in the order of the sweep. Those at one point go anticlockwise from below.
pub(super) struct Wedges {
    pub points: Vec<VertexId>,
    pub next: Vec<VertexId>,
    /// Parts are numbered by their least vertex.
    pub parts: Vec<u32>,
    /// As [`Polygon::touches`](super::Polygon::touches).
    pub touches: Vec<[VertexId; 2]>,
    /// As [`Polygon::grazes`](super::Polygon::grazes), in the points of the turns.
    pub grazes: Vec<[VertexId; 3]>,
}

struct Sweep<'a> {
    points: &'a Points,
    nesting: Nesting<'a>,
    pieces: Vec<Piece>,
    cut: BTreeMap<Segment<'a>, usize>,
    /// A forest in which the pieces of one part have one root.
    parts: Vec<usize>,
    /// Each vertex's point, and the piece that leaves it.
    wedges: Vec<(VertexId, usize)>,
    /// Pieces, each with a point that all but touches it.
    grazed: Vec<(usize, VertexId)>,
}

/// `owners` gives each ring's polygon, or is empty if the file has no such thing.
pub(super) fn wedges(turns: &Turns, owners: &[u32], notices: &mut Vec<String>) -> Result<Wedges> {
    let mut pieces = Vec::new();
    for (ring, points) in turns.rings.iter().enumerate() {
        let first = pieces.len();
        for (index, &from) in points.iter().enumerate() {
            let following = (index + 1) % points.len();
            let mut ends = [(from, first + index), (points[following], first + following)];
            ends.sort_unstable();
            let (joints, ends) = (ends.map(|end| end.1), ends.map(|end| end.0));
            pieces.push(Piece { ends, ring, joints, ..Piece::default() });
        }
    }
    let starts = pieces.iter().enumerate().map(|(index, piece)| (piece.ends[0].index(), index));
    let starting = Csr::grouped(turns.points.all().len(), starts);
    let (points, parts) = (&turns.points, (0..pieces.len()).collect());
    let mut sweep = Sweep {
        points,
        nesting: Nesting::new(owners),
        pieces,
        cut: BTreeMap::new(),
        parts,
        wedges: vec![],
        grazed: vec![],
    };
    for (point, starting) in starting.iter().enumerate() {
        sweep.stop_at(VertexId::new(point), starting.to_vec())?;
    }
    sweep.nesting.finish(notices)?;
    Ok(sweep.finish())
}

impl<'a> Sweep<'a> {
    fn segment(&self, piece: usize) -> Segment<'a> {
        let [from, to] = self.pieces[piece].ends;
        Segment::new(self.points, from, to)
    }

    fn stop_at(&mut self, point: VertexId, mut starting: Vec<usize>) -> Result<()> {
        let probe = Segment::probe(self.points, point);
        let below = self.cut.range(..probe).next_back().map(|(_, &piece)| piece);
        let (mut ending, mut above) = (Vec::new(), None);
        for (segment, &piece) in self.cut.range(probe..) {
            if segment.side(point).is_ne() {
                above = Some(piece);
                break;
            }
            ending.push(piece);
        }
        for piece in below.into_iter().chain(above) {
            let [from, to] = self.pieces[piece].ends;
            if is_near([from, point, to].map(|id| self.points.approximate(id))) {
                self.grazed.push((piece, point));
            }
        }
        for &piece in &ending {
            self.cut.remove(&self.segment(piece));
        }
        for &piece in &ending {
            starting
                .extend((self.pieces[piece].ends[1] != point).then(|| self.split(piece, point)));
        }
        starting.sort_by_key(|&piece| self.segment(piece));
        self.refuse_overlaps(&starting)?;
        // Anticlockwise round the point, each piece with the end that it has there.
        let leaving = starting.iter().map(|&piece| (piece, 0));
        let around = Vec::from_iter(leaving.chain(ending.iter().rev().map(|&piece| (piece, 1))));
        self.refuse_crossed_joints(point, &around)?;

        let mut lower = below;
        for &piece in &starting {
            self.pieces[piece].inside_above = lower.is_none_or(|it| !self.pieces[it].inside_above);
            let side = |it: usize| (self.pieces[it].ring, self.pieces[it].inside_above);
            self.nesting.add(side(piece), lower.map(side), self.points.exact(point));
            lower.map_or(Ok(()), |lower| self.meet(lower, piece))?;
            self.cut.insert(self.segment(piece), piece);
            lower = Some(piece);
        }
        lower.zip(above).map_or(Ok(()), |(lower, upper)| self.refuse_crossing(lower, upper))?;
        self.add_wedges(point, &around);
        Ok(())
    }

    /// Ends `piece` at `point`, and returns its rest.
    fn split(&mut self, piece: usize, point: VertexId) -> usize {
        let (whole, rest) = (self.pieces[piece], self.pieces.len());
        (self.pieces[piece].ends[1], self.pieces[piece].joints[1]) = (point, rest);
        let (ends, joints) = ([point, whole.ends[1]], [rest, whole.joints[1]]);
        self.pieces.push(Piece { ends, joints, then: Next::Unknown, ..whole });
        self.parts.push(rest);
        rest
    }

    /// Takes note that `upper` starts next above `lower`.
    fn meet(&mut self, lower: usize, upper: usize) -> Result<()> {
        self.refuse_crossing(lower, upper)?;
        if self.pieces[lower].inside_above {
            self.unite(lower, upper);
        }
        Ok(())
    }

    fn unite(&mut self, one: usize, other: usize) {
        let [one, other] = [one, other].map(|piece| root(&mut self.parts, piece));
        self.parts[one.max(other)] = one.min(other);
    }

    /// The gallery lies anticlockwise of each piece that leads away from the point.
    fn add_wedges(&mut self, point: VertexId, around: &[(usize, usize)]) {
        for (index, &(leaving, end)) in around.iter().enumerate() {
            if self.pieces[leaving].inside_above != (end == 0) {
                continue;
            }
            let (arriving, other_end) = around[(index + 1) % around.len()];
            let [to, from] = [(leaving, end), (arriving, other_end)]
                .map(|(piece, end)| self.pieces[piece].ends[1 - end]);
            self.unite(arriving, leaving);
            self.pieces[arriving].then = if self.points.side(from, point, to).is_eq() {
                Next::Straight(leaving, (around.len() > 2).then_some(point))
            } else {
                self.wedges.push((point, leaving));
                Next::Wedge(self.wedges.len() - 1)
            };
        }
    }

    fn finish(mut self) -> Wedges {
        let (mut next, mut parts, mut touches) = (Vec::new(), Vec::new(), Vec::new());
        let (mut numbers, mut count) = (vec![None; self.pieces.len()], 0..);
        for (from, &(_, mut piece)) in self.wedges.iter().enumerate() {
            let number = &mut numbers[root(&mut self.parts, piece)];
            parts.extend(*number.get_or_insert_with(|| count.next()));
            next.push(loop {
                match self.pieces[piece].then {
                    Next::Wedge(wedge) => break VertexId::new(wedge),
                    Next::Straight(rest, point) => {
                        let first = point.map(|at| self.wedges.partition_point(|it| it.0 < at));
                        touches.extend(first.map(|first| [from, first].map(VertexId::new)));
                        piece = rest;
                    }
                    Next::Unknown => unreachable!("every piece arrives somewhere"),
                }
            });
        }
        let grazes = self.grazed.iter().map(|&(piece, point)| {
            let [from, to] = self.pieces[piece].ends;
            [from, point, to]
        });
        // The piece may have been split since.
        let grazes = grazes.filter(|[_, point, to]| point < to).collect();
        let points = self.wedges.iter().map(|wedge| wedge.0).collect();
        Wedges { points, next, parts, touches, grazes }
    }

    fn refuse_overlaps(&self, starting: &[usize]) -> Result<()> {
        let alike = |pair: &&[usize]| self.segment(pair[0]) == self.segment(pair[1]);
        let Some(&[one, other]) = starting.windows(2).find(alike) else { return Ok(()) };
        let ([from, one_end], [_, other_end]) = (self.pieces[one].ends, self.pieces[other].ends);
        let [from, to] = [from, one_end.min(other_end)].map(|end| shown(self.points.exact(end)));
        let [one, other] = self.rings(one, other);
        Err(Error::input(format!(
            "{one} shares the stretch of wall from {from} to {to} with {other}"
        )))
    }

    /// Rings that only touch come and go round the point as brackets do.
    fn refuse_crossed_joints(&self, point: VertexId, around: &[(usize, usize)]) -> Result<()> {
        if around.len() <= 2 {
            return Ok(());
        }
        let (mut open, mut opened) = (Vec::new(), BTreeMap::new());
        for &(piece, end) in around {
            match opened.insert(self.pieces[piece].joints[end], piece) {
                None => open.push(piece),
                Some(first) => {
                    if let Some(inner) = open.pop().filter(|&last| last != first) {
                        return Err(self.crossing(first, inner, shown(self.points.exact(point))));
                    }
                }
            }
        }
        Ok(())
    }

    fn refuse_crossing(&self, one: usize, other: usize) -> Result<()> {
        if !self.segment(one).crosses(&self.segment(other)) {
            return Ok(());
        }
        let line = |piece: usize| {
            let [from, to] = self.pieces[piece].ends.map(|end| self.points.homogeneous(end));
            cross(&from, &to)
        };
        let place = meeting(&line(one), &line(other));
        let brief = place.each_ref().map(|value| {
            let short = |part: &num_bigint::BigInt| part.to_i32().map(i128::from);
            Some(Number::reduced(short(value.numer())?, short(value.denom())?))
        });
        Err(self.crossing(
            one,
            other,
            match (brief, place.map(|value| value.to_f64())) {
                ([Some(x), Some(y)], _) => shown([x, y]),
                (_, [x, y]) => format!("about ({:?}, {:?})", x.unwrap_or(0.0), y.unwrap_or(0.0)),
            },
        ))
    }

    fn crossing(&self, one: usize, other: usize, place: String) -> Error {
        let [one, other] = self.rings(one, other);
        Error::input(format!("{one} crosses {other} at {place}"))
    }

    /// The rings of two pieces, as the subject and the object of a sentence.
    fn rings(&self, one: usize, other: usize) -> [String; 2] {
        let mut rings = [one, other].map(|piece| self.pieces[piece].ring + 1);
        rings.sort_unstable();
        let object =
            if rings[0] == rings[1] { "itself".into() } else { format!("ring {}", rings[1]) };
        [format!("ring {}", rings[0]), object]
    }
}
