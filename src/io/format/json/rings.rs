//! The ways in which JSON files list a shell and its holes.

use serde_json::value::RawValue;

use super::Reader;
use super::members::Members;
use crate::base::limits::{POINTS, RINGS, out_of_memory};
use crate::base::{Result, excerpt};
use crate::gallery::drawing::{edges, runs_anticlockwise};
use crate::gallery::{Drawing, Gallery, Point};
use crate::io::text::Position;
use crate::io::text::json::{RawPoint, number, parse};

impl<'a> Reader<'a> {
    /// The `region_to_cover` of CG:SHOP 2027.
    pub(super) fn region(&mut self, object: &'a str) -> Result<Drawing> {
        let mut members: Members = parse(self.text, object)?;
        members.refuse_misspelt_holes(self.text)?;
        let shell = self.required(&mut members, "outer_boundary", object)?;
        let shell = self.ring("outer_boundary", shell)?;
        let drawing = self.with_holes(shell, &mut members)?;
        self.left_out.add_members("region_to_cover", &members);
        Ok(drawing)
    }

    /// The `region_boundary` of CG:SHOP 2025, which counts into `points_x` and `points_y`.
    pub(super) fn indexed_ring(
        &mut self,
        list: &'a str,
        members: &mut Members<'a>,
    ) -> Result<Vec<Point>> {
        let points = self.columns(members, ["points_x", "points_y"], list)?;
        let (mut ring, mut used) = (Vec::new(), vec![false; points.len()]);
        for raw in parse::<Vec<&RawValue>>(self.text, list)? {
            let (written, whole) = (raw.get(), number(self.text, raw)?.to_i64());
            let index = whole.and_then(|it| usize::try_from(it).ok());
            let Some(index) = index.filter(|&it| it < points.len()) else {
                return Err(Position::of(self.text, written).error(format_args!(
                    "`{}` is no index of the {} points, which count from 0",
                    excerpt(written),
                    points.len()
                )));
            };
            used[index] = true;
            POINTS.push(&mut ring, points[index])?;
        }
        let unused = used.iter().filter(|&&used| !used).count();
        self.notices.extend((unused > 0).then(|| {
            format!(
                "left out what `region_boundary` does not use of `points_x` and `points_y`: \
                 {unused} of {} points",
                points.len()
            )
        }));
        Ok(ring)
    }

    /// Takes the holes out of `members`.
    pub(super) fn with_holes(
        &mut self,
        shell: Vec<Point>,
        members: &mut Members<'a>,
    ) -> Result<Drawing> {
        let as_converted =
            members.0.len() == 1 && members.get("holes").is_some_and(|it| it.contains('{'));
        let mut rings = vec![shell];
        for key in ["holes", "inner_boundaries"] {
            // Only our own key has to be a list: another program may keep a count there.
            let is_list = members.has_container(key) || key == "holes";
            let Some(list) = is_list.then(|| members.take(key)).flatten() else { continue };
            let holes: Option<Vec<&RawValue>> = parse(self.text, list)?;
            RINGS.check(rings.len() + holes.as_ref().map_or(0, Vec::len))?;
            for hole in holes.into_iter().flatten() {
                rings.push(self.ring(key, hole.get())?);
            }
        }
        if as_converted && self.has_parts_among_holes(&rings) {
            self.notices.push(
                "some rings under `holes` are read as further parts, which is how `convert` writes \
                 several parts with fractions"
                    .into(),
            );
            return Ok(Drawing::Rings(rings));
        }
        Ok(Drawing::Rings(rings).into_polygon())
    }

    /// What [`write`](super::write) makes of several parts that GeoJSON has no numbers for.
    fn has_parts_among_holes(&self, rings: &[Vec<Point>]) -> bool {
        rings.iter().flatten().flatten().any(|value| !value.is_finite_decimal())
            && runs_anticlockwise(edges(&rings[0]))
            && rings[1..].iter().any(|ring| runs_anticlockwise(edges(ring)))
            && Gallery::from_drawing(Drawing::Rings(rings.to_vec()), self.model, None)
                .is_ok_and(|gallery| gallery.parts() > 1)
    }

    /// A list of points, or an object with a list for `x` and one for `y`.
    pub(super) fn ring(&mut self, key: &str, written: &'a str) -> Result<Vec<Point>> {
        if written.starts_with('{') {
            let mut members = parse(self.text, written)?;
            let ring = self.columns(&mut members, ["x", "y"], written)?;
            self.left_out.add_members(key, &members);
            return Ok(ring);
        }
        let points: Vec<RawPoint> = parse(self.text, written)?;
        self.look_into_points(key, written, points.len())?;
        self.points(points.into_iter())
    }

    /// A point that is an object may have further keys.
    pub(super) fn look_into_points(
        &mut self,
        key: &str,
        list: &'a str,
        count: usize,
    ) -> Result<()> {
        if memchr::memchr3_iter(b'[', b'{', b'(', list.as_bytes()).count() > count + 1 {
            for point in parse::<Vec<&RawValue>>(self.text, list)?.into_iter().map(RawValue::get) {
                if point.starts_with('{') {
                    self.left_out.add_members(key, &parse(self.text, point)?);
                }
            }
        }
        Ok(())
    }

    pub(super) fn points(
        &mut self,
        listed: impl ExactSizeIterator<Item = RawPoint<'a>>,
    ) -> Result<Vec<Point>> {
        self.points += listed.len();
        POINTS.check(self.points)?;
        let mut points = Vec::new();
        points.try_reserve_exact(listed.len()).map_err(out_of_memory)?;
        for point in listed {
            points.push(point.read_by(self.text, |number| self.model.coordinate(number))?);
        }
        Ok(points)
    }

    /// The points whose coordinates are listed under two keys. An error names `place`.
    fn columns(
        &mut self,
        members: &mut Members<'a>,
        [x, y]: [&str; 2],
        place: &str,
    ) -> Result<Vec<Point>> {
        let mut column =
            |key| parse::<Vec<&RawValue>>(self.text, self.required(members, key, place)?);
        let (xs, ys) = (column(x)?, column(y)?);
        if xs.len() != ys.len() {
            return Err(Position::of(self.text, place).error(format_args!(
                "`{x}` has {} values, but `{y}` has {}",
                xs.len(),
                ys.len()
            )));
        }
        self.points(xs.into_iter().zip(ys).map(|(x, y)| RawPoint([x, y])))
    }

    fn required(&self, members: &mut Members<'a>, key: &str, place: &str) -> Result<&'a str> {
        let missing = || Position::of(self.text, place).error(format_args!("`{key}` is missing"));
        members.take(key).ok_or_else(missing)
    }
}
