//! Reads SomaScan's ADAT files, which have a row for each sample and a column for each aptamer.

use crate::error::{Error, Result};
use crate::ingest::table::{Grid, Layout};
use crate::ingest::{Delimiter, InputOptions};
use crate::matrix::{Matrix, Quantity, RowRole, SamplesIn};
use crate::message::Messages;

const TABLE_BEGIN: &str = "^TABLE_BEGIN";
const SAMPLE_ID: &str = "SampleId";

pub(super) fn recognises(text: &str) -> bool {
    text.lines().take(2).any(|line| line.starts_with("^HEADER"))
}

pub(super) fn read(text: &str, options: &InputOptions, messages: &mut Messages) -> Result<Matrix> {
    let grid = Grid::parse(text, Delimiter::Tab)?.with_missing_words(&options.missing_words);
    let rows = grid.rows();
    let begin = rows.iter().position(|row| row.cell(0) == TABLE_BEGIN).map_or(rows.len(), |at| at + 1);
    let table = &rows[begin..];

    // The rows about the aptamers start with empty cells, above the columns about the samples.
    let (about_aptamers, rest) = table.split_at(table.iter().take_while(|row| row.cell(0).is_empty()).count());
    let (Some((ids, others)), Some((fields, body))) = (about_aptamers.split_first(), rest.split_first()) else {
        let cause = format!("the ADAT file has no table of aptamers and samples after {TABLE_BEGIN}");
        return Err(Error::input(cause, "Fetch or export it again."));
    };
    let labels = ids.cells().position(|cell| !cell.is_empty()).unwrap_or(0);

    let mut header = Grid::default();
    header.push_row((0..ids.len()).map(|at| if at <= labels { fields.cell(at) } else { ids.cell(at) }), fields.line)?;
    let mut layout = Layout::with_samples_in(|at| at > labels, "adat", header.rows()[0], body);
    for row in others {
        layout.annotate_samples(row.cell(labels), |at| row.cell(at).to_owned());
        layout.skip(row.skipped_as(RowRole::Annotation, "describes the aptamers"));
    }

    let names = fields.cells().find(|&field| field == SAMPLE_ID).map(str::to_owned);
    let options = InputOptions { id_column: options.id_column.clone().or(names), ..options.clone() };
    let mut matrix = layout.into_matrix(&options, messages)?;
    matrix.gene_annotations.retain(|annotation| !annotation.name.is_empty());
    matrix.origin.quantity = Some(Quantity::ProteinIntensities);
    Ok(if options.stated_orientation() == Some(SamplesIn::Columns) { matrix } else { matrix.transposed() })
}
