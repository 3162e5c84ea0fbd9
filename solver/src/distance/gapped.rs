//! Distances between rows with missing cells, over the columns that both have.

use std::ops::Range;

use multiversion::multiversion;
use ndarray::Array2;

use super::tiles::{DifferenceTiles, by_columns, products, rounding};
use super::{Distance, Profiles, Tiles};
use crate::statistics::mean;

/// If a row of length 1 varies less than this over the shared columns, it counts as constant there.
const FLAT: f64 = 1e-24;
/// This replaces a zero in a denominator.
const TINY: f32 = 1e-15;
/// Leaving out one column lowers the ranks above it by one. The part of that step which is not in line with the ranks has
/// at most this root mean square, which is the root of 1/12.
const BEND_OF_A_STEP: f32 = 0.289;
/// Two rows of length 1 whose angle has the sine s are at most s + this x s³ apart.
const CHORD_BEYOND_THE_SINE: f32 = 0.42;

pub(super) fn between(profiles: &Profiles, from: usize, to: usize) -> f64 {
    let (x, y) = (profiles.row(from), profiles.row(to));
    match profiles.distance {
        Distance::Euclidean => scaled_sum(x, y, |difference| difference * difference).sqrt(),
        Distance::Manhattan => scaled_sum(x, y, f64::abs),
        Distance::Pearson => 1.0 - correlation(x, y, true),
        Distance::AbsPearson => 1.0 - correlation(x, y, true).abs(),
        Distance::Cosine => 1.0 - correlation(x, y, false),
        Distance::Spearman => 1.0 - profiles.ranked[from].correlation(&profiles.ranked[to]),
    }
}

/// The sum over the shared columns, scaled up to all columns as R's `dist` does.
/// Rows that share no column are compared as if each gap held its row's mean.
fn scaled_sum(x: &[f64], y: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    let shared = mean(x.iter().zip(y).map(|(x, y)| term(x - y)));
    if !shared.is_nan() {
        return shared * x.len() as f64;
    }

    let (x_mean, y_mean) = (mean(x.iter().copied()), mean(y.iter().copied()));
    let or = |value: f64, fill: f64| if value.is_nan() { fill } else { value };
    let filled: f64 = x.iter().zip(y).map(|(&x, &y)| term(or(x, x_mean) - or(y, y_mean))).sum();
    or(filled, 0.0)
}

/// The correlation over the shared columns. It is zero if they cannot show one.
fn correlation(x: &[f64], y: &[f64], centre: bool) -> f64 {
    let shared = || x.iter().zip(y).filter(|&(x, y)| !(x + y).is_nan());
    let (mut x_mean, mut y_mean) = (0.0, 0.0);
    if centre {
        let (mut x_sum, mut y_sum, mut count) = (0.0, 0.0, 0.0);
        for (x, y) in shared() {
            x_sum += x;
            y_sum += y;
            count += 1.0;
        }
        (x_mean, y_mean) = (x_sum / count, y_sum / count);
    }

    let (mut xx, mut yy, mut xy) = (0.0, 0.0, 0.0);
    for (x, y) in shared().map(|(x, y)| (x - x_mean, y - y_mean)) {
        (xx, yy, xy) = (xx + x * x, yy + y * y, xy + x * y);
    }
    if xx > FLAT && yy > FLAT { (xy / (xx * yy).sqrt()).clamp(-1.0, 1.0) } else { 0.0 }
}

#[derive(Clone, Copy)]
struct RowSize {
    measured: f32,
    /// The row's length before it was normalised.
    length: f32,
}

/// The sums over the shared columns between one row x and each row y of a stretch.
struct SharedSums<'a> {
    count: &'a [f32],
    x: &'a [f32],
    y: &'a [f32],
    xx: &'a [f32],
    yy: &'a [f32],
}

/// Tiles for rows with missing cells. Each sum over shared columns is a dot product of masks, values and squares.
pub(super) struct GappedTiles {
    masks: Array2<f32>,
    values: Array2<f32>,
    squares: Array2<f32>,
    sizes: Vec<RowSize>,
    manhattan: Option<DifferenceTiles>,
    scale: f32,
    distance: Distance,
}

