//! The clusters that are arranged before the items are.

use ndarray::{Array2, Axis};
use rayon::prelude::*;

use super::components::{self, squared_distances};
use super::scales::{self, Scale};
use super::spread;
use crate::control::Budget;
use crate::distance::{Distance, Profiles, by_columns};
use crate::order::{Dendrogram, Linkage};

const LEVELS: [usize; 3] = [32, 128, 400];
/// If there are more items than this, k-means first gathers them into this many leaves, which keeps the tree small.
const MOST_LEAVES: usize = 1500;
const K_MEANS_ROUNDS: usize = 3;
const COMPONENTS: usize = 32;
const ROWS_AT_ONCE: usize = 256;

/// A Ward tree of the items' features.
pub(super) struct Hierarchy {
    leaf_of: Vec<u32>,
    tree: Dendrogram,
}

impl Hierarchy {
    pub fn new(scales: &[Scale], budget: &Budget) -> Self {
        let points = components::principal(scales::side_by_side(scales).view(), COMPONENTS).scores;
        let (leaf_of, leaves) = if points.nrows() > MOST_LEAVES {
            k_means(&points, budget)
        } else {
            (Vec::from_iter(0..points.nrows() as u32), points)
        };
        Self {
            leaf_of,
            tree: Dendrogram::new(&Profiles::new(leaves.mapv(f64::from), Distance::Euclidean), Linkage::Ward),
        }
    }

    /// The items in the order of the tree's leaves.
    pub fn leaf_order(&self) -> Vec<u32> {
        let mut rank_of = vec![0; self.tree.leaves()];
        for (rank, leaf) in self.tree.merge_order().into_iter().enumerate() {
            rank_of[leaf as usize] = rank;
        }

        let mut items = Vec::from_iter(0..self.leaf_of.len() as u32);
        items.sort_by_key(|&item| rank_of[self.leaf_of[item as usize] as usize]);
        items
    }

    /// Each item's cluster at finer and finer cuts of the tree, as long as the clusters hold at least two items on
    /// average. The coarsest cut is always made.
    pub fn levels(&self) -> impl Iterator<Item = Vec<u32>> {
        let is_worth_it = |&count: &usize| count == LEVELS[0] || 2 * count <= self.leaf_of.len();
        LEVELS.into_iter().chain([MOST_LEAVES]).filter(is_worth_it).map(|count| self.cut_into(count))
    }

    fn cut_into(&self, clusters: usize) -> Vec<u32> {
        let leaves = self.tree.leaves();
        let merges = &self.tree.merges[..leaves.saturating_sub(clusters)];

        // The merges are visited from the root down, and each passes its cluster on to its children.
        let mut cluster_of = Vec::from_iter(0..(leaves + merges.len()) as u32);
        for (at, merge) in merges.iter().enumerate().rev() {
            for child in merge.children {
                cluster_of[child] = cluster_of[leaves + at];
            }
        }
        self.leaf_of.iter().map(|&leaf| cluster_of[leaf as usize]).collect()
    }
}

/// Gives each point's cluster, and the clusters' means. No cluster is empty.
fn k_means(points: &Array2<f32>, budget: &Budget) -> (Vec<u32>, Array2<f32>) {
    let seeds: Vec<usize> = spread(points.nrows(), MOST_LEAVES).into_iter().map(|item| item as usize).collect();
    let (items, sizes) = (Vec::from_iter(0..points.nrows() as u32), vec![1; points.nrows()]);

    let mut centres = points.select(Axis(0), &seeds);
    let mut members = Vec::new();
    for round in 0..K_MEANS_ROUNDS {
        if round > 0 && budget.is_spent() {
            break;
        }
        members = members_along(&items, &nearest(points, &centres));
        centres = means(points, &members, &sizes);
    }

    let mut cluster_of = vec![0; points.nrows()];
    for (cluster, items) in (0..).zip(&members) {
        for &item in items {
            cluster_of[item as usize] = cluster;
        }
    }
    (cluster_of, centres)
}

fn nearest(points: &Array2<f32>, centres: &Array2<f32>) -> Vec<u32> {
    let centres = by_columns(centres.view());
    let bands: Vec<_> = points.axis_chunks_iter(Axis(0), ROWS_AT_ONCE).collect();
    let nearest_in = |band: &ndarray::ArrayView2<f32>| {
        // The bits of a float that is not negative sort as the float does.
        let keyed = |(distance, centre): (&f32, u64)| (u64::from(distance.to_bits()) << 32) | centre;
        let nearest = |row: ndarray::ArrayView1<f32>| {
            row.as_slice().into_iter().flatten().zip(0..).map(keyed).min().unwrap_or(0) as u32
        };
        squared_distances(*band, centres.view()).outer_iter().map(nearest).collect::<Vec<u32>>()
    };
    bands.par_iter().flat_map_iter(nearest_in).collect()
}

/// The items of each cluster, with the clusters and their items as `order` meets them.
pub(super) fn members_along(order: &[u32], cluster_of: &[u32]) -> Vec<Vec<u32>> {
    let mut members: indexmap::IndexMap<u32, Vec<u32>> = indexmap::IndexMap::new();
    for &item in order {
        members.entry(cluster_of[item as usize]).or_default().push(item);
    }
    members.into_values().collect()
}

/// The mean of each cluster's rows, weighted by their sizes.
pub(super) fn means(rows: &Array2<f32>, members: &[Vec<u32>], sizes: &[u32]) -> Array2<f32> {
    let mut means = Array2::zeros((members.len(), rows.ncols()));
    for (mut mean, items) in means.outer_iter_mut().zip(members) {
        let size: u32 = items.iter().map(|&item| sizes[item as usize]).sum();
        for &item in items {
            mean.scaled_add(sizes[item as usize] as f32 / size as f32, &rows.row(item as usize));
        }
    }
    means
}
