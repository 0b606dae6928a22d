//! What the tests share: shapes of unit cells, a brute-force oracle for them, and the corpus.

// Each test target uses its own part of this module.
#![allow(dead_code, unused_imports)]

mod cancelling;
mod corpus;
mod families;
mod formulas;
mod oracle;
mod program;
mod rng;
mod shape;

pub use cancelling::assert_true_bounds_when_cancelled;
pub use corpus::{CorpusFile, corpus, corpus_file, corpus_folder, corpus_where};
pub use families::{polyominoes, random_shape};
pub use formulas::{PAPER, TRIANGLE, assignments, brute_force, satisfies};
pub use program::{Run, command, dagp, dagp_with_input, eventually};
pub use rng::Rng;
pub use shape::{Point, Shape};
