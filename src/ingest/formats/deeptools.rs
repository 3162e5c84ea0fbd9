//! Reads the matrices of deepTools' computeMatrix, which have a row for each region and a column for each bin.

use serde::Deserialize;

use crate::error::{Error, Result};
use crate::ingest::table::{Grid, Layout};
use crate::ingest::{Delimiter, InputOptions};
use crate::matrix::{Annotation, Matrix};
use crate::message::Messages;

/// Each row starts with the region, as in a BED file.
const REGION_COLUMNS: [&str; 6] = ["chromosome", "start", "end", "name", "score", "strand"];

/// The part of the first line that says which columns and rows belong together.
#[derive(Deserialize)]
struct Parameters {
    sample_labels: Vec<String>,
    sample_boundaries: Vec<usize>,
    group_labels: Vec<String>,
    group_boundaries: Vec<usize>,
}

pub(super) fn recognises(text: &str) -> bool {
    text.starts_with("@{") && text.lines().next().is_some_and(|line| line.contains("\"sample_boundaries\""))
}

pub(super) fn read(text: &str, options: &InputOptions, messages: &mut Messages) -> Result<Matrix> {
    let damaged = |cause: String| Error::input(cause, "Run computeMatrix again, or fetch the file again.").at_line(1);
    let first_line = text.lines().next().unwrap_or("");
    let parameters: Parameters = serde_json::from_str(&first_line[1..])
        .map_err(|cause| damaged(format!("cannot read deepTools' parameters: {cause}")))?;

    let grid = Grid::parse(text, Delimiter::Tab)?.with_missing_words(&options.missing_words);
    let rows = grid.rows();
    let body = &rows[1..];
    let bins = body.first().map_or(0, |row| row.len().saturating_sub(REGION_COLUMNS.len()));
    let tracks = labelled(&parameters.sample_labels, &parameters.sample_boundaries, bins);
    let groups = labelled(&parameters.group_labels, &parameters.group_boundaries, body.len());
    let Some((tracks, groups)) = tracks.zip(groups) else {
        return Err(damaged("the first line gives another number of bins or regions than the table has".to_owned()));
    };

    let names: Vec<String> = tracks.iter().map(|(track, bin)| format!("{track} {bin}")).collect();
    let mut header = Grid::default();
    header.push_row(REGION_COLUMNS.into_iter().chain(names.iter().map(String::as_str)), 1)?;
    let mut layout = Layout::with_samples_in(|at| at >= REGION_COLUMNS.len(), "deeptools", header.rows()[0], body);
    let track_of = |at: usize| at.checked_sub(REGION_COLUMNS.len()).map(|bin| tracks[bin].0.to_owned());
    layout.annotate_samples("track", |at| track_of(at).unwrap_or_default());

    let id_column = options.id_column.clone().or(Some("name".to_owned()));
    let mut matrix = layout.into_matrix(&InputOptions { id_column, ..options.clone() }, messages)?;
    matrix.gene_annotations.push(Annotation::of_cells("group", groups.iter().map(|&(group, _)| group)));
    Ok(matrix)
}

/// The label of each item, and its number from 1 under that label. It is None unless the boundaries fit the items.
fn labelled<'a>(labels: &'a [String], boundaries: &[usize], items: usize) -> Option<Vec<(&'a str, usize)>> {
    let fit = boundaries.len() == labels.len() + 1 && boundaries.is_sorted();
    if !fit || boundaries[0] != 0 || boundaries[labels.len()] != items {
        return None;
    }
    let mut labelled = Vec::new();
    for (label, ends) in labels.iter().zip(boundaries.windows(2)) {
        labelled.extend((1..=ends[1] - ends[0]).map(|number| (label.as_str(), number)));
    }
    Some(labelled)
}
