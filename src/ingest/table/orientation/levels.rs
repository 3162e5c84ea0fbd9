//! What the values say of a table's orientation. Genes differ in their level far more than samples do.

use ndarray::{Array2, Axis};

use crate::ingest::table::line::spread_over;
use crate::ingest::table::{Notation, Row};
use crate::statistics::ranks;

const ROWS_SAMPLED: usize = 100;
const COLUMNS_SAMPLED: usize = 60;
/// With fewer rows or columns, the levels are not compared.
const FEWEST: usize = 3;
/// A few columns may differ in level because some are no samples, so they never give the most points.
const ENOUGH: usize = 6;

/// The points for samples in rows, which are negative if the values speak for samples in columns.
pub(super) fn points_for_rows(body: &[Row], columns: &[usize], notation: Notation) -> i32 {
    let (rows, columns) = (spread_over(body, ROWS_SAMPLED), spread_over(columns, COLUMNS_SAMPLED));
    if rows.len().min(columns.len()) < FEWEST {
        return 0;
    }

    let mut values = Vec::new();
    for row in &rows {
        let value = |&column: &usize| notation.value(row.value_cell(column)).unwrap_or(f64::NAN);
        values.extend(columns.iter().map(value));
    }
    // Ranks make logged and unlogged values alike. A missing cell gets the middle rank.
    let middle = values.iter().filter(|value| !value.is_nan()).count() as f64 / 2.0;
    let ranked = ranks(&values).into_iter().map(|rank| if rank.is_nan() { middle } else { rank }).collect();
    let ranked = Array2::from_shape_vec((rows.len(), columns.len()), ranked).expect("each cell has a rank");

    let (of_columns, of_rows) = (share_of_variance(&ranked, Axis(0)), share_of_variance(&ranked, Axis(1)));
    points_for(of_columns, of_rows, columns.len()) - points_for(of_rows, of_columns, rows.len())
}

/// The share of the variance that the means along this axis explain, beyond what they would by chance.
fn share_of_variance(ranks: &Array2<f64>, axis: Axis) -> f64 {
    let chance = 1.0 / ranks.len_of(axis) as f64;
    let of_the_means = ranks.mean_axis(axis).map_or(0.0, |means| means.var(0.0));
    (of_the_means / ranks.var(0.0) - chance) / (1.0 - chance)
}

fn points_for(share: f64, other_share: f64, lines: usize) -> i32 {
    if share >= 0.4 && share >= 4.0 * other_share && lines >= ENOUGH {
        3
    } else if share >= 0.25 && share >= 2.0 * other_share {
        2
    } else {
        0
    }
}
