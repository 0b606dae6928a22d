//! Distances for people. In the Euclidean model they are rounded down, and the words allow for that.

use dispersive_agp::{Dispersion, Model, Number, Solution};

/// A longer sum of roots is left to `--json`.
const LONGEST_SUM: usize = 72;

/// The dispersion `reached` by the solution's guards, with its exact value where that differs.
pub fn dispersion(solution: &Solution, reached: Dispersion) -> String {
    match sum(solution) {
        Some(sum) if sum != reached.to_string() => format!("{reached} = {sum}"),
        None if is_rounded(solution.model, reached) => format!("{reached} (rounded down)"),
        _ => reached.to_string(),
    }
}

/// An upper bound, which as printed may be a little too low.
pub fn bound(model: Model, bound: Dispersion) -> String {
    format!("{}{bound}", if is_rounded(model, bound) { "about " } else { "" })
}

/// How far apart guards would be that beat this optimum. Its own guards beat its rounded value.
pub fn beyond(solution: &Solution) -> String {
    match sum(solution) {
        Some(sum) => format!("more than {sum} apart"),
        None if solution.model == Model::Orthogonal => {
            format!("more than {} apart", solution.upper_bound)
        }
        None => "further apart than the optimum".to_owned(),
    }
}

fn is_rounded(model: Model, distance: Dispersion) -> bool {
    model != Model::Orthogonal && distance != Dispersion::Unbounded
}

/// The exact dispersion, such as `2*sqrt(2) + 3`.
fn sum(solution: &Solution) -> Option<String> {
    let term = |same: &[Number]| match same.len() {
        1 => root(same[0]),
        count => format!("{count}*{}", root(same[0])),
    };
    let terms = solution.exact.as_ref()?.chunk_by(PartialEq::eq).map(term);
    Some(Vec::from_iter(terms).join(" + ")).filter(|sum| (1..=LONGEST_SUM).contains(&sum.len()))
}

fn root(square: Number) -> String {
    let whole = |square: i128| square.checked_isqrt().filter(|root| root * root == square);
    let rational = |(above, below)| Number::fraction(whole(above)?, whole(below)?).ok();
    let root = square.to_fraction().and_then(rational);
    root.map_or_else(|| format!("sqrt({square})"), |root| root.to_string())
}
