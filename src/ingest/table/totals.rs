//! Finds a row that is the sum of the others.

use ndarray::{Array2, Axis};

use crate::matrix::names_a_total;

/// A total may differ by this share, since it was summed before the values were rounded.
const RELATIVE_ROUNDING: f64 = 1e-3;
/// A row that is not named as a total must be the sum of this many, in several samples.
const LEAST_ROWS_SUMMED: usize = 5;

/// The last or the first row, if it is the sum of all others.
pub(super) fn row_of_totals<'a>(values: &Array2<f64>, id_of: impl Fn(usize) -> &'a str) -> Option<usize> {
    let last = values.nrows().checked_sub(1)?;
    [last, 0].into_iter().find(|&row| {
        let is_named = names_a_total(id_of(row));
        let (least_rows, least_samples) = if is_named { (2, 1) } else { (LEAST_ROWS_SUMMED, 2) };
        let rounding = if is_named { RELATIVE_ROUNDING } else { RELATIVE_ROUNDING * RELATIVE_ROUNDING };
        values.ncols() >= least_samples && sums_the_others(row, values, least_rows, rounding)
    })
}

fn sums_the_others(row: usize, values: &Array2<f64>, least_rows: usize, rounding: f64) -> bool {
    let mut most_terms = 0;
    for sample in values.axis_iter(Axis(1)) {
        let terms =
            || sample.indexed_iter().filter(|&(at, value)| at != row && value.abs() > 0.0).map(|(_, value)| value);
        let fits = (terms().sum::<f64>() - sample[row]).abs() <= rounding * sample[row].abs();
        if !fits {
            return false;
        }
        most_terms = most_terms.max(terms().count());
    }
    most_terms >= least_rows
}
