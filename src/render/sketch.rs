//! A small polyomino as text, with guards or places on it.

use crate::api::Explanation;
use crate::base::{Number, VertexId};
use crate::gallery::{Boundary, Gallery, Model, Rectangle, Rectilinear, Vertex};

const MAX_WIDTH: u128 = 50;
const MAX_HEIGHT: u128 = 32;
/// Were every point of the lattice a pinch.
const MAX_VERTICES: usize = (2 * (MAX_WIDTH + 1) * (MAX_HEIGHT + 1)) as usize;
const FLOOR: char = '░';

/// Draws a polyomino of at most 50 by 32 cells for a terminal, with a `G` on each of `guards`.
///
/// Returns `None` for any other gallery. The drawing has the orientation of the input.
///
/// ```
/// use dispersive_agp::{Gallery, Vertex, sketch};
///
/// let domino: Gallery = "##".parse()?;
/// let lines = ["1 ┌───────G", "  │░░░░░░░│", "0 └───────┘", "  0   1   2", ""];
/// assert_eq!(sketch(&domino, &[Vertex::new(2, 1)]), Some(lines.join("\n")));
/// # Ok::<(), dispersive_agp::Error>(())
/// ```
pub fn sketch(gallery: &Gallery, guards: &[Vertex]) -> Option<String> {
    draw(gallery, guards, &[])
}

/// As [`sketch`], but with each of an obstruction's `places` marked by its [label](Explanation::label).
///
/// Returns `None` also if there are more places than letters, or if they are points of the Euclidean
/// model. In the orthogonal one a point is a required guard, whose label stands on its vertex.
pub fn sketch_places(gallery: &Gallery, places: &[Rectangle]) -> Option<String> {
    let is_drawn =
        |place: &Rectangle| gallery.model() == Model::Orthogonal || place.as_point().is_none();
    let fit = places.len() <= 26 && places.iter().all(is_drawn);
    draw(gallery, &[], places).filter(|_| fit)
}

fn draw(gallery: &Gallery, guards: &[Vertex], places: &[Rectangle]) -> Option<String> {
    if gallery.vertex_count() > MAX_VERTICES {
        return None;
    }
    let (y_down, same) = (gallery.y_grows_down(), gallery.in_model(Model::Orthogonal).ok()?);
    let gallery = same.orthogonal("a sketch").ok()?;
    let axes = gallery.axes();
    let origin = [axes.xs[0], axes.ys[0]];
    let (width, height) =
        (axes.xs.last()?.abs_diff(origin[0]), axes.ys.last()?.abs_diff(origin[1]));
    if axes.scale != 1 || width > MAX_WIDTH || height > MAX_HEIGHT {
        return None;
    }
    let pitch = if width <= MAX_WIDTH / 2 { 4 } else { 2 };
    let spot = |id: VertexId| {
        let [x, y] = gallery.position(id);
        ((x - origin[0]) as usize * pitch, (y - origin[1]) as usize * 2)
    };
    let mut rows = vec![vec![' '; width as usize * pitch + 1]; height as usize * 2 + 1];

    // By the even-odd rule, each vertical wall swaps inside and outside for all that is east of it.
    for low in gallery.ids().step_by(2) {
        let ((x, bottom), (_, top)) = (spot(low), spot(VertexId::new(low.index() + 1)));
        for letter in rows[bottom..top].iter_mut().flat_map(|row| &mut row[x..]) {
            *letter = if *letter == FLOOR { ' ' } else { FLOOR };
        }
    }
    for id in gallery.ids() {
        let ((x0, y0), (x1, y1)) = (spot(id), spot(gallery.next(id)));
        for row in &mut rows[y0.min(y1)..=y0.max(y1)] {
            row[x0.min(x1)..=x0.max(x1)].fill(if y0 == y1 { '─' } else { '│' });
        }
    }
    for id in gallery.ids() {
        let (x, y) = spot(id);
        rows[y][x] = bend(gallery, id, y_down);
    }
    for (x, y) in gallery.ids().filter(|&id| guards.contains(&gallery.vertex(id))).map(spot) {
        rows[y][x] = 'G';
    }
    for (index, place) in places.iter().enumerate() {
        if let Some((x, y)) =
            place.as_point().and_then(|at| gallery.vertices_at(at).next()).map(spot)
        {
            rows[y][x] = Explanation::label(index).chars().next()?;
        }
    }
    for (x, y) in (0..width as usize).flat_map(|x| (0..height as usize).map(move |y| (x, y))) {
        let [at_x, at_y] =
            [origin[0] + x as i128, origin[1] + y as i128].map(|whole| Number::reduced(whole, 1));
        let holds = |place: &Rectangle| {
            (place.x0..place.x1).contains(&at_x) && (place.y0..place.y1).contains(&at_y)
        };
        if let Some(index) = places.iter().position(holds) {
            rows[2 * y + 1][x * pitch + pitch / 2] = Explanation::label(index).chars().next()?;
        }
    }
    Some(with_rulers(&rows, origin, pitch, y_down))
}

fn bend(gallery: &Rectilinear, id: VertexId, y_down: bool) -> char {
    let corner = gallery.corners()[id];
    let (up, right) = (corner.wall_goes_up() != y_down, corner.transposed().wall_goes_up());
    match (up, right) {
        _ if gallery.is_pinch(id) => '┼',
        (true, true) => '└',
        (true, false) => '┘',
        (false, true) => '┌',
        (false, false) => '┐',
    }
}

fn with_rulers(rows: &[Vec<char>], origin: [i128; 2], pitch: usize, y_down: bool) -> String {
    let label = |row: usize| match row % 2 {
        0 => (origin[1] + row as i128 / 2).to_string(),
        _ => String::new(),
    };
    let margin = label(0).len().max(label(rows.len() - 1).len());
    let line = |(row, letters): (usize, &Vec<char>)| {
        format!("{:>margin$} {}", label(row), String::from_iter(letters))
    };
    let mut lines: Vec<_> = rows.iter().enumerate().map(line).collect();
    if !y_down {
        lines.reverse();
    }
    let mut ruler = String::new();
    for (x, column) in
        (origin[0]..).zip((margin + 1..).step_by(pitch).take(rows[0].len().div_ceil(pitch)))
    {
        if ruler.len() < column {
            ruler = format!("{ruler:column$}{x}");
        }
    }
    lines.push(ruler);
    lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
}
