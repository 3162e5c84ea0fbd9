//! An order that can compute the gain of a move in the same time, however many items the move spans.
//!
//! At each cut it keeps the features to the left and to the right, summed with weights that fall off from the cut.
//! Two of these give any stretch's sum as seen from either end, and the likeness across a cut is a product of sums.

use std::ops::Range;

use multiversion::multiversion;
use ndarray::Array1;

use super::scales::Scale;
use super::steps::Steps;

const LANES: usize = 8;
type Lanes = [f32; LANES];

/// After a move, the sums around it are updated only until their remaining error could change a gain by about this
/// much. All sums are updated from time to time.
const TOLERANCE: f32 = 0.01;
const MOVES_BETWEEN_MENDINGS: usize = 256;
/// A weight counts as zero beyond this many spans, and so never becomes a slow, subnormal number.
const SPANS_COUNTED: f64 = 20.0;

/// Three ascending cuts, which bound two stretches. A cut is the number of items before it.
pub(super) type Cuts = [usize; 3];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Move {
    pub cuts: Cuts,
    /// Whether each of the two stretches is reversed.
    pub reversed: [bool; 2],
    pub swapped: bool,
}

impl Move {
    /// All eight moves that are possible at three cuts. The first one changes nothing.
    pub fn all_at(cuts: Cuts) -> [Self; 8] {
        std::array::from_fn(|bits| Self { cuts, reversed: [bits & 1 > 0, bits & 2 > 0], swapped: bits & 4 > 0 })
    }

    /// The two stretches in their order after the move, each with its left end and its right end. The first stretch's
    /// ends are numbered 0 and 1, and the second's 2 and 3.
    fn placement(self) -> [Placed; 2] {
        let placed = |stretch: usize| {
            let turned = usize::from(self.reversed[stretch]);
            Placed { stretch, left: 2 * stretch + turned, right: 2 * stretch + 1 - turned }
        };
        if self.swapped { [placed(1), placed(0)] } else { [placed(0), placed(1)] }
    }

    /// Whether the move reverses a single item, and so equals one of the other moves.
    fn is_redundant(self) -> bool {
        (0..2).any(|stretch| self.reversed[stretch] && self.cuts[stretch + 1] - self.cuts[stretch] == 1)
    }
}

#[derive(Clone, Copy)]
struct Placed {
    stretch: usize,
    left: usize,
    right: usize,
}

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

/// The weight that is left after this many rows.
pub(super) fn decay(rows: f64, span: f64) -> f32 {
    if rows > SPANS_COUNTED * span { 0.0 } else { (-rows / span).exp() as f32 }
}

/// What an item of this size adds to a sum, for each unit of its features. A scale's weights add up to 1.
pub(super) fn bulk(size: u32, span: f64) -> f32 {
    (1.0 - decay(f64::from(size), span)) / (1.0 - decay(1.0, span)).sqrt()
}

/// The sums of one scale. Each vector is `width` lanes long.
struct Track {
    width: usize,
    /// The features of each item.
    features: Vec<Lanes>,
    /// For each cut, the weighted sum of the features on its left.
    left: Vec<Lanes>,
    right: Vec<Lanes>,
    /// The weight that is left after each number of rows.
    decays: Vec<f32>,
    span: f32,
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
    /// Scratch space for `mend`.
    old_left: Vec<Lanes>,
    old_right: Vec<Lanes>,
}

