//! A shortest path between the closest two of some vertices.

use super::{Dijkstra, Flow, Paths, Slabs};
use crate::base::{Control, Result, VertexId};
use crate::gallery::{Length, Rectilinear};

pub(crate) struct Route {
    /// In scaled coordinates, from one vertex to the other. Each step is parallel to an axis.
    pub points: Vec<[i128; 2]>,
    pub ends: [VertexId; 2],
    pub length: Length,
}

impl Route {
    /// Joins the closest two of the distinct `vertices`, unless no two share a part.
    pub fn shortest(
        gallery: &Rectilinear,
        slabs: &Slabs,
        vertices: &[VertexId],
    ) -> Result<Option<Self>> {
        if vertices.len() < 2 {
            return Ok(None);
        }
        let mut paths = Paths::new(gallery);
        paths.least_distance(gallery, slabs, vertices, &Control::default())?;
        let mut dijkstra = Dijkstra::new(&paths);
        let (length, Some(mut ends)) =
            dijkstra.first_meeting(&paths, vertices, &Control::default())?
        else {
            return Ok(None);
        };
        ends.sort_unstable();
        dijkstra.run(
            &paths,
            ends[1],
            |_, far, _| if far <= length { Flow::Follow } else { Flow::Ignore },
        );

        let (mut at, mut left, mut level) = (ends[0], length, true);
        let mut points = vec![gallery.position(at)];
        while at != ends[1] {
            let (next, step) = paths
                .steps(at, true)
                .find(|&(next, step)| {
                    dijkstra.distance_to(next).is_some_and(|rest| rest + step == left)
                })
                .expect("the search came from somewhere");
            // The step's rectangle is inside, so either bend will do. Going straight on saves a turn.
            let (from, to) = (gallery.position(at), gallery.position(next));
            let bend = if level { [to[0], from[1]] } else { [from[0], to[1]] };
            points.extend([bend, to]);
            level = if bend == to { level } else { !level };
            (at, left) = (next, left - step);
        }
        points.dedup();
        Ok(Some(Self { points, ends, length }))
    }
}
