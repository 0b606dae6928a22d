//! Straight-line sight and geodesic Euclidean distance, in any polygon.
//!
//! Everything is found by walking through one triangulation. Floats only guide: each decision has an
//! error bound, and is made again in integers where that leaves it open.

mod coverage;
mod delaunay;
mod dijkstra;
mod expansion;
mod geodesic;
mod instance;
mod mesh;
mod metric;
mod paths;
mod piece;
mod plane;
mod route;
mod shadows;
mod spot;
mod steps;
mod supply;
mod triangulate;
mod views;

pub(crate) use geodesic::Geodesic;
pub(crate) use instance::Euclidean;
pub(crate) use metric::Metric;
pub(crate) use views::Views;
