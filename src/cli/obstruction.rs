//! An obstruction, for people.

use std::collections::BTreeMap;
use std::io::{self, Write};

use dispersive_agp::{
    Argument, Explanation, Gallery, Model, Number, Rectangle, Vertex, sketch_places,
};

use crate::answer::write_wrapped;
use crate::counting;
use crate::output::{counted, write_rest};

/// Longer lists are cut, as nobody reads them; `--json` has them all.
const MOST_LISTED: usize = 60;

/// Says why guards cannot be `apart`, which is a phrase such as "more than 3 apart".
pub fn write(
    out: &mut dyn Write,
    gallery: &Gallery,
    explanation: &Explanation,
    apart: &str,
) -> io::Result<()> {
    let Explanation { obstruction, watchers, .. } = explanation;
    if obstruction.is_empty() {
        return writeln!(out, "The run was stopped before it found the obstruction.");
    }
    writeln!(out, "{}", gist(gallery, explanation, apart))?;
    let is_polyomino = is_polyomino(gallery);
    if let Some(weights) = &explanation.counting {
        return counting::write(out, explanation, weights, |place| name(place, is_polyomino));
    }
    let minimality = match explanation.minimal {
        true if explanation.required_guard(0).is_some() => "It takes each of these to show that.",
        true => "Without any one of them, the others can.",
        false => "The shrinking was stopped, so this obstruction may not be minimal.",
    };
    writeln!(out, "{minimality}\n")?;
    let forbids = !explanation.solution.restrictions.forbidden.is_empty();
    let aside = if forbids { ", forbidden vertices aside," } else { "" };
    for (index, (place, watchers)) in obstruction.iter().zip(watchers).enumerate().take(MOST_LISTED)
    {
        let (label, name) = (Explanation::label(index), name(place, is_polyomino));
        if let Some(vertex) = explanation.required_guard(index) {
            writeln!(out, "{label} is the required guard at {vertex}.")?;
            continue;
        }
        writeln!(out, "{label}, {name}, is seen{aside} only from")?;
        write_some(out, watchers.iter().map(Vertex::to_string))?;
    }
    write_rest(out, obstruction.len(), MOST_LISTED, "more places")?;
    if let Some(drawing) = sketch_places(gallery, obstruction) {
        write!(out, "\n{drawing}")?;
    }
    writeln!(out)?;
    match &explanation.argument {
        Some(argument) => write_argument(out, explanation, argument)?,
        None if explanation.solution.stopped => {}
        None => writeln!(
            out,
            "No vertex fails on its own: each choice of one for every place has a pair that is too close."
        )?,
    }
    write_close_pairs(out, explanation)
}

/// What an obstruction shows, in a sentence.
pub fn gist(gallery: &Gallery, explanation: &Explanation, apart: &str) -> String {
    if let Some(place) = explanation.unwatched_place() {
        let place = name(&place, is_polyomino(gallery));
        return format!("There is no guard set, as no vertex that is allowed sees {place}.");
    }
    let all = explanation.obstruction.len();
    let required = (0..all).filter_map(|index| explanation.required_guard(index)).count();
    let guards = counted(required, "required guard");
    let beside = if required == 0 { String::new() } else { format!(", given {guards}") };
    match all - required {
        0 => format!("These {guards} are not {apart}."),
        1 => format!("This place cannot be seen by guards {apart}{beside}."),
        count => format!("These {count} places cannot all be seen by guards {apart}{beside}."),
    }
}

fn is_polyomino(gallery: &Gallery) -> bool {
    gallery.model() == Model::Orthogonal && gallery.info().cells.is_some()
}

fn name(place: &Rectangle, is_polyomino: bool) -> String {
    if !is_polyomino || place.as_point().is_some() {
        return place.to_string();
    }
    let last = |end: Number| end.numerator() - 1;
    match (last(place.x1), last(place.y1)) {
        (x, y) if (x, y) == (place.x0.numerator(), place.y0.numerator()) => {
            format!("the cell ({x}, {y})")
        }
        (x, y) => format!("the cells ({}, {}) to ({x}, {y})", place.x0, place.y0),
    }
}

fn write_argument(
    out: &mut dyn Write,
    explanation: &Explanation,
    argument: &Argument,
) -> io::Result<()> {
    let steps: Vec<_> = argument.exclusions.chunk_by(|one, next| one.place == next.place).collect();
    let mut done = 0;
    for step in steps.iter().take(MOST_LISTED) {
        let (place, earlier) = (step[0].place, &argument.exclusions[..done]);
        let narrowed =
            earlier.iter().any(|exclusion| explanation.watchers[place].contains(&exclusion.vertex));
        let (label, remaining) =
            (Explanation::label(place), if narrowed { "remaining " } else { "" });
        let subject = match explanation.required_guard(place) {
            Some(_) => format!("The required guard {label}"),
            None => format!("Every {remaining}vertex that sees {label}"),
        };
        writeln!(out, "{subject} is too close to, and so rules out,")?;
        write_some(out, step.iter().map(|exclusion| exclusion.vertex.to_string()))?;
        done += step.len();
    }
    write_rest(out, steps.len(), MOST_LISTED, "more steps")?;
    let label = Explanation::label(argument.unseen);
    match explanation.required_guard(argument.unseen) {
        Some(_) => writeln!(out, "That rules out the required guard {label}."),
        None => writeln!(out, "That leaves no vertex to see {label}."),
    }
}

fn write_close_pairs(out: &mut dyn Write, explanation: &Explanation) -> io::Result<()> {
    let mut later: BTreeMap<Vertex, Vec<(Vertex, Number)>> = BTreeMap::new();
    for pair in &explanation.too_close {
        later.entry(pair.vertices[0]).or_default().push((pair.vertices[1], pair.distance));
    }
    let rounded =
        if explanation.solution.model == Model::Orthogonal { "" } else { " rounded down" };
    writeln!(out, "\nThe pairs that are too close, each with its distance{rounded}:")?;
    for (vertex, others) in later.iter().take(MOST_LISTED) {
        let mut words = vec![format!("{vertex} to")];
        words.extend(others.iter().map(|(other, distance)| format!("{other}: {distance}")));
        write_some(out, words.into_iter())?;
    }
    write_rest(out, later.len(), MOST_LISTED, "more vertices")
}

fn write_some(out: &mut dyn Write, items: impl ExactSizeIterator<Item = String>) -> io::Result<()> {
    let count = items.len();
    write_wrapped(out, items.take(MOST_LISTED))?;
    write_rest(out, count, MOST_LISTED, "more")
}
