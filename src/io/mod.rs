//! Files: galleries in each [`format`](mod@format), results and certificates.
//!
//! A gallery's bytes are unpacked, decoded to [`text`], recognised, and read into a drawing, which
//! the gallery then validates.

mod certificate;
mod foreign;
pub(crate) mod format;
mod read;
mod recognise;
mod repair;
mod result;
mod rings;
mod size;
mod solver_output;
pub(crate) mod text;
pub(crate) mod title;
mod write;

pub use certificate::verify_certificate;
pub use format::Format;
pub use read::ReadOptions;
pub use write::convert;
