//! One way of solving, as a log names it.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::base::Result;
use crate::{Model, Number};

/// One combination, with its defaults filled in.
///
/// It holds names, so that the log of a release with more solvers can still be read.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Setting {
    /// The name of the [`Model`], unless it is the orthogonal one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub model: Option<String>,
    /// The distance that it decides, unless it finds the optimum.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub distance: Option<Number>,
    /// The name of the [`Method`](crate::Method).
    pub method: String,
    /// The name of the [`Solver`](crate::Solver) or of the command, if the method uses one.
    pub solver: Option<String>,
    /// The [`SolverCommand`](crate::SolverCommand) that this name stands for, if any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub command: Option<String>,
    /// Whether the refutations of that command were believed without confirming them.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub trusted: bool,
    /// The name of the [`Encoding`](crate::Encoding), if the method uses a solver.
    pub encoding: Option<String>,
    /// Whether it solves in windows, likewise.
    pub windows: Option<bool>,
    /// The most threads that a run uses.
    pub threads: usize,
}

impl Setting {
    /// Fails for a model that this release lacks.
    pub(super) fn known_model(&self) -> Result<Model> {
        self.model.as_deref().map_or(Ok(Model::default()), str::parse)
    }

    /// Says so if one name stands for two solvers, which a report could not tell apart.
    pub(super) fn name_clash<'a>(settings: impl IntoIterator<Item = &'a Self>) -> Option<String> {
        let mut known = BTreeMap::new();
        settings.into_iter().find_map(|Self { solver, command, .. }| {
            let name = solver.as_ref()?;
            let earlier = known.insert(name, command).filter(|&earlier| earlier != command)?;
            let [one, other] = [earlier, command].map(|command| match command {
                Some(command) => format!("`{command}`"),
                None => "the built-in solver".to_owned(),
            });
            Some(format!("the name {name} stands for {one} and for {other}; each needs its own"))
        })
    }

    /// The command of `dagp` that runs it, with its options.
    pub(super) fn arguments(&self) -> Vec<String> {
        let mut all = match self.distance {
            Some(distance) => vec!["decide".to_owned(), format!("--distance={distance}")],
            None => vec!["solve".to_owned()],
        };
        all.extend([format!("--method={}", self.method), format!("--threads={}", self.threads)]);
        all.extend(self.model.iter().map(|model| format!("--model={model}")));
        all.extend(match &self.command {
            Some(command) => Some(format!("--solver-command={command}")),
            None => self.solver.as_ref().map(|solver| format!("--solver={solver}")),
        });
        all.extend(self.trusted.then(|| "--trust-solver".to_owned()));
        all.extend(self.encoding.iter().map(|encoding| format!("--encoding={encoding}")));
        all.extend((self.windows == Some(false)).then(|| "--no-windows".to_owned()));
        all
    }
}

/// A short name, such as `sat/varisat/ladder/no-windows`. Shards are drawn from it, so a change
/// would move runs between the logs of a campaign that is under way.
impl fmt::Display for Setting {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [
            self.model.clone(),
            Some(self.method.clone()),
            self.solver.clone(),
            self.encoding.clone(),
            (self.windows == Some(false)).then(|| "no-windows".to_owned()),
            self.trusted.then(|| "trusted".to_owned()),
            (self.threads != 1).then(|| format!("{}-threads", self.threads)),
            self.distance.map(|distance| format!("distance-{distance}")),
        ];
        out.pad(&Vec::from_iter(parts.into_iter().flatten()).join("/"))
    }
}
