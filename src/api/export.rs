//! Whole models, for other solvers.

use std::io::{BufWriter, Write};

use super::Options;
use super::geometry::{Geometry, with_geometry};
use super::plan::Plan;
use crate::base::{Error, Number, Result};
use crate::engine::encode::{
    Auto, Direct, Encoder, Encoding, Formula, Program, encode_into, write_dimacs, write_lp,
};
use crate::engine::{Site, Task};
use crate::gallery::{Boundary, Gallery, Vertex};
use crate::geometry::Delivery;

/// Writes a DIMACS formula whose models are the guard sets of dispersion at least `distance`.
///
/// Variable `i` says that a guard stands on the `i`-th of [`Gallery::vertices`], counted from 1.
/// A comment line `c vertex i x y`, with the facing or the wedge added at a pinch, records each. Any further
/// variables belong to the [`Encoding`], which the line `c encoding NAME` names. Lines `c required x y`
/// and `c forbidden x y` record the restrictions, which every model obeys.
///
/// # Errors
/// If `distance` is negative, the encoding is lazy, the formula is past a size limit, or writing
/// fails.
pub fn export_dimacs(
    gallery: &Gallery,
    distance: impl Into<Number>,
    options: &Options,
    out: impl Write,
) -> Result<()> {
    let lazy = || {
        Err(Error::unsupported(
            "the lazy encoding adds clauses in answer to a solver's models, so it has no whole \
             formula to write; in the end it adds those of `pairwise`",
        ))
    };
    // Ours needs no task to tell, and building one can take long or pass a limit.
    if options.encoder.is_none() && options.encoding == Encoding::Lazy {
        return lazy();
    }
    let (distance, plan) = (distance.into(), options.plan());
    let task = whole_task(gallery, distance, &plan)?;
    let chosen = options.encoding.exported(&task);
    let (name, encoder) = match &options.encoder {
        Some(custom) => ("custom", custom.clone()),
        None => (chosen.name(), chosen.encoder(Auto::Proof)),
    };
    if encoder.is_lazy(&task) {
        return lazy();
    }
    let mut out = BufWriter::new(out);
    let encoder = Barring::new(&*encoder, gallery, &plan)?;
    write_dimacs(&mut out, &task, &encoder, &plan.control, |out| {
        writeln!(out, "c dagp formula, format 1")?;
        let meaning = format!("a guard set has dispersion at least {distance}");
        writeln!(out, "c satisfiable exactly when {meaning}{}", proviso(&plan))?;
        writeln!(out, "c encoding {name}")?;
        let mut legend = restriction_legend(&plan).chain(vertex_legend(gallery, "vertex "));
        legend.try_for_each(|line| Ok(writeln!(out, "c {line}")?))
    })?;
    Ok(out.flush()?)
}

/// Writes a program in the CPLEX LP format whose solutions are the guard sets of dispersion at
/// least `distance`. The variable `gi` is for the `i`-th vertex, as in [`export_dimacs`]. The
/// comment lines `\ vertex gi x y` come in order, but in a large program not all at the top.
///
/// # Errors
/// If `distance` is negative, the encoding is ladder or lazy, the program is past a size limit, or
/// writing fails.
pub fn export_lp(
    gallery: &Gallery,
    distance: impl Into<Number>,
    options: &Options,
    out: impl Write,
) -> Result<()> {
    options.check_linear()?;
    let (distance, plan) = (distance.into(), options.plan());
    let (task, encoder) =
        (whole_task(gallery, distance, &plan)?, options.encoding.encoder(Auto::Linear));
    let meaning = format!("feasible exactly when a guard set has dispersion at least {distance}");
    write_program(out, gallery, (&task, &*encoder, &plan), &[], &meaning)
}

