//! Filling and scaling one gene.

use ndarray::{ArrayView1, ArrayViewMut1};

use super::{Missing, PrepareOptions, Scale};
use crate::distance::mean;

pub(super) fn fill_and_scale(mut row: ArrayViewMut1<f64>, options: &PrepareOptions) {
    let fill = match options.missing {
        Missing::RowMean => mean(row.iter().copied()),
        Missing::Zero => 0.0,
        Missing::Pairwise | Missing::Drop => f64::NAN,
    };
    row.mapv_inplace(|value| if value.is_nan() { fill } else { value });
    rescale(row, options.scale);
}

/// Scales the measured values. A constant row becomes zeros.
pub(crate) fn rescale(mut row: ArrayViewMut1<f64>, scale: Scale) {
    if scale == Scale::None {
        return;
    }
    let middle = mean(row.iter().copied());
    let divisor = match scale {
        _ if is_constant(row.view()) => f64::INFINITY,
        Scale::Z => variance(row.view()).sqrt(),
        _ => 1.0,
    };
    row.mapv_inplace(|value| (value - middle) / divisor);
}

/// With n - 1 below the line, as in R. Zero for a single value.
pub(super) fn variance(row: ArrayView1<f64>) -> f64 {
    let middle = mean(row.iter().copied());
    let squares: Vec<f64> = row.iter().filter(|value| !value.is_nan()).map(|value| (value - middle).powi(2)).collect();
    squares.iter().sum::<f64>() / (squares.len().max(2) - 1) as f64
}

/// Allows for the rounding in a mean that was filled in.
pub(super) fn is_constant(row: ArrayView1<f64>) -> bool {
    let (least, most) = row
        .iter()
        .fold((f64::INFINITY, f64::NEG_INFINITY), |(least, most), &value| (least.min(value), most.max(value)));
    most - least <= 1e-13 * most.abs() + 1e-100
}
