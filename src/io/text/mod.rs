//! What every reader starts with: from a file to text, and positions in that text.

pub(crate) mod comments;
mod decode;
pub(super) mod json;
mod magic;
mod plain_xz;
mod position;
mod unpack;

pub(crate) use decode::{decode, decode_owned};
pub(super) use magic::BY_OGR;
pub(crate) use position::{Position, relayed};
pub(crate) use unpack::{unpacked, unpacked_within};

use std::fs::File;
use std::path::Path;

use crate::base::Result;

/// Lets `read` read the file at `path`. Any error starts with the path.
pub(crate) fn read_file<T>(path: &Path, read: impl FnOnce(File) -> Result<T>) -> Result<T> {
    File::open(path).map_err(Into::into).and_then(read).map_err(|error| error.at(path.display()))
}
