//! Names the binary files that are handed in by mistake.

use crate::base::{Error, Result};

const UNPACK: &str = "unpack it first, as only one layer of gzip or xz is unpacked";
const AS_CSV: &str = "save the sheet as CSV";
const AS_PNG: &str = "save it as PNG";
pub(crate) const BY_OGR: &str = "convert it with `ogr2ogr -f GeoJSON out.geojson FILE`";

/// Refuses `bytes` if they start as a well-known binary format does.
pub(super) fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let has = |offset: usize, magic: &[u8]| bytes.get(offset..offset + magic.len()) == Some(magic);
    let (kind, advice) = match bytes {
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => (
            "a zip archive, or a spreadsheet such as .xlsx or .ods",
            "unpack it, or save the sheet as CSV",
        ),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ("an Office file such as .xls", AS_CSV),
        [b'B', b'Z', b'h', ..] if has(4, b"1AY&SY") => ("packed with bzip2", UNPACK),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => ("packed with zstd", UNPACK),
        [0x04, 0x22, 0x4d, 0x18, ..] => ("packed with lz4", UNPACK),
        [0x1f, 0x8b, ..] => ("packed with gzip", UNPACK),
        [0xfd, b'7', b'z', b'X', b'Z', ..] => ("packed with xz", UNPACK),
        [b'7', b'z', 0xbc, 0xaf, ..] => ("a 7z archive", UNPACK),
        [b'R', b'a', b'r', b'!', 0x1a, ..] => ("a RAR archive", UNPACK),
        _ if has(257, b"ustar\0") || has(257, b"ustar  \0") => ("a tar archive", UNPACK),
        [0x89, b'P', b'N', b'G', ..] => {
            ("a PNG image", "it can only be a gallery, in the format `image`")
        }
        [0xff, 0xd8, 0xff, ..] => ("a JPEG image", AS_PNG),
        [b'%', b'P', b'D', b'F', b'-', ..] => {
            ("a PDF document", "if Ipe saved it, convert it with `ipetoipe -xml`")
        }
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => ("a NumPy array", "write it with savetxt"),
        [0, 0, 0x27, 0x0a, ..] => ("a shapefile", BY_OGR),
        [b'f', b'g', b'b', 3, ..] => ("a FlatGeobuf file", BY_OGR),
        _ if has(0, b"PAR1\x15") => ("a Parquet file", BY_OGR),
        _ if has(0, b"AutoCAD Binary DXF\r") => {
            ("a binary DXF drawing", "save it as text, and convert that with `ogr2ogr`")
        }
        _ if has(0, b"AC10") && has(6, b"\0") => {
            ("a DWG drawing", "save it as DXF, and convert that with `ogr2ogr`")
        }
        _ if has(0, b"GIF87a") || has(0, b"GIF89a") => ("a GIF image", AS_PNG),
        _ if has(0, b"II*\0") || has(0, b"MM\0*") => ("a TIFF image", AS_PNG),
        _ if has(0, b"BM") && has(6, &[0; 4]) => ("a BMP image", AS_PNG),
        _ if has(0, b"RIFF") && has(8, b"WEBP") => ("a WebP image", AS_PNG),
        _ if has(0, b"SQLite format 3\0") => ("a database such as a GeoPackage", BY_OGR),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => ("UTF-32 text", "save it as UTF-8"),
        _ => return Ok(()),
    };
    Err(Error::input(format!("the input is {kind}; {advice}")))
}
