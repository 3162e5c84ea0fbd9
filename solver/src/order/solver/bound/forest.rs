//! Borůvka's spanning tree in single precision, as fast as the ascent needs it.

use crate::distance::Edge;
use crate::order::solver::sets::DisjointSets;

/// An edge between two parts that are not yet joined.
#[derive(Clone, Copy)]
struct OpenEdge {
    a: u32,
    b: u32,
    /// The cost followed by the edge's number, so that keys sort as costs do and never tie.
    key: u64,
}

/// A growing spanning forest, whose memory is reused between calls.
#[derive(Default)]
pub(super) struct Forest {
    open: Vec<OpenEdge>,
    /// The key of each part's cheapest open edge.
    cheapest: Vec<u64>,
    /// What each part is called after a round of merging.
    merged: Vec<u32>,
    /// The part that each node belongs to.
    part_of: Vec<u32>,
}

impl Forest {
    /// Adds each node's number of edges in the cheapest tree to `degrees`. The graph must be connected.
    pub fn count_degrees(&mut self, graph: &[Edge], costs: impl Iterator<Item = f64>, degrees: &mut [i32]) {
        self.open.clear();
        self.open.extend(graph.iter().zip(costs).zip(0u64..).map(|((edge, cost), number)| OpenEdge {
            a: edge.a,
            b: edge.b,
            key: (u64::from(sortable(cost as f32)) << 32) | number,
        }));
        self.part_of.clear();
        self.part_of.extend(0..degrees.len() as u32);

        let mut parts = degrees.len();
        while parts > 1 {
            self.find_cheapest(parts);
            let sets = self.take_cheapest(graph, degrees);
            parts = self.renumber(sets, parts);
            self.drop_inner_edges();
        }
    }

    fn find_cheapest(&mut self, parts: usize) {
        self.cheapest.clear();
        self.cheapest.resize(parts, u64::MAX);
        for edge in &self.open {
            for end in [edge.a as usize, edge.b as usize] {
                self.cheapest[end] = self.cheapest[end].min(edge.key);
            }
        }
    }

    fn take_cheapest(&self, graph: &[Edge], degrees: &mut [i32]) -> DisjointSets {
        let mut sets = DisjointSets::new(self.cheapest.len());
        for &key in &self.cheapest {
            let Edge { a, b, .. } = graph[key as u32 as usize];
            let is_new = i32::from(sets.join(self.part_of[a as usize], self.part_of[b as usize]));
            degrees[a as usize] += is_new;
            degrees[b as usize] += is_new;
        }
        sets
    }

    /// Numbers the merged parts from zero, and returns how many there are.
    fn renumber(&mut self, mut sets: DisjointSets, parts: usize) -> usize {
        let mut count = 0;
        self.merged.clear();
        self.merged.extend((0..parts as u32).map(|part| {
            let number = count;
            count += u32::from(sets.is_root(part));
            number
        }));
        for part in 0..parts {
            self.merged[part] = self.merged[sets.root(part as u32) as usize];
        }

        for part in &mut self.part_of {
            *part = self.merged[*part as usize];
        }
        count as usize
    }

    /// Drops the edges within one part. It uses no branch, since that would be mispredicted on every other edge.
    fn drop_inner_edges(&mut self) {
        let mut kept = 0;
        for at in 0..self.open.len() {
            let edge = self.open[at];
            let (a, b) = (self.merged[edge.a as usize], self.merged[edge.b as usize]);
            self.open[kept] = OpenEdge { a, b, ..edge };
            kept += usize::from(a != b);
        }
        self.open.truncate(kept);
    }
}

/// Bits that sort as the numbers do.
fn sortable(value: f32) -> u32 {
    let bits = value.to_bits();
    bits ^ (((bits as i32 >> 31) as u32) | 0x8000_0000)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::order::Random;

    fn degrees_by_kruskal(graph: &[Edge], nodes: u32) -> Vec<i32> {
        let mut ascending = graph.to_vec();
        ascending.sort_by(|x, y| x.cost.total_cmp(&y.cost));

        let (mut sets, mut degrees) = (DisjointSets::new(nodes as usize), vec![0; nodes as usize]);
        for edge in ascending.iter().filter(|edge| sets.join(edge.a, edge.b)) {
            degrees[edge.a as usize] += 1;
            degrees[edge.b as usize] += 1;
        }
        degrees
    }

    #[test]
    fn the_degrees_are_those_of_kruskals_tree_even_among_ties() {
        let (mut random, mut forest) = (Random::seed_from_u64(1), Forest::default());
        for nodes in 2..80 {
            let mut graph = Vec::new();
            for a in (1..nodes).flat_map(|node| [node; 3]) {
                graph.push(Edge { a, b: random.random_range(0..a), cost: f64::from(random.random_range(-4..5)) });
            }

            let mut degrees = vec![0; nodes as usize];
            forest.count_degrees(&graph, graph.iter().map(|edge| edge.cost), &mut degrees);
            assert_eq!(degrees, degrees_by_kruskal(&graph, nodes));
        }
    }
}
