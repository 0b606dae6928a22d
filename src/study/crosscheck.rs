//! Runs every method that applies to a gallery, and compares their verified answers.
//!
//! ```
//! use dispersive_agp::crosscheck::{Agreement, Crosscheck};
//! use dispersive_agp::Options;
//!
//! let gallery = "#.#\n###".parse()?;
//! let crosscheck = Crosscheck::run(&gallery, &Options::new());
//! assert_eq!(crosscheck.agreement(), Agreement::Agree);
//! # Ok::<(), dispersive_agp::Error>(())
//! ```

use std::time::Instant;

use serde::Serialize;

use crate::base::RootSum;
use crate::{
    Claim, Dispersion, Error, ErrorKind, Gallery, Method, Number, Options, Solver, SolverCommand,
    Status, solve, verify,
};

/// The greedy algorithm's guarantee on a polyomino.
const GREEDY_BOUND: i32 = 3;

/// The answers of all methods for one gallery.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Crosscheck {
    /// One row for each method and solver, whether it applied or not.
    pub rows: Vec<Row>,
}

/// One method's answer.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Row {
    /// The method, with its solver and model where it has any.
    pub method: String,
    /// How it ended.
    pub ending: Ending,
    /// The dispersion of its guards as the verifier measured it, if it has guards.
    pub dispersion: Option<Dispersion>,
    /// In the Euclidean model, where that is rounded, its value as in [`Solution::exact`](crate::Solution::exact).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exact: Option<Vec<Number>>,
    /// The upper bound that it claims.
    pub upper_bound: Dispersion,
    /// Its wall-clock time, without that of verifying and confirming.
    pub seconds: f64,
    /// Why it does not apply, failed, or is compared only in part.
    pub reason: Option<String>,
}

/// How a method ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Ending {
    /// It claims the optimum.
    Optimal,
    /// It gave a guard set, and never meant to prove it best.
    Feasible,
    /// The time limit struck. What it proved until then is still compared.
    OutOfTime,
    /// The gallery is outside its class or past its limits.
    NotApplicable,
    /// The solver failed, or the verifier rejected the answer.
    Failed,
}

/// The verdict on all rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Agreement {
    /// At least two exact methods finished, and nothing contradicts them.
    Agree,
    /// Nothing contradicts, but fewer than two exact methods finished.
    Inconclusive,
    /// There are [`disagreements`](Crosscheck::disagreements).
    Disagree,
}

impl Crosscheck {
    /// Runs the methods one after another. `limits` gives each its time limit, threads and cancel
    /// switch, and should set nothing else.
    pub fn run(gallery: &Gallery, limits: &Options) -> Self {
        let mut rows = Vec::new();
        let mut add =
            |name: String, options: Options| rows.push(Row::solved(gallery, name, &options));
        for &solver in Solver::ALL.iter().filter(|solver| solver.is_built()) {
            let (name, options) =
                (format!("{} ({solver}", solver.method()), limits.clone().solver(solver));
            add(format!("{name})"), options.clone());
            match solver.method() {
                Method::Ilp => add(format!("{name}, direct)"), options.direct(true)),
                _ => add(format!("{name}, no windows)"), options.windows(false)),
            }
        }
        for method in [Method::Tree, Method::Greedy] {
            add(method.to_string(), limits.clone().method(method));
        }
        let mut crosscheck = Self { rows };
        crosscheck.hold_greedy_to_its_bound(gallery);
        crosscheck
    }

    /// Adds a run of a user's SAT solver, which gets the whole formulas.
    pub fn add_solver_command(
        &mut self,
        gallery: &Gallery,
        command: &SolverCommand,
        limits: &Options,
    ) {
        let options = limits.clone().solver_command(command.clone()).windows(false);
        self.rows.push(Row::solved(gallery, format!("sat ({command}, no windows)"), &options));
    }

    /// Adds an answer from elsewhere, such as another program's or an older release's.
    pub fn add_claim(&mut self, gallery: &Gallery, name: &str, claim: &Claim) {
        let ending = if claim.optimal { Ending::Optimal } else { Ending::Feasible };
        let mut row = Row::new(name.to_owned(), ending).verified(gallery, claim);
        // Its guards see the gallery, but its bounds are about other guard sets.
        if !claim.restrictions.is_empty() && row.ending == ending {
            (row.ending, row.upper_bound) = (Ending::Feasible, Dispersion::Unbounded);
            let restrictions = &claim.restrictions;
            row.reason = Some(format!("it has {restrictions}, so only its guards are compared"));
        }
        self.rows.push(row);
    }

    /// Each failure, and each claimed bound that another method's verified guards beat.
    pub fn disagreements(&self) -> Vec<String> {
        let best = self.rows.iter().max_by_key(|row| (row.dispersion, row.unrounded()));
        let fault = |row: &Row| match row.ending {
            Ending::Failed => Some(format!("{} failed: {}", row.method, row.reason.as_deref()?)),
            _ => row.beaten_by(best?),
        };
        self.rows.iter().filter_map(fault).collect()
    }

