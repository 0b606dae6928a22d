//! The two questions: how far apart can guards be, and can they be this far apart?

use std::time::Instant;

use crate::error::{ErrorKind, Result};
use crate::gallery::{Gallery, Length};
use crate::number::Number;
use crate::options::{Options, Progress};
use crate::problem::Problem;
use crate::search::{Bounds, Engine, Search, Stage, Stats};
use crate::solution::Solution;

/// Finds a guard set of the greatest dispersion, and proves that none is better.
///
/// # Errors
/// If the gallery is past a size limit, or the solver fails.
pub fn solve(gallery: &Gallery, options: &Options) -> Result<Solution> {
    run(gallery, options, None)
}

/// Finds a guard set of dispersion at least `distance`, or proves that there is none.
///
/// # Errors
/// If `distance` is negative, the gallery is past a size limit, or the solver fails.
pub fn decide(
    gallery: &Gallery,
    distance: impl Into<Number>,
    options: &Options,
) -> Result<Solution> {
    run(gallery, options, Some(gallery.axes().at_least(distance.into())?))
}

fn run(gallery: &Gallery, options: &Options, target: Option<Length>) -> Result<Solution> {
    options.solver.check_built()?;
    let report = |stage, bounds: &Bounds| {
        if let Some(observer) = &options.observer {
            observer(&Progress { stage, gallery, bounds, target });
        }
    };
    let report_search = |bounds: &Bounds| report(Stage::Search, bounds);
    let (mut bounds, mut stats) = (Bounds::default(), Stats::default());
    let (control, start) = (options.control(), Instant::now());

    report(Stage::Witnesses, &bounds);
    let problem = Problem::new(gallery, &control);
    stats.seconds.witnesses = start.elapsed().as_secs_f64();
    let outcome = problem.and_then(|problem| {
        let mut search = Search::new(
            problem,
            Engine::new(&control, options.encoding, options.solver),
            options.windows,
            &mut bounds,
            &report_search,
        );
        let outcome = match target {
            Some(target) => search.decide(target),
            None => search.optimise(),
        };
        search.record(&mut stats);
        outcome
    });
    let seconds = &mut stats.seconds;
    seconds.search =
        start.elapsed().as_secs_f64() - seconds.witnesses - seconds.paths - seconds.solver;

    match outcome {
        Err(error) if error.kind() != ErrorKind::Stopped => Err(error),
        _ => {
            let mut solution = Solution::new(gallery, &bounds, target);
            solution.stats = stats;
            Ok(solution)
        }
    }
}
