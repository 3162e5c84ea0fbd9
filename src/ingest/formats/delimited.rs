//! Reads CSV, TSV and other text with a delimiter.

use crate::error::Result;
use crate::ingest::table::{self, Content, Grid, Request, guess_delimiter};
use crate::matrix::Matrix;
use crate::message::Messages;

pub(super) fn read(text: &str, request: Request, messages: &mut Messages) -> Result<Matrix> {
    let delimiter = request.options.delimiter.unwrap_or_else(|| guess_delimiter(text, Content::Numbers));
    table::read(Grid::parse(text, delimiter)?, delimiter.format(), request, messages)
}
