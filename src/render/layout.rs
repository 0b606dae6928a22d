//! Which part of the gallery a figure shows, and the small map beside it.

use svg::node::element::Group;

use super::block::Block;
use super::map::Map;
use super::page::Page;
use super::palette::{ALERT, INK, PAPER, QUIET};
use super::scene::Scene;
use super::shapes::{Point, filled, layer, moved, outlined, stroked};
use super::text::SMALL;
use super::viewport::{Bounds, Viewport};
use super::{Figure, floor, ruler};
use crate::base::Result;

/// The side of a locator or a close-up, in pixels.
const INSET: f64 = 150.0;
/// A locator with more corners than this is sampled.
const MOST_LOCATOR_CORNERS: usize = 20_000;
/// A zoom takes in at least this many vertices, so that the place can be recognised.
const CONTEXT: usize = 24;
/// A path that spans fewer pixels gets a close-up.
const SHORTEST_PATH: f64 = 24.0;
/// How far a zoom reaches from its centre at most, in lengths of what it shows.
const ZOOM_REACH: f64 = 8.0;
/// The same for a close-up, which is small, and must leave the path room between its markers.
const CLOSE_UP_REACH: f64 = 1.25;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    Alone,
    Panel,
}

pub(super) fn draw(figure: &Figure, setting: Setting, page: &mut Page) -> Result<Block> {
    let scene = Scene::new(figure)?;
    let [low, high] = scene.survey.extent();
    let mut whole = Bounds::between(scene.survey.point(low), scene.survey.point(high));
    // To take in a fault that is far outside would shrink the gallery to a dot.
    let near = whole.grown(whole.longer_side());
    let mut focus = scene.focus();
    if focus.take_if(|focus| !near.holds(focus.low) || !near.holds(focus.high)).is_some() {
        page.note("The fault lies far outside the gallery.");
    }
    whole = focus.into_iter().fold(whole, Bounds::with);
    let strip = focus.filter(|_| scene.has_areas()).and_then(|focus| strip(focus, whole));
    let zoom = strip.or_else(|| zoomed(&scene, focus?, whole, ZOOM_REACH));

    let side = match (setting, zoom) {
        (Setting::Panel, _) => 280.0,
        (Setting::Alone, Some(_)) => 480.0,
        (Setting::Alone, None) => 640.0,
    };
    let view = Viewport::new(&scene, zoom.unwrap_or(whole), side);
    let view = if strip.is_some() { view.stretched(side / 2.0) } else { view };
    let path = scene.pair.as_ref().and_then(|pair| Bounds::around(pair.route.path.iter().copied()));
    let close_up = path
        .filter(|_| zoom.is_none() && !figure.plain)
        .filter(|&path| view.area(path).longer_side() < SHORTEST_PATH)
        .and_then(|path| zoomed(&scene, path, whole, CLOSE_UP_REACH));
    let mut map = Map::new(&scene, &view, zoom.is_some());
    map.has_close_up = close_up.is_some();
    let mut map = map.draw(setting == Setting::Alone, page);
    let inset = match (zoom, close_up) {
        (Some(window), _) => Some(locator(&scene, whole, window, page)),
        (None, Some(window)) => {
            map = map.add(window_frame(view.area(window), INK));
            let near = Viewport::new(&scene, window, INSET);
            note_stretch(&near, "close-up", page);
            let drawing = Map::new(&scene, &near, true).draw(false, page);
            Some(captioned(drawing, near.size, "The closest pair, framed on the left"))
        }
        (None, None) => None,
    };

    note_stretch(&view, "picture", page);
    let (main, lacks_rulers) = match figure.plain {
        true => {
            let size = view.size.map(|side| side + 2.0 * ruler::CLEARANCE);
            (Block { group: moved(map, [ruler::CLEARANCE; 2]), size }, false)
        }
        false => {
            let (main, ruled) = ruler::around(map, &scene, &view);
            (main, !ruled)
        }
    };
    if lacks_rulers {
        let ([x0, y0], [x1, y1]) = (low, high);
        page.note(format!("The gallery reaches from ({x0}, {y0}) to ({x1}, {y1})."));
    }
    Ok(Block::stack(0, 8.0, [main].into_iter().chain(inset)))
}

/// A window round `focus`, unless the `whole` gallery would do as well.
fn zoomed(scene: &Scene, focus: Bounds, whole: Bounds, most: f64) -> Option<Bounds> {
    let centre = focus.centre();
    let mut reaches: Vec<f64> =
        scene.vertices().map(|point| Bounds::between(point, centre).longer_side()).collect();
    let nth = CONTEXT.min(reaches.len() - 1);
    let mut reach = *reaches.select_nth_unstable_by(nth, f64::total_cmp).1;
    if focus.longer_side() > 0.0 {
        reach = reach.min(most * focus.longer_side());
    }
    let context = Bounds::centred(centre, [reach; 2]);
    let window = focus.grown(0.15 * focus.longer_side()).with(context).within(whole);
    let share = if reaches.len() > 100 { 0.7 } else { 0.2 };
    (window.has_area() && window.longer_side() < share * whole.longer_side())
        .then(|| window.padded(0.03))
}

/// A window to be stretched, if `focus` is so thin that its places would merge at true scale.
fn strip(focus: Bounds, whole: Bounds) -> Option<Bounds> {
    let thin = |axis: usize| {
        let across = focus.size()[axis];
        12.0 * across < focus.longer_side() && 2.0 * across < whole.size()[axis]
    };
    (focus.has_area() && (0..2).any(thin)).then(|| focus.padded(0.15))
}

fn locator(scene: &Scene, whole: Bounds, window: Bounds, page: &mut Page) -> Block {
    let view = Viewport::new(scene, whole, INSET);
    note_stretch(&view, "locator", page);
    let gallery = match floor::walls(scene, &view, MOST_LOCATOR_CORNERS) {
        Some(walls) => outlined(walls, floor::GROUND, QUIET, 0.3),
        None => filled(floor::sampled(scene, &view), floor::GROUND),
    };
    let drawing = Group::new()
        .set("class", "locator")
        .add(layer("floor", floor::located(gallery, scene, &view)))
        .add(window_frame(view.area(window), ALERT));
    captioned(drawing, view.size, "The whole gallery, with the part shown framed")
}

fn window_frame(area: Bounds, colour: &str) -> Group {
    let outline = area.at_least(4.0).outline();
    Group::new().add(stroked(&outline, PAPER, 3.6)).add(stroked(outline, colour, 1.8))
}

fn captioned(drawing: Group, [width, height]: Point, caption: &str) -> Block {
    let drawing = Block { group: moved(drawing, [0.0, 12.0]), size: [width, height + 12.0] };
    Block::stack(1, 8.0, [drawing, Block::paragraph(caption, SMALL, QUIET, INSET)])
}

fn note_stretch(view: &Viewport, what: &str, page: &mut Page) {
    let [x, y] = view.scale;
    if x != y {
        let (axis, factor) = if x > y { ('x', x / y) } else { ('y', y / x) };
        let factor = if factor < 1e6 { format!("{factor:.0}") } else { format!("{factor:.1e}") };
        page.note(format!("The {what} is stretched about {factor} times along {axis}."));
    }
}
