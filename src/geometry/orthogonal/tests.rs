//! The short cuts against the long way, on galleries so small that only tests take them: there
//! head-on steps are always pruned, caps are found at once, and sweeps fork.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use rand_pcg::Pcg64;
use rand_pcg::rand_core::{Rng, SeedableRng};

use super::{Dijkstra, Orthogonal, Paths, Slabs};
use crate::base::{Control, Result, Threshold, VertexId};
use crate::engine::backend::{Reply, Solver};
use crate::engine::encode::{Auto, Encoding};
use crate::engine::{Bounds, Instance, Oracle, Problem, Search};
use crate::gallery::{Boundary, Gallery, Length, Rectilinear, Vertex};
use crate::geometry::Delivery;

/// Rubble, a ragged band or a comb, with rows and columns of one width or of many.
fn gallery(seed: u64, size: i64) -> Rectilinear {
    let mut random = Pcg64::seed_from_u64(seed);
    let mut below = |bound: i64| (random.next_u64() % bound as u64) as i64;
    let (width, density) = (2 + below(size), 70 + below(31));
    let mut cells = vec![[0, 0]];
    for y in 0..2 + below(size) {
        match seed % 3 {
            0 => cells.extend((0..width).filter(|_| below(100) < density).map(|x| [x, y])),
            1 => {
                let row = y + below(8) / 7..y + width + below(8) / 7;
                cells.extend(row.filter(|_| below(60) > 0).map(|x| [x, y]));
            }
            _ => cells.extend((0..width + below(5)).map(|x| [x, 2 * y]).chain([[0, 2 * y + 1]])),
        }
    }
    let widest = [1, 1, 4, 3000, 1 << 33][(seed % 5) as usize];
    let lines = [(); 2].map(|()| {
        let widths = (0..4 * size + 16).map(|_| 1 + below(widest));
        Vec::from_iter(widths.scan(0, |at, width| Some(std::mem::replace(at, *at + width))))
    });
    let moved = |ring: Vec<Vertex>| {
        let at = |vertex: &Vertex| [vertex.x, vertex.y].map(|n| n.numerator() as usize);
        Vec::from_iter(ring.iter().map(at).map(|[x, y]| [lines[0][x], lines[1][y]]))
    };
    let rings = Gallery::from_cells(cells).unwrap().rings();
    Gallery::from_rings(rings.into_iter().map(moved)).unwrap().into_rectilinear()
}

fn search<T>(
    gallery: &Rectilinear,
    (delivery, windows): (Delivery, bool),
    work: impl FnOnce(&mut Search<Orthogonal>) -> Result<T>,
) -> T {
    let (control, bounds) = (Control::default(), &mut Bounds::default());
    let encoder = Encoding::Pairwise.encoder(Auto::Solving);
    let oracle = &mut Oracle::new(Solver::Varisat, encoder, control.clone());
    let instance = Orthogonal::new(gallery, delivery, control.clone()).unwrap();
    let problem = &mut Problem::new(instance, &[], Vec::new(), control).unwrap();
    work(&mut Search { problem, oracle, bounds, windows, report: &|_| () }).unwrap()
}

const PLAIN: (Delivery, bool) = (Delivery::AtOnce, false);

#[test]
fn pruning_head_on_steps_keeps_every_distance() {
    for seed in 0..300 {
        let gallery = gallery(seed, 12);
        let mut paths = Paths::new(&gallery);
        paths.widen(&gallery, &Slabs::of(&gallery), Length::INFINITE, &Control::default()).unwrap();
        let mut dijkstra = Dijkstra::new(&paths);
        for source in gallery.ids() {
            // Real paths that no step can improve on are the shortest.
            let ball = dijkstra.ball(&paths, source, Length::INFINITE).to_vec();
            for (from, distance) in ball {
                for (to, step) in paths.steps(from, true) {
                    assert_eq!(step, paths.plane.between(from, to));
                    let found = dijkstra.distance_to(to);
                    assert!(found.is_some_and(|found| found <= distance + step), "seed {seed}");
                }
            }
        }
    }
}

