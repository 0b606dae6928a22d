//! A solver that lies, fails or stops at one of its calls never makes an answer false.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::context::Context;
use super::{Options, Solution, Status};
use crate::base::{Cancel, Error, ErrorKind, Result};
use crate::engine::backend::{Backend, Budget, Reply, Solver};
use crate::engine::encode::{Literal, Sink};
use crate::generate::{Blueprint, Floor, Warehouse};
use crate::{Claim, Encoding, Gallery, verify};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Lie {
    NoGuards,
    AllGuards,
    ShortModel,
    Failure,
    GivesUp,
    Stop,
    /// From that call on, it blames only every other literal of a core.
    HalfCores,
}

struct Liar<'a> {
    honest: Box<dyn Backend + 'a>,
    lie: Lie,
    /// It lies when this counts down to zero.
    calls_left: Arc<AtomicUsize>,
    cancel: Cancel,
}

impl Sink for Liar<'_> {
    fn add(&mut self, clause: &[Literal]) -> Result<()> {
        self.honest.add(clause)
    }

    fn at_most(&mut self, count: usize, literals: &[Literal]) -> bool {
        self.honest.at_most(count, literals)
    }

    // It also ignores the objective, so that its "best" is any solution.
}

impl Backend for Liar<'_> {
    fn solve(
        &mut self,
        variables: usize,
        assumed: &[Literal],
        budget: Budget,
    ) -> Result<Reply<Vec<bool>>> {
        let count_down = |left: usize| left.checked_sub(1);
        let now =
            self.calls_left.fetch_update(Ordering::Relaxed, Ordering::Relaxed, count_down) == Ok(1);
        match self.lie {
            Lie::NoGuards if now => Ok(Reply::Sat(vec![false; variables])),
            Lie::AllGuards if now => Ok(Reply::Sat(vec![true; variables])),
            Lie::ShortModel if now => Ok(Reply::Sat(vec![true])),
            Lie::Failure if now => Err(Error::solver("it broke")),
            Lie::GivesUp if now => Ok(Reply::Unknown),
            Lie::Stop if now => {
                self.cancel.cancel();
                Ok(Reply::Sat(vec![false; variables]))
            }
            _ => self.honest.solve(variables, assumed, budget),
        }
    }

    fn blamed(&self) -> Vec<Literal> {
        let lies = self.lie == Lie::HalfCores && self.calls_left.load(Ordering::Relaxed) == 0;
        self.honest.blamed().into_iter().step_by(if lies { 2 } else { 1 }).collect()
    }
}

/// The outcome if the solver tells `lie` at its `call`-th call, unless it has fewer.
fn lied_to(
    gallery: &Gallery,
    options: &Options,
    lie: Lie,
    call: usize,
) -> Option<Result<Solution>> {
    let (cancel, calls_left) = (Cancel::new(), Arc::new(AtomicUsize::new(call)));
    let geometry = gallery.orthogonal("the liar").unwrap();
    let mut context =
        Context::new(gallery, geometry, &options.clone().cancelled_by(&cancel), None).unwrap();
    let (start, left) = (context.plan.oracle.start.clone(), calls_left.clone());
    context.plan.oracle.start = Arc::new(move |control, incremental| {
        let (honest, cancel) = (start(control, incremental)?, cancel.clone());
        Ok(Box::new(Liar { honest, lie, calls_left: left.clone(), cancel }))
    });
    let outcome = context.run(Context::answer).map(|_| context.solution());
    (calls_left.load(Ordering::Relaxed) == 0).then_some(outcome)
}

#[test]
fn no_lie_of_a_solver_comes_out() {
    use Lie::*;
    let floor = Blueprint::new(Floor::new().vertices(60), 3).unwrap();
    let warehouse = Blueprint::new(Warehouse::new().columns(2).rows(4).margin(3), 0).unwrap();
    let (sat, ilp) = (Options::new().fewest_guards(true), Options::new().solver(Solver::Microlp));
    let settings = [
        sat.clone(),
        sat.clone().windows(false),
        sat.windows(false).encoding(Encoding::Lazy),
        ilp.clone().fewest_guards(true),
        ilp.direct(true),
    ];
    let (mut errors, mut stops, mut answers) = (0, 0, 0);
    for gallery in [floor, warehouse].map(|blueprint| blueprint.gallery().unwrap()) {
        let truth = super::solve(&gallery, &settings[0]).unwrap();
        let lies = [NoGuards, AllGuards, ShortModel, Failure, GivesUp, Stop, HalfCores];
        for (options, lie) in settings.iter().flat_map(|options| lies.map(|lie| (options, lie))) {
            let calls = (1..).map(|call| call * call / 4 + 1);
            for outcome in calls.map_while(|call| lied_to(&gallery, options, lie, call)) {
                let solution = match outcome {
                    Ok(solution) if lie != Failure && lie != ShortModel => solution,
                    outcome => {
                        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Solver);
                        assert!(lie != Stop && lie != HalfCores, "{lie:?} is no fault");
                        errors += 1;
                        continue;
                    }
                };
                assert_eq!(verify(&gallery, &Claim::from(&solution)).unwrap().fault, None);
                assert!(solution.upper_bound >= truth.upper_bound, "{lie:?} {options:?}");
                assert!(solution.least_guards <= truth.least_guards, "{lie:?} {options:?}");
                assert_eq!(solution.stopped, lie == Stop);
                assert!(solution.stopped || solution.status == Status::Optimal);
                *if solution.stopped { &mut stops } else { &mut answers } += 1;
            }
        }
    }
    assert!(errors > 50 && stops > 20 && answers > 20, "{errors} {stops} {answers}");
}
