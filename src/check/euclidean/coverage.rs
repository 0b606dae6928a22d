//! Whether the guards see everything, by taking their views away from each trapezoid.
//!
//! If no piece with an interior is left, the triangles of the views cover the gallery, as they are
//! closed. If one is left, at most finitely many bare lines of sight cross it, so it has an unseen point.

use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::boxes::{Bounds, Tree};
use super::line::Line;
use super::piece::Piece;
use super::trapezoids::trapezoids;
use super::view::{Eye, Sector};
use super::walls::box_quota;
use super::{Walls, places};
use crate::base::{Error, Number, Quota, Result, VertexId};
use crate::gallery::polygon::Points;
use crate::gallery::{Boundary, Point};

/// At 12 bytes a sector, this is 1.2 GB.
const MOST_SECTORS: usize = 100_000_000;
const MOST_CUTS: usize = 1_000_000_000;

/// Neighbouring sectors of one guard, which together span less than a half turn.
struct Fan {
    guard: VertexId,
    sectors: Vec<Sector>,
    bounds: Bounds,
}

/// A point of the interior that none of the ascending `guards` sees, if there is one.
pub(super) fn unseen_point(walls: &Walls, guards: &[VertexId]) -> Result<Option<Point>> {
    let (points, boxes) = (&walls.polygon.points, box_quota());
    let sectors = Quota::new(MOST_SECTORS, "triangles in the views of the verifier");
    let cuts = Quota::new(MOST_CUTS, "cuts by which the verifier takes views away");
    let tree = Tree::new(guards.iter().map(|&guard| Bounds::at(walls.at(guard))));
    // A view is found when it is first needed.
    let mut views = Vec::from_iter(guards.iter().map(|_| None));
    for trapezoid in trapezoids(walls) {
        let whole = Piece::new(points, &trapezoid, |wall| walls.polygon.next(wall));
        let mut nearest = tree.walk(whole.bounds().middle(), f64::INFINITY, &boxes);
        let mut left = vec![(whole.bounds(), whole)];
        while let Some((_, piece)) = left.first() {
            let Some(index) = nearest.next(|_| false)? else {
                return point_in(walls, piece, guards, &boxes).map(Some);
            };
            if views[index].is_none() {
                let view = Eye::on(walls, guards[index], &boxes).view(f64::INFINITY)?;
                sectors.spend(view.len())?;
                views[index] = Some(fans(walls, guards[index], &view));
            }
            for fan in views[index].iter().flatten() {
                cuts.spend(left.len())?;
                let met = left.extract_if(.., |(bounds, _)| !bounds.misses(&fan.bounds));
                for (_, piece) in Vec::from_iter(met) {
                    let rest = fan.take_from(walls, piece, &cuts)?;
                    left.extend(rest.into_iter().map(|piece| (piece.bounds(), piece)));
                }
            }
        }
    }
    Ok(None)
}

fn fans(walls: &Walls, guard: VertexId, view: &[Sector]) -> Vec<Fan> {
    let (points, mut fans) = (&walls.polygon.points, Vec::<Fan>::new());
    for &sector in view {
        if fans.last().is_none_or(|fan| points.side(guard, fan.sectors[0].from, sector.to).is_le())
        {
            fans.push(Fan { guard, sectors: Vec::new(), bounds: Bounds::at(walls.at(guard)) });
        }
        let fan = fans.last_mut().expect("one was just added");
        let wall = Line::Through(sector.wall, walls.polygon.next(sector.wall));
        for ray in [sector.from, sector.to] {
            fan.bounds = fan.bounds.with(Line::Through(guard, ray).meets(points, wall));
        }
        fan.sectors.push(sector);
    }
    fans
}

impl Fan {
    /// The ray at which the sector with this index starts, or the last one ends.
    fn ray(&self, index: usize) -> Line {
        let through =
            self.sectors.get(index).map_or_else(|| self.sectors[index - 1].to, |it| it.from);
        Line::Through(self.guard, through)
    }

    /// What it does not see of the piece.
    fn take_from(&self, walls: &Walls, piece: Piece, cuts: &Quota) -> Result<Vec<Piece>> {
        let (points, count) = (&walls.polygon.points, self.sectors.len());
        let [within, _] = piece.clone().split(points, self.ray(0));
        let mut runs = Vec::new();
        if let Some([_, Some(within)]) = within.map(|it| it.split(points, self.ray(count))) {
            cuts.spend(self.find_runs(walls, within, 0..count, &mut runs))?;
        }
        let (mut unseen, mut rest) = (Vec::new(), Some(piece));
        for run in runs {
            let Some(piece) = rest else { break };
            let [onwards, before] = piece.split(points, self.ray(run.start));
            unseen.extend(before);
            [rest, _] = onwards.map_or([None, None], |it| it.split(points, self.ray(run.end)));
        }
        unseen.extend(rest);
        Ok(unseen)
    }

    /// Adds the runs of sectors that see their part of a piece, which lies between the rays of
    /// `range`. No wall meets its interior, so a sector sees all its part or none. Counts the cuts.
    fn find_runs(
        &self,
        walls: &Walls,
        piece: Piece,
        range: Range<usize>,
        runs: &mut Vec<Range<usize>>,
    ) -> usize {
        let points = &walls.polygon.points;
        if range.len() > 1 {
            let middle = range.start.midpoint(range.end);
            let [later, sooner] = piece.split(points, self.ray(middle));
            let halves = [(sooner, range.start..middle), (later, middle..range.end)].into_iter();
            let cuts =
                halves.filter_map(|(part, half)| Some(self.find_runs(walls, part?, half, runs)));
            return 1 + cuts.sum::<usize>();
        }
        let [start, end] = walls.ends(self.sectors[range.start].wall);
        if !piece.reaches(points, Line::Through(end, start)) {
            match runs.last_mut() {
                Some(run) if run.end == range.start => run.end = range.end,
                _ => runs.push(range),
            }
        }
        1
    }
}

/// An unseen point of a piece that no view covers.
///
/// After one with few digits it tries points of a conic, which no line meets more than twice.
fn point_in(walls: &Walls, piece: &Piece, guards: &[VertexId], quota: &Quota) -> Result<Point> {
    let points = &walls.polygon.points;
    let corners = piece.corners(points);
    let on_conic = |step: usize| {
        let weights = [0, 1, 2].map(|power| BigInt::from(step).pow(power));
        [0, 1].map(|axis| {
            let weighted = corners.iter().zip(&weights).map(|(at, weight)| &at[axis] * weight);
            weighted.sum::<BigRational>() / weights.iter().sum::<BigInt>()
        })
    };
    let lines = guards.len() * walls.polygon.vertex_count();
    let brief = shortened(points, piece, &on_conic(1));
    for point in [brief].into_iter().chain((1..=2 * lines + 1).map(on_conic)) {
        let seeing = places::watchers(walls, point.clone(), quota)?;
        if seeing.is_some_and(|all| all.iter().all(|it| guards.binary_search(it).is_err())) {
            return Ok(point.map(Number::from_big));
        }
    }
    Err(Error::solver("the verifier's views disagree with its watchers"))
}

/// A point of the piece's interior, rounded to the fewest places that keep it there.
fn shortened(points: &Points, piece: &Piece, point: &[BigRational; 2]) -> [BigRational; 2] {
    let mut rounded = (0..).map(|places| {
        let scale = BigInt::from(10).pow(places);
        point.each_ref().map(|value| (value * &scale).round() / &scale)
    });
    rounded.find(|point| piece.holds(points, point)).expect("the range has no end")
}
