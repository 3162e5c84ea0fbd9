//! The weighted sums of a few features along a chain, from which the likeness across any cut follows.

use std::ops::Range;

use multiversion::multiversion;
use ndarray::{Array1, ArrayView1, s};

use super::moves::{Cuts, PLACEMENTS};
use super::scales::Scale;

const LANES: usize = 16;
/// After a move, the sums around it are updated only until their remaining error could change a gain by about this
/// much.
const TOLERANCE: f32 = 0.01;
/// A weight counts as zero beyond this many spans, and so never becomes a slow, subnormal number.
const SPANS_COUNTED: f64 = 20.0;

/// It fills exactly one line of the processor's cache.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Lanes([f32; LANES]);

/// The sums of up to `LANES` features of one scale.
pub(super) struct Track {
    /// The features of each item.
    features: Vec<Lanes>,
    /// The weight that is left after each item.
    item_decays: Vec<f32>,
    /// For each cut, the weighted sum of the features on its left.
    left: Vec<Lanes>,
    right: Vec<Lanes>,
    /// The weight that is left after each number of rows.
    decays: Vec<f32>,
    span: f32,
}

/// The weight that is left after this many rows.
pub(super) fn decay(rows: f64, span: f64) -> f32 {
    if rows > SPANS_COUNTED * span { 0.0 } else { (-rows / span).exp() as f32 }
}

/// What an item of this size adds to a sum, for each unit of its features. A scale's weights add up to 1.
pub(super) fn bulk(size: u32, span: f64) -> f32 {
    (1.0 - decay(f64::from(size), span)) / (1.0 - decay(1.0, span)).sqrt()
}

impl Track {
    /// The tracks that together hold a scale. `before` and `after` are the sums beyond the chain's ends.
    pub fn all_of(scale: &Scale, sizes: &[u32], before: &Array1<f32>, after: &Array1<f32>) -> Vec<Self> {
        let rows = sizes.iter().sum::<u32>().min((SPANS_COUNTED * scale.span) as u32);
        let decays = Vec::from_iter((0..=rows).map(|rows| decay(f64::from(rows), scale.span)));
        let item_decays = Vec::from_iter(sizes.iter().map(|&size| decay(f64::from(size), scale.span)));
        let bulks = Vec::from_iter(sizes.iter().map(|&size| bulk(size, scale.span)));

        let mut tracks = Vec::new();
        for first in (0..scale.features.ncols()).step_by(LANES) {
            let lanes_of = |values: ArrayView1<f32>, factor: f32| {
                let mut lanes = Lanes::default();
                for (cell, value) in lanes.0.iter_mut().zip(values.slice(s![first..])) {
                    *cell = factor * value;
                }
                lanes
            };
            let [mut left, mut right] = [0; 2].map(|_| vec![Lanes::default(); sizes.len() + 1]);
            (left[0], right[sizes.len()]) = (lanes_of(before.view(), 1.0), lanes_of(after.view(), 1.0));
            tracks.push(Self {
                features: scale.features.outer_iter().zip(&bulks).map(|(row, &bulk)| lanes_of(row, bulk)).collect(),
                item_decays: item_decays.clone(),
                left,
                right,
                decays: decays.clone(),
                span: scale.span as f32,
            });
        }
        tracks
    }

    /// The likeness of all pairs of different items.
    pub fn likeness(&self, order: &[u32]) -> f64 {
        let pairs =
            self.left.iter().zip(order).flat_map(|(sums, &item)| sums.0.iter().zip(self.features[item as usize].0));
        pairs.map(|(sum, feature)| f64::from(sum * feature)).sum()
    }

    /// Updates the sums after the items at these positions have changed. `rows_before` has the rows before each cut.
    pub fn mend(&mut self, order: &[u32], rows_before: &[usize], changed: Range<usize>) {
        let (old_left, old_right) = (self.left[changed.end], self.right[changed.start]);
        sum_up(self, order, changed.clone(), changed.clone());

        // An item has at least one row, so only so many items can be within reach.
        let (rightwards, leftwards) = (
            self.rows_to_mend(old_left, self.left[changed.end]),
            self.rows_to_mend(old_right, self.right[changed.start]),
        );
        let later = &rows_before[changed.end..order.len().min(changed.end + rightwards)];
        let earlier = &rows_before[changed.start.saturating_sub(leftwards) + 1..changed.start + 1];
        let later = later.partition_point(|&rows| rows < rows_before[changed.end] + rightwards);
        let earlier = earlier.len() - earlier.partition_point(|&rows| rows + leftwards <= rows_before[changed.start]);
        sum_up(self, order, changed.end..changed.end + later, changed.start - earlier..changed.start);
    }

