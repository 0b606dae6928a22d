//! Reads result files, for the verifier.

use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::text::json::{self, RawPoint, even_if_null};
use super::text::{Position, decode_owned, read_file, unpacked};
use super::{solver_output, title};
use crate::base::{Dispersion, Error, Number, Result, excerpt};
use crate::check::{Claim, Declared, Elimination, Explained, Point, Weighing};
use crate::gallery::{Model, Restrictions, Vertex};

/// The latest version of the result format that this reader knows.
const FORMAT: i128 = 2;

impl Claim {
    /// Reads a result file, or any JSON object with `guards`. It may be packed as a gallery may.
    ///
    /// It also reads the output of a SAT solver, whose first variables are
    /// [the vertices](Claim::guards_in).
    ///
    /// # Errors
    /// If the file cannot be read, is malformed, is in a later format or holds nothing to check.
    /// The message starts with the path.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        read_file(path.as_ref(), Self::from_reader)
    }

    /// Reads a stream, such as standard input, to its end. It needs no buffering.
    ///
    /// # Errors
    /// As for [`Claim::read`], without the path.
    pub fn from_reader(reader: impl Read) -> Result<Self> {
        any_claim(decode_owned(unpacked(reader)?)?)
    }
}

/// Reads the text of a result file.
///
/// ```
/// use dispersive_agp::{Claim, Vertex};
///
/// let claim: Claim = r#"{"guards": [[0, 0], {"x": 3, "y": "4/2"}]}"#.parse()?;
/// assert_eq!(claim, Claim::new([Vertex::new(0, 0), Vertex::new(3, 2)]));
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
impl FromStr for Claim {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        any_claim(decode_owned(text.into())?)
    }
}

/// The values as they are written, so that `format` is judged first and each error has a position.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Fields<'a> {
    format: Option<&'a RawValue>,
    model: Option<&'a RawValue>,
    status: Option<&'a RawValue>,
    required: Option<&'a RawValue>,
    forbidden: Option<&'a RawValue>,
    exact: Option<&'a RawValue>,
    guards: Option<&'a RawValue>,
    vertices: Option<&'a RawValue>,
    /// `null` means unbounded, which is more than an absent key says.
    #[serde(borrow, deserialize_with = "even_if_null")]
    dispersion: Option<&'a RawValue>,
    #[serde(borrow, deserialize_with = "even_if_null")]
    upper_bound: Option<&'a RawValue>,
    least_guards: Option<&'a RawValue>,
    stopped: Option<&'a RawValue>,
    guard_sets: Option<&'a RawValue>,
    capped: Option<&'a RawValue>,
    points: Option<&'a RawValue>,
    obstruction: Option<&'a RawValue>,
    watchers: Option<&'a RawValue>,
    too_close: Option<&'a RawValue>,
    argument: Option<&'a RawValue>,
    counting: Option<&'a RawValue>,
    minimal: Option<&'a RawValue>,
    fed: Option<&'a RawValue>,
    satisfiable: Option<&'a RawValue>,
    assignment: Option<&'a RawValue>,
    violated_clauses: Option<&'a RawValue>,
}

fn any_claim(text: String) -> Result<Claim> {
    match solver_output::is_solver_output(&text) {
        true => solver_output::claim(&text),
        false => claim(&title::bare(text)),
    }
}

pub(super) fn claim(text: &str) -> Result<Claim> {
    let fields = fields(text)?;
    let numbered = optional(text, fields.format, model_of_format)?;
    if let Some(fed) = fields.fed.filter(|_| fields.obstruction.is_some()) {
        let cause =
            "this explains a case of a gadget, and only results for galleries can be verified";
        return Err(Error::unsupported(cause).at(Position::of(text, fed.get())));
    }
    let named = optional(text, fields.model, model)?;
    // Where the two disagree, any gallery can be read in the Euclidean model, to reject the file.
    let is_euclidean = [numbered, named].contains(&Some(Model::Euclidean));
    // Elsewhere the key may be someone's own, and mean something else.
    let exact = fields.exact.filter(|raw| is_euclidean || raw.get().starts_with('['));
    let [required, forbidden] = [fields.required, fields.forbidden]
        .map(|raw| optional(text, raw.filter(|raw| raw.get().starts_with('[')), guards));
    let restrictions =
        Restrictions::new(required?.unwrap_or_default(), forbidden?.unwrap_or_default());
    let guards = optional(text, fields.guards, guards)?;
    let status = optional(text, fields.status, status)?;
    let about_formula = [
        ("satisfiable", fields.satisfiable),
        ("assignment", fields.assignment),
        ("violated_clauses", fields.violated_clauses),
    ];
    let mut claim = Claim {
        model: Declared(is_euclidean.then_some(Model::Euclidean).or(numbered).or(named)),
        restrictions,
        misnumbered: numbered.is_some_and(|model| model != named.unwrap_or_default()),
        exact: exact.map(|raw| list(text, raw, "squared lengths", square)).transpose()?,
        dispersion: optional(text, fields.dispersion, dispersion)?,
        upper_bound: optional(text, fields.upper_bound, dispersion)?,
        optimal: status == Some("optimal"),
        infeasible: status == Some("infeasible"),
        vertices: fields
            .vertices
            .map(|raw| count(text, raw, "a number of vertices"))
            .transpose()?,
        least_guards: optional(text, fields.least_guards, guard_count)?,
        finished: optional(text, fields.stopped, flag)? == Some(false),
        guard_sets: optional(text, fields.guard_sets, guard_sets)?,
        capped: optional(text, fields.capped, flag)? == Some(true),
        points: fields.points.map(|raw| list(text, raw, "points", point)).transpose()?,
        explanation: explanation(text, &fields)?,
        about_formula: about_formula
            .iter()
            .filter_map(|(name, raw)| raw.and(Some(*name)))
            .collect(),
        ..Claim::default()
    };
    if let (Some(status @ ("infeasible" | "unknown")), Some(raw)) = (status, fields.status)
        && guards.as_ref().is_none_or(Vec::is_empty)
    {
        claim.guardless = claim.lists_guard_sets() || !claim.explanation.obstruction.is_empty();
        let nothing = format!("the status is {status}, so there is no guard set to verify");
        return if claim.guardless {
            Ok(claim)
        } else {
            Err(Position::of(text, raw.get()).error(nothing))
        };
    }
    claim.guards = guards.ok_or_else(|| Error::input("the JSON object has no list of `guards`"))?;
    Ok(claim)
}

