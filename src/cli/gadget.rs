//! `dagp gadget`.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;
use dispersive_agp::gadget::{self, Breach, Row, Table};
use dispersive_agp::{Figure, Gallery, Model, Number, Options, Panels, Vertex, sketch};

use crate::exit::{Exit, Result};
use crate::fallback::{self, SoFar};
use crate::input::{in_standard_input, is_standard_input, note_parts};
use crate::model::FixedModel;
use crate::notice::notice;
use crate::output::{Output, Partial, counted};
use crate::picture::Picture;
use crate::stop::{self, TimeLimit};
use crate::table::write_table;
use crate::{case, lemmas, values};

#[derive(Args)]
#[command(after_help = "Examples:\n  dagp gadget\n  dagp gadget instances/gadgets/variable.txt")]
#[command(mut_arg("svg", |svg| svg.requires("file").help("Also draw each case as SVG, whatever the file's name")))]
#[command(mut_arg("figure", |figure| figure.requires("file")), mut_arg("plain", |plain| plain.requires("file")))]
pub struct Gadget {
    /// A picture whose capital letters are ports, or - for standard input
    file: Option<PathBuf>,
    /// The distance at which guard sets are listed [default: the one that the expectations name, or 5]
    #[arg(long, value_name = "L", requires = "file")]
    #[arg(value_parser = values::distance, allow_hyphen_values = true)]
    distance: Option<Number>,
    /// The most guard sets listed for each case
    #[arg(long, value_name = "N", default_value_t = 100, requires = "file")]
    limit: usize,
    #[command(flatten)]
    picture: Picture,
    #[command(flatten)]
    time_limit: TimeLimit,
    #[command(flatten)]
    model: FixedModel,
}

impl Gadget {
    pub fn run(self, output: Output) -> Result<Exit> {
        self.model.check("a gadget", Model::Orthogonal)?;
        match &self.file {
            Some(file) => self.tabulate(file, output),
            None => lemmas::check(&self.time_limit, output),
        }
    }

    fn tabulate(&self, file: &Path, output: Output) -> Result<Exit> {
        self.picture.check(output, &[file], None)?;
        fallback::set(move |cause| print_unread(cause, output));
        self.time_limit.start(output)?;
        let gadget = read(file)?;
        note_parts(gadget.gallery());
        if gadget.ports().next().is_none() {
            notice("note: the picture has no port; a capital letter marks one");
        }
        let gadget = Arc::new(gadget);
        let table = self.solve(&gadget, output)?;
        print_table(&gadget, &table, None, output)?;
        self.picture.save_panels(file, || panels(&gadget, &table))?;
        if table.rows.iter().any(|row| row.capped) {
            notice(format_args!(
                "note: each case is capped at {}, and there are more; --limit raises the cap",
                counted(self.limit, "guard set")
            ));
        }
        case::suggest(file, &table);
        Ok(table.broken.is_empty().into())
    }

    /// Makes the table, and keeps what it has so far as the fallback.
    fn solve(&self, gadget: &Arc<gadget::Gadget>, output: Output) -> Result<Table> {
        let shared = gadget.clone();
        let known = SoFar::new(None, move |known: &mut Option<Table>, cause| match known {
            Some(table) => print_table(&shared, table, Some(cause), output),
            None => print_unread(cause, output),
        });
        let record = |table: &Table| {
            known.update(|known| {
                let known = known.get_or_insert_with(|| table.clone());
                known.rows.extend_from_slice(&table.rows[known.rows.len()..]);
                known.broken.extend_from_slice(&table.broken[known.broken.len()..]);
            });
        };
        let options = stop::attach(Options::new());
        let distance = self.distance.or(gadget.distance()).unwrap_or(5.into());
        Ok(gadget.table_with_progress(distance, self.limit, &options, record)?)
    }
}

pub fn read(file: &Path) -> Result<gadget::Gadget> {
    match is_standard_input(file) {
        true => gadget::Gadget::from_reader(io::stdin().lock()).map_err(in_standard_input),
        false => Ok(gadget::Gadget::read(file)?),
    }
}

fn print_unread(cause: Exit, output: Output) -> Result<()> {
    let nothing = serde_json::json!({
        "ports": null, "distance": null, "rows": [], "expectations": null, "broken": [],
    });
    output.print(&Partial::new(nothing, true), |out| {
        writeln!(out, "{} while reading the gadget. The partial table is empty.", cause.reason())
    })
}

