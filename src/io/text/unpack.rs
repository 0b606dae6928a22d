//! Reads a source to its end, unpacking it if it is compressed.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;
use lzma_rust2::XzReader;

use super::plain_xz;
use crate::base::limits::{BYTES, out_of_memory};
use crate::base::{Error, Result};

const XZ_MAGIC: &[u8] = b"\xfd7zXZ\0";
/// Four times what `xz -9` uses.
const MAX_DICTIONARY_MIB: u32 = 256;
/// A file of up to this size is read whole before it is unpacked.
const SMALL_XZ: u64 = 1 << 20;

/// All of `source`, unpacked if it starts as xz or gzip does.
pub(crate) fn unpacked(mut source: impl Read) -> Result<Vec<u8>> {
    unpacked_within(&mut source as &mut dyn Read, BYTES.most)
}

pub(crate) fn unpacked_within(mut source: impl Read, limit: usize) -> Result<Vec<u8>> {
    let mut head = Vec::new();
    source.by_ref().take(XZ_MAGIC.len() as u64).read_to_end(&mut head)?;
    if head == XZ_MAGIC {
        let is_whole = (source.by_ref().take(SMALL_XZ).read_to_end(&mut head)? as u64) < SMALL_XZ;
        if is_whole && let Some(bytes) = plain_xz::unpacked(&head, limit) {
            return Ok(bytes);
        }
    }
    // Packed data can go on for ever and unpack to nothing.
    let mut whole = head.as_slice().chain(source).take(limit as u64 + 1);
    let bytes = match head.as_slice() {
        _ if head.starts_with(XZ_MAGIC) => {
            let memory_kib = (MAX_DICTIONARY_MIB + 1) << 10;
            let reader = XzReader::new_mem_limit(BufReader::new(&mut whole), true, memory_kib);
            up_to(reader, limit, |cause| damaged("xz", cause))
        }
        [0x1f, 0x8b, ..] => {
            let members =
                Members(Some(GzDecoder::new(BufReader::with_capacity(1 << 15, &mut whole))));
            up_to(members, limit, |cause| damaged("gzip", cause))
        }
        _ => up_to(&mut whole, limit, Error::from),
    };
    if whole.limit() == 0 { Err(BYTES.at_most(limit).passed()) } else { bytes }
}

/// The members of a gzip file. Zeros may follow each, as tapes and tar pad their blocks.
struct Members<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let read = member.read(buffer)?;
            if read > 0 || buffer.is_empty() {
                return Ok(read);
            }
            let more = pass_zeros(member.get_mut())?;
            self.0 = self.0.take().filter(|_| more).map(|it| GzDecoder::new(it.into_inner()));
        }
        Ok(0)
    }
}

/// Whether anything follows the zeros.
fn pass_zeros(source: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = source.fill_buf()?;
        match bytes.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!bytes.is_empty()),
            zeros => source.consume(zeros),
        }
    }
}

/// All of `source`, in a buffer that never doubles past `limit`.
fn up_to(mut source: impl Read, limit: usize, failed: fn(io::Error) -> Error) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    while bytes.len() <= limit {
        let more = bytes.len().max(1 << 16).min(limit + 1 - bytes.len());
        bytes.try_reserve_exact(more).map_err(out_of_memory)?;
        if source.by_ref().take(more as u64).read_to_end(&mut bytes).map_err(failed)? < more {
            bytes.shrink_to_fit();
            return Ok(bytes);
        }
    }
    Err(BYTES.at_most(limit).passed())
}

fn damaged(packing: &str, cause: io::Error) -> Error {
    match cause.kind() {
        io::ErrorKind::UnexpectedEof => Error::input(format!("the {packing} data is cut off")),
        io::ErrorKind::OutOfMemory => Error::limit(format!(
            "the {packing} data asks for too much memory; the limit for its dictionary is \
             {MAX_DICTIONARY_MIB} MiB"
        )),
        _ if cause.raw_os_error().is_some() => cause.into(),
        _ => Error::input(format!("the {packing} data is damaged: {cause}")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::ErrorKind;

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
    fn a_plain_file_takes_the_short_cut() {
        assert_eq!(plain_xz::unpacked(PACKED, 1000).unwrap(), [b'#'; 1000]);
    }

    #[test]
    fn streams_in_a_row_are_all_read() {
        assert_eq!(unpacked(PACKED.chain(PACKED)).unwrap(), [b'#'; 2000]);
    }

    #[test]
    fn zeros_may_pad_a_stream() {
        assert_eq!(unpacked(PACKED.chain(&[0; 436][..])).unwrap(), [b'#'; 1000]);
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
