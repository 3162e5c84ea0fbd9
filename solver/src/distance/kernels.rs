//! Arithmetic on single profiles and pairs of them. NaN marks a missing cell.

use multiversion::multiversion;

use crate::statistics::mean;

const LANES: usize = 8;

/// Sums in fixed lanes, so that it vectorises and every instruction set gives the same bits.
#[inline(always)]
fn sum_of(x: &[f64], y: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    let ((x_chunks, x_rest), (y_chunks, y_rest)) = (x.as_chunks::<LANES>(), y.as_chunks::<LANES>());
    let mut lanes = [0.0; LANES];
    for (x, y) in x_chunks.iter().zip(y_chunks) {
        for lane in 0..LANES {
            lanes[lane] += term(x[lane] - y[lane]);
        }
    }
    let rest: f64 = x_rest.iter().zip(y_rest).map(|(x, y)| term(x - y)).sum();
    lanes.iter().sum::<f64>() + rest
}

#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+fma", "x86_64+avx2+fma"))]
pub(super) fn squared_differences(x: &[f64], y: &[f64]) -> f64 {
    sum_of(x, y, |difference| difference * difference)
}

#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+fma", "x86_64+avx2+fma"))]
pub(super) fn absolute_differences(x: &[f64], y: &[f64]) -> f64 {
    sum_of(x, y, f64::abs)
}

/// Scales a row to length 1, after centring it if asked. Returns its former length.
pub(super) fn normalise(row: &mut [f64], centre: bool) -> f64 {
    let middle = if centre { mean(row.iter().copied()) } else { 0.0 };
    let squares = row.iter().filter(|value| !value.is_nan()).map(|value| (value - middle).powi(2));
    let length = squares.sum::<f64>().sqrt();
    let divisor = if length > 0.0 { length } else { 1.0 };
    for value in row.iter_mut() {
        *value = (*value - middle) / divisor;
    }
    length
}
