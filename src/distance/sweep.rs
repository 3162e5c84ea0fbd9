//! One pass over all pairs, which finds each item's best partners without an n x n matrix.
//!
//! Tiles rule out nearly every pair; the rest are measured exactly. The lists are therefore
//! exact, and the same at any thread count.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use multiversion::multiversion;
use rayon::prelude::*;

use super::{Costs, Edge, Partner, Ranking, Tiles};
use crate::control::Budget;

const TILE: usize = 256;
const STRIDE: usize = 32;
/// Covers the single-precision rounding of the terms that the filter adds up.
const MARGIN: f64 = 1e-6;

fn raised(value: f64) -> f32 {
    (value + MARGIN * value.abs()) as f32
}

/// A scrambled number that breaks ties evenly. If ties went by item number, a few items would become everyone's
/// partner.
fn shuffled(a: u32, b: u32) -> u32 {
    (a ^ b).wrapping_mul(0x9E37_79B1)
}

/// The state of one sweep. All its vectors are indexed by position in the line-up.
pub(super) struct Sweep<'a> {
    costs: &'a dyn Costs,
    ranking: &'a Ranking<'a>,
    count: usize,
    penalties: Vec<f32>,
    ridges: Vec<f32>,
    lists: Vec<Mutex<Vec<Partner>>>,
    /// The worst score on each item's list once that is full, as the bits of an f32.
    limits: Vec<AtomicU32>,
}

impl<'a> Sweep<'a> {
    /// Each item keeps its best `count` partners.
    pub fn new(costs: &'a dyn Costs, ranking: &'a Ranking, count: usize) -> Self {
        let size = ranking.line_up.len();
        let lowered = |&item: &u32| -raised(-ranking.penalties[item as usize]);
        Self {
            costs,
            ranking,
            count,
            penalties: ranking.line_up.iter().map(lowered).collect(),
            ridges: ranking.ridges[0].iter().map(|&ridge| raised(ridge)).collect(),
            lists: (0..size).map(|_| Mutex::new(Vec::with_capacity(count + 1))).collect(),
            limits: (0..size).map(|_| AtomicU32::new(f32::INFINITY.to_bits())).collect(),
        }
    }

    /// The list of partners of each item, indexed by item and no longer by position.
    pub fn into_lists(mut self) -> Vec<Vec<Partner>> {
        let take = |&at: &usize| std::mem::take(self.lists[at].get_mut().unwrap_or_else(PoisonError::into_inner));
        self.ranking.positions.iter().map(take).collect()
    }

    /// Returns whether every pair was seen before the budget ended.
    pub fn run(&self, budget: &Budget) -> bool {
        const NEAR_TILES: usize = 2;
        let size = self.lists.len();
        let tiles = self.costs.tiles(&self.ranking.line_up);

        // Tiles near the diagonal come first, since they tighten the limits most.
        for band in [0..NEAR_TILES, NEAR_TILES..size] {
            let sweep_row = |first_row: usize| self.sweep_row_of_tiles(tiles.as_ref(), first_row, band.clone(), budget);
            if !(0..size).step_by(TILE).par_bridge().all(sweep_row) {
                return false;
            }
        }
        true
    }

    /// `band` counts tiles from the diagonal.
    fn sweep_row_of_tiles(&self, tiles: &dyn Tiles, first_row: usize, band: Range<usize>, budget: &Budget) -> bool {
        let size = self.lists.len();
        let block = |start: usize| start..(start + TILE).min(size);
        let mut floors = vec![0.0; block(0).len().pow(2)];

        for first_column in (first_row..size).step_by(TILE).take(band.end).skip(band.start) {
            if budget.is_spent() {
                return false;
            }
            let (rows, columns) = (block(first_row), block(first_column));
            if !self.are_too_far(&rows, &columns) {
                let floors = &mut floors[..rows.len() * columns.len()];
                tiles.floors(rows.clone(), columns.clone(), floors);
                self.scan(rows, columns, floors);
            }
        }
        true
    }

    /// Whether the projections alone rule out every pair of a tile.
    fn are_too_far(&self, rows: &Range<usize>, columns: &Range<usize>) -> bool {
        let Some(&[low, .., high]) = self.ranking.projections.get(rows.end - 1..=columns.start) else { return false };
        let gap = (high - low) - MARGIN * (high.abs() + low.abs());
        let highest = |side: &Range<usize>, of: &dyn Fn(usize) -> f32| {
            f64::from(side.clone().map(of).fold(f32::NEG_INFINITY, f32::max))
        };
        [(rows, columns), (columns, rows)].into_iter().all(|(own, other)| {
            gap > highest(own, &|at| self.limit(at) - self.penalties[at]) + highest(other, &|at| -self.penalties[at])
        })
    }

