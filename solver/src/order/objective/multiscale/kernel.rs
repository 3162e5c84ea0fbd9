//! Features whose products are high for items that lie in the same dense region.
//!
//! They are the leading eigenvectors of a Gaussian kernel. That is solved on landmarks, and every item then gets its
//! features from its likeness to those (Nyström's method), so the cost is linear.

use multiversion::multiversion;
use ndarray::{Array1, Array2, ArrayView2, Axis, concatenate, s};
use rayon::prelude::*;

use super::components::{self, squared_distances};
use super::spread;
use crate::control::Budget;
use crate::distance::by_columns;

const MOST_LANDMARKS: usize = 1500;
const LEAST_NEIGHBOURS: usize = 3;
/// At the distance of the kernel's width, the likeness has fallen by a factor of e to this power.
const SHARPNESS: f32 = 5.0;
/// Beyond this exponent the likeness counts as none, which spares most exponentials.
const NEGLIGIBLE: f32 = 12.0;
const ROWS_AT_ONCE: usize = 128;

struct Kernel<'a> {
    points: ArrayView2<'a, f32>,
    /// The items that serve as landmarks, in ascending order.
    landmarks: Vec<usize>,
    landmark_points: Array2<f32>,
    share: f64,
}

/// The kernel features of each item, with the strongest first. An item's kernel reaches as far as this `share` of the
/// landmarks. It gives None if the budget ends first.
pub(super) fn features(points: ArrayView2<f32>, count: usize, share: f64, budget: &Budget) -> Option<Array2<f32>> {
    let landmarks: Vec<usize> = spread(points.nrows(), MOST_LANDMARKS).into_iter().map(|item| item as usize).collect();
    let kernel =
        Kernel { share, points, landmark_points: by_columns(points.select(Axis(0), &landmarks).view()), landmarks };

    let mut likeness = in_batches(&kernel.landmarks, budget, |items| kernel.distances(items))?;
    let widths: Vec<f32> = likeness
        .outer_iter()
        .map(|distances| width_from(distances.as_slice().expect("rows are contiguous"), share))
        .collect();
    for (mut row, &width) in likeness.outer_iter_mut().zip(&widths) {
        to_likeness(row.as_slice_mut().expect("rows are contiguous"), width, &widths);
    }
    let projection = projection(&likeness, count);

    if kernel.landmarks.len() == points.nrows() {
        return Some(likeness.dot(&projection));
    }
    in_batches(&Vec::from_iter(0..points.nrows()), budget, |items| kernel.likeness(items, &widths).dot(&projection))
}

/// Keeps the first `count` features. All rows get the same length, and are then centred and scaled to a mean square
/// length of 1.
pub(super) fn leading(features: &Array2<f32>, count: usize) -> Array2<f32> {
    let mut leading = features.slice(s![.., ..count.min(features.ncols())]).to_owned();
    components::set_lengths(&mut leading, |_| 1.0);
    components::centred_and_scaled(leading)
}

/// The matrix that turns an item's likeness to the landmarks into its features, before they are scaled.
fn projection(likeness: &Array2<f32>, count: usize) -> Array2<f32> {
    const LEAST_DEGREE: f32 = 1e-6;

    // Dividing by the degrees keeps one dense region from taking all the eigenvectors.
    let damping = likeness.sum_axis(Axis(1)).mapv(|degree| (degree + LEAST_DEGREE).sqrt().recip()).insert_axis(Axis(1));
    let multiply = |basis: &Array2<f32>| {
        let damped = basis * &damping;
        // The likeness is symmetric, and its columns are the faster way into a matrix product.
        let bands: Vec<_> = likeness.axis_chunks_iter(Axis(1), ROWS_AT_ONCE).collect();
        stacked(bands.par_iter().map(|band| band.t().dot(&damped)).collect()) * &damping
    };
    let pairs = components::eigenpairs(likeness.nrows(), count, multiply);

    let weights: Array1<f32> =
        pairs.values.iter().map(|&value| if value > 0.0 { value.sqrt().recip() } else { 0.0 }).collect();
    pairs.vectors * &damping * &weights
}

