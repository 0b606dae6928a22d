//! The two questions: how far apart can guards be, and can they be this far apart?

use std::ops::ControlFlow;

use super::context::Context;
use super::geometry::with_geometry;
use super::plan::Strategy;
use super::{Options, Solution};
use crate::base::{Error, Number, Result};
use crate::gallery::{Boundary, Gallery, Vertex};

/// Finds a guard set of the greatest dispersion, and proves that none is better.
///
/// With [`Method::Greedy`](crate::Method::Greedy) it only finds a guard set, whose status is always feasible.
///
/// # Errors
/// If the options do not [fit together](Options::check) or do not apply to the gallery, the
/// gallery is past a size limit, or the solver fails.
pub fn solve(gallery: &Gallery, options: &Options) -> Result<Solution> {
    answer(gallery, options, None)
}

/// Finds a guard set of dispersion at least `distance`, or proves that there is none.
///
/// # Errors
/// If `distance` is negative or the method is the greedy one, and as for [`solve`].
pub fn decide(
    gallery: &Gallery,
    distance: impl Into<Number>,
    options: &Options,
) -> Result<Solution> {
    answer(gallery, options, Some(distance.into()))
}

fn answer(gallery: &Gallery, options: &Options, distance: Option<Number>) -> Result<Solution> {
    with_geometry!(gallery, |geometry| {
        let mut context = Context::new(gallery, geometry, options, distance)?;
        context.run(Context::answer).map(|_| context.solution())
    })
}

/// Decides `distance`, and shows `visit` each guard set that reaches it and has no redundant guard,
/// as it is found, until `visit` breaks. There can be exponentially many.
///
/// ```
/// use std::ops::ControlFlow;
/// use dispersive_agp::{Options, guard_sets};
///
/// let mut count = 0;
/// guard_sets(&"###".parse()?, 1, &Options::new(), |_| {
///     count += 1;
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!(count, 4);
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
///
/// # Errors
/// If the method uses no solver, there is a solver command, and as for [`decide`].
pub fn guard_sets(
    gallery: &Gallery,
    distance: impl Into<Number>,
    options: &Options,
    mut visit: impl FnMut(&[Vertex]) -> ControlFlow<()>,
) -> Result<Solution> {
    let (distance, show) = (Some(distance.into()), |guards: &[_]| visit(&gallery.listed(guards)));
    with_geometry!(gallery, |geometry| {
        let mut context = Context::new(gallery, geometry, options, distance)?;
        let strategy = context.plan.strategy;
        let (Strategy::Search { .. }, Some(target)) = (strategy, context.target) else {
            return Err(Error::unsupported(format!("{} cannot list guard sets", strategy.name())));
        };
        if context.plan.oracle.outsider.is_some() {
            return Err(Error::unsupported("a solver command cannot list guard sets"));
        }
        context.run(|context| context.search(|search| search.list(target, show)))?;
        Ok(context.solution())
    })
}
