//! The optimum from the direct model, with no bisection and no windows.

use super::Search;
use crate::base::{Distance, Result, Threshold};
use crate::engine::backend::Reply;
use crate::engine::encode::Direct;
use crate::engine::{Instance, Measured, Problem, Site};

impl<I: Instance> Search<'_, I> {
    /// The objective only guides the solver. The upper bound comes from asking for more than it found.
    pub fn optimise_directly(&mut self) -> Result<()> {
        self.start(Threshold::at_least(self.problem.instance.typical_distance()))?;
        let (mut measured, bound) = self.problem.deciding_pairs()?;
        let mut direct = Direct::new(&measured, bound);
        self.bounds.upper = bound;
        self.announce()?;
        while self.bounds.lower < self.bounds.upper {
            direct.beaten = Some(self.bounds.lower);
            let task = measured.pose(Threshold::more_than(self.bounds.lower));
            self.problem.update(task);
            match self.oracle.solve_with(task, &direct, None)? {
                Reply::Sat(guards) => _ = self.offer(&guards)?,
                _ => self.bounds.upper = self.bounds.lower,
            }
        }
        Ok(())
    }
}

impl<I: Instance> Problem<I> {
    /// The whole problem with all pairs up to a bound on the optimum, which takes no solver.
    pub fn deciding_pairs(&mut self) -> Result<(Measured<I::Distance>, I::Distance)> {
        let mut radius = self.instance.typical_distance();
        loop {
            let measured = self.measured(self.without_conflicts(), Threshold::at_least(radius))?;
            let bound = self.pair_bound(&measured)?;
            if bound < radius || radius == I::Distance::INFINITE {
                return Ok((measured, bound));
            }
            radius = radius.doubled();
        }
    }

    /// Two witnesses with no watcher in common need two guards, which are no further apart than
    /// their furthest watchers. This is the least such distance that was measured.
    fn pair_bound(&self, measured: &Measured<I::Distance>) -> Result<I::Distance> {
        let Measured { task, distances } = measured;
        let distance_in = |list: &[(Site, I::Distance)], site: &Site| {
            list.binary_search_by_key(site, |&(other, _)| other).ok().map(|index| list[index].1)
        };
        let mut bound = I::Distance::INFINITE;
        for watchers in task.witnesses() {
            self.control.check()?;
            // The sites that are close to all these watchers, each with its greatest distance.
            let mut near = distances[watchers[0]].to_vec();
            for &watcher in &watchers[1..] {
                let both = |&(site, distance): &(Site, I::Distance)| {
                    Some((site, distance.max(distance_in(&distances[watcher], &site)?)))
                };
                near = near.iter().filter_map(both).collect();
            }
            for &(site, _) in &near {
                let seen = self.coverage.seen[site].iter().map(|&witness| &task.watchers[witness]);
                for others in seen.filter(|others| others[0] == site) {
                    let furthest = others.iter().try_fold(I::Distance::ZERO, |most, other| {
                        Some(most.max(distance_in(&near, other)?))
                    });
                    bound = furthest.map_or(bound, |furthest| bound.min(furthest));
                }
            }
        }
        Ok(bound)
    }
}
