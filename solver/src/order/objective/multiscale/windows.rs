//! Arranging the single items. A long order is cut into windows, which are annealed side by side.
//!
//! A window sees the rest of the order as it stood when the pass began, so the threads share nothing.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use ndarray::{Array1, Axis};
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

use super::Multiscale;
use super::annealing::{self, Schedule};
use super::chain::{Chain, Surroundings};
use super::scales::Scale;
use super::steps::{self, Steps};
use super::track::{bulk, decay};
use crate::control::Budget;
use crate::order::Random;

/// Up to this many items are annealed as a whole.
const MOST_IN_ONE: usize = 2048;
/// A longer order is cut into windows of about this many items.
const WINDOW: usize = 1024;
/// The seams of one pass lie in the middle of the next one's windows.
const PASSES: usize = 2;
/// The starting temperature, as a share of the step to the nearest item. Where items lie dense, a fixed temperature
/// would let every move pass.
const WARMTH: f64 = 0.01;
/// Items outside a window are left out of its surroundings once their weight is below this.
const LEAST_WEIGHT: f32 = 1e-4;

/// The steps between all items, if those are few enough to be annealed as a whole and the budget allows it.
pub(super) fn steps_of_a_short_order(objective: &Multiscale, budget: &Budget) -> Option<Steps> {
    let firsts = Some(first_rows(objective)).filter(|firsts| firsts.len() <= MOST_IN_ONE)?;
    let typical = steps::typical_length(objective.profiles, &firsts);
    Some(Steps::between_rows(objective.profiles, &firsts, typical, budget)?.with_weighty_neighbours())
}

pub(super) fn arrange_as_a_whole(
    objective: &Multiscale,
    steps: &Steps,
    order: &mut [u32],
    sweeps: usize,
    random: &mut Random,
    budget: &Budget,
) {
    budget.progress("ordering", 0.5);
    let mut chain = Chain::new(&objective.scales, &objective.sizes, steps, Surroundings::none(&objective.scales));
    chain.rearrange(order);
    annealing::anneal(&mut chain, schedule(steps, sweeps), random, budget);
    order.copy_from_slice(chain.order());
}

fn first_rows(objective: &Multiscale) -> Vec<u32> {
    objective.twins.iter().map(|rows| rows[0]).collect()
}

fn schedule(steps: &Steps, sweeps: usize) -> Schedule {
    Schedule { sweeps, temperature: WARMTH * steps.usual_least_cost() }
}

pub(super) fn arrange_in_windows(
    objective: &Multiscale,
    order: &mut Vec<u32>,
    sweeps: usize,
    random: &mut Random,
    budget: &Budget,
) {
    let typical = steps::typical_length(objective.profiles, &first_rows(objective));
    let sweeps = sweeps.div_ceil(PASSES);
    let items_done = AtomicUsize::new(0);

    for pass in (0..PASSES).take_while(|_| !budget.is_spent()) {
        let windows = windows(order.len(), pass);
        let seeds: Vec<u64> = windows.iter().map(|_| random.random()).collect();
        let arrange = |(window, seed): (Range<usize>, u64)| {
            let arranged = Window { objective, order, window: window.clone() }.annealed(typical, sweeps, seed, budget);
            let done = items_done.fetch_add(window.len(), Ordering::Relaxed) + window.len();
            budget.progress("ordering", done as f64 / (PASSES * order.len()) as f64);
            arranged.unwrap_or_else(|| order[window].to_vec())
        };
        *order = windows.into_par_iter().zip(seeds).with_max_len(1).flat_map_iter(arrange).collect();
    }
}

fn windows(items: usize, pass: usize) -> Vec<Range<usize>> {
    let count = items.div_ceil(WINDOW);
    let halves = (1..2 * count).filter(|half| half % 2 == pass % 2);
    let seams: Vec<usize> =
        [0].into_iter().chain(halves.map(|half| half * items / (2 * count))).chain([items]).collect();
    seams.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

pub(super) struct Window<'a> {
    pub objective: &'a Multiscale<'a>,
    pub order: &'a [u32],
    pub window: Range<usize>,
}

impl Window<'_> {
    /// The window's items in their new order. It gives None if the budget ends before the annealing starts.
    fn annealed(&self, typical: f64, sweeps: usize, seed: u64, budget: &Budget) -> Option<Vec<u32>> {
        let Multiscale { profiles, twins, sizes, .. } = self.objective;
        let items = &self.order[self.window.clone()];
        let rows: Vec<u32> = items.iter().map(|&item| twins[item as usize][0]).collect();
        let steps = Steps::between_rows(profiles, &rows, typical, budget)?.with_weighty_neighbours();
        let sizes: Vec<u32> = items.iter().map(|&item| sizes[item as usize]).collect();

        let mut chain = Chain::new(&self.scales(), &sizes, &steps, self.surroundings());
        annealing::anneal(&mut chain, schedule(&steps, sweeps), &mut Random::seed_from_u64(seed), budget);
        Some(chain.order().iter().map(|&at| items[at as usize]).collect())
    }

    /// The scales, with the features of the window's items alone.
    pub fn scales(&self) -> Vec<Scale> {
        let items: Vec<usize> = self.order[self.window.clone()].iter().map(|&item| item as usize).collect();
        let own = |scale: &Scale| Scale { span: scale.span, features: scale.features.select(Axis(0), &items) };
        self.objective.scales.iter().map(own).collect()
    }

    pub fn surroundings(&self) -> Surroundings {
        let (before, after) = (&self.order[..self.window.start], &self.order[self.window.end..]);
        let scales = || self.objective.scales.iter();
        Surroundings {
            before: scales().map(|scale| self.sum_of(scale, before.iter().rev())).collect(),
            after: scales().map(|scale| self.sum_of(scale, after.iter())).collect(),
            is_pinned: [!before.is_empty(), !after.is_empty()],
        }
    }

    /// The `items` come nearest first.
    fn sum_of<'i>(&self, scale: &Scale, items: impl Iterator<Item = &'i u32>) -> Array1<f32> {
        let mut sum = Array1::zeros(scale.features.ncols());
        let weights_of = |size: u32| (bulk(size, scale.span), decay(f64::from(size), scale.span));
        let (of_one_row, mut weight) = (weights_of(1), 1.0);
        for &item in items {
            let size = self.objective.sizes[item as usize];
            let (bulk, decay) = if size == 1 { of_one_row } else { weights_of(size) };
            sum.scaled_add(weight * bulk, &scale.features.row(item as usize));
            weight *= decay;
            if weight < LEAST_WEIGHT {
                break;
            }
        }
        sum
    }
}
