//! Each method on its own, against brute force and a SAT solver.

use rand_pcg::Pcg32;
use rand_pcg::rand_core::Rng;

use super::*;
use crate::base::{Threshold, VertexId};
use crate::engine::backend::Solver as Backend;
use crate::engine::encode::{Auto, Encoding};
use crate::engine::tests::{Graph, Hops};
use crate::engine::{Oracle, Problem};
use crate::gallery::{Gallery, Length};
use crate::generate::{Blueprint, City, Family, Floor, Hall, Warehouse};
use crate::geometry::{Delivery, orthogonal::Orthogonal};

/// Whether each witness can choose a watcher, by trying all ways.
fn brute_force(task: &Task, chosen: &mut Vec<Site>) -> bool {
    let unseen = task.witnesses().find(|sites| !sites.iter().any(|site| chosen.contains(site)));
    unseen.is_none_or(|sites| {
        sites.iter().any(|&site| {
            chosen.push(site);
            let found = !chosen.iter().any(|&other| task.in_conflict(site, other))
                && brute_force(task, chosen);
            chosen.pop();
            found
        })
    })
}

/// How often local search and counting had an answer.
#[derive(Debug, Default)]
struct Successes {
    feasible: [usize; 2],
    infeasible: [usize; 2],
    /// How often a solution had to survive symmetry breaking.
    broken: usize,
}

impl Successes {
    fn check(&mut self, task: &Task, feasible: bool) {
        let control = Control::default();
        let accepts = |sites: Vec<Site>| {
            task.accepts(&Vec::<VertexId>::from_iter(sites.iter().map(|&site| task.vertices[site])))
        };
        let agrees = |reply| match reply {
            Reply::Sat(sites) => feasible && accepts(sites),
            Reply::Unsat => !feasible,
            Reply::Unknown => false,
        };
        let lines = Lines::new(task, &control).unwrap();
        let model = Model::new(task, &lines, &control).unwrap();
        for mut solver in Solver::pair(&model, false) {
            assert!(agrees(solver.run(1 << 40)));
        }
        for leader in (0..lines.sites.len()).step_by(3) {
            let ([mut solver, _], clauses) =
                (Solver::pair(&model, false), symmetry::breaking_clauses(task, &lines, leader));
            solver.restrict(&clauses);
            self.broken += usize::from(feasible && !clauses.is_empty());
            assert!(agrees(solver.run(1 << 40)));
        }
        // Short rounds make the two share clauses at any point of their search.
        let mut solvers = Solver::pair(&model, false);
        let shared = std::iter::repeat(()).find_map(|()| {
            Solver::exchange(&mut solvers);
            solvers
                .iter_mut()
                .map(|solver| solver.run(500))
                .find(|reply| !matches!(reply, Reply::Unknown))
        });
        assert!(agrees(shared.unwrap()) && agrees(decide(task, None, &control).unwrap()));
        assert_eq!(prove(task, &control).is_ok(), !feasible);

        let (found, counted) =
            (LocalSearch::new(&lines).run(100_000), count(task, &control).unwrap());
        let tally = if feasible { &mut self.feasible } else { &mut self.infeasible };
        *tally = [tally[0] + usize::from(found.is_some() || counted.is_some()), tally[1] + 1];
        assert!(found.is_none_or(|sites| feasible && accepts(sites)));
        // One clique of all sites would refute any task in which no site sees everything.
        let (witnesses, most) =
            (vec![1; task.witnesses().len()], task.witnesses().len() as u64 - 1);
        assert!(
            !feasible
                || !Weights { witnesses, cliques: vec![(most, task.sites().collect())] }
                    .refute(task)
        );
        assert!(counted.is_none_or(|weights| !feasible && weights.refute(task)));
    }

    fn assert_mostly(&self) {
        let mostly = |[found, all]: [usize; 2]| all >= 20 && 10 * found >= 7 * all;
        assert!(mostly(self.feasible) && mostly(self.infeasible), "{self:?}");
    }
}

#[test]
fn each_method_agrees_with_brute_force_on_graphs() {
    let mut successes = Successes::default();
    for graph in (0..100).map(|seed| Graph::random(2 * seed, 20)) {
        let mut problem = Problem::new(graph, &[], Vec::new(), Control::default()).unwrap();
        for hops in 2..7 {
            let task = problem.whole(Threshold::at_least(Hops(hops))).unwrap();
            successes.check(&task, brute_force(&task, &mut Vec::new()));
        }
    }
    successes.assert_mostly();
}

#[test]
fn each_method_agrees_with_plain_sat_around_the_optimum_of_galleries() {
    let (mut successes, mut random, control) =
        (Successes::default(), Pcg32::new(7, 7), Control::default());
    for seed in 0..40 {
        let [columns, rows] = [(); 2].map(|()| 2 + u64::from(random.next_u32() % 5));
        let family: Family = match seed % 4 {
            0 => Hall::new().columns(columns).rows(rows).into(),
            1 => City::new().columns(columns).rows(rows).into(),
            2 => Warehouse::new().columns(columns).rows(rows + 2).margin(4).into(),
            _ => Floor::new().vertices(80).into(),
        };
        let blueprint =
            Blueprint::new(family, seed).unwrap().general_position(seed.is_multiple_of(3));
        let gallery: Gallery = blueprint.gallery().unwrap();
        let plain = crate::Options::new().encoding(Encoding::Ladder).windows(false);
        let Some(optimum) = crate::solve(&gallery, &plain).unwrap().upper_bound.finite() else {
            continue;
        };
        let gallery = gallery.into_rectilinear();
        let optimum = gallery.axes().at_least(optimum).unwrap();
        let instance = Orthogonal::new(&gallery, Delivery::AtOnce, control.clone()).unwrap();
        let mut problem = Problem::new(instance, &[], Vec::new(), control.clone()).unwrap();
        let mut oracle =
            Oracle::new(Backend::Varisat, Encoding::Ladder.encoder(Auto::Solving), control.clone());
        let far = Threshold::more_than(Length(optimum.0 * 5 / 4));
        for threshold in [Threshold::at_least(optimum), Threshold::more_than(optimum), far] {
            let task = problem.whole(threshold).unwrap();
            successes
                .check(&task, matches!(oracle.solve_as_given(&task, None).unwrap(), Reply::Sat(_)));
        }
    }
    assert!(successes.broken >= 30, "{successes:?}");
    successes.assert_mostly();
}
