//! An order in which like items are near at every scale, from neighbours to the bands of a figure.
//!
//! It maximises the likeness of all pairs, weighted by about 1/k at k rows apart, less the path's length. The weight
//! is a sum of exponentials, which lets `chain` price a move in a time that does not depend on its span. Annealing
//! first arranges a few large clusters, then smaller ones, and at last the items.

mod annealing;
mod chain;
mod clusters;
mod components;
mod kernel;
mod scales;
mod steps;
#[cfg(test)]
mod tests;
mod traits;
mod windows;

use ndarray::Array2;
use rand::SeedableRng;

use super::spread;
use crate::control::Budget;
use crate::distance::{Costs, Distance, Profiles};
use crate::order::Random;
use annealing::Schedule;
use chain::{Chain, Surroundings};
use clusters::Hierarchy;
use scales::Scale;
use steps::Steps;

/// How many moves are tried for each item, unless the user says otherwise.
pub(in crate::order) const SWEEPS: usize = 60;
/// The few largest clusters settle the picture, and are cheap to search.
const SWEEPS_OF_CLUSTERS: usize = 600;
const MOST_MOVES_OF_CLUSTERS: usize = 100_000;
/// The starting temperature for clusters. Its unit is the likeness of a typical pair, for each item that a move
/// carries.
const WARMTH_OF_CLUSTERS: f64 = 0.05;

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
        let hierarchy = Hierarchy::new(&self.scales, budget);

        let mut order = hierarchy.leaf_order();
        for clusters in hierarchy.levels() {
            order = self.arrange_clusters(&order, &clusters, &mut random, budget).unwrap_or(order);
        }
        windows::arrange_items(self, &mut order, sweeps, &mut random, budget);

        order.iter().flat_map(|&item| &self.twins[item as usize]).copied().collect()
    }

    /// Orders whole clusters. Each one counts as many copies of its mean as it has items. It gives None if the budget
    /// ends first.
    fn arrange_clusters(
        &self,
        order: &[u32],
        cluster_of: &[u32],
        random: &mut Random,
        budget: &Budget,
    ) -> Option<Vec<u32>> {
        let members = clusters::members_along(order, cluster_of);
        let sizes: Vec<u32> =
            members.iter().map(|items| items.iter().map(|&item| self.sizes[item as usize]).sum()).collect();
        let means = |rows: &Array2<f32>| clusters::means(rows, &members, &self.sizes);

        let steps = Steps::between_points(&means(&self.points), budget)?;
        let scales: Vec<Scale> =
            self.scales.iter().map(|scale| Scale { span: scale.span, features: means(&scale.features) }).collect();
        let mut chain = Chain::new(&scales, &sizes, &steps, Surroundings::none(&scales));

        let usual_size = self.profiles.len() as f64 / members.len() as f64;
        let sweeps = SWEEPS_OF_CLUSTERS.min(MOST_MOVES_OF_CLUSTERS / members.len());
        let schedule = Schedule { sweeps, temperature: WARMTH_OF_CLUSTERS * usual_size };
        annealing::anneal(&mut chain, schedule, random, budget);
        Some(chain.order().iter().flat_map(|&cluster| &members[cluster as usize]).copied().collect())
    }
}
