//! Plain SVG shapes, in pixels.

use std::fmt::Write;

use svg::Node;
use svg::node::element::{Circle, Group, Path};

pub(super) type Point = [f64; 2];

/// The attribute that names a group's layer.
pub(super) const LAYER: &str = "inkscape:label";
/// The white background, which only SVG has.
pub(super) const PAPER_LAYER: &str = "paper";
/// On a floor that is shown whole, the attribute with the pixels of its least and greatest corner.
pub(super) const EXTENT: &str = "data-extent";

pub(super) fn layer(name: &str, node: impl Into<Box<dyn Node>>) -> Group {
    Group::new().set("inkscape:groupmode", "layer").set(LAYER, name).add(node)
}

/// Positive if the ring runs anticlockwise when y grows upwards.
pub(super) fn signed_area(ring: &[Point]) -> f64 {
    let walls = ring.iter().zip(ring.iter().cycle().skip(1));
    walls.map(|(a, b)| (a[0] - b[0]) * (a[1].midpoint(b[1]) - ring[0][1])).sum()
}

/// To a hundredth of a pixel, and never the negative zero.
pub(super) fn rounded(value: f64) -> f64 {
    (value * 100.0).round() / 100.0 + 0.0
}

/// The point that is a `share` of the way from one to another.
pub(super) fn along(from: Point, to: Point, share: f64) -> Point {
    [0, 1].map(|i| from[i] + share * (to[i] - from[i]))
}

/// Path data for an open line.
pub(super) fn line(points: &[Point]) -> String {
    let (mut data, mut last) = (String::new(), None);
    for [x, y] in points.iter().map(|point| point.map(rounded)) {
        _ = match last.replace([x, y]) {
            None => write!(data, "M{x} {y}"),
            Some([_, level]) if level == y => write!(data, "H{x}"),
            Some([upright, _]) if upright == x => write!(data, "V{y}"),
            Some(_) => write!(data, "L{x} {y}"),
        };
    }
    data
}

/// Path data for a closed line.
pub(super) fn ring(points: &[Point]) -> String {
    line(points) + "Z"
}

/// Path data for the rectangle between two opposite corners.
pub(super) fn rectangle([x0, y0]: Point, [x1, y1]: Point) -> String {
    ring(&[[x0, y0], [x1, y0], [x1, y1], [x0, y1]])
}

/// Path data for a square on its tip.
pub(super) fn diamond([x, y]: Point, reach: f64) -> String {
    ring(&[[x - reach, y], [x, y - reach], [x + reach, y], [x, y + reach]])
}

pub(super) fn filled(data: impl Into<String>, paint: &str) -> Path {
    Path::new().set("d", data.into()).set("fill", paint)
}

pub(super) fn stroked(data: impl Into<String>, colour: &str, width: f64) -> Path {
    outlined(data, "none", colour, width)
}

pub(super) fn outlined(data: impl Into<String>, paint: &str, colour: &str, width: f64) -> Path {
    filled(data, paint).set("stroke", colour).set("stroke-width", rounded(width))
}

pub(super) fn circle([x, y]: Point, radius: f64) -> Circle {
    Circle::new().set("cx", rounded(x)).set("cy", rounded(y)).set("r", rounded(radius))
}

pub(super) fn moved(node: impl Into<Box<dyn Node>>, [x, y]: Point) -> Group {
    Group::new().set("transform", format!("translate({} {})", rounded(x), rounded(y))).add(node)
}
