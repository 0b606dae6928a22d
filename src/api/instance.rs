//! The bare covering problem, for other encodings.

use serde::Serialize;

use super::Options;
use super::export::whole_task;
use crate::base::{Number, Result};
use crate::engine::Site;
use crate::gallery::{Gallery, Model, Restrictions, Vertex};

/// One decision without its geometry: choose vertices so that each witness has one, and no conflict
/// has both. With `serde_json` it serialises to what `dagp encode --to json` prints.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Instance {
    format: u32,
    /// The problem that it poses. JSON names it unless it is the orthogonal one.
    #[serde(skip_serializing_if = "Model::is_default")]
    pub model: Model,
    /// The least distance between two guards.
    pub distance: Number,
    /// A required vertex is the only one of some witness. A forbidden one is in no witness, so it is
    /// never needed, but nothing else here keeps it from being chosen.
    #[serde(flatten)]
    pub restrictions: Restrictions,
    /// All of [`Gallery::vertices`], in that order.
    pub vertices: Vec<Vertex>,
    /// For each witness, the vertices that see it: ascending indices into `vertices`, from 0.
    pub witnesses: Vec<Vec<usize>>,
    /// The pairs of vertices that are closer than `distance`, ascending, with the lesser index first.
    pub conflicts: Vec<[usize; 2]>,
}

/// The witnesses and conflicts whose solutions are the guard sets of dispersion at least `distance`.
///
/// ```
/// use dispersive_agp::{Options, instance};
///
/// let found = instance(&"##".parse()?, 2, &Options::new())?;
/// assert_eq!(found.witnesses, [[0, 1, 2, 3]]);
/// assert_eq!(found.conflicts, [[0, 1], [2, 3]]);
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
///
/// # Errors
/// If `distance` is negative, no allowed vertex sees some place, the instance is past a size limit,
/// or the run is stopped.
pub fn instance(
    gallery: &Gallery,
    distance: impl Into<Number>,
    options: &Options,
) -> Result<Instance> {
    let (distance, plan, model) = (distance.into(), options.plan(), gallery.model());
    let task = whole_task(gallery, distance, &plan)?;
    let indices = |sites: &[Site]| sites.iter().map(|site| site.index()).collect();
    Ok(Instance {
        format: model.result_format(),
        model,
        distance,
        restrictions: plan.restrictions,
        vertices: gallery.vertices().collect(),
        witnesses: task.witnesses().map(indices).collect(),
        conflicts: task.conflict_pairs().map(|pair| pair.map(Site::index)).collect(),
    })
}
