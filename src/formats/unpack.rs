//! Reads a source to its end, unpacking it if it is compressed.

use std::io::{self, BufReader, Read};

use lzma_rust2::XzReader;

use crate::error::{Error, ErrorKind, Result};

const MAX_BYTES: u64 = 2 << 30;
const XZ_MAGIC: &[u8] = b"\xfd7zXZ\0";

/// All of `source`, unpacked if it starts as xz does.
pub(crate) fn unpacked(source: impl Read) -> Result<Vec<u8>> {
    unpacked_within(source, MAX_BYTES)
}

fn unpacked_within(mut source: impl Read, limit: u64) -> Result<Vec<u8>> {
    let mut head = Vec::new();
    source.by_ref().take(XZ_MAGIC.len() as u64).read_to_end(&mut head)?;
    let whole = head.as_slice().chain(source);
    let bytes = match head.as_slice() {
        XZ_MAGIC => up_to(XzReader::new(BufReader::new(whole), true), limit).map_err(damaged)?,
        _ => up_to(whole, limit)?,
    };
    bytes.ok_or_else(|| {
        Error::limit(format!("the input holds more than {limit} bytes, the limit once unpacked"))
    })
}

/// All of `source`, or `None` if that is more than `limit` bytes.
fn up_to(mut source: impl Read, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    let length = source.by_ref().take(limit).read_to_end(&mut bytes)? as u64;
    let more = length == limit && io::copy(&mut source.take(1), &mut io::sink())? > 0;
    Ok((!more).then_some(bytes))
}

fn damaged(cause: io::Error) -> Error {
    match cause.kind() {
        io::ErrorKind::UnexpectedEof => Error::input("the xz data is cut off"),
        io::ErrorKind::OutOfMemory => Error::new(ErrorKind::Io, cause),
        _ if cause.raw_os_error().is_some() => cause.into(),
        _ => Error::input(format!("the xz data is damaged: {cause}")),
    }
}
