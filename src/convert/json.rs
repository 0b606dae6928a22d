//! JSON: `outer_boundary` and `holes` for one part, and GeoJSON for several.

use std::io::{self, Write};

use serde::Serialize;

use super::polygons::{Ring, polygons};
use crate::error::Result;
use crate::gallery::{Gallery, Vertex};

#[derive(Serialize)]
#[serde(untagged)]
enum Document {
    OnePart { outer_boundary: Vec<Vertex>, holes: Vec<Vec<Vertex>> },
    Several { r#type: &'static str, coordinates: Vec<Vec<Ring>> },
}

pub(super) fn write(gallery: &Gallery, out: &mut dyn Write) -> Result<()> {
    let mut polygons = polygons(gallery);
    let document = if let [rings] = &polygons[..] {
        let named = |ring: &Ring| ring.iter().map(|&[x, y]| Vertex::new(x, y)).collect();
        Document::OnePart {
            outer_boundary: named(&rings[0]),
            holes: rings[1..].iter().map(named).collect(),
        }
    } else {
        polygons.iter_mut().flatten().for_each(|ring| ring.push(ring[0]));
        Document::Several { r#type: "MultiPolygon", coordinates: polygons }
    };
    serde_json::to_writer(&mut *out, &document).map_err(io::Error::from)?;
    Ok(writeln!(out)?)
}
