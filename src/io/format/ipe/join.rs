//! Rings that are drawn in pieces.

use std::collections::{HashMap, HashSet};

use crate::gallery::Point;

/// Points, with the offset at which they are drawn.
pub type Path = (usize, Vec<Point>);

/// The rings that open `paths` form end to end, and the offsets of the other paths.
///
/// Loose ends are cut off first. Paths that still branch could be joined in several ways, and are not.
pub fn joined(mut paths: Vec<Path>) -> (Vec<Path>, Vec<usize>) {
    let ends = |path: &Path| [path.1[0], path.1[path.1.len() - 1]];
    paths.iter_mut().filter(|path| !ends(path).is_sorted()).for_each(|path| path.1.reverse());
    let mut drawn = HashSet::new();
    paths.retain(|path| drawn.insert(path.1.clone()));

    let mut meeting = HashMap::<Point, HashSet<usize>>::new();
    for (index, path) in paths.iter().enumerate() {
        for end in ends(path) {
            meeting.entry(end).or_default().insert(index);
        }
    }
    let mut loose = Vec::from_iter(meeting.keys().copied());
    while let Some(end) = loose.pop() {
        let alone = Some(&meeting[&end]).filter(|here| here.len() == 1);
        if let Some(&index) = alone.and_then(|here| here.iter().next()) {
            for end in ends(&paths[index]) {
                meeting.entry(end).or_default().remove(&index);
                loose.push(end);
            }
        }
    }

    let (mut rings, mut others, mut seen) = (Vec::new(), Vec::new(), vec![false; paths.len()]);
    for first in 0..paths.len() {
        let (mut ring, mut offsets) = (Vec::new(), Vec::new());
        let (mut index, mut at) = (first, paths[first].1[0]);
        let mut is_closed = false;
        while !std::mem::replace(&mut seen[index], true) {
            let (offset, mut points) = paths[index].clone();
            if points[0] != at {
                points.reverse();
            }
            at = points.pop().unwrap_or(at);
            ring.append(&mut points);
            offsets.push(offset);
            let here = Some(&meeting[&at]).filter(|here| here.len() == 2 && here.contains(&index));
            let Some(&next) = here.and_then(|here| here.iter().find(|&&it| it != index)) else {
                break;
            };
            (index, is_closed) = (next, next == first);
        }
        match is_closed && ring.len() > 2 {
            true => rings.push((paths[first].0, ring)),
            false => others.append(&mut offsets),
        }
    }
    others.sort_unstable();
    (rings, others)
}