impl GappedTiles {
    pub fn new(profiles: &Profiles, items: &[u32]) -> Self {
        let distance = profiles.distance;
        let (mut values, scale) = if distance.is_angular() {
            (profiles.packed(items, &vec![0.0; profiles.width], 1.0), 1.0)
        } else {
            profiles.packed_centred(items)
        };
        let masks = values.mapv(|value| f32::from(!value.is_nan()));
        values.mapv_inplace(|value| if value.is_nan() { 0.0 } else { value });
        let length = |item: u32| profiles.lengths.get(item as usize).map_or(1.0, |&length| length as f32);
        let sizes = masks
            .outer_iter()
            .zip(items)
            .map(|(mask, &item)| RowSize { measured: mask.sum(), length: length(item) })
            .collect();
        let manhattan = (distance == Distance::Manhattan).then(|| DifferenceTiles::new(profiles, items));
        let (masks, values) = (by_columns(masks.view()), by_columns(values.view()));
        Self { masks, squares: values.mapv(|value| value * value), values, sizes, manhattan, scale, distance }
    }
}

impl Tiles for GappedTiles {
    fn floors(&self, rows: Range<usize>, columns: Range<usize>, out: &mut [f32]) {
        let sums = |left: &Array2<f32>, right: &Array2<f32>| {
            let mut sums = vec![0.0; rows.len() * columns.len()];
            products(left, &rows, right, &columns, &mut sums);
            sums
        };
        let (width, error) = (self.masks.ncols() as f32, 4.0 * rounding(self.masks.ncols()));
        let counts = sums(&self.masks, &self.masks);
        if let Some(manhattan) = &self.manhattan {
            manhattan.floors(rows, columns, out);
            for (sum, count) in out.iter_mut().zip(counts) {
                *sum *= width / count.max(1.0);
            }
            return;
        }

        products(&self.values, &rows, &self.values, &columns, out);
        let (xx, yy) = (sums(&self.squares, &self.masks), sums(&self.masks, &self.squares));
        if self.distance == Distance::Euclidean {
            for (((xy, xx), yy), count) in out.iter_mut().zip(xx).zip(yy).zip(counts) {
                let squared = ((xx + yy) * (1.0 - error) - 2.0 * *xy).max(0.0);
                *xy = (squared * width / count.max(1.0)).sqrt() * self.scale;
            }
            return;
        }

        let (x, y) = match self.distance {
            Distance::Cosine => (vec![0.0; out.len()], vec![0.0; out.len()]),
            _ => (sums(&self.values, &self.masks), sums(&self.masks, &self.values)),
        };
        for (at, row) in rows.enumerate() {
            let span = at * columns.len()..(at + 1) * columns.len();
            let [count, x, y, xx, yy] = [&counts, &x, &y, &xx, &yy].map(|sums| &sums[span.clone()]);
            angular_floors(
                &mut out[span.clone()],
                SharedSums { count, x, y, xx, yy },
                self.sizes[row],
                &self.sizes[columns.clone()],
                error,
                self.distance,
            );
        }
    }
}

#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+fma", "x86_64+avx2+fma"))]
fn angular_floors(
    xy: &mut [f32],
    sums: SharedSums,
    x_size: RowSize,
    y_sizes: &[RowSize],
    error: f32,
    distance: Distance,
) {
    let [counts, x, y, xx, yy] = [sums.count, sums.x, sums.y, sums.xx, sums.yy].map(|sums| &sums[..xy.len()]);
    for (at, (xy, y_size)) in xy.iter_mut().zip(y_sizes).enumerate() {
        let count = counts[at].max(1.0);
        let x_spread = (xx[at] - x[at] * x[at] / count - error).max(TINY);
        let y_spread = (yy[at] - y[at] * y[at] / count - error).max(TINY);
        let covariance = *xy - x[at] * y[at] / count;
        let covariance = if distance == Distance::AbsPearson { covariance.abs() } else { covariance };
        let mut floor = (1.0 - (covariance + error).max(0.0) / (x_spread * y_spread).sqrt()).max(0.0);
        if distance == Distance::Spearman {
            // Ranking only the shared columns moves a row of length 1 by at most `turn`.
            let turn = |RowSize { measured, length }: RowSize, spread: f32| {
                let sine = BEND_OF_A_STEP * (measured - count) * (count / spread).sqrt() / length.max(TINY);
                sine * (1.0 + CHORD_BEYOND_THE_SINE * sine * sine)
            };
            let chord = (2.0 * floor).sqrt() - turn(x_size, x_spread) - turn(*y_size, y_spread);
            floor = chord.max(0.0).powi(2) / 2.0;
        }
        *xy = floor;
    }
}
