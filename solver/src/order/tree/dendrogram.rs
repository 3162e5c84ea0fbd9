//! Hierarchical clustering.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::distance::Costs;
use crate::order::Linkage;

/// Nodes below the number of items are leaves; the node after them is the first merge.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Dendrogram {
    pub merges: Vec<Merge>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Merge {
    pub children: [usize; 2],
    pub height: f64,
}

impl Dendrogram {
    pub(in crate::order) fn new(costs: &dyn Costs, linkage: Linkage) -> Self {
        let method = match linkage {
            Linkage::Ward => kodama::Method::Ward,
            Linkage::Average => kodama::Method::Average,
            Linkage::Complete => kodama::Method::Complete,
            Linkage::Single => kodama::Method::Single,
        };
        let clustering = kodama::linkage(&mut condensed(costs), costs.len(), method);

        let mut merges = Vec::new();
        for step in clustering.steps() {
            merges.push(Merge { children: [step.cluster1, step.cluster2], height: step.dissimilarity });
        }
        Self { merges }
    }

    /// One tree from those of several `blocks`, which list their items. The roots join above all else.
    pub(in crate::order) fn joined(trees: &[&Self], blocks: &[Vec<usize>]) -> Self {
        let leaves: usize = blocks.iter().map(Vec::len).sum();
        let mut merges: Vec<Merge> = Vec::new();
        let mut roots = Vec::new();
        for (tree, block) in trees.iter().zip(blocks) {
            let first_node = leaves + merges.len();
            let renumbered = |node: usize| block.get(node).copied().unwrap_or_else(|| first_node + node - block.len());
            merges.extend(tree.merges.iter().map(|merge| Merge { children: merge.children.map(renumbered), ..*merge }));
            roots.push(renumbered(2 * tree.merges.len()));
        }

        let height = merges.iter().map(|merge| merge.height).fold(0.0, f64::max);
        let mut trunk = roots[0];
        for &root in &roots[1..] {
            merges.push(Merge { children: [trunk, root], height });
            trunk = leaves + merges.len() - 1;
        }
        Self { merges }
    }

    pub fn leaves(&self) -> usize {
        self.merges.len() + 1
    }

    /// The greatest height of any merge. It is never zero.
    pub fn tallest(&self) -> f64 {
        self.merges.iter().map(|merge| merge.height).fold(f64::MIN_POSITIVE, f64::max)
    }

    /// The leaves, with the earlier of two clusters always first.
    pub(in crate::order) fn merge_order(&self) -> Vec<u32> {
        let (mut order, mut pending) = (Vec::new(), vec![2 * self.merges.len()]);
        while let Some(node) = pending.pop() {
            match node.checked_sub(self.leaves()) {
                Some(merge) => pending.extend(self.merges[merge].children.iter().rev()),
                None => order.push(node as u32),
            }
        }
        order
    }
}

/// The costs above the diagonal, row by row.
fn condensed(costs: &dyn Costs) -> Vec<f64> {
    let size = costs.len();
    let mut cells = vec![0.0; size * (size - 1) / 2];
    let mut rest = &mut cells[..];
    let rows: Vec<&mut [f64]> = (1..size).filter_map(|row| rest.split_off_mut(..size - row)).collect();

    rows.into_par_iter().enumerate().for_each(|(from, row)| {
        for (cell, to) in row.iter_mut().zip(from + 1..) {
            *cell = costs.between(from, to);
        }
    });
    cells
}
