//! The samples: which are used, what is known of them, and what columns they become.

pub(super) mod bins;
pub(super) mod cells;
pub(super) mod choice;
pub(super) mod columns;
pub(super) mod conditions;
mod few_levels;
pub(super) mod levels;
pub(super) mod replicates;
pub(super) mod sample_order;
pub(super) mod study;
pub(super) mod units;
