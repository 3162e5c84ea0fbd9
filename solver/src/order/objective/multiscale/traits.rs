//! What is compared of the items: each profile beside its shape.

use ndarray::{Array2, ArrayView1, Axis, concatenate};

use super::components;
use crate::control::Budget;
use crate::distance::{Distance, Profiles};
use crate::statistics::{Interpolation, quantile};

/// A row that lies more than this many times the usual distance from the middle is pulled in, so that one wild cell
/// sways no other row.
const FARTHEST: f64 = 8.0;
/// If mirror images count as alike, a profile is replaced by the products of this many of its components.
const MIRRORED_COMPONENTS: usize = 12;

/// The traits of these `rows`, centred and with a mean square length of 1. It gives None if the budget ends first.
pub(super) fn of(profiles: &Profiles, rows: &[usize], budget: &Budget) -> Option<Array2<f32>> {
    let unless_spent = |traits: Array2<f32>| (!budget.is_spent()).then_some(traits);
    let points = profiles.as_points().select(Axis(0), rows);
    if profiles.distance == Distance::AbsPearson {
        return unless_spent(standardised(products(&points.mapv(|value| value as f32))));
    }

    // Genes of one group often differ in the size of their response. Under a correlation, they are shapes already.
    if profiles.distance.is_angular() || are_shapes(&points) {
        return unless_spent(standardised(points));
    }
    let shapes = unless_spent(standardised(Profiles::new(points.clone(), Distance::Pearson).as_points()))?;
    unless_spent(concatenate![Axis(1), standardised(points), shapes] * std::f32::consts::FRAC_1_SQRT_2)
}

/// Whether all rows are centred and have the same length, as z-scores do.
fn are_shapes(points: &Array2<f64>) -> bool {
    const RELATIVE_ROUNDING: f64 = 1e-6;
    let length = |row: ArrayView1<f64>| row.dot(&row).sqrt();
    let longest = points.outer_iter().map(length).fold(0.0, f64::max);
    let is_small = |value: f64| value.abs() <= RELATIVE_ROUNDING * longest;
    points.outer_iter().all(|row| is_small(row.sum()) && (is_small(length(row)) || is_small(length(row) - longest)))
}

/// The products of two rows' traits sum to the square of their correlation, whatever its sign.
fn products(points: &Array2<f32>) -> Array2<f64> {
    let leading = points.dot(&components::leading_directions(points.view(), MIRRORED_COMPONENTS).vectors);
    let pairs: Vec<(usize, usize)> = (0..leading.ncols()).flat_map(|a| (0..=a).map(move |b| (a, b))).collect();

    Array2::from_shape_fn((points.nrows(), pairs.len()), |(row, pair)| {
        let (a, b) = pairs[pair];
        let times = if a == b { 1.0 } else { std::f64::consts::SQRT_2 };
        times * f64::from(leading[[row, a]] * leading[[row, b]])
    })
}

fn standardised(mut points: Array2<f64>) -> Array2<f32> {
    const ROWS_SAMPLED: usize = 101;

    let sampled =
        points.select(Axis(0), &Vec::from_iter((0..points.nrows()).step_by(points.nrows().div_ceil(ROWS_SAMPLED))));
    points -= &sampled.map_axis(Axis(0), |column| quantile(&mut column.to_vec(), 0.5, Interpolation::Lower));

    let lengths: Vec<f64> = points.outer_iter().map(|row| row.dot(&row).sqrt()).collect();
    let longest = FARTHEST * usual_among(&lengths);
    for (mut row, &length) in points.outer_iter_mut().zip(&lengths) {
        row *= 1.0 / length.max(longest);
    }
    components::centred_and_scaled(points.mapv(|value| value as f32))
}

/// The upper quartile of the non-zero lengths, which a few wild ones do not change. It is never zero.
pub(super) fn usual_among(lengths: &[f64]) -> f64 {
    let mut positive: Vec<f64> = lengths.iter().copied().filter(|&length| length > 0.0).collect();
    if positive.is_empty() { 1.0 } else { quantile(&mut positive, 0.75, Interpolation::Lower) }
}
