//! Reads CSV, TSV and other text with a delimiter.

use crate::error::Result;
use crate::ingest::InputOptions;
use crate::ingest::table::{self, Content, Grid, Purpose, guess_delimiter};
use crate::matrix::Matrix;

pub(super) fn read(text: &str, purpose: Purpose, options: &InputOptions, warnings: &mut Vec<String>) -> Result<Matrix> {
    let delimiter = options.delimiter.unwrap_or_else(|| guess_delimiter(text, Content::Numbers));
    table::read(Grid::parse(text, delimiter)?, delimiter.format(), purpose, options, warnings)
}
