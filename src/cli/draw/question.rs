//! What the page wants solved.

use std::collections::{HashMap, HashSet};

use dispersive_agp::{Format, Gallery, Model, Options, Vertex};
use serde::Deserialize;

use super::document::{reading, within_limit};
use crate::exit::{Failure, Result};

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Question {
    /// The gallery is one of these two, as in a document, but a picture has no letters.
    picture: Option<String>,
    polygon: Option<String>,
    euclidean: bool,
    /// Vertices, as they are printed. An edit may have removed some, and those do not count.
    required: HashSet<String>,
    forbidden: HashSet<String>,
    explain: bool,
    /// A gadget file, whose table is wanted too.
    gadget: Option<String>,
}

pub struct Problem {
    pub gallery: Gallery,
    pub vertices: Vec<Vertex>,
    indices: HashMap<Vertex, usize>,
    /// They hold the required and the forbidden vertices.
    pub options: Options,
    pub explain: bool,
    pub gadget: Option<String>,
}

impl Question {
    pub fn read(self) -> Result<Problem> {
        let (text, format) = match (&self.picture, &self.polygon) {
            (Some(text), None) => (text, Format::Picture),
            (None, Some(text)) => (text, Format::Json),
            _ => return Err(Failure::new("the request needs either `picture` or `polygon`")),
        };
        let model = if self.euclidean { Model::Euclidean } else { Model::Orthogonal };
        let mut reading = reading(model);
        reading.format = Some(format);
        let gallery = within_limit(Gallery::from_reader(text.as_bytes(), &reading)?)?;
        let vertices = Vec::from_iter(gallery.vertices());
        let named = |names: &HashSet<String>| {
            let is_named = |vertex: &Vertex| names.contains(&vertex.to_string());
            Vec::from_iter(vertices.iter().copied().filter(is_named))
        };
        let options = Options::new().require(named(&self.required)).forbid(named(&self.forbidden));
        let indices = vertices.iter().copied().zip(0..).collect();
        let Self { explain, gadget, .. } = self;
        Ok(Problem { gallery, vertices, indices, options, explain, gadget })
    }
}

impl Problem {
    /// The page knows a vertex by its place in the gallery's order.
    pub fn indices(&self, vertices: &[Vertex]) -> Vec<usize> {
        vertices.iter().filter_map(|vertex| self.indices.get(vertex).copied()).collect()
    }
}
