//! Exact optimal leaf ordering (Bar-Joseph, Gifford and Jaakkola 2001).
//!
//! Leaves are numbered in merge order, so each subtree is a range. For two leaves, the table
//! holds the shortest order of their lowest common subtree that has them at its ends. A node's
//! block of the table is two min-plus matrix products, which vectorise well.

use std::ops::Range;

use multiversion::multiversion;
use rayon::prelude::*;

use super::Dendrogram;
use crate::control::Budget;
use crate::distance::{Costs, DistanceMatrix, Subset};

/// This many rows of a product are computed together, so that they share each row that they read.
const ROWS_AT_ONCE: usize = 16;

struct ShortestOrders<'a> {
    tree: &'a Dendrogram,
    spans: Vec<Range<usize>>,
    costs: DistanceMatrix,
    shortest: Vec<f32>,
}

/// The best order of the tree's leaves, or None if the budget ends first.
pub(super) fn optimal(tree: &Dendrogram, costs: &dyn Costs, budget: &Budget) -> Option<Vec<u32>> {
    let leaves = tree.merge_order();
    let size = leaves.len();
    let mut spans = vec![0..0; size];
    for (at, &leaf) in leaves.iter().enumerate() {
        spans[leaf as usize] = at..at + 1;
    }
    for merge in &tree.merges {
        spans.push(spans[merge.children[0]].start..spans[merge.children[1]].end);
    }
    let costs = DistanceMatrix::new(&Subset { whole: costs, items: &leaves }, budget)?;
    let mut programme = ShortestOrders { tree, spans, costs, shortest: vec![0.0; size * size] };
    for (done, merge) in tree.merges.iter().enumerate() {
        budget.progress("ordering leaves", done as f64 / size as f64);
        programme.fill(merge.children, budget);
        if budget.is_spent() {
            return None;
        }
    }
    Some(programme.trace().into_iter().map(|at| leaves[at]).collect())
}

impl ShortestOrders<'_> {
    fn row(&self, leaf: usize) -> &[f32] {
        &self.shortest[leaf * self.costs.len()..][..self.costs.len()]
    }

    /// Pairs of ranges: an order of this subtree that starts in the first ends in the second.
    fn sides(&self, node: usize) -> Vec<[Range<usize>; 2]> {
        match node.checked_sub(self.costs.len()) {
            None => vec![[self.spans[node].clone(), self.spans[node].clone()]],
            Some(merge) => {
                let [left, right] = self.tree.merges[merge].children.map(|child| self.spans[child].clone());
                vec![[left.clone(), right.clone()], [right, left]]
            }
        }
    }

    fn fill(&mut self, mut children: [usize; 2], budget: &Budget) {
        // The longer side makes the inner loops.
        children.sort_by_key(|&child| self.spans[child].len());
        let (columns, far_sides) = (self.spans[children[1]].clone(), self.sides(children[1]));
        let local = |range: &Range<usize>| range.start - columns.start..range.end - columns.start;
        for [starts, ends] in self.sides(children[0]) {
            let mut block = vec![f32::INFINITY; starts.len() * columns.len()];
            block.par_chunks_mut(ROWS_AT_ONCE * columns.len()).enumerate().for_each(|(chunk, out)| {
                if budget.is_spent() {
                    return;
                }
                let first = starts.start + chunk * ROWS_AT_ONCE;
                // The best way from each start, across the joint, to each leaf of the other child.
                let mut across = vec![f32::INFINITY; out.len()];
                let rows = first..first + out.len() / columns.len();
                let to_ends: Vec<&[f32]> = rows.map(|start| &self.row(start)[ends.clone()]).collect();
                let joints: Vec<&[f32]> = ends.clone().map(|end| &self.costs.row(end)[columns.clone()]).collect();
                min_plus_product(&to_ends, &joints, across.chunks_mut(columns.len()).collect());

                for [entries, exits] in &far_sides {
                    let to_entries: Vec<&[f32]> =
                        across.chunks(columns.len()).map(|row| &row[local(entries)]).collect();
                    let onward: Vec<&[f32]> = entries.clone().map(|entry| &self.row(entry)[exits.clone()]).collect();
                    let to_exits = out.chunks_mut(columns.len()).map(|row| &mut row[local(exits)]).collect();
                    min_plus_product(&to_entries, &onward, to_exits);
                }
            });
            let size = self.costs.len();
            for (start, lengths) in starts.zip(block.chunks(columns.len())) {
                for (exit, &length) in columns.clone().zip(lengths) {
                    self.shortest[start * size + exit] = length;
                    self.shortest[exit * size + start] = length;
                }
            }
        }
    }

    /// Where an order of this subtree can end if it starts at `leaf`.
    fn other_ends(&self, node: usize, leaf: usize) -> Range<usize> {
        self.sides(node).into_iter().find(|[starts, _]| starts.contains(&leaf)).map_or(0..0, |[_, ends]| ends)
    }

    fn trace(&self) -> Vec<usize> {
        let root = self.spans.len() - 1;
        let [starts, ends] = self.sides(root).swap_remove(0);
        let mut pending = vec![(root, cheapest(starts, ends, |start, end| self.row(start)[end]))];
        let mut order = Vec::new();
        while let Some((node, (start, end))) = pending.pop() {
            let Some(merge) = node.checked_sub(self.costs.len()) else {
                order.push(start);
                continue;
            };
            let [left, right] = self.tree.merges[merge].children;
            let (near, far) = if self.spans[left].contains(&start) { (left, right) } else { (right, left) };
            let (exit, entry) = cheapest(self.other_ends(near, start), self.other_ends(far, end), |exit, entry| {
                self.row(start)[exit] + self.costs.row(exit)[entry] + self.row(end)[entry]
            });
            pending.extend([(far, (entry, end)), (near, (start, exit))]);
        }
        order
    }
}

fn cheapest(rows: Range<usize>, columns: Range<usize>, cost: impl Fn(usize, usize) -> f32) -> (usize, usize) {
    let mut best = (f32::INFINITY, (rows.start, columns.start));
    for (row, column) in rows.flat_map(|row| columns.clone().map(move |column| (row, column))) {
        let cost = cost(row, column);
        if cost < best.0 {
            best = (cost, (row, column));
        }
    }
    best.1
}

/// Lowers each `least[row][column]` to the least `first[row][via] + second[via][column]`.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+fma", "x86_64+avx2+fma"))]
fn min_plus_product(first: &[&[f32]], second: &[&[f32]], mut least: Vec<&mut [f32]>) {
    // Four at a time, since reading and writing the result costs more than the sums.
    let (fours, rest) = second.as_chunks::<4>();
    for (four, [a, b, c, d]) in fours.iter().enumerate() {
        for (least, first) in least.iter_mut().zip(first) {
            let [to_a, to_b, to_c, to_d] = first.as_chunks::<4>().0[four];
            for ((((least, a), b), c), d) in least.iter_mut().zip(*a).zip(*b).zip(*c).zip(*d) {
                *least = lesser(*least, lesser(lesser(to_a + a, to_b + b), lesser(to_c + c, to_d + d)));
            }
        }
    }

    for (steps, via) in rest.iter().zip(4 * fours.len()..) {
        for (least, first) in least.iter_mut().zip(first) {
            let base = first[via];
            for (least, step) in least.iter_mut().zip(*steps) {
                *least = lesser(*least, base + step);
            }
        }
    }
}

/// This is one instruction, whereas `f32::min` must also handle NaN.
#[inline(always)]
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}
