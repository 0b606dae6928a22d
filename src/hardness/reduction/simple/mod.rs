//! The reduction to simple polyominoes, whose wires cross an open room as lines of sight.
//!
//! A grid of parts becomes a `Network` of sites, and that becomes a `Band` with notches. The proof
//! is in docs/results.md.

mod band;
mod lemma;
mod network;

pub(super) use band::{Band, DISTANCE};
pub use lemma::{SiteCase, SiteLemma};
pub(super) use network::Network;
