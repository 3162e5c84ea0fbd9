//! Local search and recombination of closed tours on candidate edges.

mod eax;
mod landscape;
mod pieces;
mod population;
mod search;
mod tour;

pub(super) use eax::Eax;
pub(super) use landscape::Landscape;
pub(super) use population::{local_optima, shortest, side_by_side};
pub(super) use search::Search;
pub(super) use tour::Tour;
