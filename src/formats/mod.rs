//! Gallery files: a reader for each format.

mod drawing;

pub(crate) use drawing::{Drawing, Point, Run};
