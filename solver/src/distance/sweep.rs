//! One pass over the pairs, which finds each item's best partners without an n x n matrix.
//!
//! Tiles rule out nearly every pair; the rest are measured exactly. The lists are therefore exact among the pairs that
//! the sweep reaches, and the same at any thread count. It is fastest if items with near numbers are near each other.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use multiversion::multiversion;
use ndarray::Array2;
use rayon::prelude::*;

use super::{Costs, Edge, Partner, Ranking, Tiles};
use crate::control::Budget;

/// A tile holds the pairs between two blocks of this many items.
const BLOCK: usize = 256;
const STRIDE: usize = 32;
/// Covers the single-precision rounding of the terms that the filter adds up.
const MARGIN: f64 = 1e-6;
/// With fewer blocks than this, hints lead to nearly all tiles, and a search among all pairs costs no more.
const FEWEST_BLOCKS_TO_SKIP: usize = 32;

const PIVOTS_TRIED: usize = 8;

/// Which pairs a sweep looks at.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reach {
    AllPairs,
    /// Only the tiles that the hints lead to. Nearly all of the best partners are there.
    NearTheHints,
    /// Only the partners of the partners that the hints give. It takes no tiles, and misses more.
    PartnersOfPartners,
}

/// The tiles are visited in this order, since the earlier ones tighten the limits most.
#[derive(Clone, Copy, PartialEq)]
enum Pass {
    NearTheDiagonal,
    Hinted,
    Remaining,
}

fn raised(value: f64) -> f32 {
    (value + MARGIN * value.abs()) as f32
}

/// A scrambled number that breaks ties evenly. If ties went by item number, a few items would become everyone's
/// partner.
fn shuffled(a: u32, b: u32) -> u32 {
    (a ^ b).wrapping_mul(0x9E37_79B1)
}

/// The state of one sweep. Its vectors have an entry for each item.
pub(super) struct Sweep<'a> {
    costs: &'a dyn Costs,
    ranking: &'a Ranking<'a>,
    count: usize,
    penalties: Vec<f32>,
    projections: Vec<f64>,
    lists: Vec<Mutex<Vec<Partner>>>,
    /// The worst score on each item's list once that is full, as the bits of an f32.
    limits: Vec<AtomicU32>,
}

impl<'a> Sweep<'a> {
    /// Each item keeps its best `count` partners.
    pub fn new(costs: &'a dyn Costs, ranking: &'a Ranking, count: usize) -> Self {
        let items = || (0..costs.len()).into_par_iter().with_min_len(BLOCK);
        Self {
            costs,
            ranking,
            count,
            penalties: ranking.penalties.iter().map(|penalty| -raised(-penalty)).collect(),
            projections: items().map(|item| costs.projection(item)).collect(),
            lists: items().map(|_| Mutex::new(Vec::with_capacity(count + 1))).collect(),
            limits: (0..costs.len()).map(|_| AtomicU32::new(f32::INFINITY.to_bits())).collect(),
        }
    }

    pub fn into_lists(self) -> Vec<Vec<Partner>> {
        self.lists.into_iter().map(|list| list.into_inner().unwrap_or_else(PoisonError::into_inner)).collect()
    }

    /// Returns whether the sweep was finished before the budget ended.
    pub fn run(&self, hints: &[Edge], reach: Reach, budget: &Budget) -> bool {
        hints.par_iter().with_min_len(BLOCK).for_each(|&edge| self.offer(edge));
        if reach == Reach::PartnersOfPartners {
            self.try_partners_of_partners();
            return !budget.is_spent();
        }

        let blocks = self.lists.len().div_ceil(BLOCK);
        let mut has_a_hint = Array2::from_elem((blocks, blocks), false);
        for edge in hints {
            has_a_hint[[edge.a as usize / BLOCK, edge.b as usize / BLOCK]] = true;
        }

        let pass_of = |row: usize, column: usize| match column - row {
            0 | 1 => Pass::NearTheDiagonal,
            _ if has_a_hint[[row, column]] => Pass::Hinted,
            _ => Pass::Remaining,
        };

        let tiles = self.costs.tiles(&Vec::from_iter(0..self.lists.len() as u32));
        let sees_all = reach == Reach::AllPairs || blocks < FEWEST_BLOCKS_TO_SKIP;
        let mut passes = [Pass::NearTheDiagonal, Pass::Hinted].into_iter().chain(sees_all.then_some(Pass::Remaining));
        passes.all(|pass| {
            (0..blocks).par_bridge().all(|row| {
                let columns = Vec::from_iter((row..blocks).filter(|&column| pass_of(row, column) == pass));
                columns.is_empty() || self.sweep_row_of_tiles(tiles.as_ref(), row, &columns, budget)
            })
        })
    }

