//! Simulated annealing on a chain, with moves that bring near neighbours together.

use rand::RngExt;

use super::chain::Chain;
use super::moves::Cuts;
use crate::control::Budget;
use crate::order::Random;

/// The temperature reaches zero after this share of the moves. From then on, only improving moves are made.
const COOLED: f64 = 0.93;
const MOVES_BETWEEN_CHECKS: usize = 256;
/// A gain below this is only a rounding error.
const LEAST_GAIN: f32 = 1e-5;
/// A move that loses this many times the temperature has no chance worth drawing.
const HOPELESS: f32 = 12.0;

#[derive(Clone, Copy)]
pub(super) struct Schedule {
    /// How many moves are tried for each item.
    pub sweeps: usize,
    /// The temperature at the start.
    pub temperature: f64,
}

pub(super) fn anneal(chain: &mut Chain, schedule: Schedule, random: &mut Random, budget: &Budget) {
    let (first_cut, last_cut) = chain.outer_cuts();
    if last_cut < first_cut + 2 {
        return;
    }

    let rounds = schedule.sweeps.saturating_mul(chain.order().len()).div_ceil(MOVES_BETWEEN_CHECKS);
    for round in (0..rounds).take_while(|_| !budget.is_spent()) {
        let temperature =
            (schedule.temperature * (1.0 - (round + 1) as f64 / (COOLED * rounds as f64))).max(0.0) as f32;
        for _ in 0..MOVES_BETWEEN_CHECKS {
            let Some(cuts) = propose(chain, random) else { continue };
            let (best, gain) = chain.best_move(cuts);
            if gain > LEAST_GAIN || gain > -HOPELESS * temperature && gain > temperature * random.random::<f32>().ln() {
                chain.make(best);
            }
        }
    }
}

/// Proposes three cuts. Two lie beside an item and beside one of its neighbours. The third finds a partner for the item
/// that is left behind, or ends a stretch that the item takes along.
fn propose(chain: &Chain, random: &mut Random) -> Option<Cuts> {
    let items = chain.order().len();
    let position = below(items, random);
    let is_cut_after: bool = random.random();
    let own = position + usize::from(is_cut_after);
    let partners = cut_beside_a_neighbour(chain, chain.order()[position], random);

    let third = if random.random() {
        let left_behind = if is_cut_after { position + 1 } else { position.checked_sub(1)? };
        cut_beside_a_neighbour(chain, *chain.order().get(left_behind)?, random)
    } else {
        // The stretch is usually short, but can be up to half of the chain.
        let length = (items as f32 / 2.0).powf(random.random::<f32>() * random.random::<f32>()) as usize;
        if is_cut_after { own.saturating_sub(length) } else { own + length }
    };

    let (first_cut, last_cut) = chain.outer_cuts();
    let mut cuts = [own, partners, third].map(|cut| cut.clamp(first_cut, last_cut));
    cuts.sort_unstable();
    let [start, middle, end] = cuts;
    if start < middle && middle < end {
        return Some(cuts);
    }
    (end - start >= 2).then(|| [start, random.random_range(start + 1..end), end])
}

/// A random number below `limit`. Its bias is far too small to matter, and it takes no loop.
#[inline]
fn below(limit: usize, random: &mut Random) -> usize {
    ((u64::from(random.random::<u32>()) * limit as u64) >> 32) as usize
}

/// Nearer neighbours are chosen more often.
fn cut_beside_a_neighbour(chain: &Chain, item: u32, random: &mut Random) -> usize {
    let neighbours = chain.steps.neighbours_of(item);
    let farthest = below(neighbours.len(), random);
    chain.position_of(neighbours[below(farthest + 1, random)]) + usize::from(random.random::<bool>())
}
