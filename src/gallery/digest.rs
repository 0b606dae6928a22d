//! A name for a gallery that does not depend on how it was written down.

use std::fmt::Write;

use sha2::{Digest, Sha256};

use super::{Boundary, Gallery};
use crate::base::hex;

impl Gallery {
    /// The SHA-256, in hex, of the [rings](Self::rings): a line `x y` for each vertex, and an empty
    /// line after each ring. Certificates store it, so it must never change.
    pub fn digest(&self) -> String {
        let (mut hash, mut text) = (Sha256::new(), String::new());
        self.for_each_ring(|ring| {
            text.clear();
            for vertex in ring.iter().map(|&id| self.vertex(id)) {
                _ = writeln!(text, "{} {}", vertex.x, vertex.y);
            }
            text.push('\n');
            hash.update(&text);
        });
        hex(&hash.finalize())
    }
}
