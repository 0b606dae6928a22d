//! The cactus plot and the plot of time against size.

use super::record::Record;
use super::summary::median;
use super::{Ending, Report};
use crate::Method;
use crate::plot::{Axis, Plot, Series};

/// What the repeats of one setting on one gallery come to.
struct Timing {
    vertices: Option<u64>,
    /// The median, where a run that is not solved counts as endless.
    seconds: f64,
    /// The least time limit that struck, if any did.
    limit: Option<f64>,
}

impl Report {
    /// For each setting, the times of the galleries that it solved, in rising order.
    pub fn cactus(&self) -> Plot {
        let series = self.timings().map(|(name, timings)| {
            let mut times = Vec::from_iter(timings.iter().map(|timing| timing.seconds));
            times.retain(|seconds| seconds.is_finite());
            times.sort_by(f64::total_cmp);
            Series::line(name).points((1..).zip(times).map(|(rank, time)| [f64::from(rank), time]))
        });
        let plot = Plot::new(Axis::linear("galleries solved"), Axis::logarithmic("seconds"))
            .title("Galleries solved within a time each")
            .caption("Lower and further right is better. A time is the median of the repeats.");
        series.fold(plot, Plot::series)
    }

    /// For each setting, the time of each gallery against the number of its vertices.
    pub fn scatter(&self) -> Plot {
        let series = self.timings().map(|(name, timings)| {
            let (solved, rest): (Vec<_>, Vec<_>) =
                timings.iter().partition(|timing| timing.seconds.is_finite());
            let at =
                |timing: &Timing, seconds: Option<f64>| Some([timing.vertices? as f64, seconds?]);
            Series::scatter(name)
                .points(solved.into_iter().filter_map(|timing| at(timing, Some(timing.seconds))))
                .bounds(rest.into_iter().filter_map(|timing| at(timing, timing.limit)))
        });
        let plot = Plot::new(Axis::logarithmic("vertices"), Axis::logarithmic("seconds"))
            .title("Time against size")
            .caption("A point is one gallery, at the median of the repeats.")
            .bound_meaning("out of time");
        series.fold(plot, Plot::series)
    }

    /// The name of each setting, with a timing for each gallery.
    fn timings(&self) -> impl Iterator<Item = (String, Vec<Timing>)> {
        self.grouped(|run| &run.setting).into_iter().map(|(setting, runs)| {
            let remark = if setting.method == Method::Greedy.name() { " (not exact)" } else { "" };
            // The runs are in the order of their hashes.
            let galleries = runs.chunk_by(|one, other| one.input.sha256 == other.input.sha256);
            (format!("{setting}{remark}"), galleries.map(|repeats| self.timing(repeats)).collect())
        })
    }

    fn timing(&self, repeats: &[&Record]) -> Timing {
        let time = |run: &&Record| match run.outcome {
            Ending::Solved => run.seconds(),
            _ => f64::INFINITY,
        };
        let stopped = repeats.iter().filter(|run| run.outcome == Ending::Timeout);
        Timing {
            vertices: self.subjects[&repeats[0].input.sha256].vertices,
            seconds: median(repeats.iter().map(time)).unwrap_or(f64::INFINITY),
            limit: stopped.map(|run| run.limits.seconds).reduce(f64::min),
        }
    }
}
