//! Literals, and where clauses go.

use std::ops::Not;

use crate::problem::Site;

/// A literal, numbered as in DIMACS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Literal(pub i32);

impl Literal {
    /// "A guard stands on `site`." The sites take the first variables.
    pub fn guard(site: Site) -> Self {
        Self(site.index() as i32 + 1)
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(-self.0)
    }
}

/// Takes clauses: a solver, or a file.
pub(crate) trait ClauseSink {
    fn add(&mut self, clause: &[Literal]);
}

/// A formula on its way into a sink, with its size so far.
pub(crate) struct Formula<'a> {
    sink: &'a mut dyn ClauseSink,
    pub variables: usize,
    pub clauses: usize,
}

impl<'a> Formula<'a> {
    pub fn new(sink: &'a mut dyn ClauseSink, sites: usize) -> Self {
        Self { sink, variables: sites, clauses: 0 }
    }

    pub fn add(&mut self, clause: &[Literal]) {
        self.clauses += 1;
        self.sink.add(clause);
    }
}
