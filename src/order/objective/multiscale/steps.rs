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
    /// Each item's nearest others, nearest first.
    neighbours: Vec<Vec<u32>>,
}

impl Steps {
    pub fn new(distances: Array2<f32>, typical: f32) -> Self {
        let costs = distances.mapv_into(|distance| TYPICAL_COST * (distance / typical).min(LONGEST));
        let neighbours = (0..costs.nrows()).into_par_iter().map(|item| nearest_to(item, &costs)).collect();
        Self { costs, neighbours }
    }

    /// The steps between points that have a mean square length of about 1. It gives None if the budget has ended.
    pub fn between_points(points: &Array2<f32>, budget: &Budget) -> Option<Self> {
        let distances = || squared_distances(points.view(), points.view()).mapv_into(f32::sqrt);
        (!budget.is_spent()).then(|| Self::new(distances(), std::f32::consts::SQRT_2))
    }

    /// The steps under the distance that the user chose. It gives None if the budget ends first.
    pub fn between_rows(profiles: &Profiles, rows: &[u32], typical: f64, budget: &Budget) -> Option<Self> {
        let table = profiles.table(rows, budget)?;
        let mut lengths = Array2::zeros((rows.len(), rows.len()));
        for (from, mut row) in lengths.outer_iter_mut().enumerate() {
            for (to, length) in row.iter_mut().enumerate() {
                *length = (as_length(profiles, table.between(from, to)) / typical) as f32;
            }
        }
        Some(Self::new(lengths, 1.0))
    }

    /// With few samples, each item has very close neighbours, and the steps to them would count for nothing beside the
    /// wider scales. This makes them weigh as much as they do with many samples.
    pub fn with_weighty_neighbours(mut self) -> Self {
        /// The step to the nearest item is raised to this share of a typical step.
        const LEAST_SHARE: f32 = 0.35;
        const MOST_WEIGHT: f32 = 30.0;
        self.costs *= (LEAST_SHARE * TYPICAL_COST / self.usual_least_cost() as f32).clamp(1.0, MOST_WEIGHT);
        self
    }

    /// The cost of a step. A step beyond an end of the order costs nothing.
    pub fn cost(&self, from: Option<u32>, to: Option<u32>) -> f32 {
        from.zip(to).map_or(0.0, |(from, to)| self.costs[[from as usize, to as usize]])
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

fn nearest_to(item: usize, costs: &Array2<f32>) -> Vec<u32> {
    // The bits of a float that is not negative sort as the float does.
    let others = costs.row(item).into_iter().zip(0u64..).filter(|&(_, other)| other != item as u64);
    let mut ranked: Vec<u64> = others.map(|(cost, other)| (u64::from(cost.abs().to_bits()) << 32) | other).collect();
    if ranked.len() > NEIGHBOURS {
        ranked.select_nth_unstable(NEIGHBOURS);
        ranked.truncate(NEIGHBOURS);
    }
    ranked.sort_unstable();
    ranked.into_iter().map(|key| key as u32).collect()
}
