//! A tree whose leaves keep a given order, for programs that take an order only as a dendrogram.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ndarray::Array2;

use super::dendrogram::{Dendrogram, Merge};

/// Such programs recurse over the tree. Beyond this depth, the shallowest merge goes first whatever it costs.
const DEEP: usize = 100;

/// Neighbouring leaves that have been merged. It is kept at the place of its first leaf.
#[derive(Clone, Copy)]
struct Run {
    node: usize,
    size: usize,
    depth: usize,
    previous: Option<usize>,
}

/// A possible merge. Candidates are compared field by field, in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    crosses_a_break: bool,
    depth: usize,
    /// The bits of a float that is not negative sort as the float does.
    height_bits: u64,
    /// Smaller merges go first, so that ties give a balanced tree.
    size: usize,
    first: usize,
    nodes: [usize; 2],
}

struct Runs<'a> {
    /// The run that starts at each leaf. It becomes None once it is merged into the run before it.
    runs: Vec<Option<Run>>,
    means: Array2<f64>,
    breaks: &'a [usize],
}

/// Ward's method, but only neighbours merge. The leaves are the rows of `points`, and the stretches between the
/// ascending `breaks` merge last, so that cutting the tree gives them back.
pub fn tree_of_neighbours(points: Array2<f64>, breaks: &[usize]) -> Dendrogram {
    let leaves = points.nrows();
    let leaf = |node: usize| Some(Run { node, size: 1, depth: 0, previous: node.checked_sub(1) });
    let mut runs = Runs { runs: (0..leaves).map(leaf).collect(), means: points, breaks };
    let mut candidates: BinaryHeap<_> = (0..leaves).filter_map(|first| runs.candidate(first)).map(Reverse).collect();

    let mut merges: Vec<Merge> = Vec::new();
    while let Some(Reverse(Candidate { first, nodes, height_bits, .. })) = candidates.pop() {
        if runs.pair(first).is_none_or(|pair| pair.map(|run| run.node) != nodes) {
            continue;
        }

        let previous = runs.merge(first, leaves + merges.len());
        // With only neighbours to choose from, a merge may cost less than the last; a dendrogram cannot show that.
        let height = f64::from_bits(height_bits).max(merges.last().map_or(0.0, |last| last.height.next_up()));
        merges.push(Merge { children: nodes, height });
        candidates.extend(previous.into_iter().chain([first]).filter_map(|first| runs.candidate(first)).map(Reverse));
    }
    Dendrogram { merges }
}

impl Runs<'_> {
    /// The run that starts here, and the next.
    fn pair(&self, first: usize) -> Option<[Run; 2]> {
        let run = self.runs[first]?;
        Some([run, (*self.runs.get(first + run.size)?)?])
    }

    fn candidate(&self, first: usize) -> Option<Candidate> {
        let [a, b] = self.pair(first)?;
        let differences = self.means.row(first).into_iter().zip(self.means.row(first + a.size));
        let square: f64 = differences.map(|(x, y)| (x - y).powi(2)).sum();
        let height = (2.0 * square * a.size as f64 * b.size as f64 / (a.size + b.size) as f64).sqrt();

        Some(Candidate {
            crosses_a_break: self.breaks.binary_search(&(first + a.size)).is_ok(),
            depth: a.depth.max(b.depth).max(DEEP),
            height_bits: height.to_bits(),
            size: a.size + b.size,
            first,
            nodes: [a.node, b.node],
        })
    }

    /// Merges the run at `first` with the next, and returns the start of the run before them.
    fn merge(&mut self, first: usize, node: usize) -> Option<usize> {
        let [a, b] = self.pair(first)?;
        let size = a.size + b.size;
        let shift = (&self.means.row(first + a.size) - &self.means.row(first)) * (b.size as f64 / size as f64);
        self.means.row_mut(first).scaled_add(1.0, &shift);

        self.runs[first] = Some(Run { node, size, depth: a.depth.max(b.depth) + 1, previous: a.previous });
        self.runs[first + a.size] = None;
        if let Some(Some(next)) = self.runs.get_mut(first + size) {
            next.previous = Some(first);
        }
        a.previous
    }
}

#[cfg(test)]
mod tests {
    use ndarray::{Axis, s};
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// Looks at every pair of neighbouring runs afresh, for each merge.
    fn naive(points: &Array2<f64>, breaks: &[usize]) -> Vec<[usize; 2]> {
        let scatter = |first: usize, end: usize| {
            points.slice(s![first..end, ..]).var_axis(Axis(0), 0.0).sum() * (end - first) as f64
        };
        let mut runs = Vec::from_iter((0..points.nrows()).map(|leaf| (leaf, leaf + 1, leaf)));
        let mut merges = Vec::new();
        while runs.len() > 1 {
            let cost = |at: usize| {
                let ((first, middle, _), (_, end, _)) = (runs[at], runs[at + 1]);
                (breaks.contains(&middle), scatter(first, end) - scatter(first, middle) - scatter(middle, end))
            };
            let best = (0..runs.len() - 1).min_by(|&a, &b| cost(a).partial_cmp(&cost(b)).unwrap()).unwrap();
            let (_, end, second) = runs.remove(best + 1);
            merges.push([runs[best].2, second]);
            runs[best] = (runs[best].0, end, points.nrows() + merges.len() - 1);
        }
        merges
    }

    #[test]
    fn it_merges_as_its_naive_twin_does_and_keeps_the_order() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for (leaves, breaks) in [(1, &[][..]), (2, &[]), (40, &[]), (40, &[1, 17, 30])] {
            let points = Array2::from_shape_simple_fn((leaves, 3), || random.random::<f64>());
            let tree = tree_of_neighbours(points.clone(), breaks);

            assert_eq!(Vec::from_iter(tree.merges.iter().map(|merge| merge.children)), naive(&points, breaks));
            assert!(tree.merge_order().into_iter().eq(0..leaves as u32));
            assert!(tree.merges.is_sorted_by(|a, b| a.height < b.height));
        }
    }

    #[test]
    fn ties_and_data_that_would_make_a_chain_give_a_shallow_tree() {
        let alike = Array2::zeros((5000, 1));
        let ever_farther = Array2::from_diag(&ndarray::Array1::from_shape_fn(400, |at| 1.01f64.powi(at as i32)));
        for (points, most) in [(alike, 13), (ever_farther, DEEP + 10)] {
            let mut depths = vec![0; points.nrows()];
            for Merge { children: [a, b], .. } in tree_of_neighbours(points, &[]).merges {
                depths.push(depths[a].max(depths[b]) + 1);
            }
            assert!(depths[depths.len() - 1] <= most);
        }
    }
}
