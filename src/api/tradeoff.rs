//! The best dispersion for each number of guards.

use serde::Serialize;

use super::context::Context;
use super::geometry::{Geometry, with_geometry};
use super::{Options, Solution};
use crate::base::{Dispersion, Result};
use crate::engine::Sample;
use crate::gallery::{Boundary, Gallery, Vertex};

/// The undominated pairs of guard count and dispersion.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Tradeoff {
    /// The dispersive optimum. Its `stopped` covers the whole trade-off.
    #[serde(flatten)]
    pub solution: Solution,
    /// Fewest guards first: from the classic art gallery optimum to the dispersive one. If the run
    /// was stopped, these are the best that it found, and others may be missing.
    pub points: Vec<TradeoffPoint>,
}

/// A guard set that no other beats in both number and dispersion.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TradeoffPoint {
    /// The number of guards.
    pub guard_count: usize,
    /// Their dispersion, which the Euclidean model rounds down.
    pub dispersion: Dispersion,
    /// Whether it is proved that nothing beats the pair. Otherwise it is only a bound.
    pub exact: bool,
    /// The guards.
    pub guards: Vec<Vertex>,
}

/// Finds every undominated pair of guard count and dispersion.
///
/// ```
/// use dispersive_agp::{Options, tradeoff};
///
/// let found = tradeoff(&"#.#\n###".parse()?, &Options::new())?;
/// assert_eq!(found.points.len(), 1);
/// assert_eq!(found.points[0].guard_count, 2);
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
///
/// # Errors
/// If the method uses no solver, and as for [`solve`](crate::solve).
pub fn tradeoff(gallery: &Gallery, options: &Options) -> Result<Tradeoff> {
    let options = options.clone().fewest_guards(true);
    with_geometry!(gallery, |geometry| sample(Context::new(gallery, geometry, &options, None)?))
}

fn sample<G: Geometry>(mut context: Context<G>) -> Result<Tradeoff> {
    // The front has the count as its last point.
    context.plan.fewest_guards = false;
    let mut samples = Vec::new();
    context.run(Context::answer)?;
    context.run(|context| context.search(|search| search.sample_front(&mut samples)))?;
    let (solution, Context { gallery, geometry, bounds, .. }) = (context.solution(), context);
    if samples.is_empty() && !bounds.guards.is_empty() {
        samples.push(Sample {
            guards: bounds.guards,
            dispersion: bounds.lower,
            fewest_above: None,
        });
    }
    Ok(Tradeoff { solution, points: front(gallery, geometry, &samples, bounds.upper) })
}

/// The samples that no other beats.
fn front<G: Geometry>(
    gallery: &Gallery,
    geometry: G,
    samples: &[Sample<G::Distance>],
    upper: G::Distance,
) -> Vec<TradeoffPoint> {
    let mut front = Vec::from_iter(samples);
    front.sort_by_key(|sample| (sample.guards.len(), std::cmp::Reverse(sample.dispersion)));
    front.dedup_by(|next, kept| next.dispersion <= kept.dispersion);
    let proofs = || samples.iter().filter_map(|by| Some((by.fewest_above?, by.guards.len())));
    let point = |&Sample { ref guards, dispersion, .. }: &Sample<G::Distance>| {
        let no_fewer = proofs().any(|(above, least)| above < dispersion && least >= guards.len());
        let no_further = dispersion == upper
            || proofs().any(|(above, least)| above <= dispersion && least > guards.len());
        TradeoffPoint {
            guard_count: guards.len(),
            dispersion: geometry.dispersion(dispersion),
            exact: no_fewer && no_further,
            guards: gallery.listed(guards),
        }
    };
    front.into_iter().map(point).collect()
}
