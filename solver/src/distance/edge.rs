//! A pair of items with its cost.

use rayon::prelude::*;

/// An edge between two items, of which `a` has the lower number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Edge {
    pub a: u32,
    pub b: u32,
    pub cost: f64,
}

impl Edge {
    pub fn new(one: u32, other: u32, cost: f64) -> Self {
        Self { a: one.min(other), b: one.max(other), cost }
    }

    fn key(&self) -> u64 {
        (u64::from(self.a) << 32) | u64::from(self.b)
    }

    /// A number from 0 to 1 that looks random, and is always the same for these two items.
    pub fn random_share(&self) -> f64 {
        const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
        let mixed = self.key().wrapping_mul(GOLDEN_RATIO);
        let mixed = (mixed ^ (mixed >> 32)).wrapping_mul(GOLDEN_RATIO);
        f64::from((mixed >> 32) as u32) / f64::from(u32::MAX)
    }
}

/// Sorts the edges by their ends, and removes repeats.
pub(crate) fn distinct_edges(mut edges: Vec<Edge>) -> Vec<Edge> {
    edges.par_sort_unstable_by_key(Edge::key);
    edges.dedup_by_key(|edge| edge.key());
    edges
}
