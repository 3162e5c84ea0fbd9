//! An order that can compute the gain of a move in the same time, however many items the move spans.
//!
//! At each cut it keeps the features to the left and to the right, summed with weights that fall off from the cut.
//! Two of these give any stretch's sum as seen from either end, and the likeness across a cut is a product of sums.

use std::ops::Range;

use ndarray::Array1;

use super::moves::{Cuts, Move, PLACEMENTS, meeting_ends};
use super::scales::Scale;
use super::steps::Steps;
use super::track::{self, Track};

/// A move updates only the sums near it, so all sums are updated from time to time.
const MOVES_BETWEEN_MENDINGS: usize = 256;

/// What lies beyond a chain that is part of a longer order.
pub(super) struct Surroundings {
    /// For each scale, the sums of the features before the chain and after it. The weights fall with the distance from
    /// the chain's ends.
    pub before: Vec<Array1<f32>>,
    pub after: Vec<Array1<f32>>,
    /// Whether the first and the last item must stay in place, because they have neighbours outside the chain.
    pub is_pinned: [bool; 2],
}

impl Surroundings {
    pub fn none(scales: &[Scale]) -> Self {
        let zeros: Vec<_> = scales.iter().map(|scale| Array1::zeros(scale.features.ncols())).collect();
        Self { before: zeros.clone(), after: zeros, is_pinned: [false; 2] }
    }
}

pub(super) struct Chain<'a> {
    pub steps: &'a Steps,
    sizes: &'a [u32],
    order: Vec<u32>,
    position_of: Vec<u32>,
    /// For each cut, the number of rows before it.
    rows_before: Vec<usize>,
    tracks: Vec<Track>,
    is_pinned: [bool; 2],
    moves_made: usize,
}

impl<'a> Chain<'a> {
    /// The items start in the order of their numbers.
    pub fn new(scales: &[Scale], sizes: &'a [u32], steps: &'a Steps, surroundings: Surroundings) -> Self {
        let items = sizes.len();
        let track = |at: usize| Track::all_of(&scales[at], sizes, &surroundings.before[at], &surroundings.after[at]);
        let mut chain = Self {
            steps,
            sizes,
            order: Vec::from_iter(0..items as u32),
            position_of: vec![0; items],
            rows_before: vec![0; items + 1],
            tracks: (0..scales.len()).flat_map(track).collect(),
            is_pinned: surroundings.is_pinned,
            moves_made: 0,
        };
        chain.mend(0..items);
        chain
    }

    pub fn order(&self) -> &[u32] {
        &self.order
    }

    pub fn position_of(&self, item: u32) -> usize {
        self.position_of[item as usize] as usize
    }

    /// The first and the last cut that a move may use.
    pub fn outer_cuts(&self) -> (usize, usize) {
        (usize::from(self.is_pinned[0]), self.order.len() - usize::from(self.is_pinned[1]))
    }

    /// Puts the items in this order.
    pub fn rearrange(&mut self, order: &[u32]) {
        self.order.copy_from_slice(order);
        self.mend(0..order.len());
    }

    /// The value of the objective, leaving out the part that does not depend on the order.
    pub fn worth(&self) -> f64 {
        let steps = self.order.windows(2).map(|pair| f64::from(self.steps.cost(Some(pair[0]), Some(pair[1]))));
        self.tracks.iter().map(|track| track.likeness(&self.order)).sum::<f64>() - steps.sum::<f64>()
    }

    /// The best move at these cuts, and its gain, which may be negative.
    pub fn best_move(&self, cuts: Cuts) -> (Move, f32) {
        let moves = Move::all_at(cuts);
        let mut worths = self.worths(cuts);
        let as_it_is = std::mem::replace(&mut worths[0], f32::MIN);
        // A plain swap is never redundant.
        let mut best = 4;
        for (at, candidate) in moves.iter().enumerate() {
            let is_better = (worths[at] > worths[best]) & !candidate.is_redundant();
            best = std::hint::select_unpredictable(is_better, at, best);
        }
        (moves[best], worths[best] - as_it_is)
    }

    /// The value of the objective after each of the moves, leaving out the part that no move changes.
    pub fn worths(&self, cuts: Cuts) -> [f32; 8] {
        let [start, middle, end] = cuts.map(|cut| self.rows_before[cut]);
        let lengths = self.lengths(cuts);
        let likenesses = track::likenesses(&self.tracks, cuts, [middle - start, end - middle]);
        std::array::from_fn(|at| likenesses[at] - lengths[at])
    }

    /// The costs of the three steps at the cuts, after each move.
    fn lengths(&self, [start, middle, end]: Cuts) -> [f32; 8] {
        let ends = [self.order[start], self.order[middle - 1], self.order[middle], self.order[end - 1]];
        let from_outside = |position: usize| match self.order.get(position) {
            Some(&item) => self.steps.to_each(item, ends),
            None => [0.0; 4],
        };
        let (before, after) = (from_outside(start.wrapping_sub(1)), from_outside(end));
        let across = [0, 1].map(|end| self.steps.to_each(ends[end], [ends[2], ends[3]]));

        let mut lengths = [0.0; 8];
        for (length, [first, second]) in lengths.iter_mut().zip(PLACEMENTS) {
            let [one, other] = meeting_ends([first, second]);
            *length = before[first.left] + across[one][other] + after[second.right];
        }
        lengths
    }

    pub fn make(&mut self, chosen: Move) {
        let [start, middle, end] = chosen.cuts;
        for (stretch, is_reversed) in [start..middle, middle..end].into_iter().zip(chosen.reversed) {
            if is_reversed {
                self.order[stretch].reverse();
            }
        }
        if chosen.swapped {
            self.order[start..end].rotate_left(middle - start);
        }

        self.moves_made += 1;
        self.mend(if self.moves_made.is_multiple_of(MOVES_BETWEEN_MENDINGS) {
            0..self.order.len()
        } else {
            start..end
        });
    }

    /// Brings everything up to date after the items at these positions have changed.
    pub fn mend(&mut self, changed: Range<usize>) {
        for position in changed.clone() {
            let item = self.order[position] as usize;
            self.position_of[item] = position as u32;
            self.rows_before[position + 1] = self.rows_before[position] + self.sizes[item] as usize;
        }

        for track in &mut self.tracks {
            track.mend(&self.order, &self.rows_before, changed.clone());
        }
    }
}
