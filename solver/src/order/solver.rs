//! Our solver: a lower bound, the candidate edges that it favours, and local search on them.

mod asymmetric;
pub(super) mod bound;
mod clumps;
mod dwarfed;
pub(super) mod frag_lk;
mod fragments;
pub(super) mod lk;
mod locality;
mod reduction;
mod sets;

pub(super) use reduction::with_bound;

use super::definition::Answer;
use super::{Candidates, Parameters, Problem};

/// Up to this size there is nothing to search.
pub(super) const TRIVIAL: usize = 3;

pub(super) fn local_search_defaults() -> Parameters {
    Parameters { candidates: Some(Candidates::Alpha), depth: Some(30), beam: Some(8), ..Parameters::default() }
}

/// The shortest route through at most three items.
pub(super) fn exhaustive(problem: Problem) -> Answer {
    let size = problem.len() as u32;
    let mut routes: Vec<Vec<u32>> = Vec::new();
    for first in 0..size {
        for step in [1, size - 1] {
            routes.push((0..size).map(|at| (first + at * step) % size).collect());
        }
    }

    let route = routes.into_iter().min_by(|a, b| problem.length(a).total_cmp(&problem.length(b))).unwrap_or_default();
    Answer { lower_bound: Some(problem.length(&route)), route, tree: None }
}
