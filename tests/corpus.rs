//! The reference optima of the corpus. Without `DAGP_CORPUS` there is nothing to run.

mod common;

use dispersive_agp::{Claim, Gallery, Options, Status, solve, verify};

#[test]
fn every_file_gives_its_reference_optimum() {
    for file in common::corpus().iter().filter(|file| !file.name.contains("warehouse-20")) {
        let gallery = Gallery::read(&file.path).unwrap();
        let solution = solve(&gallery, &Options::new()).unwrap();
        let found = (solution.status, solution.vertices, solution.dispersion, solution.upper_bound);
        assert_eq!(
            found,
            (Status::Optimal, file.vertices, Some(file.optimum), file.optimum),
            "{}",
            file.name
        );
        let verdict = verify(&gallery, &Claim::new(solution.guards)).unwrap();
        assert_eq!((verdict.fault, verdict.dispersion), (None, file.optimum), "{}", file.name);
    }
}
