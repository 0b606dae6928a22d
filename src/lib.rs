//! An exact solver for the Dispersive Art Gallery Problem.

mod check;
mod dispersion;
mod error;
mod formats;
mod gallery;
mod index;
mod number;

pub use check::*;
pub use dispersion::Dispersion;
pub use error::{Error, ErrorKind};
pub use formats::*;
pub use gallery::{Facing, Gallery, Info, Rectangle, Vertex};
pub use number::Number;
