//! PNG, in every colour type and depth.

use std::io::Cursor;

use png::{Decoder, DecodingError, Transformations};

use super::{Pixels, area, zeros};
use crate::base::limits::Limit;
use crate::base::{Error, Result};
use crate::io::text::relayed;

/// Only half of the signature, so that a file whose line ends were changed is called damaged.
pub fn starts(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x89PNG")
}

pub fn decode(bytes: &[u8], limit: Limit, notices: &mut Vec<String>) -> Result<Pixels> {
    let mut decoder = Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(refusal)?.size();
    let area = area(width, height, limit)?;
    let mut reader = decoder.read_info().map_err(refusal)?;
    if reader.info().palette.as_ref().is_some_and(|it| it.len() % 3 != 0 || it.len() > 3 * 256) {
        return Err(Error::input("the PNG image is damaged: its palette has a wrong length"));
    }
    let channels = reader.output_color_type().0.samples();
    let mut samples = zeros(area * channels)?;
    let frame = reader.next_frame(&mut samples).map_err(refusal)?;
    if (frame.width, frame.height) != (width, height) {
        return Err(Error::input("the PNG image is damaged: its first frame does not fill it"));
    }
    reader.finish().map_err(refusal)?;
    if reader.info().is_animated() {
        notices.push("the PNG image is animated, and only its still image is read".to_owned());
    }
    Ok(Pixels { samples, width: width as usize, channels })
}

fn refusal(cause: DecodingError) -> Error {
    match cause {
        DecodingError::IoError(_) => Error::input("the PNG image is cut off"),
        DecodingError::LimitsExceeded => {
            Error::limit("a row or a chunk of the PNG image needs more than 64 MiB, the limit")
        }
        _ => Error::input(format!("the PNG image is damaged: {}", relayed(cause))),
    }
}
