//! Reads a source to its end, unpacking it if it is compressed.

use std::io::{self, BufReader, Read};

use lzma_rust2::XzReader;

use crate::error::{Error, ErrorKind, Result};

const MAX_BYTES: u64 = super::limits::BYTES.most as u64;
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

#[cfg(test)]
mod tests {
    use super::*;

    /// A thousand `#`, packed with xz.
    const PACKED: &[u8] =
        b"\xfd\x37\x7a\x58\x5a\x00\x00\x04\xe6\xd6\xb4\x46\x02\x00\x21\x01\x16\x00\x00\
        \x00\x74\x2f\xe5\xa3\xe0\x03\xe7\x00\x0b\x5d\x00\x11\xef\xfb\xbf\xfe\xa3\xb0\
        \xb9\xa6\x56\x00\x00\x00\x30\x80\xb2\xce\xe5\x49\x81\x44\x00\x01\x27\xe8\x07\
        \x00\x00\x00\xf4\x55\x8f\x5c\xb1\xc4\x67\xfb\x02\x00\x00\x00\x00\x04\x59\x5a";

    #[test]
    fn the_limit_counts_unpacked_bytes() {
        for source in [PACKED, &[b'#'; 1000]] {
            assert_eq!(unpacked_within(source, 1000).unwrap(), [b'#'; 1000]);
            assert_eq!(unpacked_within(source, 999).unwrap_err().kind(), ErrorKind::Limit);
        }
    }

    #[test]
    fn streams_in_a_row_are_all_read() {
        assert_eq!(unpacked(PACKED.chain(PACKED)).unwrap(), [b'#'; 2000]);
    }

    #[test]
    fn damage_is_refused() {
        let kind = |bytes: &[u8]| unpacked(bytes).map(|_| ()).map_err(|error| error.kind());
        for at in XZ_MAGIC.len()..PACKED.len() {
            assert_eq!(kind(&PACKED[..at]), Err(ErrorKind::Input), "cut at {at}");
            let mut changed = PACKED.to_vec();
            changed[at] ^= 0x55;
            assert_eq!(kind(&changed), Err(ErrorKind::Input), "changed at {at}");
        }
        for junk in ["x", "trailing junk"] {
            assert_eq!(kind(&[PACKED, junk.as_bytes()].concat()), Err(ErrorKind::Input), "{junk}");
        }
    }
}
