//! `dagp tradeoff`.

use clap::Args;
use dispersive_agp::plot::{Axis, Plot, Series};
use dispersive_agp::{Model, Number, TradeoffPoint, tradeoff};

use crate::answer;
use crate::exit::{Exit, Result};
use crate::input::{Input, title};
use crate::output::Output;
use crate::picture::Picture;
use crate::restrict::{Restrict, proviso};
use crate::settings::Settings;
use crate::table::write_table;
use crate::watch::{Finished, Watch};

#[derive(Args)]
#[command(after_help = "Example:\n  dagp tradeoff instances/comb.txt")]
pub struct Tradeoff {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    restrict: Restrict,
    #[command(flatten)]
    picture: Picture,
    #[command(flatten)]
    settings: Settings,
}

impl Tradeoff {
    pub fn run(self, output: Output) -> Result<Exit> {
        self.picture.check_plot(output, &self.input.file)?;
        let cut_off = answer::cut_off(output, self.input.model(), &["points"]);
        let work = |gallery: &_, options: &_| tradeoff(gallery, &self.restrict.apply(options));
        let Finished { value: mut found, read, stopped, .. } =
            Watch::on_gallery(&self.input, &self.settings, output, cut_off, work)?;
        found.solution.stats.seconds.read = read;
        let row = |point: &TradeoffPoint| {
            let proved = if point.exact { "exact" } else { "only a bound" };
            [point.guard_count.to_string(), point.dispersion.to_string(), proved.to_owned()]
        };
        let rows: Vec<_> = found.points.iter().map(row).collect();
        let restrictions = Some(&found.solution.restrictions).filter(|it| !it.is_empty());
        output.print(&found, |out| {
            restrictions.iter().try_for_each(|it| writeln!(out, "With {it}:"))?;
            write_table(out, ["guards", "dispersion", ""], &rows)?;
            if found.solution.model != Model::Orthogonal {
                writeln!(out, "The dispersions are rounded down.")?;
            }
            match found.solution.stopped {
                true => writeln!(out, "The run was stopped, so better pairs may be missing."),
                false => Ok(()),
            }
        })?;
        let title = format!("{}{}", title(&self.input.file), proviso(&found.solution.restrictions));
        self.picture.save_plot(&title, plot(&found.points))?;
        Ok(if found.solution.stopped { stopped } else { Exit::Yes })
    }
}

pub fn plot(points: &[TradeoffPoint]) -> Plot {
    let at = |point: &TradeoffPoint| {
        [point.guard_count as f64, point.dispersion.finite().map_or(f64::INFINITY, Number::to_f64)]
    };
    let those = |exact| points.iter().filter(move |point| point.exact == exact).map(at);
    let series = Series::steps("best dispersion").points(those(true)).bounds(those(false));
    Plot::new(Axis::linear("guards, at most"), Axis::linear("dispersion"))
        .bound_meaning("reached, but not proved best")
        .series(series)
}
