//! Recognises Cuffdiff's table of tests.

use crate::error::{Error, Result};
use crate::ingest::InputOptions;
use crate::ingest::table::Row;

/// Refuses Cuffdiff's table of tests, in which `value_1` and `value_2` belong to different samples on each line.
pub(in crate::ingest::table) fn refuse_tests(header: &Row, options: &InputOptions) -> Result<()> {
    let has = |name: &str| header.cells().any(|cell| cell == name);
    if !["sample_1", "sample_2", "value_1", "value_2"].into_iter().all(has) || !options.sample_columns.is_empty() {
        return Ok(());
    }

    let cause = "these are Cuffdiff's differential-expression statistics for pairs of conditions, not a matrix";
    let remedy = "Give genes.fpkm_tracking as the matrix, and this table as `--genes` to keep its significant genes.";
    Err(Error::input(cause, remedy).at_line(header.line))
}
