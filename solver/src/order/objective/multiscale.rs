//! An order in which like items are near at every scale, from neighbours to the bands of a figure.
//!
//! It maximises the likeness of all pairs, weighted by about 1/k at k rows apart, less the path's length. The weight
//! is a sum of exponentials, which lets `chain` price a move in a time that does not depend on its span. Annealing
//! first arranges a few large clusters, then smaller ones, and at last the items.

mod annealing;
mod bearings;
mod chain;
mod clusters;
mod coarse;
mod components;
mod kernel;
mod moves;
mod scales;
mod steps;
#[cfg(test)]
mod tests;
mod track;
mod traits;
mod windows;

use ndarray::Array2;
use rand::SeedableRng;

pub use bearings::is_upside_down;

use super::spread;
use crate::control::Budget;
use crate::distance::{Costs, Distance, Profiles};
use crate::order::Random;
use scales::Scale;

/// How many moves are tried for each item, unless the user says otherwise.
pub(in crate::order) const SWEEPS: usize = 60;

/// The rows in order, whichever order they come in. It gives None if the budget ends before the search has begun.
pub(in crate::order) fn multiscale_order(
    profiles: &Profiles,
    sweeps: usize,
    seed: u64,
    budget: &Budget,
) -> Option<Vec<u32>> {
    let rows = bearings::by_content(profiles);
    let sorted = profiles.select(&rows);
    let route = match bearings::along_one_line(&sorted.as_points()) {
        Some(route) => route,
        None => Multiscale::new(&sorted, budget)?.order(sweeps, seed, budget),
    };

    let mut route: Vec<u32> = route.into_iter().map(|item| rows[item as usize]).collect();
    if bearings::is_upside_down(&route, profiles) {
        route.reverse();
    }
    Some(route)
}

/// What the objective knows of the items. Identical rows are merged into one item of a larger size.
pub(in crate::order) struct Multiscale<'a> {
    profiles: &'a Profiles,
    /// The rows of each item.
    twins: Vec<Vec<u32>>,
    sizes: Vec<u32>,
    /// The items' traits on their leading components.
    points: Array2<f32>,
    scales: Vec<Scale>,
}

impl<'a> Multiscale<'a> {
    /// Gives None if the budget ends first.
    pub fn new(profiles: &'a Profiles, budget: &Budget) -> Option<Self> {
        budget.progress("finding patterns", 0.0);
        let twins = profiles.twins();
        let firsts: Vec<usize> = twins.iter().map(|rows| rows[0] as usize).collect();
        let components = components::principal(traits::of(profiles, &firsts, budget)?.view(), scales::MOST_COMPONENTS);
        let scales = scales::of(&components, profiles.len(), budget)?;

        let sizes = twins.iter().map(|rows| rows.len() as u32).collect();
        Some(Self { profiles, twins, sizes, points: components.scores, scales })
    }

    /// The rows' features at all scales side by side, for a method that knows only the distances of pairs.
    pub fn as_profiles(&self) -> Profiles {
        let features = scales::side_by_side(&self.scales);
        let mut rows = Array2::zeros((self.profiles.len(), features.ncols()));
        for (item, twins) in self.twins.iter().enumerate() {
            for &row in twins {
                rows.row_mut(row as usize).assign(&features.row(item).mapv(f64::from));
            }
        }
        Profiles::new(rows, Distance::Euclidean)
    }

    /// The rows in order. If the budget ends first, it is the order so far.
    pub fn order(&self, sweeps: usize, seed: u64, budget: &Budget) -> Vec<u32> {
        let mut random = Random::seed_from_u64(seed);
        // Arranging the clusters leaves a thread idle, which meanwhile measures the steps between the items.
        let (mut order, steps) = rayon::join(
            || coarse::arrange_clusters(self, &mut random, budget),
            || windows::steps_of_a_short_order(self, budget),
        );
        match steps {
            Some(steps) => windows::arrange_as_a_whole(self, &steps, &mut order, sweeps, &mut random, budget),
            None => windows::arrange_in_windows(self, &mut order, sweeps, &mut random, budget),
        }

        order.iter().flat_map(|&item| &self.twins[item as usize]).copied().collect()
    }
}