    /// Whether the methods agree.
    pub fn agreement(&self) -> Agreement {
        match self.rows.iter().filter(|row| row.ending == Ending::Optimal).count() {
            _ if !self.disagreements().is_empty() => Agreement::Disagree,
            0 | 1 => Agreement::Inconclusive,
            _ => Agreement::Agree,
        }
    }

    fn hold_greedy_to_its_bound(&mut self, gallery: &Gallery) {
        let greedy = self.rows.last_mut().expect("the greedy algorithm runs last");
        let low = greedy
            .dispersion
            .is_some_and(|reached| reached < Dispersion::Finite(GREEDY_BOUND.into()));
        if low && gallery.info().cells.is_some() {
            greedy.ending = Ending::Failed;
            greedy.reason = Some(format!("its guards are less than {GREEDY_BOUND} apart"));
        }
    }
}

impl Row {
    fn new(method: String, ending: Ending) -> Self {
        Self {
            method,
            ending,
            dispersion: None,
            exact: None,
            upper_bound: Dispersion::Unbounded,
            seconds: 0.0,
            reason: None,
        }
    }

    fn solved(gallery: &Gallery, method: String, options: &Options) -> Self {
        let start = Instant::now();
        let outcome = solve(gallery, options);
        let confirming = outcome.as_ref().ok().and_then(|found| found.stats.seconds.confirmation);
        let seconds = start.elapsed().as_secs_f64() - confirming.unwrap_or(0.0);
        let row = |ending| Self { seconds, ..Self::new(method, ending) };
        match outcome {
            Ok(solution) if solution.guards.is_empty() => {
                Self { upper_bound: solution.upper_bound, ..row(Ending::OutOfTime) }
            }
            Ok(solution) => row(match solution.status {
                Status::Optimal => Ending::Optimal,
                _ if solution.stopped => Ending::OutOfTime,
                _ => Ending::Feasible,
            })
            .verified(gallery, &Claim::from(&solution)),
            Err(error) => row(Ending::Failed).refused(&error),
        }
    }

    fn verified(self, gallery: &Gallery, claim: &Claim) -> Self {
        let verdict = match verify(gallery, claim) {
            Ok(verdict) => verdict,
            Err(error) => return self.refused(&error),
        };
        if let Some(fault) = verdict.fault {
            return Self { ending: Ending::Failed, reason: Some(fault.to_string()), ..self };
        }
        let upper_bound = if claim.optimal { Some(verdict.dispersion) } else { claim.upper_bound };
        Self {
            dispersion: Some(verdict.dispersion).filter(|_| !claim.guardless),
            exact: verdict.exact,
            upper_bound: upper_bound.unwrap_or(Dispersion::Unbounded),
            ..self
        }
    }

    fn unrounded(&self) -> Option<RootSum> {
        Some(RootSum::of_squares(self.exact.as_ref()?.iter().map(|square| square.to_big())))
    }

    /// How the guards of `best` beat what this row allows, if they do.
    fn beaten_by(&self, best: &Self) -> Option<String> {
        let (Self { method, upper_bound, .. }, by, reached) =
            (self, &best.method, best.dispersion?);
        if reached > *upper_bound {
            return Some(format!(
                "{method} allows at most {upper_bound}, but the guards of {by} reach {reached}"
            ));
        }
        let (own, other) = (self.exact.as_ref()?, best.exact.as_ref()?);
        (self.ending == Ending::Optimal && best.unrounded() > self.unrounded()).then(|| {
            format!(
                "{method} allows at most the sum of the roots of {own:?}, but the guards of {by} \
                 reach that of {other:?}"
            )
        })
    }

    fn refused(self, error: &Error) -> Self {
        let ending = match error.kind() {
            ErrorKind::Unsupported | ErrorKind::Limit => Ending::NotApplicable,
            _ => Ending::Failed,
        };
        Self { ending, reason: Some(error.to_string()), ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn optima_that_round_alike_are_compared_exactly() {
        let agreement = |optima: [&[&str]; 2]| {
            let row = |squares: &[&str]| {
                let exact = Some(squares.iter().map(|square| square.parse().unwrap()).collect());
                let row = Row { exact, ..Row::new(String::new(), Ending::Optimal) };
                let rounded = Dispersion::Finite(row.unrounded().unwrap().rounded());
                Row { dispersion: Some(rounded), upper_bound: rounded, ..row }
            };
            let rows = optima.map(row);
            assert_eq!(rows[0].dispersion, rows[1].dispersion);
            Crosscheck { rows: rows.into() }.agreement()
        };
        assert_eq!(agreement([&["2", "8"], &["18"]]), Agreement::Agree);
        assert_eq!(agreement([&["2", "8"], &["18.000000000000000000001"]]), Agreement::Disagree);
    }
}
