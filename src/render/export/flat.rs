//! A page as a list of shapes and labels, each with all its paint, and with y growing upwards.
//!
//! This knows only as much of SVG as `shapes` and `text` write.

use std::collections::HashMap;

use svg::{Document, Node};

use crate::render::palette::INK;
use crate::render::shapes::{EXTENT, LAYER, PAPER_LAYER, Point, rounded};

pub(super) struct Sheet<'a> {
    pub size: Point,
    /// From the back to the front.
    pub items: Vec<Item<'a>>,
    /// The path data of each clip, by its `id`.
    clips: HashMap<&'a str, &'a str>,
}

pub(super) struct Item<'a> {
    pub paint: Paint<'a>,
    pub form: Form,
}

pub(super) enum Form {
    /// A floor that is shown whole has the points of its gallery's least and greatest corner.
    Shape { pieces: Vec<Piece>, extent: Option<[Point; 2]> },
    /// `at` is on the baseline. Upright text is read from the bottom.
    Label { text: String, at: Point, size: f64, anchor: Anchor, upright: bool },
}

pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

pub(super) enum Piece {
    Line { points: Vec<Point>, closed: bool },
    Circle { centre: Point, radius: f64 },
}

/// What an element inherits.
#[derive(Clone, Default)]
pub(super) struct Paint<'a> {
    pub layer: &'a str,
    /// The `id` of each, and the origin of its coordinates.
    clips: Vec<(&'a str, Point)>,
    origin: Point,
    /// Colours are `#rrggbb`.
    pub fill: Option<&'a str>,
    pub opacity: Option<f64>,
    pub stroke: Option<&'a str>,
    pub width: f64,
    pub dashes: Option<Point>,
    pub round_caps: bool,
    pub round_joins: bool,
    pub bold: bool,
}

impl<'a> Sheet<'a> {
    pub fn new(document: &'a Document) -> Self {
        let size = ["width", "height"].map(|side| number(document, side));
        let mut sheet = Self { size, items: Vec::new(), clips: HashMap::new() };
        let origin = [0.0, size[1]];
        let paint = Paint { layer: "labels", origin, fill: Some(INK), ..Paint::default() };
        sheet.add(document, paint);
        sheet
    }

    /// The items in runs that share their layer and their clips, each with those clips.
    pub fn runs(&self) -> impl Iterator<Item = (&'a str, Vec<Vec<Piece>>, &[Item<'a>])> {
        let alike = |one: &Item, other: &Item| {
            one.paint.layer == other.paint.layer && one.paint.clips == other.paint.clips
        };
        self.items.chunk_by(alike).map(|run| {
            let Paint { layer, clips, .. } = &run[0].paint;
            let clips = clips.iter().map(|&(id, origin)| pieces(self.clips[id], origin));
            (*layer, clips.collect(), run)
        })
    }

    fn add(&mut self, node: &'a dyn Node, paint: Paint<'a>) {
        let (paint, get) = (paint.within(node), |name| attribute(node, name));
        let children = node.get_children().map_or(&[][..], Vec::as_slice);
        let point = |names: [&str; 2]| placed(names.map(|name| number(node, name)), paint.origin);
        let form = match node.get_name() {
            _ if paint.layer == PAPER_LAYER => return,
            "clipPath" => return self.clips.extend(get("id").zip(attribute(&*children[0], "d"))),
            "path" => Form::Shape {
                pieces: pieces(get("d").unwrap_or_default(), paint.origin),
                extent: get(EXTENT).map(numbers).map(|[x0, y0, x1, y1]| {
                    [[x0, y0], [x1, y1]].map(|[x, y]| [paint.origin[0] + x, paint.origin[1] - y])
                }),
            },
            "circle" => {
                let (centre, radius) = (point(["cx", "cy"]), number(node, "r"));
                Form::Shape { pieces: vec![Piece::Circle { centre, radius }], extent: None }
            }
            "text" => {
                let escaped = children[0].to_string();
                let text = quick_xml::escape::unescape(&escaped).expect("it was just escaped");
                let (upright, [x, y]) = (get("transform").is_some(), ["x", "y"]);
                let turned = placed([number(node, y), -number(node, x)], paint.origin);
                let anchor = match get("text-anchor") {
                    Some("middle") => Anchor::Middle,
                    Some("end") => Anchor::End,
                    _ => Anchor::Start,
                };
                let (at, size) =
                    (if upright { turned } else { point([x, y]) }, number(node, "font-size"));
                Form::Label { text: text.into_owned(), at, size, anchor, upright }
            }
            "title" => return,
            _ => return children.iter().for_each(|child| self.add(&**child, paint.clone())),
        };
        if !matches!(&form, Form::Shape { pieces, extent: None } if pieces.is_empty()) {
            self.items.push(Item { paint, form });
        }
    }
}

