//! An exact solver for the Dispersive Art Gallery Problem.

mod check;
mod error;
mod formats;
mod gallery;
mod index;
mod number;

pub use check::*;
pub use error::{Error, ErrorKind};
pub use formats::*;
pub use gallery::{Facing, Gallery, Info, Vertex};
pub use number::Number;
