//! Pictures of galleries and answers.

mod sketch;

pub use sketch::{sketch, sketch_places};
