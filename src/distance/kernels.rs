//! Arithmetic on single profiles and pairs of them. NaN marks a missing cell.

use multiversion::multiversion;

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

#[multiversion(targets("x86_64+avx2+fma"))]
pub(super) fn squared_differences(x: &[f64], y: &[f64]) -> f64 {
    sum_of(x, y, |difference| difference * difference)
}

#[multiversion(targets("x86_64+avx2+fma"))]
pub(super) fn absolute_differences(x: &[f64], y: &[f64]) -> f64 {
    sum_of(x, y, f64::abs)
}

/// The mean of the measured values; NaN if there is none.
pub(crate) fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let measured = values.into_iter().filter(|value| !value.is_nan());
    let (sum, count) = measured.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

/// The positions of the measured values, smallest value first.
pub(super) fn ascending(values: &[f64]) -> Vec<u32> {
    let mut positions: Vec<u32> = (0..values.len() as u32).filter(|&at| !values[at as usize].is_nan()).collect();
    positions.sort_by(|&a, &b| values[a as usize].total_cmp(&values[b as usize]));
    positions
}

/// Ranks from 1, with ties sharing their mean rank.
pub(crate) fn ranks(values: &[f64]) -> Vec<f64> {
    ranks_along(values, &ascending(values))
}

/// The ranks of just the `sorted` positions; the others become missing.
pub(super) fn ranks_along(values: &[f64], sorted: &[u32]) -> Vec<f64> {
    let mut ranks = vec![f64::NAN; values.len()];
    let mut below = 0;
    for tie in sorted.chunk_by(|&a, &b| values[a as usize] == values[b as usize]) {
        for &at in tie {
            ranks[at as usize] = below as f64 + (tie.len() + 1) as f64 / 2.0;
        }
        below += tie.len();
    }
    ranks
}

/// Scales a row to length 1, after centring it if asked. Returns its former length.
pub(super) fn normalise(row: &mut [f64], centre: bool) -> f64 {
    let middle = if centre { mean(row.iter().copied()) } else { 0.0 };
    let squares = row.iter().filter(|value| !value.is_nan()).map(|value| (value - middle).powi(2));
    let length = squares.sum::<f64>().sqrt();
    let divisor = if length > 0.0 { length } else { 1.0 };
    row.iter_mut().for_each(|value| *value = (*value - middle) / divisor);
    length
}
