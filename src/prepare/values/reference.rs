//! `--reference-genes`: measuring each sample against genes that should not change, as in delta Ct.

use indexmap::IndexSet;

use crate::error::{Error, Result};
use crate::matrix::{Matrix, none_named};
use crate::prepare::{Log, Record, Status, ValueKind};
use crate::statistics::mean;
use crate::words::excerpt;

/// Subtracts the mean of the reference genes from each sample, after the log step, and returns their labels.
pub(in crate::prepare) fn subtract(
    matrix: &mut Matrix,
    names: &[String],
    statuses: &[Status],
    record: &Record,
) -> Result<Vec<String>> {
    if names.is_empty() {
        return Ok(Vec::new());
    }
    let kind = record.values.kind;
    if record.log.applied == Log::None && !matches!(kind, ValueKind::Log | ValueKind::LogRatio | ValueKind::Ct) {
        let cause = format!("`--reference-genes` needs Ct values or logs, and these are {}", kind.in_words());
        return Err(Error::input(cause, "Say what the values are with `--values`, or take their log with `--log`."));
    }

    let rows = rows_of(matrix, names, statuses)?;
    for sample in 0..matrix.sample_names.len() {
        let mut column = matrix.values.column_mut(sample);

        // The other reference genes have other levels, so their mean alone would shift the whole sample.
        let lacking = rows.iter().find(|&&row| column[row].is_nan());
        if let Some(&row) = lacking.filter(|_| column.iter().any(|value| !value.is_nan())) {
            let (gene, sample) = (excerpt(&matrix.labels_or_ids()[row]), excerpt(&matrix.sample_names[sample]));
            let cause = format!("the reference gene {gene} has no value in the sample {sample}");
            return Err(Error::input(cause, "Choose other reference genes, or leave the sample out with `--samples`."));
        }
        let level = mean(rows.iter().map(|&row| column[row]));
        column -= level;
    }

    let labels: IndexSet<String> = rows.iter().map(|&row| matrix.labels_or_ids()[row].clone()).collect();
    Ok(Vec::from_iter(labels))
}

/// Each name is an id or a label. All must be found, since a lost one would change every value.
fn rows_of(matrix: &Matrix, names: &[String], statuses: &[Status]) -> Result<IndexSet<usize>> {
    let index = matrix.gene_index();
    let mut rows = IndexSet::new();
    for name in index.rejoined(names).iter().map(|name| name.trim()) {
        if !index.has(name) {
            return Err(none_named(matrix.labels_or_ids(), name, "gene").about("`--reference-genes`"));
        }
        rows.extend(index.places(name).iter().filter(|&&row| statuses[row] != Status::Merged));
    }
    Ok(rows)
}