fn fields(text: &str) -> Result<Fields<'_>> {
    match text.trim_start() {
        "" => Err(Error::input("the input is empty")),
        start if start.starts_with('{') => json::parse(text, text),
        start => Err(Position::of(text, start)
            .error(r#"expected a result, which is a JSON object such as {"guards": [[0, 0]]}"#)),
    }
}

fn model_of_format(text: &str, raw: &RawValue) -> Result<Model> {
    match whole(text, raw) {
        Some(1) => Ok(Model::Orthogonal),
        Some(FORMAT) => Ok(Model::Euclidean),
        Some(later) if later > FORMAT => {
            let cause = format!(
                "the result is in format {later}, and this version reads only formats 1 and 2"
            );
            Err(Error::unsupported(cause).at(Position::of(text, raw.get())))
        }
        _ => Err(is_not(text, raw, "a format's version number")),
    }
}

fn model(text: &str, raw: &RawValue) -> Result<Model> {
    let named = json::parse::<String>(text, raw.get())?.parse();
    named.map_err(|error: Error| error.at(Position::of(text, raw.get())))
}

fn square(text: &str, raw: &RawValue) -> Result<Number> {
    let square = Some(json::number(text, raw)?).filter(|&square| square >= 0.into());
    square.ok_or_else(|| is_not(text, raw, "a squared length"))
}

fn status(text: &str, raw: &RawValue) -> Result<&'static str> {
    let written = json::parse::<String>(text, raw.get())?;
    let known =
        ["optimal", "feasible", "infeasible", "unknown"].into_iter().find(|&it| it == written);
    known.ok_or_else(|| is_not(text, raw, "a status: optimal, feasible, infeasible or unknown"))
}

fn point(text: &str, raw: &RawValue) -> Result<Point> {
    #[derive(Deserialize)]
    struct Written<'a> {
        guards: &'a RawValue,
        guard_count: Option<&'a RawValue>,
        #[serde(borrow, default, deserialize_with = "even_if_null")]
        dispersion: Option<&'a RawValue>,
        #[serde(default)]
        exact: bool,
    }
    let written: Written = object(text, raw, "a point of a trade-off")?;
    Ok(Point {
        guards: guards(text, written.guards)?,
        guard_count: optional(text, written.guard_count, guard_count)?,
        dispersion: optional(text, written.dispersion, dispersion)?,
        exact: written.exact,
    })
}

fn explanation(text: &str, fields: &Fields) -> Result<Explained> {
    let place = |text: &str, raw: &RawValue| object(text, raw, "a rectangle or a point");
    let obstruction = fields.obstruction.map(|raw| list(text, raw, "places", place)).transpose()?;
    Ok(Explained {
        obstruction: obstruction.unwrap_or_default(),
        watchers: optional(text, fields.watchers, guard_sets)?,
        too_close: fields.too_close.map(|raw| list(text, raw, "pairs", close_pair)).transpose()?,
        argument: optional(text, fields.argument, argument)?,
        counting: optional(text, fields.counting, counting)?,
        minimal: optional(text, fields.minimal, flag)? == Some(true),
    })
}

fn close_pair(text: &str, raw: &RawValue) -> Result<([Vertex; 2], Number)> {
    #[derive(Deserialize)]
    struct Written<'a> {
        #[serde(borrow)]
        vertices: [&'a RawValue; 2],
        distance: &'a RawValue,
    }
    let Written { vertices: [one, other], distance } = object(text, raw, "a close pair")?;
    Ok(([guard(text, one.get())?, guard(text, other.get())?], json::number(text, distance)?))
}

