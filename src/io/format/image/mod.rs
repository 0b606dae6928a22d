//! Floor plans as images: a cell for each light pixel.

mod netpbm;
mod png;

use super::rows::push_plain_runs;
use crate::base::limits::{Limit, out_of_memory};
use crate::base::{Error, Result};
use crate::gallery::Drawing;

/// The least lightness of floor. It is just above the 205 that robots' maps have for the unknown.
const LIGHT: u8 = 206;
/// The same for an image in which nothing is that light.
const DIM: u8 = 128;

/// Whether `bytes` start as an image that we read.
pub fn starts(bytes: &[u8]) -> bool {
    png::starts(bytes) || netpbm::starts(bytes)
}

/// With `invert`, dark is floor.
pub fn read(
    bytes: &[u8],
    invert: bool,
    limit: Limit,
    notices: &mut Vec<String>,
) -> Result<Drawing> {
    let pixels = match bytes {
        _ if png::starts(bytes) => png::decode(bytes, limit, notices)?,
        _ if netpbm::starts(bytes) => netpbm::decode(bytes, limit)?,
        _ => return Err(Error::input("the input does not start as a PNG, PBM, PGM or PPM image")),
    };
    // From here on, floor has the higher shade either way.
    let turned = |shade: u8| if invert { !shade } else { shade };
    let (mut counts, mut clear) = ([0_usize; 256], 0_usize);
    for shade in pixels.rows().flatten() {
        *shade.map_or(&mut clear, |shade| &mut counts[usize::from(turned(shade))]) += 1;
    }
    let count = |from: u8, to: u8| counts[from.into()..=to.into()].iter().sum::<usize>();
    let least = if count(LIGHT, u8::MAX) > 0 { LIGHT } else { DIM };
    let (floor, grey) = (count(least, u8::MAX), count(!LIGHT + 1, LIGHT - 1));
    let (kind, bound, other) = match invert {
        false => ("light", "at least", "`--invert` makes the dark ones floor"),
        true => ("dark", "at most", "without `--invert` the light ones are floor"),
    };
    let threshold = format!("a lightness of {bound} {} out of 255", turned(least));
    if floor == 0 {
        let clear = if clear > 0 { "transparent ones are never floor, and " } else { "" };
        return Err(Error::input(format!(
            "the image has no floor, as no pixel is {kind}, with {threshold}; {clear}{other}"
        )));
    }
    let all = count(0, u8::MAX) + clear;
    notices.push(format!("{kind} pixels are floor, {floor} of {all}; {other}"));
    if grey > 0 {
        let fate = match least {
            LIGHT => "none of them is floor, which has".to_owned(),
            _ => format!("as no pixel is more clearly {kind}, floor has"),
        };
        notices.push(format!("the image has {}; {fate} {threshold}", counted(grey, "mid-grey")));
    }
    if clear > 0 {
        let clear = counted(clear, "transparent");
        notices.push(format!("the image has {clear}; what is transparent is never floor"));
    }

    let (mut runs, mut cells) = (Vec::new(), Vec::new());
    for (y, row) in (0..).zip(pixels.rows().rev()) {
        cells.clear();
        cells.extend(row.map(|shade| u8::from(shade.is_some_and(|it| turned(it) >= least))));
        push_plain_runs(&mut runs, y, &cells, 1)?;
    }
    Ok(Drawing::Cells { runs, y_down: false })
}

fn counted(count: usize, kind: &str) -> String {
    format!("{count} {kind} pixel{}", if count == 1 { "" } else { "s" })
}

/// Rows from the top, with a byte for each sample.
struct Pixels {
    samples: Vec<u8>,
    width: usize,
    /// Grey, or red, green and blue; and then perhaps alpha.
    channels: usize,
}

impl Pixels {
    fn rows(&self) -> impl DoubleEndedIterator<Item = impl Iterator<Item = Option<u8>>> {
        let rows = self.samples.chunks_exact(self.width * self.channels);
        rows.map(|row| row.chunks_exact(self.channels).map(lightness))
    }
}

/// The luma of ITU-R BT.601, or `None` for a pixel that is more than half transparent.
fn lightness(pixel: &[u8]) -> Option<u8> {
    match *pixel {
        [_, ..128] | [_, _, _, ..128] => None,
        [red, green, blue, ..] => {
            let [red, green, blue] = [red, green, blue].map(u32::from);
            Some(((299 * red + 587 * green + 114 * blue + 500) / 1000) as u8)
        }
        _ => pixel.first().copied(),
    }
}

/// The number of pixels that a header announces, if it is within the limit.
fn area(width: u32, height: u32, limit: Limit) -> Result<usize> {
    let size = format!("the header says {width} by {height} pixels");
    match (width as usize).saturating_mul(height as usize) {
        0 => Err(Error::input(format!("{size}, so the image is empty"))),
        area => limit.check(area).map(|()| area).map_err(|error| error.at(size)),
    }
}

fn zeros(length: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(length).map_err(out_of_memory)?;
    bytes.resize(length, 0);
    Ok(bytes)
}
