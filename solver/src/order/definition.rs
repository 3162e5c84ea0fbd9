//! What each method's file says of it.

use super::run::Run;
use super::{Dendrogram, Parameters, Problem};
use crate::error::Result;

pub(super) struct Definition {
    pub source: &'static str,
    pub family: Family,
    /// Whether it follows only the outline of its paper.
    pub is_reconstruction: bool,
    /// Gives the parameters that the method reads, with their defaults for a problem of this many items.
    pub defaults: fn(usize) -> Parameters,
    pub order: fn(Problem, &mut Run) -> Result<Answer>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Family {
    /// A random search. Problems of fewer than four items are solved without it.
    Search,
    /// Hierarchical clustering.
    Tree,
    /// A fixed order, in which the costs play no part.
    Fixed,
}

/// What a method returns, before it is checked and measured.
#[derive(Default)]
pub(super) struct Answer {
    pub route: Vec<u32>,
    pub lower_bound: Option<f64>,
    pub tree: Option<Dendrogram>,
}

impl From<Vec<u32>> for Answer {
    fn from(route: Vec<u32>) -> Self {
        Self { route, ..Self::default() }
    }
}
