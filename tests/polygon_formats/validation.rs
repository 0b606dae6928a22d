//! The sweep against brute force, on rings so small that they touch all the time.

use std::collections::BTreeSet;

use dispersive_agp::{Format, Gallery, Model, Number, Vertex};
use serde_json::Value;

use crate::brute::{Facts, Point, Rings, doubled_area, facts, passes};
use crate::common::Rng;
use crate::{RING_FORMATS, read, written};

fn gallery(rings: &Rings) -> Result<Gallery, dispersive_agp::Error> {
    Gallery::from_rings_in(Model::Euclidean, rings.clone())
}

fn point(vertex: Vertex) -> Point {
    [vertex.x, vertex.y].map(|value| value.numerator() as i64)
}

fn found(gallery: &Gallery) -> Facts {
    let area = |ring: Vec<Vertex>| doubled_area(&Vec::from_iter(ring.into_iter().map(point)));
    let info = gallery.info();
    Facts {
        vertices: gallery.vertices().map(point).collect(),
        parts: info.parts,
        holes: info.holes,
        pinches: info.pinches,
        doubled_area: gallery.rings().into_iter().map(area).sum(),
    }
}

/// Tries random changes, and keeps those that leave a gallery. `judge` sees each that is tried.
fn grown(seed: u64, mut judge: impl FnMut(&Rings, &Option<Facts>)) -> Rings {
    let mut rng = Rng::new(seed);
    let side = rng.between(3, 8);
    let mut rings = match rng.below(3) {
        0 => vec![vec![[0, 0], [side, 0], [0, side]]],
        1 => vec![vec![[0, 0], [side, 0], [side, side], [0, side]]],
        _ => vec![vec![[1, 1], [2, 1], [1, 2]]],
    };
    for _ in 0..60 {
        let (mut changed, ring) = (rings.clone(), rng.below(rings.len()));
        let (index, reach) = (rng.below(rings[ring].len()), rng.between(1, 4));
        let (kind, anywhere) = (rng.below(5), [(); 2].map(|()| rng.between(0, side)));
        let mut near =
            |centre: Point| centre.map(|at| (at + rng.between(-reach, reach)).clamp(0, side));
        let corner = rings[ring][index];
        match kind {
            0 => changed.push(vec![near(anywhere), near(anywhere), near(anywhere)]),
            1 => changed.push(vec![corner, near(corner), near(corner)]),
            2 => changed[ring].insert(index, near(corner)),
            3 => drop(changed[ring].splice(index..index, [corner, near(corner), near(corner)])),
            _ => changed[ring][index] = near(corner),
        }
        let expected = facts(&changed);
        judge(&changed, &expected);
        if expected.is_some() {
            rings = changed;
        }
    }
    rings
}

#[test]
fn validation_agrees_with_brute_force() {
    let mut seen = [0; 5];
    for seed in 0..500 {
        grown(seed, |rings, expected| {
            assert_eq!(&gallery(rings).ok().as_ref().map(found), expected, "{rings:?}");
            let Some(Facts { vertices, parts, holes, pinches, .. }) = expected else {
                return seen[0] += 1;
            };
            let crowded = vertices.windows(3).any(|three| three[0] == three[2]);
            let kinds = [*parts > 2, *holes > 0, *pinches > 2, crowded];
            seen[1..].iter_mut().zip(kinds).for_each(|(count, is)| *count += usize::from(is));
        });
    }
    assert!(seen.iter().all(|&count| count > 100), "some case is too rare: {seen:?}");
}

