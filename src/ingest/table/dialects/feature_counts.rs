//! Recognises the tables of featureCounts.

use crate::error::{Error, Result};
use crate::ingest::table::Row;

pub(super) const FIRST_COLUMNS: [&str; 6] = ["Geneid", "Chr", "Start", "End", "Strand", "Length"];

pub(super) fn is_header<'a>(names: impl Iterator<Item = &'a str>) -> bool {
    names.take(FIRST_COLUMNS.len()).eq(FIRST_COLUMNS)
}

/// Refuses the summary that comes with the counts, which looks like a small matrix.
pub(in crate::ingest::table) fn refuse_summary(rows: &[Row]) -> Result<()> {
    match rows {
        [first, second, ..] if first.cell(0) == "Status" && second.cell(0) == "Assigned" => Err(Error::input(
            "this is the summary of a featureCounts run, not its counts",
            "Give the file of the same name without .summary.",
        )),
        _ => Ok(()),
    }
}
