//! Each item's best partners over all pairs.

use super::sweep::Sweep;
use super::{Costs, Edge, Ranking, Reach, Subset, distinct_edges};
use crate::control::Budget;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Partner {
    pub item: u32,
    pub cost: f64,
    pub score: f64,
}

/// The best partners of each item, with the best one first.
pub(crate) struct Neighbours {
    pub lists: Vec<Vec<Partner>>,
    /// Whether the sweep was finished before the budget ended.
    pub complete: bool,
}

impl Neighbours {
    /// The partners that are nearest once both items' penalties are added.
    pub fn nearest_under(costs: &dyn Costs, penalties: &[f64], count: usize, budget: &Budget) -> Self {
        Self::find(costs, &Ranking::level(penalties), count, &[], Reach::AllPairs, budget)
    }

    /// `hints` are pairs likely to rank well. Among all pairs, they only make the search faster.
    pub fn find(
        costs: &dyn Costs,
        ranking: &Ranking,
        count: usize,
        hints: &[Edge],
        reach: Reach,
        budget: &Budget,
    ) -> Self {
        let sweep = Sweep::new(costs, ranking, count);
        let complete = sweep.run(hints, reach, budget);
        Self { lists: sweep.into_lists(), complete }
    }

    /// The edges from each of the `items` to the `count` others among them that are nearest under the penalties.
    pub fn edges_among(
        costs: &dyn Costs,
        items: &[u32],
        penalties: &[f64],
        count: usize,
        budget: &Budget,
    ) -> Vec<Edge> {
        if items.len() < 2 {
            return Vec::new();
        }
        let subset = Subset { whole: costs, items };
        let penalties: Vec<f64> = items.iter().map(|&item| penalties[item as usize]).collect();
        let near = Self::nearest_under(&subset, &penalties, count, budget);
        distinct_edges(
            near.edges().map(|edge| Edge::new(items[edge.a as usize], items[edge.b as usize], edge.cost)).collect(),
        )
    }

    /// The edge to each partner of each item. A pair that is on both items' lists comes twice.
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        self.lists
            .iter()
            .zip(0u32..)
            .flat_map(|(list, item)| list.iter().map(move |partner| Edge::new(item, partner.item, partner.cost)))
    }
}