fn argument(text: &str, raw: &RawValue) -> Result<Elimination> {
    #[derive(Deserialize)]
    struct Written<'a> {
        #[serde(borrow)]
        exclusions: Vec<Exclusion<'a>>,
        unseen: usize,
    }
    #[derive(Deserialize)]
    struct Exclusion<'a> {
        #[serde(borrow)]
        vertex: &'a RawValue,
        place: usize,
    }
    let Written { exclusions, unseen } = object(text, raw, "an argument")?;
    let step = |step: Exclusion| Ok((guard(text, step.vertex.get())?, step.place));
    Ok(Elimination { exclusions: exclusions.into_iter().map(step).collect::<Result<_>>()?, unseen })
}

fn counting(text: &str, raw: &RawValue) -> Result<Weighing> {
    #[derive(Deserialize)]
    struct Written<'a> {
        #[serde(borrow)]
        weights: &'a RawValue,
        cliques: &'a RawValue,
    }
    let Written { weights, cliques } = object(text, raw, "a counting argument")?;
    Ok(Weighing {
        weights: list(text, weights, "weights", weight)?,
        cliques: list(text, cliques, "cliques", clique)?,
    })
}

fn clique(text: &str, raw: &RawValue) -> Result<(u64, Vec<Vertex>)> {
    #[derive(Deserialize)]
    struct Written<'a> {
        #[serde(borrow)]
        weight: &'a RawValue,
        vertices: &'a RawValue,
    }
    let written: Written = object(text, raw, "a clique")?;
    Ok((weight(text, written.weight)?, guards(text, written.vertices)?))
}

fn weight(text: &str, raw: &RawValue) -> Result<u64> {
    raw.get().parse().map_err(|_| is_not(text, raw, "a weight: a whole number from 0 to 2^64 - 1"))
}

fn guard_sets(text: &str, raw: &RawValue) -> Result<Vec<Vec<Vertex>>> {
    list(text, raw, "lists of guards", guards)
}

fn guards(text: &str, raw: &RawValue) -> Result<Vec<Vertex>> {
    list(text, raw, "guards", |text, point| guard(text, point.get()))
}

fn guard(text: &str, written: &str) -> Result<Vertex> {
    #[derive(Deserialize)]
    struct Faced<'a> {
        #[serde(borrow)]
        facing: Option<&'a RawValue>,
        wedge: Option<&'a RawValue>,
    }
    let [x, y] = json::parse::<RawPoint>(text, written)?.exact(text)?;
    if !written.starts_with('{') {
        return Ok(Vertex::new(x, y));
    }
    let written: Faced = json::parse(text, written)?;
    let facing = optional(text, written.facing, |text, raw| {
        let facing = json::parse::<String>(text, raw.get())?.parse();
        facing.map_err(|error: Error| error.at(Position::of(text, raw.get())))
    })?;
    let wedge = optional(text, written.wedge, |text, raw| {
        let number = raw.get().parse().ok().filter(|&number| number > 0);
        number.ok_or_else(|| is_not(text, raw, "the number of a wedge, counted from 1"))
    })?;
    Ok(Vertex { x, y, facing, wedge })
}

fn dispersion(text: &str, raw: &RawValue) -> Result<Dispersion> {
    match raw.get() {
        "null" => Ok(Dispersion::Unbounded),
        _ => json::number(text, raw).map(Dispersion::Finite),
    }
}

fn flag(text: &str, raw: &RawValue) -> Result<bool> {
    raw.get().parse().map_err(|_| is_not(text, raw, "true or false"))
}

fn guard_count(text: &str, raw: &RawValue) -> Result<usize> {
    count(text, raw, "a number of guards")
}

fn count(text: &str, raw: &RawValue, expected: &str) -> Result<usize> {
    let count = whole(text, raw).and_then(|count| count.try_into().ok());
    count.ok_or_else(|| is_not(text, raw, expected))
}

type Reader<T> = fn(&str, &RawValue) -> Result<T>;

fn optional<T>(text: &str, raw: Option<&RawValue>, read: Reader<T>) -> Result<Option<T>> {
    raw.map(|raw| read(text, raw)).transpose()
}

fn list<T>(text: &str, raw: &RawValue, items: &str, read: Reader<T>) -> Result<Vec<T>> {
    if !raw.get().starts_with('[') {
        return Err(is_not(text, raw, &format!("a list of {items}")));
    }
    let written: Vec<&RawValue> = json::parse(text, raw.get())?;
    written.into_iter().map(|item| read(text, item)).collect()
}

fn object<'a, T: Deserialize<'a>>(text: &str, raw: &'a RawValue, expected: &str) -> Result<T> {
    match raw.get().starts_with('{') {
        true => json::parse(text, raw.get()),
        false => Err(is_not(text, raw, expected)),
    }
}

fn whole(text: &str, raw: &RawValue) -> Option<i128> {
    let number = json::number(text, raw).ok()?;
    number.to_fraction().and_then(|(whole, denominator)| (denominator == 1).then_some(whole))
}

fn is_not(text: &str, raw: &RawValue, expected: &str) -> Error {
    Position::of(text, raw.get()).error(format_args!("`{}` is not {expected}", excerpt(raw.get())))
}
