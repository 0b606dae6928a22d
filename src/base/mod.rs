//! What every stage needs: numbers, indices, errors, cancellation and atomic files.

pub(crate) mod atomic;
pub(crate) mod bits;
mod control;
mod csr;
mod dispersion;
mod error;
pub(crate) mod forest;
mod index;
pub(crate) mod latex;
pub(crate) mod limits;
mod long;
mod names;
mod number;
mod roots;
mod threshold;

pub use control::Cancel;
pub(crate) use control::{Control, Quota, cores, or_past_limit};
pub(crate) use csr::{Csr, is_subset};
pub use dispersion::Dispersion;
pub(crate) use error::Result;
pub use error::{Error, ErrorKind};
pub(crate) use index::{VertexId, index_type};
pub(crate) use names::named;
pub use number::Number;
pub(crate) use number::{MAX_DIGITS, MAX_MAGNITUDE, excerpt, hex, one_line};
pub(crate) use roots::RootSum;
pub(crate) use threshold::{Distance, Threshold};
