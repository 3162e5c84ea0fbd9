//! Edges between clumps, which no member of a clump has among its nearest neighbours.

use rayon::prelude::*;

use crate::control::Budget;
use crate::distance::{Costs, Edge, Neighbours, Partner};
use crate::order::solver::clumps::representatives;

/// How many other clusters each one is joined to.
const PARTNERS: usize = 8;

struct Level {
    length: f64,
    representatives: Vec<u32>,
}

#[derive(Default)]
pub(super) struct CoarseGraph {
    levels: Vec<Level>,
    /// Each item's nearest neighbours. They are needed only if there are clumps.
    near: Vec<Vec<Partner>>,
}

impl CoarseGraph {
    pub fn new(near: &Neighbours, tree: &[Edge], levels: &[f64]) -> Self {
        if levels.is_empty() {
            return Self::default();
        }
        let level = |&length: &f64| Level { length, representatives: representatives(tree, length) };
        Self { levels: levels.iter().map(level).collect(), near: near.lists.clone() }
    }

    /// The edges from every cluster to its nearest others under these penalties, on each level.
    pub fn edges(&self, costs: &dyn Costs, penalties: &[f64], budget: &Budget) -> Vec<Edge> {
        let mut edges = Vec::new();
        for level in &self.levels {
            let rough = Neighbours::edges_among(costs, &level.representatives, penalties, PARTNERS, budget);
            edges.par_extend(rough.into_par_iter().map(|edge| self.shortened(edge, level.length, costs, penalties)));
        }
        edges
    }

    /// Moves each end from neighbour to neighbour within its cluster, as long as the edge gets cheaper.
    fn shortened(&self, edge: Edge, level: f64, costs: &dyn Costs, penalties: &[f64]) -> Edge {
        let Edge { a: mut moving, b: mut fixed, mut cost } = edge;
        let mut turns_without_gain = 0;
        while turns_without_gain < 2 {
            turns_without_gain += 1;
            let within = self.near[moving as usize].iter().take_while(|partner| partner.cost < level);
            for other in within.map(|partner| partner.item).filter(|&other| other != fixed) {
                let other_cost = costs.between(other as usize, fixed as usize);
                if other_cost + penalties[other as usize] < cost + penalties[moving as usize] {
                    (moving, cost) = (other, other_cost);
                    turns_without_gain = 0;
                }
            }
            (moving, fixed) = (fixed, moving);
        }
        Edge::new(moving, fixed, cost)
    }
}