#[test]
fn random_polygons_survive_every_format() {
    for seed in 0..300 {
        let rings = grown(seed, |_, _| ());
        // Numbers that are long, or no decimals, must not change the shape.
        let suffix = ["", "e-60", "/7", "e50"][seed as usize % 4];
        let scaled = |value: i64| Number::parse_long(&format!("{value}{suffix}")).unwrap();
        let points = rings.iter().map(|ring| ring.iter().map(|point| point.map(scaled)));
        let scaled = Gallery::from_rings_in(Model::Euclidean, points).unwrap();
        let (info, plain) = (scaled.info(), gallery(&rings).unwrap().info());
        assert_eq!((info.vertices, info.holes), (plain.vertices, plain.holes), "{rings:?}");
        assert_eq!(BTreeSet::from_iter(scaled.vertices()).len(), info.vertices, "{rings:?}");
        for format in RING_FORMATS {
            let cannot =
                format == Format::Pol && info.parts > 1 || format == Format::Wkt && suffix == "/7";
            match written(&scaled, format) {
                Ok(text) => assert_eq!(read(&text).unwrap().rings(), scaled.rings(), "{text}"),
                Err(error) => assert!(cannot, "{error}"),
            }
        }
    }
}

/// Other programs need simple rings, and each hole with its own shell.
#[test]
fn each_written_polygon_is_one_part_with_simple_rings() {
    for seed in 0..400 {
        let rings = grown(seed, |_, _| ());
        let document: Value =
            serde_json::from_str(&written(&gallery(&rings).unwrap(), Format::Json).unwrap())
                .unwrap();
        let polygons: Vec<Rings> = match document.get("coordinates") {
            Some(polygons) => serde_json::from_value(polygons.clone()).unwrap(),
            None => {
                let holes = document["holes"].as_array().unwrap();
                let ring = |ring: &Value| {
                    let points = ring.as_array().unwrap().iter();
                    points.map(|at| ["x", "y"].map(|axis| at[axis].as_i64().unwrap())).collect()
                };
                vec![[&document["outer_boundary"]].into_iter().chain(holes).map(ring).collect()]
            }
        };
        let mut area = 0;
        for polygon in &polygons {
            for (index, ring) in polygon.iter().enumerate() {
                let alone = std::slice::from_ref(ring);
                assert!(ring.iter().all(|&at| passes(alone, at).len() == 1), "{rings:?}");
                assert_eq!(doubled_area(ring) > 0, index == 0, "{rings:?}");
                area += doubled_area(ring);
            }
            assert_eq!(facts(polygon).unwrap().parts, 1, "{rings:?}");
        }
        let expected = facts(&rings).unwrap();
        assert_eq!((polygons.len(), area), (expected.parts, expected.doubled_area), "{rings:?}");
    }
}

#[test]
fn graphs_with_one_node_at_each_pinch_read_the_same() {
    for seed in 0..300 {
        let rings = grown(seed, |_, _| ());
        let nodes = BTreeSet::from_iter(rings.concat());
        let node = |[x, y]: &Point| {
            format!(r#"<node id="{x}_{y}"><data key="x">{x}</data><data key="y">{y}</data></node>"#)
        };
        let mut items = Vec::from_iter(nodes.iter().map(node));
        for ring in &rings {
            for (&one, &other) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                let [from, to] = [one.min(other), one.max(other)];
                let on_wall =
                    nodes.range(from..=to).filter(|&&at| doubled_area(&[from, to, at]) == 0);
                let stops = Vec::from_iter(on_wall.map(|[x, y]| format!("{x}_{y}")));
                let edge =
                    |two: &[String]| format!(r#"<edge source="{}" target="{}"/>"#, two[0], two[1]);
                items.extend(stops.windows(2).map(edge));
            }
        }
        Rng::new(seed).shuffle(&mut items);
        let keys = r#"<key id="x" attr.name="x"/><key id="y" attr.name="y"/>"#;
        let text = format!("<graphml>{keys}<graph>{}</graph></graphml>", items.concat());
        assert_eq!(read(&text).unwrap().rings(), gallery(&rings).unwrap().rings(), "{rings:?}");
    }
}

#[test]
fn many_rings_may_pass_through_one_point() {
    let fan = (0..20_000).map(|step| vec![[0, 0], [1, 2 * step], [1, 2 * step + 1]]).collect();
    let fan = gallery(&fan).unwrap();
    assert_eq!((fan.info().parts, fan.info().pinches), (20_000, 1));
    assert!(fan.vertices().map_while(|vertex| vertex.wedge).eq(1..=20_000));
}
