//! Sets of items that lie much closer to each other than to the rest, such as replicate probes.
//!
//! A clump's members have only each other as neighbours, and their distances say nothing of those
//! between clumps. So the bound and the search both need to look at each scale in turn.

use super::sets::DisjointSets;
use crate::distance::Edge;
use crate::statistics::{Interpolation, quantile};

/// A cluster is a clump if the gap around it is this many times the scale inside it.
const LEAST_CONTRAST: f64 = 1.5;
/// A level lies this far below the narrowest gap that it serves, since the tree only estimates the gaps.
const LEVEL_BELOW_GAP: f64 = 0.85;
/// A level is dropped if the gaps around its clumps add up to less than this share of the tree up to that scale.
const LEAST_WEIGHT: f64 = 0.005;
/// This share of the edges counts as usual. The longer ones may be wild, and must not dwarf the rest.
const USUAL_SHARE: f64 = 0.99;

pub(super) struct Clump {
    /// The smallest clump around this one.
    pub parent: Option<u32>,
    /// The scale inside the clump, and the distance to the nearest item outside it.
    inside: f64,
    gap: f64,
}

impl Clump {
    pub fn moat(&self) -> f64 {
        self.gap - self.inside
    }
}

#[derive(Default)]
pub(super) struct Clumps {
    /// The clumps, each listed before the larger clumps around it.
    pub nested: Vec<Clump>,
    /// The smallest clump around each item.
    pub of_item: Vec<Option<u32>>,
    /// Ascending lengths, such that the edges from one of them up leave clumps of a like scale.
    pub levels: Vec<f64>,
}

/// A cluster of single linkage, while it grows.
#[derive(Clone, Copy)]
struct Cluster {
    /// The cluster's node in the dendrogram, whose first nodes are the items.
    node: usize,
    size: usize,
    /// The largest scale at which its greater part can already move as one.
    scale: f64,
}

impl Clumps {
    /// `tree` spans the items, cheapest edge first, and `scales` holds the distance from each to its neighbours.
    pub fn find(tree: &[Edge], scales: &[f64]) -> Self {
        let items = scales.len();
        let mut clusters: Vec<Cluster> =
            (0..items).map(|node| Cluster { node, size: 1, scale: scales[node] }).collect();
        let mut sets = DisjointSets::new(items);
        let mut parents = vec![None; items + tree.len()];
        let mut clump_at = vec![None; items + tree.len()];
        let mut nested = Vec::new();

        for (edge, merge) in tree.iter().zip(items..) {
            let mut sides = [edge.a, edge.b].map(|end| clusters[sets.root(end) as usize]);
            for side in &mut sides {
                parents[side.node] = Some(merge);
                // Moving more than half of the items is the same as moving the others back.
                if side.size > 1 && 2 * side.size <= items && edge.cost > LEAST_CONTRAST * side.scale {
                    clump_at[side.node] = Some(nested.len() as u32);
                    nested.push(Clump { parent: None, inside: side.scale, gap: edge.cost });
                    side.scale = edge.cost;
                }
            }

            let [a, b] = sides;
            let scale = if a.size >= b.size { a.scale } else { b.scale };
            sets.join(edge.a, edge.b);
            clusters[sets.root(edge.a) as usize] = Cluster { node: merge, size: a.size + b.size, scale };
        }

        // From the root down, each node learns the smallest clump that holds it.
        for node in (0..parents.len()).rev() {
            let around = parents[node].and_then(|parent: usize| clump_at[parent]);
            match clump_at[node] {
                Some(clump) => nested[clump as usize].parent = around,
                None => clump_at[node] = around,
            }
        }
        clump_at.truncate(items);
        Self { levels: levels(&nested, tree), nested, of_item: clump_at }
    }

    /// Adds each clump's amount to the value of all its members.
    pub fn add_to_members(&self, mut amounts: Vec<f64>, values: &mut [f64]) {
        for (at, clump) in self.nested.iter().enumerate().rev() {
            if let Some(parent) = clump.parent {
                amounts[at] += amounts[parent as usize];
            }
        }
        for (value, clump) in values.iter_mut().zip(&self.of_item) {
            if let Some(clump) = clump {
                *value += amounts[*clump as usize];
            }
        }
    }
}

/// The fewest levels that put one into the gap around every clump that matters. The clumps are given by ascending gap.
fn levels(clumps: &[Clump], tree: &[Edge]) -> Vec<f64> {
    let mut levels: Vec<f64> = Vec::new();
    let usual_longest = usual_longest(tree);
    let mut long_edges_below = usize::MAX;
    let mut tried = 0.0;
    for clump in clumps {
        if clump.inside < tried {
            continue;
        }
        tried = LEVEL_BELOW_GAP * clump.gap;

        let served = clumps.iter().filter(|other| other.inside < tried && tried < other.gap);
        let moats: f64 = served.map(Clump::moat).sum();
        let length: f64 = tree.iter().map(|edge| edge.cost.clamp(0.0, clump.gap.max(usual_longest))).sum();
        let long_edges = tree.len() - tree.partition_point(|edge| edge.cost < tried);

        // The level below serves nearly as well, unless it has over twice the edges.
        if moats >= LEAST_WEIGHT * length && 2 * long_edges < long_edges_below {
            levels.push(tried);
            long_edges_below = long_edges;
        }
    }
    levels
}

/// One item from each cluster that the edges of `tree` below `level` make.
pub(super) fn representatives(tree: &[Edge], level: f64) -> Vec<u32> {
    let items = tree.len() as u32 + 1;
    let mut sets = DisjointSets::new(items as usize);
    for edge in tree.iter().filter(|edge| edge.cost < level) {
        sets.join(edge.a, edge.b);
    }
    (0..items).filter(|&item| sets.root(item) == item).collect()
}

fn usual_longest(edges: &[Edge]) -> f64 {
    let mut costs: Vec<f64> = edges.iter().map(|edge| edge.cost.max(0.0)).collect();
    quantile(&mut costs, USUAL_SHARE, Interpolation::Lower)
}

/// The sum of the costs, to which a few wild ones add no more than the usual. It is never zero.
pub(super) fn usual_length(edges: &[Edge]) -> f64 {
    let longest = usual_longest(edges);
    edges.iter().map(|edge| edge.cost.clamp(0.0, longest)).sum::<f64>().max(f64::MIN_POSITIVE)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Items on a line, with these steps between them and a scale of 1.
    fn on_a_line(steps: &[f64]) -> Clumps {
        let mut tree: Vec<Edge> = steps.iter().zip(0..).map(|(&cost, a)| Edge { a, b: a + 1, cost }).collect();
        tree.sort_by(|x, y| x.cost.total_cmp(&y.cost));
        Clumps::find(&tree, &vec![1.0; steps.len() + 1])
    }

    #[test]
    fn an_even_spread_has_no_clumps() {
        let clumps = on_a_line(&[1.0, 1.2, 0.9, 1.4, 1.0]);
        assert!(clumps.nested.is_empty() && clumps.levels.is_empty());
    }

    #[test]
    fn an_item_gets_the_amounts_of_all_clumps_around_it() {
        let clumps = on_a_line(&[1.0, 10.0, 1.0, 100.0, 1.0, 20.0, 1.0]);
        let mut moats = [0.0; 8];
        clumps.add_to_members(clumps.nested.iter().map(Clump::moat).collect(), &mut moats);
        // From 1 to 10 and on to 100, or from 1 to 20 and on to 100.
        assert_eq!((clumps.nested.len(), moats), (6, [99.0; 8]));
    }
}
