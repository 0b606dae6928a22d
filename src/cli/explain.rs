//! `dagp explain`.

use std::io::{self, Write};

use clap::Args;
use dispersive_agp::gadget::Gadget;
use dispersive_agp::{
    Dispersion, Explanation, Gallery, Model, Number, Status, explain, explain_distance,
};

use crate::case::{self, Fed, OfCase};
use crate::exit::{Exit, Failure, Result};
use crate::gadget::{self, joined};
use crate::input::Input;
use crate::notice::notice;
use crate::output::Output;
use crate::picture::{self, Picture};
use crate::restrict::{Restrict, under};
use crate::settings::Settings;
use crate::watch::{Finished, Watch};
use crate::{answer, exact, obstruction, values};

#[derive(Args)]
#[command(after_help = "Examples:\n  dagp explain instances/three.txt\n  \
                        dagp explain instances/gadgets/variable.txt --fed P")]
pub struct Explain {
    #[command(flatten)]
    input: Input,
    /// Explain why this distance is out of reach, and not why the optimum cannot be beaten
    #[arg(long, value_name = "L", value_parser = values::distance, allow_hyphen_values = true)]
    distance: Option<Number>,
    /// Read the file as a gadget, and explain the case with these ports fed, such as A,B or none
    #[arg(long, value_name = "PORTS", value_parser = case::fed)]
    #[arg(conflicts_with_all = ["format", "snap", "invert"])]
    fed: Vec<Fed>,
    #[command(flatten)]
    restrict: Restrict,
    #[command(flatten)]
    picture: Picture,
    #[command(flatten)]
    settings: Settings,
}

impl Explain {
    pub fn run(self, output: Output) -> Result<Exit> {
        self.picture.check(output, &[&self.input.file], None)?;
        if !self.fed.is_empty() {
            return self.of_case(|| gadget::read(&self.input.file), output);
        }
        let cut_off = answer::cut_off(output, self.input.model(), &["obstruction"]);
        let work = |gallery: &_, options: &_| match self.distance {
            Some(distance) => explain_distance(gallery, distance, &self.restrict.apply(options)),
            None => explain(gallery, &self.restrict.apply(options)),
        };
        let finished = Watch::on_gallery(&self.input, &self.settings, output, cut_off, work);
        let Finished { gallery, value: mut explanation, read, stopped } = match finished {
            Ok(finished) => finished,
            Err(failure) => {
                let gadget = self.input.refused_gadget().ok_or(failure)??;
                notice(
                    "note: this is a gadget, and no port is fed; --fed A,B chooses another case",
                );
                return self.of_case(|| Ok(gadget), output);
            }
        };
        explanation.solution.stats.seconds.read = read;
        let apart = self.apart(&explanation);
        output
            .print(&explanation, |out| self.write(out, &gallery, &explanation, &apart, stopped))?;
        self.picture
            .save(&self.input.file, || picture::of_explanation(&gallery, &explanation, &apart))?;
        Ok(exit(&explanation, stopped))
    }

    fn of_case(&self, read: impl FnOnce() -> Result<Gadget>, output: Output) -> Result<Exit> {
        if self.input.model() != Model::Orthogonal {
            return Err(Failure::new("--fed is for a gadget, which has the orthogonal model only"));
        }
        let mut fed = Vec::from_iter(self.fed.iter().flat_map(|ports| ports.0.clone()));
        fed.sort_unstable();
        fed.dedup();
        if !fed.is_empty() && self.fed.iter().any(|ports| ports.0.is_empty()) {
            return Err(Failure::new("--fed none contradicts the other --fed"));
        }
        let options = self.restrict.apply(&self.settings.options());
        let ((gadget, explanation), stopped) =
            case::explain(read, (&fed, self.distance), (&self.settings, options), output)?;
        let (gallery, apart) = (gadget.gallery(), self.apart(&explanation));
        let case = format!("with {} fed", joined(&fed, " "));
        output.print(&OfCase { result: &explanation, fed: &fed }, |out| {
            let has_labels = explanation.watchers.iter().any(|watchers| !watchers.is_empty());
            let letters = if has_labels { " Below, letters name places, not ports." } else { "" };
            writeln!(out, "The case {case}.{letters}")?;
            self.write(out, gallery, &explanation, &apart, stopped)
        })?;
        self.picture.save(&self.input.file, || {
            let figure = picture::of_explanation(gallery, &explanation, &format!("{apart} {case}"));
            gadget.mark(figure, &fed)
        })?;
        Ok(exit(&explanation, stopped))
    }

    fn apart(&self, explanation: &Explanation) -> String {
        let asked = self.distance.map(|distance| format!("at least {distance} apart"));
        asked.unwrap_or_else(|| exact::beyond(&explanation.solution))
    }

    fn write(
        &self,
        out: &mut dyn Write,
        gallery: &Gallery,
        explanation: &Explanation,
        apart: &str,
        stopped: Exit,
    ) -> io::Result<()> {
        let solution = &explanation.solution;
        let under = |sentence: &str| under(&solution.restrictions, sentence);
        let is_known = match self.distance {
            Some(_) => solution.status != Status::Unknown,
            None => solution.status == Status::Optimal,
        };
        match (self.distance, solution.dispersion) {
            _ if explanation.unwatched_place().is_some() => {
                writeln!(out, "{}", under(&obstruction::gist(gallery, explanation, apart)))
            }
            _ if !is_known => {
                writeln!(out, "{}", answer::stopped(solution, stopped))?;
                writeln!(out, "Until it is known, there is nothing to explain.")
            }
            (Some(distance), Some(reached)) => {
                let reached = exact::dispersion(solution, reached);
                let feasible = format!("Feasible at {distance}, with dispersion {reached}.");
                writeln!(out, "{} There is nothing to explain.", under(&feasible))?;
                answer::write_guards(out, gallery, solution)
            }
            (Some(distance), None) => {
                let no = format!("No guard set has dispersion {distance} or more.");
                writeln!(out, "{}", under(&no))?;
                obstruction::write(out, gallery, explanation, apart)
            }
            (None, Some(Dispersion::Finite(_))) => {
                writeln!(out, "{}", under(&answer::bounds(solution)))?;
                obstruction::write(out, gallery, explanation, apart)
            }
            (None, _) => {
                let unbounded = "The optimum is unbounded, as no part needs two guards.";
                writeln!(out, "{}\nThere is nothing to explain.", under(unbounded))
            }
        }
    }
}

fn exit(Explanation { solution, .. }: &Explanation, stopped: Exit) -> Exit {
    if solution.stopped { stopped } else { (solution.status != Status::Infeasible).into() }
}