impl<'a> Chain<'a> {
    /// The items start in the order of their numbers.
    pub fn new(scales: &[Scale], sizes: &'a [u32], steps: &'a Steps, surroundings: Surroundings) -> Self {
        let items = sizes.len();
        let track = |at: usize| Track::new(&scales[at], sizes, &surroundings.before[at], &surroundings.after[at]);
        let mut chain = Self {
            steps,
            sizes,
            order: Vec::from_iter(0..items as u32),
            position_of: vec![0; items],
            rows_before: vec![0; items + 1],
            tracks: (0..scales.len()).map(track).collect(),
            is_pinned: surroundings.is_pinned,
            moves_made: 0,
            old_left: Vec::new(),
            old_right: Vec::new(),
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
        let mut worth = -steps.sum::<f64>();
        for Track { width, features, left, .. } in &self.tracks {
            for (before, &item) in left.chunks(*width).zip(&self.order) {
                let pairs = before.as_flattened().iter().zip(features[item as usize * width..].as_flattened());
                worth += pairs.map(|(sum, feature)| f64::from(sum * feature)).sum::<f64>();
            }
        }
        worth
    }

    /// The best move at these cuts, and its gain, which may be negative.
    pub fn best_move(&self, cuts: Cuts) -> (Move, f32) {
        let moves = Move::all_at(cuts);
        let worths = self.worths(&moves);
        // A plain swap is never redundant.
        let mut best = (moves[4], f32::MIN);
        for (candidate, worth) in moves.into_iter().zip(worths).skip(1) {
            if worth - worths[0] > best.1 && !candidate.is_redundant() {
                best = (candidate, worth - worths[0]);
            }
        }
        best
    }

    /// The value of the objective after each of the moves, leaving out the part that no move changes.
    pub fn worths(&self, moves: &[Move; 8]) -> [f32; 8] {
        let cuts @ [start, middle, end] = moves[0].cuts;
        let item_at = |position: usize| self.order.get(position).copied();
        let (before, after) = (start.checked_sub(1).and_then(item_at), item_at(end));
        let ends = [start, middle - 1, middle, end - 1].map(item_at);

        let mut worths = moves.map(|one| {
            let [first, second] = one.placement();
            let steps =
                [(before, ends[first.left]), (ends[first.right], ends[second.left]), (after, ends[second.right])];
            -steps.iter().map(|&(from, to)| self.steps.cost(from, to)).sum::<f32>()
        });

        let rows =
            [self.rows_before[middle] - self.rows_before[start], self.rows_before[end] - self.rows_before[middle]];
        for track in &self.tracks {
            let decays = rows.map(|rows| track.decay_over(rows));
            let products = products_at(track, cuts, decays);
            for (worth, one) in worths.iter_mut().zip(moves) {
                *worth += products.likeness(one.placement(), decays);
            }
        }
        worths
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

        let (first_row, last_row) = (self.rows_before[changed.start], self.rows_before[changed.end]);
        for track in &mut self.tracks {
            let width = track.width;
            let (old_left, old_right) = (&mut self.old_left, &mut self.old_right);
            track.left[changed.end * width..][..width].clone_into(old_left);
            track.right[changed.start * width..][..width].clone_into(old_right);
            sum_up(track, &self.order, self.sizes, changed.clone(), changed.clone());

            let to_row = last_row + track.rows_to_mend(old_left, &track.left[changed.end * width..]);
            let from_row =
                first_row.saturating_sub(track.rows_to_mend(old_right, &track.right[changed.start * width..]));
            let to = self.rows_before.partition_point(|&rows| rows < to_row).min(self.order.len());
            let from = self.rows_before.partition_point(|&rows| rows <= from_row) - 1;
            sum_up(track, &self.order, self.sizes, changed.end..to, from..changed.start);
        }
    }
}

impl Track {
    fn new(scale: &Scale, sizes: &[u32], before: &Array1<f32>, after: &Array1<f32>) -> Self {
        let width = scale.features.ncols().div_ceil(LANES);
        let fill = |lanes: &mut [Lanes], values: ndarray::ArrayView1<f32>, factor: f32| {
            for (cell, value) in lanes.as_flattened_mut().iter_mut().zip(values) {
                *cell = factor * value;
            }
        };

        let mut features = vec![[0.0; LANES]; sizes.len() * width];
        for ((lanes, row), &size) in features.chunks_mut(width).zip(scale.features.outer_iter()).zip(sizes) {
            fill(lanes, row, bulk(size, scale.span));
        }
        let mut left = vec![[0.0; LANES]; (sizes.len() + 1) * width];
        let mut right = left.clone();
        fill(&mut left[..width], before.view(), 1.0);
        fill(&mut right[sizes.len() * width..], after.view(), 1.0);

        let rows = sizes.iter().sum::<u32>().min((SPANS_COUNTED * scale.span) as u32);
        let decays = (0..=rows).map(|rows| decay(f64::from(rows), scale.span)).collect();
        Self { width, features, left, right, decays, span: scale.span as f32 }
    }

