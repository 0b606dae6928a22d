//! The library's answers as the page needs them; `web/page/types.d.ts` describes the fields.
//!
//! Exact numbers are strings, which JavaScript does not round. Points are those of a [`Chart`].

use std::time::Duration;

use dispersive_agp::gadget::{Breach, Row};
use dispersive_agp::{
    Chart, Dispersion, Explanation, Number, Options, Rectangle, Solution, Vertex, conflicts,
};
use serde_json::{Value, json};

use super::question::Problem;
use super::work::{Cases, Findings};
use crate::exit::{Failure, Result};
use crate::{exact, obstruction};

/// For the conflicts of one vertex.
const LOOK_LIMIT: Duration = Duration::from_secs(5);
/// A longer explanation is for `dagp explain`.
const MOST_PAIRS: usize = 5000;

pub fn shape(problem: &Problem) -> Result<Value> {
    let chart = Chart::new(&problem.gallery)?;
    let vertex = |&vertex: &Vertex| {
        let at = chart.point([vertex.x, vertex.y]);
        json!({ "name": vertex.to_string(), "at": at, "inwards": chart.inwards(vertex) })
    };
    let rings = problem.gallery.rings();
    Ok(json!({
        "least": chart.extent()[0].map(Number::to_f64),
        "vertices": Vec::from_iter(problem.vertices.iter().map(vertex)),
        "rings": Vec::from_iter(rings.iter().map(|ring| problem.indices(ring))),
    }))
}

/// What one vertex sees, and who is closer to it than `distance`.
pub fn look(problem: &Problem, vertex: usize, distance: Option<Number>) -> Result<Value> {
    let missing = || Failure::new(format_args!("there is no vertex number {vertex}"));
    let (gallery, &vertex) = (&problem.gallery, problem.vertices.get(vertex).ok_or_else(missing)?);
    let options = Options::new().time_limit(LOOK_LIMIT);
    let near = distance.map(|distance| conflicts(gallery, vertex, distance, &options));
    Ok(json!({
        "view": Chart::new(gallery)?.view(vertex)?,
        "conflicts": problem.indices(&near.transpose()?.unwrap_or_default()),
    }))
}

pub fn of(problem: &Problem, findings: &Findings) -> Value {
    json!({
        "version": findings.version,
        "done": findings.done,
        "stopped": findings.stopped,
        "answer": findings.solution.as_ref().map(|solution| answer(problem, solution)),
        "path": findings.path,
        "why": findings.explanation.as_ref().and_then(|explanation| why(problem, explanation)),
        "error": findings.failure,
        "table": findings.cases.as_ref().map(|cases| table(problem, cases)),
        "tableError": findings.gadget_failure,
    })
}

fn answer(problem: &Problem, solution: &Solution) -> Value {
    let Solution { dispersion, upper_bound, restrictions, .. } = solution;
    json!({
        "status": solution.status,
        "lower": dispersion.as_ref().map(Dispersion::to_string),
        "upper": upper_bound.to_string(),
        "exact": dispersion.map(|reached| exact::dispersion(solution, reached)),
        "guards": problem.indices(&solution.guards),
        "required": problem.indices(&restrictions.required),
        "forbidden": problem.indices(&restrictions.forbidden),
    })
}

fn why(problem: &Problem, explanation: &Explanation) -> Option<Value> {
    let chart = Chart::new(&problem.gallery).ok()?;
    let place = |(index, place): (usize, &Rectangle)| {
        json!({
            "label": Explanation::label(index),
            "corners": [chart.point([place.x0, place.y0]), chart.point([place.x1, place.y1])],
            "watchers": problem.indices(&explanation.watchers[index]),
        })
    };
    let (gallery, apart) = (&problem.gallery, exact::beyond(&explanation.solution));
    let mut text = Vec::new();
    obstruction::write(&mut text, gallery, explanation, &apart).ok()?;
    let pairs = explanation.too_close.iter().take(MOST_PAIRS);
    Some(json!({
        "gist": obstruction::gist(gallery, explanation, &apart),
        "text": explanation.unwatched_place().is_none().then(|| String::from_utf8_lossy(&text)),
        "places": Vec::from_iter(explanation.obstruction.iter().enumerate().map(place)),
        "pairs": Vec::from_iter(pairs.map(|pair| problem.indices(&pair.vertices))),
    }))
}

fn table(problem: &Problem, Cases { gadget, table, is_whole }: &Cases) -> Value {
    // In the picture's own coordinates, which are whole.
    let lit = |fed: &[char]| {
        let corners = |block: Rectangle| [[block.x0, block.y0], [block.x1, block.y1]];
        Vec::from_iter(gadget.lit_by(fed).into_iter().map(corners))
    };
    let row = |row: &Row| {
        json!({
            "fed": row.fed, "best": row.best.to_string(), "guards": problem.indices(&row.guards),
            "covers": row.covers, "sets": row.guard_sets.len(), "capped": row.capped,
            "lit": lit(&row.fed),
        })
    };
    let breach = |breach: &Breach| {
        json!({
            "expectation": breach.expectation, "fed": breach.fed, "found": breach.found,
            "guards": problem.indices(breach.guard_sets.first().map_or(&[], Vec::as_slice)),
            "lit": lit(&breach.fed),
        })
    };
    json!({
        "whole": is_whole,
        "distance": table.distance.to_string(),
        "expectations": table.expectations,
        "rows": Vec::from_iter(table.rows.iter().map(row)),
        "broken": Vec::from_iter(table.broken.iter().map(breach)),
    })
}
