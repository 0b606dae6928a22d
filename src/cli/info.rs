//! `dagp info`.

use clap::Args;
use dispersive_agp::Model;

use crate::exit::{Exit, Result};
use crate::input::Input;
use crate::output::{Output, Versioned};

#[derive(Args)]
#[command(after_help = "Example:\n  dagp info instances/three.txt")]
pub struct Info {
    #[command(flatten)]
    input: Input,
}

impl Info {
    pub fn run(self, output: Output) -> Result<Exit> {
        let info = self.input.read()?.info();
        let flag = |holds| if holds { "yes" } else { "no" }.to_owned();
        let mut rows = vec![
            ("vertices", info.vertices.to_string()),
            ("parts", info.parts.to_string()),
            ("holes", info.holes.to_string()),
            ("pinches", info.pinches.to_string()),
        ];
        let (simple, is_orthogonal) =
            (("simple", flag(info.simple)), info.model == Model::Orthogonal);
        if is_orthogonal || info.cells.is_some() {
            let cells = info.cells.map_or("not a polyomino".to_owned(), |cells| cells.to_string());
            rows.extend([("cells", cells), simple]);
            rows.extend([("thin", flag(info.thin)), ("tree-shaped", flag(info.tree_shaped))]);
        } else {
            rows.push(simple);
        }
        rows.extend((!is_orthogonal).then(|| ("model", info.model.to_string())));
        rows.extend(info.dropped_points.map(|points| ("dropped", points.to_string())));
        output.print(&Versioned::new(info), |out| {
            rows.iter().try_for_each(|(name, value)| writeln!(out, "{name:12} {value}"))
        })?;
        Ok(Exit::Yes)
    }
}
