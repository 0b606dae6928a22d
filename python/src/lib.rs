//! The extension module `dispersive_agp._native`. It takes text and returns JSON; the Python
//! package turns both into objects.

// The program's modules name each other from the crate's root, so they are mounted here.
include!("../../src/cli/main.rs");

mod binding;
