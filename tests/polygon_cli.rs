//! The commands on general polygons.

mod common;

use common::dagp;
use dispersive_agp::Model;
use dispersive_agp::generate::{Blueprint, Cave};

#[test]
fn a_cave_has_exactly_its_vertices_and_holes() {
    let small = (4..160).map(|vertices| (vertices, vertices % 5 * (vertices / 60)));
    for (vertices, holes) in small.chain([(24, 1), (3000, 0), (3000, 340), (30_000, 100)]) {
        let cave = Cave::new().vertices(vertices).holes(holes);
        let gallery = Blueprint::new(cave, vertices).unwrap().gallery().unwrap();
        let info = gallery.info();
        assert_eq!((info.vertices as u64, info.holes as u64), (vertices, holes));
        assert_eq!((info.parts, info.pinches, info.dropped_points), (1, 0, Some(0)));
        assert_eq!((gallery.model(), info.cells), (Model::Euclidean, None));
    }
}

#[test]
fn impossible_caves_are_refused() {
    dagp("generate cave --vertices 3").assert_refused("at least 4 vertices");
    dagp("generate cave --vertices 23 --holes 1").assert_refused("at least 24 vertices");
    dagp("generate cave --vertices 2000001").assert_refused("the limit is 2000000");
    dagp("generate cave --general-position").assert_refused("slanted walls");
}