impl Kernel<'_> {
    /// The squared distance from each item to each landmark. An item counts as infinitely far from itself, so that it
    /// adds no likeness.
    fn distances(&self, items: &[usize]) -> Array2<f32> {
        let mut distances = squared_distances(self.points.select(Axis(0), items).view(), self.landmark_points.view());
        for (row, item) in items.iter().enumerate() {
            if let Ok(landmark) = self.landmarks.binary_search(item) {
                distances[[row, landmark]] = f32::INFINITY;
            }
        }
        distances
    }

    fn likeness(&self, items: &[usize], widths: &[f32]) -> Array2<f32> {
        let mut likeness = self.distances(items);
        for mut row in likeness.outer_iter_mut() {
            let row = row.as_slice_mut().expect("rows are contiguous");
            to_likeness(row, width_from(row, self.share), widths);
        }
        likeness
    }
}

/// The distance within which this share of the landmarks lie, to about one part in a thousand.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+fma", "x86_64+avx2+fma"))]
fn width_from(squared_distances: &[f32], share: f64) -> f32 {
    const LEAST_WIDTH: f32 = 1e-3;
    const LEADING_BITS: std::ops::Range<u32> = 15..31;
    let neighbours = LEAST_NEIGHBOURS.max((share * squared_distances.len() as f64) as usize);
    let nearer = neighbours.min(squared_distances.len() - 1).saturating_sub(1) as u32;

    // The bits of a float that is not negative sort as the float does, so they can be found one by one, by counting.
    let mut bits = 0;
    for bit in LEADING_BITS.rev() {
        let (tried, mut below) = (bits | 1 << bit, 0);
        for distance in squared_distances {
            below += u32::from((distance.to_bits() as i32) < tried);
        }
        bits = if below <= nearer { tried } else { bits };
    }
    let width = f32::from_bits(bits as u32).sqrt();
    if width.is_finite() { width + LEAST_WIDTH } else { 1.0 }
}

#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+fma", "x86_64+avx2+fma"))]
fn to_likeness(squared_distances: &mut [f32], width: f32, widths: &[f32]) {
    for (cell, other) in squared_distances.iter_mut().zip(widths) {
        let exponent = SHARPNESS * *cell / (width * other);
        let likeness = falling_exponential(if exponent < NEGLIGIBLE { exponent } else { NEGLIGIBLE });
        *cell = if exponent < NEGLIGIBLE { likeness } else { 0.0 };
    }
}

/// e to the power of minus `exponent`, to within 1e-5. Unlike the library's function, it vectorises.
#[inline(always)]
fn falling_exponential(exponent: f32) -> f32 {
    let x = exponent / 8.0;
    let mut value =
        1.0 - x * (1.0 - x * (1.0 / 2.0 - x * (1.0 / 6.0 - x * (1.0 / 24.0 - x * (1.0 / 120.0 - x / 720.0)))));
    for _ in 0..3 {
        value *= value;
    }
    value
}

/// Computes the `rows` of all the items, one batch at a time. It gives None if the budget ends first.
fn in_batches(items: &[usize], budget: &Budget, rows: impl Fn(&[usize]) -> Array2<f32> + Sync) -> Option<Array2<f32>> {
    let batches = items.par_chunks(ROWS_AT_ONCE).map(|batch| (!budget.is_spent()).then(|| rows(batch)));
    Some(stacked(batches.collect::<Option<_>>()?))
}

fn stacked(bands: Vec<Array2<f32>>) -> Array2<f32> {
    let views: Vec<_> = bands.iter().map(|band| band.view()).collect();
    concatenate(Axis(0), &views).expect("the bands are equally wide")
}