#[test]
fn guards_are_told_of_a_witness_exactly_when_they_miss_one() {
    for seed in 0..600 {
        let gallery = gallery(seed, 12);
        let new = |delivery| Orthogonal::new(&gallery, delivery, Control::default()).unwrap();
        let all = new(Delivery::AtOnce).first_witnesses().unwrap();
        let (mut instance, mut guards) = (new(Delivery::OnDemand), Vec::<VertexId>::new());
        assert_eq!(instance.first_witnesses().unwrap().len(), 0);
        loop {
            let is_missed = |watchers: &[VertexId]| !watchers.iter().any(|by| guards.contains(by));
            let unseen = instance.unseen(&guards).unwrap();
            assert!(unseen.iter().all(is_missed), "seed {seed}");
            assert_eq!(unseen.len() > 0, all.iter().any(is_missed), "seed {seed}");
            let Some(watchers) = unseen.iter().next() else { break };
            guards.push(watchers[(seed as usize + guards.len()) % watchers.len()]);
        }
    }
}

#[test]
fn optima_match_plain_sat_and_their_refutations_stand_alone() {
    for seed in 0..450 {
        let gallery = gallery(seed, 13);
        let best =
            search(&gallery, PLAIN, |search| search.optimise().map(|()| search.bounds.lower));
        for delivery in [Delivery::AtOnce, Delivery::OnDemand] {
            search(&gallery, (delivery, true), |search| {
                search.optimise()?;
                assert_eq!([search.bounds.lower, search.bounds.upper], [best; 2], "seed {seed}");
                let Some(task) = search.bounds.refuted.take() else { return Ok(()) };
                for (&witness, sites) in task.witnesses.iter().zip(task.witnesses()) {
                    let vertices = Vec::from_iter(sites.iter().map(|&site| task.vertices[site]));
                    assert_eq!(vertices, search.problem.coverage.watchers[witness]);
                }
                let measured = search.problem.measured(task, Threshold::more_than(best))?;
                assert!(matches!(
                    search.oracle.solve_as_given(&measured.task, None)?,
                    Reply::Unsat
                ));
                Ok(())
            });
        }
    }
}

#[test]
fn listing_and_counting_need_no_witnesses_at_the_start() {
    for seed in 0..120 {
        let gallery = gallery(seed, 4);
        let answers = [PLAIN, (Delivery::OnDemand, true)].map(|setting| {
            let (best, fewest) = search(&gallery, setting, |search| {
                search.optimise()?;
                search.minimise_guards()?;
                Ok((search.bounds.lower, search.bounds.guards.len()))
            });
            let mut sets = BTreeSet::new();
            search(&gallery, setting, |search| {
                search.list(Threshold::at_least(best), |guards| {
                    assert!(sets.insert(guards.to_vec()));
                    ControlFlow::Continue(())
                })
            });
            (best, fewest, sets)
        });
        assert_eq!(answers[0], answers[1], "seed {seed}");
    }
}

#[test]
fn an_aimed_ball_has_the_same_targets_and_fewer_others() {
    let mut spared = 0;
    for gallery in (0..40).map(|seed| gallery(seed, 12)) {
        let mut instance = Orthogonal::new(&gallery, Delivery::AtOnce, Control::default()).unwrap();
        let threshold = Threshold::at_least(Length(3 * instance.typical_distance().0));
        instance.prepare(threshold).unwrap();
        let (mut whole, mut aimed) = (instance.scratch(), instance.scratch());
        let targets = Vec::from_iter(gallery.ids().step_by(9));
        instance.aim(&mut aimed, &targets, threshold);
        for centre in gallery.ids() {
            let [whole, aimed] =
                [&mut whole, &mut aimed].map(|scratch| instance.ball(scratch, centre, threshold));
            spared += whole.len() - aimed.len();
            let [whole, aimed] = [whole, aimed].map(|ball| {
                std::collections::BTreeSet::from_iter(
                    ball.iter().filter(|(to, _)| targets.contains(to)),
                )
            });
            assert_eq!(whole, aimed);
        }
    }
    assert!(spared > 1000, "{spared}");
}
