//! A brute force for the Euclidean model, from the definitions and in exact arithmetic.

mod length;
mod placed;
mod placement;
mod plane;
mod polygon;
mod random;
mod truth;
mod witnesses;

pub use length::Length;
pub use placed::Placed;
pub use placement::{Placement, ratio};
pub use polygon::Polygon;
pub use random::{half_cells, lattice, nudged};
pub use truth::{Guards, Truth, members};
