//! The whole model for one distance, for other solvers.

use std::io::{BufWriter, Write};

use crate::encode::{Encoding, Literal, write_dimacs};
use crate::error::{Error, ErrorKind, Result};
use crate::gallery::Gallery;
use crate::number::Number;
use crate::options::Options;
use crate::problem::{Problem, Task};

/// Writes a DIMACS formula whose models are the guard sets of dispersion at least `distance`.
///
/// Variable `i` says that a guard stands on the `i`-th of [`Gallery::vertices`], counted from 1.
/// A comment line `c vertex i x y`, with the facing added at a pinch, records each. Any
/// further variables belong to the [`Encoding`].
///
/// # Errors
/// If `distance` is negative, the encoding is lazy, the formula is past a size limit, or writing fails.
pub fn export_dimacs(
    gallery: &Gallery,
    distance: impl Into<Number>,
    options: &Options,
    out: impl Write,
) -> Result<()> {
    if options.encoding == Encoding::Lazy {
        let reason = "the lazy encoding adds clauses in answer to a solver's models, so it has no whole \
                      formula to write; in the end it adds those of `pairwise`";
        return Err(Error::new(ErrorKind::Unsupported, reason));
    }
    let (distance, control) = (distance.into(), options.control());
    let target = gallery.axes().at_least(distance)?;
    let task = Task::whole(&mut Problem::new(gallery, &control)?, target)?;
    let mut out = BufWriter::new(out);
    write_dimacs(&mut out, &task, options.encoding.for_export(&task), &control, |out| {
        writeln!(out, "c dagp formula, format 1")?;
        writeln!(out, "c satisfiable exactly when a guard set has dispersion at least {distance}")?;
        for site in task.sites() {
            let vertex = gallery.vertex(task.vertices[site]);
            let facing = vertex.facing.map(|facing| format!(" {facing}")).unwrap_or_default();
            writeln!(out, "c vertex {} {} {}{facing}", Literal::guard(site).0, vertex.x, vertex.y)?;
        }
        Ok(())
    })?;
    Ok(out.flush()?)
}
