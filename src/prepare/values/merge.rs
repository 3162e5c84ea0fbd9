//! Rows with the same id.

use std::collections::HashMap;

use crate::matrix::{Duplicates, Matrix, repeated_names};
use crate::message::{Message, Messages};
use crate::words::{count, some_of};

/// Puts each id's mean or sum into its first row, and empties its other rows. If all rows are to be kept, it only
/// warns. Returns the rule by which rows were merged, if any were, and the rows that were emptied.
pub(in crate::prepare) fn merge_duplicates(
    matrix: &mut Matrix,
    messages: &mut Messages,
) -> (Option<Duplicates>, Vec<usize>) {
    if matrix.duplicates == Duplicates::Keep || matrix.sparse.is_some() {
        messages.extend(warning_of_repeats(matrix));
        return (None, Vec::new());
    }
    let mut emptied = Vec::new();

    let mut rows_of: HashMap<&str, Vec<usize>> = HashMap::new();
    for (row, id) in matrix.gene_ids.iter().enumerate() {
        rows_of.entry(id).or_default().push(row);
    }

    for rows in rows_of.values().filter(|rows| rows.len() > 1) {
        for mut sample in matrix.values.columns_mut() {
            let values: Vec<f64> = rows.iter().map(|&row| sample[row]).collect();
            sample[rows[0]] = merged(values, matrix.duplicates);
        }
        for &row in &rows[1..] {
            matrix.values.row_mut(row).fill(f64::NAN);
            emptied.push(row);
        }
    }
    ((!emptied.is_empty()).then_some(matrix.duplicates), emptied)
}

fn merged(mut values: Vec<f64>, duplicates: Duplicates) -> f64 {
    values.retain(|value| !value.is_nan());
    if values.is_empty() {
        return f64::NAN;
    }

    let sum: f64 = values.iter().sum();
    if duplicates == Duplicates::Mean { sum / values.len() as f64 } else { sum }
}

fn warning_of_repeats(matrix: &Matrix) -> Option<Message> {
    let repeats = repeated_names(&matrix.gene_ids);
    if repeats.is_empty() {
        return None;
    }
    let found = format!("{} with a repeated id ({})", count(repeats.len(), "row"), some_of(&repeats, 5));
    let text = format!("{found}; all are kept, unless `--duplicates mean` or sum merges them");
    Some(Message::warning("repeated-ids", text).about(repeats))
}
