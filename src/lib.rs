//! An exact solver for the Dispersive Art Gallery Problem: place guards on the vertices of a
//! polygon so that they see all of it and the closest two are as far apart as possible.
//!
//! By default walls are horizontal or vertical, a guard sees a point when the axis-parallel rectangle
//! between them lies in the gallery, and distance is the length of a shortest L1 path inside it. A
//! gallery in the Euclidean [`Model`] has any walls and straight sight. Every decision is exact.
//!
//! # Solving
//!
//! A [`Gallery`] comes from a file ([`Gallery::read`]), from text, from cells or from rings.
//!
//! ```
//! use dispersive_agp::{Dispersion, Gallery, Options, Status, solve};
//!
//! let gallery: Gallery = "#.#\n###".parse()?;
//! let solution = solve(&gallery, &Options::new())?;
//! assert_eq!(solution.status, Status::Optimal);
//! assert_eq!(solution.dispersion, Some(Dispersion::Finite(5.into())));
//! for guard in &solution.guards {
//!     println!("{guard}");
//! }
//! # Ok::<(), dispersive_agp::Error>(())
//! ```
//!
//! # Deciding and verifying
//!
//! [`decide`] answers for one distance. [`verify`] checks any guard set from the definitions. It
//! shares the readers, the exact numbers and the gallery with the solver, but has visibility and
//! distances of its own.
//!
//! ```
//! use dispersive_agp::{Claim, Gallery, Options, Status, decide, verify};
//!
//! let frame = Gallery::from_rings([
//!     [[0, 0], [30, 0], [30, 30], [0, 30]],
//!     [[10, 10], [20, 10], [20, 20], [10, 20]],
//! ])?;
//! assert_eq!(decide(&frame, 61, &Options::new())?.status, Status::Infeasible);
//!
//! let solution = decide(&frame, 60, &Options::new())?;
//! assert!(verify(&frame, &Claim::new(solution.guards))?.is_valid());
//! # Ok::<(), dispersive_agp::Error>(())
//! ```
//!
//! # Proving
//!
//! [`certify`] also writes a proof that nothing is better, which [`verify_certificate`] checks from
//! the gallery alone. Each [`Verdict`] names the claims that it left unchecked.
//!
//! ```
//! use dispersive_agp::{Gallery, Options, certify, verify_certificate};
//!
//! let (gallery, folder): (Gallery, _) = ("#.#\n###".parse()?, tempfile::tempdir()?);
//! certify(&gallery, &Options::new())?.save(&folder)?;
//! let verdict = verify_certificate(&gallery, &folder)?;
//! assert!(verdict.optimal && verdict.unchecked.is_empty());
//! # Ok::<(), dispersive_agp::Error>(())
//! ```
//!
//! [`Options`] sets a time limit, the solver, or an [`encoding`] of your own. The folder `examples`
//! has whole programs. With `default-features = false` the command line's crates are left out.

mod api;
mod base;
mod check;
mod construct;
mod engine;
mod gallery;
mod geometry;
mod hardness;
mod io;
mod render;
mod study;

pub use api::*;
pub use base::{Cancel, Dispersion, Error, ErrorKind, Number};
pub use check::{Claim, Fault, Verdict, verify};
pub use construct::greedy;
pub use engine::backend::{Solver, SolverCommand};
pub use engine::encode::Encoding;
pub use gallery::{Facing, Gallery, Info, Model, Rectangle, Restrictions, Snap, Snapped, Vertex};
pub use hardness::{gadget, reduction};
pub use io::{Format, ReadOptions, convert, verify_certificate};
pub use render::{Chart, Figure, FigureFormat, Panels, plot, sketch, sketch_places};
pub use study::{Shard, campaign, census, crosscheck, generate};

/// Encodings of your own, for [`Options::encoder`].
///
/// ```
/// use dispersive_agp::encoding::{Encoder, Formula, Task};
/// use dispersive_agp::{Error, Options, Status, solve};
///
/// struct Pairwise;
///
/// impl Encoder for Pairwise {
///     fn encode(&self, task: &Task, formula: &mut Formula) -> Result<(), Error> {
///         task.witnesses().try_for_each(|watchers| formula.cover(watchers))?;
///         task.conflict_pairs().try_for_each(|pair| formula.exclude(&pair))
///     }
/// }
///
/// let options = Options::new().encoder(Pairwise).windows(false);
/// assert_eq!(solve(&"#.#\n###".parse()?, &options)?.status, Status::Optimal);
/// # Ok::<(), Error>(())
/// ```
pub mod encoding {
    pub use crate::engine::encode::{Encoder, Formula, Literal};
    pub use crate::engine::{Site, Task};
}
