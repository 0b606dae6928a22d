//! The gallery that a command works on.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::Args;
use dispersive_agp::gadget::Gadget;
use dispersive_agp::{Format, Gallery, Model, Number, ReadOptions, Snap};

use crate::exit::{Failure, Result};
use crate::notice::notice;
use crate::values::named;

/// In bytes. A longer file that is no gallery is not tried as a gadget.
const LONGEST_GADGET: u64 = 1 << 22;

#[derive(Args)]
pub struct Input {
    /// The gallery, or - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Reading {
    /// The file's format [default: recognised from the content]
    #[arg(long, ignore_case = true, value_parser = named(Format::ALL, Format::name))]
    format: Option<Format>,
    /// Straighten walls that are off by at most TOLERANCE [default: a thousandth of their length]
    #[arg(long, value_name = "TOLERANCE", require_equals = true)]
    snap: Option<Option<Number>>,
    /// Take the dark pixels of an image as floor, and not the light ones
    #[arg(long)]
    invert: bool,
    /// The problem: rectangular sight and L1 paths, or straight sight and Euclidean paths in any
    /// polygon [default: orthogonal]
    #[arg(long, ignore_case = true, value_parser = named(Model::ALL, Model::name))]
    pub model: Option<Model>,
    /// The start of a file that was refused. Standard input cannot be read again.
    #[arg(skip)]
    refused: OnceLock<Vec<u8>>,
}

impl Input {
    pub fn model(&self) -> Model {
        self.reading.model.unwrap_or_default()
    }

    pub fn read(&self) -> Result<Gallery> {
        self.read_quietly().inspect(note_parts)
    }

    pub fn read_quietly(&self) -> Result<Gallery> {
        self.reading.read(&self.file)
    }

    /// The gadget in a file that was refused as a gallery, if it is one or has expectations.
    pub fn refused_gadget(&self) -> Option<Result<Gadget>> {
        let Reading { format, refused, .. } = &self.reading;
        let may_be_one = format.is_none() && self.model() == Model::Orthogonal;
        let bytes =
            refused.get().filter(|all| may_be_one && (all.len() as u64) < LONGEST_GADGET)?;
        match Gadget::from_reader(&bytes[..]) {
            Ok(gadget) => (gadget.ports().count() > 0).then_some(Ok(gadget)),
            Err(_) if !String::from_utf8_lossy(bytes).contains("// expect") => None,
            Err(error) if is_standard_input(&self.file) => Some(Err(in_standard_input(error))),
            Err(error) => Some(Err(Failure::from(error).at(self.file.display()))),
        }
    }
}

impl Reading {
    pub fn read(&self, file: &Path) -> Result<Gallery> {
        let mut options = ReadOptions::default();
        (options.format, options.model) = (self.format, self.model.unwrap_or_default());
        options.snap = self.snap.map(|tolerance| tolerance.map_or(Snap::Slight, Snap::Within));
        options.invert = self.invert;
        let gallery = match is_standard_input(file) {
            true => {
                let start =
                    start_of(io::stdin()).map_err(|cause| in_standard_input(cause.into()))?;
                let gallery = Gallery::from_reader(start.chain(io::stdin().lock()), &options);
                gallery.inspect_err(|_| _ = self.refused.set(start)).map_err(in_standard_input)?
            }
            false => Gallery::read_with(file, &options).inspect_err(|_| {
                // Opening a pipe again would wait for a writer.
                if let Some(Ok(start)) = file.is_file().then(|| File::open(file).and_then(start_of))
                {
                    _ = self.refused.set(start);
                }
            })?,
        };
        gallery.notices().iter().for_each(|said| notice(format_args!("note: {said}")));
        if let Some(snapped) = gallery.snapped() {
            notice(format_args!("note: {snapped}"));
        }
        note_dropped(&gallery);
        Ok(gallery)
    }
}

fn start_of(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    reader.take(LONGEST_GADGET).read_to_end(&mut start).map(|_| start)
}

fn note_dropped(gallery: &Gallery) {
    match gallery.dropped_points() {
        None | Some(0) => {}
        Some(1) => notice("note: dropped 1 listed point that lies inside a straight wall"),
        Some(count) => notice(format_args!(
            "note: dropped {count} listed points that lie inside a straight wall"
        )),
    }
}

pub fn note_parts(gallery: &Gallery) {
    let parts = gallery.parts();
    if parts > 1 {
        notice(format_args!(
            "note: the gallery has {parts} parts; guards in different parts are infinitely far apart"
        ));
    }
}

pub fn is_standard_input(file: &Path) -> bool {
    file == Path::new("-")
}

pub fn in_standard_input(error: dispersive_agp::Error) -> Failure {
    Failure::from(error).at("standard input")
}

/// Refuses an `output` path that leads to the file `input`, by any name.
pub fn protect(input: &Path, output: &Path) -> Result<()> {
    // Where standard input is a file, this name leads to it.
    let input = if is_standard_input(input) { Path::new("/dev/stdin") } else { input };
    match (input.canonicalize(), output.canonicalize()) {
        (Ok(one), Ok(other)) if one == other => Err(Failure::new(format_args!(
            "{} is an input, and will not be overwritten",
            output.display()
        ))),
        _ => Ok(()),
    }
}

/// The file's name without its folder. Standard input has none.
pub fn title(file: &Path) -> String {
    let name = file.file_name().filter(|_| !is_standard_input(file));
    name.unwrap_or_default().to_string_lossy().into_owned()
}
