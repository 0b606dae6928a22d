//! From bytes to text, for every reader.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};

/// The text in `bytes`, with no byte-order mark and with `\n` as its only line end.
///
/// Plain UTF-8 is not copied. Bytes that are neither UTF-8 nor UTF-16 are taken as Windows-1252:
/// all that the formats give meaning to is ASCII, on which the one-byte code pages agree.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let marked = Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(bytes)?, 0)));
    let text = match marked {
        Some((encoding, mark)) => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
            .ok_or_else(|| {
                let name = encoding.name();
                Error::input(format!("the input starts as {name} text, but is damaged or cut off"))
            })?,
        None => UTF_8
            .decode_without_bom_handling_and_without_replacement(bytes)
            .unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(bytes).0),
    };
    if text.contains('\0') {
        return Err(Error::input(
            "the input holds zero bytes, so it is not text in UTF-8, UTF-16 or a legacy code page",
        ));
    }
    Ok(if text.contains('\r') { Cow::Owned(with_plain_line_ends(&text)) } else { text })
}

/// Every format starts with an ASCII character, which UTF-16 pairs with a zero byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=127, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// CR CR LF, the trace of converting twice, is one line end: two would put empty rows in a picture.
fn with_plain_line_ends(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((line, after)) = rest.split_once('\r') {
        plain.push_str(line);
        plain.push('\n');
        rest = after.strip_prefix('\n').or_else(|| after.strip_prefix("\r\n")).unwrap_or(after);
    }
    plain + rest
}
