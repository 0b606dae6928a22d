//! r-visibility and geodesic L1 distance, at a cost that follows the vertices rather than the area.

mod caps;
mod dijkstra;
mod instance;
mod paths;
mod plane;
mod queue;
mod route;
mod slabs;
mod spacing;
mod supply;
mod views;
mod visibility;
mod witnesses;

use dijkstra::{Dijkstra, Flow};
pub(crate) use instance::Orthogonal;
use paths::Paths;
pub(crate) use route::Route;
use slabs::Slabs;
pub(crate) use views::Views;

#[cfg(test)]
mod tests;