/// Writes a program in the CPLEX LP format whose optimal solutions are the most dispersed guard
/// sets. Comments give the distance that each threshold variable stands for.
///
/// # Errors
/// If the program is past a size limit, or writing fails.
pub fn export_direct_lp(gallery: &Gallery, options: &Options, out: impl Write) -> Result<()> {
    let plan = options.plan();
    let meaning =
        "the optimum is the distance of the first threshold that is 0, and unbounded if none is";
    with_geometry!(gallery, |geometry| {
        let mut problem = plan.problem(gallery, geometry, Delivery::AtOnce)?;
        let (measured, bound) = problem.deciding_pairs()?;
        let direct = Direct::new(&measured, bound);
        let distances = Vec::from_iter(direct.distances.iter().map(|&it| geometry.in_units(it)));
        write_program(out, gallery, (&measured.task, &direct, &plan), &distances, meaning)
    })
}

pub(super) fn whole_task(gallery: &Gallery, distance: Number, plan: &Plan) -> Result<Task> {
    with_geometry!(gallery, |geometry| {
        let threshold = Geometry::at_least(geometry, distance)?;
        plan.problem(gallery, geometry, Delivery::AtOnce)?.whole(threshold)
    })
}

fn write_program(
    out: impl Write,
    gallery: &Gallery,
    (task, encoder, plan): (&Task, &dyn Encoder, &Plan),
    thresholds: &[Number],
    meaning: &str,
) -> Result<()> {
    let (mut out, mut program) = (BufWriter::new(out), Program::default());
    let size =
        encode_into(&mut program, task, &Barring::new(encoder, gallery, plan)?, &plan.control)?;
    writeln!(out, "\\ dagp program, format 1\n\\ {meaning}{}", proviso(plan))?;
    restriction_legend(plan).try_for_each(|line| writeln!(out, "\\ {line}"))?;
    let thresholds =
        (1..).zip(thresholds).map(|(number, distance)| format!("threshold t{number} {distance}"));
    let legend = vertex_legend(gallery, "vertex g").chain(thresholds);
    write_lp(&mut out, &program, task.sites().len(), size, legend)?;
    Ok(out.flush()?)
}

/// An encoding of the whole task that also rules out the forbidden vertices. In the task they only
/// watch nothing, which does for a search that drops redundant guards.
struct Barring<'a> {
    encoder: &'a dyn Encoder,
    forbidden: Vec<Site>,
}

impl<'a> Barring<'a> {
    fn new(encoder: &'a dyn Encoder, gallery: &Gallery, plan: &Plan) -> Result<Self> {
        let site = |&vertex: &Vertex| Ok(Site::new(gallery.find(vertex)?.index()));
        let forbidden = plan.restrictions.forbidden.iter().map(site).collect::<Result<_>>()?;
        Ok(Self { encoder, forbidden })
    }
}

impl Encoder for Barring<'_> {
    fn encode(&self, task: &Task, formula: &mut Formula) -> Result<()> {
        self.encoder.encode(task, formula)?;
        self.forbidden.iter().try_for_each(|&site| formula.exclude(&[site]))
    }
}

/// The end of the sentence that says what a model means.
fn proviso(plan: &Plan) -> String {
    match &plan.restrictions {
        none if none.is_empty() => String::new(),
        restrictions => format!(", with {restrictions}"),
    }
}

fn restriction_legend(plan: &Plan) -> impl Iterator<Item = String> {
    plan.restrictions.entries().map(|(list, vertex)| format!("{list} {}", position(vertex)))
}

fn vertex_legend(gallery: &Gallery, prefix: &str) -> impl Iterator<Item = String> {
    let line = move |(number, vertex)| format!("{prefix}{number} {}", position(vertex));
    (1..).zip(gallery.vertices()).map(line)
}

fn position(vertex: Vertex) -> String {
    let facing = vertex.facing.map(|facing| format!(" {facing}")).unwrap_or_default();
    let wedge = vertex.wedge.map(|wedge| format!(" wedge {wedge}")).unwrap_or_default();
    format!("{} {}{facing}{wedge}", vertex.x, vertex.y)
}
