//! The methods of the papers, and their baselines. Each stays as it was published.

pub(super) mod chromosome;
pub(super) mod cost_crossover;
pub(super) mod fcga;
pub(super) mod frag_ga;
mod ga;
pub(super) mod input_order;
pub(super) mod nearest_neighbour;
pub(super) mod nnga;
pub(super) mod oabx;
pub(super) mod ox_sim;
pub(super) mod swap_gatsp;