    fn limit(&self, at: usize) -> f32 {
        f32::from_bits(self.limits[at].load(Relaxed))
    }

    fn scan(&self, rows: Range<usize>, columns: Range<usize>, floors: &[f32]) {
        let mut limits: Vec<f32> = columns.clone().map(|column| self.limit(column)).collect();
        let mut ridges = vec![f32::NEG_INFINITY; columns.len()];
        for (row, floors) in rows.clone().zip(floors.chunks(columns.len())) {
            // In a tile on the diagonal, only the pairs to the right of the diagonal count.
            let skip = (row + 1).saturating_sub(columns.start);
            if skip == columns.len() {
                break;
            }
            let first = columns.start + skip;
            if skip > 0 || row == rows.start {
                ridges[skip] = f32::NEG_INFINITY;
                for at in skip + 1..columns.len() {
                    ridges[at] = ridges[at - 1].max(self.ridges[columns.start + at - 1]);
                }
            }

            let ridge = raised(self.ranking.ridge(row, first));
            let mut at = skip;
            loop {
                let own = Terms { penalty: self.penalties[row], ridge, limit: self.limit(row) };
                let penalty = &self.penalties[columns.start + at..columns.end];
                let others = Terms { penalty, ridge: &ridges[at..], limit: &limits[at..] };
                let Some(found) = next_contender(&floors[at..], own, others) else { break };

                at += found;
                let column = columns.start + at;
                let (one, other) = (self.ranking.line_up[row], self.ranking.line_up[column]);
                if !self.has_listed(row, other) {
                    self.offer(Edge::new(one, other, self.costs.between(one as usize, other as usize)));
                }
                limits[at] = self.limit(column);
                at += 1;
            }
        }
    }

    /// Whether the pair is listed already. If so, it came as a hint, and has been offered to both its items.
    fn has_listed(&self, at: usize, item: u32) -> bool {
        self.lists[at].lock().unwrap_or_else(PoisonError::into_inner).iter().any(|held| held.item == item)
    }

    pub fn offer(&self, edge: Edge) {
        let score = self.ranking.score_of(&edge);
        for (own, item) in [(edge.a, edge.b), (edge.b, edge.a)] {
            let at = self.ranking.positions[own as usize];
            if score <= f64::from(self.limit(at)) {
                self.insert(at, Partner { item, cost: edge.cost, score });
            }
        }
    }

    fn insert(&self, at: usize, partner: Partner) {
        let own = self.ranking.line_up[at];
        let is_before = |held: &&Partner| {
            held.score < partner.score
                || (held.score == partner.score && shuffled(own, held.item) < shuffled(own, partner.item))
        };
        let mut list = self.lists[at].lock().unwrap_or_else(PoisonError::into_inner);
        let place = list.iter().filter(is_before).count();
        if list.get(place).is_some_and(|held| held.item == partner.item) {
            return;
        }

        list.insert(place, partner);
        list.truncate(self.count);
        if let Some(worst) = list.get(self.count - 1) {
            self.limits[at].store(raised(worst.score).to_bits(), Relaxed);
        }
    }
}

/// The terms that one item, or each item of a stretch, adds to the test of a pair.
#[derive(Clone, Copy)]
struct Terms<T> {
    penalty: T,
    ridge: T,
    limit: T,
}

/// The first column whose pair with the row could still enter the list of either.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+fma", "x86_64+avx2+fma"))]
fn next_contender(floors: &[f32], row: Terms<f32>, columns: Terms<&[f32]>) -> Option<usize> {
    let larger = |a: f32, b: f32| if a > b { a } else { b };
    let contends = |floor: f32, penalty: f32, ridge: f32, limit: f32| {
        floor + row.penalty + penalty <= larger(row.ridge, ridge) + larger(row.limit, limit)
    };

    // Whole strides without a contender are passed over in vector code.
    let [floor_strides, penalties, ridges, limits] =
        [floors, columns.penalty, columns.ridge, columns.limit].map(|values| values.as_chunks::<STRIDE>().0);
    let mut start = 0;
    for ((floors, penalties), (ridges, limits)) in floor_strides.iter().zip(penalties).zip(ridges.iter().zip(limits)) {
        let mut any = false;
        for lane in 0..STRIDE {
            any |= contends(floors[lane], penalties[lane], ridges[lane], limits[lane]);
        }
        if any {
            break;
        }
        start += STRIDE;
    }

    (start..floors.len()).find(|&at| contends(floors[at], columns.penalty[at], columns.ridge[at], columns.limit[at]))
}
