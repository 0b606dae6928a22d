//! `dagp gadget` with no file, which checks the lemmas of the hardness proof.

use dispersive_agp::Options;
use dispersive_agp::gadget::{Breach, Gadget, Lemma};
use dispersive_agp::reduction::SiteLemma;
use serde::Serialize;

use crate::exit::{Exit, Result};
use crate::fallback::{self, SoFar};
use crate::gadget::write_breaches;
use crate::output::{Output, Partial, counted};
use crate::stop::{self, TimeLimit};

#[derive(Serialize)]
struct Lemmas {
    lemmas: Vec<Checked>,
}

#[derive(Serialize)]
struct Checked {
    name: &'static str,
    statement: &'static str,
    /// A partial result has `None` for each lemma that has not failed.
    holds: Option<bool>,
    gadgets: usize,
    checked: usize,
    failures: Vec<Failed>,
}

#[derive(Serialize)]
struct Failed {
    gadget: String,
    broken: Vec<Breach>,
    /// `None` for a site, whose name says all.
    #[serde(skip)]
    shape: Option<Gadget>,
}

pub fn check(time_limit: &TimeLimit, output: Output) -> Result<Exit> {
    let shapes = Vec::from_iter(Lemma::ALL.iter().map(|lemma| (lemma, lemma.gadgets())));
    let sites = Vec::from_iter(SiteLemma::ALL.iter().map(|lemma| (lemma, lemma.cases())));
    let of_gadgets =
        shapes.iter().map(|(lemma, shapes)| (lemma.name, lemma.statement, shapes.len()));
    let of_sites = sites.iter().map(|(lemma, cases)| (lemma.name, lemma.statement, cases.len()));
    let lemmas = of_gadgets.chain(of_sites).map(|(name, statement, gadgets)| Checked {
        name,
        statement,
        holds: None,
        gadgets,
        checked: 0,
        failures: Vec::new(),
    });
    let report = Lemmas { lemmas: lemmas.collect() };
    let report = SoFar::new(report, move |report, cause| report.print(Some(cause), output));
    time_limit.start(output)?;
    let first_site = shapes.len();
    for (index, (lemma, shapes)) in shapes.into_iter().enumerate() {
        for (gadget, shape) in shapes {
            let broken = lemma.check(&shape, &stop::attach(Options::new()))?;
            let failed =
                (!broken.is_empty()).then_some(Failed { gadget, broken, shape: Some(shape) });
            report.update(|report| report.lemmas[index].record(failed));
        }
    }
    for (index, (_, cases)) in (first_site..).zip(sites) {
        for case in cases {
            let holds = case.holds(SiteLemma::DISTANCE, &stop::attach(Options::new()))?;
            let failed =
                (!holds).then(|| Failed { gadget: case.name, broken: Vec::new(), shape: None });
            report.update(|report| report.lemmas[index].record(failed));
        }
    }
    fallback::clear();
    report.update(|report| {
        report.lemmas.iter_mut().for_each(|lemma| lemma.holds = Some(lemma.failures.is_empty()));
        report.print(None, output)?;
        Ok(report.lemmas.iter().all(|lemma| lemma.failures.is_empty()).into())
    })
}

impl Checked {
    fn record(&mut self, failed: Option<Failed>) {
        self.checked += 1;
        if let Some(failed) = failed {
            self.holds = Some(false);
            self.failures.push(failed);
        }
    }
}

impl Lemmas {
    fn print(&self, stopped: Option<Exit>, output: Output) -> Result<()> {
        output.print(&Partial::new(self, stopped.is_some()), |out| {
            if let Some(cause) = stopped {
                writeln!(out, "{}. This check is partial.", cause.reason())?;
            }
            for Checked { name, statement, holds, gadgets, checked, .. } in &self.lemmas {
                let verdict = holds.map_or("open", |holds| if holds { "holds" } else { "FAILS" });
                let share = stopped.map(|_| format!("{checked} of ")).unwrap_or_default();
                let shapes = counted(*gadgets, "shape");
                writeln!(out, "{verdict:5}  {name:18}  {statement} ({share}{shapes})")?;
            }
            for failed in self.lemmas.iter().flat_map(|lemma| &lemma.failures) {
                let Some(shape) = &failed.shape else {
                    writeln!(out, "\nThe solver disagrees on the {}.", failed.gadget)?;
                    continue;
                };
                writeln!(out, "\nIn the gadget {}:", failed.gadget)?;
                write_breaches(out, shape.gallery(), &failed.broken)?;
            }
            Ok(())
        })
    }
}
