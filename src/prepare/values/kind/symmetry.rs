//! Recognises matrices that hold the correlations or distances between their own rows.

use ndarray::Array2;

use super::ValueKind;

/// The two halves may differ by this share, since printed tables round each cell by itself.
const ROUNDING: f64 = 1e-3;
/// A smaller square is symmetric by chance too easily.
const LEAST_SIZE: usize = 3;

/// The values must be symmetric, with ones or zeros on the diagonal. One half may be empty.
pub(in crate::prepare) fn kind_of_square(values: &Array2<f64>) -> Option<ValueKind> {
    let largest = || values.iter().fold(0.0, |most, value| value.abs().max(most));
    if !values.is_square() || values.nrows() < LEAST_SIZE || largest() == 0.0 {
        return None;
    }

    let tolerance = ROUNDING * largest();
    let is_lopsided = values.iter().zip(values.t()).any(|(value, mirrored)| (value - mirrored).abs() > tolerance);
    let diagonal_is = |expected: f64| values.diag().iter().all(|value| (value - expected).abs() <= tolerance);
    if is_lopsided {
        None
    } else if diagonal_is(1.0) && largest() <= 1.0 + ROUNDING {
        Some(ValueKind::Correlation)
    } else {
        (diagonal_is(0.0) && !values.iter().any(|&value| value < -tolerance)).then_some(ValueKind::Distance)
    }
}