    fn try_partners_of_partners(&self) {
        let items_in = |list: &Mutex<Vec<Partner>>| {
            Vec::from_iter(list.lock().unwrap_or_else(PoisonError::into_inner).iter().map(|partner| partner.item))
        };
        let partners: Vec<Vec<u32>> = self.lists.par_iter().map(items_in).collect();
        partners.par_iter().enumerate().for_each(|(item, own)| {
            let mut others = Vec::from_iter(own.iter().flat_map(|&partner| &partners[partner as usize]).copied());
            others.sort_unstable();
            others.dedup();
            for other in others.into_iter().filter(|&other| other as usize != item && !own.contains(&other)) {
                self.offer(Edge::new(item as u32, other, self.costs.between(item, other as usize)));
            }
        });
    }

    fn sweep_row_of_tiles(&self, tiles: &dyn Tiles, row: usize, columns: &[usize], budget: &Budget) -> bool {
        let items_of = |block: usize| block * BLOCK..((block + 1) * BLOCK).min(self.lists.len());
        let rows = items_of(row);
        let ridges = self.ridges_from(&rows);
        let mut floors = vec![0.0; items_of(0).len().pow(2)];

        for columns in columns.iter().map(|&column| items_of(column)) {
            if budget.is_spent() {
                return false;
            }
            if !self.lies_far_below(&rows, &columns, &ridges) && !self.lies_far_below(&columns, &rows, &ridges) {
                let floors = &mut floors[..rows.len() * columns.len()];
                tiles.floors(rows.clone(), columns.clone(), floors);
                self.scan(rows.clone(), columns, floors, &ridges);
            }
        }
        true
    }

    /// A height for each item, such that the ridge of a pair is at most the larger of its two. It is tight for these rows.
    fn ridges_from(&self, rows: &Range<usize>) -> Vec<f32> {
        let Some(ridges) = &self.ranking.ridges else { return vec![0.0; self.lists.len()] };
        let height_of =
            |pivot: usize| rows.clone().filter(|&row| row != pivot).map(|row| ridges.between(pivot, row)).sum::<f64>();
        let tried = rows.clone().step_by(BLOCK / PIVOTS_TRIED).map(|pivot| (height_of(pivot), pivot));
        let lowest = tried.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(rows.start, |(_, pivot)| pivot);
        ridges.seen_from(lowest, raised)
    }

    /// Whether the projections of one block lie so far below those of the other that they rule out every pair.
    fn lies_far_below(&self, lower: &Range<usize>, upper: &Range<usize>, ridges: &[f32]) -> bool {
        if self.projections[lower.start] >= self.projections[upper.start] {
            return false;
        }
        // Each block reaches towards the other, once as it is and once by its items' limits.
        let reach_of = |items: &Range<usize>, direction: f64| {
            let (mut plain, mut by_limits, mut ridge) = (f64::MIN, f64::MIN, f32::MIN);
            for item in items.clone() {
                let projection = direction * self.projections[item];
                let place = projection + MARGIN * projection.abs() - f64::from(self.penalties[item]);
                plain = plain.max(place);
                by_limits = by_limits.max(place + f64::from(self.limit(item)));
                ridge = ridge.max(ridges[item]);
            }
            (plain, by_limits, ridge)
        };
        let (up, up_by_limits, lower_ridge) = reach_of(lower, 1.0);
        let (down, down_by_limits, upper_ridge) = reach_of(upper, -1.0);
        (up_by_limits + down).max(up + down_by_limits) + f64::from(lower_ridge.max(upper_ridge)) < 0.0
    }

    fn limit(&self, item: usize) -> f32 {
        f32::from_bits(self.limits[item].load(Relaxed))
    }

