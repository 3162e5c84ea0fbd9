//! Rows with the same id.

use super::normalise::lengths;
use crate::matrix::{Duplicates, Matrix, repeated_names};
use crate::message::{Message, Messages};
use crate::prepare::{Judgement, Status, ValueKind};
use crate::words::{count, some_of};

/// Puts each id's mean or sum into its first row, and empties its other rows. If all rows are to be kept, it only
/// warns. Returns the rule by which rows were merged, if any were, and the rows that were emptied.
pub(in crate::prepare) fn merge_duplicates(
    matrix: &mut Matrix,
    messages: &mut Messages,
) -> (Option<Duplicates>, Vec<usize>) {
    if matrix.origin.merged_by.is_some() {
        return (None, Vec::new());
    }
    if matrix.duplicates == Duplicates::Keep || matrix.sparse.is_some() {
        messages.extend(warning_of_repeats(matrix));
        return (None, Vec::new());
    }
    let emptied = merge_rows(matrix, matrix.duplicates, f64::NAN);
    ((!emptied.is_empty()).then_some(matrix.duplicates), emptied)
}

/// Merges the rows that `--merge-by` has given one id. Amounts add up, and all other values are averaged.
pub(in crate::prepare) fn merge_by_annotation(
    matrix: &mut Matrix,
    values: &Judgement,
    statuses: &mut [Status],
) -> Option<Duplicates> {
    matrix.origin.merged_by.as_ref()?;
    let rule = match matrix.duplicates {
        Duplicates::Keep if values.kind.is_unlogged() && values.kind.holds_levels() => Duplicates::Sum,
        Duplicates::Keep => Duplicates::Mean,
        stated => stated,
    };
    if let Some(mut lengths) = matrix.effective_lengths.take() {
        for rows in matrix.rows_of_repeated_ids() {
            lengths::merge(&mut lengths, &matrix.values, &rows);
        }
        matrix.effective_lengths = Some(lengths);
    }
    // The steps for cells expect zeros, and no gaps.
    let filling = if values.kind == ValueKind::CellCounts { 0.0 } else { f64::NAN };
    merge_rows(matrix, rule, filling).into_iter().for_each(|row| statuses[row] = Status::Merged);
    Some(rule)
}

/// Returns the rows that were emptied with the `filling`.
fn merge_rows(matrix: &mut Matrix, rule: Duplicates, filling: f64) -> Vec<usize> {
    let mut emptied = Vec::new();
    for rows in matrix.rows_of_repeated_ids() {
        for mut sample in matrix.values.columns_mut() {
            let values: Vec<f64> = rows.iter().map(|&row| sample[row]).collect();
            sample[rows[0]] = merged(values, rule);
        }
        for &row in &rows[1..] {
            matrix.values.row_mut(row).fill(filling);
            emptied.push(row);
        }
    }
    emptied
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
