//! What it costs for two items to be neighbours.

use ndarray::Array2;
use rayon::prelude::*;

use super::components::squared_distances;
use super::{spread, traits};
use crate::control::Budget;
use crate::distance::{Costs, Profiles};
use crate::statistics::{Interpolation, quantile};

/// The cost of a step between a typical pair, where the likeness of an item to itself is 1.
const TYPICAL_COST: f32 = 6.0;
/// A very long step counts as at most this many typical ones, so that the other steps keep their precision.
const LONGEST: f32 = 1e3;
const NEIGHBOURS: usize = 16;
const ITEMS_WEIGHED: usize = 200;

/// The costs among the items of one chain, which are few enough for a table.
pub(super) struct Steps {
    costs: Array2<f32>,
    /// All costs count this many times.
    weight: f32,
    /// Each item's nearest others, nearest first.
    neighbours: Vec<Vec<u32>>,
}

impl Steps {
    /// `fill` sets one item's distances to all items, as multiples of the typical distance.
    fn new(mut costs: Array2<f32>, fill: impl Fn(usize, &mut [f32]) + Sync) -> Self {
        let items = costs.nrows();
        let finish_row = |(item, row): (usize, &mut [f32])| {
            fill(item, row);
            for cost in row.iter_mut() {
                *cost = TYPICAL_COST * cost.min(LONGEST);
            }
            nearest_to(item, row)
        };
        let rows = costs.as_slice_mut().expect("the costs are contiguous").par_chunks_mut(items);
        let neighbours = rows.enumerate().map(finish_row).collect();
        Self { costs, neighbours, weight: 1.0 }
    }

    /// The steps between points that have a mean square length of about 1. It gives None if the budget has ended.
    pub fn between_points(points: &Array2<f32>, budget: &Budget) -> Option<Self> {
        let take_roots = |_, squares: &mut [f32]| {
            for cell in squares {
                *cell = (*cell / 2.0).sqrt();
            }
        };
        (!budget.is_spent()).then(|| Self::new(squared_distances(points.view(), points.view()), take_roots))
    }

    /// The steps under the distance that the user chose. It gives None if the budget ends first.
    pub fn between_rows(profiles: &Profiles, rows: &[u32], typical: f64, budget: &Budget) -> Option<Self> {
        let table = profiles.table(rows, budget)?;
        Some(Self::new(Array2::zeros((rows.len(), rows.len())), |from, lengths| {
            for (length, &distance) in lengths.iter_mut().zip(table.row(from)) {
                *length = (as_length(profiles, distance) / typical) as f32;
            }
        }))
    }

    /// With few samples, each item has very close neighbours, and the steps to them would count for nothing beside the
    /// wider scales. This makes them weigh as much as they do with many samples.
    pub fn with_weighty_neighbours(mut self) -> Self {
        /// The step to the nearest item is raised to this share of a typical step.
        const LEAST_SHARE: f32 = 0.35;
        const MOST_WEIGHT: f32 = 30.0;
        self.weight = (LEAST_SHARE * TYPICAL_COST / self.usual_least_cost() as f32).clamp(1.0, MOST_WEIGHT);
        self
    }

    /// The cost of a step. A step beyond an end of the order costs nothing.
    pub fn cost(&self, from: Option<u32>, to: Option<u32>) -> f32 {
        from.zip(to).map_or(0.0, |(from, to)| self.weight * self.costs[[from as usize, to as usize]])
    }

    #[inline]
    pub fn to_each<const COUNT: usize>(&self, from: u32, others: [u32; COUNT]) -> [f32; COUNT] {
        let mut costs = [0.0; COUNT];
        for (cost, to) in costs.iter_mut().zip(others) {
            *cost = self.weight * self.costs[[from as usize, to as usize]];
        }
        costs
    }

    /// The median cost from an item to its nearest.
    pub fn usual_least_cost(&self) -> f64 {
        let least =
            (0..).zip(&self.neighbours).map(|(item, near)| f64::from(self.cost(Some(item), near.first().copied())));
        quantile(&mut least.collect::<Vec<_>>(), 0.5, Interpolation::Lower)
    }

    pub fn neighbours_of(&self, item: u32) -> &[u32] {
        &self.neighbours[item as usize]
    }
}

/// An angular distance is half the square of a length.
fn as_length(profiles: &Profiles, distance: f64) -> f64 {
    if profiles.distance.is_angular() { distance.max(0.0).sqrt() } else { distance }
}

/// The root mean square distance between the `rows`, leaving out extreme ones. It is never zero.
pub(super) fn typical_length(profiles: &Profiles, rows: &[u32]) -> f64 {
    const WILD: f64 = 8.0;

    let sampled: Vec<usize> =
        spread(rows.len(), ITEMS_WEIGHED).into_iter().map(|at| rows[at as usize] as usize).collect();
    let from = |at: usize| {
        Vec::from_iter(sampled[..at].iter().map(|&other| as_length(profiles, profiles.between(sampled[at], other))))
    };
    let lengths: Vec<f64> = (0..sampled.len()).into_par_iter().flat_map_iter(from).collect();

    let usual = traits::usual_among(&lengths);
    let squares: f64 = lengths.iter().map(|length| (length / usual).min(WILD).powi(2)).sum();
    if squares > 0.0 { usual * (squares / lengths.len() as f64).sqrt() } else { usual }
}

fn nearest_to(item: usize, costs: &[f32]) -> Vec<u32> {
    let mut nearest: Vec<u32> = Vec::with_capacity(NEIGHBOURS + 1);
    let mut limit = f32::INFINITY;
    // In a window, the items beside this one are near, and so rule out most of the others.
    let first = item.saturating_sub(NEIGHBOURS);
    for others in [first..costs.len(), 0..first] {
        for (&cost, other) in costs[others.clone()].iter().zip(others) {
            if cost < limit && other != item {
                let place = nearest.iter().filter(|&&held| costs[held as usize] <= cost).count();
                nearest.insert(place, other as u32);
                nearest.truncate(NEIGHBOURS);
                limit = nearest.get(NEIGHBOURS - 1).map_or(limit, |&last| costs[last as usize]);
            }
        }
    }
    nearest
}
