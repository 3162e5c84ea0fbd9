//! Spearman's correlation over the columns that two rows share, without sorting them again.
//!
//! A value's rank among the shared columns is its rank in the whole row, less one for each lower value that is left out.

use multiversion::multiversion;

const LANES: usize = 16;
type Lanes = [f32; LANES];
/// Beyond this many values left out, counting them once is faster than comparing each with the whole row.
const FEW_LEFT_OUT: usize = 96;

#[derive(Clone)]
pub(super) struct RankedRow {
    /// Whole and half numbers, which single precision holds exactly. Missing cells and the padding are NaN.
    ranks: Vec<Lanes>,
    gaps: Vec<u32>,
    measured: usize,
}

impl RankedRow {
    pub fn new(ranks: &[f64]) -> Self {
        let mut lanes = vec![[f32::NAN; LANES]; ranks.len().div_ceil(LANES)];
        for (cell, &rank) in lanes.as_flattened_mut().iter_mut().zip(ranks) {
            *cell = rank as f32;
        }
        let gaps = Vec::from_iter((0..ranks.len() as u32).filter(|&column| ranks[column as usize].is_nan()));
        Self { ranks: lanes, measured: ranks.len() - gaps.len(), gaps }
    }

    /// The correlation is zero if the shared columns cannot show one.
    pub fn correlation(&self, other: &Self) -> f64 {
        let middle = (self.measured - self.left_out_by(other).count() + 1) as f32 / 2.0;
        let (mut own_room, mut other_room) = ([0.0; FEW_LEFT_OUT], [0.0; FEW_LEFT_OUT]);
        let [xx, yy, xy] =
            match (self.few_left_out_by(other, &mut own_room), other.few_left_out_by(self, &mut other_room)) {
                (Some(own), Some(others)) => centred_products([&self.ranks, &other.ranks], [own, others], middle),
                _ => centred_products([&self.ranked_without(other), &other.ranked_without(self)], [&[], &[]], middle),
            };
        if xx > 0.0 && yy > 0.0 { (xy / (xx * yy).sqrt()).clamp(-1.0, 1.0) } else { 0.0 }
    }

    /// The ranks of this row in the columns that the other one lacks.
    fn left_out_by(&self, other: &Self) -> impl Iterator<Item = f32> {
        other.gaps.iter().map(|&column| self.ranks.as_flattened()[column as usize]).filter(|rank| !rank.is_nan())
    }

    fn few_left_out_by<'a>(&self, other: &Self, room: &'a mut [f32]) -> Option<&'a [f32]> {
        let mut count = 0;
        for rank in self.left_out_by(other) {
            *room.get_mut(count)? = rank;
            count += 1;
        }
        Some(&room[..count])
    }

    fn ranked_without(&self, other: &Self) -> Vec<Lanes> {
        // Two different ranks never have the same whole part, since ties share the mean of their places.
        let mut left_out_up_to = vec![0.0; self.measured + 1];
        for rank in self.left_out_by(other) {
            left_out_up_to[rank as usize] += 1.0;
        }
        for place in 1..=self.measured {
            left_out_up_to[place] += left_out_up_to[place - 1];
        }

        let mut ranks = self.ranks.clone();
        for rank in ranks.as_flattened_mut().iter_mut().filter(|rank| !rank.is_nan()) {
            *rank -= (left_out_up_to[*rank as usize - 1] + left_out_up_to[*rank as usize]) / 2.0;
        }
        ranks
    }
}

/// The sums of xx, yy and xy over the shared columns. They are exact, so every instruction set gives the same bits.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+fma", "x86_64+avx2+fma"))]
fn centred_products(rows: [&[Lanes]; 2], left_out: [&[f32]; 2], middle: f32) -> [f64; 3] {
    let [mut xx, mut yy, mut xy] = [[0.0; LANES]; 3];
    for (x, y) in rows[0].iter().zip(rows[1]) {
        let (x, y) = (centred(x, left_out[0], middle), centred(y, left_out[1], middle));
        for lane in 0..LANES {
            let is_shared = !(x[lane] + y[lane]).is_nan();
            let x = f64::from(if is_shared { x[lane] } else { 0.0 });
            let y = f64::from(if is_shared { y[lane] } else { 0.0 });
            xx[lane] += x * x;
            yy[lane] += y * y;
            xy[lane] += x * y;
        }
    }
    [xx.iter().sum(), yy.iter().sum(), xy.iter().sum()]
}

#[inline(always)]
fn centred(ranks: &Lanes, left_out: &[f32], middle: f32) -> Lanes {
    let mut lowered = [middle; LANES];
    for gone in left_out {
        // Different ranks are at least one apart, so this is 1 above the rank that is gone, a half at it, and 0 below.
        let edge = gone - 0.5;
        for lane in 0..LANES {
            let step = ranks[lane] - edge;
            let step = if step > 0.0 { step } else { 0.0 };
            lowered[lane] += if step < 1.0 { step } else { 1.0 };
        }
    }
    for lane in 0..LANES {
        lowered[lane] = ranks[lane] - lowered[lane];
    }
    lowered
}
