//! Whether the guards see everything.
//!
//! Each cell counts the seen rectangles that hold it, and one more if it is outside the gallery. A
//! sweep from west to east keeps the counts of one strip, and passes it once none is zero.
//!
//! All views together can have quadratically many rectangles, so only the first few of each are
//! counted at once. A cell that counts zero asks its watchers for a guard, and gets that whole view.

use super::strips::Strips;
use super::tally::Tally;
use super::visibility::{view, watchers};
use super::walls::Span;
use crate::base::{Number, Quota, Result, VertexId};
use crate::gallery::{Rectangle, Rectilinear};

/// For each quadrant of a view.
const FIRST_FEW: usize = 8;

/// At 24 bytes a rectangle, this is 1.2 GB.
const MOST_FETCHED: usize = 50_000_000;

/// For each line, the rows whose counts change there, and by how much.
type Changes = Vec<Vec<(Span, i32)>>;

/// A rectangle with no seen point in its interior, if there is one. In a polyomino it is a cell.
/// The `guards` are ascending.
pub(super) fn unseen_cell(strips: &Strips, guards: &[VertexId]) -> Result<Option<Rectangle>> {
    let quota = Quota::new(MOST_FETCHED, "rectangles and watchers in the verifier's long views");
    let cell = first_unseen(strips, guards, FIRST_FEW, &quota)?;
    Ok(cell.map(|[x, y]| cell_at(strips.gallery, x, y)))
}

fn first_unseen(
    strips: &Strips,
    guards: &[VertexId],
    first_few: usize,
    quota: &Quota,
) -> Result<Option<[u32; 2]>> {
    let gallery = strips.gallery;
    let mut changes: Changes = vec![Vec::new(); gallery.axes().xs.len()];
    for [lower, upper] in gallery.corners().as_chunks().0 {
        let wall = Span { low: lower.y, high: upper.y };
        changes[lower.x as usize].push((wall, if lower.east { -1 } else { 1 }));
    }
    for &guard in guards {
        view(strips, guard, first_few).for_each(|seen| count(&mut changes, seen, 0));
    }

    let (mut counts, mut strip) = (Tally::ones(gallery.axes().ys.len()), 0);
    while let Some(here) = changes.get_mut(strip as usize) {
        std::mem::take(here).into_iter().for_each(|(rows, change)| counts.add(rows, change));
        let Some(row) = counts.first_zero() else {
            strip += 1;
            continue;
        };
        let seeing = watchers(strips, strip, row).expect("a cell outside counts one");
        // The one furthest east tends to see most of what is still to come.
        let Some(&guard) = seeing.iter().rfind(|vertex| guards.binary_search(vertex).is_ok())
        else {
            return Ok(Some([strip, row]));
        };
        let fetched =
            view(strips, guard, usize::MAX).map(|seen| count(&mut changes, seen, strip)).count();
        quota.spend(seeing.len() + fetched)?;
    }
    Ok(None)
}

/// Counts a seen rectangle in the strips from `first` on.
fn count(changes: &mut Changes, [xs, ys]: [Span; 2], first: u32) {
    if first < xs.high {
        changes[xs.low.max(first) as usize].push((ys, 1));
        changes[xs.high as usize].push((ys, -1));
    }
}

/// The cell whose least corner has the given ranks.
fn cell_at(gallery: &Rectilinear, x: u32, y: u32) -> Rectangle {
    let axes = gallery.axes();
    let far = match axes.scale {
        1 => axes.scaled(x, y).map(|whole| Number::reduced(whole + 1, 1)),
        _ => axes.point(x + 1, y + 1),
    };
    Rectangle::new(axes.point(x, y), far)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::ErrorKind;
    use crate::gallery::{Boundary, Gallery};

    #[test]
    fn views_on_demand_find_the_same_cell() {
        let gallery = "##.##\n.####\n##.#.\n###.#".parse::<Gallery>().unwrap().into_rectilinear();
        let strips = Strips::new(&gallery);
        for seed in 0..4000_u64 {
            let mask = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 20;
            let guards = Vec::from_iter(gallery.ids().filter(|id| mask >> id.index() & 1 == 1));
            let [at_once, on_demand, mixed] = [usize::MAX, 0, 1].map(|first_few| {
                let quota = Quota::new(if first_few > 1 { 0 } else { 1000 }, "");
                first_unseen(&strips, &guards, first_few, &quota).unwrap()
            });
            assert_eq!([on_demand, mixed], [at_once; 2], "{guards:?}");
        }
    }

    #[test]
    fn too_much_on_demand_is_refused() {
        let gallery = "#".parse::<Gallery>().unwrap().into_rectilinear();
        let found =
            first_unseen(&Strips::new(&gallery), &[VertexId::new(0)], 0, &Quota::new(4, ""));
        assert_eq!(found.unwrap_err().kind(), ErrorKind::Limit);
    }
}
