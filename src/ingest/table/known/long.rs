//! Reads a known format that has a row for each gene and sample, or for each well of a plate.

use super::description::Measure;
use super::finding::Found;
use super::headings::{column_headed, measure_called};
use crate::error::{Error, Result};
use crate::ingest::table::Request;
use crate::ingest::table::header::Table;
use crate::ingest::table::long::LongTable;
use crate::ingest::table::tally::Tally;
use crate::matrix::{Matrix, Quantity, RowRole, find_named};
use crate::message::Messages;
use crate::words::excerpt;

/// Gives None if the table does not fit the description after all.
pub(super) fn read(
    found: &Found,
    sample_heading: &str,
    measures: &[Measure],
    container: &'static str,
    request: Request,
    messages: &mut Messages,
) -> Option<Result<Matrix>> {
    let (format, mut table, options) = (found.format, found.table.clone(), request.options);
    if !options.sample_columns.is_empty() {
        return None;
    }
    let gene = match &options.id_column {
        // R gives the row names of a data frame as its ids, but here they only number the lines.
        Some(wanted) => find_named(&table.names, wanted, "column").ok().filter(|&at| at > 0 || wanted != "id"),
        None => None,
    };
    let gene = gene.or(column_headed(format.ids, &table.names))?;
    let sample = column_headed(sample_heading, &table.names)?;

    let mut present =
        Vec::from_iter(measures.iter().filter_map(|one| Some((one, column_headed(one.heading, &table.names)?))));
    let chosen = match &options.measure {
        Some(wanted) => {
            measure_called(wanted, &Vec::from_iter(present.iter().map(|&(_, at)| table.names[at].as_str())))?
        }
        None => (!present.is_empty()).then_some(0)?,
    };
    present[..=chosen].rotate_right(1);
    let (measure, value) = present[0];

    let refusal = |fault: &str, remedy: &str| {
        Some(Err(Error::input(format!("this is {}, but {fault}", format.what), remedy).at_line(found.table.first_line)))
    };
    if !keep_named_rows(&mut table, sample) {
        return refusal(
            "it names no samples",
            "Name the samples in the instrument's program, and export the results again.",
        );
    }
    if !keep_named_rows(&mut table, gene) {
        return refusal(
            "it names no targets",
            "Name the targets in the instrument's program, and export the results again.",
        );
    }

    let tallies = Tally::of_columns(&table.body, table.names.len());
    let long = LongTable::of_known(&table, &tallies, gene, sample, value, measure.quantity == Quantity::Cycles);
    let mut matrix = match long.into_matrix(container, options, messages) {
        Ok(matrix) => matrix,
        Err(error) => return Some(Err(error)),
    };
    if let [only] = &matrix.sample_names[..]
        && request.may_be_refused()
        && measure.quantity != Quantity::Cycles
    {
        return refusal(
            &format!("it holds one sample, the run \"{}\"", excerpt(only)),
            "Export one report for all the runs.",
        );
    }
    matrix.origin.quantity = Some(measure.quantity);
    // The Ct of each well is preferred to the mean that the instrument has taken of them, and is no other measure.
    if present.len() > 1 && measure.quantity != Quantity::Cycles {
        matrix.origin.measures = present.iter().map(|&(_, at)| table.names[at].clone()).collect();
    }
    Some(Ok(matrix))
}

/// Skips the rows that have no name in this column, such as empty wells, and returns whether any others are left.
fn keep_named_rows(table: &mut Table, column: usize) -> bool {
    let nameless = table.body.extract_if(.., |row| row.cell(column).is_empty());
    table.skipped.extend(nameless.map(|row| row.skipped_as(RowRole::Counter, "lacks a sample or a target")));
    table.skipped.sort_by_key(|row| row.line);
    !table.body.is_empty()
}
