//! Why a case of a gadget is impossible.
//!
//! The case is explained with its corridors attached, and the corridors are then taken away again.

use super::Gadget;
use super::cases::Cases;
use super::ports::{Mouth, rectangle};
use crate::base::{Error, Result};
use crate::{Explanation, Number, Options, Rectangle, Vertex, explain, explain_distance};

impl Gadget {
    /// Why the case in which the ports `fed` are fed cannot reach `distance`, or with `None`, why
    /// its best cannot be beaten.
    ///
    /// The answer speaks only of the gadget's own guards and cells. A port's cell stands for its
    /// corridor, and its two outer corners are no vertices. As guards need not see what is
    /// [lit](Self::lit_by), the answer is none that [`verify`](crate::verify) could check.
    ///
    /// ```
    /// use dispersive_agp::gadget::Gadget;
    /// use dispersive_agp::{Options, Status};
    ///
    /// let z: Gadget = "B..\n###\n..A".parse()?;
    /// let why = z.explain(&[], Some(5.into()), &Options::new())?;
    /// assert_eq!((why.solution.status, why.obstruction.len()), (Status::Infeasible, 2));
    /// assert!(z.explain(&['A'], Some(5.into()), &Options::new())?.obstruction.is_empty());
    /// # Ok::<(), dispersive_agp::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a letter names no port, and as for [`explain`].
    pub fn explain(
        &self,
        fed: &[char],
        distance: Option<Number>,
        options: &Options,
    ) -> Result<Explanation> {
        let port = |letter| self.ports.named(letter).ok_or_else(|| self.no_port(letter));
        let fed = fed.iter().try_fold(0, |set, &letter| port(letter).map(|port| set | port))?;
        let cases = Cases::new(self, options)?;
        let options = cases.feeding(fed);
        let mut found = match distance {
            Some(distance) => explain_distance(&cases.extended, cases.capped(distance), &options),
            None => explain(&cases.extended, &options),
        }?;
        let solution = &mut found.solution;
        let own = cases.own(&solution.guards);
        let feeders = self.ports.mouths_of(fed).count();
        solution.least_guards = solution.least_guards.map(|least| least.saturating_sub(feeders));
        solution.guards = own;
        solution.vertices -= cases.far_ends.len();
        solution.dispersion = solution.dispersion.map(|reached| cases.within_gadget(reached));
        solution.upper_bound = cases.within_gadget(solution.upper_bound);
        for list in [&mut solution.restrictions.required, &mut solution.restrictions.forbidden] {
            *list = cases.own(list);
        }
        // Then only a feeding guard was too close to another.
        if solution.upper_bound.finite().is_none() {
            (found.obstruction, found.watchers, found.too_close) = Default::default();
            (found.argument, found.counting) = (None, None);
        }
        drop_lit_places(&mut found, &cases.far_ends);
        for place in &mut found.obstruction {
            if let Some(mouth) = self.ports.mouths.iter().find(|mouth| reaches_out(place, mouth)) {
                *place = rectangle([mouth.cell; 2]);
            }
        }
        Ok(found)
    }

    fn no_port(&self, letter: char) -> Error {
        let names = Vec::from_iter(self.ports.names.iter().map(char::to_string)).join(" ");
        let only = if names.is_empty() { "nor any other".into() } else { format!("only {names}") };
        Error::input(format_args!("the gadget has no port {letter:?}, {only}"))
    }
}

/// Whether `place` has a part of the corridor, all of which has the watchers of the port's cell.
fn reaches_out(place: &Rectangle, mouth: &Mouth) -> bool {
    let corridor = rectangle(mouth.endless_corridor());
    place.x0 < corridor.x1
        && corridor.x0 < place.x1
        && place.y0 < corridor.y1
        && corridor.y0 < place.y1
}

/// Drops what a feeding guard sees, as an obstruction that is not minimal may have it. That guard is
/// close to no other, so no step of an argument rests on it, and its cliques outweigh its places.
fn drop_lit_places(found: &mut Explanation, far_ends: &[Vertex]) {
    let is_own = |vertices: &[Vertex]| !vertices.iter().any(|vertex| far_ends.contains(vertex));
    let kept = Vec::from_iter((0..found.watchers.len()).filter(|&at| is_own(&found.watchers[at])));
    if kept.len() == found.watchers.len() {
        return;
    }
    found.obstruction = kept.iter().map(|&at| found.obstruction[at]).collect();
    found.watchers = kept.iter().map(|&at| found.watchers[at].clone()).collect();
    if let Some(argument) = &mut found.argument {
        let places = argument.exclusions.iter_mut().map(|step| &mut step.place);
        for place in places.chain([&mut argument.unseen]) {
            *place = kept.partition_point(|&at| at < *place);
        }
    }
    if let Some(counting) = &mut found.counting {
        counting.weights = kept.iter().map(|&at| counting.weights[at]).collect();
        counting.cliques.retain(|clique| is_own(&clique.vertices));
    }
}
