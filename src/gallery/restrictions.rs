//! Vertices that are fixed in advance.

use std::fmt;

use serde::Serialize;

use super::Vertex;

/// Longer lists are counted, so that they fit in a sentence.
const MOST_NAMED: usize = 4;

/// The vertices that every guard set must use, and those that none may.
///
/// What is said under restrictions is about those guard sets only. They print as a phrase, such as
/// "(0, 0) required and (2, 0) forbidden", and JSON leaves out a list that is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Restrictions {
    /// Each of these holds a guard.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub required: Vec<Vertex>,
    /// None of these does.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub forbidden: Vec<Vertex>,
}

impl Restrictions {
    /// Sorts both lists and drops repeats, so that the order in which they were given changes nothing.
    pub(crate) fn new(mut required: Vec<Vertex>, mut forbidden: Vec<Vertex>) -> Self {
        for list in [&mut required, &mut forbidden] {
            list.sort_unstable();
            list.dedup();
        }
        Self { required, forbidden }
    }

    /// Whether every guard set of the gallery is allowed.
    pub fn is_empty(&self) -> bool {
        self.required.is_empty() && self.forbidden.is_empty()
    }

    /// Each vertex, with the name of its list.
    pub(crate) fn entries(&self) -> impl Iterator<Item = (&'static str, Vertex)> {
        let required = self.required.iter().map(|&vertex| ("required", vertex));
        required.chain(self.forbidden.iter().map(|&vertex| ("forbidden", vertex)))
    }
}

impl fmt::Display for Restrictions {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let phrase = |list: &[Vertex], word: &str| match list.len() {
            0 => None,
            1..=MOST_NAMED => {
                let names = Vec::from_iter(list.iter().map(Vertex::to_string));
                Some(format!("{} {word}", names.join(", ")))
            }
            count => Some(format!("{count} vertices {word}")),
        };
        match [phrase(&self.required, "required"), phrase(&self.forbidden, "forbidden")] {
            [Some(required), Some(forbidden)] => write!(out, "{required} and {forbidden}"),
            [Some(only), None] | [None, Some(only)] => out.write_str(&only),
            [None, None] => out.write_str("no vertex required or forbidden"),
        }
    }
}
