//! Ordering plain rows of numbers.

use ndarray::Array2;

use super::{Parameters, SearchOptions, order_profiles};
use crate::control::Control;
use crate::distance::{Distance, Profiles};
use crate::error::{Error, Result};
use crate::matrix::LARGEST_VALUE;

/// Orders rows that are already in memory, and returns their indices in that order.
///
/// The rows are used as they are, with no log step or scaling. NaN marks a missing cell; two rows
/// are then compared on the columns that both have.
///
/// ```
/// use geneorder::{Distance, SearchOptions};
///
/// let rows = [[0.0, 0.1], [5.0, 5.2], [1.0, 0.9], [4.0, 4.1]];
/// let order = geneorder::order_rows(&rows, Distance::Euclidean, &SearchOptions::default())?;
/// assert_eq!(order, [0, 2, 3, 1]);
/// # Ok::<(), geneorder::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the rows differ in length, if a row has no measured value or one beyond 1e30, or if the method needs more
/// memory than there is.
pub fn order_rows(rows: &[impl AsRef<[f64]>], distance: Distance, search: &SearchOptions) -> Result<Vec<usize>> {
    let parameters = Parameters::default();
    search.check(&parameters)?;
    let Some(width) = rows.first().map(|row| row.as_ref().len()) else { return Ok(Vec::new()) };

    if let Some(at) = rows.iter().position(|row| !is_usable(row.as_ref(), width)) {
        return Err(Error::input(
            format!("the row at index {at} cannot be ordered"),
            "Give rows of equal length, each with a measured value and none beyond 1e30.",
        ));
    }

    let values = Array2::from_shape_fn((rows.len(), width), |(row, column)| rows[row].as_ref()[column]);
    let solution = order_profiles(&Profiles::new(values, distance), search, &parameters, &Control::default())?;
    Ok(solution.order.iter().map(|&row| row as usize).collect())
}

fn is_usable(row: &[f64], width: usize) -> bool {
    let is_measured = row.iter().any(|value| !value.is_nan());
    let is_too_large = row.iter().any(|value| value.abs() > LARGEST_VALUE);
    row.len() == width && is_measured && !is_too_large
}
