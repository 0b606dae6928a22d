//! Round coordinates along the edges of a map.

use svg::Node;
use svg::node::element::Group;

use super::block::Block;
use super::palette::QUIET;
use super::scene::Scene;
use super::shapes::{layer, line, moved, stroked};
use super::text::{self, SMALL};
use super::viewport::Viewport;

/// Room for the marks that stand on the map's edge.
pub(super) const CLEARANCE: f64 = 12.0;
const TICK: f64 = 4.0;
const LONGEST_LABEL: usize = 8;

/// The multiples between `low` and `high` of the least round step that is at least `least_step`,
/// with their labels. Returns `None` where the labels would be long.
pub(super) fn round_values(low: f64, high: f64, least_step: f64) -> Option<Vec<(f64, String)>> {
    let steps =
        (-6..8).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| (digit * 10_f64.powi(power), power)));
    let (step, power) = steps.into_iter().find(|&(step, _)| step >= least_step)?;
    if step > 3.0 * least_step || low.abs().max(high.abs()) > 1e8 {
        return None;
    }
    let decimals = power.min(0).unsigned_abs() as usize;
    let multiples = (low / step - 1e-6).ceil() as i64..=(high / step + 1e-6).floor() as i64;
    let labelled = |value: f64| {
        Some((value, format!("{value:.decimals$}")))
            .filter(|(_, label)| label.len() <= LONGEST_LABEL)
    };
    multiples.map(|multiple| labelled(multiple as f64 * step)).collect()
}

/// The width of the widest label.
pub(super) fn widest(marks: &[(f64, String)]) -> f64 {
    marks.iter().map(|(_, label)| text::width(label, SMALL)).fold(0.0, f64::max)
}

/// The pixels and labels along one axis.
fn marks(scene: &Scene, view: &Viewport, axis: usize) -> Option<Vec<(f64, String)>> {
    let (origin, per_unit) = scene.survey.units();
    let origin = origin[axis];
    let [low, high] = [view.window.low, view.window.high].map(|end| origin + end[axis] / per_unit);
    let spaced = |pixels: f64| {
        let least = pixels / (view.scale[axis] * per_unit);
        round_values(low, high, if scene.survey.has_cells() { least.max(1.0) } else { least })
    };
    let widest = widest(&spaced(36.0)?);
    let in_pixels =
        |(value, label): (f64, String)| (view.pixel([(value - origin) * per_unit; 2])[axis], label);
    Some(spaced(widest.max(20.0) + 16.0)?.into_iter().map(in_pixels).collect())
}

/// Puts rulers left of and below `map`. Also returns whether the coordinates allowed any.
pub(super) fn around(map: Group, scene: &Scene, view: &Viewport) -> (Block, bool) {
    let both = marks(scene, view, 0).zip(marks(scene, view, 1));
    let ruled = both.is_some();
    let (xs, ys) = both.unwrap_or_default();
    let (left, bottom) = (-CLEARANCE - TICK, view.size[1] + CLEARANCE + TICK);
    let (mut labels, mut ticks) =
        (Group::new().set("class", "ruler").set("fill", QUIET), String::new());
    for (x, label) in &xs {
        ticks += &line(&[[*x, bottom - TICK], [*x, bottom]]);
        labels.append(text::centred(label, [*x, bottom + 0.8 * SMALL], SMALL));
    }
    for (y, label) in &ys {
        ticks += &line(&[[left, *y], [left + TICK, *y]]);
        labels.append(text::label(label, [left - 3.0, *y], SMALL).set("text-anchor", "end"));
    }
    let corner = [widest(&ys) + 3.0 - left, CLEARANCE];
    let size = [
        corner[0] + view.size[0] + CLEARANCE.max(widest(&xs) / 2.0),
        corner[1] + bottom + 1.5 * SMALL,
    ];
    let group = moved(map, corner);
    let group = if ruled {
        group.add(layer("axes", labels.add(stroked(ticks, QUIET, 0.7))))
    } else {
        group
    };
    (Block { group, size }, ruled)
}
