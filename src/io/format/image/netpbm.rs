//! PBM, PGM and PPM, plain and raw.

use std::borrow::Cow;
use std::io::Read;

use image::codecs::pnm::PnmDecoder;
use image::{ImageDecoder, ImageError};

use super::{Pixels, area, zeros};
use crate::base::limits::{Limit, PIXELS};
use crate::base::{Error, Result};
use crate::io::text::relayed;
use crate::io::title::is_title;

/// A title such as `P2 east wing` starts no image.
pub fn starts(bytes: &[u8]) -> bool {
    let first_line = || bytes.split(|byte| b"\r\n".contains(byte)).next().unwrap_or(bytes);
    matches!(bytes, [b'P', b'1'..=b'6', b' ' | b'\t' | b'\r' | b'\n' | b'#', ..])
        && !str::from_utf8(first_line()).is_ok_and(is_title)
}

pub fn decode(bytes: &[u8], limit: Limit) -> Result<Pixels> {
    let kind = bytes[1] - b'0';
    let (is_plain, is_bitmap) = (kind <= 3, kind % 3 == 1);
    let name = ["PPM", "PBM", "PGM"][usize::from(kind % 3)];
    let bytes = if is_plain { Cow::Owned(uncommented(bytes)) } else { Cow::Borrowed(bytes) };
    let in_header = |cause| refusal(cause, &format!("the header of the {name} image"));
    let (mut rest, header) = PnmDecoder::new(&bytes[..]).map_err(in_header)?.into_inner();
    let (width, height, maxval) = (header.width(), header.height(), header.maximal_sample());
    let area = area(width, height, limit)?;
    let (channels, depth) = (if name == "PPM" { 3 } else { 1 }, if maxval > 255 { 2 } else { 1 });
    let least_length = match (is_plain, is_bitmap) {
        (true, _) => area * channels,
        (false, true) => width.div_ceil(8) as usize * height as usize,
        (false, false) => area * channels * depth,
    };
    // A header that was written on Windows ends in two bytes.
    if rest.len() > least_length && bytes[bytes.len() - rest.len() - 1..].starts_with(b"\r\n") {
        rest = &rest[1..];
    }
    let image = format!("the {name} image of {width} by {height} pixels");
    // The decoder would take the missing samples of a plain file for black.
    let length = match (is_plain, is_bitmap) {
        (true, true) => rest.iter().filter(|byte| byte.is_ascii_graphic()).count(),
        (true, false) => rest.split(|&byte| byte <= b' ').filter(|word| !word.is_empty()).count(),
        (false, _) => rest.len(),
    };
    if length < least_length {
        return Err(Error::input(format!("{image} is cut off")));
    }

    // The decoder would clamp a sample above the maxval, so it is told the greatest there is.
    let greatest = if is_bitmap { "" } else { ["255\n", "65535\n"][depth - 1] };
    let header = format!("P{kind} {width} {height}\n{greatest}");
    let mut samples = zeros(area * channels * depth)?;
    PnmDecoder::new(header.as_bytes().chain(&mut rest))
        .and_then(|decoder| decoder.read_image(&mut samples))
        .map_err(|cause| refusal(cause, &image))?;
    if !(matches!(rest, b"" | b"\n" | b"\r\n") || is_plain && rest.trim_ascii().is_empty()) {
        return Err(Error::input(format!(
            "{image} goes on after its last pixel; its size is wrong, or a second image follows"
        )));
    }
    if !is_bitmap {
        scale(&mut samples, depth, maxval).map_err(|(index, sample)| {
            let (row, column) =
                (index / channels / width as usize, index / channels % width as usize);
            Error::input(format!(
                "row {}, column {} of {image} has the value {sample}, but its maxval is {maxval}",
                row + 1,
                column + 1
            ))
        })?;
    }
    Ok(Pixels { samples, width: width as usize, channels })
}

/// Makes bytes of samples that have `depth` bytes, or finds the first that is above `maxval`.
fn scale(samples: &mut Vec<u8>, depth: usize, maxval: u32) -> Result<(), (usize, u32)> {
    let count = samples.len() / depth;
    for index in 0..count {
        let sample = match depth {
            1 => u32::from(samples[index]),
            _ => u16::from_ne_bytes([samples[2 * index], samples[2 * index + 1]]).into(),
        };
        if sample > maxval {
            return Err((index, sample));
        }
        samples[index] = ((sample * 255 + maxval / 2) / maxval) as u8;
    }
    samples.truncate(count);
    Ok(())
}

/// A plain file may have comments among its pixels too.
fn uncommented(bytes: &[u8]) -> Vec<u8> {
    let mut in_comment = false;
    let blanked = |&byte: &u8| {
        in_comment = byte == b'#' || in_comment && !b"\r\n".contains(&byte);
        if in_comment { b' ' } else { byte }
    };
    bytes.iter().map(blanked).collect()
}

fn refusal(cause: ImageError, part: &str) -> Error {
    match cause {
        ImageError::IoError(_) => Error::input(format!("{part} is cut off")),
        ImageError::Unsupported(_) => PIXELS.passed(),
        _ => {
            let cause = std::error::Error::source(&cause).map_or_else(|| relayed(&cause), relayed);
            Error::input(format!("{part} is damaged: {cause}"))
        }
    }
}
