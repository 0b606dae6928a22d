//! Scenes as one `FeatureCollection` of RFC 7946, in the gallery's own coordinates.

use serde_json::{Value, json};

use crate::api::Explanation;
use crate::base::Result;
use crate::construct::greedy::GateKind;
use crate::gallery::{Boundary, Point, Rectangle, Vertex};
use crate::io::format::polygons::polygons;
use crate::render::exact_views::ExactViews;
use crate::render::layout::Setting;
use crate::render::scene::{self, Scene};
use crate::render::{Figure, decimal};

/// A fraction keeps this many digits of the gallery's size.
const DIGITS: i32 = 20;

pub(in crate::render) fn text(
    figures: &[Figure],
    setting: Setting,
    [title, caption]: [&str; 2],
) -> Result<String> {
    let mut all = Vec::new();
    for (index, figure) in figures.iter().enumerate() {
        let scene = Scene::new(figure)?;
        let [low, high] = scene.survey.extent();
        let size = |axis: usize| decimal::magnitude(&(high[axis].to_big() - low[axis].to_big()));
        let shared = match setting {
            Setting::Alone => json!({}),
            Setting::Panel => {
                json!({"panel": index, "title": figure.title, "caption": figure.caption})
            }
        };
        let mut features = Features { all: &mut all, shared, sizes: [size(0), size(1)] };
        features.floor(&scene);
        features.guards(&scene);
        features.proof(figure);
    }
    let heading = [("title", title), ("caption", caption)].into_iter();
    let heading = heading.filter(|(_, words)| !words.is_empty());
    let heading =
        String::from_iter(heading.map(|(key, words)| format!("\"{key}\":{},", json!(words))));
    let features = all.join(",\n");
    Ok(format!("{{\"type\":\"FeatureCollection\",{heading}\"features\":[\n{features}\n]}}\n"))
}

/// Coordinates are written as text, since a JSON value would round them to floats.
struct Features<'a> {
    all: &'a mut Vec<String>,
    /// The properties that every feature has.
    shared: Value,
    /// The gallery's width and height, as powers of ten.
    sizes: [i32; 2],
}

/// A type and its coordinates.
type Geometry = (&'static str, String);

impl Features<'_> {
    fn floor(&mut self, scene: &Scene) {
        let parts = polygons(scene.gallery);
        let part = |rings: &Vec<Vec<Point>>| list(rings.iter().map(|ring| self.ring(ring)));
        let geometry = match &parts[..] {
            [only] => ("Polygon", part(only)),
            _ => ("MultiPolygon", list(parts.iter().map(part))),
        };
        self.add("floor", geometry, json!({"model": scene.gallery.model()}));
        for (name, rectangles) in &scene.figure.shades {
            for &[x0, y0, x1, y1] in rectangles {
                let area = Rectangle::new([x0.min(x1), y0.min(y1)], [x0.max(x1), y0.max(y1)]);
                self.add("shades", self.area(&area), json!({"name": name}));
            }
        }
        for port in &scene.figure.ports {
            self.add("ports", self.line(&port.opening()), json!({"name": port.letter}));
        }
    }

    fn guards(&mut self, scene: &Scene) {
        if scene.figure.shows_views() {
            let views = ExactViews::new(&scene.survey, self.sizes);
            for (index, guard) in scene.guards.iter().enumerate() {
                let ring = views.of(guard.id);
                if ring.len() >= 3 {
                    self.add(
                        "views",
                        ("Polygon", list([self.ring(&ring)])),
                        json!({"guard": index}),
                    );
                }
            }
        }
        for (index, guard) in scene.guards.iter().enumerate() {
            self.vertex("guards", &scene.gallery.vertex(guard.id), json!({"guard": index}));
        }
        for stray in
            scene.figure.guards.iter().filter(|&&at| scene::find(scene.gallery, at).is_none())
        {
            self.vertex("faults", stray, json!({"name": scene::STRAY}));
        }
        if let Some(pair) = &scene.pair {
            let length = pair.route.length.to_f64();
            let properties = json!({"length": length, "too_close": pair.too_close});
            self.add("paths", self.line(&pair.route.exact), properties);
        }
        for gate in scene.figure.gates.iter().filter_map(|node| node.gate.as_ref()) {
            let parallel = matches!(gate.kind, GateKind::Parallel);
            self.add("gates", self.line(&gate.path), json!({"parallel": parallel}));
        }
    }

    /// The obstruction and the fault.
    fn proof(&mut self, figure: &Figure) {
        if let Some(found) = figure.obstruction {
            let counting = found.counting.as_ref();
            for (index, (place, watchers)) in
                found.obstruction.iter().zip(&found.watchers).enumerate()
            {
                let mut properties = json!({"name": Explanation::label(index)});
                self.add("watchers", self.dots(watchers), properties.clone());
                if let Some(counting) = counting {
                    properties["weight"] = counting.weights[index].into();
                }
                self.add("places", self.area(place), properties);
            }
            for clique in counting.iter().flat_map(|counting| &counting.cliques) {
                self.add("cliques", self.dots(&clique.vertices), json!({"weight": clique.weight}));
            }
        }
        if let Some((place, meaning)) = figure.fault.and_then(scene::faulty_area) {
            self.add("faults", self.area(place), json!({"name": meaning}));
        }
        if let Some((vertex, meaning)) = figure.fault.and_then(scene::faulty_vertex) {
            self.vertex("faults", vertex, json!({"name": meaning}));
        }
    }

    fn add(&mut self, layer: &str, (kind, coordinates): Geometry, mut properties: Value) {
        properties["layer"] = layer.into();
        for (key, value) in self.shared.as_object().into_iter().flatten() {
            properties[key] = value.clone();
        }
        self.all.push(format!(
            "{{\"type\":\"Feature\",\"properties\":{properties},\
             \"geometry\":{{\"type\":\"{kind}\",\"coordinates\":{coordinates}}}}}"
        ));
    }

    fn vertex(&mut self, layer: &str, vertex: &Vertex, mut properties: Value) {
        if let Some(facing) = vertex.facing {
            properties["facing"] = facing.to_string().into();
        }
        if let Some(wedge) = vertex.wedge {
            properties["wedge"] = wedge.into();
        }
        self.add(layer, ("Point", self.position([vertex.x, vertex.y])), properties);
    }

    fn area(&self, place: &Rectangle) -> Geometry {
        let &Rectangle { x0, y0, x1, y1 } = place;
        match (x0 == x1, y0 == y1) {
            (true, true) => ("Point", self.position([x0, y0])),
            (false, false) => {
                ("Polygon", list([self.ring(&[[x0, y0], [x1, y0], [x1, y1], [x0, y1]])]))
            }
            _ => self.line(&[[x0, y0], [x1, y1]]),
        }
    }

    fn line(&self, points: &[Point]) -> Geometry {
        // Two guards on one pinch have a path of one point, and a line needs two.
        let points = points.iter().cycle().take(points.len().max(2));
        ("LineString", list(points.map(|&at| self.position(at))))
    }

    fn dots(&self, vertices: &[Vertex]) -> Geometry {
        ("MultiPoint", list(vertices.iter().map(|at| self.position([at.x, at.y]))))
    }

    fn ring(&self, points: &[Point]) -> String {
        list(points.iter().chain(points.first()).map(|&at| self.position(at)))
    }

    fn position(&self, point: Point) -> String {
        let written =
            |axis: usize| decimal::exact_or_rounded(point[axis], DIGITS - self.sizes[axis]);
        format!("[{},{}]", written(0), written(1))
    }
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(items).join(","))
}