fn print_table(
    gadget: &gadget::Gadget,
    table: &Table,
    stopped: Option<Exit>,
    output: Output,
) -> Result<()> {
    output.print(&Partial::new(table, stopped.is_some()), |out| {
        write_cases(out, gadget, table)?;
        write_verdict(out, table, stopped)
    })
}

fn write_cases(out: &mut dyn Write, gadget: &gadget::Gadget, table: &Table) -> io::Result<()> {
    let cells = gadget.ports().map(|(name, cell)| format!("{name} ({}, {})", cell.x0, cell.y0));
    writeln!(out, "Port cells: {}\n", joined(cells, "  "))?;
    let line = |row: &Row| {
        let covers = match row.covers.is_empty() {
            true => "impossible".to_owned(),
            false => joined(row.covers.iter().map(|ports| joined(ports, " ")), ", or "),
        };
        let count = format!("{}{}", if row.capped { "over " } else { "" }, row.guard_sets.len());
        [joined(&row.fed, " "), row.best.to_string(), count, covers]
    };
    let [sets, covers] = ["guard sets", "covers"].map(|of| format!("{of} at {}", table.distance));
    let lines = Vec::from_iter(table.rows.iter().map(line));
    write_table(out, ["fed", "best", &sets, &covers], &lines)?;

    for row in table.rows.iter().filter(|row| !row.guard_sets.is_empty()) {
        writeln!(out, "\nWith {} fed:", joined(&row.fed, " "))?;
        for set in &row.guard_sets {
            writeln!(out, "  {}  covers {}", listed(&set.guards), joined(&set.covers, " "))?;
        }
    }
    write_breaches(out, gadget.gallery(), &table.broken)
}

fn write_verdict(out: &mut dyn Write, table: &Table, stopped: Option<Exit>) -> io::Result<()> {
    if let Some(cause) = stopped {
        let (solved, cases) = (table.rows.len(), counted(1 << table.ports.len(), "case"));
        writeln!(out, "\n{}. This table is partial, with {solved} of {cases}.", cause.reason())?;
        return match table.expectations {
            0 => Ok(()),
            _ => writeln!(out, "An expectation that is not shown as broken may still fail."),
        };
    }
    let mut broken = Vec::from_iter(table.broken.iter().map(|breach| breach.line));
    broken.dedup();
    match (counted(table.expectations, "expectation"), broken.len()) {
        _ if table.expectations == 0 => writeln!(out, "\nThe file states no expectation."),
        (stated, 0) => writeln!(out, "\n{stated} checked, none broken."),
        (stated, broken) => writeln!(out, "\n{stated} checked, {broken} broken."),
    }
}

/// A best guard set of each case, and then the guard sets that break an expectation.
pub fn panels<'a>(gadget: &'a gadget::Gadget, table: &'a Table) -> Panels<'a> {
    let case = |fed, guards| gadget.mark(Figure::new(gadget.gallery()).guards(guards), fed);
    let rows = table.rows.iter().map(|row| {
        let title = format!("Fed: {}", joined(&row.fed, " "));
        case(&row.fed, &row.guards).title(title).caption(format!("The best is {}.", row.best))
    });
    let broken = table.broken.iter().flat_map(|breach| {
        breach.guard_sets.iter().map(|guards| {
            let title = format!("Broken with {} fed", joined(&breach.fed, " "));
            case(&breach.fed, guards).title(title).caption(format!("expect {}", breach.expectation))
        })
    });
    Panels::new(rows.chain(broken))
}

pub fn write_breaches(out: &mut dyn Write, gallery: &Gallery, broken: &[Breach]) -> io::Result<()> {
    let mut drawn = HashSet::new();
    for Breach { expectation, line, fed, found, guard_sets, .. } in broken {
        let position = line.map(|line| format!(" on line {line}")).unwrap_or_default();
        writeln!(out, "\nBroken{position}: expect {expectation}")?;
        writeln!(out, "With {} fed, {found}.", joined(fed, " "))?;
        for guards in guard_sets {
            writeln!(out, "  {}", listed(guards))?;
            // One guard set often breaks an expectation in many cases.
            if drawn.insert((expectation, guards)) {
                write!(out, "{}", sketch(gallery, guards).unwrap_or_default())?;
            }
        }
    }
    Ok(())
}

fn listed(guards: &[Vertex]) -> String {
    if guards.is_empty() { "no guard".to_owned() } else { joined(guards, "  ") }
}

pub fn joined(items: impl IntoIterator<Item = impl ToString>, between: &str) -> String {
    let items = Vec::from_iter(items.into_iter().map(|item| item.to_string()));
    if items.is_empty() { "none".to_owned() } else { items.join(between) }
}
