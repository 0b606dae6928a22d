//! Files as the page holds them, and how large they may be.

use std::io::Read;

use dispersive_agp::gadget::Gadget;
use dispersive_agp::{Chart, ErrorKind, Format, Gallery, Model, ReadOptions, convert};
use serde::Serialize;

use crate::exit::{Failure, Kind, Result};

/// Of a request, of a file once it is unpacked, and of an image's pixels.
const MOST_BYTES: usize = 8 << 20;
const MOST_VERTICES: usize = 50_000;
/// The longest side of a drawing, in cells. The page knows it too.
const LONGEST_SIDE: i64 = 256;

#[derive(Default, Serialize)]
pub struct Document {
    name: String,
    /// The rows of a gallery that can be edited, with the letters of its ports.
    picture: Option<String>,
    /// Any other gallery, as exact JSON.
    polygon: Option<String>,
    /// Whether the orthogonal model refuses it.
    euclidean: bool,
    /// The file's comments, among which are a gadget's expectations.
    notes: String,
    notices: Vec<String>,
}

pub fn read_within_limit(source: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    match bytes.len() <= MOST_BYTES {
        true => Ok(bytes),
        false => Err(too_large(format!("{} MiB", MOST_BYTES >> 20))),
    }
}

fn too_large(most: String) -> Failure {
    let message = format!("the page takes at most {most}; `dagp solve` takes far more");
    Failure::of(Kind::Limit, message)
}

pub fn reading(model: Model) -> ReadOptions {
    let mut options = ReadOptions::default();
    (options.model, options.size_limit) = (model, Some(MOST_BYTES));
    options
}

pub fn within_limit(gallery: Gallery) -> Result<Gallery> {
    let count = gallery.vertices().len();
    match count <= MOST_VERTICES {
        true => Ok(gallery),
        false => Err(too_large(format!("{MOST_VERTICES} vertices, and this gallery has {count}"))),
    }
}

impl Document {
    /// Reads a gallery in any format, or a gadget. The `name` only lends its extension.
    pub fn open(name: String, bytes: &[u8]) -> Result<Self> {
        let read = |model| {
            let mut options = reading(model);
            options.name = Some(name.clone().into());
            Gallery::from_reader(bytes, &options)
        };
        let gallery = read(Model::Orthogonal).or_else(|_| read(Model::Euclidean));
        // A gadget's reader has no limit of ours, so it gets only what was unpacked within it.
        let fits = gallery.as_ref().err().is_none_or(|error| error.kind() != ErrorKind::Limit);
        let gadget = fits.then(|| Gadget::from_reader(bytes).ok()).flatten();
        let mut document = match gadget.filter(|gadget| gadget.ports().next().is_some()) {
            Some(gadget) => Self::of_gadget(&gadget)?,
            None => Self::of_gallery(&within_limit(gallery?)?)?,
        };
        match str::from_utf8(bytes) {
            Ok(text) => document.notes = comments(text),
            Err(_) if document.has_ports() => document.notices.push(
                "The file is packed or not UTF-8, so its comments and expectations are left out."
                    .to_owned(),
            ),
            Err(_) => {}
        }
        Ok(Self { name, ..document })
    }

    fn has_ports(&self) -> bool {
        self.picture.as_ref().is_some_and(|rows| rows.contains(char::is_uppercase))
    }

    fn of_gallery(gallery: &Gallery) -> Result<Self> {
        let mut notices = gallery.notices().to_vec();
        let euclidean = gallery.model() != Model::Orthogonal;
        if euclidean {
            notices.push(
                "The orthogonal model refuses this gallery's walls, so it is solved in the \
                 Euclidean model: straight sight, and Euclidean paths."
                    .to_owned(),
            );
        }
        if gallery.y_grows_down() {
            let mirrored = "In the file y grows downwards, and here upwards, so it looks mirrored.";
            notices.push(mirrored.to_owned());
        }
        let picture = picture(gallery)?;
        let polygon = picture.is_none().then(|| text(gallery, Format::Json)).transpose()?;
        Ok(Self { picture, polygon, euclidean, notices, ..Self::default() })
    }

    fn of_gadget(gadget: &Gadget) -> Result<Self> {
        let picture = picture(&within_limit(gadget.gallery().clone())?)?;
        let picture =
            picture.ok_or_else(|| too_large(format!("{LONGEST_SIDE} cells a side in a gadget")))?;
        let mut rows = Vec::from_iter(picture.lines().rev().map(str::to_owned));
        for (letter, cell) in gadget.ports() {
            let [x, y] = [cell.x0, cell.y0].map(|at| at.numerator() as usize);
            rows[y].replace_range(x..=x, &letter.to_string());
        }
        rows.reverse();
        Ok(Self { picture: Some(rows.join("\n")), ..Self::default() })
    }
}

/// The gallery's rows, if it is made of cells and fits the board.
fn picture(gallery: &Gallery) -> Result<Option<String>> {
    let [_, far] = Chart::new(gallery)?.extent();
    if far.iter().any(|&side| side > LONGEST_SIDE.into()) {
        return Ok(None);
    }
    match text(gallery, Format::Picture) {
        Err(error) if error.kind() == ErrorKind::Unsupported => Ok(None),
        written => Ok(Some(written?)),
    }
}

fn text(gallery: &Gallery, format: Format) -> Result<String, dispersive_agp::Error> {
    let mut bytes = Vec::new();
    convert(gallery, format, &mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn comments(text: &str) -> String {
    let lines = text.trim_start_matches('\u{feff}').lines();
    Vec::from_iter(lines.filter_map(|line| line.strip_prefix("//")).map(str::trim)).join("\n")
}
