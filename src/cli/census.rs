//! `dagp census`.

use std::io::{self, Write};
use std::num::NonZeroUsize;

use clap::Args;
use dispersive_agp::census::{self, Class, Example, Tally};
use dispersive_agp::{Model, Shard, sketch};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use crate::exit::{Exit, Result};
use crate::fallback;
use crate::model::FixedModel;
use crate::output::{Output, Versioned, counted};
use crate::stop::{self, TimeLimit};
use crate::table::write_table;

const BAR_STEPS: u64 = 10_000;

#[derive(Args)]
#[command(after_help = "Example:\n  dagp census --cells 8 --thin")]
pub struct Census {
    /// The number of cells; each one more takes about four times as long
    #[arg(long, value_name = "N")]
    cells: usize,
    /// Only those with no hole and no pinch
    #[arg(long, conflicts_with = "holes")]
    simple: bool,
    /// Only those with a hole
    #[arg(long, visible_alias = "with-holes", conflicts_with = "tree_shaped")]
    holes: bool,
    /// Only those with no 2x2 block
    #[arg(long)]
    thin: bool,
    /// Only those whose cells form a tree
    #[arg(long)]
    tree_shaped: bool,
    /// Count only the I-th of N shares, numbered from 0 or from 1
    #[arg(long, value_name = "I/N", default_value_t)]
    shard: Shard,
    /// How many of the worst shapes to show
    #[arg(long, value_name = "N", default_value_t = 5)]
    worst: usize,
    /// The number of threads [default: the cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    #[command(flatten)]
    time_limit: TimeLimit,
    #[command(flatten)]
    model: FixedModel,
}

#[derive(Serialize)]
struct Document<'a> {
    #[serde(flatten)]
    tally: &'a Tally,
    partial: bool,
}

impl Census {
    pub fn run(self, output: Output) -> Result<Exit> {
        self.model.check("the census of polyominoes", Model::Orthogonal)?;
        // A census stops at once, and only it has the counts.
        fallback::clear();
        self.time_limit.start(output)?;
        let census = census::Census::new(self.cells)
            .shard(self.shard)
            .keep(self.worst)
            .cancelled_by(stop::switch());
        let census = self.threads.into_iter().fold(census, census::Census::threads);
        let flags = [
            (self.simple, Class::Simple),
            (self.holes, Class::Holes),
            (self.thin, Class::Thin),
            (self.tree_shaped, Class::TreeShaped),
        ];
        let classes = flags.into_iter().filter_map(|(set, class)| set.then_some(class));
        let census = classes.fold(census, census::Census::only);

        let style = ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left")
            .expect("the template is valid");
        let bar = ProgressBar::new(BAR_STEPS).with_style(style);
        let tally = census.run(|share| bar.set_position((share * BAR_STEPS as f64) as u64));
        bar.finish_and_clear();
        let tally = tally?;
        let document = Document { tally: &tally, partial: tally.stopped };
        output.print(&Versioned::new(document), |out| write(out, &tally))?;
        Ok(if tally.stopped { stop::cause() } else { Exit::Yes })
    }
}

fn write(out: &mut dyn Write, tally: &Tally) -> io::Result<()> {
    let filtered = if tally.classes.is_empty() { "" } else { " that pass the filters" };
    let share = if tally.shard == Shard::default() {
        String::new()
    } else {
        format!(", in shard {}", tally.shard)
    };
    if tally.stopped {
        let reason = stop::cause().reason();
        writeln!(
            out,
            "{reason}. This census is partial, and speaks only of the shapes it reached."
        )?;
    }
    let bound = if tally.stopped { "at least " } else { "" };
    let cells = counted(tally.cells, "cell");
    writeln!(out, "Free polyominoes of {cells}{filtered}{share}: {bound}{}\n", tally.shapes)?;
    let rows = tally.optima.iter().map(|(best, count)| [best.to_string(), count.to_string()]);
    write_table(out, ["optimum", "shapes"], &Vec::from_iter(rows))?;
    for Example { picture, dispersion, guards, .. } in &tally.worst {
        let drawing = picture.parse().ok().and_then(|gallery| sketch(&gallery, guards));
        write!(out, "\nOptimum {dispersion}:\n{}", drawing.as_ref().unwrap_or(picture))?;
    }
    Ok(())
}