    /// Over how many rows a change in a sum still matters. It is multiplied by other sums, whose length is up to the
    /// square root of the span.
    fn rows_to_mend(&self, old: &[Lanes], new: &[Lanes]) -> usize {
        let pairs = old.as_flattened().iter().zip(new.as_flattened());
        let change = pairs.map(|(old, new)| (old - new).powi(2)).sum::<f32>().sqrt();
        (self.span * (change * self.span.sqrt() / TOLERANCE).ln()).max(0.0).ceil() as usize
    }

    fn decay_over(&self, rows: usize) -> f32 {
        self.decays.get(rows).copied().unwrap_or(0.0)
    }
}

/// Recomputes the left sums over the positions `rightwards`, and the right sums over the positions `leftwards`.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+fma", "x86_64+avx2+fma"))]
fn sum_up(track: &mut Track, order: &[u32], sizes: &[u32], rightwards: Range<usize>, leftwards: Range<usize>) {
    let Track { width, ref features, ref decays, ref mut left, ref mut right, .. } = *track;
    let decay_of = |item: usize| decays.get(sizes[item] as usize).copied().unwrap_or(0.0);

    for position in rightwards {
        let item = order[position] as usize;
        let (before, after) = left[position * width..].split_at_mut(width);
        pass_an_item(before, decay_of(item), &features[item * width..], after);
    }
    for position in leftwards.rev() {
        let item = order[position] as usize;
        let (before, after) = right[position * width..].split_at_mut(width);
        pass_an_item(after, decay_of(item), &features[item * width..], before);
    }
}

#[inline(always)]
fn pass_an_item(sum: &[Lanes], decay: f32, features: &[Lanes], beyond: &mut [Lanes]) {
    for ((beyond, sum), feature) in beyond.iter_mut().zip(sum).zip(features) {
        for lane in 0..LANES {
            beyond[lane] = decay * sum[lane] + feature[lane];
        }
    }
}

/// The dot products among the sums before and after two stretches, and the stretches' own sums as seen from their four
/// ends.
struct Products {
    with_before: [f32; 4],
    with_after: [f32; 4],
    /// The product of each end of the first stretch with each end of the second.
    across: [[f32; 2]; 2],
}

impl Products {
    fn likeness(&self, [first, second]: [Placed; 2], decays: [f32; 2]) -> f32 {
        let meeting = [first.right, second.left];
        let across = self.across[meeting[first.stretch]][meeting[second.stretch] - 2];
        let with_before = self.with_before[first.left] + decays[first.stretch] * self.with_before[second.left];
        let with_after = self.with_after[second.right] + decays[second.stretch] * self.with_after[first.right];
        with_before + across + with_after
    }
}

/// Sums in fixed lanes, so that it vectorises and every instruction set gives the same bits.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+fma", "x86_64+avx2+fma"))]
fn products_at(track: &Track, cuts: Cuts, decays: [f32; 2]) -> Products {
    let width = track.width;
    let left = cuts.map(|cut| &track.left[cut * width..][..width]);
    let right = cuts.map(|cut| &track.right[cut * width..][..width]);
    let less = |sum: Lanes, decay: f32, beyond: Lanes| -> Lanes {
        std::array::from_fn(|lane| sum[lane] - decay * beyond[lane])
    };
    let add_product =
        |total: &mut Lanes, a: Lanes, b: Lanes| *total = std::array::from_fn(|lane| total[lane] + a[lane] * b[lane]);

    let [mut with_before, mut with_after, mut across] = [[[0.0; LANES]; 4]; 3];
    for at in 0..width {
        let ends = [
            less(right[0][at], decays[0], right[1][at]),
            less(left[1][at], decays[0], left[0][at]),
            less(right[1][at], decays[1], right[2][at]),
            less(left[2][at], decays[1], left[1][at]),
        ];
        for end in 0..4 {
            add_product(&mut with_before[end], left[0][at], ends[end]);
            add_product(&mut with_after[end], right[2][at], ends[end]);
            add_product(&mut across[end], ends[end / 2], ends[2 + end % 2]);
        }
    }

    let total = |lanes: Lanes| {
        ((lanes[0] + lanes[4]) + (lanes[2] + lanes[6])) + ((lanes[1] + lanes[5]) + (lanes[3] + lanes[7]))
    };
    let [a, b, c, d] = across.map(total);
    Products { with_before: with_before.map(total), with_after: with_after.map(total), across: [[a, b], [c, d]] }
}
