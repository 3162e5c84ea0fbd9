//! Filling and scaling one gene.

use geneorder_solver::distance::Distance;
use ndarray::{ArrayView1, ArrayView2, ArrayViewMut1};
use ndarray_stats::QuantileExt;

use crate::prepare::{Measuring, Missing, Scale};
use crate::statistics::{Divisor, mean, variance};

pub(in crate::prepare) fn fill_and_scale(mut row: ArrayViewMut1<f64>, measuring: Measuring) {
    if row.iter().any(|value| value.is_nan()) {
        let fill = match measuring.missing {
            Missing::RowMean => mean(row.iter().copied()),
            Missing::Zero => 0.0,
            Missing::Pairwise | Missing::Drop => f64::NAN,
        };
        row.mapv_inplace(|value| if value.is_nan() { fill } else { value });
    }
    rescale(row, measuring.scale);
}

/// Scales the measured values. A constant row becomes zeros.
pub(crate) fn rescale(mut row: ArrayViewMut1<f64>, scale: Scale) {
    if scale == Scale::None {
        return;
    }
    let middle = mean(row.iter().copied());
    let divisor = match scale {
        _ if is_constant(row.view()) => f64::INFINITY,
        Scale::Z => variance(row.iter().copied(), Divisor::Sample).sqrt(),
        _ => 1.0,
    };
    row.mapv_inplace(|value| (value - middle) / divisor);
}

/// Whether `distance` has nothing to say about this profile.
pub(in crate::prepare) fn is_unmeasurable(profile: ArrayView1<f64>, distance: Distance) -> bool {
    match distance {
        Distance::Cosine => profile.iter().all(|value| value.is_nan() || *value == 0.0),
        _ => distance.is_correlation() && is_constant(profile),
    }
}

/// Whether any gene varies between the samples. If none does, scaling would leave nothing but zeros.
pub(crate) fn varies_between_samples(values: ArrayView2<f64>) -> bool {
    !values.outer_iter().all(is_constant)
}

/// Whether the row is constant, allowing for the rounding in a mean that was filled in.
fn is_constant(row: ArrayView1<f64>) -> bool {
    const RELATIVE_ROUNDING: f64 = 1e-13;
    /// The square of a difference below this would underflow to zero.
    const NEGLIGIBLE: f64 = 1e-150;
    let (least, most) = (*row.min_skipnan(), *row.max_skipnan());
    most.is_nan() || most - least <= RELATIVE_ROUNDING * most.abs() + NEGLIGIBLE
}
