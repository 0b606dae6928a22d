//! The bytes of a gallery or a figure, which the browser saves.

use dispersive_agp::{Figure, convert};
use serde::Deserialize;

use super::jobs::Job;
use crate::exit::{Failure, Result};
use crate::{exact, gadget, picture};

#[derive(Deserialize)]
pub struct Wish {
    pub job: u64,
    what: What,
    format: String,
    #[serde(default)]
    title: String,
    #[serde(default)]
    plain: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum What {
    Gallery,
    /// The explanation if there is one, and otherwise the answer.
    Figure,
    /// A gadget's cases.
    Cases,
}

impl Wish {
    pub fn write(&self, job: &Job) -> Result<Vec<u8>> {
        let (gallery, mut bytes) = (&job.problem.gallery, Vec::new());
        let findings = job.findings();
        let (solution, explanation) = (findings.solution.clone(), findings.explanation.clone());
        let cases = findings.cases.clone().filter(|cases| cases.is_whole);
        drop(findings);
        match self.what {
            What::Gallery => convert(gallery, self.format.parse()?, &mut bytes)?,
            What::Figure => {
                let figure = match (&explanation, &solution) {
                    (Some(explanation), _) => {
                        let apart = exact::beyond(&explanation.solution);
                        picture::of_explanation(gallery, explanation, &apart)
                    }
                    (None, Some(solution)) => picture::of_solution(gallery, solution),
                    (None, None) => Figure::new(gallery),
                };
                let figure = figure.title(&self.title).plain(self.plain);
                figure.write_as(self.format.parse()?, &mut bytes)?;
            }
            What::Cases => {
                let cases =
                    cases.ok_or_else(|| Failure::new("there is no whole table of a gadget"))?;
                let panels = gadget::panels(&cases.gadget, &cases.table)
                    .title(&self.title)
                    .plain(self.plain);
                panels.write_as(self.format.parse()?, &mut bytes)?;
            }
        }
        Ok(bytes)
    }
}
