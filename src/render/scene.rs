//! A figure's contents, located in the gallery but not yet in pixels.

use super::Figure;
use super::palette::Style;
use super::shapes::Point;
use super::survey::{Route, Spot, Survey};
use super::viewport::Bounds;
use crate::base::{Result, VertexId};
use crate::check::Fault;
use crate::gallery::{Boundary, Gallery, Rectangle, Vertex};

/// How many earlier guards a new one's colour is chosen against.
const NEIGHBOURS: usize = 64;
/// What a guard on no vertex is called.
pub(super) const STRAY: &str = "a guard with no place to stand";

pub(super) struct Guard {
    pub id: VertexId,
    pub spot: Spot,
    pub style: Style,
}

pub(super) struct Pair {
    pub route: Route,
    pub too_close: bool,
}

pub(super) struct Place {
    /// It may be a point.
    pub bounds: Bounds,
    pub watchers: Vec<Spot>,
}

pub(super) struct Scene<'a> {
    pub figure: &'a Figure<'a>,
    pub gallery: &'a Gallery,
    pub survey: Survey<'a>,
    pub guards: Vec<Guard>,
    /// Guards on no vertex.
    pub strays: Vec<Point>,
    pub pair: Option<Pair>,
    pub places: Vec<Place>,
    pub faulty_area: Option<(Bounds, &'static str)>,
    pub faulty_spot: Option<(Spot, &'static str)>,
}

impl<'a> Scene<'a> {
    pub fn new(figure: &'a Figure<'a>) -> Result<Self> {
        let gallery = figure.gallery;
        let (mut ids, mut strays) = (Vec::new(), Vec::new());
        for &guard in figure.guards {
            match find(gallery, guard) {
                Some(id) => ids.push(id),
                None => strays.push([guard.x, guard.y]),
            }
        }
        ids.sort_unstable();
        ids.dedup();

        let too_close = match figure.fault {
            Some(&Fault::TooClose { guards, .. }) => Some(guards),
            _ => None,
        };
        let named = too_close.or(figure.pair).and_then(|[one, other]| {
            Some([find(gallery, one)?, find(gallery, other)?]).filter(|[one, other]| one != other)
        });
        let candidates = named.as_ref().map_or(&ids[..], |pair| pair);
        let (area, vertex) =
            (figure.fault.and_then(faulty_area), figure.fault.and_then(faulty_vertex));
        let first_place = figure.obstruction.and_then(|found| found.obstruction.first());
        let anchor = first_place.or(area.map(|(place, _)| place)).map(|place| [place.x0, place.y0]);
        let anchor = anchor.or(vertex.map(|(vertex, _)| [vertex.x, vertex.y]));
        let (survey, route) = Survey::new(gallery, candidates, anchor)?;

        let spot = |vertex: &Vertex| survey.listed(vertex);
        let mut guards = Vec::with_capacity(ids.len());
        for id in ids {
            let spot = survey.spot(id);
            guards.push(Guard { id, spot, style: least_like(&guards, spot.at) });
        }
        let pair = route.map(|route| Pair { route, too_close: too_close.is_some() });
        let places = figure
            .obstruction
            .iter()
            .flat_map(|found| found.obstruction.iter().zip(&found.watchers));
        let places = places.map(|(place, watchers)| Place {
            bounds: survey.place(place),
            watchers: watchers.iter().map(spot).collect(),
        });
        Ok(Self {
            places: places.collect(),
            strays: strays.into_iter().map(|point| survey.point(point)).collect(),
            faulty_area: area.map(|(place, meaning)| (survey.place(place), meaning)),
            faulty_spot: vertex.map(|(vertex, meaning)| (spot(vertex), meaning)),
            figure,
            gallery,
            survey,
            guards,
            pair,
        })
    }

    pub fn vertices(&self) -> impl Iterator<Item = Point> {
        self.gallery.ids().map(|id| self.survey.vertex(id))
    }

    /// Whether there are places that are more than points.
    pub fn has_areas(&self) -> bool {
        self.places.iter().any(|place| !place.bounds.is_point())
    }

    /// The obstruction and the fault: what the picture zooms to.
    pub fn focus(&self) -> Option<Bounds> {
        let Self { places, faulty_area, faulty_spot, pair, .. } = self;
        let areas = places.iter().map(|place| place.bounds).chain(faulty_area.map(|it| it.0));
        let watchers = places.iter().flat_map(|place| &place.watchers);
        let spots = watchers.chain(faulty_spot.iter().map(|it| &it.0)).map(|spot| spot.at);
        let path =
            pair.iter().filter(|pair| pair.too_close).flat_map(|pair| &pair.route.path).copied();
        Bounds::around(areas.flat_map(|area| [area.low, area.high]).chain(spots).chain(path))
    }
}

/// The vertex that `guard` stands on. A facing counts only at a pinch.
pub(super) fn find(gallery: &Gallery, guard: Vertex) -> Option<VertexId> {
    gallery.find(guard).or_else(|_| gallery.find(Vertex::new(guard.x, guard.y))).ok()
}

/// The style whose nearest use among `earlier` guards is furthest from `at`.
fn least_like(earlier: &[Guard], at: Point) -> Style {
    let recent = &earlier[earlier.len().saturating_sub(NEIGHBOURS)..];
    let clearance = |style: Style| {
        let same = recent.iter().filter(|guard| guard.style == style).map(|guard| guard.spot.at);
        same.map(|[x, y]| (x - at[0]).abs() + (y - at[1]).abs()).fold(f64::INFINITY, f64::min)
    };
    let styles = (0..Style::DISTINCT).rev().map(Style::nth).map(|style| (clearance(style), style));
    styles.max_by(|one, other| one.0.total_cmp(&other.0)).expect("there are styles").1
}

pub(super) fn faulty_area(fault: &Fault) -> Option<(&Rectangle, &'static str)> {
    match fault {
        Fault::Unseen { cell } => Some((cell, "a place seen by no guard")),
        Fault::NotAPlace { place } => Some((place, "not seen as a whole")),
        Fault::WatcherLeftOut { place, .. } => Some((place, "a place of the certificate")),
        _ => None,
    }
}

pub(super) fn faulty_vertex(fault: &Fault) -> Option<(&Vertex, &'static str)> {
    match fault {
        Fault::NotAVertex { guard }
        | Fault::FacesOutside { guard }
        | Fault::ForbiddenGuard { guard }
        | Fault::ListedTwice { guard } => Some((guard, "the guard at fault")),
        Fault::RequiredMissing { vertex } => Some((vertex, "the required vertex")),
        Fault::WatcherLeftOut { vertex, .. } => Some((vertex, "the vertex that it leaves out")),
        Fault::FalseCounting { vertex, .. } => Some((vertex.as_ref()?, "the vertex at fault")),
        _ => None,
    }
}
