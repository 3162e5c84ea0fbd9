//! The cheapest spanning tree of a sparse graph, in full precision.

use rayon::prelude::*;

use crate::distance::{Edge, Ranking};
use crate::order::solver::sets::DisjointSets;

pub(super) struct Tree {
    /// The tree's edges, with the cheapest under the penalties first.
    pub edges: Vec<Edge>,
}

#[inline]
pub(super) fn penalised(edge: &Edge, penalties: &[f64]) -> f64 {
    edge.cost + (penalties[edge.a as usize] + penalties[edge.b as usize])
}

impl Tree {
    /// Builds the tree by Kruskal's method. It works in batches, since most edges fall inside one part before they need
    /// sorting.
    pub fn cheapest(graph: &[Edge], penalties: &[f64]) -> Self {
        let mut open: Vec<(i64, u32)> =
            graph.iter().map(|edge| sortable(penalised(edge, penalties))).zip(0..).collect();
        let mut sets = DisjointSets::new(penalties.len());
        let mut edges = Vec::with_capacity(penalties.len());

        let mut batch_size = penalties.len();
        while !open.is_empty() {
            if batch_size < open.len() {
                open.select_nth_unstable(batch_size);
            }
            let mut batch: Vec<(i64, u32)> = open.drain(..batch_size.min(open.len())).collect();
            batch.par_sort_unstable();
            let by_cost = batch.into_iter().map(|(_, number)| graph[number as usize]);
            edges.extend(by_cost.filter(|edge| sets.join(edge.a, edge.b)));

            let part_of: Vec<u32> = (0..penalties.len() as u32).map(|node| sets.root(node)).collect();
            let joins_parts = |edge: Edge| part_of[edge.a as usize] != part_of[edge.b as usize];
            open.retain(|&(_, number)| joins_parts(graph[number as usize]));
            batch_size *= 2;
        }
        Self { edges }
    }

    /// Ranks a pair by how much dearer the tree gets if it must hold that edge.
    ///
    /// Lining up the parts as they were merged makes the dearest edge on the tree path
    /// between two nodes the highest ridge between them.
    pub fn ranking<'a>(&self, penalties: &'a [f64]) -> Ranking<'a> {
        let size = penalties.len();
        let mut sets = DisjointSets::new(size);
        // A part's root is its first node.
        let mut last: Vec<u32> = (0..size as u32).collect();
        let mut after = vec![None; size];
        for edge in &self.edges {
            let (a, b) = (sets.root(edge.a), sets.root(edge.b));
            sets.join(b, a);
            after[last[a as usize] as usize] = Some((b, penalised(edge, penalties)));
            last[a as usize] = last[b as usize];
        }
        let steps = std::iter::successors(Some((sets.root(0), 0.0)), |&(node, _)| after[node as usize]);
        let (line_up, ridges): (Vec<u32>, Vec<f64>) = steps.unzip();
        Ranking::new(line_up, penalties, ridges[1..].to_vec())
    }

    /// The Lagrangian bound from this tree, with each node's further copies hung on to it.
    pub fn bound(&self, penalties: &[f64], to_anchor: &[f64], copies: &[usize]) -> f64 {
        let mut cheapest: Vec<f64> = penalties.iter().map(|penalty| 2.0 * penalty).collect();
        let mut total = 0.0;
        for edge in &self.edges {
            let cost = penalised(edge, penalties);
            total += cost;
            for node in [edge.a, edge.b] {
                cheapest[node as usize] = cheapest[node as usize].min(cost);
            }
        }
        let mut anchored = [f64::INFINITY; 2];
        for (node, penalty) in penalties.iter().enumerate() {
            total += (copies[node] - 1) as f64 * (cheapest[node] - 2.0 * penalty) - 2.0 * penalty;
            for _ in 0..copies[node].min(2) {
                let cost = to_anchor[node] + penalty;
                anchored = [anchored[0].min(cost), anchored[0].max(cost).min(anchored[1])];
            }
        }
        total + anchored[0] + anchored[1]
    }
}

/// A whole number that sorts as `value` does, and faster.
fn sortable(value: f64) -> i64 {
    let bits = value.to_bits() as i64;
    bits ^ (((bits >> 63) as u64) >> 1) as i64
}