    fn scan(&self, rows: Range<usize>, columns: Range<usize>, floors: &[f32], ridges: &[f32]) {
        let mut limits: Vec<f32> = columns.clone().map(|column| self.limit(column)).collect();
        for (row, floors) in rows.zip(floors.chunks(columns.len())) {
            let mut own = Terms { penalty: self.penalties[row], ridge: ridges[row], limit: self.limit(row) };
            // In a tile on the diagonal, only the pairs to the right of the diagonal count.
            let skip = (row + 1).saturating_sub(columns.start);
            let (penalty, ridge) = (&self.penalties[columns.clone()], &ridges[columns.clone()]);

            let strides = contenders(floors, own, Terms { penalty, ridge, limit: &limits[..] });
            for (stride, mut lanes) in strides.into_iter().enumerate() {
                while lanes != 0 {
                    let at = stride * STRIDE + lanes.trailing_zeros() as usize;
                    lanes &= lanes - 1;
                    let other = Terms { penalty: penalty[at], ridge: ridge[at], limit: limits[at] };
                    // The row's limit may have fallen since its contenders were found.
                    if at >= skip && contends(floors[at], own, other) {
                        self.measure(row, columns.start + at);
                        (own.limit, limits[at]) = (self.limit(row), self.limit(columns.start + at));
                    }
                }
            }
        }
    }

    fn measure(&self, one: usize, other: usize) {
        if !self.has_listed(one, other as u32) {
            self.offer(Edge::new(one as u32, other as u32, self.costs.between(one, other)));
        }
    }

    /// Whether the pair is listed already. If so, it came as a hint, and has been offered to both its items.
    fn has_listed(&self, own: usize, item: u32) -> bool {
        self.lists[own].lock().unwrap_or_else(PoisonError::into_inner).iter().any(|held| held.item == item)
    }

    fn offer(&self, edge: Edge) {
        let score = self.ranking.score_of(&edge);
        for (own, item) in [(edge.a, edge.b), (edge.b, edge.a)] {
            if score <= f64::from(self.limit(own as usize)) {
                self.insert(own, Partner { item, cost: edge.cost, score });
            }
        }
    }

    fn insert(&self, own: u32, partner: Partner) {
        let is_before = |held: &&Partner| {
            held.score < partner.score
                || (held.score == partner.score && shuffled(own, held.item) < shuffled(own, partner.item))
        };
        let mut list = self.lists[own as usize].lock().unwrap_or_else(PoisonError::into_inner);
        let place = list.iter().filter(is_before).count();
        if list.get(place).is_some_and(|held| held.item == partner.item) {
            return;
        }

        list.insert(place, partner);
        list.truncate(self.count);
        if let Some(worst) = list.get(self.count - 1) {
            self.limits[own as usize].store(raised(worst.score).to_bits(), Relaxed);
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

/// Whether a pair could still enter the list of either of its items.
#[inline(always)]
fn contends(floor: f32, one: Terms<f32>, other: Terms<f32>) -> bool {
    let larger = |a: f32, b: f32| if a > b { a } else { b };
    floor + one.penalty + other.penalty <= larger(one.ridge, other.ridge) + larger(one.limit, other.limit)
}

/// A bit for each column, which is set if its pair with the row contends.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+fma", "x86_64+avx2+fma"))]
fn contenders(floors: &[f32], row: Terms<f32>, columns: Terms<&[f32]>) -> [u32; BLOCK / STRIDE] {
    let mut strides = [0; BLOCK / STRIDE];
    let [whole, penalties, ridges, limits] =
        [floors, columns.penalty, columns.ridge, columns.limit].map(|values| values.as_chunks::<STRIDE>().0);
    for (stride, (lanes, floors)) in strides.iter_mut().zip(whole).enumerate() {
        let (penalties, ridges, limits) = (&penalties[stride], &ridges[stride], &limits[stride]);
        for lane in 0..STRIDE {
            let column = Terms { penalty: penalties[lane], ridge: ridges[lane], limit: limits[lane] };
            *lanes |= u32::from(contends(floors[lane], row, column)) << lane;
        }
    }
    // The few columns of a last, short stride are all looked at.
    if let Some(lanes) = strides.get_mut(whole.len()) {
        *lanes = (1 << (floors.len() % STRIDE)) - 1;
    }
    strides
}
