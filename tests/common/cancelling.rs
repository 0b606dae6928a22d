//! Cancels a run at each of its reports in turn.

use std::sync::atomic::{AtomicUsize, Ordering};

use dispersive_agp::{Cancel, Gallery, Options, Solution, Status, solve};

/// Asserts that every such run has true bounds, and lets `check` judge each that has guards.
pub fn assert_true_bounds_when_cancelled(
    gallery: &Gallery,
    options: &Options,
    check: impl Fn(&Solution),
) {
    let best = solve(gallery, &Options::new()).unwrap().upper_bound;
    let mut statuses = Vec::new();
    while statuses.last() != Some(&Status::Optimal) {
        let (cancel, reports, last) = (Cancel::new(), AtomicUsize::new(0), statuses.len());
        let options = options.clone().cancelled_by(&cancel).on_progress(move |_| {
            if reports.fetch_add(1, Ordering::Relaxed) == last {
                cancel.cancel();
            }
        });
        let solution = solve(gallery, &options).unwrap();
        assert_eq!(solution.stopped, solution.status != Status::Optimal);
        assert!(solution.dispersion <= Some(best) && best <= solution.upper_bound);
        if solution.status != Status::Unknown {
            check(&solution);
        }
        statuses.push(solution.status);
    }
    assert_eq!(statuses[..2], [Status::Unknown, Status::Feasible]);
}
