//! What each kind of site allows, checked by the solver on a band of three by three sites.

use super::band::{Band, DISTANCE};
use super::network::{Network, Role};
use crate::base::{Error, ErrorKind, Result};
use crate::{Gallery, Number, Options, Status, Vertex, decide};

const CENTRE: usize = 4;
const LEFT: usize = 3;
const RIGHT: usize = 5;
const UP: usize = 7;
const DOWN: usize = 1;

/// A property that [`Variant::Simple`](crate::reduction::Variant::Simple) needs of a kind of site.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SiteLemma {
    /// A short name for scripts.
    pub name: &'static str,
    /// What it says, for people.
    pub statement: &'static str,
    role: Role,
    /// The neighbours of each shape of the site; a vertical one comes first.
    shapes: &'static [&'static [usize]],
    /// Whether the site can take the charges of just these of its edges.
    allows: fn(&[bool]) -> bool,
}

/// A site, some of whose edges may not be charged to its neighbours.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SiteCase {
    /// Its edges, and those that it must take.
    pub name: String,
    /// A band in which only this site has more than one edge.
    pub gallery: Gallery,
    /// The vertices at which a guard would charge one of those edges to the neighbour.
    pub forbidden: Vec<Vertex>,
    /// Whether the lemma says that a guard set without them reaches the distance.
    pub allowed: bool,
}

impl SiteLemma {
    /// The distance that the lemmas speak of.
    pub const DISTANCE: i64 = DISTANCE;

    /// One for each kind of site.
    pub const ALL: &[Self] = &[
        Self {
            name: "site-straight",
            statement: "a straight site takes either of its edges at 7, never both",
            role: Role::Wire,
            shapes: &[&[LEFT, RIGHT]],
            allows: |taken| taken.contains(&false),
        },
        Self {
            name: "site-fork",
            statement: "a stub, bend or fork takes its vertical edge at 7, or else any others",
            role: Role::Wire,
            shapes: &[
                &[UP],
                &[UP, LEFT],
                &[UP, RIGHT],
                &[UP, LEFT, RIGHT],
                &[DOWN],
                &[DOWN, LEFT],
                &[DOWN, RIGHT],
                &[DOWN, LEFT, RIGHT],
            ],
            allows: |taken| !taken[0] || !taken[1..].contains(&true),
        },
        Self {
            name: "site-clause",
            statement: "a clause site takes any two of its edges at 7, never all three",
            role: Role::Clause,
            shapes: &[&[UP, LEFT, RIGHT], &[DOWN, LEFT, RIGHT]],
            allows: |taken| taken.contains(&false),
        },
        Self {
            name: "site-end",
            statement: "an end site reaches 7 exactly if it need not take its edge",
            role: Role::End,
            shapes: &[&[UP], &[DOWN]],
            allows: |taken| !taken[0],
        },
    ];

    /// Each shape of the site, with each set of edges that it may have to take.
    pub fn cases(&self) -> Vec<SiteCase> {
        let mut cases = Vec::new();
        for &neighbours in self.shapes {
            let mut network = Network::empty(3, 3);
            network.sites[CENTRE].role = self.role;
            neighbours.iter().for_each(|&neighbour| network.join(&[CENTRE, neighbour]));
            let band = Band::new(network);
            let gallery = Gallery::from_rings([band.ring()]).expect("a band is a polygon");
            for set in 0..1 << neighbours.len() {
                let taken = Vec::from_iter((0..neighbours.len()).map(|edge| set >> edge & 1 == 1));
                let barred = neighbours.iter().zip(&taken).filter(|(_, taken)| **taken);
                let barred = Vec::from_iter(barred.map(|(&neighbour, _)| neighbour));
                let points = barred.iter().flat_map(|&neighbour| band.charging(neighbour, CENTRE));
                cases.push(SiteCase {
                    name: format!(
                        "site with edges {}, taking {}",
                        names(neighbours),
                        names(&barred)
                    ),
                    gallery: gallery.clone(),
                    forbidden: points.map(|[x, y]| Vertex::new(x, y)).collect(),
                    allowed: (self.allows)(&taken),
                });
            }
        }
        cases
    }
}

impl SiteCase {
    /// Whether the solver agrees with [`allowed`](Self::allowed) at `distance`.
    ///
    /// # Errors
    /// If the run is stopped, and as for [`decide`].
    pub fn holds(&self, distance: impl Into<Number>, options: &Options) -> Result<bool> {
        let options = options.clone().forbid(self.forbidden.iter().copied());
        match decide(&self.gallery, distance, &options)?.status {
            Status::Unknown => {
                Err(Error::new(ErrorKind::Stopped, "stopped before the site was solved"))
            }
            status => Ok((status != Status::Infeasible) == self.allowed),
        }
    }
}

fn names(neighbours: &[usize]) -> String {
    let name = |&neighbour: &usize| match neighbour {
        LEFT => "left",
        RIGHT => "right",
        UP => "up",
        _ => "down",
    };
    match neighbours {
        [] => "none".to_owned(),
        _ => Vec::from_iter(neighbours.iter().map(name)).join(" "),
    }
}