    /// Over how many rows a change in a sum still matters. It is multiplied by other sums, whose length is up to the
    /// square root of the span.
    fn rows_to_mend(&self, old: Lanes, new: Lanes) -> usize {
        let change = total(&std::array::from_fn(|lane| (old.0[lane] - new.0[lane]).powi(2))).sqrt();
        (self.span * (change * self.span.sqrt() / TOLERANCE).ln()).clamp(0.0, self.left.len() as f32 * self.span).ceil()
            as usize
    }

    fn decay_over(&self, rows: usize) -> f32 {
        self.decays.get(rows).copied().unwrap_or(0.0)
    }
}

/// Recomputes the left sums over the positions `rightwards`, and the right sums over the positions `leftwards`.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+fma", "x86_64+avx2+fma"))]
fn sum_up(track: &mut Track, order: &[u32], rightwards: Range<usize>, leftwards: Range<usize>) {
    let (features, decays) = (&track.features[..], &track.item_decays[..]);
    let (mut left_sum, mut right_sum) = (track.left[rightwards.start], track.right[leftwards.end]);
    let mut left = order[rightwards.clone()].iter().zip(&mut track.left[rightwards.start + 1..]);
    let mut right = order[leftwards.clone()].iter().zip(&mut track.right[leftwards.clone()]).rev();

    // Each sum waits for the one before it, so the two directions are done in turns.
    for _ in 0..rightwards.len().max(leftwards.len()) {
        if let Some((&item, beyond)) = left.next() {
            left_sum = past_an_item(left_sum, decays[item as usize], &features[item as usize]);
            *beyond = left_sum;
        }
        if let Some((&item, beyond)) = right.next() {
            right_sum = past_an_item(right_sum, decays[item as usize], &features[item as usize]);
            *beyond = right_sum;
        }
    }
}

#[inline(always)]
fn past_an_item(mut sum: Lanes, decay: f32, features: &Lanes) -> Lanes {
    for lane in 0..LANES {
        sum.0[lane] = decay * sum.0[lane] + features.0[lane];
    }
    sum
}

/// The likeness across the cuts after each move. `rows` has the lengths of the two stretches.
#[inline]
pub(super) fn likenesses(tracks: &[Track], cuts: Cuts, rows: [usize; 2]) -> [f32; 8] {
    let mut in_lanes = [Lanes::default(); 8];
    add_likenesses(tracks, cuts, rows, &mut in_lanes);
    let mut likenesses = [0.0; 8];
    for (likeness, lanes) in likenesses.iter_mut().zip(&in_lanes) {
        *likeness = total(&lanes.0);
    }
    likenesses
}

/// Sums in fixed lanes, so that it vectorises and every instruction set gives the same bits.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+fma", "x86_64+avx2+fma"))]
fn add_likenesses(tracks: &[Track], cuts: Cuts, rows: [usize; 2], likenesses: &mut [Lanes; 8]) {
    let [start, middle, end] = cuts;
    for track in tracks {
        let decays = [track.decay_over(rows[0]), track.decay_over(rows[1])];
        let left = [&track.left[start].0, &track.left[middle].0, &track.left[end].0];
        let right = [&track.right[start].0, &track.right[middle].0, &track.right[end].0];
        for lane in 0..LANES {
            // The two stretches' own sums, as seen from their four ends.
            let ends = [
                right[0][lane] - decays[0] * right[1][lane],
                left[1][lane] - decays[0] * left[0][lane],
                right[1][lane] - decays[1] * right[2][lane],
                left[2][lane] - decays[1] * left[1][lane],
            ];
            for (likeness, [first, second]) in likenesses.iter_mut().zip(PLACEMENTS) {
                let with_before = left[0][lane] * (ends[first.left] + decays[first.stretch] * ends[second.left]);
                let with_after = right[2][lane] * (ends[second.right] + decays[second.stretch] * ends[first.right]);
                likeness.0[lane] += with_before + ends[first.right] * ends[second.left] + with_after;
            }
        }
    }
}

#[inline]
fn total(lanes: &[f32; LANES]) -> f32 {
    let mut quarters = [0.0; 4];
    for quarter in lanes.as_chunks::<4>().0 {
        for (sum, value) in quarters.iter_mut().zip(quarter) {
            *sum += value;
        }
    }
    (quarters[0] + quarters[2]) + (quarters[1] + quarters[3])
}
