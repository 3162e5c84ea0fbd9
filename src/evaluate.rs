//! From an order to scores, modules and statistics.

mod enrichment;
mod modules;
mod rank_sum;
mod scores;

pub(crate) use enrichment::{Enrichment, enriched_groups};
pub use modules::Modules;
pub(crate) use modules::cut_into_modules;
pub(crate) use rank_sum::rank_sum_p;
pub(crate) use scores::{chance_score, group_reach, group_score};
