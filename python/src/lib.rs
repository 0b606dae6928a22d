//! The extension module `dispersive_agp._native`. It takes text and returns JSON; the Python
//! package turns both into objects.

mod binding;
#[path = "../../src/cli/main.rs"]
mod program;

// The program's modules name each other from the crate's root.
use program::*;
