//! A result: its JSON, and a picture that is drawn only on demand.

use dispersive_agp::Error;
use serde::Serialize;

use super::error::{Problem, Result};
use super::picture::Picture;
use crate::exit::Kind;

pub type Reply = (String, Picture);

/// The document as the program prints it.
pub fn json(value: &impl Serialize) -> Result<String> {
    Ok(serde_json::to_string(value)? + "\n")
}

pub fn written(
    write: impl FnOnce(&mut Vec<u8>) -> std::result::Result<(), Error>,
) -> Result<String> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    String::from_utf8(bytes).map_err(|error| Problem::of(Kind::Internal, error))
}
