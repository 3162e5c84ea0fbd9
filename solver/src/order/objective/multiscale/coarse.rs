//! Arranging whole clusters, from a few large ones to many small ones. This settles what the picture looks like.

use ndarray::Array2;
use rand::SeedableRng;
use rayon::prelude::*;

use super::Multiscale;
use super::annealing::{Schedule, anneal};
use super::chain::{Chain, Surroundings};
use super::clusters::{self, Hierarchy};
use super::scales::Scale;
use super::steps::Steps;
use crate::control::Budget;
use crate::distance::Costs;
use crate::order::Random;

const SWEEPS: usize = 600;
const MOST_MOVES: usize = 100_000;
/// The starting temperature. Its unit is the likeness of a typical pair, for each item that a move carries.
const WARMTH: f64 = 0.05;
/// The starting temperature for a shortest path, as a share of the step to the nearest cluster.
const WARMTH_OF_A_PATH: f64 = 0.5;
/// The largest clusters are few, so their best order is sought this many times.
const TRIES: u64 = 6;
/// The user's seed has no say in this many of the coarsest levels, so it changes the details and not the picture.
const LEVELS_WITHOUT_A_SEED: usize = 2;

/// The items in the order of their clusters. If the budget ends first, it is the order so far.
pub(super) fn arrange_clusters(objective: &Multiscale, seeded: &mut Random, budget: &Budget) -> Vec<u32> {
    let hierarchy = Hierarchy::new(&objective.scales, budget);
    let mut unseeded = Random::seed_from_u64(0);

    let mut order = hierarchy.leaf_order();
    for (depth, cluster_of) in hierarchy.levels().enumerate() {
        let Some(level) = Level::new(objective, &order, &cluster_of, budget) else { break };
        let arranged = match depth {
            0 => level.best_of_several(budget),
            _ => level.annealed(if depth < LEVELS_WITHOUT_A_SEED { &mut unseeded } else { seeded }, budget),
        };
        order = arranged.order().iter().flat_map(|&cluster| &level.members[cluster as usize]).copied().collect();
    }
    order
}

/// The clusters of one cut of the tree. Each one counts as many copies of its mean as it has items.
struct Level {
    members: Vec<Vec<u32>>,
    sizes: Vec<u32>,
    scales: Vec<Scale>,
    steps: Steps,
    schedule: Schedule,
}

impl Level {
    /// The clusters are numbered as `order` meets them. It gives None if the budget has ended.
    fn new(objective: &Multiscale, order: &[u32], cluster_of: &[u32], budget: &Budget) -> Option<Self> {
        let members = clusters::members_along(order, cluster_of);
        let size_of = |items: &Vec<u32>| items.iter().map(|&item| objective.sizes[item as usize]).sum();
        let means = |rows: &Array2<f32>| clusters::means(rows, &members, &objective.sizes);

        let usual_size = objective.profiles.len() as f64 / members.len() as f64;
        Some(Self {
            steps: Steps::between_points(&means(&objective.points), budget)?,
            scales: objective
                .scales
                .iter()
                .map(|scale| Scale { span: scale.span, features: means(&scale.features) })
                .collect(),
            sizes: members.iter().map(size_of).collect(),
            schedule: Schedule { sweeps: SWEEPS.min(MOST_MOVES / members.len()), temperature: WARMTH * usual_size },
            members,
        })
    }

    fn chain_under(&self, scales: &[Scale]) -> Chain<'_> {
        Chain::new(scales, &self.sizes, &self.steps, Surroundings::none(scales))
    }

    fn annealed(&self, random: &mut Random, budget: &Budget) -> Chain<'_> {
        let mut chain = self.chain_under(&self.scales);
        anneal(&mut chain, self.schedule, random, budget);
        chain
    }

    /// Starts from a short path, which follows a cascade or a gradient from one end to the other.
    fn improved_from_a_path(&self, random: &mut Random, budget: &Budget) -> Chain<'_> {
        let mut path = self.chain_under(&[]);
        let temperature = WARMTH_OF_A_PATH * self.steps.usual_least_cost();
        anneal(&mut path, Schedule { temperature, ..self.schedule }, random, budget);

        let mut chain = self.chain_under(&self.scales);
        chain.rearrange(path.order());
        anneal(&mut chain, Schedule { temperature: 0.0, ..self.schedule }, random, budget);
        chain
    }

    fn best_of_several(&self, budget: &Budget) -> Chain<'_> {
        let attempt = |number: u64| {
            let random = &mut Random::seed_from_u64(number);
            if number == 0 { self.improved_from_a_path(random, budget) } else { self.annealed(random, budget) }
        };
        let chains: Vec<Chain> = (0..TRIES).into_par_iter().map(attempt).collect();
        chains.into_iter().max_by(|a, b| a.worth().total_cmp(&b.worth())).expect("there is a try")
    }
}
