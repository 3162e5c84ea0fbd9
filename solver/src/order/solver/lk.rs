//! Local search and recombination of closed tours on candidate edges.

mod eax;
mod graph;
mod pieces;
mod population;
mod search;
mod tour;

pub(in crate::order) use eax::Eax;
pub(in crate::order) use graph::CandidateGraph;
pub(in crate::order) use population::{local_optima, shortest, side_by_side};
pub(in crate::order) use search::Search;
pub(in crate::order) use tour::Tour;