impl<'a> Paint<'a> {
    fn within(mut self, node: &'a dyn Node) -> Self {
        let inside = |value: &'a str, start| value.strip_prefix(start)?.strip_suffix(')');
        for (name, value) in node.get_attributes().into_iter().flatten() {
            let value: &str = value;
            let colour = Some(value).filter(|&paint| paint != "none");
            match name.as_str() {
                LAYER => self.layer = value,
                "fill" => self.fill = colour,
                "fill-opacity" => self.opacity = value.parse().ok(),
                "stroke" => self.stroke = colour,
                "stroke-width" => [self.width] = numbers(value),
                "stroke-dasharray" => self.dashes = Some(numbers(value)),
                "stroke-linecap" => self.round_caps = value == "round",
                "stroke-linejoin" => self.round_joins = value == "round",
                "font-weight" => self.bold = value == "bold",
                _ => {}
            }
        }
        if let Some(by) = attribute(node, "transform").and_then(|it| inside(it, "translate(")) {
            self.origin = placed(numbers(by), self.origin);
        }
        let clip = attribute(node, "clip-path").and_then(|it| inside(it, "url(#"));
        self.clips.extend(clip.map(|id| (id, self.origin)));
        self
    }
}

fn attribute<'a>(node: &'a dyn Node, name: &str) -> Option<&'a str> {
    node.get_attributes()?.get(name).map(|value| &**value)
}

fn number(node: &dyn Node, name: &str) -> f64 {
    numbers::<1>(attribute(node, name).unwrap_or_default())[0]
}

fn numbers<const N: usize>(text: &str) -> [f64; N] {
    let mut words = text.split(' ');
    [(); N].map(|()| words.next().and_then(|word| word.parse().ok()).expect("we wrote a number"))
}

fn placed([x, y]: Point, origin: Point) -> Point {
    [origin[0] + x, origin[1] - y].map(rounded)
}

fn pieces(data: &str, origin: Point) -> Vec<Piece> {
    let piece = |data: &str| {
        let mut steps = data.split(['H', 'V', 'L', 'Z', 'a']);
        let mut at: Point = numbers(steps.next().unwrap_or_default());
        let mut points = vec![placed(at, origin)];
        for (letter, step) in data.matches(['H', 'V', 'L', 'a']).zip(steps) {
            match letter {
                "H" => [at[0]] = numbers(step),
                "V" => [at[1]] = numbers(step),
                "L" => at = numbers(step),
                // The only arcs are the halves of a disc, from its left end.
                _ => {
                    let [radius] = numbers(step);
                    let centre = placed([at[0] + radius, at[1]], origin);
                    return Piece::Circle { centre, radius };
                }
            }
            points.push(placed(at, origin));
        }
        Piece::Line { points, closed: data.ends_with('Z') }
    };
    let drawn = |piece: &Piece| !matches!(piece, Piece::Line { points, .. } if points.len() < 2);
    data.split('M').skip(1).map(piece).filter(drawn).collect()
}
